"""Stable: conflict-free, with everything in its range."""

from semistable._model.constraints import ALL_IN_RANGE, CONFLICT_FREE, RANGE_ROWS
from semistable._model.semantics.definition import (
    BARRING,
    IDEAL_FIXING,
    PROPAGATION,
    SPLITTING,
    TABLES,
    Semantics,
)

SEMANTICS = Semantics(
    "ST",
    rows=(CONFLICT_FREE, *RANGE_ROWS, ALL_IN_RANGE),
    # An odd cycle anywhere may leave no extension, so a query depends on everything.
    reductions={PROPAGATION, BARRING, IDEAL_FIXING, SPLITTING, TABLES},
)
