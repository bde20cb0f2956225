"""The rows of a table as a spreadsheet saves it: with commas, semicolons or tabs, and quotes."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from semistable._core.monitor import Monitor
from semistable._formats.listing import plain, refuse, watched
from semistable._native import ScanError

# In this order, since cells hold commas more often than semicolons, and hardly ever tabs.
_SEPARATORS = "\t;,"
# The header must be among these, and they tell the separator.
_TOP_ROWS = 50
_CAUSES = {
    "unexpected end": "a closing quote is missing: the file may be cut off",
    "expected after": "text follows a closing quote; a quote within a cell is written twice",
    "field limit": "a cell is too long, or its closing quote is missing",
}


class Row(NamedTuple):
    line: int
    cells: list[str]  # Without white space around them, and without empty ones at the end.

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def headings(self) -> list[str]:
        """Without units, as in "Weight (kg)"."""
        return [plain(re.sub(r"\([^()]*\)$|[:*]$|^#", "", cell)) for cell in self.cells]


def is_total(name: str) -> bool:
    """Whether a last row that opens with this cell may sum up the others."""
    return re.match(r"((grand )?total|sum|summe|gesamt)\b", name.lower()) is not None


class Table:
    """`is_header` knows the headings of this kind of table. Raises ScanError."""

    def __init__(self, text: str, is_header: Callable[[Row], bool], monitor: Monitor) -> None:
        stated = re.match(r'\s*"?sep=([^\w"\r\n])"?[,;\t ]*(?=[\r\n]|\Z)', text, re.IGNORECASE)
        rest = text[stated.end() :] if stated else text
        self._text = re.sub(r"[^\r\n]", "", stated[0] if stated else "") + rest
        self.monitor = monitor
        tops = {mark: self._top(mark) for mark in (stated[1] if stated else _SEPARATORS)}
        headers = [(mark, row) for mark, top in tops.items() for row in top if is_header(row)]
        # Without a header, the separator is the one that splits the most rows.
        splits = {m: (sum(len(row.cells) > 1 for row in top), m in rest) for m, top in tops.items()}
        unheaded = max(tops, key=splits.__getitem__), None
        self.separator, header = min(headers, key=lambda found: found[1].line, default=unheaded)
        self.header: Row | None = header
        self.titles = [r for r in tops[self.separator] if self.header and r.line < self.header.line]

    def body(self) -> Iterator[Row]:
        """The rows below the header. Tables that were joined repeat it."""
        for row in watched(self._rows(self.separator), self.monitor):
            if self.header is None or (row.line > self.header.line and row[1] != self.header[1]):
                yield row

    def _top(self, separator: str) -> list[Row]:
        top: list[Row] = []
        # The wrong separator breaks the quotes. With the right one, `body` will meet the fault.
        with suppress(ScanError):
            top.extend(islice(self._rows(separator), _TOP_ROWS))
        return top

    def _rows(self, mark: str) -> Iterator[Row]:
        lines = io.StringIO(self._text, newline="")
        # Blanks after a line's last quote are no fault.
        trimmed = (re.sub(r'" +(?=[\r\n]|\Z)', '"', s) if '" ' in s else s for s in lines)
        reader = csv.reader(trimmed, delimiter=mark, skipinitialspace=mark != " ", strict=True)
        line = 1
        try:
            for cells in reader:
                cells = [cell.strip() for cell in cells]
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield Row(line, cells)
                elif reader.line_num % 4096 == 0:
                    self.monitor.tick("reading")
                line = reader.line_num + 1
        except csv.Error as error:
            causes = (cause for words, cause in _CAUSES.items() if words in str(error))
            refuse(next(causes, f"not a valid table: {error}"), line)
