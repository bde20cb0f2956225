"""The archive of scripts/build-binary, unpacked far from the checkout."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pysolvers
import pytest

from support import EXAMPLES, INPUTS, ROOT

pytestmark = pytest.mark.packaging


@pytest.fixture(scope="module")
def binary(tmp_path_factory):
    archive = subprocess.check_output([ROOT / "scripts" / "build-binary"], text=True).strip()
    folder = tmp_path_factory.mktemp("moved here")
    subprocess.run(["tar", "-xzf", archive, "-C", folder], check=True)
    shutil.copy(EXAMPLES / "debate.apx", folder)
    return folder / "semistable" / "semistable"


def output(command, *words, env=None):
    folder = command.parents[1]
    return subprocess.check_output([command, *words], env=env or {}, cwd=folder, text=True)


def test_the_protocol_and_the_commands(binary):
    tests = [f"tests/cli/test_{name}.py" for name in ("protocol", "clients", "stopping")]
    tests.append("tests/commands/test_commands.py")
    environment = os.environ | {"SEMISTABLE_COMMAND": str(binary)}
    subprocess.run([sys.executable, "-m", "pytest", *tests], cwd=ROOT, env=environment, check=True)


@pytest.mark.parametrize("task", ["SE-SST", "EE-SST", "CE-SST", "DC-SST", "DS-SST"])
@pytest.mark.parametrize("method", ["default", "paper"])
def test_it_answers_like_the_package_in_an_empty_environment(binary, task, method):
    words = "-p", task, "-f", EXAMPLES / "debate.apx", "-a", "bike", "--method", method
    expected = subprocess.check_output([sys.executable, "-m", "semistable", *words], text=True)
    assert output(binary, *words) == expected


@pytest.mark.parametrize("call", ["status --json", "export -o f.lp", "draw -o f.svg"])
def test_a_command_works_like_in_the_package(binary, tmp_path, call):
    if call.startswith("draw") and not shutil.which("dot"):
        pytest.skip("Graphviz is missing")
    words = [*call.split(), "-f", EXAMPLES / "debate.apx"]
    results = []
    for command in ([binary], [sys.executable, "-m", "semistable"]):
        text = subprocess.check_output([*command, *words], cwd=tmp_path)
        for path in tmp_path.iterdir():
            text += path.read_bytes()
            path.unlink()
        results.append(text)
    assert results[0] == results[1] != b""


def test_it_loads_only_its_own_folder_and_the_c_library(binary):
    sample = INPUTS / "ordinary" / "ranges-of-two-sizes.af"
    words = "-p", "EE-SST", "-f", sample, "--method", "paper"
    log = binary.parents[1] / "loader"
    output(binary, *words, env={"LD_DEBUG": "libs", "LD_DEBUG_OUTPUT": str(log)})
    lines = next(log.parent.glob("loader.*")).read_text().splitlines()
    last_start = max(n for n, line in enumerate(lines) if "transferring control" in line)
    loaded = [line.partition("calling init: ")[2] for line in lines[last_start:]]
    foreign = {os.path.basename(path) for path in loaded if str(binary.parent) not in path}
    assert {"pysolvers", "pycard"} <= {os.path.basename(path).split(".")[0] for path in loaded}
    assert foreign <= {"", "libm.so.6", "libpthread.so.0", "librt.so.1", "libutil.so.1"}


def test_it_can_load_a_totalizer(binary, tmp_path):
    """It loads late and seldom, so nothing else would miss it."""
    attacks = "1 2,2 1,1 3,2 4,3 3,4 4,2 5,5 5,5 6,6 7,7 8,8 6,1 9,9 9,9 6"
    (tmp_path / "f").write_text("p af 9\n" + attacks.replace(",", "\n"))
    words = "-p", "EE-SST", "-f", tmp_path / "f", "--method", "paper"
    command = [sys.executable, "-X", "importtime", "-m", "semistable", *words]
    package = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "_model.totalizer" in package.stderr
    assert output(binary, *words) == package.stdout


def test_batch_starts_the_binary_again(binary):
    output(binary, "batch", "debate.apx", "-p", "CE-SST", "-o", "rows.jsonl")
    row = json.loads((binary.parents[1] / "rows.jsonl").read_text())
    assert row["status"] == "solved"


def test_it_carries_licences_and_nothing_optional(binary):
    licences = binary.parent / "licences"
    parts = {path.name for path in licences.iterdir() if any(path.iterdir())}
    ours = {"semistable", "python", "python-sat", "cadical", "nanobind", "pyinstaller"}
    assert {part for part in parts if not re.match("lib|zlib", part)} == ours
    assert [path.name for path in (licences / "python-sat").iterdir()] == ["LICENSE.txt"]
    assert "GCC Runtime Library Exception" in (licences / "libstdc++6" / "copyright").read_text()
    names = " ".join(path.name for path in (binary.parent / "_internal").rglob("*"))
    assert not [word for word in ("numpy", "libssl", "libcrypto", "tornado") if word in names]


def solvers_in(library):
    """By the functions that PySAT offers for each, and by what the solvers' own code says."""
    data = library.read_bytes()
    entries = re.findall(rb"\0([a-z]+\d*[a-z]*)_add_cl\0", data)
    traces = re.findall(
        rb"(?i)lingeling|lglinit|glucose\d|gluecard|minisat\d|maplesat|kissat_", data
    )
    return {name.decode().lower() for name in entries + traces}


def test_cadical_is_the_only_sat_solver_in_it(binary):
    libraries = [binary, *binary.parent.rglob("*.so*")]
    assert set().union(*map(solvers_in, libraries)) == {"cadical195"}
    assert {"lingeling", "glucose41"} <= solvers_in(Path(pysolvers.__file__))
