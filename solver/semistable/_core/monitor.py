"""The clock of a run: its time limit, its phase, and the figures behind --stats."""

from __future__ import annotations

from itertools import chain, islice
from time import monotonic

from semistable._core.errors import InterruptError, TimeLimitError, UsageError, excerpt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Protocol, TypeVar

    Item = TypeVar("Item")

    class Sliced(Protocol):
        """`Monitor.sliced`, or `iter` for work that has no time limit."""

        def __call__(self, items: Iterable[Item], /) -> Iterator[Item]: ...


# A loop in Python gets through so many items in a few milliseconds at most.
_ITEMS_PER_SLICE = 4096


def check_timeout(timeout: float | None) -> float | None:
    """Return the timeout as a plain number. Any kind of real number will do, such as NumPy's."""
    if timeout is None:
        return None
    try:
        if hasattr(timeout, "__float__") and timeout > 0:
            return timeout if isinstance(timeout, int | float) else float(timeout)
    except (ArithmeticError, TypeError, ValueError):
        pass
    raise UsageError(f"the timeout must be a positive number, not {excerpt(timeout)}")


class WorkLimitError(Exception):
    """The work that the scheduler had granted is used up. The search may be called again later."""


class Monitor:
    """Long work calls `tick` or `check` before each slice. No decision depends on these times."""

    def __init__(self, timeout: float | None = None) -> None:
        self.timeout = check_timeout(timeout)
        self.interrupted = False  # Any thread may set this.
        self.phase = "starting"
        self.seconds: dict[str, float] = {}
        self.counts: dict[str, int] = {}
        self.work = 0  # Of all searches so far.
        self.work_limit: int | None = None  # Past it, `check` raises WorkLimitError.
        self.on_tick: Callable[[], None] | None = None
        self._started = self._ticked = monotonic()

    def restart(self) -> None:
        """Grant the whole time limit again."""
        self._started = self._ticked = monotonic()

    def tick(self, phase: str) -> None:
        """Begin a slice of `phase`, unless the time has run out."""
        self.enter(phase)
        self.check()

    def enter(self, phase: str) -> None:
        """From now on, time goes to `phase`."""
        now = monotonic()
        self.seconds[self.phase] = self.seconds.get(self.phase, 0.0) + now - self._ticked
        self.phase, self._ticked = phase, now

    def check(self) -> None:
        if self.on_tick is not None:
            self.on_tick()
        if self.interrupted:
            raise InterruptError("the question was interrupted")
        if self.timeout is not None and monotonic() - self._started > self.timeout:
            raise TimeLimitError(f"no answer within {self.timeout:g} s")
        if self.work_limit is not None and self.work > self.work_limit:
            raise WorkLimitError

    def check_after(self, items: int) -> None:
        """Look at the clock after one pass over so many items, unless they were few."""
        if items >= _ITEMS_PER_SLICE:
            self.check()

    def sliced(self, items: Iterable[Item]) -> Iterator[Item]:
        """Return the same items, with a look at the clock after every few thousand.

        Steps that are kept for a later question must yield instead, since an error would end them.
        """
        rest = iter(items)
        if isinstance(items, (list, range, dict)) and len(items) < _ITEMS_PER_SLICE:
            return rest

        def slices() -> Iterator[list[Item]]:
            while len(some := list(islice(rest, _ITEMS_PER_SLICE))) == _ITEMS_PER_SLICE:
                yield some
                self.check()
            yield some

        return chain.from_iterable(slices())

    def count(self, figure: str, amount: int = 1) -> None:
        self.counts[figure] = self.counts.get(figure, 0) + amount
