import os
import shutil
import subprocess

import pytest

from support import EXAMPLES, ROOT


def unpacked(folder, *options):
    archive = subprocess.check_output([ROOT / "scripts" / "build-binary", *options], text=True)
    subprocess.run(["tar", "-xzf", archive.strip(), "-C", folder], check=True)
    shutil.copy(EXAMPLES / "debate.apx", folder)
    return folder / "semistable" / "semistable"


@pytest.fixture(scope="session")
def plain(tmp_path_factory):
    return unpacked(tmp_path_factory.mktemp("moved here"))


@pytest.fixture(scope="session")
def conda():
    named = [os.environ.get(name, "") for name in ("MAMBA_EXE", "CONDA_EXE")]
    if not any(map(shutil.which, ["micromamba", "mamba", "conda", *named])):
        pytest.skip("micromamba, mamba and conda are all missing")


@pytest.fixture(scope="session")
def portable(conda, tmp_path_factory):
    return unpacked(tmp_path_factory.mktemp("moved here"), "--portable")
