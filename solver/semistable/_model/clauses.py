"""Turns rows into clauses.

The work is done once per row. Its clauses then stream from a kernel,
and are gone as soon as the SAT solver has copied them.
"""

from __future__ import annotations

from itertools import chain, combinations

from semistable._model.rows import S_PLUS, Row, S, U, variables
from semistable._native import Graph, Instances

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from semistable._model.rows import Term


class Formula:
    """Clauses whose models are solutions of a semantics' rows, its extensions among them.

    `held[i]` is S_i, and `attacked[i]` is S⁺_i where the rows have it. The literal `covered[i]` is
    true only if i is in the range, and can always be made true if it is; there are none if every
    range is whole. `top` is the highest variable.
    """

    def __init__(
        self,
        clauses: Iterator[Sequence[int]],
        held: range,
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
        first = self.held.start
        return [literal - first for literal in model[first - 1 : self.held.stop - 1] if literal > 0]


def encode(graph: Graph, rows: Sequence[Row], range_first: bool = False) -> Formula:
    """CaDiCaL decides low variables first. With `range_first`, its ranges are close to maximal."""
    kinds = sorted({kind for row in rows for _, kind, _ in row.terms}, reverse=range_first)
    numbers = {kind: variables(place, graph.size) for place, kind in enumerate(kinds)}
    clauses = chain.from_iterable(
        _instances(graph, row.scope, pattern, numbers) for row in rows for pattern in _patterns(row)
    )
    return Formula(
        clauses, numbers[S], numbers.get(S_PLUS, ()), numbers.get(U, ()), len(kinds) * graph.size
    )


def _patterns(row: Row) -> Iterator[Sequence[Term]]:
    """The row as clauses over terms; a coefficient of -1 now negates.

    With -x = ¬x - 1, a row says that at least k of its m literals hold, and so one of any
    m - k + 1. The rows with a sum all have k = 1, and their sums are never negated.
    """
    for sign in {">=": [1], "<=": [-1], "=": [1, -1]}[row.relation]:
        literals = [(sign * coefficient, kind, index) for coefficient, kind, index in row.terms]
        least = sign * row.bound + sum(coefficient < 0 for coefficient, _, _ in literals)
        yield from combinations(literals, len(literals) - least + 1)


def _instances(
    graph: Graph, scope: int, pattern: Sequence[Term], numbers: dict[int, range]
) -> Iterator[Sequence[int]]:
    literals = [
        (-sign if "not" in index else sign, numbers[kind].start, "j" in index, "R" in index)
        for sign, kind, index in pattern
    ]
    return chain.from_iterable(iter(Instances(graph, scope, literals).take, []))
