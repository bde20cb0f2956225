"""Stage: conflict-free, with a maximal range."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "STG",
    constraints=(c.CONFLICT_FREE, *c.RANGE_CONSTRAINTS),
    maximises=d.RANGE,
    # With a -> b -> c -> c, {b} is an extension although nothing attacks a.
    holds={d.UNDEFENDED, d.HAS_STABLE, d.STABLE_DECIDES, d.BY_RANGE, d.SPLITTING},
)
