"""An assumption-based framework: names at the edge, a theory on integers inside."""

from __future__ import annotations

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import HashedNames, Named
from semistable._core.generic import Name
from semistable._native import Names, Theory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping
    from typing import Any


class AssumptionFramework(Named[Name]):
    """Assumptions with their contraries, and flat rules, on any hashable names. Immutable.

    `assumptions` maps each assumption to its contrary, to a list or set of several, or to None.
    Pairs of the same will do. A rule is a head and a body, which is empty for a fact. `atoms` may
    list names to come first, also such as stand nowhere else.

    >>> theory = AssumptionFramework({"walk": "wet"}, [("wet", ["rain"]), ("rain", [])])
    >>> theory.atoms, sorted(theory.derived([]))
    (('walk', 'wet', 'rain'), ['rain', 'wet'])
    """

    _theory: Theory
    _noun = "atom"
    _format: str | None = "aba"
    # A file that names its atoms cannot declare one that stands in none of its statements.
    _has_unstated_atoms = False

    def __init__(
        self,
        assumptions: Mapping[Name, Any] | Iterable[tuple[Name, Any]],
        rules: Iterable[tuple[Name, Iterable[Name]]] = (),
        *,
        atoms: Iterable[Name] = (),
    ) -> None:
        given = assumptions.items() if hasattr(assumptions, "items") else assumptions
        opposed = [
            (one, [] if other is None else other if isinstance(other, list | set) else [other])
            for one, other in _pairs(given, "an assumption comes with its contrary")
        ]
        stated = [
            (head, _listed(body, "a body"))
            for head, body in _pairs(rules, "a rule is a head and a body")
        ]
        names = [*_listed(atoms, "atoms"), *(one for one, _ in opposed)]
        for _, contraries in opposed:
            names += _listed(contraries, "contraries")
        for head, body in stated:
            names += [head, *body]
        self._names = table = HashedNames(names, self._noun)
        number, assumed = table.index, {one for one, _ in opposed}
        for head, _ in stated:
            if head in assumed:
                cause = f"the assumption {excerpt(head)} is the head of a rule"
                raise UsageError(f"the theory is not flat: {cause}")
        self._theory = Theory(
            len(table),
            list(map(number, assumed)),
            [(number(one), number(other)) for one, others in opposed for other in others],
            [(number(head), list(map(number, body))) for head, body in stated],
        )

    @staticmethod
    def _scanned(theory: Theory, names: Names, numbered: bool) -> AssumptionFramework[str]:
        framework: AssumptionFramework[str] = AssumptionFramework({})
        framework._theory, framework._names = theory, names
        framework._has_unstated_atoms = not numbered
        return framework

    @property
    def atoms(self) -> tuple[Name, ...]:
        """All names, assumptions among them."""
        return self._spelled()

    @property
    def assumptions(self) -> tuple[Name, ...]:
        """In the order of the atoms."""
        return self._spelled(self._theory.assumptions())

    @property
    def contraries(self) -> dict[Name, list[Name]]:
        """For each assumption, all its contraries."""
        theory = self._theory
        return {
            self._names[one]: list(self._spelled(theory.contraries(one)))
            for one in theory.assumptions()
        }

    @property
    def rules(self) -> tuple[tuple[Name, tuple[Name, ...]], ...]:
        """Each head with its body, in the order given."""
        theory = self._theory
        return tuple(
            (self._names[theory.head(rule)], self._spelled(theory.body(rule)))
            for rule in range(theory.rule_count)
        )

    def derived(self, assumptions: Iterable[Name]) -> frozenset[Name]:
        """The assumptions, with every atom that the rules derive from them."""
        numbers = list(map(self._assumption, _listed(assumptions, "a set of assumptions")))
        return frozenset(self._spelled(self._theory.derived(numbers)))

    @property
    def _shape(self) -> Theory:
        return self._theory

    def __eq__(self, other: object) -> bool:
        """Equal ones have the same atoms and rules in the same order, and the same contraries."""
        if not isinstance(other, AssumptionFramework):
            return NotImplemented
        return self._theory == other._theory and self.atoms == other.atoms

    def __hash__(self) -> int:
        return hash(self._theory)

    def __reduce__(self) -> tuple[object, ...]:
        return _restored, (self.contraries, self.rules, self.atoms)

    def __repr__(self) -> str:
        assumptions, rules = len(self._theory.assumptions()), self._theory.rule_count
        return f"<AssumptionFramework: {len(self)} atoms, {assumptions} assumptions, {rules} rules>"

    def _is_unstated(self, name: object) -> bool:
        return self._has_unstated_atoms and name not in self

    def _unit_weights(self) -> list[int]:
        return [int(self._theory.is_assumption(atom)) for atom in range(len(self))]

    def _assumption(self, name: object) -> int:
        if not self._theory.is_assumption(number := self._number(name)):
            raise UsageError(f"{excerpt(name)} is not an assumption")
        return number

    def _named(self, atoms: Iterable[int]) -> frozenset[Name]:
        """An extension is the assumptions among the atoms that it derives."""
        return frozenset(self._spelled(self._theory.assumptions_among(list(atoms))))


def _restored(assumptions: Any, rules: Any, atoms: Any) -> AssumptionFramework[Any]:
    """Pickles name this function, so it must stay where it is."""
    return AssumptionFramework(assumptions, rules, atoms=atoms)


def _pairs(items: Any, rule: str) -> Iterator[tuple[Any, Any]]:
    for item in items if hasattr(items, "__iter__") and not hasattr(items, "items") else [items]:
        ordered: Any = () if isinstance(item, str | bytes | set | frozenset | dict) else item
        try:
            first, second = ordered
        except (TypeError, ValueError):
            raise UsageError(f"{rule}, as a pair, unlike {excerpt(item)}") from None
        yield first, second


def _listed(names: Any, what: str) -> list[Any]:
    if isinstance(names, str | bytes) or not hasattr(names, "__iter__"):
        raise UsageError(f"{what} is a list of names, such as [{excerpt(names)}]")
    # Sets have no order of their own, and that of the atoms should not vary from run to run.
    return sorted(names, key=repr) if isinstance(names, set | frozenset) else list(names)
