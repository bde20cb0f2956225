"""What a Dask worker does for `cluster`. It shares no disk with the client."""

import os
import shutil
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from distributed import Reschedule, get_worker

from semistable._core.errors import SemistableError
from semistable._tools.batch.jobs import Job, Row, solve
from semistable._tools.batch.runner import Runner

_CHUNK_BYTES = 1 << 22
_RELEASE_CHECK_SECONDS = 0.5


def work(fields: list[Any], *pieces: bytes) -> tuple[Row | str, str, str | None]:
    """Return the job's row, this worker's address, and where an EE answer waits to be fetched.

    If this machine fails the job, as with a full disk, the cause stands in place of the row.
    """
    worker = get_worker()
    try:
        row, answer = _solve(Job(*fields), pieces, worker, worker.get_current_task())
    except (OSError, SemistableError) as error:
        return getattr(error, "strerror", None) or str(error), worker.address, None
    return row, worker.address, answer


def _solve(job: Job, pieces: tuple[bytes, ...], worker: Any, key: str) -> tuple[Row, str | None]:
    def is_released() -> bool:
        # Dask cannot interrupt a task, so we look whether the client or the worker has let go.
        task = worker.state.tasks.get(key)
        unwanted = task is None or task.state in ("cancelled", "released", "forgotten")
        return unwanted or worker.status.name in ("closing", "closed")

    with ExitStack() as cleanup:
        # Dask removes this folder if the worker is killed.
        folder = Path(tempfile.mkdtemp(prefix="semistable-", dir=worker.local_directory))
        cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        copy, answer = folder / f"framework{os.path.splitext(job.file)[1]}", folder / "answer"
        with copy.open("wb") as file:
            file.writelines(pieces)
        with Runner() as runner, answer.open("w+b") as output:
            row = solve(runner, job, str(copy), output, is_released)
        if is_released():
            raise Reschedule  # The row of a stopped job would look like a crash.
        if not job.is_listing or row["status"] != "solved":
            return row, None
        later = is_released, cleanup.pop_all()
        threading.Thread(target=_clean_up_later, args=later, daemon=True).start()
        return row, str(answer)


def read_chunk(path: str, offset: int) -> bytes:
    with open(path, "rb") as answer:
        answer.seek(offset)
        return answer.read(_CHUNK_BYTES)


def _clean_up_later(is_released: Callable[[], bool], cleanup: ExitStack) -> None:
    with cleanup:
        while not is_released():
            time.sleep(_RELEASE_CHECK_SECONDS)
