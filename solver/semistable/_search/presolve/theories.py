"""The presolve of a theory. An extension is the set of all atoms that it derives here."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import advance
from semistable._model.semantics.definition import HAS_GROUNDED, LEAST, PROPAGATION, Semantics
from semistable._native import Alternation, Theory, eliminate_atoms, split_theory, without_rules
from semistable._search.presolve.reduction import Reduction, place_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence


def alternate(
    theory: Theory,
    lower: Sequence[int],
    upper: Sequence[int],
    defends: bool,
    settings: Settings,
    monitor: Monitor,
) -> Alternation:
    """Return the alternating fixpoint from these two sets of assumptions."""
    kernel = Alternation(theory, lower, upper, defends)
    while not kernel.done:
        monitor.check()
        advance(kernel, settings.kernel_slice, monitor, "reducing")
    return kernel


def propagate_theory(
    theory: Theory,
    semantics: Semantics,
    settings: Settings,
    monitor: Monitor,
    assumed: Sequence[int] = (),
    split: bool = True,
) -> Reduction:
    """Fix the atoms that every extension derives, drop those that none does, and split the rest.

    If an admissible set is `assumed`, only the extensions that hold it are left.

    Every set derives the facts, and no extension holds an assumption that they attack. A complete
    extension holds the grounded one, so the same goes for all that this derives. Parts that share
    no rule and no contrary are independent, as the components of a graph are.
    """
    monitor.enter("reducing")
    sound = semantics.holds
    defends = PROPAGATION in sound and (settings.propagation or HAS_GROUNDED in sound)
    kernel = alternate(theory, assumed, theory.assumptions(), defends, settings, monitor)
    fixed = kernel.lower()
    monitor.count("fixed by propagation", len(fixed))
    if semantics.keeps == LEAST:
        return Reduction(semantics, fixed)
    return Reduction(semantics, fixed, kernel.residual(split and settings.splitting))


def narrow(
    propagated: Reduction, kept: Iterable[int] | None, settings: Settings, monitor: Monitor
) -> Reduction:
    """Reduce what `propagate_theory` has left in one piece to the assumptions and the `kept` atoms.

    Only those are then lowered and lifted rightly. None keeps all atoms.

    An atom matters only if a contrary or a kept atom depends on it, and unfolding an atom changes
    no closure. Where every body is a single atom, a set attacks just what its members attack one by
    one, so the theory is a graph in disguise.
    """
    if not propagated.shapes:
        return propagated
    monitor.tick("reducing")
    [theory], labels = propagated.shapes, propagated.parts[0].labels
    assert isinstance(theory, Theory)
    wanted = set(labels if kept is None else kept)
    if settings.unfolding:
        own = range(theory.size) if kept is None else [place_in(labels, one) for one in wanted]
        theory, atoms = eliminate_atoms(theory, [i for i in own if i >= 0], settings.largest_loop)
        monitor.count("atoms eliminated", len(labels) - len(atoms))
        labels = list(map(labels.__getitem__, atoms))
    parts = split_theory(theory) if settings.splitting else [(theory, list(range(theory.size)))]
    shapes = []
    for shape, places in parts:
        copies = list(map(labels.__getitem__, places))
        steps = settings.disguise_growth * shape.length
        if settings.disguises and shape.rule_count and (graph := without_rules(shape, steps)):
            starts, assumptions = range(0, len(copies), shape.size), shape.assumptions()
            arguments = [copies[start + one] for start in starts for one in assumptions]
            if wanted.intersection(copies).issubset(arguments):
                shape, copies = graph, arguments
        shapes.append((shape, copies))
    return Reduction(propagated.semantics, propagated.fixed, shapes)


def supporters(theory: Theory, atom: int) -> list[int] | None:
    """Return the assumptions that each derive the atom, unless a body on the way is longer."""
    reached, seen = [atom], {atom}
    for one in reached:
        for body in map(theory.body, theory.rules(one)):
            if len(body) != 1:
                return None
            if body[0] not in seen:
                seen.add(body[0])
                reached += body
    return theory.assumptions_among(reached)


def to_ancestor_atoms(
    theory: Theory, query: Query, semantics: Semantics, settings: Settings, monitor: Monitor
) -> Reduction | None:
    """Keep the atoms on which the query depends. Return None if those are nearly all.

    No other atom helps to derive or to attack them. So under a directional semantics their
    extensions are exactly what the extensions of the whole theory derive of them.
    """
    scope = theory.ancestors(query.arguments)
    if len(scope) > settings.most_ancestors * theory.size:
        return None
    return propagate_theory(theory.subtheory(scope), semantics, settings, monitor).within(scope)
