"""The archive of scripts/build-binary, unpacked far from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support import EXAMPLES, ROOT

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


def test_the_protocol(binary):
    tests = [f"tests/cli/test_{name}.py" for name in ("protocol", "clients", "stopping")]
    environment = os.environ | {"SEMISTABLE_COMMAND": str(binary)}
    subprocess.run([sys.executable, "-m", "pytest", *tests], cwd=ROOT, env=environment, check=True)


@pytest.mark.parametrize("task", ["SE-SST", "EE-SST", "CE-SST", "DC-SST", "DS-SST"])
@pytest.mark.parametrize("method", ["default", "paper"])
def test_it_answers_like_the_package_in_an_empty_environment(binary, task, method):
    words = "-p", task, "-f", EXAMPLES / "debate.apx", "-a", "bike", "--method", method
    expected = subprocess.check_output([sys.executable, "-m", "semistable", *words], text=True)
    assert output(binary, *words) == expected


def test_it_loads_only_its_own_folder_and_the_c_library(binary):
    words = "-p", "SE-SST", "-f", "debate.apx", "--method", "paper"
    log = binary.parents[1] / "loader"
    output(binary, *words, env={"LD_DEBUG": "libs", "LD_DEBUG_OUTPUT": str(log)})
    lines = next(log.parent.glob("loader.*")).read_text().splitlines()
    last_start = max(n for n, line in enumerate(lines) if "transferring control" in line)
    loaded = [line.partition("calling init: ")[2] for line in lines[last_start:]]
    foreign = {os.path.basename(path) for path in loaded if str(binary.parent) not in path}
    assert any("pysolvers" in path for path in loaded)
    assert foreign <= {"", "libm.so.6", "libpthread.so.0", "librt.so.1", "libutil.so.1"}


def test_batch_starts_the_binary_again(binary):
    output(binary, "batch", "debate.apx", "-p", "CE-SST", "-o", "rows.jsonl")
    row = json.loads((binary.parents[1] / "rows.jsonl").read_text())
    assert row["status"] == "solved"


def test_it_carries_licences_and_nothing_optional(binary):
    licences = binary.parent / "licences"
    for part in ("semistable", "python", "python-sat/cadical195", "nanobind", "pyinstaller"):
        assert any((licences / part).iterdir())
    assert "GCC Runtime Library Exception" in (licences / "libstdc++6" / "copyright").read_text()
    names = " ".join(path.name for path in (binary.parent / "_internal").rglob("*"))
    assert not [word for word in ("numpy", "libssl", "libcrypto", "tornado") if word in names]
