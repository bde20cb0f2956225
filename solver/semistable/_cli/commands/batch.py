"""`semistable batch`: many files, one row each."""

from __future__ import annotations

import warnings
from contextlib import suppress
from typing import TYPE_CHECKING

from semistable._cli import process
from semistable._cli.options import FIELDS, Options, warn
from semistable._core.errors import InputWarning, UsageError, printable
from semistable._core.platform import is_terminal, write_text

if TYPE_CHECKING:
    from semistable._tools.batch.scores import Score

HELP = """\
usage: semistable batch PATH... -p TASK[,TASK...] -o RESULTS.jsonl [options]

Solves every framework in the files and folders given, each job in a process of its own, and
appends one JSON line per job to the results. The query of DC and DS comes from the .arg file
beside the framework. Run again, it does only what is missing or has changed. It ends with
a table of scores, and with the causes of unsolved jobs on standard error.

options:
  --timeout SECONDS    for each job; the default is 1200, as at ICCMA
  --memory MB          for each job; the default is no limit
  --jobs N             jobs at once; the default is one per core
  --scheduler ADDRESS  run on this Dask cluster; needs semistable[cluster]
  --attacks FIELD=VALUE
                       only these edges of each file are attacks; may be repeated
  --names FIELD        name the nodes by this field, such as label, and not by their ids

example:
  semistable batch examples -p SE-SST,CE-SST -o results.jsonl --timeout 60
"""

_BAR_WIDTH = 30
_MOST_CAUSES = 20

Miss = tuple[str, str, str, str]  # An unsolved job's file, task, status and cause.


def run(words: list[str]) -> int:
    # A runner starts its supervisor this way, since the binary can only start itself.
    if words == ["--supervise"]:
        from semistable._tools.batch.supervisor import serve

        serve()
        return 0
    valued = ("-p", "-o", "--timeout", "--memory", "--jobs", "--scheduler", *FIELDS)
    options = Options(words, valued, takes_operands=True)
    if "--help" in options:
        process.answer(HELP)
        return 0
    if not options.operands:
        raise UsageError("give the files or folders to solve; see semistable batch --help")
    misses: list[Miss] = []
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", InputWarning)
        scores = _solve(options, misses)
    for doubt in doubts:
        warn(printable(str(doubt.message)))
    _say(_causes(misses, options.required("-o", "the file for the results")))
    process.answer(_table(scores))
    return 0


def _solve(options: Options, misses: list[Miss]) -> dict[str, Score]:
    from semistable._tools.batch.batch import ICCMA_TIMEOUT, batch

    process.unwind_on_sigterm()
    on_terminal, (attacks, names) = is_terminal(2), options.fields()
    try:
        return batch(
            options.operands,
            [task.strip() for task in options.required("-p", "one or more tasks").split(",")],
            options.required("-o", "the file for the results"),
            timeout=options.seconds("--timeout") or ICCMA_TIMEOUT,
            memory=options.integer("--memory", 1),
            jobs=options.integer("--jobs", 1),
            scheduler=options.get("--scheduler"),
            attacks=attacks,
            names=names,
            progress=_show_bar if on_terminal else None,
            unsolved=lambda *miss: misses.append(miss),
        )
    finally:
        if on_terminal:
            _show("")


def _show_bar(done: int, total: int) -> None:
    _show(f"[{'#' * (_BAR_WIDTH * done // total):-<{_BAR_WIDTH}}] {done:,}/{total:,} jobs")


def _show(line: str) -> None:
    _say(f"\r{line}\033[K")


def _say(text: str) -> None:
    with suppress(OSError):  # A run of days outlives its terminal.
        write_text(2, text)


def _causes(misses: list[Miss], results: str) -> str:
    """One line for each file and cause. Errors come first, since the table explains the rest."""
    tasks: dict[str, list[str]] = {}
    for file, task, _, cause in sorted(misses, key=lambda miss: (miss[2] != "error", miss)):
        names_file = cause.startswith((f"{file}:", f"{printable(file)}:"))
        tasks.setdefault(cause if names_file else f"{file}: {cause}", []).append(task)
    lines = [f"{cause} ({', '.join(own)})" for cause, own in tasks.items()]
    if len(lines) > _MOST_CAUSES:
        lines[_MOST_CAUSES:] = [f"and {len(lines) - _MOST_CAUSES:,} more; see {results}"]
    return "".join(f"semistable: {printable(line)}\n" for line in lines)


def _table(scores: dict[str, Score]) -> str:
    rows = [("task", "solved", "timeout", "memory", "error", "PAR-2 (s)")]
    for task, (solved, timeout, memory, error, par2) in scores.items():
        rows.append((task, str(solved), str(timeout), str(memory), str(error), f"{par2:.3f}"))
    return "".join("{:<6}{:>9}{:>9}{:>9}{:>9}{:>12}\n".format(*row) for row in rows)
