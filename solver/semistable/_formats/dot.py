"""Graphviz's DOT, which pydot parses. An edge points the way that its arrow is drawn."""

import re
import warnings
from contextvars import ContextVar
from html import unescape
from itertools import product
from typing import Any

from pyparsing import ParseBaseException

from semistable._core.errors import excerpt
from semistable._formats.kinds import UNDIRECTED
from semistable._formats.listing import Listing, refuse, watched
from semistable._formats.naming import label_text

with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
    from pydot.dot_parser import GraphParser

_DEEPEST = 6  # pydot's time doubles with every level of braces.
_MOST_EDGES = 2_000_000  # An edge between subgraphs stands for many.
_ID = r'"(?:[^"\\]|\\.)*+"|<(?:[^<>]|<[^<>]*+>)*+>|-?[\w.\x80-\U0010ffff]++'
_TOKEN = re.compile(rf"(?s)(?://|#)[^\n]*|/\*.*?(?:\*/|\Z)|({_ID})|--|[][{{}};,]|[<\"].*")
_GRAMMAR = GraphParser.parser
_KEYWORDS = ("strict", "digraph", "graph", "subgraph", "node", "edge")
_FIRST_IDS = re.compile(rf"(?s)(?:^|\0)({_ID})")  # Of a list of nodes, without their ports.
_INVISIBLE = ("style", "invis")  # Such nodes and edges only steer the layout.
_LEGEND = r'(?i)^"?(cluster)?_?legend"?$'
_reading: ContextVar[Listing | None] = ContextVar("reading", default=None)


def _after_statement(text: str, place: int, parts: Any) -> None:
    """Look at the clock and note the line. For other users of pydot, this does nothing."""
    if (listing := _reading.get()) is not None:
        listing.monitor.tick("reading")
        for part in parts:
            getattr(part, "obj_dict", {})["line"] = text.count("\n", 0, place) + 1


GraphParser.stmt.add_parse_action(_after_statement)
# pyparsing learns how to call each action on its first call, which two threads must not share.
_GRAMMAR.parse_string('graph { a=b; node [a="b"]; a; subgraph {} -- {} }')


def parse(text: str, listing: Listing) -> None:
    """Raises ScanError."""
    lines = (text := re.sub(r"\r\n?", "\n", text)).split("\n")
    respelled, context = _respelled(text), _reading.set(listing)
    try:
        graph, *others = (g.obj_dict for g in _GRAMMAR.parse_string(respelled, parse_all=True))
    except ParseBaseException as error:
        refuse(f"not valid DOT, or cut off, at {excerpt(lines[error.lineno - 1])}", error.lineno)
    finally:
        _reading.reset(context)
    if others or graph["type"] != "digraph":
        refuse("a second graph: a file holds one framework" if others else UNDIRECTED)
    # `draw` numbers the nodes, and breaks their names into lines.
    if text.startswith("digraph framework {") and "rankdir=LR, pad=0.15]" in text:
        listing.shown = "label"
        if re.search(r'\\n" \+ "\(\+\d+\)"', text):
            refuse("a picture of a neighbourhood, which lacks some of its attacks")
    _walk(graph, {"node": {}, "edge": {}}, listing)
    joined = {end for edge in listing.edges for end in edge[:2]}
    listing.nodes = {k: v for k, v in listing.nodes.items() if k in joined or _INVISIBLE not in v}


def _respelled(text: str) -> str:
    """Quote every word, and respell other valid DOT that pydot refuses. No line moves."""
    depth, in_list = 0, False

    def respelled(token: re.Match[str]) -> str:
        nonlocal depth, in_list
        depth += (token[0] == "{") - (token[0] == "}")
        in_list = token[0] == "[" or (in_list and token[0] != "]")
        if depth > _DEEPEST or token[0] == "--":
            cause = (
                UNDIRECTED if token[0] == "--" else f"over the limit of {_DEEPEST} levels in DOT"
            )
            refuse(cause, text.count("\n", 0, token.end()) + 1)
        if token[1] and token[1][0] not in '"<' and token[1].lower() not in _KEYWORDS:
            return f'"{token[1]}"'
        # A list of nodes, as in `a -> b, c`, becomes one string with zero bytes in it.
        return ({";": " "} if in_list else {",": ' + "\0" + '}).get(token[0], token[0])

    return _TOKEN.sub(respelled, text)


def _walk(graph: Any, defaults: dict[str, Any], listing: Listing) -> list[str]:
    """Add the nodes and edges of a graph, a subgraph or one end of an edge, and return its ids."""
    if isinstance(graph, str):
        keys = [_unquoted(key) for key in _FIRST_IDS.findall(graph.replace("\0", '"\0"'))]
        for key in keys:
            listing.nodes.setdefault(key, tuple(_fields(defaults["node"], key, listing).items()))
        return keys
    members: list[str] = []
    groups = (group for kind in ("nodes", "edges", "subgraphs") for group in graph[kind].values())
    for part in sorted((part for group in groups for part in group), key=lambda p: p["sequence"]):
        own = part["attributes"]
        if part["type"] == "edge":
            sources, targets = (_walk(end, defaults, listing) for end in part["points"])
            members += sources + targets
            if len(listing.edges) + len(sources) * len(targets) > _MOST_EDGES:
                refuse(f"over the limit of {_MOST_EDGES:,} edges for DOT", part["line"])
            own = _fields(defaults["edge"] | own, "", listing)
            way, head, tail = (own.pop(name, "") for name in ("dir", "arrowhead", "arrowtail"))
            tips = [(1, head)] * (way not in ("back", "none")) + [(-1, tail)] * (way[:1] == "b")
            for step, tip in [tip for tip in tips if tip[1] != "none"] or [(1, "none")]:
                fields = (*own.items(), ("arrowhead", tip or "normal"))
                pairs = () if "invis" in own.get("style", "") else product(sources, targets)
                for source, target in (pair[::step] for pair in watched(pairs, listing.monitor)):
                    listing.edges.append((source, target, fields, part["line"]))
        elif part["type"] != "node":
            members += [] if re.search(_LEGEND, part["name"]) else _walk(part, defaults, listing)
        elif part["name"] in ("node", "edge", "graph"):
            defaults = defaults | {part["name"]: defaults.get(part["name"], {}) | own}
        else:
            members += (keys := _walk(part["name"], defaults, listing))
            for key in keys:
                listing.nodes[key] = (*_fields(own, key, listing).items(), *listing.nodes[key])
    return list(dict.fromkeys(members))


def _unquoted(word: str) -> str:
    if word.startswith("<"):
        return label_text(f"<html>{word[1:-1]}")
    return word[1:-1].replace('\\"', '"') if word.startswith('"') else word


def _fields(attributes: dict[str, str | None], key: str, listing: Listing) -> dict[str, str]:
    """The texts that Graphviz would show. `key` is the id that `\\N` stands for."""
    escapes, fields = {"N": key, **dict.fromkeys("nlr", "" if listing.shown else " ")}, {}
    for name, value in attributes.items():
        text = _unquoted(value or "true")
        if (value or "").startswith('"'):
            text = re.sub(r"\\(.)", lambda escape: escapes.get(escape[1], escape[1]), text)
            text = re.sub(r"&#?\w+;", lambda entity: unescape(entity[0]), text)
        fields[_unquoted(name)] = text if listing.shown else " ".join(text.split())
    return {name: text for name, text in fields.items() if text}
