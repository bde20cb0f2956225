"""Finds the package that installed a shared library, and that package's licence."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

_GPL_3 = re.compile(rb"\s*GNU GENERAL PUBLIC LICENSE\s+Version 3,")


class Licence(NamedTuple):
    package: str
    files: dict[str, Path]


def licence_of(library: Path, system: Path = Path("/")) -> Licence | None:
    library = library.resolve()
    licence = _from_conda(library) or _from_debian(library, system)
    return licence if licence and licence.files else None


def _from_conda(library: Path) -> Licence | None:
    prefix = next((folder for folder in library.parents if (folder / "conda-meta").is_dir()), None)
    if prefix is None:
        return None
    records = [json.loads(path.read_bytes()) for path in sorted(prefix.glob("conda-meta/*.json"))]
    for record in records:
        if str(library.relative_to(prefix)) in record["files"]:
            files = dict(_conda_files(prefix, record))
            if record.get("license", "").startswith("GPL-3"):
                # GCC's libraries come with their exception to the GPL, but without its text.
                texts = (path for other in records for _, path in _conda_files(prefix, other))
                if gpl := next((path for path in texts if _GPL_3.match(path.read_bytes())), None):
                    files["GPL-3"] = gpl
            return Licence(record["name"], files)
    return None


def _conda_files(prefix: Path, record: dict[str, Any]) -> Iterator[tuple[str, Path]]:
    if cache := record.get("link", {}).get("source"):
        folder = Path(cache, "info", "licenses")
        for path in filter(Path.is_file, sorted(folder.rglob("*"))):
            yield str(path.relative_to(folder)), path
    for name in record["files"]:
        if name.startswith("share/licenses/"):
            yield Path(name).name, prefix / name


def _from_debian(library: Path, system: Path) -> Licence | None:
    # The package may list it under /lib or /usr/lib.
    line = re.compile(rb"^(/usr)?%s$" % re.escape(bytes(library).removeprefix(b"/usr")), re.M)
    for listing in sorted(system.glob("var/lib/dpkg/info/*.list")):
        package = listing.stem.partition(":")[0]
        notice = system / "usr/share/doc" / package / "copyright"
        if line.search(listing.read_bytes()) and notice.exists():
            # Debian keeps the full text of the common licences in one place.
            cited = re.findall(r"usr/share/common-licenses/[\w.-]*\w", notice.read_text("utf-8"))
            paths = [notice, *(system / name for name in cited)]
            return Licence(package, {path.name: path for path in paths if path.exists()})
    return None
