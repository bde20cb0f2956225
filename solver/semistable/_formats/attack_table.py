"""A table with one attack per row. A row without a target declares an argument.

Any text is a name, so nothing is ever undeclared. Most of this file keeps a title, a heading, a
total or a list of names from passing for an argument.
"""

import re
from collections.abc import Iterator
from unicodedata import normalize

from semistable._core.errors import excerpt
from semistable._core.quoting import quoted
from semistable._formats.kinds import RELATION, is_plain_attack, is_support
from semistable._formats.listing import Edge, Fields, Listing, refuse, watched
from semistable._formats.mistakes import ADD_HEADER, MARKDOWN, ONE_COLUMN
from semistable._formats.table import Row, Table, is_total

_SUFFIX = "(arg|argument|node)?(id|name)?"
_ARGUMENT = "(arg|argument|node)s?(id|name)?|name|id|claim"
_ATTACKERS = "attackers?|defeaters?|attackedby|defeatedby"
_TARGETS = "attacks|defeats|targets?|attacked"
# The headings of the attackers and of the targets. Of several that fit, the first counts.
_HEADINGS = [
    [f"({words}){_SUFFIX}" for words in pair]
    for pair in [
        (f"attacking|{_ATTACKERS}", f"{_TARGETS}|attackee|defeated|victim|to"),
        ("from|source|src|origin", "to|targets?|dst|dest|destination|tgt|attacked"),
        ("angreifer|von|quelle", "ziel|nach|angegriffene[rs]?"),
        ("attaquant|source|de|atacante|origen", "cible|attaqué|vers|atacado|objetivo|destino"),
        (_ARGUMENT, _TARGETS),
        (_ATTACKERS, _ARGUMENT),
        ("(arg|argument|node)1", "(arg|argument|node)2"),
    ]
]
_PLURALS = ("attacks", "defeats", "targets", "attackers", "defeaters", "attackedby", "defeatedby")
_WHOLE = re.compile("[.,]0$")
_RELATION = re.compile("(?i)support(s|ed|er)|attacked by")
_BLANKS = re.compile(r"[-\u2013\u2014?]+|none|null|nan|na|#?n/a|\\n|\(none\)|\[\]|#[a-z/0]+[!?]")


def parse(text: str, listing: Listing) -> None:
    """Raises ScanError."""
    if text.startswith("```"):
        refuse(MARKDOWN)
    table = Table(text, lambda row: bool(_columns(row)), listing.monitor)
    pairs = list(_unheaded(table) if table.header is None else _headed(table, table.header))
    names = {name for pair in pairs for name in pair[:2] if name}
    # pandas writes 2 as 2.0 in a column with empty cells.
    if all(re.fullmatch(r"-?\d+([.,]0)?", n) for n in names) and any(map(str.isdigit, names)):
        pairs = [(_WHOLE.sub("", a), _WHOLE.sub("", b), own, line) for a, b, own, line in pairs]
    if not pairs:
        listing.doubts.append(("the table has only a header, so there are no arguments", 0))
    elif table.header is None and pairs[0][:2] == ("0", "1"):
        cause = (
            "'0,1' is read as an attack; if it is pandas' header, replace it by 'attacker,target'"
        )
        listing.doubts.append((cause, pairs[0][3]))
    lines: dict[str, int] = {}
    for attacker, target, _, line in watched(pairs, table.monitor):
        lines.setdefault(attacker, line)
        lines.setdefault(target, line)
    lines.pop("", None)
    _check_names(table, pairs, lines)
    listing.nodes = dict.fromkeys(lines, ())
    listing.edges = [pair for pair in pairs if pair[0] and pair[1]]


def _columns(row: Row) -> list[list[int]]:
    """The columns that may hold the attackers, and the targets, if this row is a header."""
    headings = list(enumerate(row.headings()))
    found = ([[i for i, word in headings if re.fullmatch(p, word)] for p in ps] for ps in _HEADINGS)
    return next(filter(all, found), [])


def _headed(table: Table, header: Row) -> Iterator[Edge]:
    first, second = (found[0] for found in _columns(header))
    for one, *more in _columns(header):
        if more:
            both = f"{excerpt(header.cells[one])} and {excerpt(header.cells[more[0]])}"
            refuse(f"the columns {both} have the same role: rename one", header.line)
    # Under "argument, attacked by", it is the attacker that may be left out.
    headings = header.headings()
    lists_attackers = headings[first] in _PLURALS or re.fullmatch(_ARGUMENT, headings[second])
    others = [item for item in enumerate(header.cells) if item[0] not in (first, second)]
    for row in table.body():
        attacker, target = row.cell(first), row.cell(second)
        if len(row.cells) > len(header.cells):
            surplus = excerpt(row.cells[-1])
            refuse(f"{surplus} has no heading: add one, or quote a name that was split", row.line)
        if target and not attacker and not lists_attackers:
            refuse("the row has no attacker; a lone argument goes in that column", row.line)
        fields = tuple((heading, cell) for column, heading in others if (cell := row.cell(column)))
        for heading in (heading for heading, _ in fields if _RELATION.match(heading)):
            if heading.lower().startswith("support"):
                refuse(RELATION.format(excerpt(heading)), row.line)
            refuse(f"{excerpt(heading)} lists attacks too: keep one pair of columns", row.line)
        yield attacker, target, fields, row.line


def _unheaded(table: Table) -> Iterator[Edge]:
    rows = list(table.body())
    if len(rows) > 1 and _is_matrix(rows):
        refuse("an adjacency matrix, which is not read: save one attack per row")
    if not any(len(row.cells) > 1 for row in rows):
        refuse(ONE_COLUMN)
    # A table may stand anywhere on its sheet.
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    parts = [_ends(row.cells[margin:], row.line) for row in rows]
    rows = [ends for ends, _ in parts]
    if table.separator == "\t" and all(cell.isdigit() for row in rows for cell in row.cells):
        refuse(f"the 'p af N' line is missing; if it is a table, {ADD_HEADER}", rows[0].line)
    _check_first_row(rows)
    return ((row.cell(0), row.cell(1), fields, row.line) for row, fields in parts)


def _ends(cells: list[str], line: int) -> tuple[Row, Fields]:
    """A word such as "attacks" or "supports", between or after two names, is the field `label`."""
    words = [word for word in cells[1:] if is_support(word) or is_plain_attack(word)]
    place = cells.index(min(words, key=is_plain_attack), 1) if words and len(cells) == 3 else 0
    fields = (("label", cells.pop(place)),) if place else ()
    if len(cells) > 2 or not cells[0]:
        refuse(f"no known header says what these columns are: {ADD_HEADER}", line)
    return Row(line, cells), fields


def _is_matrix(rows: list[Row]) -> bool:
    top, side = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if len(side) > 1 and side in (top, top[1:]):
        cells = (cell.lower() for row in rows[1:] for cell in row.cells[1:])
        return all(re.fullmatch(r"[-\d.,]*|x|true|false", cell) for cell in cells)
    return all(len(row.cells) == len(rows) and {*row.cells} <= {"0", "1"} for row in rows)


def _check_first_row(rows: list[Row]) -> None:
    """It is an attack if its names come again, or are of one series with those that follow."""
    first, later = rows[0], {cell for row in rows[1:] for cell in row.cells}
    for cell in first.cells:
        unpaired = any(cell.count(a) != cell.count(b) for a, b in ("()", "[]", "{}"))
        if unpaired or "->" in cell or cell.endswith((",", ";")):
            refuse(f"none of the known formats; if it is a table, {ADD_HEADER}")
    if later and later.isdisjoint(first.cells):
        two = first.cells + rows[1].cells  # Single letters are of one series if their case agrees.
        series = {c.isupper() if c.isalpha() and not c[1:] else re.sub(r"\d+", "0", c) for c in two}
        if len(series) > 1 or "".join(first.cells).lower() in ("xy", "uv", "ij", "st"):
            shown = excerpt(",".join(first.cells))
            refuse(f"{shown} may be a heading or name arguments: {ADD_HEADER}", first.line)


def _check_names(table: Table, pairs: list[Edge], lines: dict[str, int]) -> None:
    declared = {attacker or target for attacker, target, *_ in pairs if not (attacker and target)}
    spellings: dict[str, str] = {}
    attackers, targets = ({pair[end] for pair in pairs} for end in (0, 1))
    headings = set() if table.header is None else set(table.header.headings())
    has_lists = not headings.isdisjoint(_PLURALS)
    subjects = attackers if headings & {"attacks", "defeats", "targets"} else targets
    for name, line in watched(lines.items(), table.monitor):
        on_both_sides = name in attackers and name in targets
        is_blank = _BLANKS.fullmatch(name.lower()) and not on_both_sides
        if is_blank and not any(pair[:2] == (name, "") and pair[3] == line for pair in pairs):
            refuse(f"{excerpt(name)} may be a name or mean none: leave such a cell empty", line)
        if re.match(r"(#|%|//) ", name) and name not in targets:
            refuse(f"{excerpt(name)} may be a comment, which must stand above the header", line)
        parts = re.split(r"[\s,;|]+" if has_lists else r"\s*[,;|]\s*", name)
        # Under a heading such as "attacks", only the other column shows that it is one name.
        is_listed = has_lists and name not in subjects and bool(re.search("[,;|]", name))
        if len(parts) > 1 and not on_both_sides and (is_listed or all(p in lines for p in parts)):
            refuse(f"{excerpt(name)} may be a list of names: give each attack its own row", line)
        other = spellings.setdefault(_spelling(name), name)
        if other != name and not {name, other} <= declared:
            both = f"{quoted(other, lines)} and {quoted(name, lines)}"
            refuse(f"{both} may be one name: spell it one way, or give each a row alone", line)
    for row in table.titles:
        if len(row.cells) > 1 and sum(cell in lines for cell in row.cells) > 1:
            refuse("an attack stands above the header", row.line)
    for attacker, target, _, line in pairs[-1:]:
        is_new = lines.get(attacker) == line == lines.get(target, line)
        if is_new and is_total(attacker) and not target.isalpha():
            refuse(f"{excerpt(attacker)} may be a total or a name: remove or move the row", line)


def _spelling(name: str) -> str:
    """What is left of a name without the usual slips of typing. Single letters may differ."""
    text = " ".join(normalize("NFKC", name).split())
    text = text.removesuffix(".0") if text[:-2].isdigit() else text.removesuffix(".")
    return text.casefold() if text[:3].isalpha() and text[2:] else text
