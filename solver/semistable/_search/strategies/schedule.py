"""Which strategies there are, and on which row of the policy each takes its turns."""

from semistable._search import policy
from semistable._search.strategies import (
    bitsets,
    clauses,
    layered,
    local_search,
    locality,
    presolve,
    stage,
)
from semistable._search.strategies.strategy import Strategy

# These cost only what they touch, and so go before all others.
OPENINGS = (locality.local_defence, locality.local_repair)

SCHEDULE: dict[int, tuple[Strategy, ...]] = {
    policy.STABLE_SEARCH: (bitsets.stable_search,),
    policy.LOCAL_SEARCH: (local_search.local_search,),
    policy.PRESOLVE: (
        layered.tree_search,
        layered.dynamic_programming,
        bitsets.defence,
        stage.widening,
        stage.stage_search,
        presolve.probing,
        presolve.presolve,
    ),
    policy.CLAUSES: (clauses.clauses,),
}
