import csv
import json
from pathlib import Path

import pytest

from benchmarking import cactus
from benchmarking.main import main


class Bench:
    """Runs the benchmark on the folder `set`, and reads what it leaves in `out`."""

    def run(self, *words):
        return main(["--instances", "set", "--out", "out", *words])

    def peer(self, name, script, problems=""):
        file = f"peer-{name.encode().hex()}"
        Path(file).write_text(f'[ "$1" = --problems ] && exec echo "{problems}"\n{script}\n')
        return f"{name}=sh {file}"

    def rows(self, name="runs"):
        return [json.loads(line) for line in Path(f"out/{name}.jsonl").read_text().splitlines()]

    def sheet(self, *columns):
        with open("out/runs.csv", encoding="utf-8", newline="") as file:
            return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]

    def section(self, title):
        return Path("out/report.md").read_text().split(f"## {title}\n\n")[1].split("\n\n## ")[0]


@pytest.fixture
def bench(tmp_path, monkeypatch):
    """The set is one mutual attack. No plot is drawn, since that takes longer than the runs."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cactus, "draw", lambda *_: None)
    Path("set").mkdir()
    Path("set/pair.af").write_text("p af 2\n1 2\n2 1\n")
    Path("set/pair.af.arg").write_text("1\n")
    return Bench()
