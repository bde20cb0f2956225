"""A table with one attack per row. A row without a target declares an argument.

Any text is a name, so nothing is ever undeclared. Most of this file keeps a title, a heading, a
total or a list of names from passing for an argument.
"""

import re
from collections.abc import Iterator
from unicodedata import normalize

from semistable._core.errors import excerpt
from semistable._core.monitor import Monitor
from semistable._formats.kinds import Kinds, is_plain_attack, is_support, refuse_relation
from semistable._formats.limits import MOST_TABLE_BYTES
from semistable._formats.listing import Listing, graph_of, refuse, watched, whole_text
from semistable._formats.table import Row, Table, is_total

_SUFFIX = "(arg|argument|node)?(id|name)?"
_ARGUMENT = "(arg|argument|node)s?(id|name)?|name|id|claim"
# The headings of the attackers and of the targets. Of several that fit, the first counts.
_HEADINGS = [
    (re.compile(f"({attacker}){_SUFFIX}"), re.compile(f"({target}){_SUFFIX}"))
    for attacker, target in [
        (
            "attackers?|attacking|defeaters?|attackedby|defeatedby",
            "targets?|attacked|attackee|defeated|victim|attacks|defeats|to",
        ),
        ("from|source|src|origin", "to|targets?|dst|dest|destination|tgt|attacked"),
        ("angreifer|von|quelle", "ziel|nach|angegriffene[rs]?"),
        ("attaquant|source|de|atacante|origen", "cible|attaqué|vers|atacado|objetivo|destino"),
        (_ARGUMENT, "attacks|defeats|targets?|attacked"),
        ("attackers?|defeaters?|attackedby|defeatedby", _ARGUMENT),
        ("(arg|argument|node)1", "(arg|argument|node)2"),
    ]
]
_PLURALS = ("attacks", "defeats", "targets", "attackers", "defeaters", "attackedby", "defeatedby")
_BLANKS = re.compile(r"[-\u2013\u2014?]+|none|null|nan|na|#?n/a|\\n|\(none\)|\[\]|#[a-z/0]+[!?]")
_ADD_HEADER = "put the header 'attacker,target' above the attacks"


def parse(chunks: Iterator[bytes], monitor: Monitor) -> Listing:
    """Raises ScanError."""
    text = whole_text(chunks, MOST_TABLE_BYTES, "a table: save it as i23")
    table = Table(text, lambda row: _columns(row) is not None, monitor)
    pairs = list(_unheaded(table) if table.header is None else _headed(table, table.header))
    lines: dict[str, int] = {}
    for attacker, target, line in watched(pairs, monitor):
        lines.setdefault(attacker, line)
        lines.setdefault(target, line)
    lines.pop("", None)
    _check_names(table, pairs, lines, monitor)
    _check_spellings(pairs, lines, monitor)
    attacks = (pair for pair in pairs if pair[0] and pair[1])
    return Listing(list(lines), graph_of(lines, attacks, monitor), {})


def _columns(row: Row) -> tuple[list[int], list[int]] | None:
    """The columns that may hold the attackers, and the targets, if this row is a header."""
    headings = row.headings()
    for patterns in _HEADINGS:
        attackers, targets = (
            [column for column, word in enumerate(headings) if pattern.fullmatch(word)]
            for pattern in patterns
        )
        if attackers and targets:
            return attackers, targets
    return None


def _headed(table: Table, header: Row) -> Iterator[tuple[str, str, int]]:
    first, second = (_only(columns, header) for columns in _columns(header) or ())
    # Under "argument, attacked by", it is the attacker that may be left out.
    lists_attackers = header.headings()[first] in _PLURALS or bool(
        re.fullmatch(_ARGUMENT, header.headings()[second])
    )
    others = [item for item in enumerate(header.cells) if item[0] not in (first, second)]
    kinds = Kinds()
    for row in table.body():
        attacker, target = row.cell(first), row.cell(second)
        if len(row.cells) > len(header.cells):
            surplus = excerpt(row.cells[-1])
            refuse(f"{surplus} has no heading: add one, or quote a name that was split", row.line)
        if target and not attacker and not lists_attackers:
            refuse("the row has no attacker; a lone argument goes in that column", row.line)
        for column, heading in others:
            if attacker and target and not _is_relation_heading(heading):
                kinds.see(heading, row.cell(column), row.line)
            elif row.cell(column) and _is_relation_heading(heading):
                _refuse_column(heading, row.line)
        yield attacker, target, row.line


def _is_relation_heading(heading: str) -> bool:
    return heading.lower().startswith(("supports", "supported", "supporter", "attacked by"))


def _refuse_column(heading: str, line: int) -> None:
    if heading.lower().startswith("support"):
        refuse_relation(heading, line)
    refuse(f"{excerpt(heading)} lists attacks too: keep one pair of columns", line)


def _only(columns: list[int], header: Row) -> int:
    if len(columns) > 1:
        one, other = (excerpt(header.cells[column]) for column in columns[:2])
        refuse(f"the columns {one} and {other} have the same role: rename one", header.line)
    return columns[0]


def _unheaded(table: Table) -> Iterator[tuple[str, str, int]]:
    rows = list(table.body())
    if _is_matrix(rows):
        refuse("an adjacency matrix, which is not read: save one attack per row")
    if not any(len(row.cells) > 1 for row in rows):
        refuse(f"none of the known formats; if it is a table, {_ADD_HEADER}")
    # A table may stand anywhere on its sheet.
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    rows = [Row(row.line, _ends(row.cells[margin:], row.line)) for row in rows]
    if table.separator == "\t" and all(cell.isdigit() for row in rows for cell in row.cells):
        refuse(f"the 'p af N' line is missing; if it is a table, {_ADD_HEADER}", rows[0].line)
    _check_first_row(rows)
    return ((row.cell(0), row.cell(1), row.line) for row in rows)


def _ends(cells: list[str], line: int) -> list[str]:
    if len(cells) == 3:
        for column in (1, 2):
            if is_support(cells[column]):
                refuse_relation(cells[column], line)
        for column in (1, 2):
            if is_plain_attack(cells[column]):
                cells = cells[:column] + cells[column + 1 :]
                break
    if len(cells) > 2 or not cells[0]:
        refuse(f"no known header says what these columns are: {_ADD_HEADER}", line)
    return cells


def _is_matrix(rows: list[Row]) -> bool:
    if len(rows) < 2:
        return False
    top, side = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if len(side) > 1 and side in (top, top[1:]):
        return all(
            re.fullmatch(r"[-\d.,]*|x|true|false", cell.lower())
            for row in rows[1:]
            for cell in row.cells[1:]
        )
    return all(len(row.cells) == len(rows) and {*row.cells} <= {"0", "1"} for row in rows)


def _check_first_row(rows: list[Row]) -> None:
    """It is an attack if its names come again, or are of one series with those that follow."""
    first, later = rows[0], {cell for row in rows[1:] for cell in row.cells}
    for cell in first.cells:
        unpaired = any(cell.count(a) != cell.count(b) for a, b in ("()", "[]", "{}"))
        if unpaired or "->" in cell or cell.endswith((",", ";")):
            refuse(f"none of the known formats; if it is a table, {_ADD_HEADER}")
    if not later or not later.isdisjoint(first.cells):
        return
    series = {_series(cell) for cell in (*first.cells, *rows[1].cells)}
    if len(series) > 1 or "".join(first.cells).lower() in ("xy", "uv", "ij", "st"):
        shown = excerpt(",".join(first.cells))
        refuse(f"{shown} may be a heading or name arguments: {_ADD_HEADER}", first.line)


def _series(name: str) -> str:
    if len(name) == 1 and name.isalpha():
        return "A" if name.isupper() else "a"
    return re.sub(r"\d+", "0", name)


def _check_names(
    table: Table, pairs: list[tuple[str, str, int]], lines: dict[str, int], monitor: Monitor
) -> None:
    attackers, targets = ({pair[end] for pair in pairs} for end in (0, 1))
    headings = set() if table.header is None else set(table.header.headings())
    has_lists = not headings.isdisjoint(_PLURALS)
    subjects = attackers if headings & {"attacks", "defeats", "targets"} else targets
    for name, line in watched(lines.items(), monitor):
        on_both_sides = name in attackers and name in targets
        if _BLANKS.fullmatch(name.lower()) and not on_both_sides and (name, "", line) not in pairs:
            refuse(f"{excerpt(name)} may be a name or mean none: leave such a cell empty", line)
        if re.match(r"(#|%|//) ", name) and name not in targets:
            refuse(
                f"{excerpt(name)} may be a comment, which a table has only above its header", line
            )
        parts = re.split(r"[\s,;|]+" if has_lists else r"\s*[,;|]\s*", name)
        # Under a heading such as "attacks", only the other column shows that it is one name.
        is_listed = has_lists and name not in subjects and bool(re.search("[,;|]", name))
        if len(parts) > 1 and not on_both_sides and (is_listed or all(p in lines for p in parts)):
            refuse(f"{excerpt(name)} may be a list of names: give each attack its own row", line)
    for row in table.titles:
        if len(row.cells) > 1 and sum(cell in lines for cell in row.cells) > 1:
            refuse("an attack stands above the header", row.line)
    if pairs:
        attacker, target, line = pairs[-1]
        is_new = lines.get(attacker) == line == lines.get(target, line)
        if is_new and is_total(attacker) and not target.isalpha():
            refuse(
                f"{excerpt(attacker)} may be a total or an argument: remove or move the row", line
            )


def _check_spellings(
    pairs: list[tuple[str, str, int]], lines: dict[str, int], monitor: Monitor
) -> None:
    """Names that differ as slips of typing do must each be declared. Single letters may differ."""
    declared = {attacker or target for attacker, target, _ in pairs if not (attacker and target)}
    spellings: dict[str, str] = {}
    for name, line in watched(lines.items(), monitor):
        text = " ".join(normalize("NFKC", name).split())
        # pandas writes 2 as 2.0 in a column with empty cells.
        text = text.removesuffix(".0") if text[:-2].isdigit() else text.removesuffix(".")
        other = spellings.setdefault(
            text.casefold() if text[:3].isalpha() and text[2:] else text, name
        )
        if other != name and not {name, other} <= declared:
            both = f"{excerpt(other)} and {excerpt(name)}"
            refuse(f"{both} may be one name: spell it one way, or give each a row alone", line)
