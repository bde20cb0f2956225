"""`semistable explain`: why an argument is accepted or rejected."""

import json

from semistable._cli import process
from semistable._cli.options import FILE, FILE_HELP, SEMANTICS_HELP, Options
from semistable._cli.progress import Progress
from semistable._core.framework import check_abstract
from semistable._core.monitor import Monitor
from semistable._formats.output import suffix_of
from semistable._solver import Solver
from semistable._tools.drawing.draw import SUFFIXES, save
from semistable._tools.explanation.picture import picture_of

HELP = f"""\
usage: semistable explain -f FILE -a ARGUMENT [--json] [-o OUT] [options]

Says in a few sentences why an argument is in every extension, in some, or in none.

options:
{FILE_HELP}
  -a ARGUMENT        the argument to explain
{SEMANTICS_HELP}
  --json             print one object with the whole reason, where the sentences cut long lists
  --no-minimal       take a larger reason if a minimal one would cost far more than the verdict
  -o OUT             also picture the reason: .svg or .png, which need Graphviz, or .dot
  --timeout SECONDS  give up with exit status 3
  --sat-library PATH an IPASIR library to use in place of the built-in SAT solver

examples:
  semistable explain -f examples/debate.apx -a car
  semistable explain -f examples/debate.apx -a bike --semantics preferred -o bike.svg
"""


def run(words: list[str]) -> int:
    options = Options(
        words,
        (*FILE, "-a", "-o", "--semantics", "--timeout", "--sat-library"),
        ["--json", "--no-minimal"],
    )
    if "--help" in options:
        process.answer(HELP)
        return 0
    path = options.required("-f", "the framework's file")
    options.required("-a", "the argument to explain")
    semantics, timeout, out = options.semantics(), options.seconds("--timeout"), options.get("-o")
    sat_library = process.admit_sat_library(options.get("--sat-library"))
    if out is None:
        process.watch(timeout)
    else:
        suffix_of(out, SUFFIXES)
        process.unwind_on_sigterm()

    monitor = Monitor(None if out is None else timeout)
    with Progress(monitor):
        framework = options.framework(path, monitor)
        drawn = None if out is None else check_abstract(framework, "pictures")
        solver = Solver._within(monitor, framework, semantics, sat_library=sat_library)
        reason = solver.explain(options.name("-a") or "", minimal="--no-minimal" not in options)
        if out is not None and drawn is not None:
            save(picture_of(drawn, reason, monitor), out, monitor)
    text = json.dumps(reason.as_dict(), ensure_ascii=False) if "--json" in options else reason
    process.answer(f"{text}\n")
    return 0
