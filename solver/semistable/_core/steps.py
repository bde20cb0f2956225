"""Long work comes in steps: a generator that reports each slice, and then returns its result."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Any, Protocol, TypeAlias, TypeVar

    from semistable._core.monitor import Monitor
    from semistable._native import Lister

    Result = TypeVar("Result")
    Steps: TypeAlias = Generator["Slice", None, Result]
    # Steps that call others by yielding them, and are sent their result.
    Recursion: TypeAlias = Generator["Slice | Recursion[Any]", Any, Result]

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
    """Run the steps to their end, and return their result.

    The clock is read outside the generators, so that a time limit leaves them fit to go on.
    """
    while True:
        monitor.check()
        try:
            done = next(steps)
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        monitor.work += done.work


def within(steps: Steps[Result], budget: int) -> Steps[Result | None]:
    """Return the result of the steps, or None once they exceed the budget. They can then go on."""
    while budget >= 0:
        try:
            done = next(steps)
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        budget -= done.work
        yield done
    return None


def without_recursion(call: Recursion[Result]) -> Steps[Result]:
    """Run recursive steps on a stack of their own, so that they may nest to any depth."""
    stack, sent = [call], None
    while True:
        try:
            done = stack[-1].send(sent)
        except StopIteration as finished:
            stack.pop()
            answer: Result = finished.value
            if not stack:
                return answer
            sent = answer
            continue
        sent = None
        if isinstance(done, Slice):
            yield done
        else:
            stack.append(done)


def advance(kernel: Kernel, budget: int, monitor: Monitor, phase: str) -> int:
    """Give a native kernel one slice, and return its work."""
    monitor.enter(phase)
    nodes = kernel.nodes
    work = kernel.advance(budget)
    monitor.count(f"nodes in {phase}", kernel.nodes - nodes)
    monitor.count(f"work in {phase}", work)
    return work


def run(kernel: Kernel, budget: int, monitor: Monitor, phase: str) -> Steps[None]:
    """Give a native kernel slices of this budget, until it is done."""
    while not kernel.done:
        yield Slice(advance(kernel, budget, monitor, phase))


def next_set(lister: Lister, budget: int, monitor: Monitor, phase: str) -> Steps[list[int] | None]:
    """Return the next set that a search on bitsets reports, or None if there is no other.

    The slice that finds it is not reported, so that an answer need not wait for its next turn.
    """
    while not lister.done:
        work = advance(lister, budget, monitor, phase)
        if found := lister.take():
            return found[0]
        yield Slice(work, lister.depth)
    return None
