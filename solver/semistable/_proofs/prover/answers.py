"""Writes the proof of an answer that the engine has found."""

from __future__ import annotations

from typing import TYPE_CHECKING

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.sat_library import check_can_prove
from semistable._core.settings import Settings
from semistable._core.tasks import check_provable_on_theory
from semistable._formats.output import Destination
from semistable._model.cuts import defence_of
from semistable._model.semantics.definition import MEMBERS, WITHIN_ALL, Semantics
from semistable._native import Graph, Theory, attackers_of
from semistable._proofs.checker.claims import Bounds, goal_of
from semistable._proofs.checker.proofs import VERSION, subject
from semistable._proofs.checker.reader import step
from semistable._proofs.prover.goals import Prover
from semistable._proofs.prover.sink import WRONG, sink_for
from semistable._proofs.prover.theories import show_for_theory
from semistable._search.engine.engine import WHOLE, Engine
from semistable._search.scheduler import settle

if TYPE_CHECKING:
    from semistable._search.engine.methods import AnyEngine


def prove(
    engine: AnyEngine,
    shape: Graph | Theory,
    semantics: Semantics,
    query: Query | None,
    path: Destination,
    monitor: Monitor,
    settings: Settings,
) -> list[int] | None:
    """Return an extension that meets the query, if there is one, once the proof is written.

    The query is None if it asks for an atom that stands nowhere in a theory.
    """
    check_can_prove(settings.sat_library)
    if isinstance(shape, Theory):
        check_provable_on_theory(semantics.code)
    settings = settings.on_one_thread()
    with sink_for(path) as sink:
        sink.write(VERSION + subject(semantics, shape, query))
        if query is None:
            return None
        witness = engine.extension(query)
        sink.write(b"" if witness is None else step(b"w", witness))
        if isinstance(shape, Theory):
            show_for_theory(sink, shape, semantics, query, witness, monitor, settings)
            return witness
        components = engine.components.values() if isinstance(engine, Engine) else ()
        found_stable = any(component.known.has_stable for component in components)
        prover = Prover(sink, monitor, settings, found_stable)
        if semantics.keeps == WITHIN_ALL:
            _bound(prover, engine, shape, Bounds(shape, semantics), query, witness)
        else:
            prover.show(goal_of(shape, semantics, query, witness))
    return witness


def _bound(
    prover: Prover,
    engine: AnyEngine,
    graph: Graph,
    bounds: Bounds,
    query: Query,
    witness: list[int] | None,
) -> None:
    """Bound the ideal or the eager extension from below and above, as far as the answer needs."""

    def add_lower(members: list[int]) -> None:
        prover.sink.write(step(b"i", members))
        prover.show(bounds.above(members))

    def add_best(members: list[int]) -> None:
        prover.sink.write(step(b"m", members))
        prover.show(bounds.within(members))

    if bounds.show(query, witness):
        return None
    if witness is not None:
        add_lower(witness)
        unwanted = set(range(graph.size)).difference(witness)
    elif held := [one for one in query.lacking if not engine.exists(Query(lacking=[one]))][:1]:
        return add_lower(defence_of(graph, held[0], set(engine.extension() or ())))
    else:
        unwanted = {next(one for one in query.holding if not engine.exists(Query(holding=[one])))}
    add_best(Engine(graph, bounds.best, prover.monitor, prover.settings).extension() or [])
    best = Engine(graph, bounds.best, prover.monitor, prover.settings)
    for component in map(best.component, range(len(best.reduction.parts))):
        component.reducible = False
    while not bounds.show(query, witness):
        # What is left can only be within the extension if no best solution attacks its defence.
        upper = bounds.upper()
        left = unwanted & upper
        doubted = defence_of(graph, min(left), upper) if witness is None else sorted(left)
        attackers = set(attackers_of(graph, doubted))
        members = _holding_many(best, attackers, whole=bounds.best.maximises != MEMBERS)
        assert not attackers.isdisjoint(members), WRONG
        if bounds.best.maximises == MEMBERS:
            prover.sink.write(step(b"b", members))
            bounds.unattacked_by(members)
        else:
            add_best(members)
    return None


def _holding_many(engine: Engine, wanted: set[int], whole: bool) -> list[int]:
    """Return an admissible set, or a `whole` extension, that holds a wanted argument if any does.

    It holds one in each component that has any, so that all components need few sets together.
    The components must not be reducible.
    """
    members = list(engine.reduction.fixed or ())
    for part in engine.reduction.parts:
        component = engine.component(part.number)
        for labels in part.copies():
            own = None
            if places := [place for place, one in enumerate(labels) if one in wanted]:
                settle(component, query := ANY.with_one_of(places))
                own = component.known.witness_for(query)
            if own is None and whole:
                own = engine.witness_in(component, ANY, WHOLE)
            members += map(labels.__getitem__, own or ())
    return members
