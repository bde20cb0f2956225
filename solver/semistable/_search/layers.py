"""Finds an extension of a layered part by sweeping over its blocks, with few of their options.

A sweep follows several partial extensions at once. Two that agree on every block with targets
still ahead have the same future, so the one with the smaller range is dropped.

One extension: in each block keep only the partial extensions whose undecided arguments there are
one smallest set. A larger range would have to agree in the first block, so be kept, and so on.

With a query: sweep the blocks that bear on it for ways to meet the demand. If there is none, no
extension meets it. Otherwise complete one, and sweep for the largest range above it.
That range is maximal, and if its extension still meets the demand, it is the answer.
"""

from __future__ import annotations

from semistable._core.settings import Settings
from semistable._core.turns import NoAnswerError
from semistable._presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import TypeAlias

    from semistable._core.turns import Steps

    # The latest block and its choice, and the trail before them.
    Trail: TypeAlias = tuple[int, int, "Trail"] | None
    # Of a block's options in all partial extensions, those to go on with.
    Select: TypeAlias = Callable[[int, list[int]], Iterable[int]]


class LayerSearch:
    def __init__(self, table: Table, settings: Settings) -> None:
        self._table = table
        self._settings = settings
        self._attacking = set().union(*table.parents)
        self._order = _depth_first(table.parents)

    def find(self, demand: tuple[int, bool] | None) -> Steps[list[int] | None]:
        try:
            if demand is None:
                return self._members((yield from self._complete({})))
            return (yield from self._meet(*demand))
        except TableOverflowError:
            raise NoAnswerError from None

    def _meet(self, query: int, member: bool) -> Steps[list[int] | None]:
        kernel = self._table.kernel
        own = kernel.block_of(query)

        def meets(choice: int) -> bool:
            return (query in kernel.members(choice)) == member

        def select(block: int, options: list[int]) -> Iterable[int]:
            return filter(meets, options) if block == own else options

        starts = yield from self._sweep(self._ancestry(own), select)
        if not starts:
            return None
        for start in starts[: self._settings.layer_attempts]:
            candidate = yield from self._complete(_choices(start))
            best = yield from self._largest_above(candidate)
            if meets(best[own]):
                return self._members(best)
            if self._gaps(best) == self._gaps(candidate):
                return self._members(candidate)
        raise NoAnswerError

    def _complete(self, pinned: dict[int, int]) -> Steps[dict[int, int]]:
        undecided = self._table.undecided

        def select(block: int, options: list[int]) -> Iterable[int]:
            if block in pinned:
                return [pinned[block]]
            smallest = min((undecided[option] for option in options), key=int.bit_count)
            return [option for option in options if undecided[option] == smallest]

        return _choices((yield from self._sweep(self._order, select))[0])

    def _largest_above(self, choices: dict[int, int]) -> Steps[dict[int, int]]:
        undecided = self._table.undecided

        def select(block: int, options: list[int]) -> Iterable[int]:
            covered = ~undecided[choices[block]]
            return [option for option in options if not undecided[option] & covered]

        return _choices((yield from self._sweep(self._order, select))[0])

    def _sweep(self, blocks: list[int], select: Select) -> Steps[list[Trail]]:
        """For each choice that is left in the last block, the best way there; the best first."""
        table = self._table
        needed_until = {parent: block for block in blocks for parent in table.parents[block]}
        front: list[int] = []
        # From the choices of the blocks in `front` to the number of undecided and the trail.
        states: dict[tuple[int, ...], tuple[int, Trail]] = {(): (0, None)}
        for block in blocks:
            places = [front.index(parent) for parent in table.parents[block]]
            options = []
            for state in states:
                own = yield from table.options((block, tuple(state[i] for i in places)))
                options.append(own if block in self._attacking else table.undominated(own))
            selected = set(select(block, [option for own in options for option in own]))

            staying = [i for i, earlier in enumerate(front) if needed_until[earlier] != block]
            stays = block in needed_until or block == blocks[-1]
            front = [front[i] for i in staying] + [block] * stays
            following: dict[tuple[int, ...], tuple[int, Trail]] = {}
            for (state, (gaps, trail)), own in zip(states.items(), options, strict=True):
                kept = tuple(state[i] for i in staying)
                for option in filter(selected.__contains__, own):
                    key, total = (
                        kept + (option,) * stays,
                        gaps + table.undecided[option].bit_count(),
                    )
                    if key not in following or total < following[key][0]:
                        following[key] = total, (block, option, trail)
            states = following
            if len(states) > table.most:
                raise TableOverflowError
            yield (len(states) + 1) * (self._settings.step_work + 50 * len(front))
        return [trail for _, trail in sorted(states.values(), key=lambda entry: entry[0])]

    def _ancestry(self, last: int) -> list[int]:
        wanted = {last}
        for block in reversed(self._order):
            wanted.update(self._table.parents[block] if block in wanted else ())
        return [block for block in self._order if block in wanted]

    def _gaps(self, choices: dict[int, int]) -> int:
        return sum(self._table.undecided[choice].bit_count() for choice in choices.values())

    def _members(self, choices: dict[int, int]) -> list[int]:
        return [member for one in choices.values() for member in self._table.kernel.members(one)]


def _choices(trail: Trail) -> dict[int, int]:
    choices = {}
    while trail is not None:
        block, choices[block], trail = trail
    return choices


def _depth_first(parents: list[list[int]]) -> list[int]:
    """Each block as soon after its parents as can be, which keeps a sweep's front narrow."""
    children: list[list[int]] = [[] for _ in parents]
    for block, own in enumerate(parents):
        for parent in own:
            children[parent].append(block)
    missing = list(map(len, parents))
    order, ready = [], [block for block, count in enumerate(missing) if count == 0]
    while ready:
        order.append(ready.pop())
        for child in children[order[-1]]:
            missing[child] -= 1
            if missing[child] == 0:
                ready.append(child)
    return order
