"""What is known about a component. Every strategy reads this record and adds to it."""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    EXTENSIBLE,
    HAS_EMPTY,
    HAS_GROUNDED,
    STABLE_DECIDES,
    Semantics,
)
from semistable._native import Graph, Labelling, attackers_of, targets_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from semistable._search.presolve.reduction import Reduction


class Knowledge:
    """Here an extension is any best solution, also where the semantics keeps only one.

    `undecided` gives what lies outside the range of a set. For a theory, the `graph` has its atoms
    and no attack.
    """

    def __init__(
        self, graph: Graph, semantics: Semantics, undecided: Callable[[list[int]], list[int]]
    ) -> None:
        # Gathers the arguments that no admissible set holds.
        self.labelling = Labelling(graph)
        self.self_attackers = self.labelling.exclusion_count
        self.has_stable: bool | None = None
        # The first extension found, and the latest. A reduced graph has no unattacked argument.
        self.examples: list[list[int]] = [[]] if semantics.holds & {HAS_GROUNDED, HAS_EMPTY} else []
        # All extensions, if they are few.
        self.extensions: list[list[int]] | None = None
        # Where only a set within all extensions is kept: arguments that it lacks, and a superset.
        self.opposed: set[int] = set()
        self.upper_bound: list[int] | None = None
        # Each SCC's choices, once the table of the component's layers is whole.
        self.choices: list[list[int]] | None = None
        # Smaller components that can take this one's place.
        self.reduction: Reduction | None = None
        # Gives a set that may be close to an extension, such as one from before a change.
        self.hint: Callable[[], list[int]] | None = None
        # The fewest arguments that local search has left outside a range.
        self.closest = graph.size
        # Whether a SAT solver has learned something that a new start would lose.
        self.has_lemmas = False
        self._sets: list[frozenset[int]] = []
        self.undecided = undecided
        self._graph = graph
        self._semantics = semantics
        self._refuted: set[GeneralQuery] = set()
        self._partial: tuple[GeneralQuery, list[int]] | None = None

    def add(self, members: list[int]) -> None:
        if not self.examples and STABLE_DECIDES in self._semantics.holds:
            self.has_stable = not self.undecided(members)
        if not members and self._semantics.maximises is not None:
            self.extensions = [members]
        self.examples[1:], self._sets = [members], []

    def add_stable(self, members: list[int]) -> None:
        self.add(members)
        self.has_stable = True

    def add_partial(self, query: GeneralQuery, members: list[int]) -> None:
        """Record a partial witness: an admissible set above which every extension meets a query."""
        self._partial = query, members

    def refute(self, query: GeneralQuery) -> None:
        """Record that no extension meets the query."""
        self._refuted.add(query)
        if not query:
            self.extensions = []
        one_of = query.is_monotone and len(query.holding) == query.is_conjunction
        if one_of and EXTENSIBLE in self._semantics.holds:
            self.labelling.exclude(query.arguments)

    def conclude(self, query: GeneralQuery, members: list[int] | None) -> None:
        if members is None:
            self.refute(query)
        else:
            self.add(members)

    def extension_for(self, query: GeneralQuery) -> list[int] | None:
        if self.extensions or not query:
            return next(filter(query.is_met_by, self.extensions or self.examples), None)
        # As sets, the examples answer many queries at once.
        self._sets = self._sets or list(map(frozenset, self.examples))
        pairs = zip(self.examples, self._sets, strict=True)
        return next((one for one, held in pairs if query.is_met_by(held)), None)

    def witness_for(self, query: GeneralQuery) -> list[int] | None:
        """Return a known extension that meets the query, or else a partial witness, or None."""
        found = self.extension_for(query)
        if found is None and self._partial is not None and self._partial[0] == query:
            return self._partial[1]
        return found

    def settles(self, query: GeneralQuery) -> bool:
        """Return whether a witness of the query is known, or that there is none."""
        if self.extensions is not None or query in self._refuted:
            return True
        possible = self.labelling.possible
        if query.holding and len(possible(query.holding)) < len(query.holding):
            return True
        if query.one_in and not (query.one_out or possible(query.one_in)):
            return True
        return self.witness_for(query) is not None

    def excluded_by(self, query: GeneralQuery, undecided: Sequence[int] = ()) -> list[int]:
        """Return what an extension lacks if it meets the query, and leaves just these `undecided`.

        A member attacks no undecided argument, and could not be defended against one.
        """
        graph = self._graph
        excluded = [*self.labelling.excluded(), *query.lacking]
        if undecided:
            excluded += [*undecided, *attackers_of(graph, undecided)]
            excluded += targets_of(graph, undecided) if ADMISSIBLE in self._semantics.holds else ()
        return excluded

    def stamp(self) -> object:
        """Return a value that changes whenever `settles` might, and is quicker to compute."""
        found = self.examples[-1:], self._partial, self.extensions is None
        return self.labelling.exclusion_count, len(self._refuted), found
