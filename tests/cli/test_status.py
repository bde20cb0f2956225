import csv
import json

import pytest
from hypothesis import given, settings

from semistable import Solver, read
from support import EXAMPLES, INSTANCES, needs_instances, run
from support.brute_force import semi_stable
from support.engines import VARIANTS, solver_for
from support.frameworks import frameworks


@pytest.mark.parametrize("variant", ["default", "turns", "without tables", "clauses alone"])
@settings(max_examples=settings.default.max_examples // 6)
@given(frameworks())
def test_against_brute_force(variant, framework):
    extensions = list(semi_stable(*framework))
    expected = dict.fromkeys(range(framework[0]), "rejected")
    expected |= dict.fromkeys(frozenset.union(*extensions), "credulous")
    expected |= dict.fromkeys(frozenset.intersection(*extensions), "skeptical")
    assert solver_for(*framework, VARIANTS[variant]).statuses() == expected


@needs_instances
@pytest.mark.parametrize("large", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_traffic_networks_agree_with_the_peers(large):
    with (INSTANCES / "expected.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["domain"] == "Traffic"]
    rows = [row for row in rows if (int(row["arguments"]) > 2000) == large]
    assert rows
    for row in rows:
        status = Solver(read(INSTANCES / row["file"]), timeout=600).statuses()[row["query"]]
        verdicts = status != "rejected", status == "skeptical"
        assert verdicts == (row["DC"] == "YES", row["DS"] == "YES"), row["file"]


@pytest.mark.parametrize("method", ["default", "paper"])
def test_json_keeps_the_order_of_the_file(method):
    done = run("status", "-f", EXAMPLES / "debate.apx", "--json", "--method", method)
    assert (done.returncode, done.stderr) == (0, "")
    assert list(json.loads(done.stdout).items()) == [
        ("bike", "credulous"),
        ("bus", "credulous"),
        ("car", "rejected"),
        ("rain", "rejected"),
        ("forecast", "skeptical"),
        ("rumour", "rejected"),
    ]


def test_names_stay_text():
    long = "x" * 50
    apx = f'arg("a  rejected\\nb"). arg("é"). arg({long}). att("é","é").'
    assert run("status", "-f", "-", input=apx).stdout.splitlines() == [
        "argument          status",
        '"a  rejected\\nb"  skeptical',
        "é                 rejected",
        f"{long}  skeptical",
    ]
    names = json.loads(run("status", "-f", "-", "--json", input=apx).stdout)
    assert list(names) == ["a  rejected\nb", "é", long]


def test_no_arguments():
    assert run("status", "-f", "-", "--json", input="p af 0\n").stdout == "{}\n"
    assert run("status", "-f", "-", input="p af 0\n").stdout == "argument  status\n"
