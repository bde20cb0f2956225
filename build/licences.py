"""Copies the licences of whatever the binary bundles, from where each part was installed."""

import re
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path

from origins import Licence, licence_of

# nanobind is compiled into the kernels, and PyInstaller's launcher starts the program.
DISTRIBUTIONS = ("semistable", "python-sat", "pydot", "pyparsing", "nanobind", "pyinstaller")
LICENCE = re.compile(r"licen[cs]e|copying|copyright", re.IGNORECASE)


def gather(folder: Path, libraries: Iterable[Licence], cadical: Path) -> None:
    """Fills `licences` in the binary's folder."""
    for name, text in licences([*libraries, *_of_embedded_expat(folder)], cadical):
        path = folder / "licences" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text)


def licences(libraries: list[Licence], cadical: Path) -> Iterator[tuple[str, bytes]]:
    yield "python/LICENSE.txt", Path(sysconfig.get_path("stdlib"), "LICENSE.txt").read_bytes()
    for name in DISTRIBUTIONS:
        for file in distribution(name).files or ():
            if ".dist-info" in file.parts[0] and any(map(LICENCE.match, file.parts[1:])):
                yield f"{name}/{file.name}", file.read_binary()
    robin_map = distribution("nanobind").locate_file(
        "nanobind/ext/robin_map/include/tsl/robin_map.h"
    )
    yield "nanobind/robin-map", robin_map.read_text().partition("*/")[0].encode()
    yield "cadical/LICENSE", cadical.read_bytes()
    for package, files in libraries:
        for name, path in files.items():
            yield f"{package}/{name}", path.read_bytes()


def _of_embedded_expat(folder: Path) -> list[Licence]:
    """A Python built from source has Expat inside its module, and installs no licence for it."""
    if not any(folder.rglob("pyexpat*")) or any(folder.rglob("libexpat*")):
        return []
    for library in sorted(Path("/usr").glob("lib*/*/libexpat.so*")):
        if licence := licence_of(library):
            return [licence]
    print("semistable: found no licence for the Expat inside Python; add it to licences/")
    return []
