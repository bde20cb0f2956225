"""Assembles the archive for ICCMA. scripts/build-entry runs this."""

import argparse
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import NoReturn

from description import write_description
from sat_modules import MAKEFLAGS, cadical_only_sources

from semistable import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
NAME = f"semistable-{__version__}-entry"

# What a build without a network needs beside PySAT, which itself needs setuptools and six.
_WHEELS = "cmake", "nanobind", "ninja", "pip", "pydot", "scikit-build-core", "setuptools", "six"
_PLATFORMS = "manylinux_2_28_x86_64", "manylinux_2_17_x86_64", "manylinux2014_x86_64"
_MARKDOWN_SIGNS = re.compile(r"[\\`*_<>\[\]&#~|]")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"semistable: {message}; give --author NAME AFFILIATION for each author\n")


def main() -> None:
    authors = _authors()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        entry = scratch / NAME
        # The description comes first, since it can fail at once and the rest takes minutes.
        (entry / "description").mkdir(parents=True)
        write_description(entry / "description", __version__, authors)
        _add_instructions(entry, authors)
        _add_binary(entry / "binary", scratch)
        _add_source(entry / "source", scratch)
        _add_dependencies(entry / "dependencies", scratch)
        archive = ROOT / "dist" / f"{NAME}.tar.gz"
        with tarfile.open(draft := archive.with_suffix(".new"), "w:gz") as packed:
            packed.add(entry, NAME, filter=_without_owner)
        print(draft.replace(archive))


def _authors() -> list[tuple[str, str]]:
    parser = _Parser(prog="scripts/build-entry", description="Makes the archive for ICCMA.")
    parts = "NAME", "AFFILIATION"
    parser.add_argument("--author", action="append", nargs=2, metavar=parts, required=True)
    authors = [(name.strip(), place.strip()) for name, place in parser.parse_args().author]
    if not all(text and text.isprintable() for author in authors for text in author):
        parser.error("a name or an affiliation is empty, or is not one line of text")
    return authors


def _add_instructions(entry: Path, authors: list[tuple[str, str]]) -> None:
    lines = (_MARKDOWN_SIGNS.sub(r"\\\g<0>", ", ".join(author)) for author in authors)
    values = {
        "VERSION": __version__,
        "AUTHORS": "\n".join(f"- {line}" for line in lines),
        "MAKEFLAGS": MAKEFLAGS,
    }
    for name in ("README.md", "build.sh"):
        path = Path(shutil.copy(HERE / "entry" / name, entry))
        text = re.sub(r"@([A-Z]+)@", lambda slot: values[slot[1]], path.read_text("utf-8"))
        path.write_text(text, "utf-8")


def _add_binary(folder: Path, scratch: Path) -> None:
    command = [str(ROOT / "scripts" / "build-binary"), "--portable"]
    built = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if built.returncode != 0:
        sys.exit(built.returncode)  # The script has said why.
    _run("unpacking the binary", "tar", "-xzf", built.stdout.strip(), "-C", scratch)
    (scratch / "semistable").rename(folder)


def _add_source(folder: Path, scratch: Path) -> None:
    program = (
        "import sys; from scikit_build_core.build import build_sdist; build_sdist(sys.argv[1])"
    )
    _run("packing the source", sys.executable, "-P", "-c", program, scratch / "sdist")
    (archive,) = (scratch / "sdist").iterdir()
    folder.mkdir()
    _run("unpacking the source", "tar", "-xzf", archive, "-C", folder, "--strip-components=1")


def _add_dependencies(folder: Path, scratch: Path) -> None:
    constraints = HERE / "constraints.txt"
    download = sys.executable, "-m", "pip", "download", "--constraint", constraints
    target = "--only-binary=:all:", *(f"--platform={name}" for name in _PLATFORMS)
    _run("downloading the build tools", *download, *target, "--dest", folder / "wheels", *_WHEELS)
    pins = dict(re.findall(r"^(\S+)==(\S+)$", constraints.read_text(), re.MULTILINE))
    cadical_only_sources(pins["python-sat"], scratch / "python-sat").rename(folder / "python-sat")


def _run(purpose: str, *command: str | Path) -> None:
    """Run a step, and show its output only if it fails."""
    print(f"semistable: {purpose}", file=sys.stderr)
    done = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False
    )
    if done.returncode != 0:
        sys.stderr.buffer.write(done.stdout)
        sys.exit(f"semistable: {purpose} failed; the log is above")


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


if __name__ == "__main__":
    main()
