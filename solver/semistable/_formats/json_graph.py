"""Graphs in JSON, as NetworkX, Cytoscape and D3 save them, brought to one shape."""

from typing import Any

from semistable._formats.kinds import UNDIRECTED
from semistable._formats.listing import plain, refuse

# Where Cytoscape and Graphology keep the fields of a node or an edge.
_WRAPPERS = ("data", "attributes", "metadata")


def unwrapped(document: object) -> object:
    """The document with its nodes and edges at the top, if they stand deeper."""
    if isinstance(document, list) and document and all(map(_is_element, document)):
        document = {"elements": document}
    if not isinstance(document, dict):
        return document
    for key in ("elements", "graph"):
        inner = document.get(key)
        if isinstance(inner, list) and key == "elements" and all(map(_is_element, inner)):
            edges = [item for item in inner if "source" in item["data"]]
            inner = {"nodes": [i for i in inner if "source" not in i["data"]], "edges": edges}
        if isinstance(inner, dict) and "nodes" in inner and "nodes" not in document:
            outer = {other: value for other, value in document.items() if other != key}
            # Cytoscape leaves out a group that is empty.
            return outer | ({"edges": []} if key == "elements" else {}) | inner
    return document


def check_direction(document: dict[str, Any]) -> None:
    options = document.get("options")
    kinds = (document.get("type"), options.get("type") if isinstance(options, dict) else None)
    stated = [value for key, value in document.items() if plain(key) == "directed"]
    if "undirected" in kinds or any(value in (False, "0", "false") for value in stated):
        refuse(UNDIRECTED)


def flattened(item: object) -> Any:
    """A node or an edge, with all its fields on one level."""
    if not isinstance(item, dict):
        return item
    fields: dict[str, Any] = {}
    for key, value in item.items():
        if key in _WRAPPERS and isinstance(value, dict):
            fields = value | fields
        else:
            fields[key] = value
    return fields


def adjacent_edges(keys: list[str], adjacency: object) -> list[dict[str, Any]]:
    """From NetworkX's `adjacency_data`, which has a list of targets for each node."""
    if not isinstance(adjacency, list) or len(adjacency) != len(keys):
        refuse("'adjacency' must hold one list for each node")
    edges = []
    for key, targets in zip(keys, adjacency, strict=True):
        if not isinstance(targets, list) or not all(isinstance(item, dict) for item in targets):
            refuse("'adjacency' must list objects with an 'id': a matrix is not read")
        edges += [item | {"from": key, "to": item.get("id")} for item in targets]
    return edges


def _is_element(item: object) -> bool:
    return isinstance(item, dict) and isinstance(item.get("data"), dict)
