"""Frameworks in JSON: lists of arguments and attacks, as PyArg and ALIAS save them, and graphs."""

from collections.abc import Iterable, Iterator
from typing import Any

from semistable._core.errors import excerpt, excerpts
from semistable._formats import json_extras
from semistable._formats.json_shapes import adjacent_edges, flattened, from_argdown, unwrapped
from semistable._formats.json_text import TOO_DEEP, loaded
from semistable._formats.listing import Edge, Fields, Listing, plain, refuse, watched

_ARGUMENTS = ("arguments", "args")
_ATTACKS = ("attacks", "defeats", "atts", "attackrelation", "attackrelations", "defeatrelations")
_NODES = ("nodes", "vertices")
_EDGES = ("edges", "links", "arcs", "relations")
# Within an argument.
_TARGETS = ("attacks", "defeats")
_ATTACKERS = ("attackedby", "attackers", "defeatedby", "defeaters")
_NAMES = ("id", "name", "key")
_ENDS = (("from", "to"), ("source", "target"), ("attacker", "target"), ("attacker", "attacked"))


def parse(text: str, listing: Listing) -> None:
    """Raises ScanError."""
    try:
        _list(from_argdown(loaded(text, object_pairs_hook=_object, parse_int=str)), listing)
    except RecursionError:
        refuse(TOO_DEEP)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if result.setdefault(key, value) != value:
            refuse(f"the key {excerpt(key)} stands twice, with different values")
    return result


def _list(document: Any, listing: Listing) -> None:
    monitor = listing.monitor
    is_graph = not (isinstance(document, dict) and _field(document, _ARGUMENTS) is not None)
    document = unwrapped(document) if is_graph else document
    if not isinstance(document, dict):
        refuse(f"JSON must be an object with 'arguments' and 'attacks', not {excerpt(document)}")
    argument_keys = _NODES if is_graph else _ARGUMENTS
    if (declared := _field(document, argument_keys)) is None:
        refuse(f"the JSON has no key 'arguments' or 'nodes'; it has {excerpts(document)}")
    described: dict[str, Any] = declared if isinstance(declared, dict) else {}
    for item in () if declared is described else watched(declared, monitor):
        item = flattened(item) if is_graph else item
        if described.setdefault(name := _name(item), item) != item:
            refuse(f"{excerpt(name)} is declared again, with another description")
    records = {key: item for key, item in described.items() if isinstance(item, dict)}
    listing.says_attacks = _field(document, _ATTACKS) is not None
    json_extras.check_kind(document, records, is_graph or not listing.says_attacks)
    edge_keys: tuple[str, ...] = _ATTACKS if listing.says_attacks else _EDGES
    if (stated := _field(document, edge_keys)) is None and "adjacency" in document:
        edge_keys, stated = ("adjacency",), adjacent_edges(list(described), document["adjacency"])
    edges = list(watched(_edges(stated or ()), monitor))
    listing.edges = _by_place(edges, described) if edge_keys == _EDGES else edges
    for key, value in document.items():
        if plain(key) not in argument_keys + edge_keys:
            json_extras.check_field(key, value, described)
    inner = _inner_edges(watched(records.items(), monitor), described, stated is None)
    pairs = [{edge[:2] for edge in edges} for edges in inner]
    if stated is None:
        if not inner:
            refuse(f"the JSON has no key 'attacks' or 'edges'; it has {excerpts(document)}")
        if pairs[0] != pairs[-1]:
            refuse("the arguments' lists of targets and of attackers differ: keep one of them")
        listing.edges = [edge for edges in inner for edge in edges]
    elif inner and not {edge[:2] for edge in listing.edges}.issuperset(set().union(*pairs)):
        refuse("an argument lists others under 'attacks' or the like that the attacks lack")
    for key, item in watched(described.items(), monitor):
        listing.nodes[key] = tuple(_fields(flattened(item))) if key in records else ()
    listing.links_by_id = is_graph or "apiVersion" in document
    is_cytoscape = is_graph and all("SUID" in records.get(key, ()) for key in described)
    listing.shown = "name" if is_cytoscape else None


def _field(document: dict[str, Any], keys: tuple[str, ...]) -> Any:
    """The list or object under one of the keys, or None."""
    found = [key for key in document if plain(key) in keys]
    for key in found:
        if document[key] != document[found[0]]:
            refuse(f"{excerpt(found[0])} and {excerpt(key)} differ: keep the one that is meant")
        if not isinstance(document[key], list | dict):
            refuse(f"{excerpt(key)} must be a list or an object")
    return document[found[0]] if found else None


def _by_place(edges: list[Edge], described: dict[str, Any]) -> list[Edge]:
    """D3 and old NetworkX link nodes by their positions, which shows where no id is a number."""
    ends = {end for edge in edges for end in edge[:2]}
    places = {str(place): key for place, key in enumerate(described)}
    if ends <= described.keys() or not ends <= {*places, str(len(places))}:
        return edges
    if any(map(str.isdigit, described)) or not ends <= places.keys():
        stray = excerpt(min(ends - described.keys()))
        refuse(f"{stray} is no node's id, so the links may go by position: link the nodes by id")
    return [(places[source], places[target], fields, 0) for source, target, fields, _ in edges]


def _edges(stated: Iterable[Any]) -> Iterator[Edge]:
    if isinstance(stated, dict):
        for source, targets in stated.items():
            if not isinstance(targets, list):
                refuse(f"the targets of {excerpt(source)} must be a list")
            yield from ((source, _name(item), _beside_name(item), 0) for item in targets)
        return
    for item in stated:
        ends, own = item, {}
        if isinstance(item, dict):
            own = flattened(item)
            keys = {plain(key): key for key in own}
            pair = next((pair for pair in _ENDS if pair[0] in keys and pair[1] in keys), ())
            ends = [own.pop(keys[end]) for end in pair]
        if not isinstance(ends, list) or len(ends) != 2:
            refuse(f"an attack is a pair, or has 'from' and 'to', unlike {excerpt(item)}")
        yield _name(ends[0]), _name(ends[1]), tuple(_fields(own)) if own else (), 0


def _inner_edges(records: Iterable[Any], described: Any, alone: bool) -> list[list[Edge]]:
    """The attacks that arguments list as their targets, and those they list as their attackers."""
    found: dict[bool, list[Edge]] = {}
    for name, record in records:
        for key, value in record.items():
            outgoing = plain(key) in _TARGETS
            if not outgoing and plain(key) not in _ATTACKERS:
                json_extras.check_description(key, value, described)
                continue
            if alone and not isinstance(value, list | None):
                refuse(f"{excerpt(key)} of {excerpt(name)} must be a list of names")
            edges = found.setdefault(outgoing, [])
            for item in value if isinstance(value, list) else ():
                # Beside a list of all attacks, only the names of arguments can contradict it.
                if alone or str(_name(item, is_needed=False)) in described:
                    source, target = (name, _name(item)) if outgoing else (_name(item), name)
                    edges.append((source, target, _beside_name(item), 0))
    return list(found.values())


def _fields(value: object, name: str = "") -> Iterator[tuple[str, str]]:
    """Every plain value within `value`. A nested one has a name such as `style.stroke`."""
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else (("", v) for v in value):
            yield from _fields(inner, f"{name}.{key}".strip("."))
    elif value is not None and str(value).strip():
        yield name, value if isinstance(value, str) else str(value).lower()


def _beside_name(item: object) -> Fields:
    own = item.items() if isinstance(item, dict) else ()
    return tuple(_fields({key: value for key, value in own if plain(key) not in _NAMES}))


def _name(item: object, is_needed: bool = True) -> Any:
    """The id of an argument, which stands alone or in an object."""
    own = {plain(key): value for key, value in item.items()} if isinstance(item, dict) else {}
    name = next((own[key] for key in _NAMES if key in own), item)
    if is_needed and not isinstance(name, str):
        found = f"one with the keys {excerpts(item)}" if isinstance(item, dict) else excerpt(item)
        refuse(f"a name is a string, an integer or an object with an 'id', unlike {found}")
    return name
