"""The further fields of a JSON framework: those that relate arguments are refused.

A field's key decides where it can, since a list of extensions may look just like a list of
supports. Under an unknown key, whatever has the shape of a relation is one.
"""

import re
from collections.abc import Container
from typing import Any

from semistable._core.errors import excerpt
from semistable._formats.kinds import RELATION, UNDIRECTED, is_support
from semistable._formats.listing import plain, refuse
from semistable._formats.mistakes import AIF

_RELATIONS = re.compile(
    r"support|attack|defeat|defen[cds]|counter|rebut|undercut|undermin|conflict(?!free)|preference"
    r"|condition|depend|edges|links|relation|pairs|(over|by|to|than|if)$"
)
_HARMLESS = re.compile(
    rf"(?!.*(?:{_RELATIONS.pattern})).*?(?:extension|preferred|stable|grounded|complete|admissible"
    r"|conflictfree|naive|ideal|eager|stage|semantics|result|solution|answer|expected|accepted|page"
    r"|rejected|label|status|quer(y|ies)|history|rounds?$|turns?$|steps?$|speaker|author|vote|score"
    r"|rating|count|weight|year|time|date$|comment|notes?$|tags|layout|position|coord|colou?r|size"
    r"|width|height|^(log|pos|[xyz]|xy|n|index|co|pr|st|sst|stg|gr|ad|cf|in|out|undec)$)"
)
_COORDINATE = re.compile("[xy]$")
_OTHER_FRAMEWORKS = {
    "dialectical": "a dialectical framework, with conditions in place of attacks",
    "incomplete": "an incomplete framework, with uncertain arguments or attacks",
    "probabilistic": "a probabilistic framework, whose arguments and attacks may be absent",
    "setaf": "a framework with collective attacks, by sets of arguments",
}


def check_kind(document: dict[str, Any], records: dict[str, Any], is_graph: bool) -> None:
    """Refuse undirected and nested graphs, and the frameworks that go beyond Dung's."""
    fields = {plain(key): value for key, value in document.items()}
    for kind, cause in _OTHER_FRAMEWORKS.items():
        if plain(str(fields.get("apiversion"))).startswith(kind):
            refuse(cause)
    if fields.get("uncertainattacks") or fields.get("uncertainarguments"):
        refuse(_OTHER_FRAMEWORKS["incomplete"])
    options = fields["options"] if isinstance(fields.get("options"), dict) else {}
    is_undirected = "undirected" in (fields.get("type"), options.get("type"))
    if is_graph and (is_undirected or fields.get("directed") in (False, "0", "false")):
        refuse(UNDIRECTED)
    for record in records.values():
        if record.get("uncertain") is True:
            refuse(_OTHER_FRAMEWORKS["incomplete"])
        if isinstance(condition := record.get("condition"), dict) and "type" in condition:
            refuse(_OTHER_FRAMEWORKS["dialectical"])
        if is_graph and record.get("type") in ("CA", "RA"):
            refuse(AIF)
        if "nodes" in fields and str(record.get("parent", ())) in records:
            refuse(f"{excerpt(record['parent'])} is a group of nodes: ungroup them")


def check_field(key: str, value: object, names: Container[str]) -> None:
    """A field of the whole document."""
    if _HARMLESS.match(plain(key)):
        for inner, entry in value.items() if isinstance(value, dict) else ():
            if inner not in names and re.search("support|preference", plain(inner)):
                check_field(inner, entry, names)
        return
    if _RELATIONS.search(plain(key)):
        relates = is_support(key) and _mentions(value, names, _COORDINATE) > 1
        relates = relates or _is_relation(value, names, _COORDINATE)
    else:
        relates = not _is_family_of_sets(value, names) and _is_relation(value, names, _HARMLESS)
    if relates:
        refuse(RELATION.format(excerpt(key)))


def check_description(key: str, value: object, names: Container[str]) -> None:
    """A field of one argument."""
    if isinstance(value, dict):
        for inner in filter(is_support, value):
            check_description(inner, value[inner], names)
    # A lone number is more likely a count.
    is_count = isinstance(value, str) and value.isdigit() and plain(key) != "supports"
    if is_support(key) and not is_count and _mentions(value, names, _COORDINATE):
        refuse(RELATION.format(excerpt(key)))
    if isinstance(value, list) and not _HARMLESS.match(plain(key)):
        skipped = _COORDINATE if _RELATIONS.search(plain(key)) else _HARMLESS
        # Numbers of which only some are names are names by chance.
        figures = (n not in names for n in map(str, value) if re.fullmatch(r"-?\d[\d.e+-]*", n))
        if _mentions(value, names, skipped) and (skipped is _COORDINATE or not any(figures)):
            refuse(f"an argument lists others under {excerpt(key)}, which is not read")


def _is_family_of_sets(value: object, names: Container[str]) -> bool:
    """Lists of names of several sizes, as extensions are, cannot be pairs."""
    if not isinstance(value, list) or not all(isinstance(entry, list) for entry in value):
        return False
    return len(set(map(len, value))) > 1 and all(str(i) in names for entry in value for i in entry)


def _is_relation(value: object, names: Container[str], skipped: re.Pattern[str]) -> bool:
    """Whether one of its entries links two arguments. A title or a layout does not."""
    if isinstance(value, dict):
        return any(
            (_mentions if key in names else _is_relation)(entry, names, skipped)
            for key, entry in value.items()
            if key in names or not skipped.match(plain(key))
        )
    return isinstance(value, list) and any(_mentions(entry, names, skipped) > 1 for entry in value)


def _mentions(value: object, names: Container[str], skipped: re.Pattern[str]) -> int:
    if isinstance(value, dict):
        value = [entry for key, entry in value.items() if not skipped.match(plain(key))]
    if isinstance(value, list):
        return sum(_mentions(entry, names, skipped) for entry in value)
    return value in names
