"""Runs jobs on a Dask cluster. Dask places them, and repeats those of a worker that dies."""

import logging
import queue
import uuid
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import Any

from semistable._batch.files import reading
from semistable._batch.jobs import Job, Listings, Row
from semistable._core.errors import InputError, SemistableError, UsageError, excerpt, printable

_CONNECT_SECONDS = 5
_CENSUS_SECONDS = 1.0
_JOBS_PER_THREAD = 2  # One runs while the next one's file travels.
_FETCH_ATTEMPTS = 3


@contextmanager
def connect(address: str) -> Iterator["Cluster"]:
    try:
        from distributed import Client
    except ImportError:
        cause = "a scheduler needs the package with Dask: pip install 'semistable[cluster]'"
        raise UsageError(cause) from None
    with _quiet_dask():
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except Exception as error:  # Dask raises many kinds, depending on what answers there.
            cause = printable(str(error).partition("\n")[0])
            raise UsageError(f"no Dask scheduler at {excerpt(address)}: {cause}") from None
        try:
            yield Cluster(client, address)
        finally:
            client.close()


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._running: dict[Any, tuple[Job, int]] = {}  # By future, with the attempt's number.
        self._ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._threads, self._counted = 0, float("-inf")

    def run(
        self, jobs: Iterable[Job], listings: Listings, at_once: int | None
    ) -> Generator[Row, None, None]:
        """Yield each job's row as it ends. Only a few files are on their way at any time."""
        waiting = iter(jobs)
        while True:
            while len(self._running) < (at_once or self._capacity()):
                if (job := next(waiting, None)) is None:
                    break
                yield from self._submit(job, 1)
            if not self._running:
                return
            try:
                future = self._ended.get(timeout=_CENSUS_SECONDS)
            except queue.Empty:
                self._check_connection()
                continue
            yield from self._collect(future, listings)
            future.release()

    def _capacity(self) -> int:
        """Workers come and go, as a SLURM queue grants them."""
        if monotonic() - self._counted > _CENSUS_SECONDS:
            try:
                self._threads, self._counted = sum(self._client.nthreads().values()), monotonic()
            except Exception:
                raise self._lost() from None
        return _JOBS_PER_THREAD * max(1, self._threads)

    def _submit(self, job: Job, attempt: int) -> Iterator[Row]:
        try:
            with reading(job.file) as file:
                content = file.read()
        except InputError as error:
            yield job.row("error", message=str(error))
            return
        self._check_connection()
        key = f"semistable-{uuid.uuid4().hex}"
        future = self._client.submit(_on_worker("work", key, job._asdict(), content), key=key)
        self._running[future] = job, attempt
        future.add_done_callback(self._ended.put)

    def _collect(self, future: Any, listings: Listings) -> Iterator[Row]:
        from distributed import KilledWorker

        job, attempt = self._running.pop(future)
        try:
            row, worker, path = future.result()
        except KilledWorker:
            yield job.row("error", message="every worker that tried this job died")
            return
        except CancelledError:
            raise self._lost() from None
        except Exception as error:
            self._check_connection()
            advice = "; install semistable there" if isinstance(error, ImportError) else ""
            raise SemistableError(printable(f"a Dask worker failed: {error}{advice}")) from None
        if path is None:
            yield row
        elif fetched := self._fetch(job, row, worker, path, listings):
            yield fetched
        elif attempt < _FETCH_ATTEMPTS:
            yield from self._submit(job, attempt + 1)
        else:
            yield job.row("error", message="every worker died while sending the answer")

    def _fetch(self, job: Job, row: Row, worker: str, path: str, listings: Listings) -> Row | None:
        """Copy an EE answer piece by piece, since it may not fit in memory. None if it is gone."""
        with listings.draft(job) as output:
            while True:
                read = _on_worker("read_chunk", path, output.tell())
                try:
                    chunk = self._client.run(read, workers=[worker])[worker]
                except Exception:
                    return None
                if not chunk:
                    return listings.keep(job, row)
                output.write(chunk)
                output.flush()

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise self._lost()

    def _lost(self) -> SemistableError:
        return SemistableError(f"lost the Dask scheduler at {excerpt(self._address)}")


def _on_worker(name: str, *arguments: object) -> Callable[[], Any]:
    """A call of `worker.name` that travels by value, so that the scheduler needs no package."""

    def call() -> Any:
        from semistable._batch import worker

        return getattr(worker, name)(*arguments)

    return call


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask prints on its own, and warns of the files that we must send."""
    with ExitStack() as restore, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="distributed")
        # Dask gives each of these a level of its own.
        for logger in map(logging.getLogger, ["distributed", "distributed.client"]):
            restore.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield
