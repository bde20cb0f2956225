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
    return with_maximal_ranges(admissible_sets(size, attacks))


def with_maximal_ranges(ranges):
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


def conflict_free_sets(size, attacks):
    """Map each to its range. They are the admissible sets if every attack is answered in kind."""
    sets = admissible_sets(size, [*attacks, *((j, i) for i, j in attacks)])
    return {members: members | {j for i, j in attacks if i in members} for members in sets}


def complete(size, attacks):
    attackers = [{i for i, j in attacks if j == argument} for argument in range(size)]
    return {
        members: covered
        for members, covered in admissible_sets(size, attacks).items()
        if all(i in members for i in range(size) if attackers[i] <= covered - members)
    }


def grounded(size, attacks):
    ranges = complete(size, attacks)
    return {one: ranges[one] for one in ranges if one == frozenset.intersection(*ranges)}


def stable(size, attacks):
    ranges = conflict_free_sets(size, attacks)
    return {members: covered for members, covered in ranges.items() if len(covered) == size}


def stage(size, attacks):
    return with_maximal_ranges(conflict_free_sets(size, attacks))


def within_all(extensions_of):
    def extensions(size, attacks):
        ranges = admissible_sets(size, attacks)
        common = frozenset.intersection(*extensions_of(size, attacks))
        members = max((members for members in ranges if members <= common), key=len)
        return {members: ranges[members]}

    return extensions


def naive(size, attacks):
    ranges = conflict_free_sets(size, attacks)
    return {
        members: covered
        for members, covered in ranges.items()
        if not any(members | {new} in ranges for new in set(range(size)) - members)
    }


def statuses_of(arguments, extensions):
    words = {len(extensions): "skeptical", 0: "rejected"}
    return {one: words.get(sum(one in e for e in extensions), "credulous") for one in arguments}


EXTENSIONS = {
    "CO": complete,
    "GR": grounded,
    "PR": preferred,
    "ST": stable,
    "SST": semi_stable,
    "STG": stage,
    "ID": within_all(preferred),
    "CF": conflict_free_sets,
    "AD": admissible_sets,
    "NA": naive,
    "EG": within_all(semi_stable),
}
