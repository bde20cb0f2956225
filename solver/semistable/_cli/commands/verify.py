"""`semistable verify`: judges any solver's answer."""

from semistable._cli import process
from semistable._cli.options import CONDITIONS, FILE, FILE_HELP, Options
from semistable._cli.progress import Progress
from semistable._core.errors import UsageError
from semistable._core.monitor import Monitor
from semistable._core.tasks import check_provable
from semistable._formats.source import read_text
from semistable._formats.spelling import Spelling
from semistable._formats.styles import STYLES
from semistable._proofs.verify import NO_CONDITIONS, verify_monitored

HELP = f"""\
usage: semistable verify -p TASK -f FILE [-a ARGUMENT] [options] ANSWER

Checks what any solver printed, in the 2017, 2019 or 2023 style, and says why it is right or wrong.
ANSWER is a file, or - for standard input. Extensions are checked without the solver's presolve and
search. An answer that has no witness is solved again, unless it comes with a proof.

The exit status is 0 for a right answer, and 1 for a wrong or malformed one.

options:
  -p TASK            any task, such as SE-SST
{FILE_HELP}
  -a ARGUMENT        the query of DC and DS
  --style YEAR       apply that year's rules: 2017, 2019, 2021, 2023 or 2025
  --proof FILE       check the answer against this proof, and search nothing
  --holding ARGUMENT with --proof: a condition of the question; may be repeated
  --lacking ARGUMENT the same, for an argument that the extensions must lack
  --export NAME      with --proof: write NAME.cnf and NAME.drat for an outside checker
  --timeout SECONDS  give up with exit status 3

example:
  echo '[bus,forecast]' | semistable verify -p SE-SST -f examples/debate.apx -
"""

WRONG = 1


def run(words: list[str]) -> int:
    valued = ("-p", *FILE, "-a", "--timeout", "--style", "--proof", "--export")
    options = Options(words, (*valued, *CONDITIONS), takes_operands=True)
    if "--help" in options:
        process.answer(HELP)
        return 0
    task = options.task()
    path = options.required("-f", "the framework's file")
    if len(options.operands) != 1:
        raise UsageError("give one file with the answer, or - for standard input")
    if path == options.operands[0] == "-":
        raise UsageError("standard input can hold the framework or the answer, not both")
    timeout, proof, export = options.seconds("--timeout"), *map(options.get, valued[-2:])
    style = options.choice("--style", STYLES)
    if proof is not None:
        check_provable(task)
    elif any(options.conditions()):
        raise UsageError(NO_CONDITIONS)
    if export is None:
        process.watch(timeout)
    else:
        options.required("--proof", "the proof to export")
        process.unwind_on_sigterm()

    monitor = Monitor(None if export is None else timeout)
    with Progress(monitor):
        framework = options.framework(path, monitor)
        answer = read_text(options.operands[0], monitor)
        given = framework, task, answer, options.name("-a"), monitor, proof, export, style
        report = verify_monitored(*given, options.conditions())
    text = f"{'right' if report else 'wrong'}: {report.reason}\n"
    if report.evidence is not None:
        text += Spelling(framework).extension(report.evidence) + "\n"
    process.answer(text)
    return 0 if report else WRONG
