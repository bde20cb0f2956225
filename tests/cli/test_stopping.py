"""Real processes that are stopped, starved or not listened to. These also run on the binary."""

import gzip
import os
import pty
import re
import resource
import select
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from itertools import cycle
from pathlib import Path

import pytest

from semistable import Solver, TimeLimitError, read
from support import COMMAND, run
from support.files import text_of
from support.frameworks import hard

# Only there to tell a stop from a hang, however loaded the machine is.
PATIENCE = 20
PAIRS = 60
# The ways in which a run can be busy for far longer than any test waits.
BUSY = {
    "reading": ("endless.gz",),
    "waiting for input": ("-",),
    "probing": ("hard.af",),
    "on threads": ("hard.af", "--threads", "2"),
    "in CaDiCaL": ("hard.af", "--method", "paper"),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopping")
    (folder / "hard.af").write_text(text_of("i23", *hard()))
    (folder / "many.af").write_text(
        text_of("i23", 2 * PAIRS, [(i, i ^ 1) for i in range(2 * PAIRS)])
    )
    blank = gzip.compress(b"\n" * 10_000_000)
    (folder / "endless.gz").write_bytes(gzip.compress(b"p af 1\n") + blank * 2000)
    return folder


@contextmanager
def started(folder, *words, **options):
    """Yield the process, and afterwards check that it left no other behind."""
    options = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | options
    with subprocess.Popen([COMMAND, *words], cwd=folder, process_group=0, **options) as process:
        try:
            yield process
            process.wait(PATIENCE)
            with pytest.raises(ProcessLookupError):
                os.killpg(process.pid, 0)
        finally:
            process.kill()


def ending(process):
    """Standard input stays open meanwhile."""
    return process.wait(PATIENCE), process.stdout.read(), process.stderr.read()


def wait_until_at_work(process):
    deadline = time.monotonic() + PATIENCE
    while len(list(Path(f"/proc/{process.pid}/task").iterdir())) < 2:  # The watchdog's thread.
        assert process.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.01)
    time.sleep(0.2)


def capped(kind, size):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (size, size))}


def assert_whole_but_unfinished(text, style):
    opening, extension = {
        "2017": (rb"\[", rb",?\[\d+(?:,\d+){%d}\]"),
        "2019": (rb"\[\n", rb"\[\d+(?:,\d+){%d}\]\n"),
        "2023": (rb"", rb"w \d+(?: \d+){%d}\n"),
    }[style]
    assert re.fullmatch(opening + b"(?:%s)++" % (extension % (PAIRS - 1)), text)


@pytest.mark.parametrize("where", BUSY)
def test_timeout(folder, where):
    with started(folder, "-p", "CE-SST", "--timeout", "0.3", "-f", *BUSY[where]) as process:
        assert ending(process) == (3, b"", b"semistable: no answer within 0.3 s\n")


@pytest.mark.parametrize(("where", "number"), [*zip(BUSY, cycle([signal.SIGINT, signal.SIGTERM]))])
def test_signal(folder, where, number):
    with started(folder, "-p", "EE-SST", "-f", *BUSY[where]) as process:
        wait_until_at_work(process)
        process.send_signal(number)
        assert ending(process) == (128 + number, b"", b"")


@pytest.mark.parametrize("method", ["default", "paper"])
def test_the_library_raises_at_its_timeout(folder, method):
    with pytest.raises(TimeLimitError):
        read(folder / "endless.gz", timeout=0.1)
    with Solver(read(folder / "hard.af"), method=method, timeout=0.05) as solver:
        for question in (solver.extension, solver.count, lambda: next(solver.extensions())):
            with pytest.raises(TimeLimitError, match=r"within 0\.05 s"):
                question()


def test_sigkill_leaves_nothing_running(folder):
    with started(folder, "-p", "SE-SST", "-f", "hard.af") as process:
        wait_until_at_work(process)
        process.kill()
        assert ending(process) == (-signal.SIGKILL, b"", b"")


def test_a_limit_that_is_not_reached():
    result = run("-p", "SE-SST", "-f", "-", "--timeout", "1e300", input="p af 1")
    assert (result.returncode, result.stdout, result.stderr) == (0, "w 1\n", "")


@pytest.mark.parametrize("style", ["2017", "2019", "2023"])
@pytest.mark.parametrize("reader", ["reads on", "has stopped"])
def test_a_stopped_enumeration_holds_whole_extensions_and_no_end(folder, style, reader):
    with started(folder, "-p", "EE-SST", "-f", "many.af", "--style", style) as process:
        text = process.stdout.read(100_000)
        process.terminate()
        if reader == "has stopped":
            process.wait(PATIENCE)
        text += process.stdout.read()
        assert ending(process) == (143, b"", b"")
    assert_whole_but_unfinished(text, style)


def test_a_closed_pipe_ends_quietly(folder):
    with started(folder, "-p", "EE-SST", "-f", "many.af") as process:
        assert_whole_but_unfinished(process.stdout.readline(), "2023")
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize("call", ["--problems", "-p SE-SST -f many.af", "-p EE-SST -f many.af"])
def test_a_full_disk(folder, call):
    with open("/dev/full", "w") as full, started(folder, *call.split(), stdout=full) as process:
        assert process.wait(PATIENCE) == 2
        assert process.stderr.read() == b"semistable: standard output: No space left on device\n"


def test_a_file_that_fills_up_keeps_no_half_extension(folder, tmp_path):
    call, cap = ("-p", "EE-SST", "-f", "many.af"), capped(resource.RLIMIT_FSIZE, 100_000)
    with (tmp_path / "out").open("w") as out, started(folder, *call, stdout=out, **cap) as process:
        assert process.wait(PATIENCE) == 2
        assert process.stderr.read() == b"semistable: standard output: File too large\n"
    assert_whole_but_unfinished((tmp_path / "out").read_bytes(), "2023")


@pytest.mark.parametrize("where", ["reading", "solving"])
def test_out_of_memory(tmp_path, where):
    size = {"reading": 50_000_000, "solving": 200_000}[where]
    attacks = [(i, (i * step + 1) % size) for i in range(200_000) for step in (1, 3, 7)]
    (tmp_path / "f").write_text(text_of("i23", size, attacks))
    cap = capped(resource.RLIMIT_AS, 150 << 20)
    with started(tmp_path, "-p", "SE-SST", "-f", "f", "--method", "paper", **cap) as process:
        assert ending(process) == (3, b"", b"semistable: out of memory\n")


@pytest.mark.parametrize("allocation", ["[0] * 2**30", "bytes(2**33)", "[0].extend(range(2**30))"])
def test_no_caller_sees_an_allocation_fail(allocation):
    """PySAT does not check its allocations, and would crash."""
    program = f"from semistable._cli.process import watch; watch(None); {allocation}"
    cap = capped(resource.RLIMIT_AS, 150 << 20)
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, **cap)
    assert (result.returncode, result.stderr) == (3, b"semistable: out of memory\n")


def read_from(terminal, until):
    text = b""
    with suppress(OSError):  # The other side has closed.
        while until not in text and select.select([terminal], [], [], PATIENCE)[0]:
            text += os.read(terminal, 4096)
    return text


def test_progress_shows_on_a_terminal_and_is_erased(folder):
    terminal, far_side = pty.openpty()
    with open(terminal), started(folder, "-p", "CE-SST", "-f", "-", stderr=far_side) as process:
        os.close(far_side)
        assert re.match(rb"\rreading: \d+ s\x1b\[K\r", read_from(terminal, b"[K\r"))
        assert process.communicate(b"p af 1", PATIENCE)[0] == b"1\n"
        assert read_from(terminal, b"never").endswith(b"\r\x1b[K")


def test_a_stop_erases_the_progress_line(folder):
    terminal, far_side = pty.openpty()
    with open(terminal), started(folder, "-p", "CE-SST", "-f", "-", stderr=far_side) as process:
        os.close(far_side)
        assert b"reading" in read_from(terminal, b"[K\r")
        process.send_signal(signal.SIGINT)
        assert read_from(terminal, b"never").endswith(b"\x1b[K")


def test_no_progress_shows_elsewhere(folder):
    with started(folder, "-p", "CE-SST", "-f", "-", "--timeout", "1.2") as process:
        assert ending(process) == (3, b"", b"semistable: no answer within 1.2 s\n")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_ignored_signal_stays_ignored(folder, number):
    def ignore():
        signal.signal(number, signal.SIG_IGN)

    with started(folder, "-p", "CE-SST", "-f", "-", preexec_fn=ignore) as process:
        wait_until_at_work(process)
        process.send_signal(number)
        time.sleep(0.2)
        assert process.communicate(b"p af 1\n", PATIENCE) == (b"1\n", b"")
