"""Lists or counts all extensions of a prepared part, one range after another.

Under every semantics, a solution that has the range of an extension is one too. Those of one range
are the stable extensions of the part cut down to it, without members that would break the range.
"""

from __future__ import annotations

from semistable._core.turns import race
from semistable._native import Lister, attackers_of, outside_range
from semistable._search.components.component import Part
from semistable._search.enumeration.counting import Counter
from semistable._search.enumeration.listing import RangeListing
from semistable._search.scheduler import beside_presolve
from semistable._search.strategies.clauses import searching

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._core.turns import Steps
    from semistable._search.strategies.clauses.search import Search

_WORK_PER_MEMBER = 20  # Of handing an extension to Python.
_ARGUMENTS_PER_BATCH = 2**17


def batches(part: Part) -> Iterator[list[list[int]]]:
    """All extensions, each once."""
    if part.known.extensions is not None:
        yield part.known.extensions
        return
    for first, undecided in all_ranges(part):
        yield [first]
        listing = _listing(part, first, undecided)
        for _ in listing.steps(part.loading):
            if found := listing.take():
                yield found
            part.monitor.check()


def count(part: Part) -> int:
    if part.known.extensions is not None:
        return len(part.known.extensions)
    counter, total = Counter(part.settings, part.monitor), 0
    for first, undecided in all_ranges(part):
        ways = [(_count_by_listing(part, first, undecided), 0, 1.0)]
        if part.settings.counting and first:
            by_cases = counter.count(part.graph, undecided, barred_by(part, undecided))
            ways.append((by_cases, part.settings.kernel_slice, 0.25 if part.compact else 8))
        total += race(part.monitor, *ways)
    return total


def all_ranges(part: Part) -> Iterator[tuple[list[int], list[int]]]:
    """For each range of an extension, one that has it and the arguments outside it."""
    members = part.known.examples[0]
    undecided = outside_range(part.graph, members)
    yield members, undecided
    if not undecided and part.semantics.stable_decides:
        return
    search = range_search(part)
    selector = search.oracle.fresh()
    while (found := beside_presolve(part, search.further(selector, undecided))) is not None:
        undecided = outside_range(part.graph, found)
        part.monitor.count("further ranges")
        yield found, undecided
    search.oracle.add([-selector])


def range_search(part: Part) -> Search:
    """A table's clauses cannot keep an argument out of a range, which maximal ones never need."""
    return searching(part, on_rows=not part.semantics.stable_decides)


def barred_by(part: Part, undecided: list[int]) -> list[int]:
    """A member attacks no undecided argument, and could not be defended against one."""
    barred = part.known.labelling.barred() + attackers_of(part.graph, undecided)
    for argument in undecided if part.semantics.defends else ():
        barred += part.graph.targets(argument)
    return barred


def _count_by_listing(part: Part, first: list[int], undecided: list[int]) -> Steps[int]:
    listing, total = _listing(part, first, undecided), 1
    for work in listing.steps(part.loading):
        found = len(listing.take())
        total += found
        yield work + found * _WORK_PER_MEMBER * len(first)
    return total


def _listing(part: Part, first: list[int], undecided: list[int]) -> RangeListing:
    graph, settings, lister = part.graph, part.settings, None
    if settings.listing and graph.size <= settings.widest_bitset:
        barred = barred_by(part, undecided)
        lister = Lister(graph, "stable", undecided, barred, None, settings.processor)
        lister.room = max(1, min(settings.batch, _ARGUMENTS_PER_BATCH // graph.size))
    return RangeListing(
        first, undecided, lister, lambda: range_search(part), settings, part.monitor
    )
