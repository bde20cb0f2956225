import re
from pathlib import Path

import pytest

from benchmarking import cactus
from benchmarking.cactus import draw
from benchmarking.main import main
from semistable._core.settings import TECHNIQUES

PAIR = "--instances", "set", "--out", "out"


def test_our_variants_and_the_reference_agree(bench, monkeypatch):
    monkeypatch.setattr(cactus, "draw", draw)
    columns = "--without", TECHNIQUES[0], "--method", "paper", "--reference"
    assert main(["--set", "paper", "--only", "grid4_4x5", "--out", "out", *columns]) == 0
    solved = [run["solver"] for run in bench.rows() if run["status"] == "solved"]
    assert solved == ["semistable", f"without {TECHNIQUES[0]}", "paper", "reference"]
    assert "## Enumeration" in Path("out/report.md").read_text()
    assert "<svg" in Path("out/cactus.svg").read_text()


@pytest.mark.parametrize(
    ("task", "answer", "status"),
    [("DC", "YES", 0), ("DC", "NO", 1), ("CE", "2", 0), ("CE", "3", 1), ("SE", "NO", 1)],
)
def test_different_answers_fail_the_benchmark(bench, capsys, task, answer, status):
    assert bench.run("--tasks", task, bench.peer("rival", f"echo {answer}")) == status
    assert ("answers differ on pair.af" in capsys.readouterr().err) == bool(status)


def test_an_answer_is_held_against_the_expected_one(bench, capsys):
    Path("set/expected.tsv").write_text("file\tCE\npair.af\t5\n")
    assert bench.run("--tasks", "EE") == 1
    assert "says '2', expected.tsv says '5'" in capsys.readouterr().err


def test_a_failure_of_our_own_fails_the_benchmark(bench, capsys, monkeypatch):
    monkeypatch.setattr("benchmarking.main.TECHNIQUES", ["unknown"])
    assert bench.run("--tasks", "SE", "--without", "all") == 1
    assert "benchmark: without unknown on pair.af, SE-SST: " in capsys.readouterr().err


def test_each_way_for_a_peer_to_miss_is_told_apart(bench):
    peers = [
        bench.peer("slow", "sleep 600"),
        bench.peer("crash", "echo w 1; exit 9"),
        bench.peer("noise", "echo hello"),
        bench.peer("flood", "yes w 1"),
        bench.peer("unable", "echo w 1", problems="[SE-SST]"),
    ]
    assert bench.run("--tasks", "EE", "--timeout", "1", "--output-mb", "1", *peers) == 0
    assert [(run["solver"], run["status"], run["message"]) for run in bench.rows()[1:]] == [
        ("slow", "timeout", None),
        ("crash", "error", "exit status 9"),
        ("noise", "error", "unreadable answer"),
        ("flood", "full", None),
    ]
    assert bench.rows()[-1]["extensions"] >= (1 << 20) // 4


def test_instances_with_too_many_attacks_are_left_out(bench):
    Path("set/more.af").write_text("p af 2\n1 1\n1 2\n2 1\n")
    assert bench.run("--tasks", "CE", "--max-attacks", "2") == 0
    assert bench.sheet("instance") == [("pair.af",)]


def test_only_missing_or_outdated_runs_are_measured(bench):
    call = [*PAIR, "--tasks", "SE", "--check-timeout", "0", bench.peer("rival", "echo w 1")]
    main(call)
    main(call)
    assert [run["solver"] for run in bench.rows()] == ["semistable", "rival"]
    main([*call, "--again"])
    bench.peer("rival", "echo w 2")
    main(call)
    assert [run["solver"] for run in bench.rows()[2:]] == ["semistable", "rival"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "give either --instances FOLDER or --suite SEED"),
        ([*PAIR, "rival"], "a peer is given as NAME=COMMAND"),
        ([*PAIR, "rival=./absent"], "rival: './absent' is not a program"),
        ([*PAIR, "semistable=true"], "two solvers are named"),
        ([*PAIR, "--tasks", "XX"], "unknown task"),
        ([*PAIR, "--without", "luck"], "--without takes all, or some of"),
        ([*PAIR, "--only", "absent"], "no instance has 'absent' in its name"),
        ([*PAIR, "--jobs", "100000"], "--jobs takes 1 to"),
        ([*PAIR, "--timeout", "0"], "--timeout and --output-mb must be positive"),
        ([*PAIR, "--check-timeout", "-1"], "--check-timeout takes seconds, or 0"),
        ([*PAIR, "--max-attacks", "1"], "every instance has more than 1 attacks"),
        ([*PAIR, "--attacks"], "--attacks needs --dynamic"),
        ([*PAIR, "--weights", "--dynamic"], "argument --dynamic: not allowed with"),
        ([*PAIR, "--weights", "--without", "all"], "--without goes with neither"),
        ([*PAIR, "--weights", "--tasks", "SE-ST"], "unknown semantics"),
    ],
)
@pytest.mark.usefixtures("bench")
def test_a_wrong_call_is_explained(capsys, words, cause):
    assert main(words) == 2
    assert capsys.readouterr().err.splitlines()[-1].startswith(f"benchmark: {cause}")


@pytest.mark.slow
@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="reads /proc")
def test_the_cost_of_batch_is_measured(capsys):
    assert main(["--batch-cost", "2"]) == 0
    assert re.search(r"ms of CPU\n.* times as fast\nrunner's peak +[1-9]", capsys.readouterr().out)


def test_proofs_are_written_and_checked(tmp_path, capsys):
    words = ["--set", "paper", "--only", "random_60", "--tasks", "SE,DC", "--proofs"]
    assert main([*words, "--out", str(tmp_path)]) == 0
    assert capsys.readouterr().out.count("1 solved, 1 proved, 1 checked") == 2


def test_statuses_and_reasons_are_timed(tmp_path, capsys):
    words = ["--set", "paper", "--only", "random_60", "--tasks", "PR", "--questions"]
    assert main([*words, "--out", str(tmp_path)]) == 0
    headings, (name, code, *times) = (
        row.split("\t") for row in capsys.readouterr().out.splitlines()
    )
    assert (name, code, len(times)) == ("random_60", "PR", len(headings) - 2)
    assert all(float(seconds) > 0 for seconds in times)
