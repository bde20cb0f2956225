"""`semistable explain`: why an argument is accepted or rejected."""

import json
from dataclasses import fields

from semistable._cli import process
from semistable._cli.options import SEMANTICS_HELP, Options
from semistable._cli.progress import Progress
from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._formats.output import suffix_of
from semistable._formats.reader import read_monitored
from semistable._solver import Solver
from semistable._tools.drawing.draw import SUFFIXES, save
from semistable._tools.explanation.picture import picture_of
from semistable._tools.explanation.reason import Reason

HELP = f"""\
usage: semistable explain -f FILE -a ARGUMENT [--json] [-o OUT] [options]

Says in a few sentences why an argument is in every extension, in some, or in none.

options:
  -f FILE            the framework, perhaps compressed; - is standard input
  -fo FORMAT         apx, tgf, i23, json, csv or graphml; without it, the content tells
  -a ARGUMENT        the argument to explain
{SEMANTICS_HELP}
  --json             print one object with the whole reason, where the sentences cut long lists
  -o OUT             also picture the reason: .svg or .png, which need Graphviz, or .dot
  --timeout SECONDS  give up with exit status 3

examples:
  semistable explain -f examples/debate.apx -a car
  semistable explain -f examples/debate.apx -a bike --semantics preferred -o bike.svg
"""


def run(words: list[str]) -> int:
    options = Options(words, ("-f", "-fo", "-a", "-o", "--semantics", "--timeout"), ["--json"])
    if "--help" in options:
        process.answer(HELP)
        return 0
    path = options.required("-f", "the framework's file")
    options.required("-a", "the argument to explain")
    semantics, timeout, out = options.semantics(), options.seconds("--timeout"), options.get("-o")
    if out is None:
        process.watch(timeout)
    else:
        suffix_of(out, SUFFIXES)
        process.unwind_on_sigterm()

    monitor = Monitor(None if out is None else timeout)
    with Progress(monitor):
        framework = read_monitored(path, options.get("-fo"), monitor)
        reason = Solver._within(monitor, framework, semantics).explain(options.name("-a") or "")
        if out is not None:
            save(picture_of(framework, reason, monitor), out, monitor)
    process.answer(f"{_json(reason, framework) if '--json' in options else reason}\n")
    return 0


def _json(reason: Reason[str], framework: Framework[str]) -> str:
    """Sets are lists in the order of declaration."""
    data = {field.name.lstrip("_"): getattr(reason, field.name) for field in fields(reason)}
    return json.dumps(data, ensure_ascii=False, default=lambda s: sorted(s, key=framework._number))
