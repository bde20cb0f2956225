"""The five hard families of ICCMA 2023, as named in iccma2023.tsv.

The crusti_g2io graphs are the competition's own, whatever the seed. The others are fresh draws at
the sizes and densities in the names. The table's names, seeds and queries are the organisers'.
"""

import csv
import re
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from benchmarking.families import Graph, erdos_renyi, orient, random_block

Words = NDArray[np.uint64]
MULTIPLIER, WORD = 6364136223846793005, 2**64


class Pcg:
    """PCG32 (XSH-RR), seeded from one integer as the Rust generator behind crusti_g2io is."""

    def __init__(self, seed: int) -> None:
        states = [seed := (seed * MULTIPLIER + 11634580027462260723) % WORD for _ in range(4)]
        start, stream = map(int, self._words(np.array(states, np.uint64)))
        self._step = stream | 1
        self._state = ((start + self._step) * MULTIPLIER + self._step) % WORD

    def first(self, count: int) -> Words:
        """The first 64-bit numbers of the stream."""
        powers = np.cumprod(np.r_[1, np.full(2 * count - 1, MULTIPLIER)].astype(np.uint64))
        sums = np.cumsum(powers) - powers
        return self._words(powers * np.uint64(self._state) + sums * np.uint64(self._step))

    @staticmethod
    def _words(states: Words) -> Words:
        mixed, turn = ((states >> 18 ^ states) >> 27) & 0xFFFFFFFF, states >> 59
        halves = (mixed >> turn | mixed << (32 - turn)) & 0xFFFFFFFF
        return np.asarray(halves[::2] | halves[1::2] << 32, np.uint64)


def crusti(size: int, p: float, communities: int, seed: int) -> Graph:
    """Random communities on a binary heap; a parent attacks a fifth of each child."""
    seeds = map(int, Pcg(seed).first(2 * communities - 1))
    upper = np.argwhere(np.triu(np.ones((size, size)), 1))
    inside = np.hstack([upper, upper[:, ::-1]]).reshape(-1, 2)
    across = np.argwhere(np.ones((size, size)))
    blocks = [
        inside[Pcg(next(seeds)).first(len(inside)) < int(p * WORD)] + k * size
        for k in range(communities)
    ]
    blocks += [
        across[(Pcg(next(seeds)).first(len(across)) >> 12) / 2**52 < 0.2]
        + [(k - 1) // 2 * size, k * size]
        for k in range(1, communities)
    ]
    return size * communities, np.vstack(blocks)


def small_world(rng: Generator, n: int, degree: int, rewire: float) -> Graph:
    """AFBenchGen2's Watts-Strogatz graph, less its added cycles, which matter only when sparse."""
    edges = {(a, (a + step) % n) for a in range(n) for step in range(1, degree // 2 + 1)}
    for a, b in sorted(edges):
        if rng.random() < rewire:
            while (c := int(rng.integers(n))) == a or (a, c) in edges or (c, a) in edges:
                continue
            edges ^= {(a, b), (a, c)}
    return n, orient(rng, np.array(sorted(edges)), 0.0)


def stable_generator(rng: Generator, n: int, rounds: int) -> Graph:
    """In each round a random half attacks the other half, once each. A few are spared.

    That the second number of a name counts the rounds, and that five are spared, is inferred
    from the one real file at hand.
    """
    spared = rng.choice(n, 5, replace=False)
    order = np.argwhere(np.tril(rng.random((5, 5)) < 0.2, -1))
    attacks = [np.asarray(spared)[order]]
    for _ in range(rounds):
        half = rng.random(n) < 0.5
        targets = np.setdiff1d(np.flatnonzero(~half), spared)
        attacks.append(np.column_stack([rng.choice(np.flatnonzero(half), len(targets)), targets]))
    return n, np.vstack(attacks)


def scc_generator(rng: Generator, n: int, count: int, inner: float, outer: float) -> Graph:
    home = rng.integers(count, size=n)
    blocks, attacks = [np.flatnonzero(home == k) for k in range(count)], []
    for k, targets in enumerate(blocks):
        for j in [k, *np.flatnonzero(rng.random(k) < 0.3)]:
            pairs = random_block(rng, len(blocks[j]), len(targets), inner if j == k else outer)
            attacks.append(np.column_stack([blocks[j][pairs[:, 0]], targets[pairs[:, 1]]]))
    return n, np.vstack(attacks)


def draw(rng: Generator, family: str, n: int, a: float, b: float, c: float = 0, *_: float) -> Graph:
    if family == "ER":
        return erdos_renyi(rng, n + 1, a / 100)
    if family == "WS":
        return small_world(rng, n, int(a), b / 100)
    if family == "st":
        return stable_generator(rng, n, int(a))
    return scc_generator(rng, n, int(a), b, c)


def table() -> list[dict[str, str]]:
    with Path(__file__).with_name("iccma2023.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def graph(rng: Generator, row: dict[str, str]) -> Graph:
    n, *rest = map(float, re.findall(r"_([\d.]+)", row["name"]))
    if row["seed"] != "-":
        return crusti(int(n), rest[0], int(rest[1]), int(row["seed"]))
    return draw(rng, row["name"].split("_")[0], int(n), *rest)
