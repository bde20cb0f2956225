"""`semistable draw`: a picture of the framework."""

from semistable._cli import process
from semistable._cli.options import FILE, FILE_HELP, SEMANTICS_HELP, Options
from semistable._cli.progress import Progress
from semistable._core.monitor import Monitor
from semistable._formats.output import suffix_of
from semistable._tools.drawing.draw import SUFFIXES, compose, save

HELP = f"""\
usage: semistable draw -f FILE -o OUT [--statuses] [-a ARGUMENT [--depth N]] [options]

Pictures the framework with one extension: each argument is in, attacked or undecided.
OUT ends in .svg or .png, which need Graphviz, or in .dot.

options:
{FILE_HELP}
{SEMANTICS_HELP}
  --statuses         show instead what is skeptical, credulous or rejected
  -a ARGUMENT        draw only its neighbourhood; the whole framework is still solved
  --depth N          how many attacks away it ends, in either direction; the default is 1
  --timeout SECONDS  give up with exit status 3

examples:
  semistable draw -f examples/debate.apx -o debate.svg
  semistable draw -f examples/debate.apx -o rain.png --statuses -a rain --depth 1
"""


def run(words: list[str]) -> int:
    options = Options(
        words, (*FILE, "-o", "-a", "--depth", "--timeout", "--semantics"), ["--statuses"]
    )
    if "--help" in options:
        process.answer(HELP)
        return 0
    path = options.required("-f", "the framework's file")
    out = options.required("-o", "the file to write")
    suffix_of(out, SUFFIXES)
    semantics = options.semantics()
    depth = options.integer("--depth", 0)
    if depth is not None:
        options.required("-a", "the argument that --depth counts from")
    process.unwind_on_sigterm()

    monitor = Monitor(options.seconds("--timeout"))
    with Progress(monitor):
        framework = options.framework(path, monitor)
        statuses, around = "--statuses" in options, options.name("-a")
        save(compose(framework, semantics, None, statuses, around, depth, monitor), out, monitor)
    return 0
