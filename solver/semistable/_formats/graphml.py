"""GraphML, as NetworkX, yEd, Gephi and Cytoscape save it.

A document type is refused, so no entity is ever defined, expanded or fetched.
"""

from collections.abc import Iterator
from typing import NoReturn
from xml.parsers import expat

from semistable._core.errors import excerpt
from semistable._core.monitor import Monitor
from semistable._formats.kinds import UNDIRECTED, Kinds
from semistable._formats.limits import MOST_GRAPHML_BYTES
from semistable._formats.listing import Listing, by_key, by_shown_name, collision, graph_of, refuse

_DEEPEST = 100
# The text arrives as UTF-8, and is right only if it was in one of these.
_ENCODINGS = ("UTF", "US-ASCII", "ASCII", "ISO-8859-1", "LATIN1", "WINDOWS-1252", "CP1252")
_OTHER_XML = {"gexf": "a GEXF file", "Workbook": "a spreadsheet", "svg": "a picture"}


def parse(chunks: Iterator[bytes], monitor: Monitor) -> Listing:
    """Raises ScanError."""
    reader, size = _Reader(), 0
    try:
        for chunk in chunks:
            size += len(chunk)
            if size > MOST_GRAPHML_BYTES:
                refuse(
                    f"over the limit of {MOST_GRAPHML_BYTES:,} bytes for GraphML: save it as i23"
                )
            reader.parser.Parse(chunk, False)
        reader.parser.Parse(b"", True)
    except expat.ExpatError as error:
        refuse(f"not valid XML, or cut off: {expat.ErrorString(error.code)}", error.lineno)
    return reader.listing(monitor)


class _Reader:
    def __init__(self) -> None:
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.XmlDeclHandler = self._declaration
        self.parser.StartDoctypeDeclHandler = self._document_type
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self._open: list[tuple[str, dict[str, str]]] = []
        self._owners: list[tuple[str, dict[str, str]]] = []  # The open nodes and edges.
        self._text: list[str] = []
        self._fields: dict[str, str] = {}  # The name of each kind of data, by its key.
        self._defaults: dict[str, str] = {}  # Of the edges' data, by key.
        self._given: set[str] = set()  # The keys of the open edge's data.
        self._nodes: dict[str, dict[str, str]] = {}
        self._groups: set[str] = set()
        self._edges: list[tuple[str, str, int]] = []
        self._kinds = Kinds()
        self._directed: list[bool] = []  # Of the open graphs.
        self._has_graph = False
        self._foreign_encoding: str | None = None

    def listing(self, monitor: Monitor) -> Listing:
        if not self._has_graph:
            refuse("the GraphML holds no graph")
        for attacker, target, line in self._edges if self._groups else ():
            if attacker in self._groups or target in self._groups:
                refuse("an edge ends at a group of nodes: join single arguments", line)
        keys = [key for key in self._nodes if key not in self._groups]
        graph = graph_of(keys, self._edges, monitor)
        drawn, named, labelled = (
            {key: self._nodes[key][field] for key in keys if self._nodes[key].get(field)}
            for field in ("NodeLabel", "name", "label")
        )
        # yEd and Cytoscape make up ids, and never show them.
        if drawn or "SUID" in self._fields.values() or collision(keys, named):
            listing = by_shown_name(keys, drawn or named, graph)
        else:
            listing = by_key(keys, labelled | named, graph)
        if self._foreign_encoding and not all(map(str.isascii, listing.names)):
            refuse(f"the encoding {excerpt(self._foreign_encoding)} is not read: save it as UTF-8")
        return listing

    def _declaration(self, _version: str, encoding: str | None, _standalone: int) -> None:
        if encoding and encoding.upper() not in _ENCODINGS and encoding[:3].upper() != "UTF":
            self._foreign_encoding = encoding

    def _document_type(self, *_: object) -> None:
        self._refuse("XML with a DOCTYPE is not read, as it may define entities: remove it")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        parent = self._open[-1][0] if self._open else None
        if parent is None and tag != "graphml":
            refuse(f"{_OTHER_XML.get(tag, 'XML')}, not GraphML: its root is {excerpt(tag)}")
        if len(self._open) == _DEEPEST:
            self._refuse(f"over the limit of {_DEEPEST} levels in XML")
        element = (tag, attributes)
        self._open.append(element)
        if tag in ("data", "default", "NodeLabel", "EdgeLabel"):
            self._text.clear()
        if tag == "key" and parent == "graphml":
            key = attributes.get("id", "")
            self._fields[key] = attributes.get("attr.name", key)
        elif tag == "graph" and parent in ("graphml", "node"):
            self._start_graph(attributes, nested=parent == "node")
        elif tag in ("node", "edge"):
            if parent != "graph" or not self._directed:
                self._refuse(f"a {tag} stands outside a graph")
            self._owners.append(element)
            (self._start_node if tag == "node" else self._start_edge)(attributes)
        elif tag in ("hyperedge", "locator"):
            self._refuse(f"a {tag}, which is not read: only nodes and edges are")
        elif tag in ("Arrows", "LineStyle") and self._owners and self._owners[-1][0] == "edge":
            self._see_drawing(tag, attributes)

    def _start_graph(self, attributes: dict[str, str], nested: bool) -> None:
        if nested:
            self._groups.add(self._owners[-1][1]["id"])
        elif self._has_graph:
            self._refuse("a second graph: a file holds one framework")
        self._has_graph = True
        self._directed.append(attributes.get("edgedefault") != "undirected")

    def _start_node(self, attributes: dict[str, str]) -> None:
        if "id" not in attributes:
            self._refuse("a node has no 'id'")
        if attributes["id"] in self._nodes:
            self._refuse(f"the node {excerpt(attributes['id'])} is declared again")
        self._nodes[attributes["id"]] = {}

    def _start_edge(self, attributes: dict[str, str]) -> None:
        line = self.parser.CurrentLineNumber
        if "source" not in attributes or "target" not in attributes:
            self._refuse("an edge needs a 'source' and a 'target'")
        if attributes.get("directed", str(self._directed[-1])).lower() not in ("true", "1"):
            self._refuse(UNDIRECTED)
        self._edges.append((attributes["source"], attributes["target"], line))
        self._given.clear()
        for field in attributes.keys() - {"id", "source", "target"}:
            self._kinds.see(field, attributes[field], line)

    def _see_drawing(self, tag: str, attributes: dict[str, str]) -> None:
        """In yEd every edge is directed, and only its look tells what its author means."""
        if tag == "Arrows" and attributes.get("source", "none") != "none":
            self._refuse("an edge has an arrowhead at its source: draw one arrow per attack")
        if tag == "Arrows" and attributes.get("target") == "none":
            self._refuse("an undirected edge, without an arrowhead: attacks have a direction")
        field, key = ("arrowhead", "target") if tag == "Arrows" else ("line", "type")
        look = attributes.get(key, "")
        self._kinds.see_alike(field, look, look, self.parser.CurrentLineNumber)

    def _characters(self, text: str) -> None:
        if self._open[-1][0] in ("data", "default", "NodeLabel", "EdgeLabel"):
            self._text.append(text)

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        parent, outer = self._open[-1] if self._open else ("", {})
        if tag in ("data", "default", "NodeLabel", "EdgeLabel"):
            text = " ".join("".join(self._text).split())
            self._text.clear()
            if tag == "default" and outer.get("for", "all") in ("edge", "all"):
                self._defaults[outer.get("id", "")] = text
            elif tag != "default" and self._owners and parent != "graph":
                self._see_data(attributes.get("key", "") if tag == "data" else tag, text)
        elif tag == "graph" and parent in ("graphml", "node"):
            if not self._directed.pop() and not self._edges:
                self._refuse(UNDIRECTED)
        elif tag in ("node", "edge"):
            for key in self._defaults.keys() - self._given if tag == "edge" else ():
                self._see_data(key, self._defaults[key])
            self._owners.pop()

    def _see_data(self, key: str, text: str) -> None:
        owner, attributes = self._owners[-1]
        field = "label" if key == "EdgeLabel" else self._fields.get(key, key)
        if owner == "edge":
            self._given.add(key)
            self._kinds.see(field, text, self._edges[-1][2])
        elif text and field in ("NodeLabel", "name", "label"):
            self._nodes[attributes["id"]].setdefault(field, text)

    def _refuse(self, cause: str) -> NoReturn:
        refuse(cause, self.parser.CurrentLineNumber)
