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


class _Record(NamedTuple):
    job: Job
    status: str
    answer_file: str | None
    seconds: float
    peak_mb: float
    message: str | None


class History:
    """The last row of each file and task, without its answer."""

    def __init__(self, rows: Iterable[Row], folder: Path) -> None:
        self._folder = folder
        self._records: dict[tuple[str, str], _Record] = {}
        for row in rows:
            job = Job(*(row[name] for name in Job._fields))
            record = _Record(job, *(row[name] for name in _Record._fields[1:]))
            self._records[os.path.abspath(job.file), job.task] = record

    def ending(self, file: str, task: str, timeout: float, memory_mb: int | None) -> Ending | None:
        """How the job ends under these limits, or None if it must be run to tell."""
        record = self._records.get((os.path.abspath(file), task))
        if record is None:
            return None
        then, (now, _) = record.job, identify(file, task, timeout, memory_mb)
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
        return Ending(record.status, record.seconds, record.message)


def _bound(memory_mb: int | None) -> float:
    return memory_mb or float("inf")
