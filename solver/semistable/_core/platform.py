"""Everything in the package that differs between Linux, macOS and Windows.

No other module asks which system it runs on, and tests/test_platform.py keeps it so. The kernels
have native/core/platform.hpp for the same purpose. This module is on the start-up path, so each
function imports what it needs itself.
"""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from subprocess import Popen
    from typing import IO

# A pipe takes a write of this size whole or not at all. POSIX calls it PIPE_BUF.
ATOMIC_BYTES = 4096 if sys.platform in ("linux", "win32") else 512
# The bytes in one unit of `ru_maxrss`.
RUSAGE_UNIT = 1 if sys.platform == "darwin" else 1024
# Whether there are process groups and a POSIX shell, which the supervisor of batch jobs needs.
HAS_PROCESS_GROUPS = sys.platform != "win32"


def usable_cores() -> list[int]:
    """Return the numbers of the cores that this process may run on."""
    if sys.platform == "linux":
        return sorted(os.sched_getaffinity(0))
    return list(range(os.cpu_count() or 1))


def pin_to_core(process: int, core: int) -> None:
    """Keep the process and its later children on one core. Only Linux does anything here."""
    if sys.platform == "linux":
        os.sched_setaffinity(process, [core])


def stop_signals() -> tuple[list[int], list[int]]:
    """Return the signals that ask a process to end, and those of a limit on processor time."""
    import signal

    if sys.platform == "win32":
        return [signal.SIGTERM, signal.SIGBREAK], []
    return [signal.SIGTERM], [signal.SIGXCPU]


def is_terminal(descriptor: int) -> bool:
    """Return whether this is a terminal that understands escape sequences."""
    if not os.isatty(descriptor):
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        # A console must be asked to understand them. The device NUL passes for a terminal too.
        kernel, mode, escapes = ctypes.WinDLL("kernel32"), ctypes.c_ulong(), 0x4
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(descriptor))
        is_console = kernel.GetConsoleMode(handle, ctypes.byref(mode))
        return bool(is_console and kernel.SetConsoleMode(handle, mode.value | escapes))
    return True


def write_text(descriptor: int, text: str) -> None:
    """Write a short text unbuffered, as UTF-8 and with its line ends unchanged."""
    if sys.platform == "win32":
        # A console would read plain bytes in its own code page, but `open` knows to convert them.
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(text.encode())
    else:
        os.write(descriptor, text.encode())


def may_block(stream: IO[bytes]) -> bool:
    """Return whether a read from the stream can wait for ever, as one from a pipe can."""
    if sys.platform == "win32":
        import stat

        try:  # A pipe claims to be seekable here.
            return stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
        except OSError:
            return False
    return not stream.seekable()


def wait_for_input(source: int, seconds: float) -> bool:
    """Return whether a read from the descriptor would return at once, waiting up to `seconds`."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt
        import time

        # Windows cannot wait for a pipe, so this looks again after pauses that double.
        pause = seconds / 1024
        try:
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(source))[0]:
                if pause >= seconds:
                    return False
                time.sleep(pause)
                pause *= 2
        except OSError:  # The writer is gone, which the read will report as the end.
            pass
        return True
    import select

    if sys.platform == "darwin":  # Its `poll` does not work on terminals.
        return bool(select.select([source], [], [], seconds)[0])
    watcher = select.poll()
    watcher.register(source, select.POLLIN)
    return bool(watcher.poll(seconds * 1000))


def try_lock(file: IO[bytes]) -> bool:
    """Lock the file until it is closed. Return False if another process holds the lock."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        # Nobody else can read locked bytes here, so the lock is on the byte at 2 ** 40.
        kernel, lock_violation = ctypes.WinDLL("kernel32", use_last_error=True), 33
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(file.fileno()))
        is_locked = kernel.LockFile(handle, 0, 1 << 8, 1, 0)
        return bool(is_locked) or ctypes.get_last_error() != lock_violation
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except OSError:
        pass  # Some cluster file systems have no locks.
    return True


def copy_descriptor(descriptor: int, lowest: int) -> int:
    """Return a copy with at least that number, which children do not inherit. POSIX only."""
    import fcntl

    return fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, lowest)


def adopt_orphans() -> bool:
    """Become the parent of descendants whose own parent ends. Return whether that is possible."""
    if sys.platform != "linux":
        return False
    import ctypes

    set_child_subreaper = 36
    return not ctypes.CDLL(None).prctl(set_child_subreaper, ctypes.c_ulong(1), 0, 0, 0)


def resident_bytes(process: int) -> int:
    """Return the memory that a running process holds, or 0 on a system other than Linux."""
    try:
        with open(f"/proc/{process}/statm", "rb") as figures:
            return int(figures.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0


class ProcessTree:
    """A child process with all that it starts, on a system without process groups.

    It is a job object of Windows. All of its processes are killed by `end`, or else when this
    process ends, however that happens. Ctrl-C at the console does not reach them.
    """

    process: Popen[bytes]

    def __init__(
        self, command: list[str], environment: dict[str, str], output: IO[bytes], errors: IO[bytes]
    ) -> None:
        if sys.platform != "win32":
            raise NotImplementedError("other systems have process groups")
        import ctypes
        import subprocess

        self._kernel = kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        suspended, kill_on_close = 0x4, 0x2000
        # It starts suspended, or it could start children before it belongs to the job.
        self.process = subprocess.Popen(
            command,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            creationflags=subprocess.CREATE_NEW_PROCESS_GROUP | suspended,
        )
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        self._job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        # JOBOBJECT_EXTENDED_LIMIT_INFORMATION is class 9. Of its 18 words, the third holds the
        # flags and the last but one the peak memory of the largest process.
        limits = (ctypes.c_uint64 * 18)(0, 0, kill_on_close)
        self._limits = 9, limits, ctypes.sizeof(limits)
        handle = ctypes.c_void_p(self.process._handle)
        if not (
            kernel.SetInformationJobObject(self._job, *self._limits)
            and kernel.AssignProcessToJobObject(self._job, handle)
            and ctypes.WinDLL("ntdll").NtResumeProcess(handle) == 0
        ):
            self.process.kill()
            raise ctypes.WinError(ctypes.get_last_error())

    def end(self) -> int:
        """Kill whatever still runs, and return the most bytes that any one process committed."""
        if sys.platform != "win32":
            raise NotImplementedError("other systems have process groups")
        self._kernel.QueryInformationJobObject(self._job, *self._limits, None)
        self._kernel.TerminateJobObject(self._job, 1)
        self._kernel.CloseHandle(self._job)
        self.process.wait()
        return self._limits[1][16]


def after_fork(callback: Callable[[], object]) -> None:
    """Have every child that this process forks call the function first. Windows never forks."""
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=callback)
