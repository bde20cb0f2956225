"""Constraints (11) to (13), which Algorithm 1 adds for each optimum M with the range Mu.

In (12) and (13) the term in Y has the weight n, so one value of Y meets it whatever the rest
is. The other value leaves a cardinality constraint.

This calls PySAT's compiled encodings, not `CardEnc`, which would turn Ctrl-C into an error of its
own.
"""

from collections.abc import Collection

import pycard

from semistable._model.constraints import S, U, variables
from semistable._native import call_guarded

_SEQUENTIAL_COUNTER = 1


def exclusion(
    size: int, members: Collection[int], covered: Collection[int], top: int
) -> tuple[list[list[int]], int]:
    """The clauses for M and Mu, with new variables above `top`, and their highest variable."""
    y = top = top + 1
    s, u = variables(S, size), variables(U, size)
    arguments = range(size)
    # Each constraint: the literals that waive it, its sum, and the least value of that sum.
    constraints: dict[str, tuple[list[int], list[int], int]] = {
        "11": ([], [s[i] for i in arguments if i not in members], 1),
        "12": ([y], [u[i] for i in arguments if i in covered], len(covered)),
        "13": ([-y], [u[i] for i in arguments if i not in covered], 1),
    }
    clauses = []
    for waivers, literals, least in constraints.values():
        # PySAT gives no clause for an empty sum, even where that cannot reach its bound.
        if least > len(literals):
            clauses.append(waivers)
        elif least > 0:
            encoding, top = call_guarded(
                pycard.encode_atleast, (literals, least, top, _SEQUENTIAL_COUNTER, 0)
            )
            clauses += [waivers + clause for clause in encoding]
    return clauses, top
