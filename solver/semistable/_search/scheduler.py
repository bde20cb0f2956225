"""Strategies take turns until what is known about a component settles the query."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import finish, within
from semistable._search import policy
from semistable._search.components.component import Component
from semistable._search.strategies import presolve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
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


def interleave(component: Component, searches: dict[int, Steps[Result]]) -> Steps[Result]:
    """The first answer of these, each on its row of the policy. One must never give up."""
    accounts = {row: policy.Account(component, row) for row in searches}
    while True:
        row = min(accounts, key=lambda row: accounts[row].charged)
        try:
            done = next(searches[row])
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        except NoAnswerError:
            del accounts[row]
        else:
            accounts[row].charge(done)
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
            finish(opening.steps(component, query), component.monitor)
        # Most extensions lack most arguments, and a refutation needs one too.
        if not (query.is_monotone or known.settles(query)):
            settle(component, ANY)
    if not (known.settles(query) or component.gives_way):
        searches = {row: _in_turn(component, query, own) for row, own in rows.items()}
        finish(interleave(component, searches), component.monitor)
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
