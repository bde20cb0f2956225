"""Windows and ARM Linux under emulators, macOS by compiling, and the wheels' recipe."""

import os
import platform
import shlex
import subprocess
import sys

import pytest

from platforms.foreign import (
    PIP,
    STORE,
    TEST_TOOLS,
    build_kernels,
    conda_environment,
    install,
    needs,
    run_portable_tests,
)
from support import ROOT

pytestmark = [
    pytest.mark.platforms,
    pytest.mark.skipif(
        (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="needs x86-64 Linux"
    ),
]


def tool_from_pypi(name):
    """Return the command that runs a tool of the dependency group `platforms`."""
    folder = STORE / "tools"
    if not folder.exists():
        group = f"{ROOT / 'pyproject.toml'}:platforms"
        subprocess.run([*PIP, "install", "--target", folder, "--group", group], check=True)
    return ["env", f"PYTHONPATH={folder}", sys.executable, "-m", name]


def test_windows_under_wine(tmp_path, monkeypatch):
    """MinGW compiles what Microsoft's compiler would see, and refuses what is not standard."""
    compiler = "x86_64-w64-mingw32-g++-posix"
    needs(compiler, "wine", hint="Debian: apt install g++-mingw-w64-x86-64-posix wine wine64")
    home = conda_environment("windows", "win-64", "python=3.11")
    monkeypatch.setenv("WINEPREFIX", str(STORE / "wine"))
    monkeypatch.setenv("WINEDEBUG", "-all")
    module = build_kernels(
        [compiler, "-O2", "-pedantic-errors", "-DSEMISTABLE_AS_MSVC", "-DMS_WIN64"],
        home / "include",
        tmp_path / "_native.pyd",
        ["-static", home / "python311.dll"],
    )
    python = ["wine", home / "python.exe"]
    try:
        install(python, home / "Lib" / "site-packages", "win_amd64", module, tmp_path)
        run_portable_tests(python, f"Z:{home}/Scripts/semistable.exe")
    finally:
        subprocess.run(["wineserver", "--kill"], check=False)  # Only that of our own prefix.


def test_arm_linux_under_qemu(tmp_path):
    compiler = "aarch64-linux-gnu-g++"
    needs(compiler, "qemu-aarch64", hint="Debian: apt install g++-aarch64-linux-gnu qemu-user")
    home = conda_environment("arm", "linux-aarch64", "python=3.11")
    module = build_kernels(
        [compiler, "-O2", "-fPIC"], home / "include" / "python3.11", tmp_path / "_native.so"
    )
    # Python takes this script for itself, so the processes that it starts are emulated too.
    python, program = home / "bin" / "emulated", shlex.quote(str(home / "bin" / "python3.11"))
    emulator = 'qemu-aarch64 -L /usr/aarch64-linux-gnu -0 "$0"'
    python.write_text(f'#!/bin/sh\nexec {emulator} {program} "$@"\n')
    python.chmod(0o755)
    site = home / "lib" / "python3.11" / "site-packages"
    install([python], site, "manylinux_2_28_aarch64", module, tmp_path)
    run_portable_tests([python], str(home / "bin" / "semistable"))


@pytest.mark.parametrize(("processor", "code"), [("aarch64", 0x0100000C), ("x86_64", 0x01000007)])
def test_macos_compiles_and_links(tmp_path, processor, code):
    """Python's headers are the same for both processors."""
    home = conda_environment("macos", "osx-64", "python=3.11")
    compiler = [
        *tool_from_pypi("ziglang"),
        "c++",
        "-target",
        f"{processor}-macos.11.0",
        "-O0",
        "-g0",
    ]
    module = build_kernels(
        [*compiler, "-fno-sanitize=undefined"],
        home / "include" / "python3.11",
        tmp_path / "_native.dylib",
        ["-Wl,-undefined,dynamic_lookup"],
    )
    content = module.read_bytes()
    assert content[:8] == b"\xcf\xfa\xed\xfe" + code.to_bytes(4, "little")
    assert b"PyInit__native" in content


def test_a_linux_wheel_meets_manylinux_2_28(tmp_path):
    """It is built against the C and C++ libraries of that standard, as in cibuildwheel's image."""
    packages = "gxx_linux-64=8", "libstdcxx-ng<9.3", "sysroot_linux-64=2.28", "patchelf"
    tools = conda_environment("manylinux", "linux-64", *packages) / "bin"
    environment = os.environ | {
        "CXX": str(tools / "x86_64-conda-linux-gnu-g++"),
        "PATH": os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"], str(tools)]),
    }
    build = "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", tmp_path, ROOT
    subprocess.run([*PIP, *build], env=environment, check=True)
    (plain,) = tmp_path.glob("*.whl")
    repair = "repair", "--plat", "manylinux_2_28_x86_64", "--wheel-dir", tmp_path / "repaired"
    subprocess.run([*tool_from_pypi("auditwheel"), *repair, plain], env=environment, check=True)
    (wheel,) = tmp_path.glob("repaired/*manylinux_2_28_x86_64*.whl")

    home = tmp_path / "environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home], check=True)
    python = home / "bin" / "python"
    subprocess.run([*PIP, "--python", python, "install", wheel, *TEST_TOOLS], check=True)
    run_portable_tests([python], str(home / "bin" / "semistable"))


@pytest.mark.parametrize(
    ("system", "processor", "tag"),
    [
        ("linux", "x86_64", "manylinux_x86_64"),
        ("linux", "aarch64", "manylinux_aarch64"),
        ("macos", "x86_64", "macosx_x86_64"),
        ("macos", "arm64", "macosx_arm64"),
        ("windows", "AMD64", "win_amd64"),
    ],
)
def test_cibuildwheel_would_build_for_each_python(system, processor, tag):
    words = "--print-build-identifiers", "--platform", system, "--archs", processor
    builds = subprocess.check_output([*tool_from_pypi("cibuildwheel"), *words], cwd=ROOT, text=True)
    assert builds.split()[:4] == [f"cp3{minor}-{tag}" for minor in range(11, 15)]


def test_the_workflow_passes_actionlint():
    tools = conda_environment("lint", "linux-64", "actionlint") / "bin"
    subprocess.run([tools / "actionlint", ROOT / ".github/workflows/wheels.yml"], check=True)
