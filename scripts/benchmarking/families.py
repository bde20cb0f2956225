"""Random graphs in the shapes of the ICCMA domains. They are look-alikes, not its files.

A seed must keep giving the same graph, so the order of the draws may not change.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Pairs = NDArray[np.int64]
Graph = tuple[int, Pairs]  # The argument count, and one (attacker, target) row per attack, from 0.


def random_block(rng: Generator, rows: int, columns: int, p: float) -> Pairs:
    return np.argwhere(rng.random((rows, columns)) < p)


def orient(rng: Generator, edges: Pairs, mutual: float) -> Pairs:
    """Turn undirected edges into attacks: a random direction each, and both for a share."""
    flipped = np.where(rng.random((len(edges), 1)) < 0.5, edges, edges[:, ::-1])
    return np.vstack([flipped, flipped[rng.random(len(edges)) < mutual][:, ::-1]])


def erdos_renyi(rng: Generator, n: int, p: float) -> Graph:
    pairs = random_block(rng, n, n, p)
    return n, orient(rng, pairs[pairs[:, 0] < pairs[:, 1]], 0.0)


def watts_strogatz(rng: Generator, n: int, degree: int, rewire: float) -> Graph:
    left = np.repeat(np.arange(n), degree // 2)
    right = (left + np.tile(np.arange(1, degree // 2 + 1), n)) % n
    right = np.where(rng.random(len(left)) < rewire, rng.integers(n, size=len(left)), right)
    return n, orient(rng, np.column_stack([left, right])[left != right], 0.0)


def grid(rng: Generator, rows: int, columns: int, neighbours: int, mutual: float) -> Graph:
    cell = np.arange(rows * columns).reshape(rows, columns)
    sides = [(cell[:, :-1], cell[:, 1:]), (cell[:-1], cell[1:])]
    if neighbours == 8:
        sides += [(cell[:-1, :-1], cell[1:, 1:]), (cell[:-1, 1:], cell[1:, :-1])]
    edges = np.vstack([np.column_stack([a.ravel(), b.ravel()]) for a, b in sides])
    return rows * columns, orient(rng, edges, mutual)


def community_tree(rng: Generator, size: int, p: float, communities: int) -> Graph:
    """Random communities on a binary tree, each attacking a fifth of each child (crusti_g2io)."""
    blocks = []
    for index in range(communities):
        inner = random_block(rng, size, size, p)
        blocks.append(inner[inner[:, 0] != inner[:, 1]] + index * size)
        if index:
            offsets = [(index - 1) // 2 * size, index * size]
            blocks.append(random_block(rng, size, size, 0.2) + offsets)
    return size * communities, np.vstack(blocks)


def scc_layers(rng: Generator, size: int, layers: int, inner: float, outer: float) -> Graph:
    blocks = []
    for index in range(layers):
        blocks.append(random_block(rng, size, size, inner) + index * size)
        for earlier in np.flatnonzero(rng.random(index) < 0.3):
            offsets = [int(earlier) * size, index * size]
            blocks.append(random_block(rng, size, size, outer) + offsets)
    return size * layers, np.vstack(blocks)


def defence_chain(rng: Generator, n: int) -> Graph:
    """One long chain, shuffled: the grounded extension settles it, one argument per round."""
    order = rng.permutation(n)
    steps = [np.column_stack([order[:-1], order[1:]]), np.column_stack([order[:-3], order[3:]])]
    return n, np.vstack(steps)


def nested_ranges(rng: Generator, k: int) -> Graph:
    """k mutual attackers whose ranges form a chain: all are preferred, and one semi-stable."""
    clique = np.argwhere(~np.eye(k, dtype=bool))
    reach = np.argwhere(np.tri(k, dtype=bool)) + np.array([0, k])
    loops = np.column_stack([np.arange(k, 2 * k + 1)] * 2)
    attacks = np.vstack([clique, reach, loops, [[2 * k, k]]])
    return 2 * k + 1, rng.permutation(2 * k + 1)[attacks]


def mutual_pairs(_: Generator, k: int) -> Graph:
    """k separate mutual attacks, which have 2^k extensions."""
    arguments = np.arange(2 * k)
    return 2 * k, np.column_stack([arguments, arguments ^ 1])
