"""What `semistable batch` costs over direct calls, what a second core gains, and its memory."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

import numpy as np

from benchmarking.families import grid
from benchmarking.suites import write_graph
from semistable._core.errors import SemistableError
from semistable._tools.batch.runner import own_command

_TASK = "SE-SST"

# The library call, so that the process can read its own peak without that of its jobs.
_BATCH = f"""
import sys
from semistable import batch
scores = batch(sys.argv[1], "{_TASK}", sys.argv[2], jobs=int(sys.argv[3]))
print(scores["{_TASK}"].solved, open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


def measure_batch(count: int) -> str:
    """Measure on `count` grids of 20 arguments, and on a tenth of them. Needs Linux."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "all")
        tenth = folder / "tenth"
        tenth.mkdir(parents=True)
        files = [(folder if seed % 10 else tenth) / f"{seed}.af" for seed in range(count)]
        for seed, file in enumerate(files):
            write_graph(grid(np.random.default_rng(seed), 4, 5, 4, 0.3), file)
        clocks = [_clocks()]
        for file in files:
            command = [*own_command(), "-p", _TASK, "-f", str(file)]
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        clocks.append(_clocks())
        for jobs in (1, 2):
            peak = _call_batch(folder, jobs, Path(scratch, f"{jobs}.jsonl"))
            clocks.append(_clocks())
        tenth_peak = _call_batch(tenth, 2, Path(scratch, "tenth.jsonl"))
    (direct, direct_cpu), (one, one_cpu), (two, _) = np.diff(clocks, axis=0) * 1000 / count
    return (
        f"{count:,} jobs of {_TASK}\n"
        f"direct calls    {direct:.1f} ms a job, {direct_cpu:.1f} ms of CPU\n"
        f"batch --jobs 1  {one - direct:+.1f} ms a job, {one_cpu - direct_cpu:+.1f} ms of CPU\n"
        f"batch --jobs 2  {one / two:.2f} times as fast\n"
        f"runner's peak   {peak:.1f} MB, and {tenth_peak:.1f} MB on a tenth of the jobs"
    )


def _clocks() -> tuple[float, float]:
    """Wall time, and the CPU time of all the processes that have ended below this one."""
    times = os.times()
    return perf_counter(), times.children_user + times.children_system


def _call_batch(folder: Path, jobs: int, results: Path) -> float:
    """Return the runner's peak in MB."""
    command = [sys.executable, "-P", "-c", _BATCH, str(folder), str(results), str(jobs)]
    solved, kilobytes = map(int, subprocess.check_output(command).split())
    if solved != len(list(folder.rglob("*.af"))):
        raise SemistableError(f"batch solved only {solved} of the jobs")
    return kilobytes / 1024
