"""Semi-stable: admissible, with a maximal range."""

from semistable._model.constraints import CONFLICT_FREE, DEFENDED, RANGE_ROWS
from semistable._model.semantics.definition import (
    BARRING,
    IDEAL_FIXING,
    PROPAGATION,
    RANGE,
    SPLITTING,
    TABLES,
    Semantics,
)

SEMANTICS = Semantics(
    "SST",
    rows=(CONFLICT_FREE, DEFENDED, *RANGE_ROWS),
    maximises=RANGE,
    # The range below a query can decide a choice among its ancestors.
    reductions={PROPAGATION, BARRING, IDEAL_FIXING, SPLITTING, TABLES},
)
