import json
import re
from pathlib import Path

import pytest

from benchmarking import cactus
from benchmarking.main import main
from semistable._core.settings import TECHNIQUES

PAIR = "--instances", "set", "--out", "out"


@pytest.fixture(autouse=True)
def _one_mutual_attack(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("set").mkdir()
    Path("set/pair.af").write_text("p af 2\n1 2\n2 1\n")
    Path("set/pair.af.arg").write_text("1\n")


@pytest.fixture
def _no_plot(monkeypatch):
    monkeypatch.setattr(cactus, "draw", lambda *_: None)


def peer(name, script, problems=""):
    Path(name).write_text(f'[ "$1" = --problems ] && exec echo "{problems}"\n{script}\n')
    return f"{name}=sh {name}"


def runs():
    return [json.loads(line) for line in Path("out/runs.jsonl").read_text().splitlines()]


def test_our_variants_and_the_reference_agree():
    columns = "--without", TECHNIQUES[0], "--method", "paper", "--reference"
    assert main(["--set", "paper", "--only", "grid4_4x5", "--out", "out", *columns]) == 0
    solved = [run["solver"] for run in runs() if run["status"] == "solved"]
    assert solved == ["semistable", f"without {TECHNIQUES[0]}", "paper", "reference"]
    assert "## Enumeration" in Path("out/report.md").read_text()
    assert "<svg" in Path("out/cactus.svg").read_text()


@pytest.mark.usefixtures("_no_plot")
@pytest.mark.parametrize(
    ("task", "answer", "status"),
    [("DC", "YES", 0), ("DC", "NO", 1), ("CE", "2", 0), ("CE", "3", 1), ("EE", "w 1", 1)],
)
def test_different_answers_fail_the_benchmark(capsys, task, answer, status):
    assert main([*PAIR, "--tasks", task, peer("rival", f"echo {answer}")]) == status
    assert ("answers differ on pair.af" in capsys.readouterr().err) == bool(status)


@pytest.mark.usefixtures("_no_plot")
def test_an_answer_is_held_against_the_expected_one(capsys):
    Path("set/expected.tsv").write_text("file\tCE\npair.af\t5\n")
    assert main([*PAIR, "--tasks", "EE"]) == 1
    assert "says '2', expected.tsv says '5'" in capsys.readouterr().err


@pytest.mark.usefixtures("_no_plot")
def test_a_failure_of_our_own_fails_the_benchmark(capsys, monkeypatch):
    monkeypatch.setattr("benchmarking.main.TECHNIQUES", ["unknown"])
    assert main([*PAIR, "--tasks", "SE", "--without", "all"]) == 1
    assert "benchmark: without unknown on pair.af, SE-SST: " in capsys.readouterr().err


@pytest.mark.usefixtures("_no_plot")
def test_each_way_for_a_peer_to_miss_is_told_apart():
    peers = [
        peer("slow", "sleep 600"),
        peer("crash", "echo w 1; exit 9"),
        peer("noise", "echo hello"),
        peer("flood", "yes w 1"),
        peer("unable", "echo w 1", problems="[SE-SST]"),
    ]
    assert main([*PAIR, "--tasks", "EE", "--timeout", "1", "--output-mb", "1", *peers]) == 0
    assert [(run["solver"], run["status"], run["message"]) for run in runs()[1:]] == [
        ("slow", "timeout", None),
        ("crash", "error", "exit status 9"),
        ("noise", "error", "unreadable answer"),
        ("flood", "full", None),
    ]
    assert runs()[-1]["extensions"] >= (1 << 20) // 4


@pytest.mark.usefixtures("_no_plot")
def test_only_missing_or_outdated_runs_are_measured():
    call = [*PAIR, "--tasks", "SE", peer("rival", "echo w 1")]
    main(call)
    main(call)
    assert [run["solver"] for run in runs()] == ["semistable", "rival"]
    main([*call, "--again"])
    peer("rival", "echo w 2")
    main(call)
    assert [run["solver"] for run in runs()[2:]] == ["semistable", "rival"]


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
    ],
)
def test_a_wrong_call_is_explained(capsys, words, cause):
    assert main(words) == 2
    assert capsys.readouterr().err.splitlines()[-1].startswith(f"benchmark: {cause}")


@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="reads /proc")
def test_the_cost_of_batch_is_measured(capsys):
    assert main(["--batch-cost", "2"]) == 0
    assert re.search(r"ms of CPU\n.* times as fast\nrunner's peak +[1-9]", capsys.readouterr().out)


def test_proofs_are_written_and_checked(tmp_path, capsys):
    words = ["--set", "paper", "--only", "random_60", "--tasks", "SE,DC", "--proofs"]
    assert main([*words, "--out", str(tmp_path)]) == 0
    assert capsys.readouterr().out.count("1 solved, 1 proved, 1 checked") == 2
