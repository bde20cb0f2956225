"""Copies the licences of whatever the binary bundles, from where each part was installed."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

# nanobind is compiled into the kernels, and PyInstaller's launcher starts the program.
DISTRIBUTIONS = ("semistable", "python-sat", "nanobind", "pyinstaller")
LICENCE = re.compile(r"licen[cs]e|copying|copyright", re.IGNORECASE)


def gather(folder: Path, libraries: list[Path], cadical: Path) -> None:
    for name, text in licences(libraries, cadical):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text)


def licences(libraries: list[Path], cadical: Path) -> Iterator[tuple[str, bytes]]:
    yield "python/LICENSE.txt", Path(sysconfig.get_path("stdlib"), "LICENSE.txt").read_bytes()
    for name in DISTRIBUTIONS:
        for file in distribution(name).files or ():
            if ".dist-info" in file.parts[0] and LICENCE.match(file.name):
                yield f"{name}/{file.name}", file.read_binary()
    robin_map = distribution("nanobind").locate_file(
        "nanobind/ext/robin_map/include/tsl/robin_map.h"
    )
    yield "nanobind/robin-map", robin_map.read_text().partition("*/")[0].encode()
    yield "cadical/LICENSE", cadical.read_bytes()
    for library in libraries:
        if not library.name.startswith("libpython"):
            yield from of_system_library(library)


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
