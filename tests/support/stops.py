"""Ways to stop a question at a chosen point, which repeat from run to run."""

import dis
import inspect
import sys
from contextlib import contextmanager
from itertools import count
from unittest.mock import patch

from semistable._core import monitor


def interrupt_at(moment):
    """A trace function that plays Ctrl-C at the nth of the package's points that take signals.

    Those are the start of a function, a backward jump, and the end of a call into C.
    """
    moments = count()

    def trace(frame, event, _):
        if "semistable." not in frame.f_globals.get("__name__", ""):
            return None
        frame.f_trace_opcodes, frame.f_trace_lines = True, False
        name = dis.opname[frame.f_code.co_code[frame.f_lasti]] if event == "opcode" else event
        # A generator that is being closed is entered too, but takes no signal there.
        starts = name == "call" and not frame.f_code.co_flags & inspect.CO_GENERATOR
        if (starts or name in ("CALL", "JUMP_BACKWARD")) and next(moments) == moment:
            raise KeyboardInterrupt
        return trace

    return trace


@contextmanager
def ctrl_c_at(moment):
    tracing = sys.gettrace()
    sys.settrace(interrupt_at(moment))
    try:
        yield
    finally:
        sys.settrace(tracing)


def fast_clock():
    """Within this block, each look at the clock takes a second."""
    return patch.object(monitor, "monotonic", count().__next__)


@contextmanager
def interrupted_at(solver, check):
    """Calls `interrupt` when the solver checks its limits for the nth time."""
    checks = count()
    solver._monitor.on_tick = lambda: next(checks) == check and solver.interrupt()
    try:
        yield
    finally:
        solver._monitor.on_tick = None
