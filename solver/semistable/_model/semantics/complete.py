"""Complete: admissible, and holding all that it defends."""

from semistable._model.constraints import CONFLICT_FREE, DEFENDED, HOLDS_DEFENDED, RANGE_ROWS
from semistable._model.semantics.definition import (
    ANCESTORS,
    BARRING,
    PROPAGATION,
    SPLITTING,
    Semantics,
)

SEMANTICS = Semantics(
    "CO",
    rows=(CONFLICT_FREE, DEFENDED, *RANGE_ROWS, HOLDS_DEFENDED),
    # The grounded extension need not hold the ideal one, and need not be preferred.
    reductions={PROPAGATION, BARRING, SPLITTING, ANCESTORS},
)
