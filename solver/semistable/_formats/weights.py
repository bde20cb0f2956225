"""The weights of arguments, from JSON or from a table of names and weights."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from semistable._core.errors import InputError, excerpt
from semistable._core.monitor import Monitor
from semistable._core.quoting import quoted
from semistable._formats.chunks import HEAD_BYTES, NotTextError
from semistable._formats.decimals import decimal_mark, exact, is_numeral
from semistable._formats.detection import foreign_cause
from semistable._formats.json_text import loaded
from semistable._formats.limits import TEXTS
from semistable._formats.listing import EMPTY_FILE, plain, refuse, watched, whole_text
from semistable._formats.mistakes import mistaken_cause
from semistable._formats.source import source_name, text_chunks
from semistable._formats.table import Row, Table, is_total
from semistable._native import ScanError

# Of several headings or keys, the first counts. A framework's names are its ids.
_NAMES = ("argument", "arguments", "arg", "id", "name", "node", "claim", "label")
_WEIGHTS = ("weight", "weights", "gewicht", "poids", "peso", "value", "score", "cost", "utility")
# Where a name may stand in JSON: in any string, or as a number that opens a pair or is an id.
_NAME_TOKENS = r'(?i)(?:\[|"(?:id|name|node|arg\w*)"\s*:)\s*(-?\d+)|"(?:[^"\\]|\\.)*"'
# A name, its numeral, the decimal mark if it is known, and the line.
Entry = tuple[str, str, str | None, int]
Weights = dict[str, int | Fraction]


def read_weights(file: Any, monitor: Monitor, check: Callable[[str], object]) -> Weights:
    """Raises InputError, also for a name that `check` refuses with a ValueError."""
    name, chunks = source_name(file), text_chunks(file, monitor)
    weights: Weights = {}
    try:
        text = whole_text(chunks, TEXTS["csv"][0], "weights")
        if not text.strip():
            refuse(EMPTY_FILE)
        head = text.lstrip()[:HEAD_BYTES].encode()
        if cause := foreign_cause(head) or mistaken_cause(head):
            refuse(cause.replace("a framework", "weights"))
        is_json = re.match(r'\s*(\{\s*(["}\'/#]|\w+\s*:)|\[\s*[\[\]{"/#]|[\[{]\s*\Z)', text)
        entries = _from_json(text) if is_json else _from_table(text, monitor)
        for argument, numeral, mark, line in watched(entries, monitor):
            try:
                weight = exact(numeral, mark)
            except ValueError as error:
                refuse(f"the weight {excerpt(numeral)} of {quoted(argument)} {error}", line)
            if weights.setdefault(argument, weight) != weight:
                refuse(f"{quoted(argument, weights)} is given twice, with different weights", line)
            is_sum = not is_json and is_total(argument) and 2 * weight == sum(weights.values())
            if is_sum and len(weights) > 2 and line >= len(text.rstrip(",; \t\r\n").splitlines()):
                refuse(f"{quoted(argument)} may be a total: remove the row, or put it first", line)
            try:
                check(argument)
            except ValueError as error:
                refuse(str(error), line)
        return weights
    except NotTextError as error:
        raise InputError(name, None, str(error)) from None
    except ScanError as error:
        raise InputError(name, error.args[0] or None, error.args[1]) from None
    finally:
        chunks.close()


def _from_table(text: str, monitor: Monitor) -> Iterator[Entry]:
    table = Table(text, lambda row: _columns(row) is not None, monitor)
    rows = list(table.body())
    columns = None if table.header is None else _columns(table.header)
    width = len(table.header.cells) if table.header else 0
    if columns is None:
        margin = min((next(i for i, c in enumerate(row.cells) if c) for row in rows), default=0)
        columns, width, rows = (margin, margin + 1), margin + 2, _below_headings(rows, margin + 1)
    for row in table.titles:
        if row.cell(columns[0]) and is_numeral(row.cell(columns[1])):
            refuse("a weight stands above the header", row.line)
    mark = decimal_mark([row.cell(columns[1]) for row in rows], table.separator)
    for row in rows or refuse("the file has only a header, and no weights"):
        name, numeral = map(row.cell, columns)
        if len(row.cells) > width:
            cause = "has no heading: add one, or quote a number with a comma"
            refuse(f"{excerpt(row.cells[-1])} {cause}", row.line)
        if not name or not numeral:
            refuse(f"{excerpt(name)} has no weight" if name else "the row has no name", row.line)
        yield name, numeral, mark, row.line


def _columns(row: Row) -> tuple[int, int] | None:
    headings = row.headings()
    if headings == ["", "0"]:  # pandas writes this above a series without a name.
        return 0, 1
    names, weights = ([headings.index(w) for w in ws if w in headings] for ws in (_NAMES, _WEIGHTS))
    if weights and not names and len(headings) == 2:
        # A heading of any other name, or none as pandas leaves it; but not the weight of "cost".
        names = [] if is_numeral(row.cells[1 - weights[0]]) else [1 - weights[0]]
    if not (names and weights):
        return None
    if headings.count(headings[weights[0]]) > 1:
        refuse(f"two columns are headed {excerpt(row.cells[weights[0]])}: rename one", row.line)
    return names[0], weights[0]


def _below_headings(rows: list[Row], column: int) -> list[Row]:
    """Without a first row of unknown headings. A mistyped number, such as 1O, is no heading."""
    if not any(len(row.cells) > column for row in rows):
        cause = "one column only: put a comma, a semicolon or a tab between name and weight"
        refuse(cause, rows[0].line if rows else 0)
    if rows[0].cell(column) and not re.search(r"\d", rows[0].cell(column)):
        if plain(rows[0].cell(0)) in _NAMES:
            return rows[1:]
        if len(rows) > 1 and not is_numeral(rows[0].cell(column)):
            cause = "is no number and no known heading: put the header 'argument,weight' above it"
            refuse(f"{excerpt(rows[0].cell(column))} {cause}", rows[0].line)
    return rows


def _from_json(text: str) -> Iterator[Entry]:
    hooks = dict.fromkeys(("parse_int", "parse_float", "parse_constant"), str)
    tokens, line, place = re.finditer(_NAME_TOKENS, text := re.sub("\r\n?", "\n", text)), 1, 0
    for name, value in _entries(loaded(text, object_pairs_hook=tuple, **hooks)):
        # The entries come in the order of the text, so one pass over it finds all their lines.
        start = next((t.end() for t in tokens if (t[1] or _unquoted(t[0])) == name), place)
        line, place = line + text.count("\n", place, start), start
        if not isinstance(name, str):
            refuse("the name of a weight must be a string or an integer", line)
        if not isinstance(value, str):
            refuse(f"the weight of {excerpt(name)} is not a number", line)
        yield name, value, None if "," in value else ".", line


def _unquoted(token: str) -> object:
    return loaded(token) if "\\" in token else token[1:-1]


def _entries(document: Any) -> Iterator[tuple[Any, Any]]:
    """An object is a tuple of its pairs here, so that no repeated key is lost."""
    if isinstance(document, tuple):
        inner = [value for key, value in document if plain(key) == "weights"]
        document = inner[0] if len(inner) == 1 and isinstance(inner[0], list | tuple) else document
    for place, item in enumerate(document, 1):
        if isinstance(document, tuple):
            yield item[0], _member(item[1], _WEIGHTS) if isinstance(item[1], tuple) else item[1]
        elif isinstance(item, tuple):
            yield _member(item, _NAMES), _member(item, _WEIGHTS)
        elif isinstance(item, list) and len(item) == 2:
            yield item[0], item[1]
        else:
            refuse(f"entry {place} is no pair, and no object with a 'name' and a 'weight'")


def _member(item: tuple[Any, ...], keys: tuple[str, ...]) -> Any:
    found = [(wanted, value) for wanted in keys for key, value in item if plain(key) == wanted]
    if len(found) > 1 and found[0][0] == found[1][0]:
        refuse(f"the key {excerpt(found[0][0])} stands twice in one object")
    return found[0][1] if found else None
