"""The program of a tabulated component: a 0-1 variable per choice, and nothing per attack.

Each SCC takes exactly one choice, which must be an option in its context. The models are then
the preferred extensions, as tabulator.hpp explains, and those hold all semi-stable ones.
"""

from __future__ import annotations

from itertools import pairwise

from semistable._model.clauses import Formula
from semistable._native import Graph, Tabulator, outside_range

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence


def encode_choices(
    graph: Graph,
    kernel: Tabulator,
    choices: list[list[int]],
    options: dict[tuple[int, tuple[int, ...]], list[int]],
) -> Formula:
    """`choices` lists those of each SCC, and `options` those left in each context."""
    size = graph.size
    chosen = range(size + 1, size + 1 + kernel.choice_count)
    # A choice's counter is true if it or one listed before it in its SCC is taken.
    counter = range(chosen.stop, chosen.stop + len(chosen))
    # Arguments that the same choices cover share a variable.
    class_of, classes = kernel.cover_classes()
    shared = range(counter.stop, counter.stop + len(classes))

    def clauses() -> Iterator[Sequence[int]]:
        for (_, given), left in options.items():
            yield [-chosen[choice] for choice in given] + [chosen[choice] for choice in left]
        # Dynamic programming may have met choices in contexts that it did not finish.
        unlisted = set(range(len(chosen))).difference(*choices)
        yield from ([-chosen[choice]] for choice in sorted(unlisted))
        for own in choices:
            for earlier, later in pairwise(own):
                yield -chosen[earlier], counter[earlier]
                yield -counter[earlier], counter[later]
                yield -counter[earlier], -chosen[later]
        holding: dict[int, list[int]] = {}
        for choice, variable in enumerate(chosen):
            for member in kernel.members(choice):
                holding.setdefault(member, []).append(variable)
                yield -variable, member + 1
        for argument in range(size):
            yield -argument - 1, *holding.get(argument, ())
        for variable, covering in zip(shared, classes, strict=True):
            yield -variable, *map(chosen.__getitem__, covering)

    return Formula(
        clauses(),
        range(1, size + 1),
        (),
        [shared[number] for number in class_of],
        shared.stop - 1,
        lambda members: outside_range(graph, members),
    )
