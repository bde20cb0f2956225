"""Small random theories, and their extensions straight from the definitions."""

import random
from functools import cache
from itertools import combinations
from typing import NamedTuple

from semistable import AssumptionFramework

CODES = ("CO", "PR", "ST", "SST", "STG", "GR", "ID", "AD", "CF", "EG")


class Rules(NamedTuple):
    """A theory on the atoms 0 to size - 1."""

    size: int
    assumptions: frozenset
    contraries: tuple  # Pairs of an assumption and a contrary.
    rules: tuple  # Pairs of a head and a body.

    def framework(self):
        pairs = [*((one, None) for one in self.assumptions), *self.contraries]
        return AssumptionFramework(pairs, self.rules, atoms=range(self.size))

    def native(self):
        return self.framework()._theory

    def text(self):
        lines = [f"p aba {self.size}", *(f"a {one + 1}" for one in sorted(self.assumptions))]
        lines += (f"c {one + 1} {other + 1}" for one, other in self.contraries)
        lines += (" ".join(["r", *(str(one + 1) for one in (h, *b))]) for h, b in self.rules)
        return "\n".join(lines) + "\n"

    def derived(self, members):
        atoms = frozenset(members)
        while new := {h for h, body in self.rules if h not in atoms and atoms.issuperset(body)}:
            atoms |= new
        return atoms

    def attacked(self, members):
        derived = self.derived(members)
        return frozenset(one for one, contrary in self.contraries if contrary in derived)


def rules_of(theory):
    """The same of a kernel's theory."""
    assumptions = theory.assumptions()
    contraries = [(one, other) for one in assumptions for other in theory.contraries(one)]
    rules = [(theory.head(rule), tuple(theory.body(rule))) for rule in range(theory.rule_count)]
    return Rules(theory.size, frozenset(assumptions), tuple(contraries), tuple(rules))


def subsets(items):
    return [frozenset(one) for size in range(len(items) + 1) for one in combinations(items, size)]


@cache
def all_extensions(theory):
    """By the code of the semantics, a set of sets of assumptions."""
    everything, attacked = theory.assumptions, {}
    for members in subsets(everything):
        attacked[members] = theory.attacked(members)

    def defended(members):
        unanswered = (other for other in attacked if attacked[members].isdisjoint(other))
        return everything.difference(*map(attacked.get, unanswered))

    def maximal(sets, key=frozenset):
        return {one for one in sets if not any(key(one) < key(other) for other in sets)}

    def range_of(members):
        return members | attacked[members]

    def within_all(sets):
        return maximal({one for one in admissible if all(one <= other for other in sets)})

    free = {one for one in attacked if one.isdisjoint(attacked[one])}
    admissible = {one for one in free if one <= defended(one)}
    complete = {one for one in admissible if one == defended(one)}
    return {
        "CF": free,
        "AD": admissible,
        "CO": complete,
        "PR": maximal(admissible),
        "ST": {one for one in free if range_of(one) == everything},
        "GR": {min(complete, key=len)},
        "SST": maximal(complete, range_of),
        "STG": maximal(free, range_of),
        "ID": within_all(maximal(admissible)),
        "EG": within_all(maximal(complete, range_of)),
    }


def random_theory(seed, most_assumptions=6):
    """It may have circles, facts, assumptions as contraries, and none or several contraries."""
    rng = random.Random(seed)
    count = rng.randint(0 if seed % 50 == 0 else 2, most_assumptions)
    atoms = list(range(count + rng.randint(1, 7)))
    rng.shuffle(atoms)
    assumptions, others = atoms[:count], atoms[count:]
    lengths = rng.choice([(1,), (1, 1, 2), (1, 1, 2, 2, 3), (0, 1, 1, 1, 1, 2, 2, 2, 3)])
    premises = atoms + assumptions * rng.randint(0, 2)
    rules = [
        (head, tuple(rng.choices(premises, k=rng.choice(lengths))))
        for head in others
        for _ in range(rng.choice((0, 1, 1, 2, 2, 3)))
    ]
    contraries = [
        (one, rng.choice(atoms))
        for one in assumptions
        for _ in range(rng.choice((0, 1, 1, 1, 1, 1, 1, 2)))
    ]
    for _ in range(rng.randint(0, 2) if count else 0):
        one, other = rng.choices(assumptions, k=2)
        contraries += [(one, other), (other, one)]
    if len(others) > 1 and rng.random() < 0.5:
        circle = rng.sample(others, rng.randint(2, len(others)))
        rules += [(head, (circle[place - 1],)) for place, head in enumerate(circle)]
    return Rules(len(atoms), frozenset(assumptions), tuple(contraries), tuple(rules))


def is_telling(theory):
    """Whether it has no stable extension, and fewer semi-stable than preferred ones."""
    extensions = all_extensions(theory)
    return extensions["SST"] != extensions["PR"] and not extensions["ST"]


def random_theories(count, start=0):
    """Every third is telling, which few are by chance."""
    seed = start * 1_000_000
    for number in range(count):
        while True:
            theory = random_theory(seed := seed + 1)
            if number % 3 or is_telling(theory):
                yield theory
                break
