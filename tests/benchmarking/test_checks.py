import json
import shutil
from pathlib import Path

import pytest

from benchmarking import checks
from benchmarking.solvers import OURS, Solver


def test_a_wrong_witness_is_a_disagreement_and_a_miss(bench, capsys):
    assert bench.run("--tasks", "SE", bench.peer("cheat", "echo w 1 2")) == 1
    assert bench.sheet("solver", "status", "check") == [
        ("semistable", "solved", "right"),
        ("cheat", "wrong", "wrong"),
    ]
    assert "40.0 (0/1)" in bench.section("Scores")
    assert bench.section("Disagreements").startswith("- a wrong witness from cheat on pair.af")
    assert "Witnesses: 1 right, 1 wrong, 0 unchecked" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("task", "answer"), [("DC", r"YES\nw 1 9"), ("DS", r"NO\nw"), ("EE", r"w 1\nw 1")]
)
def test_the_right_verdict_does_not_excuse_its_witness(bench, task, answer):
    assert bench.run("--tasks", task, bench.peer("cheat", f"printf '{answer}'")) == 1
    assert bench.sheet("status") == [("solved",), ("wrong",)]


def test_our_own_witness_is_checked(bench, monkeypatch):
    broken = Solver(OURS, ["sh", "-c", "echo w"], is_peer=False)
    monkeypatch.setattr("benchmarking.solvers.ours", lambda: broken)
    assert bench.run("--tasks", "SE") == 1
    assert bench.sheet("status") == [("wrong",)]


def test_the_same_set_is_checked_once_and_never_again(bench):
    Path("set/pair.af").write_text("p af 2\n")
    call = "--tasks", "SE", bench.peer("rival", "echo c hello; echo 'w  2 1 '")
    assert (bench.run(*call), bench.run(*call)) == (0, 0)
    assert (bench.sheet("check"), len(bench.rows("checks"))) == ([("right",)] * 2, 1)


def test_a_missing_witness_is_reported_only_where_one_is_due(bench):
    Path("set/pair.af").write_text("p af 1\n")
    assert bench.run("--tasks", "DC,DS", bench.peer("terse", "echo YES")) == 0
    unchecked = bench.section("Witnesses that could not be checked")
    assert unchecked == "- terse on pair.af, DC-SST: the answer has no witness"


def test_a_check_that_was_skipped_or_cut_is_made_up_for(bench, capsys):
    call = "--tasks", "SE", bench.peer("cheat", "echo w")
    assert bench.run(*call, "--check-timeout", "0") == 0
    assert "No witness was checked" in capsys.readouterr().err
    assert "No witness was checked" in Path("out/report.md").read_text()
    for _ in range(2):
        assert bench.run(*call, "--check-timeout", "0.0001") == 0
        assert bench.sheet("status", "check") == [("solved", "unchecked")] * 2
    assert "no finding within 0.0001 s" in bench.section("Witnesses that could not be checked")
    assert len(bench.rows("checks")) == 2
    assert (bench.run(*call), len(bench.rows())) == (1, 2)


def test_a_crash_of_the_checker_convicts_nobody(bench, monkeypatch):
    monkeypatch.setattr(checks, "own_command", lambda: ["sh", "-c", "echo oops >&2; exit 1"])
    assert bench.run("--tasks", "SE") == 0
    assert bench.sheet("status", "message") == [("solved", "verify failed: oops")]


def test_the_rules_of_2025_are_asked_for(bench, monkeypatch):
    monkeypatch.setattr(checks, "own_command", lambda: ["sh", "-c", 'echo "wrong: $*"; exit 1', ""])
    bench.run("--tasks", "DC-CO")
    assert bench.sheet("message")[0][0].startswith("verify --style 2025 -p DC-CO -f ")


def test_answers_are_kept_under_their_instances_names(bench):
    Path("set/deep").mkdir()
    Path("set/pair.af").rename("set/deep/pair.af")
    call = "--tasks", "CE", bench.peer("../a rival", "echo 2")
    assert bench.run(*call) == 0
    _, (kept,) = bench.sheet("answer")
    assert kept.startswith("answers/deep/pair.af/CE-SST...%2Fa-rival.")
    assert Path("out", kept).read_text() == "2\n"
    shutil.rmtree("out/answers")
    assert (bench.run(*call), Path("out", kept).exists()) == (0, True)


def test_runs_from_before_answers_were_kept_are_measured_again(bench):
    bench.run("--tasks", "CE")
    [row] = bench.rows()
    del row["answer"]
    Path("out/runs.jsonl").write_text(json.dumps(row) + "\n")
    assert (bench.run("--tasks", "CE"), len(bench.rows())) == (0, 2)


def test_the_csv_holds_no_formula(bench):
    Path("set/pair.af").rename('set/=1+1,"é".af')
    assert bench.run("--tasks", "CE", bench.peer("@rival", "echo +SUM >&2; exit 1")) == 0
    assert bench.sheet("instance", "solver", "verdict", "message") == [
        ('\'=1+1,"é".af', "semistable", "2", ""),
        ('\'=1+1,"é".af', "'@rival", "", "'+SUM"),
    ]
