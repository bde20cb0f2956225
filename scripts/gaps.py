#!/usr/bin/env python3
"""Measure the longest processor time between two looks at the clock, for each question.

A question can overrun its time limit by that gap, and may keep other threads waiting as long.

    scripts/gaps.py 200000 --shapes ring,tree --semantics STG --questions count,best --changed
"""

import argparse
import random
import signal
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from itertools import islice, product
from pathlib import Path
from time import process_time
from types import FrameType

from semistable import Framework, Solver, TimeLimitError

Attacks = list[tuple[int, int]]


def at_random(size: int, rng: random.Random) -> Attacks:
    return list(zip(5 * list(range(size)), rng.choices(range(size), k=5 * size), strict=True))


def ring(size: int, _: random.Random) -> Attacks:
    odd = size - 1 + size % 2
    return [(i, (i + 1) % odd) for i in range(odd)]


def tree(size: int, rng: random.Random) -> Attacks:
    edges = [(i, rng.randrange(i)) for i in range(1, size)]
    return edges + [(j, i) for i, j in edges]


def pieces(size: int, rng: random.Random) -> Attacks:
    """Return cycles of eight with a few chords, so that few components are alike."""
    starts = range(0, size - 7, 8)
    cycles = [(start + i, start + (i + 1) % 8) for start in starts for i in range(8)]
    return cycles + [(i + rng.randrange(8), i + rng.randrange(8)) for i in starts for _ in range(4)]


SHAPES = {"random": at_random, "ring": ring, "tree": tree, "pieces": pieces}
QUESTIONS: dict[str, Callable[[Solver[int], dict[int, float]], object]] = {
    "extension": lambda solver, _: solver.extension(),
    "extensions": lambda solver, _: list(islice(solver.extensions(), 3)),
    "count": lambda solver, _: solver.count(),
    "credulous": lambda solver, _: solver.credulous(7),
    "skeptical": lambda solver, _: solver.skeptical(7),
    "statuses": lambda solver, _: solver.statuses(),
    "best": lambda solver, _: solver.best(),
    "floats": lambda solver, weights: solver.best(weights),
    "conditions": lambda solver, _: solver.statuses(holding=[7], lacking=range(100, 5000, 97)),
}


class Gaps:
    """Stands in for the clock: notes each gap and the lines that ran in it, and ends the search."""

    def __init__(self, seconds: float) -> None:
        self.longest = 0.0
        self.lines: dict[str, float] = {}  # The time of each line within the longest gap.
        self._recent: dict[str, float] = defaultdict(float)
        self._looked = self._sampled = process_time()
        self._end = self._looked + seconds

    def sample(self, _: int, frame: FrameType | None) -> None:
        now, places = process_time(), list[str]()
        while frame is not None and len(places) < 2:
            places.append(f"{Path(frame.f_code.co_filename).stem}:{frame.f_lineno}")
            frame = frame.f_back
        self._recent[" < ".join(places)] += now - self._sampled
        self._sampled = now

    def close(self) -> None:
        now = process_time()
        if now - self._looked > self.longest:
            self.longest, self.lines = now - self._looked, self._recent
        self._looked, self._recent = now, defaultdict(float)

    def look(self) -> None:
        self.close()
        if self._looked > self._end:
            raise TimeLimitError("the measurement is over")


def measure(solver: Solver[int], question: str, weights: dict[int, float], seconds: float) -> Gaps:
    gaps = Gaps(seconds)
    solver._monitor.on_tick = gaps.look
    signal.signal(signal.SIGPROF, gaps.sample)
    signal.setitimer(signal.ITIMER_PROF, 0.004, 0.004)
    with suppress(TimeLimitError):
        QUESTIONS[question](solver, weights)
    gaps.close()
    signal.setitimer(signal.ITIMER_PROF, 0)
    return gaps


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("size", type=int)
    parser.add_argument("--shapes", default=",".join(SHAPES))
    parser.add_argument("--semantics", default="SST,STG,PR,CO,ST,ID,NA")
    parser.add_argument("--questions", default=",".join(QUESTIONS))
    parser.add_argument("--seconds", type=float, default=2, help="for each question")
    parser.add_argument("--changed", action="store_true", help="ask after a change")
    options = parser.parse_args()
    rng = random.Random(1)
    weights = {argument: rng.random() for argument in range(options.size)}
    for shape in options.shapes.split(","):
        framework = Framework(range(options.size), SHAPES[shape](options.size, random.Random(1)))
        for code, question in product(options.semantics.split(","), options.questions.split(",")):
            with Solver(framework, semantics=code, timeout=10**6) as solver:
                if options.changed:
                    solver.add_argument(-1)
                gaps = measure(solver, question, weights, options.seconds)
            slowest = sorted(gaps.lines.items(), key=lambda line: -line[1])[:4]
            lines = ", ".join(f"{line} {time:.2f}" for line, time in slowest)
            print(f"{gaps.longest:5.2f} s  {shape} {code} {question}: {lines}", flush=True)


if __name__ == "__main__":
    main()
