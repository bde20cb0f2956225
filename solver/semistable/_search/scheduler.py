"""Runs resumable searches in turns, and charges each by its counted work.

`interleave` races searches for one answer, and `settle` races the strategies for a query about a
component. `easiest_first` orders the components of a question that needs all of them.
"""

from __future__ import annotations

from semistable._core.monitor import WorkLimitError
from semistable._core.query import ANY, GeneralQuery
from semistable._core.steps import Slice, finish, within
from semistable._search import policy
from semistable._search.components.component import AnyComponent, Component
from semistable._search.strategies import presolve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterable
    from typing import NoReturn, Protocol, TypeVar

    from semistable._core.steps import Result, Steps
    from semistable._search.strategies import Strategy

    class OnComponent(Protocol):
        component: AnyComponent

    Job = TypeVar("Job", bound=OnComponent)


class NoAnswerError(Exception):
    """A search has come to its end without an answer, and takes no more turns."""


def schedule(
    for_theory: bool = False,
) -> tuple[tuple[Strategy, ...], dict[int, tuple[Strategy, ...]]]:
    """Return the local strategies, which are tried first, and the others by their policy's row.

    Easy frameworks never come here, and so never load the strategies' modules.
    """
    if for_theory:
        from semistable._search.strategies import clauses, theory_search

        return (), {
            policy.LOCAL_SEARCH: (theory_search.local_search,),
            policy.STABLE_SEARCH: (theory_search.stable_first,),
            policy.CLAUSES: (
                theory_search.as_preferred,
                theory_search.credulous_first,
                clauses.clauses,
            ),
        }
    from semistable._search.strategies import (
        bitsets,
        clauses,
        decomposition,
        layered,
        local_search,
        locality,
    )

    return (locality.local_defence, locality.local_repair), {
        policy.STABLE_SEARCH: (bitsets.stable_search,),
        policy.LOCAL_SEARCH: (local_search.local_search,),
        policy.PRESOLVE: (
            layered.scc_search,
            bitsets.defence,
            locality.widening,
            layered.stage_search,
            presolve.probing,
            presolve.presolve,
        ),
        policy.CLAUSES: (clauses.clauses,),
        policy.DECOMPOSITION: (decomposition.decomposition,),
    }


def interleave(
    component: AnyComponent, searches: dict[int, Steps[Result]], purpose: Hashable = None
) -> Steps[Result]:
    """Return the first answer of the searches, each of which runs on its row of the policy.

    A search may give up with NoAnswerError, but at least one must never do so. A lack of progress
    is charged here, so a race around this one sees only the work.
    """
    turns = policy.Turns(component, searches, purpose)
    while True:
        row = turns.next_row()
        try:
            done = next(searches[row])
        except StopIteration as finished:
            turns.won_by(row)
            answer: Result = finished.value
            return answer
        except NoAnswerError:
            turns.drop(row)
        else:
            turns.charge(row, done)
            yield Slice(done.work)


def settle(component: AnyComponent, query: GeneralQuery) -> bool:
    """Search until the component's knowledge settles the query, and return True.

    Return False if the presolve reduces the component first, so that the caller recurs.
    """
    known, monitor = component.known, component.monitor
    if component.tiny and not known.settles(query):
        finish(presolve.presolve.steps(component, query), monitor)
    if known.settles(query) or component.is_reduced:
        return known.settles(query)
    local, rows = schedule(not isinstance(component, Component))
    for strategy in local:
        if not known.settles(query) and strategy.takes(component, query):
            _try(component, query, strategy)
        # Most extensions lack most arguments, and a refutation needs an extension too.
        if not (query.is_monotone or known.settles(query)):
            settle(component, ANY)
    if not (known.settles(query) or component.is_reduced):
        searches = {row: _in_turn(component, query, own) for row, own in rows.items()}
        purpose, before = (bool(query.holding), query.is_monotone), monitor.work
        finish(interleave(component, searches, purpose), monitor)
        if component.history is not None:
            component.history.local.searched(monitor.work - before)
    return known.settles(query)


def prepare(component: AnyComponent, query: GeneralQuery) -> bool:
    """Presolve the component and settle the query, before its extensions are listed or counted.

    Return False if it was reduced, so that the caller recurs. Otherwise it is never reduced later.
    """
    if isinstance(component, Component) and component.reducible and not component.is_reduced:
        alone = policy.patience(component) + component.loading
        finish(within(presolve.presolve.steps(component, ANY), alone), component.monitor)
    if not (settle(component, ANY) and settle(component, query)) or component.is_reduced:
        return False
    component.reducible = False
    return True


def beside_presolve(component: AnyComponent, steps: Steps[Result]) -> Steps[Result]:
    """Interleave a SAT search with probing, and return the result of the SAT search.

    The component can no longer be split, but each excluded argument becomes a unit clause.
    """
    if not isinstance(component, Component):
        return steps

    def excluding() -> Steps[NoReturn]:
        yield from presolve.presolve.steps(component, ANY)
        raise NoAnswerError

    return interleave(component, {policy.CLAUSES: steps, policy.PRESOLVE: excluding()})


def easiest_first(jobs: list[Job], run: Callable[[Job], object]) -> None:
    """Run all jobs, also those that `run` appends to the list.

    Under a time limit, one hard component must not keep the easy ones from being answered. So a
    job that takes long is put off, and gets four times as much work in each later round.
    """
    rounds = [0] * len(jobs)
    for place, job in enumerate(jobs):
        monitor = job.component.monitor
        monitor.check()
        rounds += [0] * (len(jobs) - len(rounds))
        if monitor.timeout is not None and place + 1 < len(jobs):
            first = policy.patience(job.component) + job.component.loading
            monitor.work_limit = monitor.work + (first + 1) * 4 ** rounds[place]
        try:
            run(job)
        except WorkLimitError:
            jobs.append(job)
            rounds.append(rounds[place] + 1)
        finally:
            monitor.work_limit = None


def _try(component: AnyComponent, query: GeneralQuery, strategy: Strategy) -> None:
    """Run a local strategy. On a framework that changes, it runs only while that has paid."""
    monitor, history = component.monitor, component.history
    if history is None or history.local.limit(strategy) is not None:
        before = monitor.work
        finish(strategy.steps(component, query), monitor)
        if history is not None:
            history.local.spent(strategy, monitor.work - before, component.known.settles(query))


def _in_turn(
    component: AnyComponent, query: GeneralQuery, strategies: Iterable[Strategy]
) -> Steps[None]:
    """Run the strategies one after another, until the query is settled or the component reduced."""
    known, seen = component.known, component.known.stamp()
    for strategy in strategies:
        if not strategy.takes(component, query):
            continue
        for done in strategy.steps(component, query):
            if seen != (seen := known.stamp()) and known.settles(query):
                return
            yield done
        if known.settles(query) or component.is_reduced:
            return
    raise NoAnswerError
