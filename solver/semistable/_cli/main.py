"""The entry point: the probes, the choice of command, and errors as exit statuses."""

import os
import sys

from semistable import __version__
from semistable._core.errors import (
    SemistableError,
    TimeLimitError,
    UsageError,
    excerpt,
    lacks_memory,
    printable,
)
from semistable._core.platform import write_text
from semistable._core.tasks import TASKS

COMMANDS = ("batch", "best", "draw", "explain", "export", "status", "verify")
PROBES = {
    "--version": f"semistable v{__version__}",
    # Without json, since a harness runs every format that is listed.
    "--formats": "[apx,tgf,i23]",
    "--problems": f"[{','.join(TASKS)}]",
}
_GREETING = f"{PROBES['--version']}\nThe semistable developers"
# After these options, a word is the user's own text, whatever it looks like.
_BEFORE_TEXT = (
    "-a",
    "-f",
    "-o",
    "--proof",
    "--export",
    "--holding",
    "--lacking",
    "--weights",
    "--attacks",
    "--names",
    "--sat-library",
)

BAD_CALL = 2
OUT_OF_RESOURCES = 3
INTERRUPTED = 130
CLOSED_PIPE = 141


def main() -> None:
    # Skips the interpreter's shutdown, which would free a large search piece by piece.
    os._exit(_exit_status(sys.argv[1:]))


def _exit_status(words: list[str]) -> int:
    try:
        status = _run(words)
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except SystemExit as request:
        code = request.code
        return code if isinstance(code, int) else _report(str(code), OUT_OF_RESOURCES)
    except BrokenPipeError:
        return CLOSED_PIPE
    except MemoryError:
        return _out_of_memory()
    except TimeLimitError as error:
        return _report(str(error), OUT_OF_RESOURCES)
    except SemistableError as error:
        return _report(str(error), BAD_CALL)
    except OSError as error:
        if lacks_memory(error):
            return _out_of_memory()
        return _report(f"{error.filename or 'standard output'}: {error.strerror}", BAD_CALL)
    except ImportError as error:
        return _out_of_memory() if lacks_memory(error) else _report(str(error), OUT_OF_RESOURCES)
    return status


def _run(words: list[str]) -> int:
    request = _request(words)
    if not words or request in PROBES:
        write_text(1, f"{PROBES.get(request, _GREETING)}\n")
        return 0
    if words[0] in ("help", "--help", "-h"):
        topic = words[1:2] if words[1:2] and words[1] in COMMANDS else []
        words = [*topic, "--help"]
    elif request:
        words = ["--help"] if words[0].startswith("-") else [words[0], "--help"]
    if words[0].startswith("-"):
        name = "solve"
    elif words[0] in COMMANDS:
        name, *words = words
    else:
        raise UsageError(
            f"unknown command {excerpt(words[0])}; give -p TASK -f FILE, or one of the commands "
            + ", ".join(COMMANDS)
        )
    import gc

    # Modules are never garbage, so collections would only slow the start.
    gc.disable()
    command = __import__(f"semistable._cli.commands.{name}", fromlist=["run"])
    gc.freeze()
    # Collections can stay rare: later modules are no garbage either, and a search makes few cycles.
    gc.set_threshold(20_000)
    gc.enable()
    status: int = command.run(words)
    return status


def _request(words: list[str]) -> str:
    """The first probe or call for help, wherever it stands among the options."""
    remaining = iter(words)
    for word in remaining:
        if word in PROBES or word in ("--help", "-h"):
            return word
        if word == "--":
            break
        if word in _BEFORE_TEXT:
            next(remaining, None)
    return ""


def _out_of_memory() -> int:
    """Report a lack of memory that the watchdog has not seen, such as one in a system call."""
    if (kernels := sys.modules.get("semistable._native")) is not None:
        kernels.end_with_any_guess()
    return _report("out of memory", OUT_OF_RESOURCES)


def _report(cause: str, status: int) -> int:
    try:  # noqa: SIM105 (there may be no memory left to import contextlib)
        write_text(2, f"semistable: {printable(cause)}\n")
    except OSError:
        pass
    return status
