"""Who gets which share of the turns. Nothing here changes an answer.

Structure decides the shares. Bitsets win by orders of magnitude on dense graphs that fit them, and
clause learning wins on sparse or large ones. The likely loser always keeps a share, and a search
that shows no progress pays more for its work. Turns go by work, and never by the clock.
"""

from __future__ import annotations

from semistable._core.settings import MILLISECOND
from semistable._core.steps import Slice
from semistable._model.semantics.definition import STABLE, UNDEFENDED
from semistable._native import mutual_attacks
from semistable._search.components.component import Component, is_layered

# The strategies of one row share its turns, and run one after another. The last two rows are for
# all extensions: listing them, against counting or optimising on their clauses.
STABLE_SEARCH, LOCAL_SEARCH, PRESOLVE, CLAUSES, LISTING, CASES = range(6)

# For each row: its share; or its share, the work that it waits for, and the work that it gets for
# free once it starts. Those two are in units of the work that it takes to load CaDiCaL.
# fmt: off
_SHARES: dict[str, tuple[float | tuple[float, float, float], ...]] = {
    #               stable search  local search   presolve  clauses         listing  cases
    "sparse":       (.1,           4,             1,        (4, .25, 1.5),  1,       3),
    "layered":      (.1,           .25,           1,        (.25, 4, 1.5),  1,       .25),
    "high degree":  (2,            4,             1,        (4, .25, 1.5),  1,       .25),
    "dense":        (6,            (6, .01, 0),   1,        (.1, 1, 1.5),   1,       .25),
    "dense stable": (30,           (30, .01, 0),  1,        (.1, 1, 1.5),   1,       .25),
    "dense stage":  (1,            (.2, .01, .1), 1,        (.1, 1, 1.5),   1,       .25),
    "one-way":      ((.02, 0, 1),  (.2, .01, .2), 1,        (.1, 1, 1.5),   1,       .25),
}
# fmt: on

# Below this depth, a depth-first search hardly gets back to its first decisions, while clause
# learning would. Its charge rises steeply from there.
_SHALLOW, _STEEPNESS, _HIGHEST_CHARGE = 14, 8, 256
# Local search is charged once more for each of these without a record.
_STALL = MILLISECOND
# Beside the work of loading CaDiCaL: how long the presolve works alone before a listing, where
# splits pay most, and how long the bitsets may then list nothing before CaDiCaL helps.
_PATIENCE = 4


class Account:
    """What one row has been charged. The lowest account has the turn."""

    def __init__(self, component: Component, row: int) -> None:
        entry = _SHARES[component.kept(kind_of)][row]
        self._share, wait, free = entry if isinstance(entry, tuple) else (entry, 0, 0)
        if row == CLAUSES:
            wait, free = (0, 0) if component.known.has_lemmas else (wait, free)
        if row in (CLAUSES, LOCAL_SEARCH) and component.dense_matrix:
            # All other threads wait during these turns, which so cost that much more.
            threads = component.settings.threads
            self._share, free = self._share / threads**2, free / threads
        self.charged = wait * component.loading
        self.own_share = self._share
        self._free = free * component.loading

    def lend(self, share: float, first_slice: int) -> None:
        """Another share, for the time being. The first slice is then paid in advance."""
        self.charged = self.charged * self._share / share + first_slice / share
        self._share = share

    def restore(self) -> None:
        self._share = self.own_share

    def charge(self, done: Slice) -> None:
        self._free -= done.work
        if self._free < 0:
            deep = min(max(1, done.depth / _SHALLOW) ** _STEEPNESS, _HIGHEST_CHARGE)
            self.charged += done.work * deep * (1 + done.stalled // _STALL) / self._share


def favour_winners(
    component: Component, accounts: dict[int, Account], won: dict[int, float]
) -> None:
    """Shares go by the work that each row has `won`. The others keep a small part of theirs."""
    settings, shares = component.settings, sum(one.own_share for one in accounts.values())
    for row, account in accounts.items():
        earned = shares * won.get(row, 0) / sum(won.values())
        account.lend(earned + account.own_share / settings.trial, settings.kernel_slice)


def patience(component: Component) -> int:
    return _PATIENCE * component.settings.loading_work


def kind_of(component: Component) -> str:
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
