"""GraphML, as NetworkX, igraph, yEd, yEd Live, Gephi and Cytoscape save it."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from semistable._core.errors import excerpt
from semistable._formats.chunks import CHUNK_BYTES
from semistable._formats.kinds import UNDIRECTED
from semistable._formats.listing import Fields, Listing, refuse
from semistable._formats.naming import label_text

_DEEPEST = 100
_DOCTYPE = "XML with a DOCTYPE is not read, as it may define entities: remove it"
_ENCODING = r"""[^>]*encoding\s*=\s*["']([\w-]+)"""
# The text arrives as UTF-8, and is right only if it was in one of these.
_READABLE = r"(?i)utf|(us-)?ascii|iso-8859-1$|latin1|(windows-|cp)1252"
_OTHER_XML = {"gexf": "a GEXF file", "Workbook": "a spreadsheet", "svg": "a picture"}
# The field that each attribute of an edge's look stands for, in yEd and in yEd Live.
_LOOKS = {"Arrows": {"source": "arrowtail", "target": "arrowhead"}}
_LOOKS["LineStyle"] = {"type": "line", "color": "color"}
_LIVE_LOOKS = {"sourceArrow": "arrowtail", "targetArrow": "arrowhead", "stroke": "color"}


def parse(text: str, listing: Listing) -> None:
    """Raises ScanError."""
    reader = _Reader(listing)
    try:
        for start in range(0, len(text), CHUNK_BYTES):
            listing.monitor.tick("reading")
            reader.parser.Parse(text[start : start + CHUNK_BYTES], start + CHUNK_BYTES >= len(text))
    except expat.ExpatError as error:
        refuse(f"not valid XML, or cut off: {expat.ErrorString(error.code)}", error.lineno)
    if not reader.has_graph:
        refuse("the GraphML holds no graph")
    for source, target, _, line in listing.edges if reader.groups else ():
        if source in reader.groups or target in reader.groups:
            refuse("an edge ends at a group of nodes: join single arguments", line)
    if (found := re.match(_ENCODING, text)) and not re.match(_READABLE, found[1]):
        names = [t for own in listing.nodes.values() for f, t in own if f in ("name", "label")]
        if not "".join([*listing.nodes, *names]).isascii():
            refuse(f"the encoding {excerpt(found[1])} is not read: save it as UTF-8")


class _Reader:
    """Holds the tree of one node or edge at a time."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.groups, self.has_graph = listing, set[str](), False
        self._tree = TreeBuilder()
        self._open: list[tuple[Element, int]] = []  # With their lines.
        self._names: dict[str, str] = {}  # Of the fields, by key.
        self._defaults: dict[str, Element] = {}  # Of the edges' fields, by key.
        self._shared: dict[str, Element] = {}  # The styles that yEd Live refers to.
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = lambda *_: refuse(_DOCTYPE, parser.CurrentLineNumber)
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._tree.data

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line = tag.rpartition(":")[2], self.parser.CurrentLineNumber
        parent = self._open[-1][0].tag if self._open else None
        if parent is None and tag != "graphml":
            refuse(f"{_OTHER_XML.get(tag, 'XML')}, not GraphML: its root is {excerpt(tag)}")
        if len(self._open) == _DEEPEST:
            refuse(f"over the limit of {_DEEPEST} levels in XML", line)
        if tag in ("hyperedge", "locator"):
            refuse(f"a {tag}, which is not read: only nodes and edges are", line)
        if tag in ("node", "edge") and (parent != "graph" or not self.has_graph):
            refuse(f"a {tag} stands outside a graph", line)
        if (tag, parent) == ("graph", "graphml") and self.has_graph:
            refuse("a second graph: a file holds one framework", line)
        self.has_graph |= (tag, parent) == ("graph", "graphml")
        self._open.append((self._tree.start(tag, attributes), line))

    def _end(self, _: str) -> None:
        element, line = self._open.pop()
        self._tree.end(element.tag)
        if element.tag in ("node", "edge"):
            (self._add_node if element.tag == "node" else self._add_edge)(element, line)
            del self._open[-1][0][-1]
        elif element.tag == "key":
            key = element.get("id", "")
            self._names[key] = element.get("attr.name", key)
            self.listing.shown = "name" if self._names[key] == "SUID" else self.listing.shown
            if element.get("for", "all") in ("edge", "all"):
                self._defaults.update((key, default) for default in element.findall("default"))
        elif element.get("edgedefault") == "undirected" and not self.listing.edges:
            refuse(UNDIRECTED, line)
        elif "x:Key" in element.attrib:
            self._shared[element.attrib["x:Key"]] = element

    def _add_node(self, node: Element, line: int) -> None:
        if (key := node.get("id")) is None:
            refuse("a node has no 'id'", line)
        if key in self.listing.nodes or key in self.groups:
            refuse(f"the node {excerpt(key)} is declared again", line)
        if node.find("graph") is None:
            self.listing.nodes[key] = self._fields(node, {})
        else:
            self.groups.add(key)

    def _add_edge(self, edge: Element, line: int) -> None:
        own = edge.attrib
        if "source" not in own or "target" not in own:
            refuse("an edge needs a 'source' and a 'target'", line)
        usual = self._open[-1][0].get("edgedefault") != "undirected"
        if own.pop("directed", str(usual)).lower() not in ("true", "1"):
            refuse(UNDIRECTED, line)
        source, target, _ = own.pop("source"), own.pop("target"), own.pop("id", None)
        fields = (*own.items(), *self._fields(edge, self._defaults))
        self.listing.edges.append((source, target, fields, line))

    def _fields(self, owner: Element, defaults: dict[str, Element]) -> Fields:
        """What is drawn comes first, since the first label is the name."""
        given = defaults | {data.get("key", ""): data for data in owner.findall("data")}
        fields = [field for data in given.values() if len(data) for field in self._drawn(data)]
        if owner.tag == "node" and any(name == "label" and text.strip() for name, text in fields):
            self.listing.shown = "label"
        fields += [(self._names.get(key, key), data.text or "") for key, data in given.items()]
        return tuple((name, text) for name, value in fields if (text := label_text(value)))

    def _drawn(self, data: Element) -> Iterator[tuple[str, str]]:
        for part in data.iter():
            if part.tag in ("NodeLabel", "EdgeLabel", "Label.Text", "Label"):
                yield "label", part.get("Text") or part.text or ""
            for attribute, field in _LOOKS.get(part.tag, {}).items():
                yield field, part.get(attribute, "")
        style = self._shared.get(data[0].get("ResourceKey", ""), data[0])
        for name, field in _LIVE_LOOKS.items() if style.tag.endswith("EdgeStyle") else ():
            inner = next((part for part in style if part.tag.endswith(f".{name}")), None)
            yield field, self._value(style.get(name, inner))

    def _value(self, item: Element | str | None) -> str:
        """yEd Live gives a value as an attribute, as an element, or as a reference to one."""
        for _ in range(_DEEPEST):
            if isinstance(item, Element):
                texts = map(item.get, ("type", "fill", "color", "value"))
                inner = self._shared.get(item.get("ResourceKey", ""), next(iter(item), None))
                item = next(filter(None, texts), inner)
            elif item and item.startswith("{y:GraphMLReference "):
                item = self._shared.get(item[:-1].split()[-1])
        return item if isinstance(item, str) else ""
