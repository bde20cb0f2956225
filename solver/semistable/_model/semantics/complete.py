"""Complete: admissible, and holding all that it defends."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "CO",
    constraints=(*c.PUBLISHED, c.HOLDS_DEFENDED),
    # The grounded extension need not hold the ideal one.
    holds={d.ADMISSIBLE, d.COMPLETE, d.HAS_STABLE, d.HAS_GROUNDED, d.EXTENSIBLE, d.BY_RANGE}
    | {d.PROPAGATION, d.EXCLUSION, d.SPLITTING, d.TABLES, d.ANCESTORS},
)
