"""The archive of scripts/build-entry, used as the organisers would."""

import os
import runpy
import shutil
import subprocess
import sys

import pytest

from semistable import __version__
from support import ROOT
from support.sat_libraries import link_cadical

pytestmark = pytest.mark.packaging
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is missing")

AUTHOR = "The semistable developers", r"[Ünï] & R_1 \input{x} 100% ~^#$"
write_description = runpy.run_path(ROOT / "build" / "description.py")["write_description"]

# The one semi-stable extension is {2}, and the one stable extension of the theory is {1}.
FRAMEWORK = "p af 3\n1 2\n2 1\n2 3\n3 3\n"
THEORY = "p aba 4\na 1\na 2\nc 1 3\nc 2 4\nr 4 1\n"
CALLS = {
    "main": ("semistable", "-p DC-SST -f framework.af -a 2", "YES\nw 2\n"),
    "no-limits": ("semistable-no-limits", "-p DS-SST -f framework.af -a 1", "NO\nw 2\n"),
    "heuristics": ("semistable-heuristics", "-p DC-SST -f framework.af -a 2", "YES\n"),
    "assumption-based": ("semistable", "-p SE-ST -f theory.aba", "w 1\n"),
}
DYNAMIC = """
from semistable.ipafair import AFSolver
solver = AFSolver("ST", "framework.af")
before = solver.solve_cred([1])
solver.del_argument(3)
print(before, solver.solve_cred([1]), solver.extract_witness())
"""


@pytest.fixture(scope="module")
def entry(conda, tmp_path_factory):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is missing")
    command = [ROOT / "scripts" / "build-entry", "--author", *AUTHOR]
    archive = subprocess.check_output(command, text=True).strip()
    elsewhere = tmp_path_factory.mktemp("organisers")
    subprocess.run(["tar", "-xzf", archive, "-C", elsewhere], check=True)
    (folder,) = elsewhere.iterdir()
    (folder / "framework.af").write_text(FRAMEWORK)
    (folder / "theory.aba").write_text(THEORY)
    return folder


@pytest.fixture(scope="module")
def built(entry):
    """The script gives pip no index. Where the system allows it, there is no network either."""
    offline = ["unshare", "--map-root-user", "--net"]
    if not shutil.which("unshare") or subprocess.run([*offline, "true"], check=False).returncode:
        offline = []
    environment = {"PATH": os.environ["PATH"], "PYTHON": sys._base_executable}
    subprocess.run([*offline, entry / "build.sh"], cwd="/", env=environment, check=True)
    return entry / "built" / "bin"


@pytest.fixture(params=["handed in", "built there"])
def programs(request, entry):
    return entry / "binary" if request.param == "handed in" else request.getfixturevalue("built")


@pytest.mark.slow
@pytest.mark.parametrize("track", CALLS)
def test_it_answers_a_call_of_the_track(entry, programs, track):
    program, words, answer = CALLS[track]
    command = [programs / program, *words.split()]
    assert subprocess.check_output(command, cwd=entry, env={}, text=True) == answer


@pytest.mark.slow
def test_it_answers_the_dynamic_track(entry, built):
    answer = subprocess.check_output([built / "python", "-c", DYNAMIC], cwd=entry, env={})
    assert answer == b"False True [1]\n"


@pytest.mark.slow
def test_it_takes_the_organisers_sat_solver(entry, programs, tmp_path):
    words = "-p", "SE-SST", "-f", "framework.af", "--method", "paper", "--stats"
    options = {"env": {"IPASIR_LIBRARY": link_cadical(tmp_path)}, "capture_output": True}
    done = subprocess.run([programs / "semistable", *words], cwd=entry, check=True, **options)
    assert done.stdout == b"w 2\n"
    assert b"SAT calls" in done.stderr
    assert b"cadical-" in done.stderr


@pytest.mark.slow
def test_it_holds_the_documents_and_no_sat_solver_but_cadical(entry):
    readme = (entry / "README.md").read_text("utf-8")
    assert f"# semistable {__version__}\n" in readme
    assert f"- {AUTHOR[0]}, " in readme
    assert {path.suffix for path in (entry / "description").iterdir()} == {".pdf", ".tex"}
    assert (entry / "source" / "docs" / "building.md").exists()
    solvers = entry / "dependencies" / "python-sat" / "solvers"
    names = {path.name.partition(".")[0].rstrip("0123456789") for path in solvers.rglob("*.*")}
    assert names == {"cadical", "prepare", "pysolvers"}


@needs_latex
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is missing")
def test_the_description_has_two_pages_and_the_authors_as_given(tmp_path):
    write_description(tmp_path, "1.2", [AUTHOR, AUTHOR[::-1]])
    text = subprocess.check_output(["pdftotext", tmp_path / "description.pdf", "-"]).decode()
    assert text.count("\f") == 2
    assert ", ".join(AUTHOR) in text
    assert ", ".join(AUTHOR[::-1]) in text
    assert "semistable 1.2" in text
    assert "[?]" not in text


@needs_latex
@pytest.mark.parametrize(
    ("authors", "cause"),
    [([("論", "x")], r"pdflatex failed: .*U\+8AD6"), ([AUTHOR] * 50, "past 2 pages")],
)
def test_authors_that_cannot_be_set_get_one_line(tmp_path, authors, cause):
    with pytest.raises(SystemExit, match=f"^semistable: .*{cause}.*$"):
        write_description(tmp_path, "1.2", authors)


@pytest.mark.parametrize("words", [[], ["--author", "a name"], ["--author", "a name", " "]])
def test_the_authors_must_be_given(words):
    command = [ROOT / "scripts" / "build-entry", *words]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.endswith("give --author NAME AFFILIATION for each author\n")
