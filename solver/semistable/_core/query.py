"""What is asked of an extension: arguments that it must hold, and arguments that it must lack."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable


class GeneralQuery:
    """An extension meets it if it holds all of `holding` and none of `lacking`.

    It may have one disjunction besides: the extension must then hold one of `one_in` or lack one of
    `one_out`. Only the searches of a single component take those. `Query.with_one_of` makes them.
    """

    def __init__(
        self,
        holding: Iterable[int],
        lacking: Iterable[int],
        one_in: tuple[int, ...] = (),
        one_out: tuple[int, ...] = (),
    ) -> None:
        self.holding, self.lacking = _ordered(holding), _ordered(lacking)
        self.one_in, self.one_out = one_in, one_out
        self.is_conjunction = not (one_in or one_out)
        # A query is monotone if every superset of a set that meets it meets it too.
        self.is_monotone = not (self.lacking or one_out)
        self._fields = self.holding, self.lacking, one_in, one_out

    @property
    def arguments(self) -> list[int]:
        return [argument for field in self._fields for argument in field]

    def is_met_by(self, members: Iterable[int]) -> bool:
        if not self:
            return True
        held = (
            members if isinstance(members, frozenset) else set(self.arguments).intersection(members)
        )
        either = self.is_conjunction or not held.isdisjoint(self.one_in)
        either = either or not held.issuperset(self.one_out)
        return either and held.issuperset(self.holding) and held.isdisjoint(self.lacking)

    def __bool__(self) -> bool:
        """Return False if the query asks for nothing, so that every extension meets it."""
        return any(self._fields)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GeneralQuery) and self._fields == other._fields

    def __hash__(self) -> int:
        return hash(self._fields)

    def __repr__(self) -> str:
        return f"Query{self._fields}"


class Query(GeneralQuery):
    """A conjunction, which is what a reduction can lower and an engine can answer."""

    def __init__(self, holding: Iterable[int] = (), lacking: Iterable[int] = ()) -> None:
        super().__init__(holding, lacking)

    @staticmethod
    def about(argument: int, credulous: bool) -> Query:
        """DC looks for an extension that holds the argument, DS for one that lacks it."""
        return Query(holding=[argument]) if credulous else Query(lacking=[argument])

    def with_one_of(self, one_in: Iterable[int] = (), one_out: Iterable[int] = ()) -> GeneralQuery:
        """Return this conjunction with a disjunction. An empty one is false, and is refused."""
        one_in, one_out = _ordered(one_in), _ordered(one_out)
        if not (one_in or one_out):
            raise ValueError("no extension meets an empty disjunction")
        if len(one_in) + len(one_out) == 1:
            return Query((*self.holding, *one_in), (*self.lacking, *one_out))
        return GeneralQuery(self.holding, self.lacking, one_in, one_out)

    def renumbered(self, number: Callable[[int], int]) -> Query:
        return Query(map(number, self.holding), map(number, self.lacking))


def _ordered(arguments: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set(arguments)))


ANY = Query()
