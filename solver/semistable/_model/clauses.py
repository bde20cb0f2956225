"""Turns rows into clauses.

The work is done once per row. Its clauses then stream from a kernel,
and are gone as soon as the SAT solver has copied them.
"""

from __future__ import annotations

from itertools import chain, combinations

from semistable._model.constraints import KINDS, S_PLUS, Row, S, U, variables
from semistable._native import Graph, Instances, Merger, Sieve, true_among

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from semistable._model.constraints import Term


class Formula:
    """Clauses whose models are solutions of a semantics' rows, its extensions among them.

    `held[i]` is S_i, and `attacked[i]` is S⁺_i where the rows have it. The literal `covered[i]` is
    true only if i is in the range, and can always be made true if it is; there are none if every
    range is whole. `top` is the highest variable.
    """

    def __init__(
        self,
        clauses: Iterator[Sequence[int]],
        held: Sequence[int],
        attacked: Sequence[int],
        covered: Sequence[int],
        top: int,
    ) -> None:
        self.clauses = clauses
        self.held = held
        self.attacked = attacked
        self.covered = covered
        self.top = top

    def members(self, model: list[int]) -> list[int]:
        return true_among(self.held, model)


def encode(graph: Graph, rows: Sequence[Row]) -> Formula:
    """The rows as they stand. Stored proofs rely on these very clauses."""
    kinds = _kinds(rows)
    numbers = {kind: variables(place, graph.size) for place, kind in enumerate(kinds)}
    return Formula(
        _clauses(graph, rows, numbers, None),
        numbers[S],
        numbers.get(S_PLUS, ()),
        numbers.get(U, ()),
        len(kinds) * graph.size,
    )


def encode_merged(
    graph: Graph, rows: Sequence[Row], barred: Sequence[int], strength: int, range_first: bool
) -> Formula:
    """The rows with one variable for all that are equal or opposite in every extension.

    CaDiCaL decides low variables first. With `range_first`, its ranges are close to maximal.
    """
    kinds = _kinds(rows)
    merger = Merger(graph, barred, strength, kinds[::-1] if range_first else kinds)
    numbers = {kind: variables(kind, graph.size) for kind in kinds}
    clauses = chain([[merger.truth]], _clauses(graph, rows, numbers, merger))
    held, attacked, covered = (merger.literals(kind) if kind in kinds else () for kind in KINDS)
    return Formula(clauses, held, attacked, covered, merger.truth)


def _kinds(rows: Sequence[Row]) -> list[int]:
    return sorted({kind for row in rows for _, kind, _ in row.terms})


def _clauses(
    graph: Graph, rows: Sequence[Row], numbers: dict[int, range], merger: Merger | None
) -> Iterator[Sequence[int]]:
    def batches() -> Iterator[list[tuple[int, ...]]]:
        sieve = None if merger is None else Sieve(merger)
        for row in rows:
            for pattern in _patterns(row):
                instances = Instances(graph, row.scope, _literals(pattern, numbers))
                while batch := instances.take(sieve):
                    yield batch

    return chain.from_iterable(batches())


def _patterns(row: Row) -> Iterator[Sequence[Term]]:
    """The row as clauses over terms; a coefficient of -1 now negates.

    With -x = ¬x - 1, a row says that at least k of its m literals hold, and so one of any
    m - k + 1. The rows with a sum all have k = 1, and their sums are never negated.
    """
    for sign in {">=": [1], "<=": [-1], "=": [1, -1]}[row.relation]:
        literals = [(sign * coefficient, kind, index) for coefficient, kind, index in row.terms]
        least = sign * row.bound + sum(coefficient < 0 for coefficient, _, _ in literals)
        yield from combinations(literals, len(literals) - least + 1)


def _literals(
    pattern: Sequence[Term], numbers: dict[int, range]
) -> list[tuple[int, int, bool, bool]]:
    return [
        (-sign if "not" in index else sign, numbers[kind].start, "j" in index, "R" in index)
        for sign, kind, index in pattern
    ]
