"""What scripts/build-binary --portable promises beyond the plain binary."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support import EXAMPLES, INPUTS, ROOT, run

pytestmark = [pytest.mark.packaging, pytest.mark.slow]

ENVIRONMENT = Path(os.environ.get("SEMISTABLE_VENV") or ROOT / ".venv").absolute()
TOOLCHAIN = Path(f"{ENVIRONMENT}-portable", "toolchain")
OLD_LIBRARIES = TOOLCHAIN / "x86_64-conda-linux-gnu" / "sysroot" / "lib64"


def tool(name, *words):
    return subprocess.check_output([TOOLCHAIN / "bin" / name, *words], text=True)


@pytest.fixture(scope="module")
def programs(portable):
    files = filter(Path.is_file, portable.parent.rglob("*"))
    found = [path for path in files if path.read_bytes().startswith(b"\x7fELF")]
    assert {"semistable", "_native", "pysolvers"} <= {path.name.split(".")[0] for path in found}
    return found


@pytest.fixture(scope="module")
def on_old_library(portable, tmp_path_factory):
    """A copy, as PyInstaller's launcher fails when the loader is called by hand."""
    folder = shutil.copytree(portable.parent, tmp_path_factory.mktemp("old") / "semistable")
    copy = folder / "semistable"
    tool("patchelf", "--set-interpreter", OLD_LIBRARIES / "ld-2.28.so", copy)
    # LD_LIBRARY_PATH would also reach this machine's shell, which `batch` starts.
    paths = tool("patchelf", "--print-rpath", copy).strip()
    tool("patchelf", "--force-rpath", "--set-rpath", f"{paths}:{OLD_LIBRARIES}", copy)
    return copy


def test_no_file_needs_a_symbol_newer_than_glibc_2_28(programs):
    needs = {
        (version, path.name)
        for path in programs
        for version in re.findall(r"Name: GLIBC_(\S+)", tool("readelf", "--version-info", path))
    }
    # Unnumbered versions, such as GLIBC_ABI_DT_RELR, are all newer.
    old = {f"2.{minor}" for minor in range(29)}
    assert needs
    assert not {need for need in needs if ".".join(need[0].split(".")[:2]) not in old}


def test_every_library_that_a_file_needs_is_bundled_or_part_of_glibc(portable, programs):
    needed = {
        name for path in programs for name in tool("patchelf", "--print-needed", path).split()
    }
    present = {path.name for path in [*programs, *OLD_LIBRARIES.iterdir()]}
    assert needed <= present


def test_no_file_looks_for_libraries_where_it_was_built(programs):
    paths = [tool("patchelf", "--print-rpath", path).strip() for path in programs]
    assert not [path for path in ":".join(paths).split(":") if path.startswith("/")]


@pytest.mark.parametrize(
    "words",
    [
        ("-p", "EE-SST", "-f", EXAMPLES / "debate.apx", "--threads", "2", "--timeout", "60"),
        ("-p", "EE-SST", "-f", INPUTS / "ordinary" / "ranges-of-two-sizes.af", "--method", "paper"),
        ("status", "--json", "-f", EXAMPLES / "debate.apx"),
    ],
    ids=["default", "paper", "status"],
)
def test_it_answers_on_glibc_2_28(on_old_library, tmp_path, words):
    environment = {"LD_DEBUG": "libs", "LD_DEBUG_OUTPUT": tmp_path / "loader"}
    answer = subprocess.check_output([on_old_library, *words], env=environment, text=True)
    assert answer == run(*words).stdout
    loaded = re.findall(r"calling init: (.+)", next(tmp_path.glob("loader.*")).read_text())
    assert str(OLD_LIBRARIES / "libc.so.6") in loaded
    ours = str(OLD_LIBRARIES), str(on_old_library.parent)
    assert not [path for path in loaded if not path.startswith(ours)]


def test_batch_works_on_glibc_2_28(on_old_library, tmp_path):
    words = "batch", EXAMPLES / "debate.apx", "-p", "CE-SST", "-o", tmp_path / "rows.jsonl"
    subprocess.run([on_old_library, *words], env={}, check=True)
    assert json.loads((tmp_path / "rows.jsonl").read_text())["status"] == "solved"
