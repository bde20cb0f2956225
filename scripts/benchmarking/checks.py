"""Has `semistable verify` judge every solver's witnesses, once all the clocks have stopped."""

import hashlib
import tempfile
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple, get_type_hints

from benchmarking.answers import witness_of
from benchmarking.runs import Job, Run
from benchmarking.weights import BEST
from semistable._tools.batch.files import content_hash
from semistable._tools.batch.journal import Journal
from semistable._tools.batch.pool import run_all
from semistable._tools.batch.runner import Runner, own_command

_REASON_BYTES = 1000


class Check(NamedTuple):
    finding: str  # right, wrong or unchecked.
    reason: str = ""
    gave_up_after: float = 0.0  # The time limit, if the check reached it.


def check_all(
    runs: Sequence[tuple[Job, Run]],
    timeout: float,
    cores: Sequence[int | None],
    out: Path,
    say: Callable[[str], None],
) -> dict[str, Check]:
    """The check of each run whose answer calls for a witness, by the run's key."""
    checks: dict[str, Check] = {}
    alike: dict[str, list[tuple[Job, Run]]] = {}
    for job, run in runs:
        if run.solved and _calls_for_witness(job, run):
            if claim := _claim(job, out / str(run.answer)):
                alike.setdefault(claim, []).append((job, run))
            else:
                checks[run.key] = Check("unchecked", "the answer has no witness")
    with Journal(out / "checks.jsonl", {"claim": str} | get_type_hints(Check)) as journal:
        known = {
            row["claim"]: Check(*map(row.__getitem__, Check._fields)) for row in journal.rows()
        }
        missing = [claim for claim in alike if not _stands(known.get(claim), timeout)]
        say(f"{len(missing)} of {len(alike)} different answers to check")
        work = partial(_verify, timeout=timeout, out=out)
        waiting = [(claim, *alike[claim][0]) for claim in missing]
        with closing(run_all(work, waiting, cores[: len(missing)])) as finished:
            for claim, check in finished:
                journal.append({"claim": claim} | check._asdict())
                known[claim] = check
    return checks | {run.key: known[claim] for claim, own in alike.items() for _, run in own}


def _calls_for_witness(job: Job, run: Run) -> bool:
    problem = job.task.partition("-")[0]
    if problem in ("DC", "DS") and job.instance.is_theory:
        return False
    without = {"SE": "NO", BEST: "NO", "DC": "NO", "DS": "YES", "EE": "0"}
    return problem in without and run.verdict != without[problem]


def _claim(job: Job, answer: Path) -> str | None:
    """The same text for answers that differ only in order and spacing; None without a witness."""
    if job.task.startswith("EE"):
        digest = content_hash(answer)
    else:
        with answer.open("rb") as file:
            if (members := witness_of(file)) is None:
                return None
        digest = hashlib.sha256(b" ".join(sorted(members))).hexdigest()
    return f"{job.instance.sha256} {job.task} {job.query} {digest}"


def _stands(check: Check | None, timeout: float) -> bool:
    """A charge is tried anew on every call, since the fault may have been the checker's."""
    return check is not None and (check.finding == "right" or check.gave_up_after >= timeout)


def _verify(
    runner: Runner, work: tuple[str, Job, Run], timeout: float, out: Path
) -> tuple[str, Check]:
    claim, job, run = work
    # The heaviest set must be an extension. Only another solver can show that one is heavier.
    call = job._replace(task=job.task.replace(BEST, "SE")).words
    command = [
        *own_command(),
        "verify",
        "--style",
        "2025",
        *call,
        str(out.resolve() / str(run.answer)),
    ]
    with tempfile.TemporaryFile(dir=out) as output:
        outcome = runner.run(command, output, timeout)
        finding, _, reason = output.readline(_REASON_BYTES).decode(errors="replace").partition(": ")
    if outcome.cut:
        return claim, Check("unchecked", f"no finding within {timeout:g} s", timeout)
    # The status alone would not do, since a crash of Python also gives 1.
    if (outcome.status, finding) in ((0, "right"), (1, "wrong")):
        return claim, Check(finding, reason.strip())
    return claim, Check("unchecked", f"verify failed: {outcome.failure}")
