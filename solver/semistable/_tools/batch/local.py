"""Runs jobs on this machine."""

import tempfile
from collections.abc import Generator, Iterable

from semistable._core.errors import SemistableError
from semistable._tools.batch.jobs import Job, Listings, Row, solve
from semistable._tools.batch.pool import run_all
from semistable._tools.batch.runner import Runner


def run_locally(
    jobs: Iterable[Job], listings: Listings, at_once: int
) -> Generator[Row, None, None]:
    def work(runner: Runner, job: Job) -> Row:
        with listings.draft(job) if job.is_listing else tempfile.TemporaryFile() as output:
            row = solve(runner, job, job.file, output)
            is_kept = job.is_listing and row["status"] == "solved"
            return listings.keep(job, row, output) if is_kept else row

    try:
        yield from run_all(work, jobs, [None] * at_once)
    except OSError as error:  # Out of processes, descriptors or temporary space.
        raise SemistableError(f"cannot run jobs: {error.strerror}") from None
