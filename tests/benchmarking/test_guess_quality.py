import pytest

from benchmarking import guess_quality


def test_guesses_are_scored_against_the_exact_verdict(bench, capsys, monkeypatch):
    monkeypatch.setattr(guess_quality, "_HARD_SECONDS", 0)
    peers = bench.peer("agreeable", "echo YES"), bench.peer("mute", "exit 0")
    assert bench.run("--guess", "10", "--tasks", "DC-CO,DS-PR", *peers) == 0
    header, first, _, credulous, skeptical = capsys.readouterr().out.splitlines()
    assert header.split("\t")[3:] == ["verdict", "semistable", "agreeable", "mute"]
    assert first.split("\t")[3:] == ["YES", "YES", "YES", "-"]
    right = "right: semistable 1, agreeable 1, mute 0"
    assert credulous == f"DC-CO: 1 of 1 settled, {right}; 1 took 0 s or more, {right}"
    assert skeptical.startswith("DS-PR: 1 of 1 settled, right: semistable 1, agreeable 0, mute 0;")


def test_a_question_without_an_exact_verdict_is_not_scored(bench, capsys):
    assert bench.run("--guess", "10", "--tasks", "DC", "--timeout", "0.001") == 0
    assert "DC-SST: 0 of 1 settled, right: semistable 0;" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["0"], "must be positive"), (["1", "--tasks", "SE"], "only tasks of DC and DS")],
)
def test_a_wrong_call(bench, capsys, words, cause):
    assert bench.run("--guess", *words) == 2
    assert cause in capsys.readouterr().err
