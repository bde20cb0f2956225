"""Frameworks in JSON, as PyArg, xray and course projects save them."""

import json
import re
from collections.abc import Iterator
from typing import Any, NoReturn

from semistable._core.errors import excerpt
from semistable._formats.limits import MOST_JSON_BYTES
from semistable._native import Graph, ScanError

# Keys are compared in small letters, without gaps.
_ARGUMENTS = ("arguments", "args")
_ATTACKS = ("attacks", "defeats", "atts", "attackrelation", "attackrelations", "defeatrelations")
_NAMES = ("id", "name")
_ENDS = (("from", "to"), ("source", "target"), ("attacker", "target"), ("attacker", "attacked"))
_KINDS = ("type", "kind", "relation")
_KINDS_OF_ATTACK = ("attack", "att", "defeat", "rebut", "undercut", "undermin")


def parse(chunks: Iterator[bytes]) -> tuple[list[str], Graph]:
    """The names, and the attacks among them. Raises ScanError."""
    text = bytearray()
    for chunk in chunks:
        text += chunk
        if len(text) > MOST_JSON_BYTES:
            _refuse(f"over the limit of {MOST_JSON_BYTES:,} bytes for JSON: save it as i23")
    try:
        return _framework(json.loads(text.decode(), object_pairs_hook=_object, parse_int=str))
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise ScanError(
            error.lineno, f"not valid JSON: {cause[0].lower()}{cause[1:]}", None
        ) from None
    except RecursionError:
        _refuse("the JSON is nested too deeply")


def lines(names: list[str], graph: Graph) -> Iterator[str]:
    """The keys are PyArg's."""
    texts = [json.dumps(name, ensure_ascii=False) for name in names]
    yield f'{{\n  "name": "",\n  "arguments": [{", ".join(texts)}],\n  "defeats": ['
    separator = ""
    for attacker, text in enumerate(texts):
        for target in sorted(graph.targets(attacker)):
            yield f"{separator}\n    [{text}, {texts[target]}]"
            separator = ","
    yield "\n  ]\n}\n"


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if result.setdefault(key, value) != value:
            _refuse(f"the key {excerpt(key)} stands twice, with different values")
    return result


def _framework(document: object) -> tuple[list[str], Graph]:
    if not isinstance(document, dict):
        _refuse("the JSON must be an object with the keys 'arguments' and 'attacks'")
    described = _arguments(_field(document, _ARGUMENTS))
    numbers = {name: number for number, name in enumerate(described)}
    for key, value in document.items():
        if _plain(key) not in _ARGUMENTS + _ATTACKS and _is_relation(value, numbers):
            _refuse_relation(key)
    for description in described.values():
        for key, value in description.items() if isinstance(description, dict) else ():
            if isinstance(value, list) and _mentions(value, numbers):
                _refuse(f"an argument lists others under {excerpt(key)}, which is not read")
    try:
        pairs = [(numbers[a], numbers[b]) for a, b in _attacks(_field(document, _ATTACKS))]
    except KeyError as error:
        _refuse(f"{excerpt(error.args[0])} is not declared")
    return list(numbers), Graph(len(numbers), [a for a, _ in pairs], [b for _, b in pairs])


def _field(document: dict[str, Any], keys: tuple[str, ...]) -> list[Any] | dict[str, Any]:
    found = [key for key in document if _plain(key) in keys]
    if not found:
        _refuse(f"the JSON has no key {excerpt(keys[0])}")
    first = document[found[0]]
    for other in found:
        if document[other] != first:
            _refuse(f"{excerpt(found[0])} and {excerpt(other)} differ: keep the one that is meant")
    if not isinstance(first, list | dict):
        _refuse(f"{excerpt(found[0])} must be a list or an object")
    return first


def _arguments(field: list[Any] | dict[str, Any]) -> dict[str, Any]:
    """Each name, with whatever describes it."""
    if isinstance(field, dict):
        return field
    described: dict[str, Any] = {}
    for item in field:
        name = _name(item)
        if described.setdefault(name, item) != item:
            _refuse(f"{excerpt(name)} is declared again, with another description")
    return described


def _attacks(field: list[Any] | dict[str, Any]) -> Iterator[tuple[str, str]]:
    if isinstance(field, dict):
        for attacker, targets in field.items():
            if not isinstance(targets, list):
                _refuse(f"the targets of {excerpt(attacker)} must be a list")
            yield from ((attacker, _name(target)) for target in targets)
        return
    for item in field:
        ends = _ends(item) if isinstance(item, dict) else item
        if not isinstance(ends, list) or len(ends) != 2:
            _refuse(f"an attack is a pair, or has 'from' and 'to', unlike {_shown(item)}")
        yield _name(ends[0]), _name(ends[1])


def _ends(attack: dict[str, Any]) -> list[Any] | None:
    fields = {_plain(key): value for key, value in attack.items()}
    for kind in filter(None, map(fields.get, _KINDS)):
        if not _plain(str(kind)).startswith(_KINDS_OF_ATTACK):
            _refuse_relation(kind)
    return next(([fields[a], fields[b]] for a, b in _ENDS if a in fields and b in fields), None)


def _name(item: object) -> str:
    name = item
    if isinstance(item, dict):
        fields = {_plain(key): value for key, value in item.items()}
        name = next((fields[key] for key in _NAMES if key in fields), None)
    if not isinstance(name, str):
        _refuse(f"a name is a string, an integer or an object with an 'id', unlike {_shown(item)}")
    return name


def _is_relation(value: object, numbers: dict[str, int]) -> bool:
    """Whether one of its entries links two arguments. A title or a layout does not."""
    if isinstance(value, dict):
        return any(
            _mentions(entry, numbers) if key in numbers else _is_relation(entry, numbers)
            for key, entry in value.items()
        )
    return isinstance(value, list) and any(_mentions(entry, numbers) > 1 for entry in value)


def _mentions(value: object, numbers: dict[str, int]) -> int:
    if isinstance(value, dict):
        value = [entry for key, entry in value.items() if key not in ("x", "y")]
    if isinstance(value, list):
        return sum(_mentions(entry, numbers) for entry in value)
    return value in numbers


def _plain(key: str) -> str:
    return re.sub(r"[\s_-]", "", key.lower())


def _shown(item: object) -> str:
    return excerpt(json.dumps(item, ensure_ascii=False))


def _refuse_relation(name: object) -> NoReturn:
    _refuse(f"only attacks and defeats are known, not the relation {excerpt(name)}")


def _refuse(cause: str) -> NoReturn:
    raise ScanError(0, cause, None) from None
