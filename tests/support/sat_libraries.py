"""A real IPASIR library for the tests, linked from the archive in Debian's libcadical-dev."""

import os
import shutil
import subprocess

import pytest

COMPILER = os.environ.get("CXX", "c++")
FUNCTIONS = "signature init release add assume solve val failed set_terminate set_learn".split()  # noqa: SIM905


def link_cadical(folder, without=None):
    """Return the path of a new library that exports IPASIR's functions, but for one if named."""
    if not shutil.which(COMPILER):
        pytest.skip("a C++ compiler is missing")
    archive = subprocess.check_output([COMPILER, "-print-file-name=libcadical.a"], text=True)
    if not os.path.isabs(archive := archive.strip()):
        pytest.skip("libcadical.a is missing (Debian: apt install libcadical-dev)")
    exported = "".join(f"ipasir_{name};" for name in FUNCTIONS if name != without)
    (folder / "exports").write_text(f"{{ global: {exported} local: *; }};")
    options = "-shared", "-Wl,-u,ipasir_init,--version-script=exports", "-o", "libipasir.so"
    subprocess.run([COMPILER, *options, archive], cwd=folder, check=True)
    return folder / "libipasir.so"
