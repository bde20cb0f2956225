"""An ICCMA call imports nothing that would slow its start."""

import subprocess
import sys

import pytest

HEAVY = {"argparse", "collections", "dataclasses", "enum", "pathlib", "re", "threading", "typing"}


def imported(program, *words, input=""):
    command = [sys.executable, "-I", "-X", "importtime", "-c", program, *words]
    log = subprocess.run(command, input=input, capture_output=True, text=True, check=True).stderr
    return {line.rpartition("|")[2].strip() for line in log.splitlines()}


def imports(*words, **options):
    """Beyond those of a bare start."""
    return imported("import semistable.__main__", *words, **options) - imported("")


@pytest.mark.parametrize("words", [[], ["--formats"], ["--problems"]])
def test_a_probe_loads_no_kernel(words):
    assert not imports(*words) & {*HEAVY, "semistable._native"}


@pytest.mark.parametrize(
    "task", ["SE-SST", "EE-SST", "CE-SST", "DC-SST", "DS-SST", "SE-GR", "DS-CO", "SE-ID"]
)
def test_an_easy_call_loads_no_sat_solver(task):
    names = imports("-p", task, "-f", "-", "-a", "1", input="p af 3\n1 2\n2 3\n")
    assert "semistable._native" in names
    assert not names & {*HEAVY, "pysat", "pysolvers", "semistable._formats.encoding"}


def test_the_labels_of_tgf_load_nothing_heavy():
    names = imports("-p", "SE-SST", "-f", "-", input="1 one\n2 two\n#\n1 2 rebuts\n")
    assert "semistable._formats.kinds" in names
    assert not names & HEAVY
