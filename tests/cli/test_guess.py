"""--guess prints a bare verdict, whatever runs out. These tests also run on the binary."""

import gzip
import re
import resource

import pytest

from support import run
from support.files import text_of
from support.frameworks import hard


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guess")
    (folder / "easy").write_text("p af 3\n1 2\n2 1\n3 3\n")
    (folder / "hard").write_text(text_of("i23", *hard()))
    (folder / "huge").write_text("p af 50000000\n1 2\n")
    (folder / "range").write_text("arg(1..30000000).")
    blank = gzip.compress(b"\n" * 10_000_000, 1)
    (folder / "endless").write_bytes(gzip.compress(b"p af 1\n") + blank * 400)
    return folder


def outcome(folder, call, **options):
    """The answer, and whether it was a guess."""
    done = run(*call.split(), "--stats", cwd=folder, **options)
    assert (done.returncode, done.stdout in ("YES\n", "NO\n")) == (0, True), done.stderr
    (guessed,) = re.findall(r"^guessed +(yes|no)$", done.stderr, re.MULTILINE)
    return done.stdout.strip(), guessed == "yes"


@pytest.mark.parametrize(
    ("call", "verdict"),
    [
        ("-p DC-SST -a 1", "YES"),
        ("-p DC-CO -a 3", "NO"),
        ("-p DS-PR -a 1 --style 2023", "NO"),
        ("-p DS-ST -a 1", "YES"),
    ],
)
def test_an_exact_answer_has_no_witness(folder, call, verdict):
    assert outcome(folder, f"{call} -f easy --guess 60") == (verdict, False)


@pytest.mark.parametrize(
    "call",
    [
        "-p DC-SST -f hard --guess 0.3",
        "-p DS-STG -f hard --guess 0.3 --threads 2",
        "-p DC-SST -f hard --guess 0.2 --method paper",
        "-p DC-ID -f endless --guess 0.1",
        "-p DS-ST -f hard --guess 1e-9",
        "-p DS-ST -f hard --guess 600 --timeout 0.2",
    ],
)
def test_out_of_time(folder, call):
    assert outcome(folder, f"{call} -a 1")[1]


@pytest.mark.parametrize(
    ("file", "kind", "limit"),
    [
        ("huge", resource.RLIMIT_AS, 150 << 20),
        ("range", resource.RLIMIT_AS, 60 << 20),
        pytest.param("hard", resource.RLIMIT_CPU, 1, marks=pytest.mark.slow),
    ],
)
def test_out_of_what_the_system_grants(folder, file, kind, limit):
    def cap():
        resource.setrlimit(kind, (limit, resource.getrlimit(kind)[1]))

    assert outcome(folder, f"-p DC-SST -a 1 -f {file} --guess 600", preexec_fn=cap)[1]


def test_without_stats_a_guess_is_silent(folder):
    done = run("-p", "DC-SST", "-a", "1", "-f", folder / "hard", "--guess", "0.1")
    assert (done.returncode, done.stdout in ("YES\n", "NO\n"), done.stderr) == (0, True, "")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("-p SE-SST --guess 1", "--guess is for DC and DS, not SE-SST"),
        ("-p DC-SST -a 1 --guess 1 --proof p", "a guess has no proof"),
        ("-p DC-SST -a 1 --guess 0", "--guess takes a positive number of seconds"),
        ("-p DC-SST -a 4 --guess 60", "'4' is not an argument"),
        ("status --guess 1", "unexpected '--guess'"),
    ],
)
def test_refusals(folder, call, cause):
    done = run(*call.split(), "-f", "easy", cwd=folder)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
