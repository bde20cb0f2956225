from xml.etree import ElementTree

import pytest

from benchmarking import cactus
from benchmarking.instances import Instance
from benchmarking.report import report, summary
from benchmarking.results import Results
from benchmarking.runs import Run
from benchmarking.solvers import AFRESH, IDLE, OURS, Solver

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


def test_the_dynamic_figures_leave_out_what_only_the_idle_solver_finishes():
    names = OURS, AFRESH, IDLE, "peer"
    seconds = {"a": (1, 16, 1, 0.5), "b": (2, 0.5, 1, 4), "c": (20, 20, 1, 20), "d": (5, 20, 1, 20)}
    runs = [
        Run("", instance, "DC-CO", name, "", "solved" if time < 20 else "timeout", time, 1)
        for instance, times in seconds.items()
        for name, time in zip(names, times, strict=True)
    ]
    instances = [Instance(name, None, "", "", {}) for name in seconds]
    solvers = [Solver(name, ["true"], name == "peer") for name in names]
    lines = summary(Results(instances, solvers, runs, 20), True).split("\n\n")[1].splitlines()
    assert [[cell.strip() for cell in line[1:-1].split("|")] for line in lines[2:]] == [
        ["semistable", "2.67 (3/3)"],
        ["afresh", "18.8 (2/3)"],
        ["driver alone", "1.00 (3/3)"],
        ["peer", "14.8 (2/3)"],
        ["ours / fastest peer, at worst", "2.00 (a)"],
        ["the same, with 0.1 s off ours", "1.80 (a)"],
        ["ours / afresh, geometric mean", "0.315"],
        ["ours / afresh, at worst", "4.00 (b)"],
    ]


def test_the_plot_is_well_formed_and_repeatable(results, tmp_path):
    cactus.draw(results, tmp_path / "a.svg")
    cactus.draw(results, tmp_path / "b.svg")
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
