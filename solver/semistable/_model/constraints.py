"""The 0-1 program of Osorio, Díaz and Santoyo, with the numbers of their paper.

For each argument i with attackers R(i): S_i says that it is a member, S⁺_i that a member attacks
it, and U_i that it is in the range. A constraint is a pattern, and costs nothing per attack.
"""

S, S_PLUS, U = KINDS = range(3)

# A constraint is stated for each i, each j in R(i), or each j that is in conflict with i.
EACH_ARGUMENT, EACH_ATTACK, EACH_CONFLICT = range(3)

# A term is a coefficient, a kind of variable and an index. R(i) and R(j) stand for sums,
# and "not R(i)" for the sum of 1 - x.
Term = tuple[int, int, str]


class Constraint:
    """The sum of `terms` is in `relation` to `bound`."""

    def __init__(self, number: str, scope: int, terms: list[Term], relation: str, bound: int):
        self.number = number
        self.scope = scope
        self.terms = terms
        self.relation = relation
        self.bound = bound


# (5): maximise the sum of these over all i. By (10) that is the sum of U_i.
OBJECTIVE: list[Term] = [(1, S, "i"), (1, S_PLUS, "i")]

CONFLICT_FREE = Constraint("6", EACH_ATTACK, [(1, S, "i"), (1, S, "j")], "<=", 1)
DEFENDED = Constraint("7", EACH_ATTACK, [(1, S, "R(j)"), (-1, S, "i")], ">=", 0)
ATTACKED_IF = Constraint("8", EACH_ATTACK, [(1, S_PLUS, "i"), (-1, S, "j")], ">=", 0)
ATTACKED_ONLY_IF = Constraint("9", EACH_ARGUMENT, [(1, S_PLUS, "i"), (-1, S, "R(i)")], "<=", 0)
IN_RANGE = Constraint("10", EACH_ARGUMENT, [(1, U, "i"), (-1, S, "i"), (-1, S_PLUS, "i")], "=", 0)

RANGE_CONSTRAINTS = (ATTACKED_IF, ATTACKED_ONLY_IF, IN_RANGE)
PUBLISHED = (CONFLICT_FREE, DEFENDED, *RANGE_CONSTRAINTS)

# By (8) and (9), the sum in (7) is positive exactly if S⁺_j is 1, which leaves two variables.
# That is (8) the other way round, so one does for both, and a mutual attack costs no more.
DEFENDED_BRIEFLY = Constraint("7'", EACH_CONFLICT, [(1, S_PLUS, "j"), (-1, S, "i")], ">=", 0)

# Beyond the paper. An argument whose attackers are all attacked is a member.
HOLDS_DEFENDED = Constraint("14", EACH_ARGUMENT, [(1, S, "i"), (1, S_PLUS, "not R(i)")], ">=", 1)
# (14), since an attacked argument has an attacker that is not. More arguments meet it at once.
COVERS_DEFENDED = Constraint("14'", EACH_ARGUMENT, [(1, U, "i"), (1, S_PLUS, "not R(i)")], ">=", 1)
ALL_IN_RANGE = Constraint("15", EACH_ARGUMENT, [(1, U, "i")], ">=", 1)
# (8) to (10) and (15) without S⁺ and U.
MEMBER_OR_ATTACKED = Constraint("15'", EACH_ARGUMENT, [(1, S, "i"), (1, S, "R(i)")], ">=", 1)


STABLE_CONSTRAINTS = (CONFLICT_FREE, MEMBER_OR_ATTACKED)


def condensed(constraints: tuple[Constraint, ...]) -> tuple[Constraint, ...]:
    """Fewer or shorter constraints with the same members in their solutions."""
    if ALL_IN_RANGE in constraints:
        return STABLE_CONSTRAINTS
    # Constraint (6) follows from (8) and (10).
    implied = (CONFLICT_FREE, ATTACKED_IF) if DEFENDED in constraints else (CONFLICT_FREE,)
    return tuple(
        DEFENDED_BRIEFLY if constraint is DEFENDED else constraint
        for constraint in constraints
        if constraint not in implied
    )


def variables(kind: int, size: int) -> range:
    """The numbers of one kind's variables, by argument. They count from 1, as in SAT solvers."""
    return range(kind * size + 1, (kind + 1) * size + 1)
