"""The JSON of NetworkX, Cytoscape, D3 and Argdown, brought to one shape: nodes and edges on top."""

from collections.abc import Iterator
from typing import Any

from semistable._formats.listing import refuse

# Where Cytoscape, React Flow and Graphology keep the fields of a node or an edge.
_WRAPPERS = ("data", "attributes", "metadata")
_ENDS = ("from", "to")


def unwrapped(document: Any) -> Any:
    """The document with its nodes and edges at the top, if they stand deeper."""
    document = {"elements": document} if document and _are_objects(document, "data") else document
    for key in ("elements", "graph") if isinstance(document, dict) else ():
        inner: Any = document.get(key)
        if key == "elements" and _are_objects(inner, "data"):
            edges = [item for item in inner if "source" in flattened(item)]
            inner = {"nodes": [i for i in inner if "source" not in flattened(i)], "edges": edges}
        if isinstance(inner, dict) and "nodes" in inner and "nodes" not in document:
            outer = {other: value for other, value in document.items() if other != key}
            # Cytoscape leaves out a group that is empty.
            return outer | ({"edges": []} if key == "elements" else {}) | inner
    return document


def flattened(item: object) -> Any:
    """A node or an edge without its wrappers. Its own fields go before those within them."""
    if not isinstance(item, dict):
        return item
    fields = {k: v for k, v in item.items() if k not in _WRAPPERS or not isinstance(v, dict)}
    for wrapper in (key for key in item if key not in fields):
        for key, value in item[wrapper].items():
            fields[f"{wrapper}.{key}" if key in fields else key] = value
    return fields


def adjacent_edges(keys: list[str], adjacency: object) -> Iterator[dict[str, Any]]:
    """From NetworkX's `adjacency_data`, which has a list of targets for each node."""
    if not isinstance(adjacency, list) or len(adjacency) != len(keys):
        refuse("'adjacency' must hold one list for each node")
    for key, targets in zip(keys, adjacency, strict=True):
        if not _are_objects(targets, "id"):
            refuse("'adjacency' must list objects with an 'id': a matrix is not read")
        yield from (item | {"from": key, "to": item["id"]} for item in targets)


def from_argdown(document: Any) -> Any:
    """Argdown's export as a graph of titles. Any other document stays as it is."""
    parts: Any = document if isinstance(document, dict) and "statements" in document else {}
    arguments, edges = parts.get("arguments", ()), parts.get("relations", ())
    records = list(arguments.values()) if isinstance(arguments, dict) else None
    if not (_are_objects(records, "relations") and _are_objects(edges, "toType")):
        return document
    nodes = [{"id": title, "type": "argument"} for title in arguments]
    if any(record.get("pcs") for record in records or ()):
        # Relations then join premises and conclusions, and only the map has those of arguments.
        drawn = parts["map"] if isinstance(parts.get("map"), dict) else {}
        if not _are_objects(drawn.get("edges"), "to"):
            refuse("Argdown's arguments have premises and conclusions: export them with the map")
        ends = dict(_mapped(drawn.get("nodes")))
        edges = [e | {k: ends.get(str(e.get(k))) for k in _ENDS} for e in drawn["edges"]]
        nodes += ends.values()
    else:
        nodes += [{"id": e.get(end), "type": e.get(f"{end}Type")} for e in edges for end in _ENDS]
    mutual = [edge for edge in edges if edge.get("relationType") in ("contrary", "contradictory")]
    turned = [edge | {"from": edge.get("to"), "to": edge.get("from")} for edge in mutual]
    return {"nodes": nodes, "edges": edges + turned}


def _mapped(nodes: Any) -> Iterator[tuple[str, dict[str, Any]]]:
    """The nodes of Argdown's map, out of their groups, by the map's ids."""
    for node in nodes if _are_objects(nodes, "type") else ():
        yield from _mapped(node.get("children"))
        if (kind := str(node["type"]).removesuffix("-map-node")) != "group":
            yield str(node.get("id")), {"id": node.get("title"), "type": kind}


def _are_objects(items: object, key: str) -> bool:
    return isinstance(items, list) and all(isinstance(i, dict) and key in i for i in items)
