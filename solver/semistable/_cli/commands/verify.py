"""`semistable verify`: judges any solver's answer."""

from semistable._cli import process
from semistable._cli.options import Options
from semistable._cli.progress import Progress
from semistable._core.errors import UsageError
from semistable._core.monitor import Monitor
from semistable._formats.reader import read_monitored
from semistable._formats.source import read_text
from semistable._formats.spelling import Spelling
from semistable._verify import verify_monitored

HELP = """\
usage: semistable verify -p TASK -f FILE [-a ARGUMENT] [options] ANSWER

Checks what any solver printed, in the 2017, 2019 or 2023 style, and says why it is right or wrong.
ANSWER is a file, or - for standard input. Extensions are checked without the solver's presolve and
search. An answer that has no witness is solved again.

The exit status is 0 for a right answer, and 1 for a wrong or malformed one.

options:
  -p TASK            any task, such as SE-SST
  -f FILE            the framework, perhaps compressed; - is standard input
  -fo FORMAT         apx, tgf, i23 or json; without it, the content tells
  -a ARGUMENT        the query of DC and DS
  --timeout SECONDS  give up with exit status 3

example:
  echo '[bus,forecast]' | semistable verify -p SE-SST -f examples/debate.apx -
"""

WRONG = 1


def run(words: list[str]) -> int:
    options = Options(words, ("-p", "-f", "-fo", "-a", "--timeout"), takes_operands=True)
    if "--help" in options:
        process.answer(HELP)
        return 0
    task = options.task()
    path = options.required("-f", "the framework's file")
    if len(options.operands) != 1:
        raise UsageError("give one file with the answer, or - for standard input")
    if path == options.operands[0] == "-":
        raise UsageError("standard input can hold the framework or the answer, not both")
    process.watch(options.seconds("--timeout"))

    monitor = Monitor()
    with Progress(monitor):
        framework = read_monitored(path, options.get("-fo"), monitor)
        answer = read_text(options.operands[0], monitor)
        report = verify_monitored(framework, task, answer, options.name("-a"), monitor)
    text = f"{'right' if report else 'wrong'}: {report.reason}\n"
    if report.evidence is not None:
        text += Spelling(framework).extension(report.evidence) + "\n"
    process.answer(text)
    return 0 if report else WRONG
