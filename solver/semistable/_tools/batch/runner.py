"""Runs commands as processes under limits. `batch` and the benchmark share this."""

import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from time import perf_counter
from typing import IO, Literal, NamedTuple

from semistable._core import platform
from semistable._core.errors import SemistableError, UsageError, printable
from semistable._tools.batch.supervisor import HEADER_BYTES

MEGABYTE = 1 << 20

_WATCH_SECONDS = 0.01
_COMPLAINT_BYTES = 2000

_Cut = Literal["timeout", "memory", "stopped"] | None


class Outcome(NamedTuple):
    """How a job ended. `cut` names what cut it short; a negative `status` is a signal."""

    cut: _Cut
    status: int
    seconds: float
    peak_bytes: int
    complaint: str

    @property
    def failure(self) -> str:
        """One line that says why the status is not 0."""
        if self.status >= 0:
            return self.complaint or f"exit status {self.status}"
        return f"killed by signal {-self.status} ({signal.strsignal(-self.status)})"


class _Request(NamedTuple):
    command: list[str]
    environment: dict[str, str]  # What is added to this process's own.
    timeout: float
    memory: int | None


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
        self._cancelled = False
        self._launcher = _Supervised(core) if platform.HAS_PROCESS_GROUPS else _Direct()

    def __enter__(self) -> "Runner":
        return self

    def __exit__(self, *_: object) -> None:
        self._launcher.close()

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
        request = _Request(list(command), dict(environment or {}), timeout, memory)
        outcome = self._launcher.run(request, output, lambda: self._cancelled or stop())
        output.seek(0)
        return outcome


class _Supervised:
    """Hands each job to a supervisor process, which measures it and holds it to its limits."""

    def __init__(self, core: int | None) -> None:
        self._core = core
        self._start()

    def run(self, request: _Request, output: IO[bytes], stop: Callable[[], bool]) -> Outcome:
        message = json.dumps(request._asdict()).encode()
        for _ in range(2):
            with tempfile.TemporaryFile() as errors:
                if reply := self._ask(message, [output.fileno(), errors.fileno()], stop):
                    cut, status, seconds, peak_bytes = json.loads(reply)
                    return Outcome(cut, status, seconds, peak_bytes, _last_line(errors))
            # The supervisor was killed, and took the job along. That is not the job's fault.
            output.seek(0)
            output.truncate()
            cause = self.close()
            self._start()
        raise SemistableError(f"cannot run jobs: {cause or 'their supervisor was killed twice'}")

    def close(self) -> str:
        """End the supervisor, and return the last line of its standard error."""
        self._channel.close()
        words = self._supervisor.communicate()[1].decode(errors="replace")
        return words.strip().rpartition("\n")[2]

    def _ask(self, message: bytes, streams: list[int], stop: Callable[[], bool]) -> bytes:
        with suppress(ConnectionError):
            socket.send_fds(self._channel, [_header(len(message))], streams)
            self._channel.sendall(message)
            while not platform.wait_for_input(self._channel.fileno(), _WATCH_SECONDS):
                if stop():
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
            platform.pin_to_core(self._supervisor.pid, self._core)


class _Direct:
    """Starts each job as a child of this process, on a system where no supervisor can run."""

    def run(self, request: _Request, output: IO[bytes], stop: Callable[[], bool]) -> Outcome:
        if request.memory is not None:
            raise UsageError("this system cannot limit a job's memory: leave that limit out")
        with tempfile.TemporaryFile() as errors:
            started = perf_counter()
            environment = os.environ | request.environment
            tree = platform.ProcessTree(request.command, environment, output, errors)
            try:
                cut = self._wait(tree.process, started + request.timeout, stop)
                seconds = perf_counter() - started
            finally:
                peak_bytes = tree.end()
            cut = "timeout" if seconds > request.timeout else cut
            return Outcome(cut, tree.process.returncode, seconds, peak_bytes, _last_line(errors))

    def close(self) -> None:
        """Nothing is left between jobs, so there is nothing to end."""

    @staticmethod
    def _wait(process: subprocess.Popen[bytes], deadline: float, stop: Callable[[], bool]) -> _Cut:
        """Sleep until the job ends, or return the reason to cut it short."""
        while perf_counter() < deadline:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_WATCH_SECONDS)
                return None
            if stop():
                return "stopped"
        return "timeout"


def _header(length: int) -> bytes:
    return b"%0*d" % (HEADER_BYTES, length)


def _last_line(errors: IO[bytes]) -> str:
    errors.seek(max(0, errors.seek(0, os.SEEK_END) - _COMPLAINT_BYTES))
    return printable(errors.read().decode(errors="replace").strip().rpartition("\n")[2])
