"""A process that runs a `Runner`'s jobs one at a time, measures them, and holds them to limits.

It is a process of its own because it adopts orphans, which a library may not ask of its host, and
because limits must hold while the runner is busy or suspended. It needs a POSIX system.

Linux starts a child's peak memory at the size of its parent. So a shell, which is tiny, forks the
job and exits, and the supervisor adopts the job and collects its figures.
"""

import json
import os
import select
import signal
import socket
from contextlib import suppress
from time import perf_counter

from semistable._core import platform

# A request is this many digits that give its length, then JSON. Length 0 stops the current job.
HEADER_BYTES = 10

_MEMORY_CHECK_SECONDS = 0.01
_LONGEST_WAIT_SECONDS = 3600.0

# Descriptor 3 closes when the supervisor dies, however it dies; the guard then kills the job's
# process group. On descriptor 4 the job tells its id, and waits for the clock to start.
_GUARD = "(read _ <&3; kill -9 0) 4<&- &"
_JOB = 'read _ <&4 && exec "$@" 3<&- 4<&-'
_FORKING_SCRIPT = f"{_GUARD} ({_JOB}) & echo $! >&4"
_DIRECT_SCRIPT = f"{_GUARD} echo $$ >&4; {_JOB}"


def serve() -> None:
    """Answer requests on standard input, which is a socket, until the runner is gone."""
    channel = socket.socket(fileno=0)
    supervisor = _Supervisor()
    with suppress(ConnectionError, json.JSONDecodeError):
        while True:
            header, streams, _, _ = socket.recv_fds(channel, HEADER_BYTES, 2)
            if not header:
                return
            if streams:  # Otherwise this is a stop that came after its job had ended.
                request = json.loads(channel.recv(int(header), socket.MSG_WAITALL))
                channel.sendall(json.dumps(supervisor.run(streams, **request)).encode() + b"\n")


class _Job:
    """A process, and the process group that holds whatever it starts."""

    def __init__(self, process: int, group: int) -> None:
        self.status: int | None = None
        self.peak = 0
        self._process = process
        self._group = group

    def has_ended(self) -> bool:
        self._reap(self._process, os.WNOHANG)
        return self.status is not None

    def resident_bytes(self) -> int:
        return platform.resident_bytes(self._process)

    def end(self) -> None:
        # macOS refuses to signal a group whose members have all ended.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._group, signal.SIGKILL)
        if self.status is None:  # It may have left its group.
            os.kill(self._process, signal.SIGKILL)
            self._reap(self._process)
        with suppress(ChildProcessError):
            while True:
                self._reap(-self._group)

    def _reap(self, which: int, options: int = 0) -> None:
        process, status, usage = os.wait4(which, options)
        if process:
            self.peak = max(self.peak, usage.ru_maxrss * platform.RUSAGE_UNIT)
        if process == self._process:
            self.status = os.waitstatus_to_exitcode(status)


class _Supervisor:
    def __init__(self) -> None:
        self._adopts = platform.adopt_orphans()
        self._lifeline, _ = os.pipe()
        self._child_ended, wakeup = os.pipe()
        os.set_blocking(wakeup, False)
        signal.set_wakeup_fd(wakeup)
        signal.signal(signal.SIGCHLD, lambda *_: None)

    def run(
        self,
        streams: list[int],
        command: list[str],
        environment: dict[str, str],
        timeout: float,
        memory: int | None,
    ) -> tuple[str | None, int | None, float, int]:
        gate, far_gate = socket.socketpair()
        with gate:
            group = self._spawn(command, environment, [*streams, self._lifeline, far_gate.fileno()])
            far_gate.close()
            for stream in streams:
                os.close(stream)
            job = _Job(int(gate.recv(32)), group)
            if self._adopts:
                os.waitpid(group, 0)
            started = perf_counter()
            gate.send(b"\n")
        cut = self._wait(job, started + timeout, memory)
        seconds = perf_counter() - started
        job.end()
        # The verdict follows the figures, and not the moments at which they were checked.
        if memory is not None and job.peak > memory:
            cut = "memory"
        elif seconds > timeout:
            cut = "timeout"
        return cut, job.status, seconds, job.peak

    def _spawn(self, command: list[str], environment: dict[str, str], streams: list[int]) -> int:
        """Start the shell in a new process group, with `streams` as its descriptors from 1."""
        copies = [platform.copy_descriptor(stream, 10) for stream in streams]
        for stream in streams:
            os.set_inheritable(stream, False)
        shell = os.posix_spawn(
            "/bin/sh",
            ["sh", "-c", _FORKING_SCRIPT if self._adopts else _DIRECT_SCRIPT, "sh", *command],
            os.environ | environment,
            file_actions=[
                (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
                *((os.POSIX_SPAWN_DUP2, copy, number) for number, copy in enumerate(copies, 1)),
            ],
            setpgroup=0,
            setsigdef=[signal.SIGPIPE, signal.SIGXFSZ],
        )
        for copy in copies:
            os.close(copy)
        return shell

    def _wait(self, job: _Job, deadline: float, memory: int | None) -> str | None:
        """Sleep until the job ends, or return the reason to cut it short."""
        longest = _LONGEST_WAIT_SECONDS if memory is None else _MEMORY_CHECK_SECONDS
        while (left := deadline - perf_counter()) > 0:
            ready, _, _ = select.select([0, self._child_ended], [], [], min(left, longest))
            if self._child_ended in ready:
                os.read(self._child_ended, 4096)
                if job.has_ended():
                    return None
            if 0 in ready:
                return "stopped"
            if memory is not None and job.resident_bytes() > memory:
                return "memory"
        return "timeout"
