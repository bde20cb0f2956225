"""The public ICCMA instances, through the command, against their known answers.

Each of the four checks takes another quarter of the files. The marker `slow` has the rest.
"""

import csv
import hashlib

import pytest

from semistable import read, verify
from support import INSTANCES, needs_instances, run

pytestmark = needs_instances

# `verify` proves maximality with plain clauses, which takes seconds to minutes on these.
SLOW = ("320028", "44051", "47774", "A-2-stb", "B-3-", "crusti", "n256p3", "n384", "n448", "n512")
SLOW += ("huston", "a1210993", "Aachen", "admbuster_10000")
LONG_LISTS = ("BA_80_80", "BA_80_70", "B-3-stb")
UNSOLVED = "st_890_86_9_572.af"


def rows(column, quarter, slow=()):
    if not INSTANCES.is_dir():
        return [None]
    with open(INSTANCES / "expected.tsv", newline="") as table:
        listed = list(csv.DictReader(table, delimiter="\t"))
    return [
        pytest.param(row, id=row["file"], marks=[pytest.mark.slow] * is_slow)
        for place, row in enumerate(listed)
        if row[column] != "-" and row["file"] != UNSOLVED
        for is_slow in [place % 4 != quarter or row["file"].startswith(slow)]
    ]


def answer(task, row):
    file = INSTANCES / row["file"]
    result = run("-p", task, "-f", file, "-a", row["query"], "--style", "2023", "--timeout", 60)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


@pytest.mark.parametrize("row", rows("DC", 0))
def test_verdicts(row):
    for task in ("DC", "DS"):
        assert answer(f"{task}-SST", row).split("\n")[0] == row[task]


@pytest.mark.parametrize("row", rows("DC", 1, SLOW))
def test_extensions_and_witnesses_pass_the_independent_check(row):
    framework = read(INSTANCES / row["file"])
    tasks = ["SE-SST", *["DC-SST"] * (row["DC"] == "YES"), *["DS-SST"] * (row["DS"] == "NO")]
    for task in tasks:
        text = answer(task, row)
        report = verify(framework, task, text, row["query"])
        assert report, report.reason
        assert text.splitlines()[-1].startswith("w ")


@pytest.mark.parametrize("row", rows("CE", 2, LONG_LISTS))
def test_counts(row):
    assert answer("CE-SST", row) == row["CE"] + "\n"


@pytest.mark.parametrize("row", rows("digest", 3, LONG_LISTS))
def test_digests(row):
    lines = answer("EE-SST", row).splitlines()
    text = "".join(sorted(" ".join(sorted(line.split()[1:])) + "\n" for line in lines))
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == row["digest"]
