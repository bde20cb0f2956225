"""Turns constraints into clauses.

The work is done once per constraint. Its clauses then stream from a kernel,
and are gone as soon as the SAT solver has copied them.
"""

from __future__ import annotations

from itertools import chain, combinations

from semistable._model.constraints import KINDS, S_PLUS, Constraint, S, U, variables
from semistable._native import (
    ClauseFilter,
    Graph,
    Instances,
    Substitution,
    outside_range,
    true_among,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence

    from semistable._model.constraints import Term


class Formula:
    """Clauses whose models are solutions of a semantics' constraints, its extensions among them.

    `held[i]` is S_i, and `attacked[i]` is S⁺_i where the constraints have it. The literal
    `covered[i]` is true only if i is in the range, and can always be made true if it is; there are
    none if every range is whole. `top` is the highest variable. `undecided` gives the arguments
    outside the range of a solution's members.

    The clauses may be weaker than the constraints, if the search's source of cuts refutes every
    model that is no solution.
    """

    # Whether most variables only stand for bodies of rules, so that eliminating them pays.
    has_definitions = False

    def __init__(
        self,
        clauses: Iterator[Sequence[int]],
        held: Sequence[int],
        attacked: Sequence[int],
        covered: Sequence[int],
        top: int,
        undecided: Callable[[list[int]], list[int]],
    ) -> None:
        self.clauses = clauses
        self.held = held
        self.attacked = attacked
        self.covered = covered
        self.top = top
        self.undecided = undecided

    def members(self, model: list[int]) -> list[int]:
        return true_among(self.held, model)


def encode(graph: Graph, constraints: Sequence[Constraint]) -> Formula:
    """The constraints as they stand. Stored proofs rely on these very clauses."""
    kinds = _kinds(constraints)
    numbers = {kind: variables(place, graph.size) for place, kind in enumerate(kinds)}
    return Formula(
        _clauses(graph, constraints, numbers, None),
        numbers[S],
        numbers.get(S_PLUS, ()),
        numbers.get(U, ()),
        len(kinds) * graph.size,
        lambda members: outside_range(graph, members),
    )


def encode_merged(
    graph: Graph,
    constraints: Sequence[Constraint],
    excluded: Sequence[int],
    strength: int,
    range_first: bool,
) -> Formula:
    """With equivalent literals substituted: those that are equal in every extension.

    CaDiCaL decides low variables first. With `range_first`, its ranges are close to maximal.
    """
    kinds = _kinds(constraints)
    substitution = Substitution(graph, excluded, strength, kinds[::-1] if range_first else kinds)
    numbers = {kind: variables(kind, graph.size) for kind in kinds}
    clauses = chain([[substitution.truth]], _clauses(graph, constraints, numbers, substitution))
    held, attacked, covered = (
        substitution.literals(kind) if kind in kinds else () for kind in KINDS
    )
    return Formula(
        clauses,
        held,
        attacked,
        covered,
        substitution.truth,
        lambda members: outside_range(graph, members),
    )


def _kinds(constraints: Sequence[Constraint]) -> list[int]:
    return sorted({kind for constraint in constraints for _, kind, _ in constraint.terms})


def _clauses(
    graph: Graph,
    constraints: Sequence[Constraint],
    numbers: dict[int, range],
    substitution: Substitution | None,
) -> Iterator[Sequence[int]]:
    def batches() -> Iterator[list[tuple[int, ...]]]:
        filter = None if substitution is None else ClauseFilter(substitution)
        for constraint in constraints:
            for pattern in clause_patterns(constraint):
                instances = Instances(graph, constraint.scope, pattern_literals(pattern, numbers))
                while batch := instances.take(filter):
                    yield batch

    return chain.from_iterable(batches())


def clause_patterns(constraint: Constraint) -> Iterator[Sequence[Term]]:
    """The constraint as clauses over terms; a coefficient of -1 now negates.

    With -x = ¬x - 1, a constraint says that at least k of its m literals hold, and so one of any
    m - k + 1. The constraints with a sum all have k = 1, and their sums are never negated.
    """
    for sign in {">=": [1], "<=": [-1], "=": [1, -1]}[constraint.relation]:
        literals = [
            (sign * coefficient, kind, index) for coefficient, kind, index in constraint.terms
        ]
        least = sign * constraint.bound + sum(coefficient < 0 for coefficient, _, _ in literals)
        yield from combinations(literals, len(literals) - least + 1)


def pattern_literals(
    pattern: Sequence[Term], numbers: dict[int, range]
) -> list[tuple[int, int, bool, bool]]:
    return [
        (-sign if "not" in index else sign, numbers[kind].start, "j" in index, "R" in index)
        for sign, kind, index in pattern
    ]
