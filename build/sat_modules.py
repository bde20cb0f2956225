"""Builds PySAT's compiled modules with CaDiCaL alone, from its source distribution.

Its wheels link every solver into one module, and some of their licences restrict competitions.
"""

import os
import re
import shutil
import subprocess
import sys
import tarfile
from importlib.metadata import version
from pathlib import Path

SOLVER = "cadical195"
# Without the last flag, every call inside CaDiCaL would go through the loader's table.
MAKEFLAGS = r"CXXOPT=-O3\ -DNDEBUG\ -fno-semantic-interposition"


def sat_modules(scratch: Path) -> Path:
    """Return a folder with `pysolvers`, `pycard` and CaDiCaL's LICENSE, built once per version."""
    release = version("python-sat")
    folder = scratch / f"python-sat-{release}-{SOLVER}"
    modules = folder / "modules"
    if not modules.exists():
        shutil.rmtree(folder, ignore_errors=True)
        _build(cadical_only_sources(release, folder)).rename(modules)
    return modules


def cadical_only_sources(release: str, folder: Path) -> Path:
    """Download PySAT's sources into the folder, take out its other solvers, and return them."""
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--no-build-isolation"]
    wanted = ["--no-binary", "python-sat", f"python-sat=={release}"]
    if subprocess.run([*pip, "--dest", folder, *wanted], stdout=sys.stderr, check=False).returncode:
        sys.exit("semistable: downloading PySAT's sources failed; the log is above")
    subprocess.run(["tar", "-xzf", next(folder.glob("*.tar.gz")), "-C", folder], check=True)
    setup = next(folder.glob("*/setup.py"))
    _replace(setup, r"^to_install = \[.*?\]", f"to_install = [{SOLVER!r}]")
    for path in list((setup.parent / "solvers").rglob("*")):
        if path.suffix in (".gz", ".zip", ".patch") and not path.name.startswith(f"{SOLVER}."):
            path.unlink()
    return setup.parent


def _build(sources: Path) -> Path:
    _replace(
        sources / "setup.py", r"ext_modules=\[.*?\]", "ext_modules=[pycard_ext, pysolvers_ext]"
    )
    environment = os.environ | {"MAKEFLAGS": f"-j{os.cpu_count()} {MAKEFLAGS}"}
    command = [sys.executable, "setup.py", "build", "--build-lib", "built"]
    subprocess.run(command, cwd=sources, env=environment, check=True)
    shutil.rmtree(sources / "built" / "pysat")
    with tarfile.open(sources / "solvers" / f"{SOLVER}.tar.gz") as archive:
        licence = archive.extractfile(
            min((n for n in archive.getnames() if "/LICENSE" in n), key=len)
        )
        assert licence is not None
        (sources / "built" / "LICENSE").write_bytes(licence.read())
    return sources / "built"


def _replace(setup: Path, pattern: str, replacement: str) -> None:
    text, count = re.subn(pattern, replacement, setup.read_text(), flags=re.MULTILINE | re.DOTALL)
    if count != 1:
        sys.exit(f"semistable: PySAT's setup.py has changed, and no longer matches {pattern}")
    setup.write_text(text)
