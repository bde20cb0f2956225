"""Puts instances on disk as plain `p af` or `p aba`, which peers read, before any clock starts."""

import csv
import hashlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import semistable
from benchmarking import applications, families, iccma, regular, shapes, suites, theories
from semistable._core.errors import InputError
from semistable._formats.theories import theory_lines
from semistable._tools.batch.files import content_hash, find_frameworks, read_query

_UNKNOWN = ("", "-", None)
_EXPECTED_COLUMNS = {"DC-SST": "DC", "DS-SST": "DS", "CE-SST": "CE", "EE-SST": "CE"}


class Instance(NamedTuple):
    name: str
    path: Path
    sha256: str
    query: str  # Empty if no task needs one.
    expected: dict[str, str]  # The known verdict or count of each task.

    @property
    def is_theory(self) -> bool:
        with self.path.open("rb") as file:
            return file.read(5) == b"p aba"

    def count_attacks(self) -> int:
        with self.path.open("rb") as file:
            return sum(chunk.count(b"\n") for chunk in iter(partial(file.read, 1 << 20), b"")) - 1


def from_suite(suite: str, seed: int, only: str, cache: Path) -> Iterator[Instance]:
    modules = applications, families, iccma, regular, shapes, suites, theories
    generator = _digest(*(content_hash(module.__file__ or "") for module in modules))
    chosen = suites.SUITES[suite]
    for name in chosen.names(seed):
        if _is_chosen(name, only):
            path = cache / f"{suite}-{seed}-{generator}" / f"{name}{chosen.suffix}"
            yield _cached(name, path, partial(chosen.generate, name, seed), {})


def from_folder(folder: Path, only: str, cache: Path, needs_query: bool) -> Iterator[Instance]:
    table = _read_table(folder / "expected.tsv")
    for file in find_frameworks([folder]):
        name = str(Path(file).relative_to(folder))
        if not _is_chosen(name, only):
            continue
        row = table.get(name, {})
        has_query = row.get("query") not in _UNKNOWN
        query = None if not needs_query else row["query"] if has_query else read_query(file)
        known = {task: row.get(column, "") for task, column in _EXPECTED_COLUMNS.items()}
        expected = {task: value for task, value in known.items() if value not in _UNKNOWN}
        path = cache / "converted" / f"{_digest(content_hash(file), query)}.af"
        yield _cached(name, path, partial(_convert, file, query), expected)


def _is_chosen(name: str, only: str) -> bool:
    return only in name or any(text in name for text in only.split(","))


def _cached(
    name: str, path: Path, write: Callable[[Path], int | None], expected: dict[str, str]
) -> Instance:
    # The query is written last, so that an interrupted instance is written again.
    query_file = Path(f"{path}.arg")
    if not (path.exists() and query_file.exists() and query_file.read_text().endswith("\n")):
        path.parent.mkdir(parents=True, exist_ok=True)
        query_file.unlink(missing_ok=True)
        query_file.write_text(f"{write(path) or ''}\n")
    return Instance(name, path, content_hash(path), query_file.read_text().strip(), expected)


def _convert(source: str, query: str | None, path: Path) -> int | None:
    framework = semistable.read(source)
    try:
        number = None if query is None else framework._number(query) + 1
    except semistable.UnknownArgumentError as error:
        raise InputError(source, None, f"the query {error}") from None
    with path.open("w") as file:
        if isinstance(framework, semistable.AssumptionFramework):
            file.writelines(theory_lines(framework._theory))
            return number
        file.write(f"p af {len(framework)}\n")
        for attacker in range(len(framework)):
            targets = sorted(framework._graph.targets(attacker))
            file.write("".join(f"{attacker + 1} {target + 1}\n" for target in targets))
    return number


def _read_table(path: Path) -> dict[str, dict[str, str]]:
    if not path.exists():
        return {}
    with path.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as file:
        table = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        if "file" not in (table.fieldnames or ()):
            raise InputError(str(path), 1, "expected tab-separated columns, one of them 'file'")
        return {row["file"]: row for row in table}


def _digest(*parts: str | None) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]
