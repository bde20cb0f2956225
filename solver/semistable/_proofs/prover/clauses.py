"""Refutes a goal's formula with CaDiCaL, by counterexample-guided abstraction refinement (CEGAR).

A model that CaDiCaL finds is no extension. A better set then gives a swap or a defence against it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import IO, TYPE_CHECKING

from semistable._core.query import ANY, Query
from semistable._model.cuts import defence_of
from semistable._model.semantics.definition import ADMISSIBLE, RANGE
from semistable._native import SwapRules, swaps
from semistable._proofs.checker.formulas import GraphStatement
from semistable._proofs.checker.goals import Goal
from semistable._proofs.checker.reader import step
from semistable._proofs.prover.sink import REFUTATION, WRONG, Sink, oracle_for
from semistable._search.components.component import Component
from semistable._search.sat.ranges import RangeSearch
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, searching

if TYPE_CHECKING:
    from semistable._core.steps import Steps

# The kind of a step, and its lists.
Cut = tuple[bytes, tuple[list[int], ...]]


def refute(
    sink: Sink,
    goal: Goal,
    component: Component,
    trees: IO[bytes],
    lemmas: IO[bytes],
    shortcut: Callable[[], Goal | None],
) -> Steps[Goal | None]:
    """Write the refutation, after the `trees` that probing has found meanwhile.

    If there is a model and the `shortcut` gives another goal, return that goal instead.
    """
    statement, labelling = GraphStatement(goal), component.known.labelling
    oracle = oracle_for(statement, lemmas, component.settings, component.monitor)
    component.known.has_lemmas = True
    passed: set[int] = set()
    lines: list[bytes] = []

    def catch_up() -> None:
        if labelling.exclusion_count > len(passed):
            fresh = set(labelling.excluded()) - passed
            oracle.add_all([-statement.held[argument]] for argument in sorted(fresh))
            passed.update(fresh)

    while (yield from oracle.solve([], catch_up)):
        assert goal.among != RANGE, WRONG
        if (other := shortcut()) is not None:
            return other
        against = _swaps if goal.semantics.maximises == RANGE else _defences
        cuts = yield from against(goal, component, oracle.members())
        assert cuts, WRONG
        for kind, lists in cuts:
            oracle.add_all(statement.rules()[kind][0](*lists))
            lines.append(step(kind, *lists))
    sink.write(b"".join([*lines, REFUTATION]))
    sink.append(trees)
    sink.append_lemmas(lemmas)
    return None


def _defences(goal: Goal, component: Component, candidate: list[int]) -> Steps[list[Cut]]:
    """Return the defences of those arguments that the candidate should lack, but can take."""
    search = searching(component, ALL_CONSTRAINTS)
    if not (yield from search.meet(ANY.with_one_of(goal.lacking), search.literals(candidate))):
        return []
    larger = set(search.members())
    return [(b"a", (defence_of(goal.graph, one, larger),)) for one in sorted(larger & goal.lacking)]


def _swaps(goal: Goal, component: Component, candidate: list[int]) -> Steps[list[Cut]]:
    """Enlarge the range while it meets the conditions, and then beyond. Both steps give swaps."""
    search = searching(component, ALL_CONSTRAINTS)
    assert isinstance(search, RangeSearch)
    rules = SwapRules(ADMISSIBLE in goal.semantics.holds, component.settings.most_defenders)
    held: Iterable[int] = sorted((goal.one_of or set()).intersection(candidate))[:1]
    cuts: list[Cut] = []
    for query in (Query([*goal.holding, *held], goal.lacking), ANY):
        better = yield from search.grow(candidate, query)
        for bold in (False, True):
            for gain, newcomers, defenders, _ in swaps(goal.graph, candidate, better, bold, rules):
                cuts.append((b"s", (newcomers, sorted({own[0] for own in defenders}), [gain])))
        candidate = better
    return cuts
