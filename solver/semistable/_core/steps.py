"""Long work comes in steps: a generator that reports each slice, and then returns its result."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Protocol, TypeAlias, TypeVar

    from semistable._core.monitor import Monitor
    from semistable._native import Lister

    Result = TypeVar("Result")
    Steps: TypeAlias = Generator["Slice", None, Result]

    class Kernel(Protocol):
        def advance(self, budget: int, /) -> int: ...
        @property
        def done(self) -> bool: ...
        @property
        def nodes(self) -> int: ...


class Slice:
    """The `work` that was truly done, and signs of progress for the scheduler to judge.

    `depth` counts the open branches of a depth-first search, and `stalled` is the work since a
    local search last came closer to its goal.
    """

    __slots__ = ("depth", "stalled", "work")

    def __init__(self, work: int, depth: int = 0, stalled: int = 0) -> None:
        self.work = work
        self.depth = depth
        self.stalled = stalled


def finish(steps: Steps[Result], monitor: Monitor) -> Result:
    """The clock is read outside the generators, so that a time limit leaves them fit to go on."""
    while True:
        monitor.check()
        try:
            done = next(steps)
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        monitor.work += done.work


def within(steps: Steps[Result], budget: int) -> Steps[Result | None]:
    """Their result, unless it takes more work than that. They can then still go on."""
    while budget >= 0:
        try:
            done = next(steps)
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        budget -= done.work
        yield done
    return None


def advance(kernel: Kernel, budget: int, monitor: Monitor, phase: str) -> int:
    """Give a native kernel one slice, and return its work."""
    monitor.enter(phase)
    nodes = kernel.nodes
    work = kernel.advance(budget)
    monitor.count(f"nodes in {phase}", kernel.nodes - nodes)
    monitor.count(f"work in {phase}", work)
    return work


def next_set(lister: Lister, budget: int, monitor: Monitor, phase: str) -> Steps[list[int] | None]:
    """The next one that a search on bitsets reports, if there is any.

    The slice that finds it is not reported, so that an answer need not wait for its next turn.
    """
    while not lister.done:
        work = advance(lister, budget, monitor, phase)
        if found := lister.take():
            return found[0]
        yield Slice(work, lister.depth)
    return None
