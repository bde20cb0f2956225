"""Frameworks in JSON: lists of arguments and attacks, as PyArg and ALIAS save them, and graphs."""

from collections.abc import Iterator
from typing import Any

from semistable._core.errors import excerpt
from semistable._core.monitor import Monitor
from semistable._formats import json_extras, json_graph
from semistable._formats.json_text import TOO_DEEP, loaded, shown
from semistable._formats.kinds import Kinds, is_attack, is_support, refuse_relation
from semistable._formats.limits import MOST_JSON_BYTES
from semistable._formats.listing import (
    Listing,
    by_key,
    by_shown_name,
    collision,
    graph_of,
    plain,
    refuse,
    watched,
    whole_text,
)

_ARGUMENTS = ("arguments", "args")
_ATTACKS = ("attacks", "defeats", "atts", "attackrelation", "attackrelations", "defeatrelations")
_NODES = ("nodes", "vertices")
_EDGES = ("edges", "links", "arcs", "relations")
# Within an argument.
_TARGETS = ("attacks", "defeats")
_ATTACKERS = ("attackedby", "attackers", "defeatedby", "defeaters")
_NAMES = ("id", "name", "key")
_ENDS = (("from", "to"), ("source", "target"), ("attacker", "target"), ("attacker", "attacked"))
_KINDS = ("type", "kind", "relation")

Field = list[Any] | dict[str, Any]
Attack = tuple[str, str]


def parse(chunks: Iterator[bytes], monitor: Monitor) -> Listing:
    """Raises ScanError."""
    text = whole_text(chunks, MOST_JSON_BYTES, "JSON: save it as i23")
    try:
        return _framework(loaded(text, object_pairs_hook=_object, parse_int=str), monitor)
    except RecursionError:
        refuse(TOO_DEEP)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if result.setdefault(key, value) != value:
            refuse(f"the key {excerpt(key)} stands twice, with different values")
    return result


def _framework(document: object, monitor: Monitor) -> Listing:
    is_graph = not (isinstance(document, dict) and _has(document, _ARGUMENTS))
    document = json_graph.unwrapped(document) if is_graph else document
    if not isinstance(document, dict):
        refuse("the JSON must be an object with the keys 'arguments' and 'attacks'")
    argument_keys = _NODES if is_graph and _has(document, _NODES) else _ARGUMENTS
    described = _arguments(_field(document, argument_keys), is_graph, monitor)
    records = {key: item for key, item in described.items() if isinstance(item, dict)}
    json_extras.check_kind(document, list(records.values()))
    if is_graph or not _has(document, _ATTACKS):
        json_graph.check_direction(document)
    for record in records.values() if is_graph else ():
        if isinstance(record.get("parent"), str) and record["parent"] in described:
            refuse(f"{excerpt(record['parent'])} is a group of nodes: ungroup them")
    attack_keys, stated = _stated_attacks(document, list(described), monitor)
    for key, value in document.items():
        if plain(key) not in argument_keys + attack_keys:
            json_extras.check_field(key, value, described)
    attacks = _agreed(stated, _inner_attacks(records, described, stated is None, monitor))
    return _named(document, described, attacks, is_graph, monitor)


def _named(
    document: dict[str, Any],
    described: dict[str, Any],
    attacks: list[Attack],
    is_graph: bool,
    monitor: Monitor,
) -> Listing:
    """The keys are the names, unless the file's author would not know them or mistake them."""
    names, labels = (_other_names(described, field) for field in ("name", "label"))
    graph = graph_of(described, ((a, b, 0) for a, b in attacks), monitor)
    if clash := collision(described, names):
        known = {names.get(key, key) for key in described}
        # Editors and graph libraries always link by key.
        by_tool = is_graph or "apiVersion" in document
        if attacks and not by_tool and all(a in known and b in known for a, b in attacks):
            refuse(
                f"the name of {excerpt(clash)} is the key {excerpt(names[clash])} of another"
                " argument, so the attacks may mean keys or names: rename it"
            )
    from_cytoscape = is_graph and all(
        isinstance(d, dict) and "SUID" in d for d in described.values()
    )
    if clash is not None or from_cytoscape:
        return by_shown_name(described, names, graph)
    return by_key(described, labels | names, graph)


def _other_names(described: dict[str, Any], field: str) -> dict[str, str]:
    return {
        key: value
        for key, item in described.items()
        if isinstance(item, dict)
        for inner, value in item.items()
        if inner.lower() == field and isinstance(value, str) and value
    }


def _has(document: dict[str, Any], keys: tuple[str, ...]) -> bool:
    return any(plain(key) in keys for key in document)


def _field(document: dict[str, Any], keys: tuple[str, ...]) -> Field:
    found = [key for key in document if plain(key) in keys]
    if not found:
        refuse(f"the JSON has no key {excerpt(keys[0])}")
    first = document[found[0]]
    for other in found:
        if document[other] != first:
            refuse(f"{excerpt(found[0])} and {excerpt(other)} differ: keep the one that is meant")
    if not isinstance(first, list | dict):
        refuse(f"{excerpt(found[0])} must be a list or an object")
    return first


def _arguments(field: Field, is_graph: bool, monitor: Monitor) -> dict[str, Any]:
    """Each name, with whatever describes it."""
    if isinstance(field, dict):
        return field
    described: dict[str, Any] = {}
    for item in watched(map(json_graph.flattened, field) if is_graph else field, monitor):
        name = _name(item)
        if described.setdefault(name, item) != item:
            refuse(f"{excerpt(name)} is declared again, with another description")
    return described


def _stated_attacks(
    document: dict[str, Any], keys: list[str], monitor: Monitor
) -> tuple[tuple[str, ...], list[Attack] | None]:
    """The attacks that stand beside the arguments, if any do, and the keys that may hold them."""
    if _has(document, _ATTACKS):
        return _ATTACKS, list(watched(_attacks(_field(document, _ATTACKS), None), monitor))
    if _has(document, _EDGES):
        edges = list(watched(_attacks(_field(document, _EDGES), Kinds()), monitor))
        return _EDGES, _by_place(edges, keys)
    if "adjacency" in document:
        adjacent = json_graph.adjacent_edges(keys, document["adjacency"])
        return ("adjacency",), list(watched(_attacks(adjacent, Kinds()), monitor))
    return (), None


def _by_place(edges: list[Attack], keys: list[str]) -> list[Attack]:
    """D3 and old NetworkX link nodes by their places, which shows where no name is a number."""
    if any(map(str.isdigit, keys)):
        return edges
    places = {str(place): key for place, key in enumerate(keys)}
    if all(a in places and b in places for a, b in edges):
        return [(places[a], places[b]) for a, b in edges]
    return edges


def _attacks(field: Field, kinds: Kinds | None) -> Iterator[Attack]:
    """With `kinds`, these are edges, which the file does not call attacks."""
    if isinstance(field, dict):
        for attacker, targets in field.items():
            if not isinstance(targets, list):
                refuse(f"the targets of {excerpt(attacker)} must be a list")
            yield from ((attacker, _target(target, kinds)) for target in targets)
        return
    for item in field:
        ends = _ends(item, kinds) if isinstance(item, dict) else item
        if not isinstance(ends, list) or len(ends) != 2:
            refuse(f"an attack is a pair, or has 'from' and 'to', unlike {shown(item)}")
        yield _name(ends[0]), _name(ends[1])


def _target(item: object, kinds: Kinds | None) -> str:
    if kinds is not None and isinstance(item, dict):
        _check_kind({k: v for k, v in item.items() if plain(k) not in _NAMES}, kinds)
    return _name(item)


def _ends(attack: dict[str, Any], kinds: Kinds | None) -> list[Any] | None:
    attack = attack if kinds is None else json_graph.flattened(attack)
    fields = {plain(key): value for key, value in attack.items()}
    keys = next((keys for keys in _ENDS if keys[0] in fields and keys[1] in fields), ())
    ends = [fields.pop(key) for key in keys]
    _check_kind(fields, kinds)
    return ends or None


def _check_kind(fields: dict[str, Any], kinds: Kinds | None) -> None:
    for key, value in fields.items():
        if kinds is None:
            if key in _KINDS and value and not is_attack(str(value)):
                refuse_relation(value)
            if key == "label" and is_support(str(value)):
                refuse_relation(value)
        elif key != "id" and value is not None:
            for part in value if isinstance(value, list) else [value]:
                kinds.see(key, str(part))


def _inner_attacks(
    records: dict[str, dict[str, Any]], described: dict[str, Any], alone: bool, monitor: Monitor
) -> list[list[Attack]]:
    """The attacks that arguments list as their targets, and those they list as their attackers."""
    found: dict[bool, list[Attack]] = {}
    kinds = Kinds()
    for name, record in watched(records.items(), monitor):
        for key, value in record.items():
            outgoing = plain(key) in _TARGETS
            if not outgoing and plain(key) not in _ATTACKERS:
                json_extras.check_description(key, value, described)
            elif alone:
                if not isinstance(value, list | None):
                    refuse(f"{excerpt(key)} of {excerpt(name)} must be a list of names")
                others = [_target(item, kinds) for item in value or ()]
                pairs = found.setdefault(outgoing, [])
                pairs += [(name, other) if outgoing else (other, name) for other in others]
            elif isinstance(value, list):
                # Beside a list of all attacks, only the names of arguments can contradict it.
                for item in value:
                    other = _identity(item)
                    if isinstance(other, str) and other in described:
                        pair = (name, other) if outgoing else (other, name)
                        found.setdefault(outgoing, []).append(pair)
    return list(found.values())


def _agreed(stated: list[Attack] | None, inner: list[list[Attack]]) -> list[Attack]:
    if stated is not None:
        if inner and not set(stated).issuperset(pair for pairs in inner for pair in pairs):
            refuse("an argument lists others under 'attacks' or the like that the attacks lack")
        return stated
    if not inner:
        refuse("the JSON has no key 'attacks'")
    if set(inner[0]) != set(inner[-1]):
        refuse("the arguments' lists of targets and of attackers differ: keep one of them")
    return inner[0]


def _identity(item: object) -> object:
    if not isinstance(item, dict):
        return item
    fields = {plain(key): value for key, value in item.items()}
    return next((fields[key] for key in _NAMES if key in fields), None)


def _name(item: object) -> str:
    name = _identity(item)
    if not isinstance(name, str):
        refuse(f"a name is a string, an integer or an object with an 'id', unlike {shown(item)}")
    return name
