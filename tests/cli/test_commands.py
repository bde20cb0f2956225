"""What status, verify, best, draw and export have in common."""

import os
import pty
import select
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import COMMAND, EXAMPLES, INPUTS, run

DEBATE = EXAMPLES / "debate.apx"
CALLS = {
    "status": ["status"],
    "verify": ["verify", "-p", "CE-SST", "answer.txt"],
    "best": ["best"],
    "draw": ["draw", "-o", "out.dot"],
    "export": ["export", "-o", "out.lp"],
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "answer.txt").write_text("2\n")


def assert_refused(done, cause, status=2):
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (status, "", 1)
    assert cause in done.stderr
    assert os.listdir() == ["answer.txt"]


@pytest.mark.parametrize("command", CALLS)
def test_a_bad_file_gets_the_same_line_as_in_an_iccma_call(command):
    file = INPUTS / "bad" / "undeclared.apx"
    assert_refused(run(*CALLS[command], "-f", file), run("-p", "SE-SST", "-f", file).stderr)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("status --method best", "--method takes one of default, paper"),
        ("status -fo tgf", "the content is apx"),
        ("verify -p SE-SST", "give one file with the answer"),
        ("verify -p SE-SST answer.txt answer.txt", "give one file with the answer"),
        ("verify -p SE-SST absent.txt", "absent.txt: no such file"),
        ("verify -p DC-SST answer.txt", "-a is missing"),
        ("verify -p DC-SST -a train answer.txt", "'train' is not an argument"),
        ("draw", "-o is missing"),
        ("draw -o out.pdf", "must end in one of .svg, .png, .dot: 'out.pdf'"),
        ("draw -o out.dot --depth 2", "-a is missing"),
        ("draw -o out.dot -a bus --depth -1", "--depth takes a whole number"),
        ("draw -o absent/out.dot", "absent/out.dot: cannot be written"),
        ("export -o out", "must end in one of .lp, .opb"),
    ],
)
def test_wrong_calls(words, cause):
    assert_refused(run(*words.split(), "-f", DEBATE), cause)


def test_standard_input_serves_only_once():
    assert_refused(run("verify", "-p", "SE-SST", "-f", "-", "-", input=""), "not both")


@pytest.mark.parametrize("command", ["status", "verify", "best", "draw"])
def test_the_time_limit(command):
    silent, kept_open = os.pipe()
    with open(silent), open(kept_open, "w"):
        done = run(*CALLS[command], "-f", "-", "--timeout", "0.2", stdin=silent)
    assert_refused(done, "no answer within 0.2 s", status=3)


def test_a_terminal_sees_progress_and_ctrl_c_ends_the_work():
    # Side by side, since each waits a second before it shows anything.
    with ThreadPoolExecutor(len(CALLS)) as pool:
        assert list(pool.map(status_after_ctrl_c, CALLS)) == [130] * len(CALLS)
    assert os.listdir() == ["answer.txt"]


def status_after_ctrl_c(command):
    screen, terminal = pty.openpty()
    words = [COMMAND, *CALLS[command], "-f", "-"]
    with (
        open(screen, "rb", buffering=0) as shown,
        open(terminal, "wb"),
        subprocess.Popen(words, stdin=subprocess.PIPE, stderr=terminal) as process,
    ):
        assert select.select([shown], [], [], 60)[0]
        assert b"reading: " in shown.read(1000)
        process.send_signal(signal.SIGINT)
        return process.wait(60)
