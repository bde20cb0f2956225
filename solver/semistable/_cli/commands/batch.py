"""`semistable batch`: many files, one row each."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import TYPE_CHECKING

from semistable._cli import process
from semistable._cli.options import Options
from semistable._core.errors import UsageError

if TYPE_CHECKING:
    from semistable._tools.batch.scores import Score

HELP = """\
usage: semistable batch PATH... -p TASK[,TASK...] -o RESULTS.jsonl [options]

Solves every framework in the files and folders given, each job in a process of its own, and
appends one JSON line per job to the results. The query of DC and DS comes from the .arg file
beside the framework. Run again, it does only what is missing or has changed.

options:
  --timeout SECONDS    for each job; the default is 1200, as at ICCMA
  --memory MB          for each job; the default is no limit
  --jobs N             jobs at once; the default is one per core
  --scheduler ADDRESS  run on this Dask cluster; needs semistable[cluster]

example:
  semistable batch examples -p SE-SST,CE-SST -o results.jsonl --timeout 60
"""

_BAR_WIDTH = 30


def run(words: list[str]) -> int:
    # A runner starts its supervisor this way, since the binary can only start itself.
    if words == ["--supervise"]:
        from semistable._tools.batch.supervisor import serve

        serve()
        return 0
    valued = ("-p", "-o", "--timeout", "--memory", "--jobs", "--scheduler")
    options = Options(words, valued, takes_operands=True)
    if "--help" in options:
        process.answer(HELP)
        return 0
    if not options.operands:
        raise UsageError("give the files or folders to solve; see semistable batch --help")
    process.answer(_table(_solve(options)))
    return 0


def _solve(options: Options) -> dict[str, Score]:
    from semistable._tools.batch.batch import ICCMA_TIMEOUT, batch

    process.unwind_on_sigterm()
    on_terminal = os.isatty(2)
    try:
        return batch(
            options.operands,
            [task.strip() for task in options.required("-p", "one or more tasks").split(",")],
            options.required("-o", "the file for the results"),
            timeout=options.seconds("--timeout") or ICCMA_TIMEOUT,
            memory=options.integer("--memory", 1),
            jobs=options.integer("--jobs", 1),
            scheduler=options.get("--scheduler"),
            progress=_show_bar if on_terminal else None,
        )
    finally:
        if on_terminal:
            _show("")


def _show_bar(done: int, total: int) -> None:
    _show(f"[{'#' * (_BAR_WIDTH * done // total):-<{_BAR_WIDTH}}] {done:,}/{total:,} jobs")


def _show(line: str) -> None:
    with suppress(OSError):  # A run of days outlives its terminal.
        os.write(2, f"\r{line}\033[K".encode())


def _table(scores: dict[str, Score]) -> str:
    rows = [("task", "solved", "timeout", "memory", "error", "PAR-2 (s)")]
    for task, (solved, timeout, memory, error, par2) in scores.items():
        rows.append((task, str(solved), str(timeout), str(memory), str(error), f"{par2:.3f}"))
    return "".join("{:<6}{:>9}{:>9}{:>9}{:>9}{:>12}\n".format(*row) for row in rows)
