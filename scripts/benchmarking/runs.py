"""One solver on one task of one instance: the job, and what was measured."""

import os
import shutil
import tempfile
import threading
from bisect import bisect_left
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from time import perf_counter
from typing import IO, NamedTuple
from urllib.parse import quote

from benchmarking import weights
from benchmarking.answers import count_extensions, read_verdict, read_verdicts
from benchmarking.instances import Instance
from benchmarking.solvers import Solver, ours
from semistable._core.tasks import QUERY_TASKS
from semistable._tools.batch.files import content_hash
from semistable._tools.batch.runner import MEGABYTE, Runner

_LONGEST_NAME = 100


class Job(NamedTuple):
    instance: Instance
    task: str
    solver: Solver
    timeout: float
    output_mb: int
    dynamic: bool = False

    @property
    def query(self) -> str:
        return self.instance.query if self.task in QUERY_TASKS else ""

    @property
    def words(self) -> list[str]:
        """What follows the solver's command."""
        problem, _, semantics = self.task.partition("-")
        file = ["-f", str(self.instance.path)]
        if problem == weights.BEST:
            table = str(weights.path_of(self.instance))
            return ["best", *file, "--weights", table, "--semantics", semantics]
        return ["-p", self.task, *file, *(["-a", self.query] if self.query else [])]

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
    status: str  # solved, timeout, error, full (the output reached its bound), or wrong.
    seconds: float
    peak_mb: float
    verdict: str | None = None  # What the solvers must agree on.
    message: str | None = None
    # For EE, finished or not:
    extensions: int | None = None
    first_output_seconds: float | None = None
    half_output_seconds: float | None = None
    answer: str | None = None  # The file with the output, below the benchmark's folder.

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


def measure(runner: Runner, job: Job, out: Path) -> Run:
    instance, task, solver = job.instance, job.task, job.solver
    command = [*solver.command, *job.words]
    with tempfile.TemporaryFile(dir=out) as output:
        growth = _Growth(output, job.output_mb * MEGABYTE)
        outcome = runner.run(command, output, job.timeout, None, solver.environment, growth.is_full)
        solver.check_unchanged()
        status = "full" if outcome.cut == "stopped" else outcome.cut or "solved"
        figures = round(outcome.seconds, 6), round(outcome.peak_bytes / MEGABYTE, 2)
        run = Run(job.key, instance.name, task, solver.name, str(date.today()), status, *figures)
        if outcome.cut is None:
            run.answer = _keep(job, output, out)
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
            run.verdict = _verdict(job, output)
    if run.solved and run.verdict is None:
        run.status, run.message = "error", "unreadable answer"
    return run


def _verdict(job: Job, output: IO[bytes]) -> str | None:
    if job.dynamic:
        return read_verdicts(output)
    if job.task.startswith(weights.BEST):
        return weights.read_total(job.instance, output)
    return read_verdict(job.task, job.query, output)


def _keep(job: Job, output: IO[bytes], out: Path) -> str:
    """The name ends in a hash, so no other build or seed replaces a stored run's answer."""
    solver = quote(os.fsencode(job.solver.name.replace(" ", "-")), safe="+")[:_LONGEST_NAME]
    folder = out / "answers" / job.instance.name
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f"{job.task}.{solver}.{threading.get_ident()}.part"
    with draft.open("wb") as file:
        shutil.copyfileobj(output, file)
    output.seek(0)
    kept = draft.replace(folder / f"{job.task}.{solver}.{content_hash(draft)[:12]}.txt")
    return str(kept.relative_to(out))


def our_seconds(runner: Runner, words: list[str], output: Path, limit: float) -> float | None:
    """Return the time that semistable takes for one call, or None if it fails or is too slow."""
    with output.open("w+b") as file:
        outcome = runner.run([*ours().command, *words], file, limit)
    return outcome.seconds if outcome.status == 0 and outcome.cut is None else None
