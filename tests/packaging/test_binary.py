"""The archive of scripts/build-binary, unpacked far from the checkout."""

import json
import os
import re
import shutil
import subprocess
import sys
from itertools import combinations, permutations
from pathlib import Path

import pysolvers
import pytest

from support import EXAMPLES, INPUTS, ROOT, run

pytestmark = pytest.mark.packaging

# Where Debian or conda-forge does not name the package after its library.
PACKAGES = {"bz": "libbz2|bzip2", "stdc++": "libstdc", "z": "(lib)?zlib", "zstd": "(lib)?zstd"}


@pytest.fixture(scope="module", params=["plain", pytest.param("portable", marks=pytest.mark.slow)])
def binary(request):
    return request.getfixturevalue(request.param)


def output(command, *words, env=None):
    folder = command.parents[1]
    return subprocess.check_output([command, *words], env=env or {}, cwd=folder, text=True)


def test_the_protocol_and_the_commands(binary):
    names = "protocol", "clients", "stopping", "commands"
    tests = [f"tests/cli/test_{name}.py" for name in names]
    environment = os.environ | {"SEMISTABLE_COMMAND": str(binary)}
    subprocess.run([sys.executable, "-m", "pytest", *tests], cwd=ROOT, env=environment, check=True)


@pytest.mark.parametrize("task", ["SE-SST", "EE-SST", "CE-SST", "DC-SST", "DS-SST"])
@pytest.mark.parametrize("method", ["default", "paper"])
def test_it_answers_like_the_package_in_an_empty_environment(binary, task, method):
    words = "-p", task, "-f", EXAMPLES / "debate.apx", "-a", "bike", "--method", method
    expected = subprocess.check_output([sys.executable, "-m", "semistable", *words], text=True)
    assert output(binary, *words) == expected


def test_it_reads_every_kind_of_file(binary):
    """Some readers load parts of the standard library that nothing else needs."""
    for path in (INPUTS / "ordinary").iterdir():
        words = "-p", "EE-SST", "-f", path
        assert output(binary, *words) == run(*words).stdout


def test_it_carries_the_launchers(binary):
    words = "-p", "CE-SST", "-f", "debate.apx"
    assert output(binary.with_name("semistable-no-limits"), *words) == output(binary, *words)
    assert output(binary.with_name("semistable-heuristics"), "--problems").startswith("[DC-")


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
    # Six mutual attackers each cover two of four self-attackers, so every core has three of those.
    attacks = [*permutations(range(5, 11), 2), *((one, one) for one in range(1, 5))]
    for argument, targets in enumerate(combinations(range(1, 5), 2), 5):
        attacks += [(argument, target) for target in targets]
    (tmp_path / "f").write_text("p af 10\n" + "".join(f"{i} {j}\n" for i, j in attacks))
    words = "-p", "EE-SST", "-f", tmp_path / "f", "--method", "paper"
    command = [sys.executable, "-X", "importtime", "-m", "semistable", *words]
    package = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "_model.totalizer" in package.stderr
    assert output(binary, *words) == package.stdout


def test_batch_starts_the_binary_again(binary):
    output(binary, "batch", "debate.apx", "-p", "CE-SST", "-o", "rows.jsonl")
    row = json.loads((binary.parents[1] / "rows.jsonl").read_text())
    assert row["status"] == "solved"


def test_it_carries_the_licences_of_its_parts_and_no_others(binary):
    licences = binary.parent / "licences"
    texts = {
        part.name: "".join(path.read_text() for path in part.rglob("*") if path.is_file())
        for part in licences.iterdir()
    }
    parts = "semistable python python-sat cadical pydot pyparsing nanobind pyinstaller"
    for name in parts.split():
        assert texts.pop(name)
    assert [path.name for path in (licences / "python-sat").iterdir()] == ["LICENSE.txt"]

    files = [path.name for path in (binary.parent / "_internal").rglob("*.so*")]
    libraries = {re.match(r"lib([a-z+]+)", name)[1] for name in files if name.startswith("lib")}
    libraries |= {"expat" for name in files if name.startswith("pyexpat")}
    claimed = set()
    for library in libraries - {"python"}:
        (package,) = (
            name for name in texts if re.match(PACKAGES.get(library, f"lib{library}"), name)
        )
        assert texts[package]
        claimed.add(package)
        if library in ("gcc", "stdc++"):
            assert "GCC RUNTIME LIBRARY EXCEPTION" in texts[package]
            assert "Version 3, 29 June 2007" in texts[package]
    assert claimed == set(texts)


def test_it_carries_nothing_optional(binary):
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
