"""Turns rows into clauses.

The work is done once per row. Its clauses then stream from iterators that run inside the
interpreter's C code, and are gone as soon as the SAT solver has copied them.
"""

from __future__ import annotations

from itertools import chain, combinations, repeat

from semistable._model.rows import EACH_ARGUMENT, Row, U, variables
from semistable._native import Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from semistable._model.rows import Term


class Formula:
    """Clauses whose models are solutions of a semantics' rows, its extensions among them.

    Variable i + 1 is S_i. The literal `covered[i]` is true only if i is in the range, and can
    always be made true if it is; there are none if every range is whole.
    `top` is the highest variable.
    """

    def __init__(self, clauses: Iterator[Sequence[int]], covered: Sequence[int], top: int) -> None:
        self.clauses = clauses
        self.covered = covered
        self.top = top


def encode(graph: Graph, rows: Sequence[Row]) -> Formula:
    clauses = chain.from_iterable(
        _instances(graph, row.scope, pattern) for row in rows for pattern in _patterns(row)
    )
    kinds = 1 + max(kind for row in rows for _, kind, _ in row.terms)
    return Formula(clauses, variables(U, graph.size) if kinds > U else (), kinds * graph.size)


def _patterns(row: Row) -> Iterator[Sequence[Term]]:
    """The row as clauses over terms; a coefficient of -1 now negates.

    With -x = ¬x - 1, a row says that at least k of its m literals hold, and so one of any
    m - k + 1. The rows with a sum all have k = 1, and their sums are never negated.
    """
    for sign in {">=": [1], "<=": [-1], "=": [1, -1]}[row.relation]:
        literals = [(sign * coefficient, kind, index) for coefficient, kind, index in row.terms]
        least = sign * row.bound + sum(coefficient < 0 for coefficient, _, _ in literals)
        yield from combinations(literals, len(literals) - least + 1)


def _instances(graph: Graph, scope: str, pattern: Sequence[Term]) -> Iterator[Sequence[int]]:
    singles, sums = [], []
    for sign, kind, index in pattern:
        sign = -sign if index.startswith("not") else sign
        literal = [sign * variable for variable in variables(kind, graph.size)].__getitem__
        if "R" in index:
            attackers = map(graph.attackers, _column(graph, scope, index[-2]))
            sums.append(map(map, repeat(literal), attackers))
        else:
            singles.append(map(literal, _column(graph, scope, index)))
    clauses = zip(*singles, strict=True)
    return map(tuple, map(chain, clauses, *sums)) if sums else clauses


def _column(graph: Graph, scope: str, index: str) -> Iterable[int]:
    """The value of i or of j in each instance of a row."""
    arguments = range(graph.size)
    if scope == EACH_ARGUMENT:
        return arguments
    attackers = map(graph.attackers, arguments)
    return chain.from_iterable(
        attackers if index == "j" else map(repeat, arguments, map(len, attackers))
    )
