"""What an extension is asked to meet."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable


class Query:
    """An extension meets it if it holds all of `holding`, and none of `lacking`.

    If `one_in` or `one_out` is not empty, it must also hold one of the first or lack one of the
    second. A query without that disjunction is a conjunction.
    """

    def __init__(
        self,
        holding: Iterable[int] = (),
        lacking: Iterable[int] = (),
        one_in: Iterable[int] = (),
        one_out: Iterable[int] = (),
    ) -> None:
        one_in, one_out = _ordered(one_in), _ordered(one_out)
        if len(one_in) + len(one_out) == 1:
            holding, lacking, one_in, one_out = (*holding, *one_in), (*lacking, *one_out), (), ()
        self.holding, self.lacking = _ordered(holding), _ordered(lacking)
        self.one_in, self.one_out = one_in, one_out
        self.is_conjunction = not (one_in or one_out)
        # Whatever holds a set that meets it meets it too.
        self.is_monotone = not (self.lacking or one_out)
        self._fields = self.holding, self.lacking, one_in, one_out

    @staticmethod
    def about(argument: int, credulous: bool) -> Query:
        """DC looks for an extension that holds the argument, DS for one that lacks it."""
        return Query(holding=[argument]) if credulous else Query(lacking=[argument])

    @property
    def arguments(self) -> list[int]:
        return [argument for field in self._fields for argument in field]

    def is_met_by(self, members: Iterable[int]) -> bool:
        if not self:
            return True
        held = set(self.arguments).intersection(members)
        either = self.is_conjunction or not held.isdisjoint(self.one_in)
        either = either or not held.issuperset(self.one_out)
        return either and held.issuperset(self.holding) and held.isdisjoint(self.lacking)

    def with_one_of(self, one_in: Iterable[int] = (), one_out: Iterable[int] = ()) -> Query:
        """This conjunction, and a disjunction that must not be empty."""
        return Query(self.holding, self.lacking, one_in, one_out)

    def renumbered(self, number: Callable[[int], int]) -> Query:
        return Query(*(map(number, field) for field in self._fields))

    def __bool__(self) -> bool:
        """False if it asks for nothing."""
        return any(self._fields)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Query) and self._fields == other._fields

    def __hash__(self) -> int:
        return hash(self._fields)

    def __repr__(self) -> str:
        return f"Query{self._fields}"


def _ordered(arguments: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set(arguments)))


ANY = Query()
