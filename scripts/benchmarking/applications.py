"""Frameworks of the kinds that applications produce: matchings, repairs, debates and rules.

A seed must keep giving the same graph, so the order of the draws may not change.
"""

from collections.abc import Callable
from functools import partial
from itertools import combinations

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from benchmarking.families import Graph, Pairs, orient


def roommates(rng: Generator, people: int, options: int) -> Graph:
    """A match attacks each match that one of its partners likes less."""
    matches = np.sort(rng.integers(people, size=(people * options // 2, 2)), axis=1)
    matches = np.unique(matches[matches[:, 0] != matches[:, 1]], axis=0)
    choices: dict[int, list[int]] = {}
    for match, partners in enumerate(matches.tolist()):
        for person in partners:
            choices.setdefault(person, []).append(match)
    rankings = [rng.permutation(own).tolist() for own in choices.values()]
    return len(matches), np.array([pair for own in rankings for pair in combinations(own, 2)])


def repairs(rng: Generator, facts: int, keys: int, clash: float, ranked_share: float) -> Graph:
    """Facts of a database that share a key are in conflict; a priority settles some conflicts."""
    edges: list[tuple[int, int]] = []
    for _ in range(keys):
        key = rng.integers(int(facts / clash), size=facts)
        order = np.argsort(key)
        for group in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
            edges += combinations(group.tolist(), 2)
    return facts, orient(rng, np.array(edges), 1 - ranked_share)


def debate(rng: Generator, n: int, cross: float, mutual: float) -> Graph:
    """A tree of replies, with some replies to other branches."""
    child = np.arange(1, n)
    tree = np.column_stack([child, (child * rng.random(n - 1) ** 0.3).astype(int)])
    edges = np.vstack([tree, rng.integers(n, size=(int(cross * n), 2))])
    edges = edges[edges[:, 0] != edges[:, 1]]
    return n, np.vstack([edges, edges[rng.random(len(edges)) < mutual][:, ::-1]])


def camps(rng: Generator, n: int, degree: int, noise: float, mutual: float) -> Graph:
    """Two camps attack each other, and now and then their own."""
    a, b = rng.integers(n // 2, size=(2, n * degree))
    b += (rng.random(n * degree) >= noise) * (n // 2)
    return n, orient(rng, np.column_stack([a, b])[a != b], mutual)


def rules(rng: Generator, atoms: int, per_atom: int, body: int) -> Graph:
    """A logic program: a rule attacks each rule whose body denies its head."""
    attacks = [
        (atom * per_atom + k, rule)
        for rule in range(atoms * per_atom)
        for atom in rng.integers(atoms, size=rng.integers(1, body + 1))
        for k in range(per_atom)
    ]
    return atoms * per_atom, np.array(attacks)


def structured(rng: Generator, premises: int, derived: int, claims: int) -> Graph:
    """Arguments built on sub-arguments: an attack on one reaches all that rest on it."""
    claim = rng.integers(2 * claims, size=premises + derived)
    rests_on = [{int(claim[i])} for i in range(premises)]
    for i in range(premises, premises + derived):
        below = rng.integers(min(i, 3 * premises), size=rng.integers(1, 3))
        rests_on.append({int(claim[i])}.union(*(rests_on[j] for j in below)))
    holders = [np.flatnonzero(claim == c).tolist() for c in range(2 * claims)]
    attacks = [(a, b) for b, own in enumerate(rests_on) for c in own for a in holders[c ^ 1]]
    return len(claim), np.array(attacks)


def roads(rng: Generator, n: int, links: int, mutual: float) -> Graph:
    """Each stop is linked to its nearest ones."""
    points = rng.random((n, 2), dtype=np.float32)
    near = np.argsort(((points[:, None] - points) ** 2).sum(2), axis=1)[:, 1 : links + 1]
    edges = np.sort(np.column_stack([np.repeat(np.arange(n), links), near.ravel()]), axis=1)
    return n, orient(rng, np.unique(edges, axis=0), mutual)


def planted(
    rng: Generator, n: int, skeptical: int, ideal: int, credulous: int, extensions: int
) -> Graph:
    """Planted preferred extensions, after Kuhlmann, Wujek and Thimm (2022): ICCMA 2025's `kwt`."""
    attack, back, other = 0.4, 0.3, 0.2

    def draw(rows: Pairs, columns: Pairs, p: float | NDArray[np.floating]) -> NDArray[np.bool_]:
        return rng.random((len(rows), len(columns))) < p

    n = max(n, skeptical + credulous)
    attacks = np.zeros((n + 1, n + 1), bool)
    core, shared, some, rest = np.split(np.arange(n), [ideal, skeptical, skeptical + credulous])
    held = np.array([rng.permutation(extensions) < rng.integers(1, extensions - 1) for _ in some]).T
    for members, defenders, chances in ((core, core, 1), (shared, some, held.sum(0)[:, None])):
        attacks[np.ix_(rest, members)] = hits = draw(rest, members, attack)
        answered = 1 - (1 - back) ** (chances * hits.sum(1))
        attacks[np.ix_(defenders, rest)] = draw(defenders, rest, answered)
    for row in held:
        inside, outside = some[row], np.r_[some[~row], rest]
        attacks[np.ix_(outside, inside)] |= draw(outside, inside, attack)
        attacks[np.ix_(inside, outside)] |= draw(inside, outside, 1 - (1 - back) ** len(inside))
    attacks[np.ix_(rest, rest)] = draw(rest, rest, other)
    side = rng.integers(4, size=len(rest))
    attacks[n, n] = attacks[rest[side == 0], n] = attacks[n, rest[side == 1]] = True
    return n + 1, np.argwhere(attacks)


APPLICATIONS: dict[str, Callable[[Generator], Graph]] = {
    "roommates_2000_8": partial(roommates, people=2000, options=8),
    "repairs_20000": partial(repairs, facts=20_000, keys=2, clash=1.5, ranked_share=0.7),
    "debate_50000": partial(debate, n=50_000, cross=0.5, mutual=0.5),
    "camps_3000": partial(camps, n=3000, degree=6, noise=0.15, mutual=0.2),
    "rules_400": partial(rules, atoms=400, per_atom=3, body=3),
    "rules_5000": partial(rules, atoms=5000, per_atom=1, body=5),
    "structured_20000": partial(structured, premises=5000, derived=15_000, claims=2500),
    "roads_4000": partial(roads, n=4000, links=4, mutual=0.3),
    "kwt_250_100_50_100_100": partial(
        planted, n=250, skeptical=100, ideal=50, credulous=100, extensions=100
    ),
    "kwt_1000_400_200_400_6": partial(
        planted, n=1000, skeptical=400, ideal=200, credulous=400, extensions=6
    ),
}
