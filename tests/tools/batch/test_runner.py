import os
import signal
import subprocess
import sys
import tempfile

import pytest

from semistable._tools.batch.runner import MEGABYTE, Runner
from tools.batch.processes import alive, descendants, eventually, linux_only

pytestmark = linux_only


@pytest.fixture(scope="module")
def runner():
    with Runner() as runner:
        yield runner


def run(runner, *command, timeout=60, **options):
    with tempfile.TemporaryFile() as output:
        return runner.run(command, output, timeout, **options), output.read().decode()


def allocating(megabytes, then="pass"):
    return sys.executable, "-S", "-c", f"import time; x = b'x' * ({megabytes} << 20); {then}"


def test_words_and_environment_reach_the_job_unchanged(runner):
    words = ["$HOME", "a  b", "*", "`id`", "", "é\n"]
    assert run(runner, "printf", "%s|", *words)[1] == "".join(f"{word}|" for word in words)
    assert run(runner, "printenv", "WORD", environment={"WORD": "set"})[1] == "set\n"
    assert run(runner, "printenv", "WORD")[1] == ""


def test_a_job_has_only_the_three_standard_streams(runner):
    assert run(runner, "sh", "-c", "ls /proc/$$/fd; cat")[1].split() == ["0", "1", "2"]


@pytest.mark.parametrize(
    ("script", "status", "failure"),
    [
        ("echo first >&2; echo last >&2; exit 7", 7, "last"),
        ("exit 1", 1, "exit status 1"),
        ("kill -SEGV $$", -11, "killed by signal 11 (Segmentation fault)"),
    ],
)
def test_a_failure_is_described(runner, script, status, failure):
    outcome, _ = run(runner, "sh", "-c", script)
    assert (outcome.cut, outcome.status, outcome.failure) == (None, status, failure)


def test_a_missing_program_is_a_failure(runner):
    outcome, _ = run(runner, "./no-such-solver")
    assert outcome.status == 127
    assert "no-such-solver" in outcome.failure


def test_peak_memory_is_the_jobs_own(runner):
    # Any Python, be it this one or the supervisor, has more than 5 MB.
    assert 0 < run(runner, "true")[0].peak_bytes < 5 * MEGABYTE
    assert 80 * MEGABYTE < run(runner, *allocating(80))[0].peak_bytes < 100 * MEGABYTE


@pytest.mark.parametrize("then", ["pass", "time.sleep(600)"])
def test_the_memory_limit_holds(runner, then):
    assert run(runner, *allocating(80, then), memory=40 * MEGABYTE)[0].cut == "memory"


def test_the_time_limit_ends_a_job_and_its_children(runner):
    script = "trap '' TERM; sleep 600 & echo $$ $!; wait"
    outcome, processes = run(runner, "sh", "-c", script, timeout=0.5)
    assert outcome.cut == "timeout"
    assert outcome.seconds >= 0.5
    assert [alive(int(process)) for process in processes.split()] == [False, False]


def test_what_a_finished_job_left_running_is_ended(runner):
    outcome, child = run(runner, "sh", "-c", "sleep 600 & echo $!")
    assert outcome.cut is None
    assert not alive(int(child))


def test_a_stop_ends_only_its_own_job(runner):
    assert run(runner, "sleep", "600", stop=lambda: True)[0].cut == "stopped"
    assert run(runner, "sleep", "0.05")[0].cut is None


def test_a_job_is_pinned_to_the_runners_core():
    core = max(os.sched_getaffinity(0))
    with Runner(core) as runner:
        _, text = run(runner, "grep", "Cpus_allowed_list", "/proc/self/status")
    assert text.split()[1] == str(core)


def test_a_job_is_repeated_if_its_supervisor_is_killed(tmp_path):
    mark = tmp_path / "mark"
    script = 'test -e "$0" && exec echo again; echo torn output; echo $$ >"$0"; exec sleep 600'
    with Runner() as runner:
        supervisor = runner._launcher._supervisor

        def kill_supervisor():
            if mark.exists() and mark.read_text():
                supervisor.kill()
            return False

        outcome, text = run(runner, "sh", "-c", script, str(mark), stop=kill_supervisor)
    assert (outcome.status, text) == (0, "again\n")
    eventually(lambda: not alive(int(mark.read_text())))


def test_sigkill_of_the_runner_leaves_no_process():
    program = (
        "import sys; from semistable._tools.batch.runner import Runner;"
        "Runner().run(['sh', '-c', 'sleep 600 & sleep 600'], open('/dev/null', 'wb'), 600)"
    )
    with subprocess.Popen([sys.executable, "-c", program]) as host:
        try:
            eventually(lambda: [*descendants(host.pid).values()].count(["sleep", "600"]) == 2)
            family = descendants(host.pid)
        finally:
            host.send_signal(signal.SIGKILL)
    eventually(lambda: not any(map(alive, family)))
