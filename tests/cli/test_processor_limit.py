"""SIGXCPU, as from `ulimit -St`: status 3, one line, and nothing left."""

import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support import COMMAND, run
from support.files import text_of
from support.frameworks import hard

LINE = "semistable: no answer within the limit of processor time\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "set").mkdir()
    (tmp_path / "set" / "hard.af").write_text(text_of("i23", *hard()))
    (tmp_path / "answer").write_text("w\n")
    return tmp_path


def processor_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def stopped(folder, call, is_at_work):
    """How it ends on the signal. It must leave no process."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [COMMAND, *call.split()], cwd=folder, process_group=0, **pipes
    ) as process:
        try:
            deadline = time.monotonic() + 60
            while not is_at_work(process):
                assert process.poll() is None
                assert time.monotonic() < deadline
                time.sleep(0.002)
            process.send_signal(signal.SIGXCPU)
            output, errors = process.communicate(timeout=60)
            with pytest.raises(ProcessLookupError):
                os.killpg(process.pid, 0)
        finally:
            process.kill()
    return process.returncode, output, errors


@pytest.mark.parametrize(
    "call",
    ["-p SE-SST --proof p", "draw -o out.dot -a 1 --depth 0", "verify -p SE-SST answer", "best"],
)
def test_while_it_searches(folder, call):
    ending = stopped(folder, f"{call} -f set/hard.af", lambda own: processor_seconds(own) > 0.35)
    assert ending == (3, "", LINE)
    assert sorted(os.listdir(folder)) == ["answer", "set"]


def test_while_export_writes(folder):
    call = "export -f set/hard.af -o out.lp"
    assert stopped(folder, call, lambda _: len(os.listdir(folder)) > 2) == (3, "", LINE)
    assert sorted(os.listdir(folder)) == ["answer", "set"]


def test_while_batch_waits(folder):
    def has_a_job(process):
        tasks = Path(f"/proc/{process.pid}/task").iterdir()
        return any((task / "children").read_text() for task in tasks)

    status, _, errors = stopped(folder, "batch -p SE-SST -o results.jsonl set", has_a_job)
    assert (status, errors) == (3, LINE)
    assert not list(folder.rglob(".*"))


def test_a_real_limit(folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (1, 60))

    done = run("-p", "SE-SST", "-f", "set/hard.af", cwd=folder, preexec_fn=cap)
    assert (done.returncode, done.stdout, done.stderr) == (3, "", LINE)
