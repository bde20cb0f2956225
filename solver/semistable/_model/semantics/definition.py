"""What a semantics declares. Nothing is inferred from its constraints."""

from __future__ import annotations

from semistable._core.tasks import SEMANTICS
from semistable._model.constraints import (
    ALL_IN_RANGE,
    CONFLICT_FREE,
    DEFENDED,
    HOLDS_DEFENDED,
    RANGE_CONSTRAINTS,
    Constraint,
    S,
    U,
)

# What is maximised, by inclusion: a kind of variable.
MEMBERS, RANGE = S, U

# Which of the best solutions are extensions.
EVERY = "every one"
LEAST = "the one that lies within all others"
WITHIN_ALL = "none, but the largest admissible set that lies within all of them"

# Properties of the best solutions.
UNDEFENDED = "they need no defence"
ADMISSIBLE = "each is admissible"
COMPLETE = "each is complete"
PREFERRED = "each is preferred"
STABLE = "each is stable, so there may be none"
HAS_STABLE = "each stable extension is one"
STABLE_DECIDES = "if there are stable extensions, no other set is one"
EXTENSIBLE = "each admissible set lies within one"
HAS_GROUNDED = "the grounded extension is one"
HAS_EMPTY = "the empty set is one"
BY_RANGE = "a solution with the range of one is one too"

# Reductions that are sound. docs/method.md says what each does.
PROPAGATION = "fix the grounded extension, and remove its targets"
EXCLUSION = "make a self-attacker of an argument that no admissible set holds"
IDEAL_FIXING = "fix the ideal extension, and remove its targets"
SPLITTING = "solve weakly connected components apart"
TABLES = "list the preferred extensions, SCC by SCC"
ANCESTORS = "decide a query on its ancestors alone"

# A semantics that declares one of these keys must declare its value too.
_NEEDS = {
    COMPLETE: ADMISSIBLE,
    PREFERRED: COMPLETE,
    STABLE: STABLE_DECIDES,
    STABLE_DECIDES: HAS_STABLE,
    EXTENSIBLE: ADMISSIBLE,
    HAS_GROUNDED: PROPAGATION,
    PROPAGATION: COMPLETE,
    EXCLUSION: ADMISSIBLE,
    IDEAL_FIXING: PREFERRED,
    TABLES: ADMISSIBLE,
    LEAST: HAS_GROUNDED,
    WITHIN_ALL: PREFERRED,
}
_KNOWN = {*_NEEDS, *_NEEDS.values(), UNDEFENDED, HAS_EMPTY, BY_RANGE, SPLITTING, ANCESTORS}
# The kernels know no other constraints than these.
_ALWAYS = {CONFLICT_FREE, *RANGE_CONSTRAINTS}
_OPTIONAL = {DEFENDED, HOLDS_DEFENDED, ALL_IN_RANGE}


class Semantics:
    """The solutions of the `constraints` that are best in what it `maximises`, or what it `keeps`.

    `holds` has its properties and its sound reductions. If only conflicts matter, and not their
    direction, `symmetric` is a semantics with the same extensions once every attack is mutual, and
    the search takes that one. Raises TypeError for what the search could not answer rightly.
    """

    def __init__(
        self,
        code: str,
        *,
        constraints: tuple[Constraint, ...],
        maximises: int | None = None,
        keeps: str = EVERY,
        holds: set[str],
        symmetric: Semantics | None = None,
    ) -> None:
        self.code = code
        self.name = SEMANTICS[code]
        self.constraints = constraints
        self.maximises = maximises
        self.keeps = keeps
        self.holds = frozenset(holds)
        self.symmetric = symmetric
        for fault in [*self._unsupported(), *(f"that {need}" for need in self._faults())]:
            raise TypeError(f"the {self.name} semantics must declare {fault}")

    def without_keeping(self) -> Semantics:
        """The semantics whose extensions are all the best solutions of this one."""
        return Semantics(
            self.code, constraints=self.constraints, maximises=self.maximises, holds={*self.holds}
        )

    def _unsupported(self) -> list[str]:
        stated = set(self.constraints)
        faults = [f"no unknown property, such as {one!r}" for one in sorted(self.holds - _KNOWN)]
        faults += sorted(f"constraint ({one.number})" for one in _ALWAYS - stated)
        faults += sorted(f"no constraint ({one.number})" for one in stated - _ALWAYS - _OPTIONAL)
        if self.maximises not in (None, MEMBERS, RANGE):
            faults.append("that it maximises nothing, the members or the range")
        if self.keeps not in (EVERY, LEAST, WITHIN_ALL):
            faults.append("what it keeps: EVERY, LEAST or WITHIN_ALL")
        return faults

    def _faults(self) -> list[str]:
        holds, stated = self.holds, self.constraints
        needs = [_NEEDS[one] for one in sorted({*holds, self.keeps}) if one in _NEEDS]
        if self.symmetric is None:
            # The enumeration goes range by range, and defence cuts are all that serves members.
            needs += [BY_RANGE, *[PREFERRED, EXTENSIBLE] * (self.maximises == MEMBERS)]
            needs += [HAS_STABLE, STABLE_DECIDES] * (self.maximises == RANGE)
        needs += [STABLE, PREFERRED] * (ALL_IN_RANGE in stated)
        needs += [COMPLETE] * (HOLDS_DEFENDED in stated)
        defends = DEFENDED in stated or ALL_IN_RANGE in stated
        needs.append(ADMISSIBLE if defends else UNDEFENDED)
        faults = [need for need in needs if need not in holds]
        # A witness among the ancestors must grow to a whole one without taking more of them.
        if (
            ANCESTORS in holds
            and self.maximises != MEMBERS
            and not holds & {HAS_GROUNDED, HAS_EMPTY}
        ):
            faults.append(f"{HAS_GROUNDED}, or that {HAS_EMPTY}")
        if STABLE in holds and self.keeps != EVERY:
            faults.append("it keeps every solution, since there may be none to compare")
        if {ADMISSIBLE, UNDEFENDED} <= holds:
            faults.append(f"either {ADMISSIBLE} or {UNDEFENDED}")
        return faults
