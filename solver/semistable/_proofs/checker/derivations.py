"""Turns an answer about an assumption-based theory into a formula, and checks the cuts added to it.

The formula is the theory's completion, under which atoms may still derive one another in a circle.
Every extension is a model, with the atoms that it derives and those that it defeats.
"""

from collections.abc import Iterator, Mapping, Sequence

from semistable._core.query import Query
from semistable._model.constraints import S_PLUS, S
from semistable._model.rules import B_PLUS, COMPLETE_PROGRAM, STABLE_PROGRAM, B, Encoding
from semistable._model.semantics.definition import MEMBERS, STABLE, Semantics
from semistable._native import Theory
from semistable._proofs.checker.formulas import Clauses, Rule, Statement
from semistable._proofs.checker.goals import require


def statement_of(
    theory: Theory, semantics: Semantics, query: Query, witness: list[int] | None
) -> "TheoryStatement | None":
    """Return the formula that is left to refute, if any. The semantics is CO, PR or ST."""
    if witness is None:
        contradictory = not set(query.holding).isdisjoint(query.lacking)
        return None if contradictory else TheoryStatement(theory, semantics, query)
    unattacked, defended = _check_admissible(theory, witness, "the witness")
    require(query.is_met_by(theory.derived(witness)), "the witness fails the query")
    if not (undecided := sorted(unattacked.difference(witness))):
        return None
    require(STABLE not in semantics.holds, "the witness is not stable")
    require(defended == set(witness), "the witness lacks an assumption that it defends")
    if semantics.maximises == MEMBERS:
        return TheoryStatement(theory, semantics, Query(witness), undecided)
    return None


def _check_admissible(theory: Theory, members: list[int], what: str) -> tuple[set[int], set[int]]:
    """Return the assumptions that the set does not attack, and those that it defends."""
    require(all(map(theory.is_assumption, members)), f"{what} holds what is no assumption")
    unattacked = theory.unattacked(members)
    require({*unattacked}.issuperset(members), f"{what} is not conflict-free")
    defended = set(theory.unattacked(unattacked))
    require(defended.issuperset(members), f"{what} is not admissible")
    return set(unattacked), defended


class TheoryStatement(Statement):
    """No extension meets the query and, if there are any, holds `one_of` these assumptions."""

    def __init__(
        self, theory: Theory, semantics: Semantics, query: Query, one_of: Sequence[int] = ()
    ) -> None:
        self._theory = theory
        self._semantics = semantics
        self._program = STABLE_PROGRAM if STABLE in semantics.holds else COMPLETE_PROGRAM
        encoding = Encoding(theory, self._program)
        self.literals = encoding.literals
        self.held = held = self.literals[S]
        self.size = theory.size
        self.top = encoding.truth
        self.cuts = [[held[one]] for one in query.holding] + [[-held[one]] for one in query.lacking]
        self.cuts += [[held[one] for one in one_of]] if one_of else []

    def rules(self) -> Mapping[bytes, Rule]:
        return {b"l": (self.loop, 1), b"j": (self.dual_loop, 1), b"a": (self.defence, 1)}

    def clauses(self) -> Iterator[Sequence[int]]:
        yield from self.cuts
        yield from Encoding(self._theory, self._program).clauses

    def loop(self, atoms: list[int]) -> Clauses:
        """The first of these atoms that a set derives has a rule with none of them in its body."""
        return self._loop_formula(atoms, self.literals[S], self.literals[B], 1)

    def dual_loop(self, atoms: list[int]) -> Clauses:
        """The same holds of what the unattacked assumptions derive: the atoms not defeated."""
        require(S_PLUS in self.literals, "no dual loop formula applies")
        return self._loop_formula(atoms, self.literals[S_PLUS], self.literals[B_PLUS], -1)

    def defence(self, listed: list[int]) -> Clauses:
        """A preferred extension derives an atom of an admissible set, or attacks the set.

        The atom is listed first, and the set's assumptions after it.
        """
        applies = self._semantics.maximises == MEMBERS and listed
        require(applies, "no defence applies")
        atom, *members = listed
        _check_admissible(self._theory, members, "a defence")
        require(atom in self._theory.derived(members), "a defence does not derive its atom")
        return [[self.held[atom], *map(self.literals[S_PLUS].__getitem__, members)]]

    def _loop_formula(
        self, atoms: list[int], derived: Sequence[int], bodies: Sequence[int], sign: int
    ) -> Clauses:
        """Return the clauses over a new variable, which says that such a rule applies."""
        theory, loop = self._theory, set(atoms)
        require(not any(map(theory.is_assumption, loop)), "a loop holds an assumption")
        rules = (rule for head in sorted(loop) for rule in theory.rules(head))
        external = [sign * bodies[rule] for rule in rules if loop.isdisjoint(theory.body(rule))]
        self.top += 1
        return [[-self.top, *external], *([-sign * derived[one], self.top] for one in sorted(loop))]
