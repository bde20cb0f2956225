"""Which jobs an earlier run has settled."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from semistable._tools.batch.jobs import Job, Row, identify

# What is read back from a row. Later releases may add fields, but must still accept these.
FIELDS = {
    "file": str,
    "sha256": str | None,
    "task": str,
    "query": str | None,
    "timeout": int | float,
    "memory_mb": int | None,
    "status": str,
    "answer_file": str | None,
    "message": str | None,
    "seconds": int | float,
    "peak_mb": int | float,
}


class Ending(NamedTuple):
    status: str
    seconds: float
    message: str | None  # Why the job is unsolved.
    warning: str | None = None  # About how its file was read.


class _Record(NamedTuple):
    job: Job
    status: str
    answer_file: str | None
    seconds: float
    peak_mb: float
    message: str | None
    warning: str | None


class History:
    """The last row of each file, task and way to read the file, without its answer."""

    def __init__(self, rows: Iterable[Row], folder: Path) -> None:
        self._folder = folder
        self._records: dict[tuple[str, ...], _Record] = {}
        for row in rows:
            # A row has `attacks`, `names` and `warning` only if there were any.
            attacks, warning = row.get("attacks") or [], row.get("warning")
            job = Job(*(row[name] for name in Job._fields if name in FIELDS))._replace(
                attacks=tuple(attacks if isinstance(attacks, list) else [attacks]),
                names=row.get("names"),
            )
            values = [row[name] for name in _Record._fields if name in FIELDS]
            self._records[_key(job)] = _Record._make([job, *values, warning and str(warning)])

    def ending(self, job: Job) -> Ending | None:
        """How the job ends under its limits, or None if it must be run to tell."""
        record, timeout, memory_mb = self._records.get(_key(job)), job.timeout, job.memory_mb
        if record is None:
            return None
        then, (now, _) = record.job, identify(job)
        if (then.sha256, then.query) != (now.sha256, now.query):
            return None
        if record.status == "timeout" and timeout > then.timeout:
            return None
        if record.status == "memory" and _bound(memory_mb) > _bound(then.memory_mb):
            return None
        if record.answer_file and not os.path.exists(self._folder / record.answer_file):
            return None
        if record.status == "solved" and record.seconds > timeout:
            return Ending("timeout", record.seconds, f"no answer within {timeout:g} s")
        if record.status == "solved" and record.peak_mb > _bound(memory_mb):
            return Ending("memory", record.seconds, f"needs more than {memory_mb} MB")
        return Ending(record.status, record.seconds, record.message, record.warning)


def _key(job: Job) -> tuple[str, ...]:
    return os.path.abspath(job.file), job.task, *job.fields


def _bound(memory_mb: int | None) -> float:
    return memory_mb or float("inf")
