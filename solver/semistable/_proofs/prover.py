"""Writes the proof of an answer that the engine has found.

The engine's reductions leave no trace, so the claim's formula is refuted anew, on the whole
framework. Probing excludes arguments, each with its tree of cases, and CaDiCaL does the rest with
its lemmas. A model that CaDiCaL finds is no extension, and what is better gives a step against it.
"""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from typing import IO, TYPE_CHECKING

from semistable._core.errors import OutputError, UsageError, excerpt, printable
from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.sat_library import check_can_prove
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._core.tasks import check_provable
from semistable._formats.output import Destination, write
from semistable._model.cuts import defence_of
from semistable._model.oracle import Oracle
from semistable._model.semantics.definition import RANGE, WITHIN_ALL, Semantics
from semistable._native import (
    Graph,
    SwapRules,
    attackers_of,
    largest_admissible,
    outside_range,
    swaps,
)
from semistable._proofs.checker.claims import Claim, Clauses
from semistable._proofs.checker.proofs import REFUTATION, VERSION, loaded, step, subject
from semistable._search import policy
from semistable._search.components.component import Component
from semistable._search.engine.engine import Engine
from semistable._search.sat.ranges import RangeSearch
from semistable._search.scheduler import NoAnswerError, interleave, settle
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, searching
from semistable._search.strategies.presolve import probe

if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._search.engine.methods import AnyEngine

_CHUNK_BYTES = 1 << 20
_WRONG = "the engine's answer cannot be proved"
_EMPTY_CLAUSE = b"0\n"


def prove(
    engine: AnyEngine,
    graph: Graph,
    semantics: Semantics,
    query: Query,
    path: Destination,
    monitor: Monitor,
    settings: Settings,
) -> list[int] | None:
    """Return an extension that meets the query, if there is one, once the proof is written."""
    task = f"{'DC' if query.holding else 'DS' if query else 'SE'}-{semantics.code}"
    check_provable(task)
    check_can_prove(settings.sat_library)
    with _scratch(path) as (trees, lemmas):
        witness = engine.extension(query)
        claim = Claim(graph, semantics, query, witness)
        prover = _Prover(claim, monitor, settings.on_one_thread(), trees, lemmas)
        prover.refute(engine)
        opening = [VERSION, subject(task, graph, query)]
        opening += [] if witness is None else [step(b"w", witness)]
        ending = _until_refuted(lemmas) if prover.needs_lemmas else [_EMPTY_CLAUSE]
        write(path, chain(opening, prover.steps, [REFUTATION], _chunks(trees), ending))
    return witness


class _Prover:
    def __init__(
        self,
        claim: Claim,
        monitor: Monitor,
        settings: Settings,
        trees: IO[bytes],
        lemmas: IO[bytes],
    ) -> None:
        graph = claim.graph
        self.component = Component(graph, claim.semantics, settings, monitor)
        self.component.reducible = False
        self.steps: list[bytes] = []
        self.needs_lemmas = False
        self._claim = claim
        self._graph = graph
        self._allowed: Clauses = []
        self._trees = trees
        self._lemmas = lemmas
        self._checked = -1

    def refute(self, engine: AnyEngine) -> None:
        claim, component = self._claim, self.component
        if claim.semantics.keeps == WITHIN_ALL:
            self._bound_ideal()
        if next(claim.formula([]).clauses, None) == []:
            return
        component.known.labelling.propagate()
        searches = {policy.PRESOLVE: self._by_probing(), policy.CLAUSES: self._by_clauses(engine)}
        finish(interleave(component, searches), component.monitor)

    def _bound_ideal(self) -> None:
        """A preferred extension, and admissible sets that attack it until the witness is left."""
        graph, component, witness = self._graph, self.component, self._claim.witness or []
        preferred = Engine(
            graph, component.semantics.without_keeping(), component.monitor, component.settings
        )
        members = bound = preferred.extension() or []
        attacking = Component(graph, component.semantics, component.settings, component.monitor)
        attacking.reducible = False
        while True:
            self._claim.bound(bound)
            self.steps.append(step(b"b", bound))
            spared = set(members).intersection(bound + outside_range(graph, bound))
            members = largest_admissible(graph, list(spared))
            if len(members) == len(witness):
                return
            query = ANY.with_one_of(attackers_of(graph, list(set(members).difference(witness))))
            settle(attacking, query)
            bound = attacking.known.witness_for(query) or []
            assert bound, _WRONG

    def _by_probing(self) -> Steps[None]:
        query, labelling = self._claim.query, self.component.known.labelling
        wanted = query.holding if self._claim.witness is None else ()
        for centre in [*wanted, None]:
            for work in probe(self.component, centre, self._trees.write):
                # The checker's propagation excludes whatever the labelling does.
                if wanted and not labelling.possible(wanted):
                    return
                yield work
        if not self._propagation_refutes():
            raise NoAnswerError

    def _by_clauses(self, engine: AnyEngine) -> Steps[None]:
        claim, component, graph = self._claim, self.component, self._graph
        if self._propagation_refutes():
            return
        formula = claim.formula(self._allowed)
        oracle = Oracle(formula, component.settings, component.monitor, self._lemmas)
        passed: set[int] = set()

        def catch_up() -> None:
            if component.known.labelling.exclusion_count > len(passed):
                fresh = set(component.known.labelling.excluded()) - passed
                oracle.add_all([-formula.held[argument]] for argument in sorted(fresh))
                passed.update(fresh)

        first = True
        while (yield from oracle.solve([], catch_up)):
            assert claim.query, _WRONG
            assert claim.witness is None, _WRONG
            candidate, known = oracle.members(), len(self._allowed)
            if claim.semantics.maximises != RANGE:
                yield from self._defend(candidate, claim.query.lacking[0])
            elif first and not outside_range(graph, best := engine.extension() or []):
                self._swap(best, [], list(range(graph.size)))
            else:
                yield from self._improve(candidate, claim.query)
            assert len(self._allowed) > known, _WRONG
            oracle.add_all(self._allowed[known:])
            first = False
        self.needs_lemmas = True

    def _defend(self, candidate: list[int], query: int) -> Steps[None]:
        search = searching(self.component, ALL_CONSTRAINTS)
        if (yield from search.solve(search.literals([query, *candidate]))):
            defence = defence_of(self._graph, query, set(search.members()))
            self._allowed += self._claim.defence(defence)
            self.steps.append(step(b"a", defence))

    def _improve(self, candidate: list[int], query: Query) -> Steps[None]:
        """Grow it while it meets the query, and then beyond. Both steps give swaps."""
        search = searching(self.component, ALL_CONSTRAINTS)
        assert isinstance(search, RangeSearch)
        rules = SwapRules(True, self.component.settings.most_defenders)
        for asked in (query, ANY):
            better = yield from search.grow(candidate, asked)
            for bold in (False, True):
                for gain, newcomers, defenders, _ in swaps(
                    self._graph, candidate, better, bold, rules
                ):
                    self._swap(newcomers, sorted({own[0] for own in defenders}), [gain])
            candidate = better

    def _swap(self, newcomers: list[int], kept: list[int], gains: list[int]) -> None:
        self._allowed += self._claim.swap(newcomers, kept, gains)
        self.steps.append(step(b"s", newcomers, kept, gains))

    def _propagation_refutes(self) -> bool:
        labelling = self.component.known.labelling
        if self._checked == labelling.exclusion_count or self._allowed:
            return False
        self._checked = labelling.exclusion_count
        formula = self._claim.formula([])
        fresh = ([-formula.held[argument]] for argument in labelling.excluded())
        formula.clauses = chain(fresh, formula.clauses)
        return loaded(self._graph, formula, self.component.monitor).refuted


@contextmanager
def _scratch(path: Destination) -> Iterator[tuple[IO[bytes], IO[bytes]]]:
    """Two nameless files beside the proof, so that a place that takes none fails at once."""
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"expected a path for the proof, not {excerpt(path)}")
    try:
        is_device = os.path.exists(path) and not os.path.isfile(path)
        folder = None if is_device else os.path.dirname(os.path.realpath(path))
        with ExitStack() as stack:
            one, other = (stack.enter_context(tempfile.TemporaryFile(dir=folder)) for _ in "12")
            yield one, other
    except OSError as error:
        if error.errno is None:  # The time limit.
            raise
        cause = f"{os.fsdecode(path)}: cannot be written: {error.strerror}"
        raise OutputError(printable(cause)) from None


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(lambda: file.read(_CHUNK_BYTES), b"")


def _until_refuted(lemmas: IO[bytes]) -> Iterator[bytes]:
    """CaDiCaL does not report a failed write, but then its empty clause is missing."""
    lemmas.seek(0)
    for line in lemmas:
        yield line
        if line == _EMPTY_CLAUSE:
            return
    raise OSError(0, "CaDiCaL's lemmas were cut short; is the disk full?")
