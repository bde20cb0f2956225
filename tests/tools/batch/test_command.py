import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from support import COMMAND, EXAMPLES, run
from tools.batch.processes import alive, descendants, eventually, linux_only, solvers
from tools.batch.sets import SMALL, read_rows, write_endless, write_framework, write_set

RESULTS = Path("results.jsonl")


def test_the_example_of_the_help_ends_with_a_table():
    Path("examples").symlink_to(EXAMPLES)
    done = run(*run("batch", "--help").stdout.splitlines()[-1].split()[1:])
    assert (done.returncode, done.stderr) == (0, "")
    header, *lines = map(str.split, done.stdout.splitlines())
    assert header == ["task", "solved", "timeout", "memory", "error", "PAR-2", "(s)"]
    for line, task in zip(lines, ["SE-SST", "CE-SST"], strict=True):
        times = [row["seconds"] for row in read_rows(RESULTS) if row["task"] == task]
        assert line[:5] == [task, str(len(times)), "0", "0", "0"]
        assert float(line[5]) == pytest.approx(sum(times) / len(times), abs=0.001)


def test_the_cause_of_each_failed_job_is_shown_even_if_it_is_skipped():
    write_framework(Path("set/good.af"), *SMALL)
    write_framework(Path("set/bad\033.af"), 1, [(0, 5)])
    Path("set/good.af.arg").unlink()
    call = "batch", "set", "-p", "SE-SST,DC-SST", "-o", RESULTS
    first, again = run(*call), run(*call)
    bad, no_query = first.stderr.splitlines()
    assert bad.startswith(r"semistable: set/bad\x1b.af:2: ")
    assert bad.endswith(" (DC-SST, SE-SST)")
    assert no_query == "semistable: set/good.af: no query: good.af.arg is missing (DC-SST)"
    assert (first.returncode, len(first.stdout.splitlines())) == (0, 3)
    assert (again.stdout, again.stderr) == (first.stdout, first.stderr)
    hurried = run(*call, "--timeout", "0.0001").stderr.splitlines()
    assert hurried[2:] == ["semistable: set/good.af: no answer within 0.0001 s (SE-SST)"]


def test_a_long_list_of_causes_is_cut():
    for number in range(25):
        Path(f"{number}.af").write_text("p af 1\n")
    lines = run("batch", ".", "-p", "DC-SST", "-o", RESULTS).stderr.splitlines()
    assert lines[20:] == ["semistable: and 5 more; see results.jsonl"]


def test_a_terminal_shows_a_bar():
    write_set(Path("set"), 2)
    screen, terminal = os.openpty()
    streams = {"capture_output": False, "stdout": subprocess.DEVNULL, "stderr": terminal}
    run("batch", "set", "-p", "SE-SST", "-o", RESULTS, **streams)
    shown = os.read(screen, 4096).decode()
    os.close(screen)
    os.close(terminal)
    assert f"[{'#' * 15}{'-' * 15}] 1/2 jobs" in shown
    assert shown.endswith("\r\033[K")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("-p SE-SST -o out", "give the files or folders"),
        ("a.af -p SE-SST", "-o is missing"),
        ("a.af -p SE-SST -o out --jobs 0", "--jobs takes a whole number from 1"),
        ("a.af -p SE-SST -o a.af", "a.af:1: not a row of results"),
        ("a.af -p SE-SST -o .", ".: not a regular file"),
        ("a.af -p SE-SST -o absent/out", "absent/out: No such file or directory"),
    ],
)
def test_a_wrong_call_gets_one_line(words, cause):
    write_framework(Path("a.af"), *SMALL)
    done = run("batch", *words.split())
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert done.stderr.startswith(f"semistable: {cause}")


def test_more_jobs_than_the_system_allows_get_one_line():
    write_set(Path("set"), 12)
    call = "batch", "set", "-p", "SE-SST", "-o", RESULTS, "--jobs", 12
    done = run(*call, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16)))
    assert done.stderr == "semistable: cannot run jobs: Too many open files\n"


@linux_only
@pytest.mark.parametrize(
    ("number", "status"),
    [
        (signal.SIGKILL, -9),
        (signal.SIGTERM, 143),
        pytest.param(signal.SIGINT, 130, marks=pytest.mark.slow),
    ],
)
def test_a_killed_run_loses_nothing_repeats_nothing_and_leaves_nothing(number, status):
    endless = "set/0-endless.af"
    files = [endless, *(f"set/{name}" for name in write_set(Path("set"), 5))]
    write_endless(Path(endless))
    call = ["batch", "set", "-p", "CE-SST", "-o", str(RESULTS), "--jobs", "2"]
    with subprocess.Popen([COMMAND, *call], stderr=subprocess.PIPE) as first:
        try:
            eventually(lambda: RESULTS.exists() and len(read_rows(RESULTS)) >= 2)
            eventually(lambda: any(endless in words for words in descendants(first.pid).values()))
            family = descendants(first.pid)
        finally:
            first.send_signal(number)
        assert (first.wait(), first.stderr.read()) == (status, b"")
    eventually(lambda: not any(map(alive, family)))
    kept = read_rows(RESULTS)
    write_framework(Path(endless), *SMALL)
    assert run(*call).returncode == 0
    rows = read_rows(RESULTS)
    assert rows[: len(kept)] == kept
    assert sorted(row["file"] for row in rows) == sorted(files)
    assert {row["status"] for row in rows} == {"solved"}


@linux_only
def test_a_crash_costs_one_row():
    write_endless(Path("a.af"))
    write_framework(Path("b.af"), *SMALL)
    call = [COMMAND, "batch", "a.af", "b.af", "-p", "CE-SST", "-o", RESULTS, "--jobs", "1"]
    with subprocess.Popen([*call, "--timeout", "60"], stdout=subprocess.DEVNULL) as process:
        os.kill(eventually(lambda: solvers(process.pid))[0], signal.SIGKILL)
    crashed, solved = read_rows(RESULTS)
    assert (crashed["status"], crashed["message"]) == ("error", "killed by signal 9 (Killed)")
    assert (process.returncode, solved["answer"]) == (0, "2")
