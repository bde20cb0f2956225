"""Runs Graphviz's `dot`."""

import subprocess
import tempfile

from semistable._core.errors import OutputError, printable
from semistable._core.monitor import Monitor

_SECONDS_PER_WAIT = 0.05
_MISSING = (
    "Graphviz is missing: install it (Debian: apt install graphviz; macOS: brew install graphviz),"
    " or write a .dot file"
)


def render(dot: str, format: str, monitor: Monitor) -> bytes:
    """The picture as "svg" or "png". Raises OutputError."""
    monitor.tick("layout")
    command = ["dot", f"-T{format}", *(["-Gdpi=144"] if format == "png" else [])]
    # From a file, since `communicate` cannot go on writing to a pipe after a wait has run out.
    with tempfile.TemporaryFile() as source:
        source.write(dot.encode())
        source.seek(0)
        try:
            process = subprocess.Popen(
                command,
                stdin=source,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
            )
        except FileNotFoundError:
            raise OutputError(_MISSING) from None
        except OSError as error:
            raise OutputError(f"Graphviz's dot cannot be run: {error.strerror}") from None
    with process:
        try:
            picture, complaints = _wait(process, monitor)
        finally:
            process.kill()
    if process.returncode != 0 or not picture:
        cause = complaints.decode(errors="replace").strip().partition("\n")[0]
        raise OutputError(printable(f"Graphviz failed: {cause or f'status {process.returncode}'}"))
    return picture


def _wait(process: subprocess.Popen[bytes], monitor: Monitor) -> tuple[bytes, bytes]:
    while True:
        try:
            return process.communicate(timeout=_SECONDS_PER_WAIT)
        except subprocess.TimeoutExpired:
            monitor.check()
