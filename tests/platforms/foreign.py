"""Gets another system's Python from conda-forge, and compiles the kernels for it."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import nanobind
import pytest

from support import ROOT

KERNELS = ROOT / "solver" / "native"
# What is downloaded stays here from run to run.
STORE = Path(f"{Path(os.environ.get('SEMISTABLE_VENV') or ROOT / '.venv').absolute()}-platforms")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
TEST_TOOLS = PROJECT["tool"]["cibuildwheel"]["test-requires"]
PIP = sys.executable, "-m", "pip", "--quiet"


def needs(*programs, hint):
    if missing := [name for name in programs if not shutil.which(name)]:
        pytest.skip(f"{', '.join(missing)} is missing ({hint})")


def conda_environment(name, platform, *packages):
    """Return the folder of an environment with these packages, which is made only once."""
    needs("micromamba", hint="see conda-forge")
    folder = STORE / name
    if not (folder / "complete").exists():
        shutil.rmtree(folder, ignore_errors=True)
        options = "--yes", "--quiet", "--override-channels", "--channel", "conda-forge"
        where = "--prefix", folder, "--platform", platform
        subprocess.run(["micromamba", "create", *options, *where, *packages], check=True)
        (folder / "complete").touch()
    return folder


def build_kernels(compiler, headers, module, link_options=()):
    """Compile every kernel and nanobind with this command, and link them into `module`."""
    bindings = Path(nanobind.__file__).parent
    includes = headers, bindings / "include", bindings / "ext" / "robin_map" / "include"
    options = ["-std=c++17", "-DNDEBUG", "-fno-strict-aliasing", "-fvisibility=hidden"]
    options += [f"-I{KERNELS}", *(word for path in includes for word in ("-isystem", path))]
    cache = ["ccache"] if shutil.which("ccache") and compiler[0].endswith(("++", "posix")) else []
    objects = []
    for source in [*sorted(KERNELS.rglob("*.cpp")), bindings / "src" / "nb_combined.cpp"]:
        own = ["-Wall", "-Wextra"] if KERNELS in source.parents else ["-DNB_BUILD"]
        objects.append(module.with_name(f"{len(objects)}.o"))
        command = [*cache, *compiler, *options, *own, "-c", source, "-o", objects[-1]]
        subprocess.run(command, check=True)
    subprocess.run([*compiler, "-shared", "-s", *objects, *link_options, "-o", module], check=True)
    return module


def install(python, site, wheel_platform, module, scratch):
    """Install this checkout with the kernels in `module`, and what its tests need, into `site`."""
    # pip judges a requirement's markers by this machine, so it would miss colorama.
    wanted = ["pip", "colorama", *PROJECT["project"]["dependencies"], *TEST_TOOLS]
    if not (stamp := site / "wanted").exists() or stamp.read_text() != str(wanted):
        target = (
            "--upgrade",
            "--target",
            site,
            "--platform",
            wheel_platform,
            "--python-version=3.11",
        )
        subprocess.run([*PIP, "install", "--only-binary=:all:", *target, *wanted], check=True)
        stamp.write_text(str(wanted))
    without_kernels = "--no-deps", "--no-build-isolation", "-C", "wheel.cmake=false"
    subprocess.run([*PIP, "wheel", *without_kernels, "--wheel-dir", scratch, ROOT], check=True)
    (wheel,) = scratch.glob("*.whl")
    again = "--no-index", "--no-deps", "--force-reinstall"
    _run([*python, "-m", "pip", "--isolated", "install", *again, wheel], os.environ)
    shutil.copy(module, site / "semistable")


def run_portable_tests(python, command):
    """Fewer examples of each property make up for the emulator."""
    environment = {"SEMISTABLE_EXAMPLES": "24"} | os.environ | {"SEMISTABLE_COMMAND": command}
    words = "-m", "pytest", "-p", "no:cacheprovider", "--tb=short", "@tests/portable.txt"
    _run([*python, *words], environment)


def _run(command, environment):
    """Use pipes, since Wine cannot hand a program the nameless file that pytest captures into."""
    streams = {"input": b"", "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    result = subprocess.run(command, cwd=ROOT, env=environment, check=False, **streams)
    print(result.stdout.decode(errors="replace"))
    assert result.returncode == 0
