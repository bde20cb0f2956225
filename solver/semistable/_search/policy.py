"""Which search has the next turn. Nothing here changes an answer.

Searches share the work by weighted fair queueing. The component's structure sets their shares:
bitsets win by orders of magnitude on dense graphs that fit them, and clause learning wins on sparse
or large ones. After a change, recent success shifts those shares. The likely loser always keeps
one, and a search that shows no progress pays more for its work. The clock plays no part.
"""

from __future__ import annotations

from semistable._core.settings import MILLISECOND
from semistable._core.steps import Slice
from semistable._model.semantics.definition import STABLE, STABLE_DECIDES, UNDEFENDED
from semistable._native import Theory, mutual_attacks
from semistable._search.components.component import AnyComponent, Component, is_layered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable

# The strategies of one row share its turns, and run one after another. Three rows are for questions
# about all extensions: listing them, counting or optimising without a list, and optimising from the
# linear relaxation.
STABLE_SEARCH, LOCAL_SEARCH, CLAUSES, COUNTING, RELAXATION = range(5)
PRESOLVE, LISTING, DECOMPOSITION = range(5, 8)

# The kind of theory on which local search keeps finding extensions that CaDiCaL does not.
ONE_WAY_RULES = "one-way rules"

# The shares of the first four rows. The relaxation has that of counting, and the others have 1.
# fmt: off
_SHARES = {
    #               stable search, local search, clauses, counting
    "sparse":       (.1,   4,    4,    3),
    "layered":      (.1,   .25,  .25,  .25),
    "high degree":  (2,    4,    4,    .25),
    "dense":        (6,    6,    .1,   .25),
    "dense stable": (30,   30,   .1,   .25),
    "dense stage":  (1,    .2,   .1,   .25),
    "rules":        (1,    1,    3,    1),
    ONE_WAY_RULES:  (2,    3,    3,    1),
    "one-way":      (.02,  .2,   .1,   .25),
}
# fmt: on

# CaDiCaL is not charged for this multiple of the work of loading its clauses.
_FREE_LOADINGS = 1.5
# Below this depth, a depth-first search hardly gets back to its first decisions, while clause
# learning would. Its charge rises steeply from there.
_SHALLOW, _STEEPNESS, _HIGHEST_CHARGE = 14, 8, 256
# Local search is charged once more for each stretch of this much work without a new record.
_STALL = MILLISECOND
# How long a search may work alone before the others join, in starts of CaDiCaL.
_PATIENCE = 4


class Turns:
    """The turns of one race. The row that has been charged least, for its share, goes next.

    Rows that have won earlier races with the same `purpose` get most of the work, until this race
    has taken as long as all of those together.
    """

    def __init__(self, component: AnyComponent, rows: Iterable[int], purpose: Hashable) -> None:
        settings, kind = component.settings, component.kept(kind_of)
        self._history = None if purpose is None else component.history
        self._kind, self._work = (kind, purpose), settings.least_search
        own = _SHARES[kind]
        self._shares = {row: (*own, own[COUNTING], 1, 1, 1)[row] for row in rows}
        self._charged = dict.fromkeys(self._shares, 0.0)
        self._free = dict.fromkeys(self._shares, 0.0)
        for row, share in self._shares.items():
            self._charged[row], self._free[row] = _start(component, row, share)
            if row in (CLAUSES, LOCAL_SEARCH) and component.dense_matrix:
                # All other threads wait during these turns, which so cost that much more.
                self._shares[row] /= settings.threads**2
                self._free[row] /= settings.threads
        won = {} if self._history is None else self._history.won.get(self._kind, {})
        self._favoured_until = sum(won.values())
        self._favoured: dict[int, float] = {}
        for row, share in self._shares.items() if won else ():
            earned = sum(self._shares.values()) * won.get(row, 0) / self._favoured_until
            self._favoured[row] = earned + share / settings.trial
            # The first slice is paid in advance, so that the likely winner goes first.
            paid = self._charged[row] * share + settings.kernel_slice
            self._charged[row] = paid / self._favoured[row]

    def next_row(self) -> int:
        return min(self._charged, key=self._charged.__getitem__)

    def charge(self, row: int, done: Slice) -> None:
        shares = self._favoured if self._work < self._favoured_until else self._shares
        self._work += done.work
        self._free[row] -= done.work
        if self._free[row] < 0:
            deep = min(max(1, done.depth / _SHALLOW) ** _STEEPNESS, _HIGHEST_CHARGE)
            self._charged[row] += done.work * deep * (1 + done.stalled // _STALL) / shares[row]

    def drop(self, row: int) -> None:
        """Give the row no more turns."""
        del self._charged[row]

    def won_by(self, row: int) -> None:
        if self._history is not None:
            self._history.add(self._kind, row, self._work)


def _start(component: AnyComponent, row: int, share: float) -> tuple[float, float]:
    """Return the charge that a row starts with, and the work that it then gets for free."""
    loading = component.loading
    dense = component.dense_matrix and component.kept(kind_of) != "layered"
    if row == DECOMPOSITION:
        return loading, 0  # Most questions are answered sooner than any order is found.
    by_sat = row == CLAUSES or (row == STABLE_SEARCH and not isinstance(component, Component))
    if by_sat and not component.known.has_lemmas:
        # Loading is of no use until it is finished, so CaDiCaL waits and then loads at a stretch.
        return loading if dense else loading / share, _FREE_LOADINGS * loading
    if row in (STABLE_SEARCH, LOCAL_SEARCH) and dense:
        # On a dense graph these often succeed at once, even where their share is small.
        free = 0 if share >= 1 else loading if row == STABLE_SEARCH else share * loading
        return loading / 100 if row == LOCAL_SEARCH else 0, free
    return 0, 0


def row_of_decomposition(component: AnyComponent) -> int:
    """Return the row on which a tree decomposition races for a count or an optimum.

    Maximality can make its tables explode, so it then gets a smaller share, and waits.
    """
    semantics = component.semantics
    stable = STABLE_DECIDES in semantics.holds and component.known.has_stable
    return COUNTING if semantics.maximises is None or stable else DECOMPOSITION


def patience(component: AnyComponent) -> int:
    """Return the work that a search may do alone, before a costlier one is started beside it."""
    return _PATIENCE * component.settings.loading_work


def kind_of(component: AnyComponent) -> str:
    """Return the line of the table of shares that the component's structure calls for."""
    if not isinstance(component, Component):
        theory = component.shape
        assert isinstance(theory, Theory)
        contraries = theory.contrariness()
        one_way_contraries = contraries.attack_count - mutual_attacks(contraries)
        return ONE_WAY_RULES if one_way_contraries >= 2 * len(theory.assumptions()) else "rules"
    graph, holds = component.graph, component.semantics.holds
    if is_layered(component):
        return "layered"
    if not component.dense_matrix:
        return "high degree" if component.suits_bitsets else "sparse"
    if UNDEFENDED in holds:
        return "dense stage"
    if STABLE in holds:
        return "dense stable"
    # With under half as many mutual attacks as by chance, a random graph has less than one stable
    # extension on average. The presolve would then search the same sets all over again.
    one_way = 2 * mutual_attacks(graph) * graph.size**2 < graph.attack_count**2
    return "one-way" if one_way else "dense"
