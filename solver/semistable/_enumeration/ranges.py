"""Lists or counts all extensions of a settled part, one maximal range after another."""

from __future__ import annotations

from semistable._core.turns import race
from semistable._enumeration.counting import Counter
from semistable._enumeration.listing import RangeListing
from semistable._native import outside_range
from semistable._ways.part import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._core.turns import Steps

_WORK_PER_MEMBER = 20  # Of handing an extension to Python.
_ARGUMENTS_PER_BATCH = 2**17


def batches(part: Part) -> Iterator[list[list[int]]]:
    """All extensions, each once."""
    if part.presolver.extensions is not None:
        yield part.presolver.extensions
        return
    for first, undecided in maximal_ranges(part):
        yield [first]
        listing = _listing(part, first, undecided)
        for _ in listing.steps(part.schedule.loading):
            if found := listing.take():
                yield found
            part.monitor.check()


def count(part: Part) -> int:
    if part.presolver.extensions is not None:
        return len(part.presolver.extensions)
    counter, total = Counter(part.settings, part.monitor), 0
    for first, undecided in maximal_ranges(part):
        ways = [(_count_by_listing(part, first, undecided), 0, 1.0)]
        if part.settings.counting and first:
            by_cases = counter.count(part.graph, undecided, part.presolver.labelling.barred())
            ways.append((by_cases, *part.schedule.for_counting()))
        total += race(part.monitor, *ways)
    return total


def maximal_ranges(part: Part) -> Iterator[tuple[list[int], list[int]]]:
    """For each one, an extension that has it and the arguments outside it."""
    assert part.example is not None
    members, undecided = part.example, outside_range(part.graph, part.example)
    yield members, undecided
    if not undecided:
        return
    search = part.searching()
    selector = search.oracle.fresh()
    while True:
        # (12) and (13), once the range's own extensions are listed: reach outside it.
        search.oracle.add([-selector, *search.reach(undecided)])
        if not part.beside_presolve(search.solve([selector])):
            break
        members = part.beside_presolve(search.grow(search.members(), []))
        undecided = outside_range(part.graph, members)
        part.monitor.count("further ranges")
        yield members, undecided
    search.oracle.add([-selector])


def _count_by_listing(part: Part, first: list[int], undecided: list[int]) -> Steps[int]:
    listing, total = _listing(part, first, undecided), 1
    for work in listing.steps(part.schedule.loading):
        found = len(listing.take())
        total += found
        yield work + found * _WORK_PER_MEMBER * len(first)
    return total


def _listing(part: Part, first: list[int], undecided: list[int]) -> RangeListing:
    lister = part.lister(undecided, None)
    if lister is not None:
        lister.room = max(1, min(part.settings.batch, _ARGUMENTS_PER_BATCH // part.graph.size))
    return RangeListing(first, undecided, lister, part.searching, part.settings, part.monitor)
