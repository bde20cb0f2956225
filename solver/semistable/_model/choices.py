"""The program of a tabulated part: one 0-1 variable per choice, in place of rows per attack.

Each block takes exactly one choice, which must fit the choices of the blocks that attack it. The
models are then the preferred extensions (native/presolve/tabulator.hpp), and those hold all
semi-stable ones.
"""

from __future__ import annotations

from semistable._model.clauses import Formula
from semistable._native import Tabulator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence


def encode_table(size: int, table: Tabulator) -> Formula:
    firsts = table.first_choices()
    chosen = range(size + 1, size + firsts[-1] + 1)
    # Counter k of a block is true if one of its choices up to k is taken.
    counters = range(chosen.stop, chosen.stop + len(chosen))
    # Arguments that the same choices cover share a variable.
    class_of, classes = table.cover_classes()
    shared = range(counters.stop, counters.stop + len(classes))

    def clauses() -> Iterator[Sequence[int]]:
        for context in table.contexts():
            yield [-chosen[k] for k in context.given] + [chosen[k] for k in context.options]
        for block in range(len(firsts) - 1):
            for k in range(firsts[block], firsts[block + 1] - 1):
                yield -chosen[k], counters[k]
                yield -counters[k], counters[k + 1]
                yield -counters[k], -chosen[k + 1]
        holding: dict[int, list[int]] = {}
        for variable, choice in zip(chosen, table.choices(), strict=True):
            for member in choice.members:
                holding.setdefault(member, []).append(variable)
                yield -variable, member + 1
        for argument in range(size):
            yield -argument - 1, *holding.get(argument, ())
        for variable, covering in zip(shared, classes, strict=True):
            yield -variable, *map(chosen.__getitem__, covering)

    return Formula(clauses(), [shared[number] for number in class_of], shared.stop - 1)
