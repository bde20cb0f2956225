"""Lets several ways to an answer take turns, so that none starves another.

A way is a generator that yields the work of each slice it has done. Turns go by work and never
by the clock, so the same way wins in every run.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Protocol, TypeAlias, TypeVar

    from semistable._core.monitor import Monitor

    Result = TypeVar("Result")
    Steps: TypeAlias = Generator[int, None, Result]

    class Kernel(Protocol):
        def advance(self, budget: int, /) -> int: ...
        @property
        def done(self) -> bool: ...
        @property
        def nodes(self) -> int: ...


_MOST_CHARGE = 256


class NoAnswerError(Exception):
    """A way has come to its end without an answer, and leaves the race."""


def race(monitor: Monitor, *ways: tuple[Steps[Result], int, float]) -> Result:
    """Return the first answer. Each way comes with the work that it waits for, and its share.

    One of the ways must never give up.
    """
    spent = [float(wait) for _, wait, _ in ways]
    while True:
        # Outside the generators, so that a time limit leaves them fit to go on.
        monitor.check()
        turn = spent.index(min(spent))
        assert spent[turn] < float("inf"), "every way has given up"
        steps, _, share = ways[turn]
        try:
            spent[turn] += next(steps) / share
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        except NoAnswerError:
            spent[turn] = float("inf")


def within(steps: Steps[Result], budget: int) -> Steps[Result | None]:
    """Their result, unless it takes more work than that. They can then still go on."""
    while budget >= 0:
        try:
            work = next(steps)
        except StopIteration as finished:
            answer: Result = finished.value
            return answer
        budget -= work
        yield work
    return None


def on_credit(steps: Steps[None], credit: int) -> Steps[None]:
    """They keep the turn for that much work, and are then charged for all of it."""
    owed = 0
    for work in steps:
        owed += work
        if owed >= credit:
            yield owed
            break
        yield 0
    yield from steps


def advance(kernel: Kernel, budget: int, monitor: Monitor, phase: str) -> int:
    """Give a native kernel one slice."""
    monitor.enter(phase)
    nodes = kernel.nodes
    work = kernel.advance(budget)
    monitor.count(f"nodes in {phase}", kernel.nodes - nodes)
    monitor.count(f"work in {phase}", work)
    return work


def charged(work: int, depth: int, shallow: int) -> int:
    """What a slice of depth-first search costs its way, given how deep it has ended.

    A search that stays deep never gets back to its first decisions, while clause learning would.
    """
    return int(work * min(max(1, depth / shallow) ** 8, _MOST_CHARGE))
