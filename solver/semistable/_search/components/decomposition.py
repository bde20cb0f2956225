"""Dynamic programming over a tree decomposition, for components that are nearly trees.

The component's extensions are compiled once into a circuit, in linear time if its treewidth is
small. One pass over the circuit then counts them, finds the heaviest or decides every argument,
under any conditions. The kernels in native/search/decomposition say why the circuit is exact.
"""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._core.steps import run
from semistable._model.constraints import HOLDS_DEFENDED
from semistable._model.semantics.definition import RANGE, STABLE, STABLE_DECIDES, UNDEFENDED
from semistable._native import Circuit, Elimination, Evaluation, LabellingCompiler, MaximalCompiler
from semistable._search.components.component import AnyComponent, Component

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from semistable._core.steps import Kernel, Steps

# The kinds of labelling, as labellings.hpp numbers them, and the widest separator that it takes.
_CONFLICT_FREE, _ADMISSIBLE, _COMPLETE, _STABLE = range(4)
_WIDEST = 20


def evaluated(
    component: AnyComponent, query: GeneralQuery, weights: Sequence[int] | None = ()
) -> Steps[Evaluation | None]:
    """Return a pass over the extensions that meet the query's conjunction, or None if too wide.

    The pass counts the extensions if `weights` is None. Missing weights are 0.
    """
    if not (isinstance(component, Component) and component.settings.decomposition):
        return None
    compilation = component.kept(_Compilation)
    # Not `yield from`, which would close the compilation when the scheduler drops this generator.
    for done in compilation.steps:  # noqa: UP028
        yield done
    if compilation.circuit is None:
        return None
    evaluation = Evaluation(compilation.circuit, query.holding, query.lacking, weights)
    yield from _run(component, evaluation)
    return evaluation


class _Compilation:
    """Goes on from one question to the next. It has a `circuit` once it has succeeded."""

    def __init__(self, component: Component) -> None:
        self.circuit: Circuit | None = None
        self.steps = _compile(component)


def _compile(component: Component) -> Steps[None]:
    graph, settings, semantics = component.graph, component.settings, component.semantics
    if graph.attack_count > 2 * _WIDEST * graph.size:
        return
    edges = settings.circuit_edges + settings.circuit_edges_per_argument * graph.size
    limits, holds = (edges, settings.longest_table), semantics.holds
    # Joins multiply the states of maximal labellings, but keep the digits of a count few.
    elimination = Elimination(graph, _WIDEST, semantics.maximises is None)
    yield from _run(component, elimination)
    if elimination.nodes < graph.size or elimination.size_of_tables > edges:
        return
    compiler: LabellingCompiler | MaximalCompiler
    if STABLE_DECIDES in holds and (STABLE in holds or component.known.has_stable is not False):
        yield from _run(component, compiler := LabellingCompiler(elimination, _STABLE, *limits))
        if compiler.gave_up:
            return
        component.known.has_stable = not compiler.circuit.is_empty
        if STABLE in holds or component.known.has_stable:
            component.kept(_Compilation).circuit = compiler.circuit
            return
    # A maximal admissible set is complete, so only those need to be compared.
    complete = semantics.maximises is not None or HOLDS_DEFENDED in semantics.constraints
    kind = _CONFLICT_FREE if UNDEFENDED in holds else _COMPLETE if complete else _ADMISSIBLE
    yield from _run(component, compiler := LabellingCompiler(elimination, kind, *limits))
    if semantics.maximises is not None and not compiler.gave_up:
        compiler = MaximalCompiler(compiler, semantics.maximises == RANGE, *limits)
        yield from _run(component, compiler)
    if not compiler.gave_up:
        component.kept(_Compilation).circuit = compiler.circuit


def _run(component: Component, kernel: Kernel) -> Steps[None]:
    return run(kernel, component.settings.kernel_slice, component.monitor, "tree decomposition")
