"""Runs jobs on a Dask cluster. Dask places them; those of a failed worker are sent again."""

import logging
import operator
import pkgutil
import queue
import time
import uuid
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from typing import Any, NamedTuple

from semistable._core.errors import InputError, SemistableError, UsageError, excerpt, printable
from semistable._tools.batch.jobs import Job, Listings, Row
from semistable._tools.batch.uploads import Upload, Uploads

_CONNECT_SECONDS = 5
_CENSUS_SECONDS = 1.0
_JOBS_PER_THREAD = 2  # One runs while the next one's file travels.
_ATTEMPTS = 4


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


class _Attempt(NamedTuple):
    job: Job
    number: int = 1
    unfit: frozenset[str] = frozenset()  # Workers whose system has failed this job.
    cause: str = "every worker that tried this job died"


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._uploads = Uploads(client)
        # By future; the last item names the workers that it is bound to, if any.
        self._running: dict[Any, tuple[_Attempt, Upload, set[str]]] = {}
        self._ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._threads: dict[str, int] = {}
        self._counted = float("-inf")

    def run(
        self, jobs: Iterable[Job], listings: Listings, at_once: int | None
    ) -> Generator[Row, None, None]:
        """Yield each job's row as it ends. Only a few files are on their way at any time."""
        waiting = iter(jobs)
        while True:
            while len(self._running) < (at_once or self._capacity()):
                if (job := next(waiting, None)) is None:
                    break
                yield from self._submit(_Attempt(job))
            if not self._running:
                return
            try:
                future = self._ended.get(timeout=_CENSUS_SECONDS)
            except queue.Empty:
                self._cancel_stranded()
                continue
            yield from self._collect(future, listings)
            future.release()

    def _census(self, fresh: bool = False) -> dict[str, int]:
        """Each worker's threads. Workers come and go, as a SLURM queue grants them."""
        self._check_connection()
        if fresh or time.monotonic() - self._counted > _CENSUS_SECONDS:
            try:
                self._threads, self._counted = self._client.nthreads(), time.monotonic()
            except Exception:
                raise self._lost() from None
        return self._threads

    def _capacity(self) -> int:
        return _JOBS_PER_THREAD * max(1, sum(self._census().values()))

    def _cancel_stranded(self) -> None:
        workers = self._census()
        for future, (_, _, bound) in self._running.items():
            if bound and bound.isdisjoint(workers):
                future.cancel()

    def _submit(self, attempt: _Attempt) -> Iterator[Row]:
        job = attempt.job
        while not (workers := self._census(fresh=attempt.number > 1)):
            time.sleep(_CENSUS_SECONDS)
        fit = workers.keys() - attempt.unfit
        if not fit or attempt.number > _ATTEMPTS:
            yield job.row("error", message=attempt.cause)
            return
        try:
            upload = self._uploads.send(job, sorted(fit))
        except InputError as error:
            yield job.row("error", message=str(error))
            return
        except Exception:  # Its worker has gone, and Dask has many ways to say so.
            time.sleep(_CENSUS_SECONDS)
            yield from self._submit(attempt._replace(number=attempt.number + 1))
            return
        # Only names travel: bytecode suits one version of Python, and the scheduler, which
        # unpickles every task, may not have this package.
        work = self._client.submit(
            pkgutil.resolve_name, "semistable._tools.batch.worker:work", pure=False
        )
        key, bound = f"semistable-{uuid.uuid4().hex}", fit if attempt.unfit else set()
        call = operator.call, work, list(job), *upload.pieces
        future = self._client.submit(*call, key=key, workers=sorted(bound) or None)
        self._running[future] = attempt, upload, bound
        future.add_done_callback(self._ended.put)

    def _collect(self, future: Any, listings: Listings) -> Iterator[Row]:
        from distributed import KilledWorker

        attempt, upload, _ = self._running.pop(future)
        job, again = attempt.job, attempt._replace(number=attempt.number + 1)
        try:
            row, worker, path = future.result()
        except KilledWorker:
            yield job.row("error", message=attempt.cause)
            return
        except CancelledError:  # Dask cannot restore data that died with its worker.
            self._uploads.forget(upload)
            yield from self._submit(again)
            return
        except Exception as error:
            self._check_connection()
            advice = "; install semistable there" if isinstance(error, ImportError) else ""
            raise SemistableError(printable(f"a Dask worker failed: {error}{advice}")) from None
        if isinstance(row, str):
            cause = printable(f"the worker {worker} failed: {row}")
            yield from self._submit(again._replace(unfit=again.unfit | {worker}, cause=cause))
        elif path is None:
            yield row
        elif fetched := self._fetch(job, row, worker, path, listings):
            yield fetched
        else:
            yield from self._submit(again)

    def _fetch(self, job: Job, row: Row, worker: str, path: str, listings: Listings) -> Row | None:
        """Copy an EE answer piece by piece, since it may not fit in memory. None if it is gone."""
        from semistable._tools.batch.worker import read_chunk

        with listings.draft(job) as output:
            while True:
                try:
                    # The scheduler passes this call on without unpickling it.
                    chunk = self._client.run(read_chunk, path, output.tell(), workers=[worker])[
                        worker
                    ]
                except Exception:
                    return None
                if not chunk:
                    return listings.keep(job, row, output)
                output.write(chunk)
                output.flush()

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise self._lost()

    def _lost(self) -> SemistableError:
        return SemistableError(f"lost the Dask scheduler at {excerpt(self._address)}")


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask logs what we report in one line."""
    with ExitStack() as restore:
        # Dask gives each of these a level of its own.
        for logger in map(logging.getLogger, ["distributed", "distributed.client"]):
            restore.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield
