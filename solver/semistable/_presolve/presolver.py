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
    single_component,
    strong_components,
)
from semistable._presolve.reduction import Reduction, reduce
from semistable._presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps


class Presolver:
    """Works on one part. It ends with at most one of `reduction`, `extensions` and `choices`.

    Until then, `labelling` gathers the arguments found to be in no admissible set.
    """

    def __init__(self, graph: Graph, may_reduce: bool, settings: Settings, monitor: Monitor):
        self.labelling = Labelling(graph)
        self.reduction: Reduction | None = None
        self.extensions: list[list[int]] | None = None
        self.choices: list[list[int]] | None = None
        self.dense = graph.attack_count >= settings.dense * graph.size
        # Bitsets for a whole component are no larger than its lists if it is dense enough.
        full = 32 * graph.attack_count >= graph.size**2
        self.widest = settings.widest_bitset if full else settings.widest_probe
        self.steps = self._presolve(may_reduce)
        self._graph = graph
        self._settings = settings
        self._monitor = monitor
        self._self_attackers = self.labelling.bar_count
        self._layers: Table | None = None
        self._strong: Components | None = None

    def probe(self, query: int | None = None) -> Steps[None]:
        """Bar the query, or any argument, if no admissible set holds it."""
        settings = self._settings
        if not settings.probing:
            return
        limits = self.widest, settings.window, settings.window_work
        prober = Prober(self.labelling, self._components(), limits, query, settings.vectors)
        while not prober.done:
            before = self.labelling.bar_count
            work = advance(prober, settings.kernel_slice, self._monitor, "probing")
            self._monitor.count("barred by probing", self.labelling.bar_count - before)
            yield work

    def layers(self) -> Table | None:
        """A table, if the part has dense components of which none dominates.

        Each of those has few choices, and they add up where extensions multiply.
        """
        size, settings = self._graph.size, self._settings
        if self._layers is None and self.dense and settings.tables:
            blocks = self._components()
            narrow = blocks.largest() <= min(size // 2, settings.widest_bitset)
            if narrow and settings.dense * len(blocks) <= size:
                self._layers = Table(self._graph, blocks, settings, self._monitor)
        return self._layers

    def _presolve(self, may_reduce: bool) -> Steps[None]:
        graph, settings = self._graph, self._settings
        tiny = graph.size <= settings.tiny_part
        if tiny and (yield from self._tabulate_whole()):
            return
        if (yield from self._tabulate_layers()):
            return
        yield from self.probe()
        if may_reduce and self.labelling.bar_count > self._self_attackers:
            self.reduction = reduce(graph, self.labelling.barred(), settings, self._monitor)
        # A large sparse part hardly ever has few preferred extensions.
        if self.reduction is None and not tiny and (self.dense or graph.size <= settings.window):
            yield from self._tabulate_whole()

    def _tabulate_whole(self) -> Steps[bool]:
        graph, settings = self._graph, self._settings
        if not settings.tables or graph.size > settings.widest_bitset:
            return False
        table = Table(graph, single_component(graph), settings, self._monitor)
        try:
            options = yield from table.options((0, ()))
        except TableOverflowError:
            return False
        self.extensions = list(map(table.kernel.members, table.undominated(options)))
        return True

    def _tabulate_layers(self) -> Steps[bool]:
        table = self.layers()
        if table is None:
            return False
        try:
            choices = yield from table.complete()
        except TableOverflowError:
            return False
        if all(len(own) == 1 for own in choices):
            self.extensions = [[a for own in choices for a in table.kernel.members(own[0])]]
        else:
            self.choices = choices
        return True

    def _components(self) -> Components:
        if self._strong is None:
            self._monitor.enter("reducing")
            self._strong = strong_components(self._graph)
        return self._strong
