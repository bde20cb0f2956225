"""PySAT's iterative totalizer, the cardinality encoding behind the objective (5).

This calls the compiled code of `ITotalizer`. The class itself would take several Python starts to
import, and would turn Ctrl-C into an error of its own.
"""

from __future__ import annotations

import pycard

from semistable._native import Guard, call_guarded

_OWN_SIGINT_HANDLER = 0


class Totalizer:
    """`more_than[k]` is true whenever more than k of the inputs are. It grows on demand.

    After each step, `clauses` holds what the step added, and `top` the highest variable.
    """

    clauses: list[list[int]]
    more_than: list[int]
    top: int

    def __init__(self, inputs: list[int], top: int) -> None:
        self.size = len(inputs)
        tree, self.clauses, self.more_than, self.top = call_guarded(
            pycard.itot_new, (inputs, 1, top, _OWN_SIGINT_HANDLER)
        )
        self._tree = Guard(tree, pycard.itot_del, ())

    def extend(self, bound: int, top: int) -> None:
        """Make `more_than[bound]` available."""
        self.clauses, self.more_than, self.top = self._tree.call(
            pycard.itot_inc, bound, top, _OWN_SIGINT_HANDLER
        )
