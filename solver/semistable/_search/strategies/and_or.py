"""AND/OR search over the SCCs of a layered component. It works out few of their options.

An OR node chooses an option of one SCC, and an AND node completes each subtree below it in the
pseudo-tree. A subtree depends only on the choices in its separator, so its result is remembered for
those. Where ranges do not count, one such search decides a query, on its ancestors alone.

Where they do, tests on single SCCs define a class of preferred extensions, at first those that meet
the query. The search takes a candidate whose range is maximal in the class. If no subtree can be
improved without the tests, the candidate is semi-stable. Otherwise some subtree has a larger range
that no member of the class matches there. So a semi-stable member must choose otherwise in the
separator, or cover something that this larger range leaves undecided. Each of these cases is a
smaller class, and is searched in turn.
"""

from __future__ import annotations

from semistable._core.query import GeneralQuery, Query
from semistable._core.steps import Slice, without_recursion
from semistable._model.semantics.definition import EXTENSIBLE, RANGE
from semistable._native import attackers_of
from semistable._search.components.component import Component
from semistable._search.presolve.pseudo_tree import PseudoTree
from semistable._search.presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import TypeAlias

    from semistable._core.steps import Recursion, Steps

    Choices: TypeAlias = dict[int, int]  # The choice of each SCC.
    Tests: TypeAlias = list[tuple[int, Callable[[int], object]]]  # SCCs, with tests of a choice.
    Node: TypeAlias = tuple[int, tuple[int, ...]]  # An SCC, and the choices in its separator.

_ANYTHING = -1  # As a mask of the arguments that may be undecided.


def search_sccs(component: Component, table: Table, query: GeneralQuery) -> Steps[None]:
    """Settle the query, unless the table or the search grows too large."""
    known = component.known
    try:
        if not query or EXTENSIBLE not in component.semantics.holds:
            return known.conclude(query, (yield from find_extension(component, table, query)))
        # What the ancestors choose is a partial witness, and each SCC of a disjunction is a case.
        for case in [query] if query.is_conjunction else table.queries(query).values():
            if (found := (yield from find_extension(component, table, case))) is not None:
                return known.add_partial(query, found)
            known.refute(case)
        known.refute(query)
    except TableOverflowError:
        return


def find_extension(
    component: Component,
    table: Table,
    query: GeneralQuery,
    improvements: list[tuple[list[int], list[int]]] | None = None,
) -> Steps[list[int] | None]:
    """Return an extension that meets a conjunction, or a disjunction within one SCC, or None.

    Where the query's ancestors decide it, only their members are returned. For a proof, each
    subtree that beats a candidate is added to `improvements`: its separator's choices, and its own.
    """
    tests = _tests_for(component, table, query)
    if query and EXTENSIBLE in component.semantics.holds:
        tree = PseudoTree(table.parents, (scc for scc, _ in tests))
    else:
        tree = table.whole_tree
    return _Classes(component, table, tree, improvements).extension(tests)


def has_larger_range(component: Component, table: Table, undecided: list[int]) -> Steps[bool]:
    """Return whether a range is larger than that of a preferred extension with these masks."""
    search = _Search(_Classes(component, table, table.whole_tree), [])
    search.bound(dict(enumerate(undecided)))
    for root in table.whole_tree.roots:
        if (yield from search.maximised(root)):
            return True
    return False


def _tests_for(component: Component, table: Table, query: GeneralQuery) -> Tests:
    """Return what a conjunction, or a disjunction within one SCC, asks of each SCC's choice."""
    if query.is_conjunction:
        # A choice that attacks a wanted argument then fails at once, and not only further down.
        query = Query(
            query.holding, [*query.lacking, *attackers_of(component.graph, query.holding)]
        )

    def test_for(own: GeneralQuery) -> Callable[[int], bool]:
        passed: dict[int, bool] = {}

        def test(choice: int) -> bool:
            if choice not in passed:
                passed[choice] = own.is_met_by(table.kernel.members(choice))
            return passed[choice]

        return test

    return [(scc, test_for(own)) for scc, own in table.queries(query).items()]


class _Classes:
    """The search through ever smaller classes of preferred extensions."""

    def __init__(
        self,
        component: Component,
        table: Table,
        tree: PseudoTree,
        improvements: list[tuple[list[int], list[int]]] | None = None,
    ) -> None:
        self.improvements = improvements
        self.table = table
        self.tree = tree
        self.settings = component.settings
        self.maximises = component.semantics.maximises == RANGE
        self.nodes = 0  # Those with several SCCs in their separator, whose choices multiply.

    def extension(self, tests: Tests) -> Steps[list[int] | None]:
        """Return the members of an extension that passes the tests, or None."""
        cases = [iter([tests])]
        while cases:
            if (own := next(cases[-1], None)) is None:
                cases.pop()
            elif (candidate := (yield from _Search(self, own).candidate())) is not None:
                if (better := (yield from self._improvement(own, candidate))) is None:
                    return self.table.members(candidate.values())
                cases.append(self._smaller_classes(own, candidate, better))
        return None

    def _improvement(self, tests: Tests, candidate: Choices) -> Steps[Choices | None]:
        """Return choices for the lowest subtree whose range can grow once the tests are dropped."""
        # A subtree without a test is already as good as it can be.
        tested = self.tree.above(scc for scc, _ in tests) if self.maximises else set()
        search = _Search(self, [])
        search.start_from(candidate)
        for scc in filter(tested.__contains__, reversed(self.tree.order)):
            if better := (yield from search.maximised(scc)):
                return better
        return None

    def _smaller_classes(self, own: Tests, candidate: Choices, better: Choices) -> Iterator[Tests]:
        """Yield classes that hold all which the `better` subtree does not beat. None overlap."""
        undecided = self.table.undecided
        separator = self.tree.separator[next(iter(better))]
        if self.improvements is not None:
            self.improvements.append(([candidate[scc] for scc in separator], [*better.values()]))
        for scc in separator:
            yield [*own, (scc, candidate[scc].__ne__)]
            own = [*own, (scc, candidate[scc].__eq__)]
        for scc, choice in sorted(better.items()):
            if gap := undecided[choice]:

                def covers(other: int, gap: int = gap) -> int:
                    return gap & ~undecided[other]

                def misses(other: int, gap: int = gap) -> bool:
                    return not gap & ~undecided[other]

                yield [*own, (scc, covers)]
                own = [*own, (scc, misses)]


class _Search:
    """The AND/OR search within one class. Each SCC has a bound on what it may leave undecided.

    The bounds only ever tighten, so a node that has failed once stays failed.
    """

    def __init__(self, classes: _Classes, tests: Tests) -> None:
        self._classes, self._table, self._tree = classes, classes.table, classes.tree
        self._tests: dict[int, list[Callable[[int], object]]] = {}
        for scc, test in tests:
            self._tests.setdefault(scc, []).append(test)
        self._tested = self._tree.above(self._tests)
        self._bounds = dict.fromkeys(self._tree.order, 0 if self._table.total else _ANYTHING)
        self._with_gap: set[int] = set()  # The SCCs whose subtrees leave something undecided.
        self._path: Choices = {}  # It is up to date for the SCCs above the node in hand.
        self._fits: dict[Node, int | None] = {}
        self._unimprovable: set[Node] = set()

    def candidate(self) -> Steps[Choices | None]:
        """Return a member of the class, with a maximal range in it if ranges count."""
        choices: Choices = {}
        for root in self._tree.roots:
            if not (yield from without_recursion(self._fit(root))):
                return None
            choices |= self._fitted(root)
        if self._classes.maximises:
            self.start_from(choices)
            for root in self._tree.roots:
                choices |= yield from self.maximised(root)
        return choices

    def start_from(self, choices: Choices) -> None:
        """From now on, look only for ranges that hold the range of these choices."""
        self._path |= choices
        self.bound({scc: self._table.undecided[choice] for scc, choice in choices.items()})

    def bound(self, undecided: dict[int, int]) -> None:
        """From now on, let these SCCs leave nothing undecided but what their masks hold."""
        self._bounds |= undecided
        self._with_gap = self._tree.above(scc for scc, bound in self._bounds.items() if bound)
        self._fits = {node: None for node, choice in self._fits.items() if choice is None}

    def maximised(self, scc: int) -> Steps[Choices]:
        """Return choices with a maximal range for the subtree, its root first, if it can grow."""
        best: Choices = {}
        while better := (yield from without_recursion(self._improve(scc))):
            self.start_from(best := better)
        return best

    def _fit(self, scc: int) -> Recursion[bool]:
        """Return whether the subtree can pass its tests within the bounds."""
        if (node := self._node(scc)) not in self._fits:
            self._fits[node] = None
            for first in (True, False):
                for option in (yield from self._options(scc, first)):
                    if (yield from self._fit_below(scc, option)):
                        self._fits[node] = option
                        return True
        return self._fits[node] is not None

    def _fit_below(self, scc: int, choice: int) -> Recursion[bool]:
        self._path[scc] = choice
        # A subtree with a test is the likeliest to fail.
        for child in sorted(self._tree.children[scc], key=self._tested.__contains__, reverse=True):
            if not (yield self._fit(child)):
                return False
        return True

    def _fitted(self, root: int) -> Choices:
        """Return the choices with which `_fit` has completed the subtree."""
        sccs = [root]
        for scc in sccs:
            choice = self._fits[self._node(scc)]
            assert choice is not None
            self._path[scc] = choice
            sccs += self._tree.children[scc]
        return {scc: self._path[scc] for scc in sccs}

    def _improve(self, scc: int) -> Recursion[Choices | None]:
        """Return choices for the subtree that keep within the bounds, and cover more somewhere."""
        if scc not in self._with_gap or (node := self._node(scc)) in self._unimprovable:
            return None
        for first in (True, False):
            for option in (yield from self._options(scc, first)):
                if not (yield from self._fit_below(scc, option)):
                    continue
                below = {}
                for child in self._tree.children[scc]:
                    below[child] = yield self._improve(child)
                if any(below.values()) or self._table.undecided[option] != self._bounds[scc]:
                    choices = {scc: option}
                    for child, better in below.items():
                        choices |= better or self._fitted(child)
                    return choices
        self._unimprovable.add(node)
        return None

    def _node(self, scc: int) -> Node:
        return scc, tuple(map(self._path.__getitem__, self._tree.separator[scc]))

    def _options(self, scc: int, first: bool) -> Steps[list[int]]:
        """Return the options that pass the SCC's tests and its bound, the most promising first.

        The `first` of two calls gives those that are quick to find, and the second the others.
        """
        classes, table, bound = self._classes, self._table, self._bounds[scc]
        context = scc, tuple(map(self._path.__getitem__, table.parents[scc]))
        classes.nodes += first and len(self._tree.separator[scc]) > 1
        if classes.nodes > classes.settings.most_contexts:
            raise TableOverflowError
        if not (classes.maximises or table.total):
            quick = [(yield from table.some_option(context))]
            options = quick if first else [*{*(yield from table.options(context))} - {*quick}]
        elif first:
            options = yield from table.stable_options(context)
        else:
            others = (yield from table.options(context)) if bound else []
            gaps = table.undecided
            options = [one for one in others if gaps[one] and not gaps[one] & ~bound]
        # Python takes about a step for every sixteen options, or choices in the separator.
        items = len(options) + len(self._tree.separator[scc])
        yield Slice(classes.settings.step_work * (16 + items) // 16)
        for test in self._tests.get(scc, ()):
            options = list(filter(test, options))
        return sorted(options, key=self._promise)

    def _promise(self, option: int) -> tuple[int, int]:
        """Rank an option. One with many members leaves little to search below it."""
        return self._table.undecided[option].bit_count(), -len(self._table.kernel.members(option))
