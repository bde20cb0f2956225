"""The command line, `verify`, `export` and `batch` on theories, and what refuses them."""

import json
import random
import threading

import pytest

import semistable
from benchmarking import theories as families
from semistable import InterruptError, Solver, TimeLimitError, UsageError, verify
from support import EXAMPLES, INPUTS, run
from support.theories import CODES, all_extensions, random_theories, subsets

COMMUTE = EXAMPLES / "commute.aba"
TRIP = INPUTS / "theories" / "trip.aba"


@pytest.mark.parametrize(
    ("call", "output"),
    [
        ("-p SE-SST", "w 1 4\n"),
        ("-p SE-ST", "w 1 4\n"),
        ("-p EE-CO --holding 7 --style 2017", "[[1,4]]\n"),
        ("-p DC-CO -a 6", "YES\n"),
        ("-p DC-CO -a 7 --witness", "YES\nw 1 4\n"),
        ("-p DS-CO -a 6 --witness", "NO\nw 4\n"),
        ("-p DC-PR -a 10", "NO\n"),
        ("best --lacking 6 --semantics PR", "w 2 4\n"),
    ],
)
def test_answers(call, output):
    done = run(*call.split(), "-f", TRIP)
    assert (done.stdout, done.stderr, done.returncode) == (output, "", 0)


def test_a_query_that_stands_nowhere_is_underivable():
    done = run("-p", "DC-CO", "-f", COMMUTE, "-a", "snow")
    assert (done.stdout, done.returncode) == ("NO\n", 0)
    assert "'snow' stands nowhere" in done.stderr
    assert run("-p", "DS-ST", "-f", "-", "-a", "snow", input="{a}\nnot a = a").stdout == "YES\n"
    assert verify(semistable.read(COMMUTE), "DS-PR", "NO", "snow")
    assert not verify(semistable.read(COMMUTE), "DC-CO", "YES", "snow")
    assert "'11' is not an atom" in run("-p", "DC-CO", "-f", TRIP, "-a", 11).stderr


def test_status_lists_every_atom():
    rows = dict(map(str.split, run("status", "-f", COMMUTE).stdout.splitlines()))
    assert (rows["atom"], rows["dry"], rows["jam"]) == ("status", "skeptical", "credulous")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("-p DC-CO -a dry --guess 5", "no guesses yet"),
        ("-p SE-SST --method paper", "for abstract frameworks"),
        ("-p SE-NA", "no naive semantics yet"),
        ("draw -o out.dot", "no pictures yet"),
        ("explain -a dry -o out.dot", "no pictures yet"),
        ("export -o out.lp", "is written as .aba"),
    ],
)
def test_what_takes_no_theory_says_so(call, cause, tmp_path):
    done = run(*call.split(), "-f", COMMUTE, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_theory_takes_no_changes():
    solver = Solver(semistable.read(COMMUTE))
    with pytest.raises(UsageError, match="no changes yet"):
        solver.add_attack("walk", "dry")
    assert solver.count() == 2


def test_export_reads_back(tmp_path):
    theory = semistable.read(COMMUTE)
    semistable.export(theory, tmp_path / "out.aba")
    assert semistable.read(tmp_path / "out.aba")._theory == theory._theory
    assert "# 1 walk\n" in (tmp_path / "out.aba").read_text()
    with pytest.raises(UsageError, match="abstract"):
        semistable.export(semistable.Framework("a"), tmp_path / "graph.aba")


def test_batch_takes_a_folder_of_theories(tmp_path):
    (tmp_path / "trip.aba").write_text(TRIP.read_text())
    (tmp_path / "trip.aba.arg").write_text("6\n")
    out = tmp_path / "results.jsonl"
    assert run("batch", "-p", "DC-CO", "-o", out, tmp_path).returncode == 0
    assert json.loads(out.read_text().splitlines()[-1])["answer"] == "YES"


@pytest.mark.parametrize("count", [3, pytest.param(60, marks=pytest.mark.slow)])
def test_verify_accepts_just_the_right_answers(count):
    rng = random.Random(count)
    for theory in random_theories(count, start=70):
        framework, candidates = theory.framework(), subsets(theory.assumptions)
        for code in CODES:
            expected = all_extensions(theory)[code]
            assert bool(verify(framework, f"SE-{code}", None)) == (not expected)
            assert verify(framework, f"EE-{code}", expected)
            assert verify(framework, f"CE-{code}", len(expected))
            assert not verify(framework, f"CE-{code}", len(expected) + 1)
            for members in [*list(expected)[:3], *rng.choices(candidates, k=4)]:
                assert bool(verify(framework, f"SE-{code}", members)) == (members in expected)
                assert not verify(framework, f"EE-{code}", expected ^ {members})
                atom = rng.randrange(theory.size)
                fits = members in expected and atom in theory.derived(members)
                answer = f"YES\nw {' '.join(map(str, members))}"
                assert bool(verify(framework, f"DC-{code}", answer, atom)) == fits
                skeptical = all(atom in theory.derived(one) for one in expected)
                assert bool(verify(framework, f"DS-{code}", "YES", atom)) == skeptical


def test_verify_names_the_fault():
    done = run("verify", "-p", "SE-PR", "-f", COMMUTE, "-", input="w walk dry")
    assert (done.returncode, done.stdout) == (1, "wrong: 'dry' is not an assumption\n")
    report = verify(semistable.read(COMMUTE), "SE-PR", "w drive")
    assert report.evidence == {"drive", "umbrella_holds"}


def test_limits_and_interrupts_leave_the_solver_usable(tmp_path):
    families.generate("abcgen_35_35_30_0.8", 1, tmp_path / "hard.aba")
    solver = Solver(semistable.read(tmp_path / "hard.aba"))
    with pytest.raises(TimeLimitError) as caught:
        solver.statuses(timeout=0.05)
    assert len(caught.value.partial) < len(solver.framework)
    threading.Timer(0.05, solver.interrupt).start()
    with pytest.raises(InterruptError):
        solver.count(timeout=60)
    assert solver.extension(holding={"1"}, lacking={"1"}) is None
