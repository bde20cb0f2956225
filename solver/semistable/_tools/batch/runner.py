"""Runs commands as processes under limits. `batch` and the benchmark share this."""

import json
import os
import select
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import IO, Literal, NamedTuple

from semistable._core.errors import SemistableError, printable
from semistable._tools.batch.supervisor import HEADER_BYTES

MEGABYTE = 1 << 20

_WATCH_MILLISECONDS = 10
_COMPLAINT_BYTES = 2000


class Outcome(NamedTuple):
    """How a job ended. `cut` names what cut it short; a negative `status` is a signal."""

    cut: Literal["timeout", "memory", "stopped"] | None
    status: int
    seconds: float
    peak_bytes: int
    complaint: str

    @property
    def failure(self) -> str:
        """One line on a status other than 0."""
        if self.status >= 0:
            return self.complaint or f"exit status {self.status}"
        return f"killed by signal {-self.status} ({signal.strsignal(-self.status)})"


def own_command() -> list[str]:
    """The words that start this very installation, or this very binary."""
    if getattr(sys, "frozen", False):
        return [sys.executable]
    # Neither flag lets the working folder hide the package. `-m` would be slower to start.
    flag = "-I" if sys.flags.isolated else "-P"
    return [sys.executable, flag, "-c", "from semistable._cli.main import main; main()"]


class Runner:
    """Runs one job at a time, on `core` if given. No job outlives it, even after SIGKILL."""

    def __init__(self, core: int | None = None) -> None:
        self._core = core
        self._cancelled = False
        self._start()

    def __enter__(self) -> "Runner":
        return self

    def __exit__(self, *_: object) -> None:
        self._close()

    def cancel(self) -> None:
        """Stop the current job and any later one. Another thread may call this."""
        self._cancelled = True

    def run(
        self,
        command: Sequence[str],
        output: IO[bytes],
        timeout: float,
        memory: int | None = None,
        environment: Mapping[str, str] | None = None,
        stop: Callable[[], bool] = lambda: False,
    ) -> Outcome:
        """Run `command` with its standard output in the empty file `output`, and rewind that.

        `memory` is in bytes. `stop` is asked a hundred times a second whether to give up.
        """
        limits = {"timeout": timeout, "memory": memory}
        request = json.dumps({"command": command, "environment": environment or {}} | limits)
        for _ in range(2):
            with tempfile.TemporaryFile() as errors:
                reply = self._ask(request.encode(), [output.fileno(), errors.fileno()], stop)
                output.seek(0)
                if reply:
                    cut, status, seconds, peak_bytes = json.loads(reply)
                    return Outcome(cut, status, seconds, peak_bytes, _last_line(errors))
            # The supervisor was killed, and took the job along. That is not the job's fault.
            output.truncate()
            cause = self._close()
            self._start()
        raise SemistableError(f"cannot run jobs: {cause or 'their supervisor was killed twice'}")

    def _ask(self, request: bytes, streams: list[int], stop: Callable[[], bool]) -> bytes:
        with suppress(ConnectionError):
            socket.send_fds(self._channel, [_header(len(request))], streams)
            self._channel.sendall(request)
            replies = select.poll()
            replies.register(self._channel, select.POLLIN)
            while not replies.poll(_WATCH_MILLISECONDS):
                if self._cancelled or stop():
                    self._channel.sendall(_header(0))
                    break
            return self._channel.recv(4096)
        return b""

    def _start(self) -> None:
        self._channel, far_end = socket.socketpair()
        with far_end:
            # In a session of its own, so that Ctrl-C never looks like a crash of the job.
            self._supervisor = subprocess.Popen(
                [*own_command(), "batch", "--supervise"],
                stdin=far_end.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        if self._core is not None:
            os.sched_setaffinity(self._supervisor.pid, [self._core])

    def _close(self) -> str:
        """End the supervisor, and return its last words."""
        self._channel.close()
        words = self._supervisor.communicate()[1].decode(errors="replace")
        return words.strip().rpartition("\n")[2]


def _header(length: int) -> bytes:
    return b"%0*d" % (HEADER_BYTES, length)


def _last_line(errors: IO[bytes]) -> str:
    errors.seek(max(0, errors.seek(0, os.SEEK_END) - _COMPLAINT_BYTES))
    return printable(errors.read().decode(errors="replace").strip().rpartition("\n")[2])
