"""A reason as the search finds it, on integers, and as a caller gets it, with names."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from semistable._core.framework import Framework
from semistable._core.generic import Generic, Name
from semistable._core.monitor import Monitor
from semistable._tools.explanation.effort import paced
from semistable._tools.explanation.refutation import Step

# The kinds of reason: two for accepted arguments, and then those for rejected ones.
DEFENCE = "defence"
CONFLICTS = "conflicts"
OBSTACLE = "obstacle"
LARGER_RANGE = "larger range"
UNCOVERED = "uncovered"
NO_EXTENSION = "no extension"
CYCLE = "cycle"
DISPUTED = "disputed"
# The same for the atoms of a theory, which can also have no extension.
DERIVATION = "derivation"
UNDERIVABLE = "underivable"
DEFEATED = "defeated"


@dataclass(frozen=True)
class Reason(Generic[Name]):
    """Why `argument` has its `status`. `str` gives a few sentences, and the fields give it whole.

    `arguments` is the set that it rests on, and holds the argument. `kind` says which set that is,
    and which other fields are filled; docs/applications.md has the table. `minimal` is false if
    `explain` was allowed to stop early and did: the reason is true, but a smaller one may exist.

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
    # Pickles of release 0.1.0 lack the next two, and get these defaults from the class.
    minimal: bool = True
    # The members of all sets above, in the order of their declaration.
    _order: tuple[Name, ...] = field(default=(), repr=False, compare=False)

    def __str__(self) -> str:
        return self._text

    def as_dict(self) -> dict[str, Any]:
        """Return what `explain --json` prints: the fields, and the sentences as "text".

        Sets and tuples become lists, and sets follow the order of declaration. A name that is
        neither a string nor an integer stands as `str(name)`, so that `json.dumps` takes it all.

        >>> from semistable import Solver
        >>> Solver(Framework("ba", [("a", "b")])).explain("b").as_dict()["arguments"]
        ['b', 'a']
        """

        def name(one: Name) -> object:
            return one if type(one) in (str, int) else str(one)

        def ordered(members: frozenset[Name]) -> Iterable[Name]:
            return filter(members.__contains__, self._order or sorted(members, key=str))

        data = {one.name.lstrip("_"): getattr(self, one.name) for one in fields(self)}
        del data["order"]
        for key in ("arguments", "extension", "conflicts", "blocked", "uncovered", "disputed"):
            data[key] = None if data[key] is None else list(map(name, ordered(data[key])))
        return data | {
            "argument": name(self.argument),
            "answers": [list(map(name, answer)) for answer in self.answers],
            "attack": self.attack and list(map(name, self.attack)),
            "cycle": list(map(name, self.cycle)),
        }


@dataclass
class Finding:
    """The fields of a reason, and the `refutation` that its sentences tell, if it has one.

    `arguments` starts with the argument that was asked about.
    """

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
    minimal: bool = True
    refutation: Step | None = None

    @property
    def argument(self) -> int:
        return self.arguments[0]

    def named(
        self, framework: Framework[Any], semantics: str, text: str, monitor: Monitor
    ) -> Reason[Any]:
        """Return the reason for the caller, with the framework's names in place of numbers."""
        names, mentioned = framework._names, set[int]()

        def named(arguments: Sequence[int]) -> frozenset[Any]:
            mentioned.update(paced(arguments, monitor))
            return framework._named(paced(arguments, monitor))

        return Reason(
            names[self.argument],
            semantics,
            self.status,
            self.kind,
            named(self.arguments),
            tuple([(names[i], names[j], names[k]) for i, j, k in paced(self.answers, monitor)]),
            self.attack and (names[self.attack[0]], names[self.attack[1]]),
            None if self.extension is None else named(self.extension),
            named(self.conflicts),
            named(self.blocked),
            named(self.uncovered),
            tuple([names[one] for one in paced(self.cycle, monitor)]),
            named(self.disputed),
            text,
            self.minimal,
            tuple([names[one] for one in paced(sorted(mentioned), monitor)]),
        )
