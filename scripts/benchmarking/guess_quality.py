"""How often --guess is right, on the questions that an exact run settles."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarking import solvers
from benchmarking.runs import Job, measure
from benchmarking.solvers import Solver
from semistable._core.errors import printable
from semistable._tools.batch.pool import run_all
from semistable._tools.batch.runner import Runner

HEURISTICS_TRACK = ["DC-CO", "DC-ST", "DC-SST", "DC-ID", "DS-PR", "DS-ST", "DS-SST"]
_HARD_SECONDS = 0.5


class _Question(NamedTuple):
    instance: str
    task: str
    seconds: float
    verdict: str | None  # None if the exact run has missed its limit.
    guesses: tuple[str | None, ...] = ()  # Ours, and then each peer's.


def measure_guesses(
    exact: list[Job], peers: list[Solver], seconds: float, cores: Sequence[int | None], out: Path
) -> str:
    """A report. Peers are stopped after those `seconds`, and no answer is a wrong one."""
    guesser = solvers.ours("guess", ["--guess", str(seconds)])

    def ask(runner: Runner, job: Job) -> _Question:
        run = measure(runner, job, out)
        jobs = [job._replace(solver=guesser)]
        jobs += [job._replace(solver=peer, timeout=seconds) for peer in peers]
        guesses = [measure(runner, one, out).verdict for one in jobs] if run.solved else []
        return _Question(run.instance, run.task, run.seconds, run.verdict, tuple(guesses))

    questions = sorted(run_all(ask, exact, cores), key=lambda one: one[:2])
    names = [solvers.OURS, *(printable(peer.name) for peer in peers)]
    lines = ["\t".join(["instance", "task", "seconds", "verdict", *names])]
    for one in questions:
        verdicts = (verdict or "-" for verdict in (one.verdict, *one.guesses))
        lines.append(
            "\t".join([printable(one.instance), one.task, f"{one.seconds:.2f}", *verdicts])
        )
    for task in dict.fromkeys(job.task for job in exact):
        lines.append(_summary(task, [one for one in questions if one.task == task], names))
    return "\n".join(lines)


def _summary(task: str, questions: list[_Question], names: list[str]) -> str:
    settled = [one for one in questions if one.verdict is not None]
    hard = [one for one in settled if one.seconds >= _HARD_SECONDS]

    def right(among: list[_Question]) -> str:
        counts = (sum(one.guesses[i] == one.verdict for one in among) for i in range(len(names)))
        return ", ".join(f"{name} {count}" for name, count in zip(names, counts, strict=True))

    return (
        f"{task}: {len(settled)} of {len(questions)} settled, right: {right(settled)}; "
        f"{len(hard)} took {_HARD_SECONDS:g} s or more, right: {right(hard)}"
    )
