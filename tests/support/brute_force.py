"""The definitions, applied to every subset. Arguments are 0 to size - 1."""


def admissible_sets(size, attacks):
    """Map each admissible set to its range."""
    targets = [{j for i, j in attacks if i == argument} for argument in range(size)]
    attackers = [{i for i, j in attacks if j == argument} for argument in range(size)]
    conflict_free = [frozenset()]
    for new in range(size):
        rivals = targets[new] | attackers[new]
        if new not in rivals:
            conflict_free += [members | {new} for members in conflict_free if not members & rivals]
    ranges = {}
    for members in conflict_free:
        attacked = set().union(*(targets[member] for member in members))
        if all(attackers[member] <= attacked for member in members):
            ranges[members] = members | attacked
    return ranges


def semi_stable(size, attacks):
    """Map each semi-stable extension to its range."""
    ranges = admissible_sets(size, attacks)
    maximal = []
    for covered in sorted(set(ranges.values()), key=len, reverse=True):
        if not any(covered < other for other in maximal):
            maximal.append(covered)
    return {members: covered for members, covered in ranges.items() if covered in maximal}


def preferred(size, attacks):
    """Map each maximal admissible set to its range."""
    ranges = admissible_sets(size, attacks)
    maximal = []
    for members in sorted(ranges, key=len, reverse=True):
        if not any(members < other for other in maximal):
            maximal.append(members)
    return {members: ranges[members] for members in maximal}
