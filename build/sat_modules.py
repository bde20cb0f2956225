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
_FLAGS = r"-O3\ -DNDEBUG\ -fno-semantic-interposition"


def sat_modules(scratch: Path) -> Path:
    """A folder with `pysolvers`, `pycard` and CaDiCaL's LICENSE. It is built once per version."""
    release = version("python-sat")
    folder = scratch / f"python-sat-{release}"
    modules = folder / "modules"
    if not modules.exists():
        shutil.rmtree(folder, ignore_errors=True)
        _build(_download(release, folder)).rename(modules)
    return modules


def _download(release: str, folder: Path) -> Path:
    pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--no-build-isolation"]
    wanted = ["--no-binary", "python-sat", f"python-sat=={release}"]
    subprocess.run([*pip, "--dest", folder, *wanted], check=True)
    subprocess.run(["tar", "-xzf", next(folder.glob("*.tar.gz")), "-C", folder], check=True)
    return next(folder.glob("*/setup.py")).parent


def _build(sources: Path) -> Path:
    setup = sources / "setup.py"
    text = _replace(setup.read_text(), r"^to_install = \[.*?\]", f"to_install = [{SOLVER!r}]")
    setup.write_text(
        _replace(text, r"ext_modules=\[.*?\]", "ext_modules=[pycard_ext, pysolvers_ext]")
    )
    environment = os.environ | {"MAKEFLAGS": f"-j{os.cpu_count()} CXXOPT={_FLAGS}"}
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


def _replace(text: str, pattern: str, replacement: str) -> str:
    text, count = re.subn(pattern, replacement, text, flags=re.MULTILINE | re.DOTALL)
    if count != 1:
        sys.exit(f"semistable: PySAT's setup.py has changed, and no longer matches {pattern}")
    return text
