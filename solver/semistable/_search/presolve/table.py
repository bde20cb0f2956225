"""The preferred extensions of a component, as choices made SCC by SCC.

A choice is a set of one SCC's arguments. The options of an SCC are the choices that are preferred
once the SCCs that attack it have chosen; tabulator.hpp says why that gives all extensions. Options
are worked out when they are first asked for, and then kept.
"""

from __future__ import annotations

from itertools import product

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, GeneralQuery, Query
from semistable._core.settings import Settings
from semistable._core.steps import Slice, advance
from semistable._native import Components, Graph, Tabulator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from semistable._core.steps import Steps
    from semistable._search.presolve.pseudo_tree import PseudoTree

# An SCC, and one choice of each of its parents.
Context = tuple[int, tuple[int, ...]]


class TableOverflowError(Exception):
    """There are too many choices for a table to pay."""


class Table:
    """SCCs come after their parents. Choices are numbers, and `undecided` maps them to masks.

    A `total` table holds only the choices that leave nothing undecided.
    """

    def __init__(
        self, graph: Graph, sccs: Components, total: bool, settings: Settings, monitor: Monitor
    ) -> None:
        self.total = total
        self.kernel = Tabulator(graph, sccs, settings.processor, settings.table_bytes)
        self.parents = [self.kernel.parents(scc) for scc in range(len(sccs))]
        self.undecided: list[int] = []
        self.known: dict[Context, list[int]] = {}
        # A table must stay well below the constraints that it replaces.
        self.most = settings.most_options + graph.attack_count // 16
        self._most_options = settings.most_options + 4 * (graph.attack_count // graph.size)
        # For a proof: is told each context whose options, or stable options, have all been listed.
        self.on_listing: Callable[[Context, bool, list[int]], None] | None = None
        self._settings = settings
        self._monitor = monitor
        self._tree: PseudoTree | None = None
        self._open: tuple[Context, bool] | None = None
        self._stable = self.known if total else {}
        self._some: dict[Context, list[int]] = {}

    @property
    def whole_tree(self) -> PseudoTree:
        """The pseudo-tree of all SCCs. It is made when it is first needed."""
        from semistable._search.presolve.pseudo_tree import PseudoTree

        if self._tree is None:
            self._tree = PseudoTree(self.parents, range(len(self.parents)))
        return self._tree

    def options(self, context: Context) -> Steps[list[int]]:
        return self._search(context, self.total, self.known)

    def stable_options(self, context: Context) -> Steps[list[int]]:
        """Return the options that leave nothing undecided. They are much quicker to find."""
        if context in self.known:
            return [option for option in self.known[context] if not self.undecided[option]]
        return (yield from self._search(context, True, self._stable))

    def some_option(self, context: Context) -> Steps[int]:
        """Return the first option that is found. There always is one, unless the table is total."""
        options = self.known.get(context) or (yield from self._search(context, False, self._some))
        return options[0]

    def _search(
        self, context: Context, stable: bool, found: dict[Context, list[int]]
    ) -> Steps[list[int]]:
        kernel, settings, hasty = self.kernel, self._settings, found is self._some
        while context not in found:
            # Another question may have used the kernel during the pause.
            if self._open != (context, stable):
                self._open = context, stable
                kernel.open(*context, stable)
            work = advance(kernel, settings.kernel_slice, self._monitor, "tabulating")
            options = kernel.options()
            if not hasty and (len(options) > self._most_options or len(found) > self.most):
                raise TableOverflowError
            if kernel.done and self.on_listing is not None:
                self.on_listing(context, stable, options)
            if kernel.done or (hasty and options):
                fresh = kernel.undecided_from(len(self.undecided))
                self.undecided += [int.from_bytes(mask, "little") for mask in fresh]
                found[context] = options
                self._monitor.count("choices tabulated", len(fresh))
            yield Slice(work + settings.step_work, kernel.depth)
        return found[context]

    def complete(self) -> Steps[list[list[int]]]:
        """Fill in every context, and return each SCC's choices.

        Some choices of two parents may never occur together; such a context does no harm.
        """
        choices: list[list[int]] = []
        for scc, parents in enumerate(self.parents):
            own: dict[int, None] = {}
            for given in product(*(choices[parent] for parent in parents)):
                own.update(dict.fromkeys((yield from self.options((scc, given)))))
            choices.append(list(own))
        return choices

    def queries(self, query: GeneralQuery) -> dict[int, GeneralQuery]:
        """Return what a conjunction, or a bare disjunction, asks of each SCC's choice."""
        asked: dict[int, tuple[list[int], list[int]]] = {}
        for lacks, side in enumerate((query.holding + query.one_in, query.lacking + query.one_out)):
            for argument in side:
                asked.setdefault(self.kernel.scc_of(argument), ([], []))[lacks].append(argument)
        stated = Query if query.is_conjunction else ANY.with_one_of
        return {scc: stated(*asked[scc]) for scc in sorted(asked)}

    def members(self, choices: Iterable[int]) -> list[int]:
        return [member for choice in choices for member in self.kernel.members(choice)]

    def undominated(self, options: list[int]) -> list[int]:
        """Return the options whose range is maximal among them.

        In an SCC that attacks no other, only these can be part of a semi-stable extension.
        """
        minimal: set[int] = set()
        for mask in sorted({self.undecided[option] for option in options}, key=int.bit_count):
            if mask not in map(mask.__or__, minimal):
                minimal.add(mask)
        return [option for option in options if self.undecided[option] in minimal]
