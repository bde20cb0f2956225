"""Refutes the formula of a theory with CaDiCaL, and adds a step against each model that it finds.

A model either has an unfounded set, which a loop formula rules out, or is an admissible set that is
not maximal, which a defence rules out.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.constraints import S_PLUS
from semistable._model.rules import TheoryCuts
from semistable._model.semantics.definition import MEMBERS, Semantics
from semistable._native import Graph, Labelling, Theory, true_among, unfounded_loops
from semistable._proofs.checker.derivations import statement_of
from semistable._proofs.checker.reader import step
from semistable._proofs.prover.sink import REFUTATION, WRONG, Sink, oracle_for
from semistable._search.sat.search import Search

if TYPE_CHECKING:
    from collections.abc import Iterator

# Each round takes linear time. Later ones are left to the loop formulas against single models.
_ROUNDS = 32


def show_for_theory(
    sink: Sink,
    theory: Theory,
    semantics: Semantics,
    query: Query,
    witness: list[int] | None,
    monitor: Monitor,
    settings: Settings,
) -> None:
    """Write the steps which show that the witness is an extension, or that there is none."""
    if (statement := statement_of(theory, semantics, query, witness)) is None:
        return
    undefeated = [-literal for literal in statement.literals.get(S_PLUS, ())]

    @cache
    def search() -> Search:
        cuts = TheoryCuts(theory, semantics, merged=settings.merging)
        return Search(cuts, settings, monitor, Labelling(Graph(theory.size, [], [])))

    def defences(candidate: list[int]) -> Iterator[list[int]]:
        held = search().literals(theory.assumptions_among(candidate))
        if finish(search().meet(ANY.with_one_of(query.lacking), held), monitor):
            larger = search().members()
            for atom in sorted(set(larger).intersection(query.lacking)):
                yield [atom, *theory.defence_of(atom, larger)]

    def steps_against(model: list[int], derived: list[int]) -> list[tuple[bytes, list[int]]]:
        if loops := unfounded_loops(theory, derived):
            return [(b"l", atoms) for atoms, _ in loops]
        assert witness is None, WRONG
        assert query.lacking, WRONG
        if semantics.maximises == MEMBERS:
            return [(b"a", listed) for listed in defences(derived)]
        return [
            (b"j", atoms) for atoms, _ in unfounded_loops(theory, true_among(undefeated, model))
        ]

    with sink.draft() as lemmas:
        oracle = oracle_for(statement, lemmas, settings, monitor)
        kinds = (b"l", b"j") if undefeated else (b"l",)
        unfounded = _underivable(theory, witness or [], settings, monitor)
        steps = [(kind, atoms) for atoms in unfounded for kind in kinds]
        while True:
            for kind, atoms in steps:
                oracle.add_all(statement.rules()[kind][0](atoms))
                sink.write(step(kind, atoms))
            oracle.top = statement.top
            if not finish(oracle.solve([]), monitor):
                break
            steps = steps_against(oracle.model, oracle.members())
            assert steps, WRONG
        sink.write(REFUTATION)
        sink.append_lemmas(lemmas)


def _underivable(
    theory: Theory, members: list[int], settings: Settings, monitor: Monitor
) -> Iterator[list[int]]:
    """Yield the atoms that each round of the alternating fixpoint finds to be underivable.

    With their loop formulas, unit propagation finds the grounded extension above the members.
    """
    left = set(range(theory.size)).difference(theory.assumptions())
    for _ in range(_ROUNDS if settings.propagation else 0):
        monitor.tick("reducing")
        unattacked = theory.unattacked(members)
        if lost := left.difference(theory.derived(unattacked)):
            left -= lost
            yield sorted(lost)
        if members == (members := theory.unattacked(unattacked)):
            return
