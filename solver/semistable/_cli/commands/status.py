"""`semistable status`: every argument's acceptance at once."""

import json

from semistable._cli import process
from semistable._cli.options import (
    CONDITIONS,
    CONDITIONS_HELP,
    FILE,
    FILE_HELP,
    SEMANTICS_HELP,
    Options,
)
from semistable._cli.progress import Progress
from semistable._core.errors import TimeLimitError
from semistable._formats.spelling import Spelling
from semistable._model.semantics import semantics_of
from semistable._search.engine.methods import METHODS, check_method
from semistable._solver import Solver

HELP = f"""\
usage: semistable status -f FILE [--json] [options]

Says of every argument whether it is skeptical (in all extensions), credulous (in some but not
all) or rejected (in none). Where there is no extension, all are rejected.

options:
{FILE_HELP}
{SEMANTICS_HELP}
{CONDITIONS_HELP}
  --json             print one object from name to status, in place of a table
  --timeout SECONDS  give up with exit status 3
  --partial          then still print the statuses that are certain
  --method NAME      default, or paper, which lists all extensions
  --sat-library PATH an IPASIR library to use in place of the built-in SAT solver

example:
  semistable status -f examples/debate.apx --json
"""

# A longer name pushes its own status aside, and not the whole column.
_WIDEST_COLUMN = 40


def run(words: list[str]) -> int:
    options = Options(
        words,
        (*FILE, "--timeout", "--method", "--semantics", "--sat-library", *CONDITIONS),
        ["--json", "--partial"],
    )
    if "--help" in options:
        process.answer(HELP)
        return 0
    path = options.required("-f", "the framework's file")
    semantics = options.semantics()
    method = check_method(options.choice("--method", METHODS) or "default", semantics_of(semantics))
    sat_library = process.admit_sat_library(options.get("--sat-library"))
    monitor = process.watch_unless_partial(options.seconds("--timeout"), "--partial" in options)

    late = None
    with Progress(monitor):
        framework = options.framework(path, monitor)
        holding, lacking = options.conditions()
        solver = Solver._within(monitor, framework, semantics, method, sat_library)
        try:
            statuses = solver.statuses(holding=holding, lacking=lacking)
        except TimeLimitError as error:
            statuses, late = error.partial or {}, error
    if "--json" in options:
        process.answer(json.dumps(statuses, ensure_ascii=False) + "\n")
    else:
        spelled = dict(zip(framework._spelled(), Spelling(framework).arguments(), strict=True))
        process.answer(
            _table([spelled[name] for name in statuses], list(statuses.values()), framework._noun)
        )
    if late is not None:
        raise late
    return 0


def _table(names: list[str], statuses: list[str], noun: str) -> str:
    rows = [(noun, "status")]
    rows += zip(names, statuses, strict=True)
    width = max(len(name) for name, _ in rows if len(name) <= _WIDEST_COLUMN)
    return "".join(f"{name:<{width}}  {status}\n" for name, status in rows)
