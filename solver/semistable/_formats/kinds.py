"""Whether the edges of a graph, or the rows of a table, all are attacks."""

import re
from typing import NoReturn

from semistable._core.errors import excerpt
from semistable._formats.listing import plain, refuse

# The fields that state an edge's kind. Any other may state it too, unless it is for prose.
_KINDS = re.compile(
    r"(edge|link|relation|shared)?(type|kind|interaction)|rel(ation(ship)?)?|polarity|sign"
    r"|typ|art|beziehung|tipo"
)
_PROSE = re.compile(r"note|comment|remark|descr|reason|text|why|annotation|explanation|source")
_PLAIN_ATTACK = re.compile(r"(attack|defeat|rebut|undercut|undermine)s?")
_ATTACK = re.compile(r"att(?!r)|defeat|rebut|undercut|undermin|(con|against|negative|angriff)$")
_SUPPORT = re.compile(r"(support|defend)(s|ed|edby|ing|er|ers)?|supp?|unterstütz(t|ung)")
# What editors call an edge that has been given no kind.
_NEUTRAL = ("directed", "default", "edge", "link", "arrow", "pp", "interactswith", "smoothstep")
UNDIRECTED = "an undirected graph: attacks have a direction, so save it as a directed one"


def is_attack(kind: str) -> bool:
    return kind.strip() in ("-", "-1") or _ATTACK.match(plain(kind)) is not None


def is_plain_attack(word: str) -> bool:
    return _PLAIN_ATTACK.fullmatch(word.lower()) is not None


def is_support(word: str) -> bool:
    return _SUPPORT.fullmatch(plain(word)) is not None


def refuse_relation(name: object, line: int = 0) -> NoReturn:
    refuse(f"only attacks and defeats are known, not the relation {excerpt(name)}", line)


class Kinds:
    """Sees the further fields of every edge, and refuses edges that are or may be no attacks."""

    def __init__(self) -> None:
        self._checked: set[tuple[str, str]] = set()
        self._first: dict[str, tuple[object, str]] = {}
        # By field, a value that says "attack" and one that says something else.
        self._words: dict[str, dict[bool, str]] = {}

    def see(self, field: str, value: str, line: int = 0) -> None:
        value = value.strip()
        if not value or (field, value) in self._checked:
            return
        self._checked.add((field, value))
        key, word = plain(field), plain(value)
        if is_support(value) or (is_support(key) and word not in ("0", "false", "no")):
            refuse_relation(value if is_support(value) else field, line)
        if _KINDS.fullmatch(key):
            if word == "undirected":
                refuse(UNDIRECTED, line)
            if not is_attack(value) and word not in _NEUTRAL:
                refuse_relation(value, line)
            self.see_alike(field, is_attack(value), value, line)
        elif key == "weight" and re.fullmatch(r"[-+]?[\d.,]+", value):
            self.see_alike(field, value.startswith("-"), value, line)
        elif (key, word) in (("directed", "false"), ("undirected", "true")):
            refuse(UNDIRECTED, line)
        elif key in ("attack", "isattack") and word in ("false", "no", "0"):
            refuse(f"an edge is no attack, as its {excerpt(field)} is {excerpt(value)}", line)
        elif not _PROSE.search(key):
            self._see_label(field, value, line)

    def _see_label(self, field: str, value: str, line: int) -> None:
        if is_support(value.split()[0]):
            refuse_relation(value, line)
        words = self._words.setdefault(field, {})
        if is_plain_attack(value) or not is_attack(value):
            words.setdefault(is_plain_attack(value), value)
        for says_attack, word in words.items():
            self.see_alike(field, says_attack, word, line)

    def see_alike(self, field: str, kind: object, value: str, line: int) -> None:
        """All edges must agree in this `kind`, of which `value` is the text."""
        first_kind, first = self._first.setdefault(field, (kind, value))
        if kind != first_kind:
            both = f"{excerpt(first)} and {excerpt(value)} as {excerpt(field)}"
            refuse(f"edges of several kinds, with {both}: keep only the attacks", line)
