"""Finds an extension of a layered part by sweeping over its blocks, with few of their options.

A sweep follows several partial extensions at once. Two that agree on every block with targets
still ahead have the same future, so the one with the smaller range is dropped.

Where ranges do not count, a query depends on the blocks above it alone, and any option will do in
the others. Where every range is whole, only options without an undecided argument are followed.
The rest of this is for maximal ranges.

One extension: in each block keep only the partial extensions whose undecided arguments there are
one smallest set. A larger range would have to agree in the first block, so be kept, and so on.

With a query: sweep the blocks that bear on it for ways to meet the demand. If there is none, no
extension meets it. Otherwise complete one, and sweep for the largest range above it.
That range is maximal, and if its extension still meets the demand, it is the answer.

If it does not, look below ever earlier blocks. What a block and its descendants choose affects
nothing else, so if every way to meet the demand can be improved there, no extension meets it.
"""

from __future__ import annotations

from semistable._core.settings import Settings
from semistable._core.turns import NoAnswerError
from semistable._model.semantics.definition import RANGE
from semistable._search.components.component import Part
from semistable._search.presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable, Sequence
    from typing import TypeAlias

    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand, Knowledge

    Choices: TypeAlias = dict[int, int]  # By block.
    # The latest block and its choice, and the trail before them.
    Trail: TypeAlias = tuple[int, int, "Trail"] | None
    # Of a block's options in all partial extensions, those to go on with.
    Select: TypeAlias = Callable[[int, list[int]], Iterable[int]]


def sweep(part: Part, table: Table, demand: Demand) -> Steps[None]:
    search, known = LayerSearch(table, part.semantics.maximises == RANGE, part.settings), part.known
    try:
        if table.total:
            known.conclude(demand, (yield from search.stable(demand)))
        elif part.semantics.extensible:
            yield from search.directional(demand, known)
        elif demand is None:
            known.add((yield from search.semi_stable()))
        else:
            known.conclude(demand, (yield from search.meet(demand[0][0], demand[1])))
    except (TableOverflowError, NoAnswerError):
        return


class LayerSearch:
    def __init__(self, table: Table, ranges: bool, settings: Settings) -> None:
        self._table = table
        self._settings = settings
        # Where ranges count, these need only their best options.
        self._sinks = set(range(len(table.parents)) if ranges else ()).difference(*table.parents)
        self._order = _depth_first(table.parents)

    def stable(self, demand: Demand) -> Steps[list[int] | None]:
        select = self._meeting(demand[0], demand[1]) if demand else lambda _, options: options
        trails = yield from self._sweep(self._order, select)
        return self._members(_choices(trails[0])) if trails else None

    def directional(self, demand: Demand, known: Knowledge) -> Steps[None]:
        """What the first blocks choose is a seed: every extension above it agrees there."""
        table = self._table
        if demand is None:
            choices: Choices = {}
            for block in self._order:
                given = tuple(map(choices.__getitem__, table.parents[block]))
                choices[block] = yield from table.some_option((block, given))
            return known.add(self._members(choices))
        by_block: dict[int, list[int]] = {}
        for argument in demand[0]:
            by_block.setdefault(table.kernel.block_of(argument), []).append(argument)
        for block, arguments in sorted(by_block.items()):
            select = self._meeting(arguments, demand[1])
            if trails := (yield from self._sweep(self._with_ancestors({block}), select)):
                return known.add_seed(demand, self._members(_choices(trails[0])))
            known.refute((tuple(arguments), demand[1]))
        known.refute(demand)

    def semi_stable(self) -> Steps[list[int]]:
        return self._members((yield from self._complete({})))

    def _meeting(self, arguments: Sequence[int], member: bool) -> Select:
        """The arguments share a block."""
        kernel, wanted = self._table.kernel, set(arguments)
        own = kernel.block_of(arguments[0])

        def meets(choice: int) -> bool:
            return wanted.isdisjoint(kernel.members(choice)) != member

        return lambda block, options: filter(meets, options) if block == own else options

    def meet(self, query: int, member: bool) -> Steps[list[int] | None]:
        kernel = self._table.kernel
        own = kernel.block_of(query)

        def meets(choice: int) -> bool:
            return (query in kernel.members(choice)) == member

        select = self._meeting([query], member)
        ancestry = self._with_ancestors({own})
        starts = yield from self._sweep(ancestry, select)
        if not starts:
            return None
        if found := (yield from self._promote(_choices(starts[0]), own, meets)):
            return self._members(found)
        try:
            for top in reversed(ancestry):
                start = yield from self._unbeaten_below(top, ancestry, select)
                if start is None:
                    return None
                if found := (yield from self._promote(start, own, meets)):
                    return self._members(found)
        except TableOverflowError:
            for trail in starts[1 : self._settings.layer_attempts]:
                if found := (yield from self._promote(_choices(trail), own, meets)):
                    return self._members(found)
        raise NoAnswerError

    def _promote(
        self, start: Choices, own: int, meets: Callable[[int], bool]
    ) -> Steps[Choices | None]:
        """A semi-stable extension near `start` that still meets the demand, with luck."""
        candidate = yield from self._complete(start)
        best = yield from self._largest_above(candidate, self._order, self._order)
        if meets(best[own]):
            return best
        return candidate if self._gaps(best) == self._gaps(candidate) else None

    def _unbeaten_below(self, top: int, first: list[int], select: Select) -> Steps[Choices | None]:
        """A way to meet the demand that no change in `top` and its descendants improves."""
        parents, below = self._table.parents, {top}
        for block in self._order:
            below.update([block] if below.intersection(parents[block]) else ())
        blocks = list(dict.fromkeys(first + self._with_ancestors(below)))
        distinct = below.union(*(parents[block] for block in below))
        for trail in (yield from self._sweep(blocks, select, distinct)):
            start = _choices(trail)
            best = yield from self._largest_above(start, blocks, below)
            if self._gaps(best) == self._gaps(start):
                return start
        return None

    def _complete(self, pinned: Choices) -> Steps[Choices]:
        undecided = self._table.undecided

        def select(block: int, options: list[int]) -> Iterable[int]:
            if block in pinned:
                return [pinned[block]]
            smallest = min((undecided[option] for option in options), key=int.bit_count)
            return [option for option in options if undecided[option] == smallest]

        return _choices((yield from self._sweep(self._order, select))[0])

    def _largest_above(
        self, old: Choices, blocks: list[int], free: Iterable[int]
    ) -> Steps[Choices]:
        """The largest range that holds the old one, if only the `free` blocks may change."""
        undecided, fixed = self._table.undecided, set(blocks).difference(free)

        def select(block: int, options: list[int]) -> Iterable[int]:
            if block in fixed:
                return [old[block]]
            return [option for option in options if not undecided[option] & ~undecided[old[block]]]

        return _choices((yield from self._sweep(blocks, select))[0])

    def _sweep(
        self, blocks: list[int], select: Select, distinct: Collection[int] = ()
    ) -> Steps[list[Trail]]:
        """The best way to each choice of the last and the `distinct` blocks; the best first."""
        table = self._table
        most = self._settings.layer_cases if distinct else table.most
        needed_until = {parent: block for block in blocks for parent in table.parents[block]}
        needed_until |= dict.fromkeys([*distinct, blocks[-1]], -1)
        front: list[int] = []
        # From the choices of the blocks in `front` to the number of undecided and the trail.
        states: dict[tuple[int, ...], tuple[int, Trail]] = {(): (0, None)}
        for block in blocks:
            places = [front.index(parent) for parent in table.parents[block]]
            options = []
            for state in states:
                own = yield from table.options((block, tuple(state[i] for i in places)))
                options.append(table.undominated(own) if block in self._sinks else own)
            selected = set(select(block, [option for own in options for option in own]))

            staying = [i for i, earlier in enumerate(front) if needed_until[earlier] != block]
            stays = block in needed_until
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
            if len(states) > most:
                raise TableOverflowError
            yield (len(states) + 1) * (self._settings.step_work + 50 * len(front))
        return [trail for _, trail in sorted(states.values(), key=lambda entry: entry[0])]

    def _with_ancestors(self, blocks: set[int]) -> list[int]:
        wanted = set(blocks)
        for block in reversed(self._order):
            wanted.update(self._table.parents[block] if block in wanted else ())
        return [block for block in self._order if block in wanted]

    def _gaps(self, choices: Choices) -> int:
        return sum(self._table.undecided[choice].bit_count() for choice in choices.values())

    def _members(self, choices: Choices) -> list[int]:
        return self._table.members(choices.values())


def _choices(trail: Trail) -> Choices:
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
