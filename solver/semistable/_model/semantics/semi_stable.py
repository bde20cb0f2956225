"""Semi-stable: admissible, with a maximal range."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "SST",
    constraints=c.PUBLISHED,
    maximises=d.RANGE,
    # The range below a query can decide a choice among its ancestors.
    holds={d.ADMISSIBLE, d.COMPLETE, d.PREFERRED, d.HAS_STABLE, d.STABLE_DECIDES, d.BY_RANGE}
    | {d.PROPAGATION, d.EXCLUSION, d.IDEAL_FIXING, d.SPLITTING, d.TABLES},
)
