"""What statuses and reasons cost, beside the verdict on one argument."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarking.instances import Instance
from benchmarking.runs import our_seconds
from semistable._core.errors import printable
from semistable._tools.batch.pool import run_all
from semistable._tools.batch.runner import Runner

_HEADINGS = "instance", "semantics", "DS", "status", "status --lacking", "explain --no-minimal"


def measure_questions(
    instances: list[Instance],
    codes: list[str],
    timeout: float,
    cores: Sequence[int | None],
    out: Path,
) -> str:
    """Return a table of seconds, with a row for each instance under each semantics."""

    def row(runner: Runner, job: tuple[Instance, str]) -> list[str]:
        instance, code = job
        calls = (
            ["-p", f"DS-{code}", "-a", instance.query],
            ["status", "--semantics", code],
            ["status", "--semantics", code, "--lacking", instance.query],
            ["explain", "--semantics", code, "--no-minimal", "-a", instance.query],
        )
        with tempfile.TemporaryDirectory(dir=out) as folder:
            file, answer = ["-f", str(instance.path)], Path(folder, "answer")
            times = [our_seconds(runner, [*call, *file], answer, timeout) for call in calls]
        figures = ("-" if seconds is None else f"{seconds:.3f}" for seconds in times)
        return [printable(instance.name), code, *figures]

    rows = sorted(run_all(row, [(one, code) for one in instances for code in codes], cores))
    return "\n".join("\t".join(cells) for cells in (_HEADINGS, *rows))
