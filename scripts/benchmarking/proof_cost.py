"""What proofs cost: each answer is found, then proved, then checked."""

import statistics
import tempfile
from collections.abc import Sequence
from math import inf
from pathlib import Path
from typing import NamedTuple

from benchmarking.instances import Instance
from benchmarking.runs import our_seconds
from semistable._core.errors import printable
from semistable._tools.batch.pool import run_all
from semistable._tools.batch.runner import MEGABYTE, Runner

_STEP_SECONDS = 60.0
_START_SECONDS = 0.1


class _Cost(NamedTuple):
    """Seconds, or None for a step that failed or was never reached."""

    name: str
    task: str
    solving: float | None
    proving: float | None = None
    checking: float | None = None
    megabytes: float = 0


def measure_proofs(
    instances: list[Instance],
    tasks: list[str],
    timeout: float,
    cores: Sequence[int | None],
    out: Path,
) -> tuple[str, bool]:
    """Return a report, and whether every proof that was written passed its check in time."""

    def cost(runner: Runner, job: tuple[Instance, str]) -> _Cost:
        instance, task = job
        call = ["-p", task, "-f", str(instance.path)]
        call += ["-a", instance.query] if instance.query else []
        with tempfile.TemporaryDirectory(dir=out) as folder:
            proof, answer = Path(folder, "proof"), Path(folder, "answer")
            solving = our_seconds(runner, call, answer, timeout)
            call += ["--proof", str(proof)]
            proving = solving and our_seconds(runner, call, answer, _STEP_SECONDS)
            if proving is None:
                return _Cost(instance.name, task, solving)
            checking = our_seconds(
                runner, ["verify", *call, str(answer)], Path(folder, "report"), _STEP_SECONDS
            )
            size = proof.stat().st_size / MEGABYTE
            return _Cost(instance.name, task, solving, proving, checking, size)

    costs = sorted(run_all(cost, [(one, task) for one in instances for task in tasks], cores))
    lines = ["instance\ttask\tsolving\tproving\tchecking\tMB"]
    for own in costs:
        figures = ("-" if figure is None else f"{figure:.3f}" for figure in own[2:])
        lines.append("\t".join([printable(own.name), own.task, *figures]))
    lines += [_summary(task, [own for own in costs if own.task == task], timeout) for task in tasks]
    lines += [_summary("all tasks", costs, timeout)] * (len(tasks) > 1)
    return "\n".join(lines), all(own.checking or not own.proving for own in costs)


def _summary(task: str, costs: list[_Cost], timeout: float) -> str:
    checked = [(own.proving, own.checking) for own in costs if own.proving and own.checking]
    quick = sum(checking <= 3 * proving + _START_SECONDS for proving, checking in checked)
    par2 = [own.proving if own.proving and own.proving <= timeout else 2 * timeout for own in costs]
    sizes = [own.megabytes for own in costs if own.proving] or [0]
    return (
        f"{task}: {sum(own.solving is not None for own in costs)} solved, "
        f"{sum(own.proving is not None for own in costs)} proved, {len(checked)} checked, "
        f"{quick} of them within three times the proving; PAR-2 with proofs at {timeout:g} s is "
        f"{statistics.mean(par2):.2f}; "
        f"median {statistics.median(sizes):.3f} MB, most {max(sizes):.1f}{_ratios(costs)}"
    )


def _ratios(costs: list[_Cost]) -> str:
    """Say how much longer a run takes with a proof. One that found none in time counts as worst."""
    ratios = [((own.proving or inf) / own.solving, own) for own in costs if own.solving]
    if not ratios:
        return ""
    worst, where = max(ratios, key=lambda pair: pair[0])
    proving = max(own.proving or 0 for own in costs)
    checking = max(own.checking or 0 for own in costs)
    return (
        f"; proving takes {statistics.median(ratio for ratio, _ in ratios):.1f} times the solving "
        f"in the median, and {worst:.1f} at worst ({printable(where.name)}, {where.task}); "
        f"the slowest proof takes {proving:.1f} s and the slowest check {checking:.1f} s"
    )
