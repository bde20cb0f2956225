"""Whatever goes through the platform layer, tried by means that every system has."""

import json
import subprocess
import sys
import time

import pytest

from semistable import InputError, OutputError, Solver, _native, batch, read, verify
from semistable._core import platform
from semistable._tools.batch.journal import Journal
from support import COMMAND, EXAMPLES, run
from support.files import text_of
from support.frameworks import hard

DEBATE = EXAMPLES / "debate.apx"
# Only there to tell a stop from a hang, even in an emulator.
PATIENCE = 120
PIPES = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)


@pytest.fixture(scope="module")
def hard_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("é 論") / "hard.af"
    path.write_bytes(text_of("i23", *hard()).encode())
    return path


def python(program, **options):
    return subprocess.Popen([sys.executable, "-c", program], **PIPES, **options)


def test_every_public_name_loads():
    names = {}
    exec("from semistable import *", names)
    assert names["batch"] is batch


def test_bytes_pass_through_the_standard_streams_unchanged():
    """In its text mode, Windows would end the input at Ctrl-Z and add a return to each line."""
    call, text = ("-p", "SE-ST", "-f", "-"), "arg(é).\r\narg(c).\r\n".encode()
    assert run(*call, input=text, encoding=None).stdout == "[é,c]\n".encode()
    assert run(*call, input=text + b"\x1a and more", encoding=None).returncode == 2
    result = run("-p", "SE-ST", "-f", "é", encoding=None)
    assert result.stderr == "semistable: é: no such file\n".encode()


def test_the_time_limit_ends_a_search_that_holds_the_interpreter(hard_file):
    result = run("-p", "SE-SST", "-f", hard_file, "--method", "paper", "--timeout", "0.3")
    assert (result.returncode, result.stderr) == (3, "semistable: no answer within 0.3 s\n")


def test_processor_time_ends_a_search_with_a_guess(hard_file):
    result = run("-p", "DS-SST", "-f", hard_file, "-a", "1", "--guess", "0.2", "--stats")
    assert (result.returncode, result.stdout in ("YES\n", "NO\n")) == (0, True)
    assert result.stderr.split() == ["guessed", "yes"]


def test_the_library_gives_up_on_a_silent_pipe():
    with python("from semistable import read; read('-', timeout=0.2)") as process:
        assert process.wait(PATIENCE) == 1
        assert b"TimeLimitError" in process.stderr.read()


def test_a_slow_pipe_is_read_to_its_end():
    with subprocess.Popen([COMMAND, "-p", "CE-ST", "-f", "-"], **PIPES) as process:
        process.stdin.write(b"p af 2\n" + b"1 2\n" * 100_000)
        process.stdin.flush()
        time.sleep(0.1)
        assert process.communicate(b"2 1\n", PATIENCE) == (b"2\n", b"")


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "f").write_text(text_of("i23", 120, [(i, i ^ 1) for i in range(120)]))
    with subprocess.Popen([COMMAND, "-p", "EE-ST", "-f", tmp_path / "f"], **PIPES) as process:
        assert process.stdout.readline().startswith(b"w ")
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


def test_a_proof_with_lemmas_is_written_and_checked(tmp_path):
    """The SAT solver writes them itself, through the C library."""
    (tmp_path / "f").write_text("p af 6\n1 2\n2 1\n2 3\n3 3\n4 5\n5 4\n5 6\n6 6\n1 4\n")
    framework, proof = read(tmp_path / "f"), tmp_path / "é.proof"
    for _ in ("new", "replaced"):
        solver = Solver(framework)
        assert not solver.credulous("1", proof=proof)
        assert solver._monitor.counts["SAT calls"] > 0
    assert b"\r" not in proof.read_bytes()
    assert verify(framework, "DC-SST", "NO\n", argument="1", proof=proof)


def test_a_shared_library_is_loaded_and_searched():
    with pytest.raises(InputError, match="it lacks ipasir_signature"):
        Solver(read(DEBATE), sat_library=_native.__file__)


def test_batch_solves_lists_and_ends_its_jobs(hard_file, tmp_path):
    results = tmp_path / "rows.jsonl"
    batch(DEBATE, ["CE-SST", "EE-SST"], results, timeout=PATIENCE, jobs=1)
    batch(hard_file, "CE-SST", results, timeout=0.3)
    assert b"\r" not in results.read_bytes()
    count, listing, miss = map(json.loads, results.read_bytes().splitlines())
    assert (count["answer"], miss["status"]) == ("2", "timeout")
    assert (tmp_path / listing["answer_file"]).read_bytes().count(b"forecast") == 2


def test_a_limit_on_memory_holds_or_is_refused(tmp_path):
    result = run("batch", DEBATE, "-p", "CE-SST", "-o", tmp_path / "rows", "--memory", "1")
    if platform.HAS_PROCESS_GROUPS:
        assert (result.returncode, "needs more than 1 MB" in result.stderr) == (0, True)
    else:
        cause = "this system cannot limit a job's memory: leave that limit out"
        assert (result.returncode, result.stderr) == (2, f"semistable: {cause}\n")


def test_no_job_outlives_a_killed_runner(tmp_path):
    """The job holds a lock for as long as it lives."""
    job = (
        "import time; from semistable._core.platform import try_lock;"
        "file = open('lock', 'ab', 0); try_lock(file); file.write(b'held'); time.sleep(600)"
    )
    host = (
        "import sys; from semistable._tools.batch.runner import Runner;"
        f"Runner().run([sys.executable, '-c', {job!r}], open('output', 'wb'), 600)"
    )
    deadline = time.monotonic() + PATIENCE
    with open(tmp_path / "lock", "a+b", buffering=0) as lock, python(host, cwd=tmp_path) as process:
        while not (tmp_path / "lock").read_bytes() and time.monotonic() < deadline:
            time.sleep(0.02)
        was_held = not platform.try_lock(lock)
        process.kill()
        assert was_held
        while not platform.try_lock(lock):
            assert time.monotonic() < deadline
            time.sleep(0.02)


def test_only_one_run_writes_to_the_results_and_anyone_may_read_them(tmp_path):
    path = tmp_path / "rows"
    with Journal(path, {}) as journal:
        journal.append({})
        with pytest.raises(OutputError, match="another run is writing to it"):
            Journal(path, {})
        assert path.read_bytes() == b'{"format": 1}\n'
    with path.open("ab") as file:
        file.write(b'{"form')
    with Journal(path, {}) as journal:
        assert list(journal.rows()) == [{"format": 1}]
    assert path.read_bytes() == b'{"format": 1}\n'
