"""Chains, rings and trees of about `n` arguments, at two sizes that show how the time grows."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from benchmarking.families import Graph, Pairs


def _chain(n: int) -> Pairs:
    return np.column_stack([np.arange(n - 1), np.arange(1, n)])


def odd_ring(_: Generator, n: int) -> Graph:
    n |= 1
    return n, np.vstack([_chain(n), [[n - 1, 0]]])


def mutual_tree(_: Generator, n: int) -> Graph:
    child = np.arange(1, n)
    edges = np.column_stack([(child - 1) // 2, child])
    return n, np.vstack([edges, edges[:, ::-1]])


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
    "chain-below-a-loop": chain_below_a_loop,
    "linked-pairs": partial(linked_cycles, length=2),
    "linked-triangles": partial(linked_cycles, length=3),
}
REGULAR: dict[str, Callable[[Generator], Graph]] = {
    f"{name}_{n}": partial(shape, n=n) for name, shape in _SHAPES.items() for n in (2000, 20_000)
}
