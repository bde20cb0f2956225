"""An argumentation framework: names at the edge, a graph on integers inside."""

from __future__ import annotations

from semistable._core import hooks
from semistable._core.errors import LONGEST_EXCERPT, UnknownArgumentError, UsageError, excerpt
from semistable._core.generic import Generic, Name
from semistable._core.quoting import quoted
from semistable._native import Graph, Names, Theory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping
    from typing import Any, NoReturn, Protocol

    class NameTable(Protocol):
        def __len__(self) -> int: ...
        def __getitem__(self, argument: int, /) -> Any: ...
        def index(self, name: Any, /) -> int: ...


_PAIRS_AS_NAMES = (
    "these pairs are taken as the names of arguments. Give attacks second, as in"
    ' Framework(["a", "b"], [("a", "b")]); if the pairs are names, pass () as the attacks'
)


class Named(Generic[Name]):
    """What both kinds of framework share: the names of their elements, and messages about them."""

    _noun = "argument"
    _names: NameTable
    _format: str | None = None  # Of the file that was read, if any.
    _keys: Mapping[str, str] | None = None  # By the other name that the file gives an argument.
    _long_names: dict[str, list[str]] | None = None  # By how they start.

    @property
    def _shape(self) -> Graph | Theory:
        """What the search works on."""
        raise NotImplementedError

    def _named(self, members: Iterable[int]) -> frozenset[Name]:
        """Return an extension as a caller gets it."""
        raise NotImplementedError

    def _is_unstated(self, name: object) -> bool:
        """Whether the name is an element that stands nowhere, and so is in no extension."""
        return False

    def _unit_weights(self) -> list[int]:
        """Return the weights under which an extension weighs its size."""
        return [1] * len(self)

    def _spelled(self, numbers: Iterable[int] | None = None) -> tuple[Name, ...]:
        """Return the names of these elements, or of all."""
        numbers = range(len(self._names)) if numbers is None else numbers
        return tuple(map(self._names.__getitem__, numbers))

    def __len__(self) -> int:
        return self._shape.size

    def __contains__(self, name: object) -> bool:
        try:
            self._names.index(name)
        except ValueError:
            return False
        return True

    def _number(self, name: object) -> int:
        try:
            return self._names.index(name)
        except ValueError:
            valid = self._describe(name)
            if self._keys and isinstance(name, str) and name in self._keys:
                key = self._quoted(self._keys[name])
                valid = f"it names the one with the key {key}: ask for that"
            cause = f"{self._quoted(name)} is not an {self._noun}; {valid}"
            raise UnknownArgumentError(cause) from None

    def _quoted(self, name: object, check: Callable[[], None] = lambda: None) -> str:
        """Return the name for a message, cut only so far that it fits no other argument.

        The first long name makes this read all names once. It calls `check` while it does.
        """
        text = str(name)
        if len(text) <= LONGEST_EXCERPT:
            return quoted(name)
        if self._long_names is None:
            groups: dict[str, list[str]] = {}
            for argument in range(len(self._names)):
                check()
                if len(other := str(self._names[argument])) >= LONGEST_EXCERPT:
                    groups.setdefault(other[:LONGEST_EXCERPT], []).append(other)
            self._long_names = groups
        return quoted(name, self._long_names.get(text[:LONGEST_EXCERPT], ()))

    def _describe(self, unknown: object) -> str:
        """Say which arguments there are, so that they can be told from the `unknown` name."""
        size = len(self._names)
        if size == 0:
            return "the framework has none"
        names = [self._names[i] for i in (range(size) if size <= 5 else (0, 1, size - 1))]
        shown = [max(self._quoted(name), quoted(name, [unknown]), key=len) for name in names]
        if size <= 5:
            return f"the {self._noun}s are {', '.join(shown)}"
        return f"the {size} {self._noun}s are {shown[0]}, {shown[1]}, ..., {shown[2]}"


class Framework(Named[Name]):
    """Arguments with any hashable names, and attacks as (attacker, target) pairs. Immutable.

    Without `attacks`, a directed graph gives its edges, and a mapping of names to lists of names
    gives each name's targets.

    >>> framework = Framework(["a", "b"], [("a", "b")])
    >>> framework.arguments, framework.attacks
    (('a', 'b'), (('a', 'b'),))
    """

    _graph: Graph

    def __init__(
        self, arguments: Iterable[Name], attacks: Iterable[tuple[Name, Name]] | None = None
    ) -> None:
        omitted = attacks is None and not _is_graph(arguments)
        if attacks is None:
            attacks = _attacks_within(arguments)
        self._names = names = HashedNames(arguments, self._noun)
        if omitted and not attacks and names and all(map(_is_pair, names)):
            from warnings import warn

            warn(_PAIRS_AS_NAMES, UserWarning, stacklevel=2)
        attackers, targets = [], []
        for attack in attacks:
            try:
                # A set has no order, and so would give the attack a direction by chance.
                attacker, target = () if isinstance(attack, set | frozenset) else attack
            except (TypeError, ValueError):
                raise UsageError(f"an attack is an ordered pair, not {excerpt(attack)}") from None
            attackers.append(self._number(attacker))
            targets.append(self._number(target))
        self._graph = Graph(len(names), attackers, targets)

    @staticmethod
    def _scanned(
        graph: Graph, names: Names, format: str, keys: Mapping[str, str] | None = None
    ) -> Framework[str]:
        framework: Framework[str] = Framework((), ())
        framework._keys = keys
        framework._graph, framework._names, framework._format = graph, names, format
        return framework

    @property
    def arguments(self) -> tuple[Name, ...]:
        """The names, in the order of their declaration."""
        return self._spelled()

    @property
    def attacks(self) -> tuple[tuple[Name, Name], ...]:
        """Each attack once, ordered by attacker and then by target."""
        names, targets = self.arguments, self._graph.targets
        return tuple((name, names[j]) for i, name in enumerate(names) for j in sorted(targets(i)))

    def labelling(self, members: Iterable[Name]) -> dict[Name, str]:
        """The members of a conflict-free set are "in", their targets "out", the rest "undecided".

        >>> Framework("abc", [("a", "b"), ("b", "c")]).labelling({"a"})
        {'a': 'in', 'b': 'out', 'c': 'undecided'}
        """
        if isinstance(members, str | bytes) or not hasattr(members, "__iter__"):
            example = "" if members is None else f", such as {{{excerpt(members)}}}"
            raise UsageError(f"a labelling takes a set of names{example or ', not None'}")
        return dict(zip(self.arguments, self._labels(map(self._number, members)), strict=True))

    @staticmethod
    def from_networkx(graph: Any) -> Framework[Any]:
        """Take a directed NetworkX graph's nodes as arguments and its edges as attacks."""
        from semistable._core.adjacency import edges_of

        attacks = edges_of(graph)
        return Framework(graph.nodes, attacks)

    def to_networkx(self) -> Any:
        """Return a `networkx.DiGraph`. Only this method needs NetworkX."""
        try:
            import networkx
        except ImportError:
            raise UsageError("NetworkX is missing: pip install networkx") from None
        if None in self:
            raise UsageError("NetworkX cannot hold the name None")
        graph = networkx.DiGraph()
        graph.add_nodes_from(self.arguments)
        graph.add_edges_from(self.attacks)
        return graph

    @property
    def _shape(self) -> Graph:
        return self._graph

    def __eq__(self, other: object) -> bool:
        """Equal frameworks have the same arguments in the same order, and the same attacks."""
        if not isinstance(other, Framework):
            return NotImplemented
        return self._graph == other._graph and self.arguments == other.arguments

    def __hash__(self) -> int:
        return hash(self._graph)

    def __reduce__(self) -> tuple[object, ...]:
        return Framework, (self.arguments, self.attacks)

    def __repr__(self) -> str:
        return f"<Framework: {len(self)} arguments, {self._graph.attack_count} attacks>"

    def _repr_svg_(self) -> str | None:
        """A small framework's picture in a notebook, which shows the plain text for None."""
        return hooks.painter(self)

    def _labels(self, members: Iterable[int]) -> list[str]:
        labels, held = ["undecided"] * len(self), set(members)
        for member in sorted(held):
            labels[member] = "in"
            for target in self._graph.targets(member):
                if target in held:
                    attack = " attacks ".join(
                        self._quoted(self._names[i]) for i in (member, target)
                    )
                    raise UsageError(f"the set is not conflict-free: {attack}")
                labels[target] = "out"
        return labels

    def _named(self, arguments: Iterable[int]) -> frozenset[Name]:
        return frozenset(map(self._names.__getitem__, arguments))


def check_framework(given: Named[Name]) -> Named[Name]:
    """Return a framework of either kind, and raise UsageError for anything else."""
    if not isinstance(given, Named):
        raise UsageError(f"expected a Framework, not {excerpt(given)}; see read()")
    return given


def check_abstract(given: Named[Name], feature: str) -> Framework[Name]:
    """Return the framework if it is abstract, since the feature takes no theory."""
    if not isinstance(check_framework(given), Framework):
        refuse_theory(feature)
    assert isinstance(given, Framework)
    return given


def refuse_theory(feature: str) -> NoReturn:
    raise UsageError(f"an assumption-based framework has no {feature} yet")


def _is_graph(arguments: object) -> bool:
    return hasattr(arguments, "is_directed") and hasattr(arguments, "edges")


def _is_pair(name: object) -> bool:
    return type(name) is tuple and len(name) == 2


def _attacks_within(arguments: Any) -> Iterable[tuple[Any, Any]]:
    is_graph = _is_graph(arguments)
    if not (is_graph or hasattr(arguments, "items")):
        return ()
    from collections.abc import Mapping

    from semistable._core.adjacency import attacks_in, edges_of

    if is_graph:
        return edges_of(arguments)
    return attacks_in(arguments) if isinstance(arguments, Mapping) else ()


class HashedNames(list[object]):
    """A list without repeats, and with a constant-time `index`."""

    def __init__(self, names: Iterable[object], noun: str) -> None:
        # One pass does all the work, so that `Monitor.sliced` names can keep it to a time limit.
        numbers: dict[object, int] = {}
        try:
            for name in names:
                numbers.setdefault(name, len(numbers))
        except TypeError as error:
            raise UsageError(f"{noun}s must be hashable names: {error}") from None
        super().__init__(numbers)
        self._numbers = numbers

    def index(self, name: object, *_: object) -> int:
        try:
            return self._numbers[name]
        except (KeyError, TypeError):
            raise ValueError(name) from None
