"""The results as Markdown."""

import os
import platform
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from benchmarking.margins import margins
from benchmarking.results import Results
from benchmarking.runs import Run
from benchmarking.solvers import OURS
from semistable._core.errors import printable
from semistable._tools.batch.runner import MEGABYTE

Rows = Iterable[Sequence[str]]


def summary(results: Results, dynamic: bool = False) -> str:
    """PAR-2 and solved counts, with one row per solver."""
    rows = [
        [solver.name, *(_score(results, task, solver.name) for task in results.columns)]
        for solver in results.solvers
    ]
    if results.peers:
        rows.append(["ours / best peer", *(_ratio(results, task) for task in results.columns)])
        ratios = (_ratio(results, task, solvable=True) for task in results.columns)
        rows.append(["the same, on what anyone solves", *ratios])
    scores = _table(["PAR-2 in seconds (solved)", *results.columns], rows)
    return f"{scores}\n\n{_dynamic_summary(results)}" if dynamic else scores


def report(
    results: Results, command: str, plot: str, checking: str = "", dynamic: bool = False
) -> str:
    dates = sorted({run.date for run in results.runs})
    builds = ", ".join(f"{solver.name} {solver.build}" for solver in results.solvers)
    facts = [
        f"{len(results.instances)} instances, with a limit of {results.timeout:g} s",
        *filter(None, [checking]),
        f"Machine: {_machine()}",
        f"Measured: {' to '.join(dict.fromkeys([dates[0], dates[-1]]))}",
        f"Builds: {builds}",
    ]
    parts = [
        f"# Benchmark\n\n    {printable(command)}",
        _bullets(facts),
        f"## Scores\n\n{summary(results, dynamic)}\n\n![Cactus plot]({plot})",
        f"## Disagreements\n\n{_bullets(results.disagreements())}",
        f"## Witnesses that could not be checked\n\n{_bullets(results.witnesses('unchecked'))}",
        f"## Crashes and unreadable answers\n\n{_bullets(results.errors())}",
    ]
    if results.peers:
        parts += _comparisons(results)
    for task in (task for task in results.columns if task.startswith("EE")):
        header = ["Instance", "Solver", "Ended", "Extensions", "A second", "Ours / this"]
        header += ["First output (s)", "Rate, second half / first half"]
        parts.append(
            f"## Enumeration: {task}\n\n{_table(header, _enumerations(results, task), names=3)}"
        )
    for task, columns in results.columns.items():
        instances = list(zip(*columns.values(), strict=True))
        for title, cell in (("seconds", _time), ("peak memory in MB", _memory)):
            rows = ([runs[0].instance, *map(cell, runs)] for runs in instances)
            parts.append(f"## {task}: {title}\n\n{_table(['Instance', *columns], rows)}")
    return "\n\n".join(parts) + "\n"


def _dynamic_summary(results: Results) -> str:
    rows = [
        [solver.name, *(_score(results, task, solver.name, True) for task in results.columns)]
        for solver in results.solvers
    ]
    figures = [margins(results, task) for task in results.columns]
    rows += [[title, *(_margin(own[title]) for own in figures)] for title in figures[0]]
    return _table(["On what anyone solves", *results.columns], rows)


def _margin(margin: tuple[float, str] | None) -> str:
    if margin is None:
        return "-"
    ratio, instance = margin
    return f"{_figure(ratio)} ({instance})" if instance else _figure(ratio)


def _score(results: Results, task: str, solver: str, solvable: bool = False) -> str:
    total = len(results.solvable(task) if solvable else results.instances)
    if solver not in results.columns[task] or not total:
        return "-"
    score = results.score(task, solver, solvable)
    return f"{_figure(score.par2)} ({score.solved}/{total})"


def _ratio(results: Results, task: str, solvable: bool = False) -> str:
    peer = results.best_peer(task)
    if peer is None or (solvable and not results.solvable(task)):
        return "-"
    ours, theirs = (results.score(task, solver, solvable).par2 for solver in (OURS, peer))
    return f"{_figure(ours / theirs)} ({peer})"


def _comparisons(results: Results) -> list[str]:
    missed, slower, heavier = [], [], []
    for task in results.columns:
        excesses = []
        for our, peer_runs in results.contests(task):
            best = min(peer_runs, key=lambda run: run.seconds)
            row = [our.instance, task, best.solver, _time(best), _time(our)]
            if not our.solved:
                missed.append(row)
            elif best.seconds < our.seconds:
                slower.append((our.seconds - best.seconds, row))
            lean = min(peer_runs, key=lambda run: run.peak_mb)
            row = [our.instance, task, lean.solver, _memory(lean), _memory(our)]
            excesses.append((our.peak_mb - lean.peak_mb, row))
        if excesses:
            excess, row = max(excesses)
            heavier.append([*row, f"{excess:.1f}"])
    slower.sort(reverse=True)
    times = ["Instance", "Task", "Fastest peer", "Its seconds", "Ours"]
    sizes = ["Instance", "Task", "Leanest peer", "Its MB", "Ours", "Excess"]
    return [
        f"## Solved by a peer and not by us\n\n{_table(times, missed, names=3)}",
        f"## Where a peer is faster\n\n{_table(times, (row for _, row in slower), names=3)}",
        f"## Largest memory excess over a peer that solves\n\n{_table(sizes, heavier, names=3)}",
    ]


def _enumerations(results: Results, task: str) -> Iterator[list[str]]:
    for runs in zip(*results.columns[task].values(), strict=True):
        our_rate = next(_rate(run) for run in runs if run.solver == OURS)
        for run in runs:
            rate = _rate(run)
            figures = [
                f"{run.extensions or 0:,}",
                _figure(rate),
                _figure(our_rate / rate) if rate else "-",
                "-" if run.first_output_seconds is None else f"{run.first_output_seconds:.2f}",
                _trend(run),
            ]
            yield [run.instance, run.solver, run.status, *figures]


def _rate(run: Run) -> float:
    return (run.extensions or 0) / run.seconds


def _trend(run: Run) -> str:
    """The output's size is sampled every 10 ms, so short lists show no trend."""
    if run.first_output_seconds is None or run.half_output_seconds is None:
        return "-"
    first_half = run.half_output_seconds - run.first_output_seconds
    second_half = run.seconds - run.half_output_seconds
    return f"{first_half / second_half:.2f}" if min(first_half, second_half) >= 0.03 else "-"


def _time(run: Run) -> str:
    return f"{run.seconds:.3f}" if run.solved else run.status


def _memory(run: Run) -> str:
    return f"{run.peak_mb:.1f}" if run.solved else f"({run.peak_mb:.1f})"


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}"


def _machine() -> str:
    processor = platform.machine()
    with suppress(OSError):
        if named := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            processor = named[1]
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / MEGABYTE / 1024
    software = f"{platform.system()}, Python {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {memory:.0f} GB, {software}"


def _table(header: Sequence[str], rows: Rows, names: int = 1) -> str:
    """The first `names` columns are aligned to the left, and the figures to the right."""
    lines = [[_text(cell) for cell in row] for row in (header, *rows)]
    if len(lines) == 1:
        return "None."
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * (w - 1) + ("-" if i < names else ":") for i, w in enumerate(widths)])
    for line in lines:
        for i, width in enumerate(widths):
            line[i] = line[i].ljust(width) if i < names else line[i].rjust(width)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _bullets(items: Iterable[str]) -> str:
    return "\n".join(f"- {_text(item)}" for item in items) or "None."


def _text(text: str) -> str:
    """Keep names from being read as Markdown. An underscore inside a word is harmless."""
    return re.sub(r"[\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", printable(text))
