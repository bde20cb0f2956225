"""Finds the frameworks of a benchmark set, their queries, and their hashes."""

import codecs
import hashlib
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path
from typing import NoReturn

from semistable._core.errors import InputError

_FORMATS = (".af", ".apx", ".i23", ".tgf", ".aba")
_COMPRESSIONS = (".bz2", ".gz", ".lzma", ".xz")
_LONGEST_QUERY_BYTES = 1 << 16


def find_frameworks(paths: Iterable[str | os.PathLike[str]]) -> list[str]:
    """The files among `paths`, and the frameworks at any depth of its folders, each once."""
    found: dict[str, str] = {}
    for given in paths:
        path = os.fspath(given)
        try:
            is_folder = stat.S_ISDIR(os.stat(path).st_mode)
        except OSError as error:
            _refuse(error)
        files = list(_walk(path)) if is_folder else [path]
        if not files:
            raise InputError(path, None, f"no file here ends in {', '.join(_FORMATS)}")
        for file in files:
            found.setdefault(os.path.abspath(file), file)
    return list(found.values())


@contextmanager
def reading(file: str | Path) -> Iterator[BufferedReader]:
    """Open a regular file; a named pipe would block for ever."""
    try:
        if not stat.S_ISREG(os.stat(file).st_mode):
            raise InputError(str(file), None, "not a regular file")
        with open(file, "rb") as content:
            yield content
    except OSError as error:
        raise InputError(str(file), None, error.strerror or str(error)) from None


def content_hash(file: str | Path) -> str:
    with reading(file) as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def read_query(file: str) -> str:
    """The argument in `x.af.arg`, as at ICCMA 2023, or else in `x.arg`, as in earlier years."""
    plain = _without_compression(file)
    places = dict.fromkeys(f"{name}.arg" for name in (file, plain, os.path.splitext(plain)[0]))
    place = next(filter(os.path.lexists, places), None)
    if place is None:
        raise InputError(file, None, f"no query: {os.path.basename(plain)}.arg is missing")
    with reading(place) as content:
        raw = content.read(_LONGEST_QUERY_BYTES + 1)
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        query = raw.decode("utf-16" if wide else "utf-8-sig").strip()
    except UnicodeError:
        raise InputError(place, None, "not UTF-8 text") from None
    if len(query.splitlines()) != 1 or "\0" in query or len(raw) > _LONGEST_QUERY_BYTES:
        raise InputError(place, None, "expected one line with the name of an argument")
    return query


def _walk(top: str) -> Iterator[str]:
    seen = set()
    for folder, folders, files in os.walk(top, onerror=_refuse, followlinks=True):
        if (place := os.path.realpath(folder)) in seen:
            folders.clear()
            continue
        seen.add(place)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(files):
            if not name.startswith(".") and _without_compression(name).lower().endswith(_FORMATS):
                yield os.path.join(folder, name)


def _without_compression(name: str) -> str:
    return os.path.splitext(name)[0] if name.lower().endswith(_COMPRESSIONS) else name


def _refuse(error: OSError) -> NoReturn:
    raise InputError(error.filename, None, error.strerror or str(error)) from None
