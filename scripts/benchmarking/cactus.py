"""The cactus plot: how many instances each solver finishes within a given time each."""

from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from benchmarking.results import Results
from semistable._core.errors import printable

# Markers and dashes tell the solvers apart; the colours only help.
_MARKERS = "os^DvxP*<>+hp"
_DASHES = ("-", "--", "-.", ":")
_COLOURS = ("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#666666")
_MOST_MARKERS = 25


def draw(results: Results, path: Path) -> None:
    """One panel per task. The suffix of `path` chooses the format."""
    # Text stays text, and equal results give equal files.
    with matplotlib.rc_context({"text.parse_math": False, "svg.hashsalt": "cactus"}):
        panels = len(results.columns)
        figure = Figure(figsize=(max(6, 3.8 * panels), 4.2), layout="constrained")
        row = figure.subplots(1, panels, sharey=True, squeeze=False)[0]
        lines: dict[str, Line2D] = {}
        for axes, task in zip(row, results.columns, strict=True):
            lines |= _panel(axes, results, task)
        row[0].set_ylabel("seconds per instance")
        labels = [printable(name) for name in lines]
        columns = min(len(lines), 2 * panels + 1)
        figure.legend(
            lines.values(), labels, loc="outside lower center", ncols=columns, handlelength=3.5
        )
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def _panel(axes: Axes, results: Results, task: str) -> dict[str, Line2D]:
    lines = {}
    total = len(results.instances)
    for index, solver in enumerate(results.solvers):
        if solver.name in results.columns[task]:
            times = sorted(run.seconds for run in results.columns[task][solver.name] if run.solved)
            step = 1 + total // _MOST_MARKERS
            [lines[solver.name]] = axes.plot(
                range(1, len(times) + 1),
                times,
                color=_COLOURS[index % len(_COLOURS)],
                linestyle=_DASHES[index % len(_DASHES)],
                linewidth=1 if index else 2,
                marker=_MARKERS[index % len(_MARKERS)],
                markersize=5,
                markerfacecolor="none" if index else "black",
                markevery=list(range(len(times) - 1, -1, -step)),
            )
    fastest = min((run.seconds for run in results.runs if run.solved), default=results.timeout)
    axes.set(title=task, xlabel=f"instances solved, of {total}", xlim=(0, total + 0.5))
    axes.set(yscale="log", ylim=(min(fastest / 1.5, results.timeout / 20), results.timeout * 1.3))
    axes.axhline(results.timeout, color="grey", linewidth=0.8)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda seconds, _: f"{seconds:g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(color="#e4e4e4")
    return lines
