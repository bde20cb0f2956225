"""The package as pip installs it, in a new environment outside the checkout."""

import subprocess
import sys

import pytest

from support import INPUTS, ROOT

pytestmark = pytest.mark.packaging

WORDS = ["-p", "CE-SST", "-f", INPUTS / "ordinary" / "ranges-of-two-sizes.af", "--method", "paper"]


def assert_installs_and_works(requirement, folder):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    python = folder / "bin" / "python"
    pip = [sys.executable, "-m", "pip", "--python", python]
    subprocess.run([*pip, "install", requirement], check=True)
    for command in ([folder / "bin" / "semistable"], [python, "-m", "semistable"]):
        assert subprocess.check_output([*command, *WORDS], cwd=folder, env={}) == b"2\n"
    (package,) = folder.glob("lib/*/site-packages/semistable")
    assert {"py.typed", "_native.pyi"} <= {path.name for path in package.iterdir()}


def test_a_wheel_built_from_the_source_distribution(tmp_path):
    # Given no option, `build` makes the wheel from the unpacked source distribution.
    subprocess.run([sys.executable, "-P", "-m", "build", "--outdir", tmp_path, ROOT], check=True)
    (wheel,) = tmp_path.glob("*.whl")
    assert_installs_and_works(wheel, tmp_path / "environment")


@pytest.mark.slow
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no Git checkout")
def test_the_last_commit_from_git(tmp_path):
    assert_installs_and_works(f"git+{ROOT.as_uri()}", tmp_path)
