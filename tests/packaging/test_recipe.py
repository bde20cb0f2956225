"""The parts of the binary's build that can be tried without building."""

import json
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest

from support import ROOT

licence_of = runpy.run_path(ROOT / "build" / "origins.py")["licence_of"]
GPL = "   GNU GENERAL PUBLIC LICENSE\n   Version {}, of some day"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def found(library, system):
    licence = licence_of(library, system)
    return licence and (licence.package, {n: path.read_text() for n, path in licence.files.items()})


def test_a_licence_from_debians_lists(tmp_path):
    notice = "See /usr/share/common-licenses/GPL-3."
    files = {
        "var/lib/dpkg/info/liba-dev:amd64.list": "/lib/arch/liba.so.1.debug\n",
        "var/lib/dpkg/info/liba1:amd64.list": "/lib\n/lib/arch/liba.so.1\n",
        "usr/share/doc/liba-dev/copyright": "another",
        "usr/share/doc/liba1/copyright": notice,
        "usr/share/common-licenses/GPL-3": "in full",
    }
    write(tmp_path, files)
    library = Path("/usr/lib/arch/liba.so.1")
    assert found(library, tmp_path) == ("liba1", {"copyright": notice, "GPL-3": "in full"})
    assert found(library.with_name("libb.so.1"), tmp_path) is None
    assert found(library, tmp_path / "another system") is None


def test_a_licence_from_condas_records(tmp_path):
    def record(name, licence, *files):
        link = {"source": str(tmp_path / "cache" / name)}
        return json.dumps({"name": name, "license": licence, "files": files, "link": link})

    files = {
        "conda-meta/a.json": record("a", "GPL-2.0", "lib/liba.so"),
        "conda-meta/b.json": record("b", "GPL-3.0 WITH more", "lib/libb.so", "share/licenses/MORE"),
        "conda-meta/c.json": record("c", "GPL-3.0", "bin/c"),
        "conda-meta/d.json": record("d", "MIT", "lib/libd.so"),
        "cache/a/info/licenses/COPYING": GPL.format(2),
        "cache/c/info/licenses/COPYING": GPL.format(3),
        "share/licenses/MORE": "more",
    }
    write(tmp_path, files)
    assert found(tmp_path / "lib/liba.so", tmp_path) == ("a", {"COPYING": GPL.format(2)})
    assert found(tmp_path / "lib/libb.so", tmp_path)[1] == {"MORE": "more", "GPL-3": GPL.format(3)}
    assert found(tmp_path / "lib/libd.so", tmp_path) is None


@pytest.mark.parametrize(
    ("option", "cause"),
    [("--portable", "install micromamba, mamba or conda"), ("--static", "the only option is")],
)
def test_a_build_that_cannot_start_says_why_in_one_line(tmp_path, option, cause):
    for name in ("bash", "dirname", "readlink", "uname", "tr", "mkdir"):
        (tmp_path / name).symlink_to(shutil.which(name))
    environment = {"PATH": tmp_path, "SEMISTABLE_VENV": tmp_path / "environment"}
    command = [ROOT / "scripts" / "build-binary", option]
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    (line,) = result.stderr.splitlines()
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in line
