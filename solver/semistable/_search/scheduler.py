"""Strategies take turns until what is known about a component settles the query."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import finish, within
from semistable._search import policy
from semistable._search.components.component import Component
from semistable._search.strategies import presolve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable
    from typing import NoReturn

    from semistable._core.steps import Result, Steps
    from semistable._search.strategies import Strategy


class NoAnswerError(Exception):
    """A search has come to its end without an answer, and takes no more turns."""


def schedule() -> tuple[tuple[Strategy, ...], dict[int, tuple[Strategy, ...]]]:
    """The strategies that go first, and those that take turns, by their row of the policy.

    Easy frameworks never come here, and so never load them.
    """
    from semistable._search.strategies import bitsets, clauses, layered, local_search, locality

    openings = locality.local_defence, locality.local_repair  # They cost only what they touch.
    return openings, {
        policy.STABLE_SEARCH: (bitsets.stable_search,),
        policy.LOCAL_SEARCH: (local_search.local_search,),
        policy.PRESOLVE: (
            layered.tree_search,
            layered.dynamic_programming,
            bitsets.defence,
            locality.widening,
            bitsets.stage_search,
            presolve.probing,
            presolve.presolve,
        ),
        policy.CLAUSES: (clauses.clauses,),
    }


def interleave(
    component: Component, searches: dict[int, Steps[Result]], purpose: Hashable = None
) -> Steps[Result]:
    """The first answer of these, each on its row of the policy. One must never give up.

    Earlier winners with the same `purpose` are favoured, until this has taken as long as they all.
    """
    accounts = {row: policy.Account(component, row) for row in searches}
    history = None if purpose is None else component.history
    kind, work, favoured = (component.kept(policy.kind_of), purpose), 0, 0.0
    if history is not None and (favoured := sum(history.won(kind).values())):
        policy.favour_winners(component, accounts, history.won(kind))
    while True:
        row = min(accounts, key=lambda row: accounts[row].charged)
        try:
            done = next(searches[row])
        except StopIteration as finished:
            if history is not None:
                history.add(kind, row, work + component.settings.least_search)
            answer: Result = finished.value
            return answer
        except NoAnswerError:
            del accounts[row]
        else:
            accounts[row].charge(done)
            if work < favoured <= work + done.work:
                for account in accounts.values():
                    account.restore()
            work += done.work
            yield done


def settle(component: Component, query: Query) -> bool:
    """True once the knowledge settles the query; False if the component gives way first."""
    known = component.known
    if component.tiny and not known.settles(query):
        finish(presolve.presolve.steps(component, query), component.monitor)
    if known.settles(query) or component.gives_way:
        return known.settles(query)
    openings, rows = schedule()
    for opening in openings:
        if not known.settles(query) and opening.takes(component, query):
            _open(component, query, opening)
        # Most extensions lack most arguments, and a refutation needs one too.
        if not (query.is_monotone or known.settles(query)):
            settle(component, ANY)
    if not (known.settles(query) or component.gives_way):
        searches = {row: _in_turn(component, query, own) for row, own in rows.items()}
        purpose, before = (bool(query.holding), query.is_monotone), component.monitor.work
        finish(interleave(component, searches, purpose), component.monitor)
        if component.history is not None:
            component.history.openings.searched(component.monitor.work - before)
    return known.settles(query)


def prepare(component: Component, query: Query) -> bool:
    """The same before questions about all extensions. From then on, the component stays."""
    if component.may_give_way and not component.gives_way:
        lead = policy.patience(component) + component.loading
        finish(within(presolve.presolve.steps(component, ANY), lead), component.monitor)
    if not (settle(component, ANY) and settle(component, query)) or component.gives_way:
        return False
    component.may_give_way = False
    return True


def beside_presolve(component: Component, steps: Steps[Result]) -> Steps[Result]:
    """A search on clauses. It is too late to split the component, but exclusions still help."""

    def excluding() -> Steps[NoReturn]:
        yield from presolve.presolve.steps(component, ANY)
        raise NoAnswerError

    return interleave(component, {policy.CLAUSES: steps, policy.PRESOLVE: excluding()})


def _open(component: Component, query: Query, opening: Strategy) -> None:
    monitor, history = component.monitor, component.history
    if history is None:
        finish(opening.steps(component, query), monitor)
    elif history.openings.limit(credit := history.openings.credit(opening)) is not None:
        before = monitor.work
        finish(opening.steps(component, query), monitor)
        history.openings.tried(credit, monitor.work - before, component.known.settles(query))


def _in_turn(component: Component, query: Query, strategies: Iterable[Strategy]) -> Steps[None]:
    known, seen = component.known, component.known.stamp()
    for strategy in strategies:
        if not strategy.takes(component, query):
            continue
        for done in strategy.steps(component, query):
            if seen != (seen := known.stamp()) and known.settles(query):
                return
            yield done
        if known.settles(query) or component.gives_way:
            return
    raise NoAnswerError
