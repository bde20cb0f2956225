"""`semistable best`: an extension with the greatest total weight."""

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
from semistable._core.errors import TimeLimitError, UsageError
from semistable._formats.spelling import Spelling
from semistable._formats.styles import STYLES
from semistable._solver import Solver

HELP = f"""\
usage: semistable best -f FILE [--weights FILE] [options]

Prints an extension whose members have the greatest total weight, or NO if there is none.

options:
{FILE_HELP}
  --weights FILE     JSON, or a table of names and weights; a missing weight is 0
                     without this option, each argument counts 1
{SEMANTICS_HELP}
{CONDITIONS_HELP}
  --style YEAR       2017, 2019 (2021) or 2023 (2025); the default is 2023 for i23, else 2017
  --timeout SECONDS  give up with exit status 3
  --partial          then still print the best extension so far, if one was found
  --sat-library PATH an IPASIR library to use in place of the built-in SAT solver

example:
  semistable best -f examples/debate.apx --weights examples/weights.csv
"""


def run(words: list[str]) -> int:
    valued = (*FILE, "--weights", "--semantics", "--style", "--timeout", "--sat-library")
    options = Options(words, (*valued, *CONDITIONS), ["--partial"])
    if "--help" in options:
        process.answer(HELP)
        return 0
    path, source = options.required("-f", "the framework's file"), options.get("--weights")
    if path == source == "-":
        raise UsageError("standard input can hold the framework or the weights, not both")
    semantics, style = options.semantics(), options.choice("--style", STYLES)
    sat_library = process.admit_sat_library(options.get("--sat-library"))
    monitor = process.watch_unless_partial(options.seconds("--timeout"), "--partial" in options)

    weights = late = None
    with Progress(monitor):
        framework = options.framework(path, monitor)
        if source is not None:
            from semistable._formats.weights import read_weights

            weights = read_weights(source, monitor, framework._number)
        holding, lacking = options.conditions()
        solver = Solver._within(monitor, framework, semantics, sat_library=sat_library)
        try:
            members = solver.best(weights, holding=holding, lacking=lacking)
        except TimeLimitError as error:
            members, late = error.partial, error
    if members is not None:
        process.answer(Spelling(framework, style).extension(members) + "\n")
    if late is not None:
        raise late
    if members is None:
        process.answer("NO\n")
    return 0
