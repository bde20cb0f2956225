"""The further fields of a JSON framework: those that relate arguments are refused.

A field's key decides where it can, since a list of extensions may look just like a list of
supports. Under an unknown key, whatever has the shape of a relation is one.
"""

import re
from collections.abc import Callable, Container
from functools import lru_cache
from typing import Any

from semistable._core.errors import excerpt
from semistable._formats.kinds import is_support, refuse_relation
from semistable._formats.listing import plain, refuse

_RELATIONS = re.compile(
    r"support|attack|defeat|defen[cds]|counter|rebut|undercut|undermin|conflict(?!free)|preference"
    r"|condition|depend|edges|links|relation|pairs|(over|by|to|than|if)$"
)
_HARMLESS = re.compile(
    r"extension|preferred|stable|grounded|complete|admissible|conflictfree|naive|ideal|eager|stage"
    r"|semantics|result|solution|answer|expected|accepted|rejected|label|status|quer(y|ies)"
    r"|history|rounds?$|turns?$|steps?$|speaker|author|vote|score|rating|count|weight|year|time"
    r"|date$|comment|notes?$|tags|page|layout|position|coord|colou?r|size|width|height"
    r"|^(log|pos|[xyz]|xy|n|index|co|pr|st|sst|stg|gr|ad|cf|in|out|undec)$"
)
_OTHER_FRAMEWORKS = {
    "dialectical": "a dialectical framework, with conditions in place of attacks",
    "incomplete": "an incomplete framework, with uncertain arguments or attacks",
    "probabilistic": "a probabilistic framework, whose arguments and attacks may be absent",
    "setaf": "a framework with collective attacks, by sets of arguments",
}


def check_kind(document: dict[str, Any], descriptions: list[dict[str, Any]]) -> None:
    """Refuse the frameworks that go beyond Dung's."""
    fields = {plain(key): value for key, value in document.items()}
    for kind, cause in _OTHER_FRAMEWORKS.items():
        if plain(str(fields.get("apiversion"))).startswith(kind):
            refuse(cause)
    if fields.get("uncertainattacks") or fields.get("uncertainarguments"):
        refuse(_OTHER_FRAMEWORKS["incomplete"])
    for description in descriptions:
        if description.get("uncertain") is True:
            refuse(_OTHER_FRAMEWORKS["incomplete"])
        if isinstance(condition := description.get("condition"), dict) and "type" in condition:
            refuse(_OTHER_FRAMEWORKS["dialectical"])


def check_field(key: str, value: object, names: Container[str]) -> None:
    """A field of the whole document."""
    if _is_harmless(key):
        _check_within(value, names)
    elif _RELATIONS.search(plain(key)):
        is_one_support = is_support(key) and _mentions(value, names, _is_coordinate) > 1
        if is_one_support or _is_relation(value, names, _is_coordinate):
            refuse_relation(key)
    elif not _is_family_of_sets(value, names) and _is_relation(value, names, _is_harmless):
        refuse_relation(key)


def check_description(key: str, value: object, names: Container[str]) -> None:
    """A field of one argument."""
    if isinstance(value, dict):
        for inner in filter(is_support, value):
            check_description(inner, value[inner], names)
    # A lone number is more likely a count.
    is_count = isinstance(value, str) and value.isdigit() and plain(key) != "supports"
    if is_support(key) and not is_count and _mentions(value, names, _is_coordinate):
        refuse_relation(key)
    if not isinstance(value, list) or _is_harmless(key):
        return
    if _RELATIONS.search(plain(key)):
        lists_others = _mentions(value, names, _is_coordinate) > 0
    else:
        lists_others = _mentions(value, names, _is_harmless) > 0 and not _are_figures(value, names)
    if lists_others:
        refuse(f"an argument lists others under {excerpt(key)}, which is not read")


def _check_within(value: object, names: Container[str]) -> None:
    for key, entry in value.items() if isinstance(value, dict) else ():
        if key not in names and re.search("support|preference", plain(key)):
            check_field(key, entry, names)


@lru_cache(maxsize=256)
def _is_harmless(key: str) -> bool:
    return bool(_HARMLESS.search(plain(key))) and not _RELATIONS.search(plain(key))


def _is_coordinate(key: str) -> bool:
    return key in ("x", "y")


def _are_figures(items: list[Any], names: Container[str]) -> bool:
    """Numbers of which only some are names are names by chance."""
    integers = (item for item in items if isinstance(item, str) and item.lstrip("-").isdigit())
    return any(isinstance(item, float) for item in items) or any(i not in names for i in integers)


def _is_family_of_sets(value: object, names: Container[str]) -> bool:
    """Lists of names of several sizes, as extensions are, cannot be pairs."""
    if not isinstance(value, list) or not all(isinstance(entry, list) for entry in value):
        return False
    are_names = all(isinstance(item, str) and item in names for entry in value for item in entry)
    return are_names and len(set(map(len, value))) > 1


def _is_relation(value: object, names: Container[str], skips: Callable[[str], bool]) -> bool:
    """Whether one of its entries links two arguments. A title or a layout does not."""
    if isinstance(value, dict):
        return any(
            _mentions(entry, names, skips) if key in names else _is_relation(entry, names, skips)
            for key, entry in value.items()
            if key in names or not skips(key)
        )
    return isinstance(value, list) and any(_mentions(entry, names, skips) > 1 for entry in value)


def _mentions(value: object, names: Container[str], skips: Callable[[str], bool]) -> int:
    if isinstance(value, dict):
        value = [entry for key, entry in value.items() if not skips(key)]
    if isinstance(value, list):
        return sum(_mentions(entry, names, skips) for entry in value)
    return value in names
