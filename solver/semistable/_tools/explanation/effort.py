"""Keeps an explanation within its time limit, and its optional work within a budget."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import TypeVar

from semistable._core.monitor import Monitor
from semistable._native import Graph

_Item = TypeVar("_Item")

_ITEMS_PER_CHECK = 1024

# Work is counted as everywhere, in units of about a nanosecond. Between two checks of the monitor,
# a loop in Python visits one argument and its attacks, or one slice of `paced` items.
_WORK_PER_ARGUMENT, _WORK_PER_ATTACK, _WORK_PER_ITEM = 4000, 400, 200


class BudgetError(Exception):
    """The work that a `Budget` allows is used up."""


class Budget(Monitor):
    """A monitor for work on `graph` that may be given up.

    Its `check` raises what that of the question's `monitor` raises, and BudgetError once the
    counted work exceeds `limit`. So the clock has no say in which reason is given.
    """

    def __init__(self, monitor: Monitor, graph: Graph, limit: int) -> None:
        super().__init__()
        self._monitor, self._limit = monitor, limit
        self._step = _WORK_PER_ARGUMENT + _WORK_PER_ATTACK * graph.attack_count // graph.size

    def check(self) -> None:
        self._monitor.check()
        self.work += self._step
        if self.work > self._limit:
            raise BudgetError


def smallest(
    candidates: Iterator[list[int]], largest: Callable[[], list[int]]
) -> tuple[list[int], bool]:
    """Return the last of some ever smaller sets, and whether it is minimal.

    The candidates end with a minimal set, unless their budget runs out first. If that happens
    before the first, the result is the set that `largest` returns.
    """
    found = None
    with suppress(BudgetError):
        for found in candidates:  # noqa: B007
            pass
        assert found is not None
        return found, True
    return largest() if found is None else found, False


def paced(items: Iterable[_Item], monitor: Monitor) -> Iterator[_Item]:
    """Iterate over the items, and check the monitor now and then. They are read ahead."""

    def slices(rest: Iterator[_Item]) -> Iterator[list[_Item]]:
        while some := list(islice(rest, _ITEMS_PER_CHECK)):
            monitor.work += len(some) * _WORK_PER_ITEM
            monitor.check()
            yield some

    return chain.from_iterable(slices(iter(items)))
