"""`batch`: every task on every file, each once."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from itertools import product
from pathlib import Path

from semistable._core.errors import InputWarning, UsageError, excerpt
from semistable._core.platform import usable_cores
from semistable._core.tasks import check_task
from semistable._formats.reader import check_fields
from semistable._tools.batch.files import find_frameworks
from semistable._tools.batch.history import FIELDS, Ending, History
from semistable._tools.batch.jobs import Job, Listings, Row, identify
from semistable._tools.batch.journal import Journal
from semistable._tools.batch.local import run_locally
from semistable._tools.batch.scores import Score, score

ICCMA_TIMEOUT = 1200.0

PathName = str | os.PathLike[str]


def batch(
    paths: PathName | Iterable[PathName],
    tasks: str | Iterable[str],
    output: PathName,
    *,
    timeout: float = ICCMA_TIMEOUT,
    memory: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    attacks: str | Iterable[str] | None = None,
    names: str | None = None,
    progress: Callable[[int, int], object] | None = None,
    unsolved: Callable[[str, str, str, str], object] | None = None,
) -> dict[str, Score]:
    """Solve `tasks` on the frameworks in `paths`, and append one JSON line per job to `output`.

    Each job is a process with `timeout` seconds and `memory` MB, and `jobs` of them run at once,
    here or on the Dask cluster at the address `scheduler`. Jobs that `output` holds are skipped.
    `attacks` and `names` mean what they mean to `read`, and a doubtful file gives a warning.
    `progress` is told how many jobs are done, and how many there are. `unsolved` is told the file,
    task, status and cause of each job without an answer, skipped or not. Returns each task's score.
    """
    _check_options(timeout, memory, jobs, scheduler)
    selection = tuple(sorted({"=".join(pair) for pair in check_fields(attacks, names)}))
    tasks = list(dict.fromkeys(map(check_task, [tasks] if isinstance(tasks, str) else tasks)))
    files = find_frameworks([paths] if isinstance(paths, str | os.PathLike) else paths)
    if not (tasks and files):
        raise UsageError("a batch needs at least one task, and one file or folder")
    results = Path(output)
    endings: dict[str, list[tuple[str, float]]] = {task: [] for task in tasks}

    warned: set[str] = set()

    def job_of(file: str, task: str) -> Job:
        return Job(file, None, task, None, timeout, memory, selection, names)

    def note(file: str, task: str, ending: Ending) -> None:
        if ending.warning is not None and file not in warned:
            warned.add(file)
            warnings.warn(ending.warning, InputWarning, stacklevel=2)
        endings[task].append((ending.status, ending.seconds))
        if unsolved is not None and ending.status != "solved":
            unsolved(file, task, ending.status, ending.message or ending.status)
        report()

    def report() -> None:
        if progress is not None:
            progress(sum(map(len, endings.values())), len(files) * len(tasks))

    def record(row: Row) -> None:
        journal.append(row)
        ending = Ending(row["status"], row["seconds"], row["message"], row.get("warning"))
        note(row["file"], row["task"], ending)

    def runnable(missing: list[tuple[str, str]]) -> Iterator[Job]:
        # A file is hashed when its turn comes, which may be days from now.
        for file, task in missing:
            job, obstacle = identify(job_of(file, task))
            if obstacle is None:
                yield job
            else:
                record(job.row("error", message=obstacle))

    with ExitStack() as stack:
        if scheduler is not None:
            from semistable._tools.batch.cluster import connect

            cluster = stack.enter_context(connect(scheduler))
        journal = stack.enter_context(Journal(results, FIELDS))
        history = History(journal.rows(), results.parent)
        report()
        missing = []
        for file, task in product(files, tasks):
            if ending := history.ending(job_of(file, task)):
                note(file, task, ending)
            else:
                missing.append((file, task))
        if scheduler is not None:
            rows = cluster.run(runnable(missing), Listings(results), jobs)
        else:
            at_once = min(jobs or len(usable_cores()), len(missing))
            rows = run_locally(runnable(missing), Listings(results), at_once)
        for row in stack.enter_context(closing(rows)):
            record(row)
    return {task: score(endings[task], timeout) for task in tasks}


def _check_options(timeout: object, memory: object, jobs: object, scheduler: object) -> None:
    if not (isinstance(timeout, int | float) and 0 < timeout < float("inf")):
        raise UsageError(f"the timeout must be a positive number, not {excerpt(timeout)}")
    for name, value in (("memory", memory), ("jobs", jobs)):
        if value is not None and not (isinstance(value, int) and value > 0):
            raise UsageError(f"{name} must be a positive whole number, not {excerpt(value)}")
    if scheduler is not None and not (isinstance(scheduler, str) and scheduler.strip()):
        raise UsageError(f"the scheduler must be an address, not {excerpt(scheduler)}")
