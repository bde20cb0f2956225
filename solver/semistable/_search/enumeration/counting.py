"""Counts the extensions that share one range, without listing them.

They are the stable extensions of the part cut down to that range. An argument is a member or it is
attacked, and the attacked ones are all that lack it less those that leave it unattacked. Each of
these three cases removes the argument, propagates and falls into parts, whose counts multiply.
Equal parts turn up in many cases, and are counted once.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._native import Graph, cut_to_range, parts_in_case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator

    from semistable._core.turns import Steps

_SIGNS = (1, 1, -1)  # Member, absent, unattacked.
_WORK_PER_ELEMENT = 60
_BYTES_PER_ELEMENT = 8
_BYTES_PER_GRAPH = 400


class Counter:
    """Keeps the parts that it has counted from one range to the next."""

    def __init__(self, settings: Settings, monitor: Monitor) -> None:
        self._settings = settings
        self._monitor = monitor
        self._known: dict[Graph, int] = {}
        self._bytes = 0

    def count(self, graph: Graph, undecided: list[int], barred: list[int]) -> Steps[int]:
        """The range must be one that an extension has, and not be empty."""
        self._monitor.enter("counting")
        whole = cut_to_range(graph, undecided, barred)
        # The recursion runs on a list, so that its depth is no matter.
        path = [(whole, self._cases(whole))]
        result: int | None = None
        work = 0
        while True:
            part, cases = path[-1]
            try:
                smaller = next(cases) if result is None else cases.send(result)
            except StopIteration as finished:
                result = self._remember(part, finished.value)
                path.pop()
                if not path:
                    return result
            else:
                path.append((smaller, self._cases(smaller)))
                result = None
                work += 3 * self._settings.step_work + _WORK_PER_ELEMENT * _elements(smaller)
                self._monitor.count("parts counted")
            if work >= self._settings.kernel_slice:
                yield work
                work = 0
                self._monitor.enter("counting")

    def _cases(self, graph: Graph) -> Generator[Graph, int, int]:
        """Yields each part whose count it needs."""
        total = 0
        for case, sign in enumerate(_SIGNS):
            shapes = parts_in_case(graph, case)
            product = 0 if shapes is None else sign
            for shape, copies in shapes or ():
                count = self._known.get(shape)
                product *= ((yield shape) if count is None else count) ** copies
                if product == 0:
                    break
            total += product
        return total

    def _remember(self, graph: Graph, count: int) -> int:
        if self._bytes > self._settings.counted_bytes:
            self._known.clear()
            self._bytes = 0
        self._known[graph] = count
        self._bytes += _BYTES_PER_GRAPH + _BYTES_PER_ELEMENT * _elements(graph)
        return count


def _elements(graph: Graph) -> int:
    return graph.size + graph.attack_count
