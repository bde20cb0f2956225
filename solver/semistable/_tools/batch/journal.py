"""A file of JSON lines that survives being killed at any moment."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from semistable._core.errors import InputError, OutputError, excerpt, printable
from semistable._core.platform import try_lock

FORMAT = 1

_OPENING = b'{"format": '


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Report a failure of the block as one to write `path`."""
    try:
        yield
    except OSError as error:
        raise OutputError(printable(f"{path}: {error.strerror}")) from None


class Journal:
    """Rows are only ever appended, by one run at a time. Read `rows` to their end first."""

    def __init__(self, path: Path, fields: Mapping[str, Any]) -> None:
        """`fields` gives the type of each value that a row must have."""
        self._path = path
        self._fields = fields
        with writing(path):
            if path.exists() and not path.is_file():
                raise OutputError(printable(f"{path}: not a regular file"))
            self._file = path.open("a+b", buffering=0)
        if not try_lock(self._file):
            self._file.close()
            raise OutputError(printable(f"{path}: another run is writing to it"))

    def __enter__(self) -> "Journal":
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def rows(self) -> Iterator[dict[str, Any]]:
        """Yield the rows so far, and mend a last line that a killed run left torn."""
        with writing(self._path), open(self._file.fileno(), "rb", closefd=False) as lines:
            lines.seek(0)
            for number, line in enumerate(lines, 1):
                whole = line.endswith(b"\n")
                try:
                    row = json.loads(line)
                except (ValueError, RecursionError):
                    if not whole and _could_begin_a_row(line):
                        self._file.truncate(lines.tell() - len(line))
                        return
                    row = None
                if line.strip():
                    yield self._checked(row, number)
                if not whole:
                    self._write(b"\n")

    def append(self, row: Mapping[str, Any]) -> None:
        with writing(self._path):
            self._write(json.dumps({"format": FORMAT, **row}).encode() + b"\n")

    def _write(self, text: bytes) -> None:
        while text:
            text = text[self._file.write(text) :]

    def _checked(self, row: Any, line: int) -> dict[str, Any]:
        if not (isinstance(row, dict) and "format" in row):
            cause = "not a row of results; name another output file, or remove this line"
        elif row["format"] != FORMAT:
            cause = f"a row of format {excerpt(row['format'])}; this release reads format {FORMAT}"
        else:
            fields = self._fields.items()
            bad = [name for name, kind in fields if not isinstance(row.get(name, ...), kind)]
            if not bad:
                return row
            cause = f"the row's '{bad[0]}' is missing or of the wrong type"
        raise InputError(str(self._path), line, cause)


def _could_begin_a_row(line: bytes) -> bool:
    # After a power cut, the end of a file can read as zeros.
    return _OPENING.startswith(line.rstrip(b"\0")[: len(_OPENING)])
