"""One task on one file: what identifies the job, how it is solved, and the row that it leaves."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, NamedTuple

from semistable import __version__
from semistable._core.errors import WARNING, InputError, printable
from semistable._core.tasks import QUERY_TASKS
from semistable._tools.batch.files import content_hash, read_query
from semistable._tools.batch.journal import writing
from semistable._tools.batch.runner import MEGABYTE, Runner, own_command

Row = dict[str, Any]

_LONGEST_STEM = 50


class Job(NamedTuple):
    file: str
    sha256: str | None
    task: str
    query: str | None
    timeout: float
    memory_mb: int | None
    attacks: tuple[str, ...] = ()
    names: str | None = None

    @property
    def is_listing(self) -> bool:
        return self.task.startswith("EE")

    @property
    def fields(self) -> list[str]:
        """The options that say how the file is read."""
        words = [f"--attacks={text}" for text in self.attacks]
        return words + ([] if self.names is None else [f"--names={self.names}"])

    def row(self, status: str, **values: object) -> Row:
        blank = {"answer": None, "answer_file": None, "message": None, "seconds": 0, "peak_mb": 0}
        own = {k: v for k, v in self._asdict().items() if v or k not in self._field_defaults}
        return {**own, "status": status, **blank, "version": __version__, **values}


def identify(job: Job) -> tuple[Job, str | None]:
    """The job with the hash and the query now on the disk, and why it cannot be run, if so."""
    sha256 = query = obstacle = None
    try:
        sha256 = content_hash(job.file)
        query = read_query(job.file) if job.task in QUERY_TASKS else None
    except InputError as error:
        obstacle = str(error)
    return job._replace(sha256=sha256, query=query), obstacle


def solve(
    runner: Runner, job: Job, path: str, output: IO[bytes], stop: Callable[[], bool] = lambda: False
) -> Row:
    """Solve the job on the copy of its file at `path`. An EE answer stays in `output`."""
    # A bare "-" would be standard input.
    path = os.path.join(os.curdir, path) if path == "-" else path
    command = [*own_command(), "-p", job.task, "-f", path]
    command += [os.fsdecode(word.encode(errors="surrogateescape")) for word in job.fields]
    if job.query is not None:
        command += ["-a", os.fsdecode(job.query.encode())]
    memory = job.memory_mb and job.memory_mb * MEGABYTE
    outcome = runner.run(command, output, job.timeout, memory, stop=stop)
    figures: dict[str, object] = {
        "seconds": round(outcome.seconds, 4),
        "peak_mb": round(outcome.peak_bytes / MEGABYTE, 1),
    }
    complaint = outcome.complaint.replace(printable(path), printable(job.file), 1)
    if complaint.startswith(WARNING):
        figures["warning"] = complaint.removeprefix(WARNING)
    if outcome.cut == "timeout":
        return job.row("timeout", message=f"no answer within {job.timeout:g} s", **figures)
    if outcome.cut == "memory":
        return job.row("memory", message=f"needs more than {job.memory_mb} MB", **figures)
    if outcome.status != 0:
        message = outcome.failure.removeprefix("semistable: ")
        message = message.replace(printable(path), printable(job.file), 1)
        return job.row(
            "memory" if message == "out of memory" else "error", message=message, **figures
        )
    answer = None if job.is_listing else output.read().decode().removesuffix("\n")
    return job.row("solved", answer=answer, **figures)


class Listings:
    """The folder beside the results in which each EE answer has a file."""

    def __init__(self, results: Path) -> None:
        self._folder = results.with_name(f"{results.name}.answers")

    @contextmanager
    def draft(self, job: Job) -> Iterator[IO[bytes]]:
        """An empty file to stream the answer to. It is removed unless `keep` is called."""
        path = self._path(job, "part")
        with writing(self._folder):
            self._folder.mkdir(exist_ok=True)
            path.unlink(missing_ok=True)  # The job of a run just killed may still write to it.
        try:
            with writing(path), path.open("w+b") as output:
                yield output
        finally:
            with suppress(PermissionError):  # On Windows, a job that is being killed may hold it.
                path.unlink(missing_ok=True)

    def keep(self, job: Job, row: Row, draft: IO[bytes]) -> Row:
        """Close the draft, give it its final name, and return the row with that name."""
        draft.close()  # Windows renames no open file.
        path = self._path(job, "txt")
        self._path(job, "part").replace(path)
        return row | {"answer_file": f"{self._folder.name}/{path.name}"}

    def _path(self, job: Job, suffix: str) -> Path:
        identity = " ".join([job.file, str(job.sha256), job.task, *job.fields])
        digest = hashlib.sha256(os.fsencode(identity)).hexdigest()[:16]
        return self._folder / f"{os.path.basename(job.file)[:_LONGEST_STEM]}-{digest}.{suffix}"
