"""The weights of arguments, from JSON or from a table of names and weights."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice
from typing import TYPE_CHECKING, Any, NamedTuple

from semistable._core.errors import InputError, excerpt
from semistable._core.monitor import Monitor
from semistable._formats.chunks import HEAD_BYTES, NotTextError
from semistable._formats.decimals import decimal_mark, exact, is_numeral
from semistable._formats.detection import foreign_cause
from semistable._formats.json_text import loaded
from semistable._formats.limits import MOST_TABLE_BYTES
from semistable._formats.listing import plain, refuse, watched, whole_text
from semistable._formats.mistakes import mistaken_cause
from semistable._formats.source import source_name, text_chunks
from semistable._formats.table import Row, Table, is_total
from semistable._native import ScanError

if TYPE_CHECKING:
    from semistable._formats.source import Source

# Of several headings or keys, the first counts. A framework's names are its ids.
_NAMES = ("argument", "arguments", "arg", "id", "name", "node", "claim", "label")
_WEIGHTS = ("weight", "weights", "gewicht", "poids", "peso", "value", "score", "cost", "utility")
_TOKENS = r'"(?:[^"\\]|\\.)*"|(-?Infinity|NaN|-?\d[\d.eE+-]*)'
_ADD_HEADER = "put the header 'argument,weight' above them"


def read_weights(source: Source, monitor: Monitor) -> dict[str, Fraction]:
    """Each name's exact weight, in the order of the file. Raises InputError."""
    name, chunks = source_name(source), text_chunks(source, monitor)
    try:
        text = whole_text(chunks, MOST_TABLE_BYTES, "weights")
        if not text.strip():
            refuse("the file is empty")
        head = text.lstrip()[:HEAD_BYTES].encode()
        if cause := foreign_cause(head) or mistaken_cause(head):
            refuse(cause.replace("a framework", "weights"))
        is_json = re.match(r'\s*(\{\s*["}\']|\{\s*\w+\s*:|\[\s*[\[\]{"]|[\[{]\s*\Z)', text)
        return (_from_json if is_json else _from_table)(text, monitor)
    except NotTextError as error:
        raise InputError(name, None, str(error)) from None
    except ScanError as error:
        raise InputError(name, error.args[0] or None, error.args[1]) from None
    finally:
        chunks.close()


def _add(weights: dict[str, Fraction], name: str, numeral: str, mark: str | None) -> None:
    """Raises ValueError with the cause."""
    try:
        weight = exact(numeral, mark)
    except ValueError as error:
        raise ValueError(f"the weight {excerpt(numeral)} of {excerpt(name)} {error}") from None
    if weights.setdefault(name, weight) != weight:
        raise ValueError(f"{excerpt(name)} is given twice, with different weights")


def _from_table(text: str, monitor: Monitor) -> dict[str, Fraction]:
    table = Table(text, lambda row: _columns(row) is not None, monitor)
    rows = list(table.body())
    columns = None if table.header is None else _columns(table.header)
    if columns is None:
        margin = min((next(i for i, c in enumerate(row.cells) if c) for row in rows), default=0)
        columns, width = (margin, margin + 1), margin + 2
        rows = _below_headings(rows, margin + 1)
    else:
        width = len(table.header.cells) if table.header else 0
    for row in table.titles:
        if row.cell(columns[0]) and is_numeral(row.cell(columns[1])):
            refuse("a weight stands above the header", row.line)
    mark = decimal_mark([row.cell(columns[1]) for row in rows], table.separator)
    weights: dict[str, Fraction] = {}
    for row in watched(rows, monitor):
        name, numeral = map(row.cell, columns)
        if len(row.cells) > width:
            cause = "has no heading: add one, or quote a number with a comma"
            refuse(f"{excerpt(row.cells[-1])} {cause}", row.line)
        if not name or not numeral:
            refuse(f"{excerpt(name)} has no weight" if name else "the row has no name", row.line)
        try:
            _add(weights, name, numeral, mark)
        except ValueError as error:
            refuse(str(error), row.line)
    last = next(reversed(weights), "")
    if len(weights) > 2 and is_total(last) and 2 * weights[last] == sum(weights.values()):
        refuse(f"{excerpt(last)} may be a total or a name: remove or move the row", rows[-1].line)
    return weights


def _columns(row: Row) -> tuple[int, int] | None:
    headings = row.headings()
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
        cause = "expected JSON, or names and weights with a comma, a semicolon or a tab between"
        refuse(cause, rows[0].line if rows else 0)
    if len(rows) > 1 and rows[0].cell(column) and not re.search(r"\d", rows[0].cell(column)):
        if plain(rows[0].cell(0)) in _NAMES:
            return rows[1:]
        if not is_numeral(rows[0].cell(column)):
            shown = excerpt(rows[0].cell(column))
            refuse(f"{shown} is no number and no known heading: {_ADD_HEADER}", rows[0].line)
    return rows


class _Number(NamedTuple):
    text: str
    place: int  # Among the numbers of the file, which tells its line.


class _Object(list[tuple[str, Any]]):
    """With every key that is repeated."""


def _from_json(text: str, monitor: Monitor) -> dict[str, Fraction]:
    places = count()

    def number(numeral: str) -> _Number:
        return _Number(numeral, next(places))

    hooks = dict.fromkeys(("parse_int", "parse_float", "parse_constant"), number)
    weights: dict[str, Fraction] = {}
    for name, value in watched(_entries(loaded(text, object_pairs_hook=_Object, **hooks)), monitor):
        name = name.text if isinstance(name, _Number) else name
        try:
            if not isinstance(name, str):
                raise ValueError("the name of a weight must be a string or an integer")
            if not isinstance(value, _Number | str):
                raise ValueError(f"the weight of {excerpt(name)} is not a number")
            _add(
                weights,
                name,
                value if isinstance(value, str) else value.text,
                None if isinstance(value, str) and "," in value else ".",
            )
        except ValueError as error:
            refuse(str(error), _line(text, name, value))
    return weights


def _entries(document: Any) -> Iterator[tuple[Any, Any]]:
    if isinstance(document, _Object):
        inner = [value for key, value in document if plain(key) == "weights"]
        if len(inner) == 1 and isinstance(inner[0], list):
            document = inner[0]
    if isinstance(document, _Object):
        for name, value in document:
            yield name, _member(value, _WEIGHTS) if isinstance(value, _Object) else value
        return
    for place, item in enumerate(document, 1):
        if isinstance(item, _Object):
            yield _member(item, _NAMES), _member(item, _WEIGHTS)
        elif isinstance(item, list) and len(item) == 2:
            yield item[0], item[1]
        else:
            refuse(f"entry {place} is no pair, and no object with a 'name' and a 'weight'")


def _member(item: _Object, keys: tuple[str, ...]) -> Any:
    for wanted in keys:
        values = [value for key, value in item if plain(key) == wanted]
        if len(values) > 1:
            refuse(f"the key {excerpt(wanted)} stands twice in one object")
        if values:
            return values[0]
    return None


def _line(text: str, name: object, value: object) -> int:
    """That of the number, or else the first that holds the name. It is 0 if there is none."""
    tokens = re.finditer(_TOKENS, text)
    found: Iterator[re.Match[str]]
    if isinstance(value, _Number):
        found = islice((token for token in tokens if token[1]), value.place, None)
    else:
        found = (token for token in tokens if (token[1] or loaded(token[0])) == name)
    token = next(found, None)
    return 0 if token is None else len(re.findall(r"\r\n?|\n", text[: token.start()])) + 1
