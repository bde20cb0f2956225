"""`semistable export`: the 0-1 program, or the framework in another format."""

from semistable._cli import process
from semistable._cli.options import FILE, FILE_HELP, Options
from semistable._cli.progress import Progress
from semistable._core.monitor import Monitor
from semistable._tools.export.export import check_request, export

HELP = f"""\
usage: semistable export -f FILE -o OUT [options]

Writes what the ending of OUT asks for. If that fails, an existing file stays as it was.

  .lp   .opb         the 0-1 program, for an integer or a pseudo-Boolean solver;
                     comments map its variables to the arguments' names
  .apx  .tgf  .json  the framework
  .af   .i23         the framework with numbers for arguments, and their names as comments
  .aba               an assumption-based framework as `p aba`, likewise

options:
{FILE_HELP}
  --semantics CODE   of the program: any but ID and EG; the default is SST

example:
  semistable export -f examples/debate.apx -o debate.lp
"""


def run(words: list[str]) -> int:
    options = Options(words, (*FILE, "-o", "--semantics"))
    if "--help" in options:
        process.answer(HELP)
        return 0
    path = options.required("-f", "the framework's file")
    out = options.required("-o", "the file to write")
    semantics = options.get("--semantics")
    check_request(out, semantics)
    process.unwind_on_sigterm()

    monitor = Monitor()
    with Progress(monitor):
        framework = options.framework(path, monitor)
        monitor.enter("writing")
        export(framework, out, semantics=semantics)
    return 0
