"""Streams the product of the parts' extensions in flat memory, like an odometer."""

from __future__ import annotations

from itertools import chain

from semistable._core.settings import Settings
from semistable._search.enumeration import ranges as enumeration

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._search.components.component import Part

# Extensions that have the members `shared` in common, and each one of the `tails`.
Batch = tuple[list[int], list[list[int]]]


class _Listing:
    """A part's extensions, to go through again and again. A short list is searched only once."""

    def __init__(self, part: Part, room: int) -> None:
        self.complete = part.known.extensions
        self._part = part
        self._room = room

    def batches(self) -> Iterator[list[list[int]]]:
        if self.complete is not None:
            yield self.complete
            return
        kept: list[list[int]] = []
        room = self._room
        for batch in enumeration.batches(self._part):
            room -= sum(map(len, batch))
            kept = kept if room >= 0 else []
            kept += batch
            yield batch
        if room >= 0:
            self.complete = kept


class _Wheel:
    """One copy of a part."""

    def __init__(self, listing: _Listing, labels: list[int]) -> None:
        self.listing = listing
        self._label = labels.__getitem__

    def batches(self) -> Iterator[list[list[int]]]:
        for batch in self.listing.batches():
            yield [list(map(self._label, members)) for members in batch]

    def extensions(self) -> Iterator[list[int]]:
        for batch in self.listing.batches():
            for members in batch:
                yield list(map(self._label, members))


def product(fixed: list[int], parts: list[Part], settings: Settings) -> Iterator[Batch]:
    wheels = []
    for part in parts:
        listing, size = _Listing(part, settings.cached_members // len(parts)), part.graph.size
        starts = range(0, len(part.labels), size)
        wheels += [_Wheel(listing, part.labels[start : start + size]) for start in starts]
    # The fastest wheel is one that must be searched, or else several short ones multiplied out.
    wheels.sort(key=lambda wheel: wheel.listing.complete is None)
    searched = wheels.pop() if wheels and wheels[-1].listing.complete is None else None
    tails: list[list[int]] = [[]]
    while searched is None and wheels:
        options = list(wheels[-1].extensions())
        if len(tails) > 1 and len(tails) * len(options) > settings.batch:
            break
        wheels.pop()
        if len(options) == 1:
            fixed += options[0]
        else:
            tails = [tail + option for option in options for tail in tails]

    for setting in _odometer(wheels):
        shared = list(chain(fixed, *setting))
        # Fewer at a time if they are long.
        step = max(1, settings.cached_members // (len(shared) + 1) // 8)
        for batch in [tails] if searched is None else searched.batches():
            for start in range(0, len(batch), step):
                yield shared, batch[start : start + step]


def _odometer(wheels: list[_Wheel]) -> Iterator[list[list[int]]]:
    turning = [wheel.extensions() for wheel in wheels]
    setting = [next(extensions) for extensions in turning]
    while True:
        yield setting
        for place in reversed(range(len(wheels))):
            members = next(turning[place], None)
            if members is not None:
                setting[place] = members
                break
            turning[place] = wheels[place].extensions()
            setting[place] = next(turning[place])
        else:
            return
