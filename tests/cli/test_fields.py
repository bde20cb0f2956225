"""Every command takes --attacks and --names, and warns of a doubtful file in one line."""

import json

import pytest

from support import INPUTS, run

NODES = [{"id": number, "title": name} for number, name in enumerate(["rain", "walk", "sun"])]
LINKS = [{"source": 0, "target": 1, "kind": "attack"}, {"source": 2, "target": 0, "kind": "pro"}]
FIELDS = "--attacks", "Kind=ATTACK", "--names=title"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "f.json").write_text(json.dumps({"nodes": NODES, "links": LINKS}))
    (tmp_path / "f.apx").write_text("arg(rain). arg(walk). arg(sun). att(rain,walk).")
    (tmp_path / "answer").write_text("[rain,sun]")


@pytest.mark.parametrize(
    "call",
    [
        "-p SE-SST",
        "status",
        "best",
        "explain -a walk",
        "verify -p SE-SST answer",
        "draw -o out.dot",
        "export -o out.tgf",
    ],
)
def test_a_command_sees_the_chosen_framework(call, tmp_path):
    def outcome(*words):
        done = run(*call.split(), "-f", *words)
        written = [path.read_text() for path in tmp_path.glob("out.*")]
        return done.returncode, done.stderr, done.stdout, written

    chosen = outcome("f.json", *FIELDS)
    assert chosen == outcome("f.apx")
    assert chosen[:2] == (0, "")


def test_a_warning_is_one_line_beside_the_answer():
    path = INPUTS / "doubtful" / "red-green.graphml"
    done = run("-p", "CE-SST", "-f", path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (0, "1\n", 1)
    assert done.stderr.startswith(f"semistable: warning: {path}:")


def test_batch_keeps_the_readings_of_a_file_apart(tmp_path):
    def batch(*words):
        done = run("batch", "f.json", "-p", "EE-SST", "-o", "rows", *words)
        return done.stderr, list(map(json.loads, (tmp_path / "rows").read_text().splitlines()))

    assert "--attacks kind=attack" in batch()[0]
    batch(*FIELDS)
    _, rows = batch("--attacks", "kind=pro")
    assert [(row["status"], row.get("attacks"), row.get("names")) for row in rows] == [
        ("error", None, None),
        ("solved", ["Kind=ATTACK"], "title"),
        ("solved", ["kind=pro"], None),
    ]
    answers = [(tmp_path / row["answer_file"]).read_text() for row in rows[1:]]
    assert answers == ["[[rain,sun]]\n", "[[1,2]]\n"]
    assert batch(*FIELDS) == ("", rows)


def test_batch_warns_once_for_a_file_and_again_when_it_resumes():
    path = INPUTS / "doubtful" / "pandas-0-1.csv"
    for _ in range(2):
        done = run("batch", path, "-p", "SE-SST,CE-SST", "-o", "rows")
        assert done.stderr.startswith(f"semistable: warning: {path}:1: '0,1'")
        assert done.stderr.count("\n") == 1


def test_weights_as_pandas_saves_them(tmp_path):
    ((name, case),) = json.loads((INPUTS / "weights.json").read_text()).items()
    words = "best", "--weights", INPUTS / "weights" / name, "-f"
    assert run(*words, INPUTS / "weights" / case["framework"]).stdout == f"[{case['best'][0]}]\n"
    assert f"{name}:2: 'soup' is not an argument" in run(*words, "f.apx").stderr
