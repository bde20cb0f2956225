"""Decides which of probing (step 2) and tables (step 5) a part gets, and runs them in slices."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import advance
from semistable._native import (
    Components,
    Graph,
    Labelling,
    Prober,
    Tabulator,
    single_component,
    strong_components,
)
from semistable._presolve.reduction import Reduction, reduce

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps


class Presolver:
    """Works on one part. It ends with at most one of `reduction`, `extensions` and `table`.

    Until then, `labelling` gathers the arguments found to be in no admissible set.
    """

    def __init__(self, graph: Graph, may_reduce: bool, settings: Settings, monitor: Monitor):
        self.labelling = Labelling(graph)
        self.reduction: Reduction | None = None
        self.extensions: list[list[int]] | None = None
        self.table: Tabulator | None = None
        self.dense = graph.attack_count >= settings.dense * graph.size
        self.steps = self._presolve(may_reduce)
        self._graph = graph
        self._settings = settings
        self._monitor = monitor
        self._self_attackers = self.labelling.bar_count
        self._strong: Components | None = None

    def probe(self, query: int | None = None) -> Steps[None]:
        """Bar the query, or any argument, if no admissible set holds it."""
        settings = self._settings
        if not settings.probing:
            return
        # Bitsets for a whole component are no larger than its lists if it is dense enough.
        full = 32 * self._graph.attack_count >= self._graph.size**2
        widest = settings.widest_bitset if full else settings.widest_probe
        limits = widest, settings.window, settings.window_work
        prober = Prober(self.labelling, self._components(), limits, query, settings.vectors)
        while not prober.done:
            before = self.labelling.bar_count
            work = advance(prober, settings.kernel_slice, self._monitor, "probing")
            self._monitor.count("barred by probing", self.labelling.bar_count - before)
            yield work

    def _presolve(self, may_reduce: bool) -> Steps[None]:
        graph, settings = self._graph, self._settings
        tiny = graph.size <= settings.tiny_part
        if tiny and (yield from self._tabulate(single_component(graph))):
            return
        if self._is_layered() and (yield from self._tabulate(self._components())):
            return
        yield from self.probe()
        if may_reduce and self.labelling.bar_count > self._self_attackers:
            self.reduction = reduce(graph, self.labelling.barred(), settings, self._monitor)
        if self.reduction is None and not tiny:
            yield from self._tabulate(single_component(graph))

    def _is_layered(self) -> bool:
        """Dense components, none of which dominates: each has few choices, and they add up."""
        size = self._graph.size
        if not self.dense:
            return False
        components = self._components()
        return 2 * components.largest() <= size and self._settings.dense * len(components) <= size

    def _tabulate(self, blocks: Components) -> Steps[bool]:
        graph, settings = self._graph, self._settings
        if not settings.tables or blocks.largest() > settings.widest_bitset:
            return False
        most = settings.fewest_choices
        if len(blocks) > 1:
            most += graph.attack_count // settings.attacks_per_choice
        table = Tabulator(graph, blocks, most, settings.vectors)
        while not table.done:
            yield advance(table, settings.kernel_slice, self._monitor, "tabulating")
        if table.overflowed:
            return False

        choices = table.first_choices()[-1]
        self._monitor.count("choices tabulated", choices)
        if len(blocks) == 1:
            self.extensions = table.semi_stable()
        elif choices == len(blocks):
            self.extensions = [[member for one in table.choices() for member in one.members]]
        else:
            self.table = table
        return True

    def _components(self) -> Components:
        if self._strong is None:
            self._monitor.enter("reducing")
            self._strong = strong_components(self._graph)
        return self._strong
