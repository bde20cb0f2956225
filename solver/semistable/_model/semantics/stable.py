"""Stable: conflict-free, with everything in its range."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "ST",
    constraints=(c.CONFLICT_FREE, *c.RANGE_CONSTRAINTS, c.ALL_IN_RANGE),
    # An odd cycle anywhere may leave no extension, so a query depends on everything.
    holds={
        d.ADMISSIBLE,
        d.COMPLETE,
        d.PREFERRED,
        d.STABLE,
        d.HAS_STABLE,
        d.STABLE_DECIDES,
        d.BY_RANGE,
    }
    | {d.PROPAGATION, d.EXCLUSION, d.IDEAL_FIXING, d.SPLITTING, d.TABLES},
)
