"""Streams the product of the components' extensions in flat memory, like an odometer."""

from __future__ import annotations

from itertools import chain

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._search.enumeration.ranges import Extensions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# Extensions that have the members `shared` in common, and each one of the `tails`.
Batch = tuple[list[int], list[list[int]]]


class _Listing:
    """Extensions to go through again and again. A short list is searched only once."""

    def __init__(self, extensions: Extensions, capacity: int) -> None:
        self.complete = extensions.listed()
        self._extensions = extensions
        self._capacity = capacity

    def batches(self) -> Iterator[list[list[int]]]:
        if self.complete is not None:
            yield self.complete
            return
        kept: list[list[int]] = []
        capacity = self._capacity
        for batch in self._extensions.batches():
            capacity -= sum(map(len, batch))
            kept = kept if capacity >= 0 else []
            kept += batch
            yield batch
        if capacity >= 0:
            self.complete = kept


class _Wheel:
    """One copy of a component."""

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


def product(
    fixed: list[int],
    factors: list[tuple[Extensions, list[int]]],
    settings: Settings,
    monitor: Monitor,
) -> Iterator[Batch]:
    """Yield all extensions. Each factor comes with the arguments of each of its copies in turn."""
    wheels = []
    for extensions, labels in monitor.sliced(factors):
        listing = _Listing(extensions, settings.cached_members // len(factors))
        size = extensions.component.shape.size
        starts = monitor.sliced(range(0, len(labels), size))
        wheels += [_Wheel(listing, labels[i : i + size]) for i in starts]
    # The fastest wheel is one that must be searched, or else several short ones multiplied out.
    wheels.sort(key=lambda wheel: wheel.listing.complete is None)
    searched = wheels.pop() if wheels and wheels[-1].listing.complete is None else None
    tails: list[list[int]] = [[]]
    for _ in monitor.sliced(range(len(wheels)) if searched is None else []):
        options = list(wheels[-1].extensions())
        if len(tails) > 1 and len(tails) * len(options) > settings.batch:
            break
        wheels.pop()
        if len(options) == 1:
            fixed += options[0]
        else:
            tails = [tail + option for option in options for tail in tails]

    for setting in _odometer(wheels, monitor):
        shared = list(chain(fixed, *setting))
        # Long extensions travel in smaller batches.
        step = max(1, settings.cached_members // (len(shared) + 1) // 8)
        for batch in [tails] if searched is None else searched.batches():
            for start in range(0, len(batch), step):
                yield shared, batch[start : start + step]


def _odometer(wheels: list[_Wheel], monitor: Monitor) -> Iterator[list[list[int]]]:
    turning = [wheel.extensions() for wheel in monitor.sliced(wheels)]
    setting = [next(extensions) for extensions in monitor.sliced(turning)]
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
