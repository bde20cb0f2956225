"""What a picture shows: which arguments, and in which classes."""

from collections.abc import Iterable
from itertools import islice
from typing import Any, overload

from semistable._core.errors import OutputError, TimeLimitError, UsageError, excerpt
from semistable._core.framework import Framework, Named, check_abstract
from semistable._core.generic import Name
from semistable._core.monitor import Monitor
from semistable._core.tasks import DEFAULT_SEMANTICS
from semistable._formats.output import Destination, suffix_of, write
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, subgraph
from semistable._proofs.checker.answers import WrongAnswerError
from semistable._proofs.checker.referee import Referee
from semistable._solver import Solver
from semistable._tools.drawing.graphviz import render
from semistable._tools.drawing.picture import EXTENSION, STATUSES, Picture, arrows

SUFFIXES = (".svg", ".png", ".dot")
DEFAULT_DEPTH = 1

# The most arguments and arrows that can be read, in a file and in a notebook's cell.
_LARGEST = (150, 250)
_LARGEST_IN_NOTEBOOK = (50, 100)
_NOTEBOOK_SECONDS = 5


class Drawing:
    """A picture that a notebook shows. `str` gives its SVG."""

    def __init__(self, svg: str) -> None:
        self._svg = svg

    def __str__(self) -> str:
        return self._svg

    def __repr__(self) -> str:
        return "<Drawing: a notebook shows it, and str() gives its SVG>"

    def _repr_svg_(self) -> str:
        return self._svg


@overload
def draw(
    framework: Framework[Name],
    path: None = None,
    *,
    semantics: str = ...,
    extension: Iterable[Name] | None = ...,
    statuses: bool = ...,
    around: Name | None = ...,
    depth: int | None = ...,
    timeout: float | None = ...,
) -> Drawing: ...
@overload
def draw(
    framework: Framework[Name],
    path: Destination,
    *,
    semantics: str = ...,
    extension: Iterable[Name] | None = ...,
    statuses: bool = ...,
    around: Name | None = ...,
    depth: int | None = ...,
    timeout: float | None = ...,
) -> None: ...
def draw(
    framework: Framework[Name],
    path: Destination | None = None,
    *,
    semantics: str = DEFAULT_SEMANTICS,
    extension: Iterable[Name] | None = None,
    statuses: bool = False,
    around: Name | None = None,
    depth: int | None = None,
    timeout: float | None = None,
) -> Drawing | None:
    """Picture the framework in a .svg, .png or .dot file, or without a path for a notebook.

    It shows one extension under `semantics`, any conflict-free set given as `extension`, or the
    `statuses`. `around` limits it to what lies within `depth` attacks of an argument, by default
    one. All but .dot need Graphviz.
    Raises UsageError if that is too much to read, and OutputError if Graphviz or the write fails.
    """
    monitor = Monitor(timeout)
    if path is not None:
        suffix_of(path, SUFFIXES)
    picture = compose(framework, semantics, extension, statuses, around, depth, monitor)
    if path is None:
        return Drawing(render(picture.dot(), "svg", monitor).decode())
    save(picture, path, monitor)
    return None


def save(picture: Picture, path: Destination, monitor: Monitor) -> None:
    suffix, dot = suffix_of(path, SUFFIXES), picture.dot()
    write(path, [dot.encode() if suffix == ".dot" else render(dot, suffix[1:], monitor)])


def compose(
    given: Named[Name],
    code: str,
    extension: Iterable[Name] | None,
    statuses: bool,
    around: Name | None,
    depth: int | None,
    monitor: Monitor,
) -> Picture:
    framework = check_abstract(given, "pictures")
    solver, semantics = Solver._within(monitor, framework, code), semantics_of(code)
    if statuses and extension is not None:
        raise UsageError("a picture shows an extension or the statuses, not both")
    if around is None and depth is not None:
        raise UsageError("a depth needs the argument to draw around")
    if around is None:
        shown, picture = _whole(framework)
    else:
        shown, picture = _neighbourhood(
            framework, around, DEFAULT_DEPTH if depth is None else depth
        )

    if statuses:
        classes = list(solver.statuses().values())
        picture.legend, picture.legend_title = STATUSES, f"Legend: all {semantics.name} extensions"
    else:
        names = solver.extension() if extension is None else extension
        if names is None:
            raise UsageError(f"there is no {semantics.name} extension to draw")
        members = set(map(framework._number, names))
        classes, what = framework._labels(members), f"one {semantics.name} extension"
        if extension is not None and not _is_extension(framework, semantics, members, monitor):
            what = f"a conflict-free set, not {semantics.name}"
        picture.legend, picture.legend_title = EXTENSION, f"Legend: {what}"
    picture.classes = [classes[argument] for argument in shown]
    return picture


def notebook_svg(framework: Framework[Any]) -> str | None:
    """The bare graph, since showing a value must not start a search. None if it cannot be had."""
    if not _fits(framework._graph, *_LARGEST_IN_NOTEBOOK):
        return None
    try:
        return render(_whole(framework)[1].dot(), "svg", Monitor(_NOTEBOOK_SECONDS)).decode()
    except (OutputError, TimeLimitError):
        return None


def _whole(framework: Framework[Any]) -> tuple[list[int], Picture]:
    graph = framework._graph
    _check_size(graph, "the framework", "draw a neighbourhood, with -a ARGUMENT --depth N")
    return list(range(graph.size)), Picture(graph, list(map(str, framework.arguments)))


def _neighbourhood(
    framework: Framework[Any], name: object, depth: int
) -> tuple[list[int], Picture]:
    if not (isinstance(depth, int) and depth >= 0):
        raise UsageError(f"the depth is a whole number from 0, not {excerpt(depth)}")
    whole = framework._graph
    centre = framework._number(name)
    reached = frontier = {centre}
    for _ in range(depth):
        frontier = {j for i in frontier for j in whole.attackers(i) + whole.targets(i)} - reached
        reached = reached | frontier
        if not frontier or len(reached) > _LARGEST[0]:
            break
    shown = sorted(reached)
    graph = subgraph(whole, shown)
    _check_size(graph, "the neighbourhood", "give a smaller --depth")
    picture = Picture(graph, [str(framework._names[argument]) for argument in shown])
    picture.centre = shown.index(centre)
    picture.hidden_attacks = {
        place: sum(j not in reached for j in whole.attackers(i) + whole.targets(i))
        for place, i in enumerate(shown)
    }
    share = f"{len(shown):,} of {whole.size:,} arguments"
    picture.caption = [f"Around {framework._quoted(name)} to depth {depth}: {share}"]
    if any(picture.hidden_attacks.values()):
        picture.caption.append("(+N): attacks from or on arguments that are not shown")
    return shown, picture


def _fits(graph: Graph, most_arguments: int, most_arrows: int) -> bool:
    return graph.size <= most_arguments and not any(islice(arrows(graph), most_arrows, None))


def _check_size(graph: Graph, what: str, hint: str) -> None:
    if not _fits(graph, *_LARGEST):
        limit = "over {} arguments or {} arrows".format(*_LARGEST)
        raise UsageError(f"{what} is too large to read, with {limit}: {hint}")


def _is_extension(
    framework: Framework[Any], semantics: Semantics, members: set[int], monitor: Monitor
) -> bool:
    try:
        Referee(framework, semantics, monitor).check_extensions(
            [tuple(sorted(members))], whole=False
        )
    except WrongAnswerError:
        return False
    return True
