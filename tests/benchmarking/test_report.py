from xml.etree import ElementTree

import pytest

from benchmarking import cactus
from benchmarking.instances import Instance
from benchmarking.report import report
from benchmarking.results import Results
from benchmarking.runs import Run
from benchmarking.solvers import Solver

ODD_NAME = "<b>|$x^$"

# Seconds and MB of each solver on each instance. The limit is 10 s.
FIGURES = {
    "a": {"semistable": (1, 30), "good": (4, 20), ODD_NAME: (10, 1)},
    "b": {"semistable": (3, 30), "good": (2, 25), ODD_NAME: (2.5, 5)},
    "c": {"semistable": (10, 9), "good": (6, 20), ODD_NAME: (10, 1)},
}


@pytest.fixture
def results():
    instances = [Instance(name, None, "", "", {}) for name in FIGURES]
    solvers = [Solver(name, ["true"], name != "semistable") for name in FIGURES["a"]]
    runs = [
        Run("", instance, "SE-SST", name, "", "solved" if seconds < 10 else "timeout", seconds, mb)
        for instance, figures in FIGURES.items()
        for name, (seconds, mb) in figures.items()
    ]
    return Results(instances, solvers, runs, 10)


def table(results, title):
    section = report(results, "", "").split(f"## {title}")[1].split("\n\n")[1]
    return [[cell.strip() for cell in line[1:-1].split(" | ")] for line in section.split("\n")[2:]]


def test_the_report_compares_us_with_the_peers(results):
    assert table(results, "Scores") == [
        ["semistable", "8.00 (2/3)"],
        ["good", "4.00 (3/3)"],
        [r"\<b\>\|\$x^\$", "14.2 (1/3)"],
        ["ours / best peer", "2.00 (good)"],
        ["the same, on what anyone solves", "2.00 (good)"],
    ]
    assert table(results, "Solved by a peer") == [["c", "SE-SST", "good", "6.000", "timeout"]]
    assert table(results, "Where a peer is faster") == [["b", "SE-SST", "good", "2.000", "3.000"]]
    [[instance, *_, leanest, ours, excess]] = table(results, "Largest memory excess")
    assert (instance, leanest, ours, excess) == ("b", "5.0", "30.0", "25.0")


def test_the_plot_is_well_formed_and_repeatable(results, tmp_path):
    cactus.draw(results, tmp_path / "a.svg")
    cactus.draw(results, tmp_path / "b.svg")
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
