"""One solver on one task of one instance: the job, and what was measured."""

import os
import tempfile
from bisect import bisect_left
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from time import perf_counter
from typing import IO, NamedTuple

from benchmarking.answers import count_extensions, read_verdict
from benchmarking.instances import Instance
from benchmarking.solvers import Solver
from semistable._core.tasks import QUERY_TASKS
from semistable._tools.batch.runner import MEGABYTE, Runner


class Job(NamedTuple):
    instance: Instance
    task: str
    solver: Solver
    timeout: float
    output_mb: int

    @property
    def query(self) -> str:
        return self.instance.query if self.task in QUERY_TASKS else ""

    @property
    def key(self) -> str:
        """All that a stored run must share with this job to stand in for it."""
        build = f"{self.solver.name} {self.solver.build} {self.timeout} {self.output_mb}"
        return f"{self.instance.name} {self.instance.sha256} {self.task} {self.query} {build}"


@dataclass
class Run:
    key: str
    instance: str
    task: str
    solver: str
    date: str
    status: str  # solved, timeout, error, or full: the output reached its bound.
    seconds: float
    peak_mb: float
    verdict: str | None = None  # As `read_verdict` gives it.
    message: str | None = None
    # For EE, finished or not:
    extensions: int | None = None
    first_output_seconds: float | None = None
    half_output_seconds: float | None = None

    @property
    def solved(self) -> bool:
        return self.status == "solved"


class _Growth:
    """The size of the output over time."""

    def __init__(self, output: IO[bytes], bound: int) -> None:
        self._output = output
        self._bound = bound
        self._started = perf_counter()
        self._sizes = [0]
        self._times = [0.0]

    def is_full(self) -> bool:
        self.note(perf_counter() - self._started)
        return self._sizes[-1] >= self._bound

    def note(self, seconds: float) -> None:
        size = os.fstat(self._output.fileno()).st_size
        if size > self._sizes[-1]:
            self._sizes.append(size)
            self._times.append(seconds)

    def seconds_until(self, share: float) -> float:
        return self._times[bisect_left(self._sizes, max(1, share * self._sizes[-1]))]


def measure(runner: Runner, job: Job, scratch: Path) -> Run:
    instance, task, solver = job.instance, job.task, job.solver
    command = [*solver.command, "-p", task, "-f", str(instance.path)]
    command += ["-a", job.query] if job.query else []
    with tempfile.TemporaryFile(dir=scratch) as output:
        growth = _Growth(output, job.output_mb * MEGABYTE)
        outcome = runner.run(command, output, job.timeout, None, solver.environment, growth.is_full)
        solver.check_unchanged()
        status = "full" if outcome.cut == "stopped" else outcome.cut or "solved"
        figures = round(outcome.seconds, 6), round(outcome.peak_bytes / MEGABYTE, 2)
        run = Run(job.key, instance.name, task, solver.name, str(date.today()), status, *figures)
        if run.solved and outcome.status != 0:
            run.status, run.message = "error", outcome.failure
        elif task.startswith("EE"):
            run.extensions = count_extensions(output, run.solved)
            if run.extensions:
                growth.note(run.seconds)
                run.first_output_seconds = min(run.seconds, round(growth.seconds_until(0), 3))
                run.half_output_seconds = min(run.seconds, round(growth.seconds_until(0.5), 3))
            if run.solved and run.extensions is not None and output.seek(0, os.SEEK_END):
                run.verdict = str(run.extensions)
        elif run.solved:
            run.verdict = read_verdict(task, job.query, output)
    if run.solved and run.verdict is None:
        run.status, run.message = "error", "unreadable answer"
    return run
