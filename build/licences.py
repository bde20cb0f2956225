"""Copies the licences of whatever the binary bundles, from where each part was installed."""

import io
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path, PurePath

# nanobind is compiled into the kernels, and PyInstaller's launcher starts the program.
DISTRIBUTIONS = ("semistable", "python-sat", "nanobind", "pyinstaller")
LICENCE = re.compile(r"licen[cs]e|copying|copyright", re.IGNORECASE)


def gather(folder: Path, libraries: list[Path], scratch: Path) -> None:
    for name, text in licences(libraries, scratch):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text)


def licences(libraries: list[Path], scratch: Path) -> Iterator[tuple[str, bytes]]:
    yield "python/LICENSE.txt", Path(sysconfig.get_path("stdlib"), "LICENSE.txt").read_bytes()
    for name in DISTRIBUTIONS:
        for file in distribution(name).files or ():
            if ".dist-info" in file.parts[0] and LICENCE.match(file.name):
                yield f"{name}/{file.name}", file.read_binary()
    robin_map = distribution("nanobind").locate_file(
        "nanobind/ext/robin_map/include/tsl/robin_map.h"
    )
    yield "nanobind/robin-map", robin_map.read_text().partition("*/")[0].encode()
    yield from of_sat_solvers(scratch)
    for library in libraries:
        if not library.name.startswith("libpython"):
            yield from of_system_library(library)


def of_sat_solvers(scratch: Path) -> Iterator[tuple[str, bytes]]:
    """PySAT links all its solvers into one module, but only its sources hold their licences."""
    version = distribution("python-sat").version
    folder = scratch / f"python-sat-{version}"
    if not any(folder.glob("*.tar.gz")):
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--no-binary", "python-sat"]
        subprocess.run([*pip, "--dest", folder, f"python-sat=={version}"], check=True)
    sources = next(folder.glob("*.tar.gz"))
    for name, data in members(sources.name, sources.read_bytes()):
        if name.parent.name == "solvers":
            for inner, text in nested_licences(name, data):
                yield f"python-sat/{name.name.partition('.')[0]}/{'-'.join(inner.parts)}", text


def nested_licences(name: PurePath, data: bytes) -> Iterator[tuple[PurePath, bytes]]:
    if LICENCE.match(name.name):
        yield name, data
    elif not name.name.startswith("."):
        for member in members(name.name, data):
            yield from nested_licences(*member)


def members(name: str, data: bytes) -> Iterator[tuple[PurePath, bytes]]:
    """The files of an archive; anything else has none."""
    if name.endswith(".zip"):
        with zipfile.ZipFile(io.BytesIO(data)) as zipped:
            yield from ((PurePath(entry), zipped.read(entry)) for entry in zipped.namelist())
    elif name.endswith(".tar.gz"):
        with tarfile.open(fileobj=io.BytesIO(data)) as tar:
            for member in tar:
                if member.isfile() and (file := tar.extractfile(member)):
                    yield PurePath(member.name), file.read()


def of_system_library(library: Path) -> Iterator[tuple[str, bytes]]:
    if not shutil.which("dpkg-query"):
        sys.exit(f"semistable: finding the licence of {library} needs Debian or Ubuntu")
    # The package may list it under /lib or /usr/lib.
    search = ["dpkg-query", "--search", "*/{}/{}".format(*library.resolve().parts[-2:])]
    package = subprocess.check_output(search, text=True).partition(":")[0]
    text = Path("/usr/share/doc", package, "copyright").read_bytes()
    yield f"{package}/copyright", text
    # Debian keeps the full text of the common licences in one place.
    for path in map(Path, re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text.decode())):
        if path.exists():
            yield f"{package}/{path.name}", path.read_bytes()
