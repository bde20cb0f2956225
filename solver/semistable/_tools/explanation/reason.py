"""A reason as the search finds it, on integers, and as a caller gets it, with names."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from semistable._core.framework import Framework
from semistable._core.generic import Generic, Name

# The kinds of reason: two for accepted arguments, and then those for rejected ones.
DEFENCE = "defence"
CONFLICTS = "conflicts"
OBSTACLE = "obstacle"
LARGER_RANGE = "larger range"
UNCOVERED = "uncovered"
NO_EXTENSION = "no extension"
CYCLE = "cycle"
DISPUTED = "disputed"


@dataclass(frozen=True)
class Reason(Generic[Name]):
    """Why `argument` has its `status`. `str` gives a few sentences, and the fields give it whole.

    `arguments` is the set that it rests on, and holds the argument. `kind` says which set that is,
    and which other fields are filled; docs/applications.md has the table.

    >>> from semistable import Solver
    >>> reason = Solver(Framework("abc", [("a", "b"), ("b", "c")])).explain("c")
    >>> reason.status, reason.kind, sorted(reason.arguments), reason.answers
    ('skeptical', 'defence', ['a', 'c'], (('b', 'c', 'a'),))
    """

    argument: Name
    semantics: str
    status: str
    kind: str
    arguments: frozenset[Name]
    answers: tuple[tuple[Name, Name, Name], ...]
    attack: tuple[Name, Name] | None
    extension: frozenset[Name] | None
    conflicts: frozenset[Name]
    blocked: frozenset[Name]
    uncovered: frozenset[Name]
    cycle: tuple[Name, ...]
    disputed: frozenset[Name]
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


@dataclass
class Finding:
    """The fields of a reason. `arguments` starts with the argument, and the nearest follow it."""

    kind: str
    arguments: list[int]
    status: str = "rejected"
    answers: Sequence[tuple[int, int, int]] = ()
    attack: tuple[int, int] | None = None
    extension: list[int] | None = None
    conflicts: Sequence[int] = ()
    blocked: Sequence[int] = ()
    uncovered: Sequence[int] = ()
    cycle: Sequence[int] = ()
    disputed: Sequence[int] = ()

    @property
    def argument(self) -> int:
        return self.arguments[0]

    def named(self, framework: Framework[Any], semantics: str, text: str) -> Reason[Any]:
        names, named = framework._names, framework._named
        return Reason(
            names[self.argument],
            semantics,
            self.status,
            self.kind,
            named(self.arguments),
            tuple([(names[i], names[j], names[k]) for i, j, k in self.answers]),
            self.attack and (names[self.attack[0]], names[self.attack[1]]),
            None if self.extension is None else named(self.extension),
            named(self.conflicts),
            named(self.blocked),
            named(self.uncovered),
            tuple(names[one] for one in self.cycle),
            named(self.disputed),
            text,
        )
