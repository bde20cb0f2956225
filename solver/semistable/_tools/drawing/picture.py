"""A graph as the text of a DOT file. Shapes tell the classes apart; colour only helps."""

from collections.abc import Iterator, Sequence

from semistable._core.errors import printable
from semistable._native import Graph

ACCEPTED = 'shape=box, style=filled, penwidth=2.5, fillcolor="#b7e4c7"'
OPEN = 'shape=hexagon, style=filled, fillcolor="#ffe8a3"'
DEFEATED = 'shape=ellipse, style="filled,dashed", fillcolor="#f2f2f2"'
OPPOSED = 'shape=octagon, style=filled, penwidth=2, fillcolor="#f8c4c0"'

# Each class of argument: its look, and its words in the legend.
Legend = dict[str, tuple[str, str]]
EXTENSION: Legend = {
    "in": (ACCEPTED, "in"),
    "out": (DEFEATED, "attacked"),
    "undecided": (OPEN, "undecided"),
}
STATUSES: Legend = {
    "skeptical": (ACCEPTED, "skeptical\nin all"),
    "credulous": (OPEN, "credulous\nin some"),
    "rejected": (DEFEATED, "rejected\nin none"),
}

_CHARACTERS_PER_LINE = 24
# Graphviz reads entities and sequences such as \N even in a plain string.
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


class Picture:
    """A graph with a name for each argument. The other attributes are optional."""

    def __init__(self, graph: Graph, names: Sequence[str]) -> None:
        self.graph = graph
        self.names = names
        self.legend: Legend = {}
        self.legend_title = ""
        self.classes: Sequence[str] = ()
        self.centre: int | None = None
        self.hidden_attacks: dict[int, int] = {}
        self.caption: list[str] = []

    def dot(self) -> str:
        return "digraph framework {\n" + "".join(f"  {line};\n" for line in self._lines()) + "}\n"

    def _lines(self) -> Iterator[str]:
        yield 'graph [fontname="Helvetica", fontsize=11, rankdir=LR, pad=0.15]'
        yield 'node [fontname="Helvetica", fontsize=12, width=0.5, height=0.4]'
        yield "edge [arrowsize=0.8]"
        if self.caption:
            yield f"label={_label(self.caption)}"
        for argument, name in enumerate(self.names):
            hidden = self.hidden_attacks.get(argument)
            lines = _wrapped(name) + ([f"(+{hidden})"] if hidden else [])
            attributes = [f"label={_label(lines)}"]
            if self.classes:
                attributes.append(self.legend[self.classes[argument]][0])
            if argument == self.centre:
                attributes.append("peripheries=2")
            yield f"a{argument + 1} [{', '.join(attributes)}]"
        for attacker, target, mutual in arrows(self.graph):
            yield f"a{attacker + 1} -> a{target + 1}" + " [dir=both]" * mutual
        if self.legend:
            yield self._legend()

    def _legend(self) -> str:
        lines = [f"label={_label([self.legend_title])}", 'color="#999999"', "node [fontsize=10]"]
        for key, (look, words) in self.legend.items():
            lines.append(f"{key} [label={_label(words.splitlines())}, {look}]")
        if len(self.legend) > 1:
            lines.append(f"{' -> '.join(self.legend)} [style=invis]")
        return "subgraph cluster_legend {\n" + "".join(f"    {line};\n" for line in lines) + "  }"


def arrows(graph: Graph) -> Iterator[tuple[int, int, bool]]:
    """Attacker, target, and whether the attack is mutual. A mutual attack is one arrow."""
    for attacker in range(graph.size):
        attackers = set(graph.attackers(attacker)) - {attacker}
        for target in sorted(graph.targets(attacker)):
            if target not in attackers or attacker < target:
                yield attacker, target, target in attackers


def _wrapped(name: str) -> list[str]:
    """Breaks after spaces where it can, and drops no character."""
    text, lines = printable(name), []
    while len(text) > _CHARACTERS_PER_LINE:
        end = text.rfind(" ", 1, _CHARACTERS_PER_LINE) + 1 or _CHARACTERS_PER_LINE
        lines.append(text[:end])
        text = text[end:]
    return [*lines, text]


def _label(lines: Sequence[str]) -> str:
    # One string for each line, since Graphviz limits their length.
    return '"' + '\\n" + "'.join(line.translate(_ESCAPES) for line in lines) + '"'
