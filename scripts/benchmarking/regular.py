"""Chains, rings and trees of about `n` arguments, at two sizes that show how the time grows."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from benchmarking.families import Graph, Pairs


def _chain(n: int) -> Pairs:
    return np.column_stack([np.arange(n - 1), np.arange(1, n)])


def _mutual(edges: Pairs) -> Pairs:
    return np.vstack([edges, edges[:, ::-1]])


def odd_ring(_: Generator, n: int) -> Graph:
    n |= 1
    return n, np.vstack([_chain(n), [[n - 1, 0]]])


def mutual_tree(_: Generator, n: int) -> Graph:
    child = np.arange(1, n)
    return n, _mutual(np.column_stack([(child - 1) // 2, child]))


def random_tree(rng: Generator, n: int) -> Graph:
    child = np.arange(1, n)
    return n, _mutual(np.column_stack([rng.integers(child), child]))


def mutual_path(_: Generator, n: int) -> Graph:
    return n, _mutual(_chain(n))


def strip(rng: Generator, n: int) -> Graph:
    """With a chance of 0.9 each, i is in a mutual attack with i + 1 and with i + 3."""
    edges = np.vstack([_chain(n), np.column_stack([np.arange(n - 3), np.arange(3, n)])])
    return n, _mutual(edges[rng.random(len(edges)) < 0.9])


def chain_below_a_loop(_: Generator, n: int) -> Graph:
    return n, np.vstack([[[0, 0]], _chain(n)])


def linked_cycles(_: Generator, n: int, length: int) -> Graph:
    """Each cycle's last argument attacks the next one's first."""
    n -= n % length
    first = np.arange(0, n, length)
    return n, np.vstack([_chain(n), np.column_stack([first + length - 1, first])])


_SHAPES: dict[str, Callable[..., Graph]] = {
    "odd-ring": odd_ring,
    "mutual-tree": mutual_tree,
    "random-tree": random_tree,
    "mutual-path": mutual_path,
    "strip": strip,
    "chain-below-a-loop": chain_below_a_loop,
    "linked-pairs": partial(linked_cycles, length=2),
    "linked-triangles": partial(linked_cycles, length=3),
}
REGULAR: dict[str, Callable[[Generator], Graph]] = {
    f"{name}_{n}": partial(shape, n=n) for name, shape in _SHAPES.items() for n in (2000, 20_000)
}
