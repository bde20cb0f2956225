"""Stage: conflict-free, with a maximal range."""

from semistable._model.constraints import CONFLICT_FREE, RANGE_ROWS
from semistable._model.semantics.definition import RANGE, SPLITTING, Semantics

SEMANTICS = Semantics(
    "STG",
    rows=(CONFLICT_FREE, *RANGE_ROWS),
    maximises=RANGE,
    # With a -> b -> c -> c, {b} is an extension although nothing attacks a.
    reductions={SPLITTING},
)
