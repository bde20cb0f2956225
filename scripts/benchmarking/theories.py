"""Flat assumption-based theories, each with a query.

`aba_*` are fresh draws from the distribution of ICCMA 2023's track. `abcgen_*` follow a second-hand
description of 2025's other family, and match its recorded sizes. The other families are our own.
"""

import itertools
import random
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Theory:
    atoms: int = 0
    contraries: dict[int, int] = field(default_factory=dict)  # its keys are the assumptions
    rules: list[list[int]] = field(default_factory=list)  # the head, then the body
    queries: list[int] = field(default_factory=list)  # if empty, any atom that has a derivation

    def fresh(self, count: int) -> list[int]:
        self.atoms += count
        return list(range(self.atoms - count + 1, self.atoms + 1))

    def choice(self) -> tuple[int, int]:
        """Two assumptions that attack each other."""
        yes, no = self.fresh(2)
        self.contraries |= {yes: no, no: yes}
        return yes, no

    def require(self, goal: int) -> None:
        """Make the goal the query, and leave only the stable extensions that derive it."""
        odd, contrary = self.fresh(2)
        self.contraries[odd] = contrary
        self.rules += [[contrary, odd], [contrary, goal]]
        self.queries = [goal]

    def derivable(self) -> list[int]:
        missing, uses = [len(rule) - 1 for rule in self.rules], defaultdict(list)
        for index, rule in enumerate(self.rules):
            for atom in rule[1:]:
                uses[atom].append(index)
        found, pending = (
            set(),
            [*self.contraries, *(rule[0] for rule in self.rules if len(rule) == 1)],
        )
        while pending:
            if (atom := pending.pop()) not in found:
                found.add(atom)
                for index in uses[atom]:
                    missing[index] -= 1
                    if not missing[index]:
                        pending.append(self.rules[index][0])
        return sorted(found)


def aba(rng: random.Random, atoms: int, share: float, rules: int, body: int) -> Theory:
    """Uniform contraries and bodies; no facts, and no head in its own body."""
    assumptions = round(share * atoms)
    return Theory(
        atoms,
        {a: rng.randint(1, atoms) for a in range(1, assumptions + 1)},
        [
            [head, *(b + (b >= head) for b in rng.sample(range(1, atoms), rng.randint(1, body)))]
            for head in range(assumptions + 1, atoms + 1)
            for _ in range(rng.randint(1, rules))
        ],
    )


def abcgen(
    rng: random.Random, clusters: int, derived: int, assumptions: int, attack: float
) -> Theory:
    """Short rules within each cluster, whose atoms attack most assumptions of the others."""
    theory = Theory()
    parts = [(theory.fresh(assumptions), theory.fresh(derived)) for _ in range(clusters)]
    for own, heads in parts:
        theory.contraries |= zip(own, theory.fresh(assumptions), strict=True)
        theory.rules += [
            [head, *rng.sample([a for a in own + heads if a != head], rng.randint(1, 2))]
            for head in heads
            for _ in range(rng.randint(1, 3))
        ]
    for (_, heads), (others, _) in itertools.permutations(parts, 2):
        theory.rules += [
            [theory.contraries[a], rng.choice(heads)] for a in others if rng.random() < attack
        ]
    theory.queries = rng.choice(
        [
            list(theory.contraries),
            list(theory.contraries.values()),
            [head for _, heads in parts for head in heads],
        ]
    )
    return theory


def hamilton(rng: random.Random, nodes: int, degree: int) -> Theory:
    """A Hamiltonian cycle hidden in a random digraph. The `reached` atoms form one large loop."""
    theory, tour = Theory(), rng.sample(range(nodes), nodes)
    arcs = {*zip(tour, tour[1:] + tour[:1], strict=True)}
    arcs |= {(u, v) for u in range(nodes) for v in rng.sample(range(nodes), degree - 1) if u != v}
    taken, reached = (
        dict(zip(sorted(arcs), theory.fresh(len(arcs)), strict=True)),
        theory.fresh(nodes),
    )
    theory.contraries |= zip(taken.values(), theory.fresh(len(arcs)), strict=True)
    ends = defaultdict(list)
    for (u, v), arc in taken.items():
        ends["from", u].append(arc)
        ends["to", v].append(arc)
        theory.rules.append([reached[v], arc, reached[u]] if u else [reached[v], arc])
    for exclusive in ends.values():
        theory.rules += [[theory.contraries[a], b] for a, b in itertools.permutations(exclusive, 2)]
    [goal] = theory.fresh(1)
    theory.rules.append([goal, *reached])
    theory.require(goal)
    return theory


def reach(rng: random.Random, side: int, exclusions: float) -> Theory:
    """Connect every cell of a grid to a corner, where random pairs of arcs exclude each other."""
    theory = Theory()
    cells = dict(
        zip(itertools.product(range(side), repeat=2), theory.fresh(side * side), strict=True)
    )
    steps = [
        (atom, cells[x + dx, y + dy])
        for (x, y), atom in cells.items()
        for dx, dy in ((0, 1), (1, 0), (0, -1), (-1, 0))
        if (x + dx, y + dy) in cells
    ]
    arcs = theory.fresh(len(steps))
    theory.contraries |= zip(arcs, theory.fresh(len(arcs)), strict=True)
    theory.rules += [[cells[0, 0]], *([v, u, arc] for (u, v), arc in zip(steps, arcs, strict=True))]
    for _ in range(round(exclusions * len(arcs))):
        a, b = rng.sample(arcs, 2)
        theory.rules += [[theory.contraries[a], b], [theory.contraries[b], a]]
    [goal] = theory.fresh(1)
    theory.rules.append([goal, *cells.values()])
    theory.require(goal)
    return theory


def layers(rng: random.Random, depth: int, width: int) -> Theory:
    """An acyclic circuit over free choices, of which half the outputs are required."""
    theory = Theory()
    inputs = [theory.choice() for _ in range(width)]
    layer, true = inputs, {rng.choice(pair) for pair in inputs}
    for _ in range(depth):
        below, layer = rng.sample(layer, width), []
        for wire in below[:]:
            (x, not_x), (y, not_y) = wire, rng.sample(rng.choice(inputs), 2)
            z, not_z = rng.sample(rng.choice(below), 2)
            gate, not_gate = theory.fresh(2)  # x xor (y and z)
            rules = [
                [gate, x, not_y],
                [gate, x, not_z],
                [gate, not_x, y, z],
                [not_gate, not_x, not_y],
                [not_gate, not_x, not_z],
                [not_gate, x, y, z],
            ]
            true |= {rule[0] for rule in rules if true.issuperset(rule[1:])}
            theory.rules += rules
            layer.append((gate, not_gate))
    [goal] = theory.fresh(1)
    theory.rules.append([goal, *(atom for pair in layer[::2] for atom in pair if atom in true)])
    theory.require(goal)
    return theory


def chain(rng: random.Random, links: int, length: int) -> Theory:
    """Each assumption attacks the next through a long derivation, so all is grounded."""
    theory = Theory()
    assumptions = theory.fresh(links)
    [theory.contraries[assumptions[0]]] = theory.fresh(1)
    for a, b in itertools.pairwise(assumptions):
        path = [a, *theory.fresh(length)]
        theory.rules += [[head, body] for body, head in itertools.pairwise(path)]
        theory.rules.append([path[1], path[-1]])  # a loop that supports nothing
        theory.contraries[b] = path[-1]
    rng.shuffle(theory.rules)
    theory.queries = assumptions[-10:]
    return theory


def abstract(rng: random.Random, arguments: int, degree: int, mutual: float) -> Theory:
    """A random abstract framework: an assumption for each argument, a rule for each attack."""
    theory = Theory()
    theory.queries = theory.fresh(arguments)
    theory.contraries |= zip(theory.queries, theory.fresh(arguments), strict=True)
    attacks: set[tuple[int, int]] = set()
    for _ in range(arguments * degree):
        a, b = rng.sample(theory.queries, 2)
        attacks |= {(a, b), (b, a)} if rng.random() < mutual else {(a, b)}
    theory.rules += [[theory.contraries[b], a] for a, b in sorted(attacks)]
    return theory


_FAMILIES: dict[Callable[..., Theory], list[tuple[float, ...]]] = {
    aba: list(itertools.product((25, 100, 500, 2000, 5000), (0.1, 0.3), (5, 10), (5, 10))),
    abcgen: [
        *((5, 100, 100, 0.8), (5, 100, 200, 0.9), (5, 200, 200, 0.9), (7, 100, 100, 0.9)),
        *((7, 150, 100, 0.8), (7, 200, 200, 0.9), (25, 25, 25, 0.9), (25, 25, 35, 0.8)),
        *((30, 30, 30, 0.9), (35, 35, 30, 0.8)),
    ],
    hamilton: [(100, 4), (300, 3), (1000, 3)],
    reach: [(12, 1.5), (20, 1.5), (30, 1.0)],
    layers: [(8, 40), (12, 40), (200, 12)],
    chain: [(300, 10), (2000, 20), (20000, 20)],
    abstract: [(300, 10, 0.1), (500, 8, 0.3), (2000, 3, 0.5)],
}
THEORIES = {
    "_".join(map(str, (family.__name__, *sizes))): (family, sizes)
    for family, all_sizes in _FAMILIES.items()
    for sizes in all_sizes
}


def generate(name: str, seed: int, path: Path) -> int:
    """Write one theory to `path` as `p aba`, and return its query."""
    rng, (family, sizes) = random.Random(f"{seed} {name}"), THEORIES[name]
    theory = family(rng, *sizes)
    lines = [f"p aba {theory.atoms}", *(f"a {one}" for one in theory.contraries)]
    lines += (f"c {one} {contrary}" for one, contrary in theory.contraries.items())
    lines += ("r " + " ".join(map(str, rule)) for rule in theory.rules)
    path.write_text("\n".join(lines) + "\n")
    return rng.choice(theory.queries or theory.derivable())
