"""The 0-1 program of a flat assumption-based theory.

The variables are those of a graph, for atoms. S_i says that the set derives i. S⁺_i says that it
attacks every derivation of i, which for an assumption is to attack i. For a rule r, B_r says that
the set derives all of its body, and B⁺_r that it defeats an atom of its body.

With the contraries of an assumption as its attackers R(i), the constraints on assumptions are those
of a graph. The rules add their completion: (16) to (19) for S, and the dual (20) to (23) for S⁺.
A completion lets atoms support one another in a circle, which the loop formulas (24) rule out.
"""

from __future__ import annotations

from itertools import chain

from semistable._model import constraints as c
from semistable._model.clauses import Formula, clause_patterns, pattern_literals
from semistable._model.constraints import S_PLUS, Constraint, S, U
from semistable._model.cuts import Cuts
from semistable._model.semantics.definition import (
    COMPLETE,
    PREFERRED,
    STABLE,
    UNDEFENDED,
    Semantics,
)
from semistable._native import (
    RuleClauses,
    Theory,
    decided_atoms,
    shortest_loops,
    true_among,
    unfounded_loops,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from semistable._model.cuts import Clauses

B, B_PLUS = 3, 4

# What i is, and R(i): an assumption and its contraries, another atom and its rules, or a rule and
# the atoms of its body.
CONTRARIES, RULES, BODIES = range(3)

# A model for each loop can take quadratic time. So after this many models in a row whose loops all
# had two atoms, every such loop gets its formula. From the start, that would slow other theories.
_PAIRS_BEFORE_ALL = 16

_EACH, _PAIR = c.EACH_ARGUMENT, c.EACH_ATTACK
Program = tuple[tuple[int, Constraint], ...]

DERIVATION: Program = (
    (BODIES, Constraint("16", _PAIR, [(1, S, "j"), (-1, B, "i")], ">=", 0)),
    (BODIES, Constraint("17", _EACH, [(1, B, "i"), (1, S, "not R(i)")], ">=", 1)),
    (RULES, Constraint("18", _PAIR, [(1, S, "i"), (-1, B, "j")], ">=", 0)),
    (RULES, Constraint("19", _EACH, [(1, S, "i"), (-1, B, "R(i)")], "<=", 0)),
)
DEFEAT: Program = (
    (BODIES, Constraint("20", _PAIR, [(1, B_PLUS, "i"), (-1, S_PLUS, "j")], ">=", 0)),
    (BODIES, Constraint("21", _EACH, [(1, B_PLUS, "i"), (-1, S_PLUS, "R(i)")], "<=", 0)),
    (RULES, Constraint("22", _PAIR, [(1, B_PLUS, "j"), (-1, S_PLUS, "i")], ">=", 0)),
    (RULES, Constraint("23", _EACH, [(1, S_PLUS, "i"), (1, B_PLUS, "not R(i)")], ">=", 1)),
    # This follows from the others and (24), but not by propagation.
    (RULES, Constraint("6'", _EACH, [(1, S, "i"), (1, S_PLUS, "i")], "<=", 1)),
)
_ATTACKS: Program = tuple((CONTRARIES, one) for one in c.RANGE_CONSTRAINTS)
_DEFENDED = Constraint("7'", _PAIR, [(1, S_PLUS, "j"), (-1, S, "i")], ">=", 0)

# An atom is decided if it is derived or defeated. Where every extension decides it, these take the
# place of the constraints on defence, and merging then halves its variables.
_EITHER = Constraint("25", _EACH, [(1, S, "i"), (1, S_PLUS, "i")], "=", 1)
_DECIDED: Program = (
    (CONTRARIES, c.ALL_IN_RANGE),
    (CONTRARIES, _EITHER),
    (RULES, _EITHER),
    (BODIES, Constraint("26", _EACH, [(1, B, "i"), (1, B_PLUS, "i")], "=", 1)),
)

STABLE_PROGRAM: Program = (*DERIVATION, *((CONTRARIES, one) for one in c.STABLE_CONSTRAINTS))
CONFLICT_FREE_PROGRAM: Program = (*DERIVATION, *_ATTACKS)
ADMISSIBLE_PROGRAM: Program = (*CONFLICT_FREE_PROGRAM, *DEFEAT, (CONTRARIES, _DEFENDED))
COMPLETE_PROGRAM: Program = (*ADMISSIBLE_PROGRAM, (CONTRARIES, c.HOLDS_DEFENDED))


class Encoding:
    """A program's clauses on a theory, and for each kind of variable its `literals`.

    Unless they are `merged`, the variables are numbered kind after kind, by atom or by rule. The
    highest variable, `truth`, is true. The solutions are only those that derive or defeat each of
    the `decided` atoms, which must come from `decided_atoms`.
    """

    def __init__(
        self, theory: Theory, program: Program, merged: bool = False, decided: Sequence[int] = ()
    ) -> None:
        numbers, start = {}, 1
        for kind in sorted({kind for _, one in program for _, kind, _ in one.terms}):
            count = theory.rule_count if kind in (B, B_PLUS) else theory.size
            numbers[kind], start = range(start, start + count), start + count
        kernel = RuleClauses(theory, start)

        def add(relation: int, constraint: Constraint, atoms: Sequence[int], others: bool) -> None:
            for pattern in clause_patterns(constraint):
                kernel.add(relation, pattern_literals(pattern, numbers), atoms, others)

        for row in program:
            # Decided atoms are spared the constraints on defence, and get their own instead.
            add(*row, () if row in CONFLICT_FREE_PROGRAM else decided, others=True)
        for row in _DECIDED if decided else ():
            add(*row, decided, others=False)
        if merged:
            kernel.merge()
        self.theory = theory
        self.truth = kernel.truth
        self.literals = {
            kind: kernel.literals(own.start, own.stop) for kind, own in numbers.items()
        }
        self.clauses: Iterator[Sequence[int]] = chain(
            [[self.truth]], chain.from_iterable(iter(kernel.take, []))
        )


class LoopFormulas:
    """(24): for a set L of atoms that are no assumptions, S_i ≤ Σ B_r for each i in L, where the
    sum is over the rules with a head in L and no atom of L in their body.

    The `dual` ones say the same of 1 - S⁺ and 1 - B⁺. Without them, a solution may fail to count an
    atom as defeated. Its set is then still admissible, but may lack an assumption that it defends.
    """

    def __init__(self, encoding: Encoding, dual: bool = False) -> None:
        self._theory = encoding.theory
        atoms, bodies = (encoding.literals[kind] for kind in ((S_PLUS, B_PLUS) if dual else (S, B)))
        self._atoms = [-one for one in atoms] if dual else atoms
        self._bodies = [-one for one in bodies] if dual else bodies
        self._only_pairs = 0

    def violated(self, model: list[int], fresh: Callable[[], int]) -> Iterator[list[int]]:
        """Clauses that the model breaks, if it has an unfounded set. `fresh` gives a variable."""
        loops = unfounded_loops(self._theory, true_among(self._atoms, model))
        if loops and self._only_pairs < _PAIRS_BEFORE_ALL:
            # The last of several is the whole unfounded set, and no single loop.
            are_pairs = all(len(atoms) == 2 for atoms, _ in loops[:-1] or loops)
            self._only_pairs = self._only_pairs + 1 if are_pairs else 0
            if self._only_pairs == _PAIRS_BEFORE_ALL:
                loops += shortest_loops(self._theory)
        for atoms, rules in loops:
            supported = fresh()
            yield [-supported, *map(self._bodies.__getitem__, rules)]
            yield from ([-self._atoms[atom], supported] for atom in atoms)


class TheoryCuts(Cuts):
    """The formula of a theory under a semantics, or of its `stable` extensions, with its cuts."""

    def __init__(
        self, theory: Theory, semantics: Semantics, stable: bool = False, merged: bool = False
    ) -> None:
        program = STABLE_PROGRAM if stable else program_of(semantics)
        two_valued = merged and program is COMPLETE_PROGRAM and PREFERRED in semantics.holds
        encoding = Encoding(theory, program, merged, decided_atoms(theory) if two_valued else ())
        literals, covered = encoding.literals, []
        if U in literals:
            # The range holds assumptions only, so every other atom counts as covered.
            covered = [encoding.truth] * theory.size
            for assumption in theory.assumptions():
                covered[assumption] = literals[U][assumption]
        given = literals[S], literals.get(S_PLUS, ()), covered, encoding.truth
        super().__init__(Formula(encoding.clauses, *given, theory.outside_range))
        self.formula.has_definitions = True
        self._theory = theory
        self._loops = [LoopFormulas(encoding)]
        # Whatever is maximised takes in the assumptions that it defends anyway.
        if program is COMPLETE_PROGRAM and semantics.maximises is None:
            self._loops.append(LoopFormulas(encoding, dual=True))

    def against_model(self, model: list[int], fresh: Callable[[], int]) -> Clauses:
        return [clause for loops in self._loops for clause in loops.violated(model, fresh)]

    def needed(self, member: int, admissible: set[int]) -> Iterable[int]:
        return self._theory.defence_of(member, list(admissible))


def program_of(semantics: Semantics) -> Program:
    """Return the program among whose solutions the semantics finds its extensions."""
    if STABLE in semantics.holds:
        return STABLE_PROGRAM
    if UNDEFENDED in semantics.holds:
        return CONFLICT_FREE_PROGRAM
    return COMPLETE_PROGRAM if COMPLETE in semantics.holds else ADMISSIBLE_PROGRAM
