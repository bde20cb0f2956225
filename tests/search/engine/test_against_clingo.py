"""Frameworks past the word and vector boundaries of the kernels, against the clingo reference."""

import random
from itertools import islice

import pytest

import asp_reference
from support.engines import NO_TECHNIQUE, check_all_tasks, solver_for

MOST_EXTENSIONS = 300


def hidden_rivals(rng, size):
    """One dense component: a few sets each attack nearly everything else."""
    camps = [rng.sample(range(size), size // 8) for _ in range(4)]
    attacks = {(rng.randrange(size), rng.randrange(size)) for _ in range(6 * size)}
    for camp in camps:
        attacks |= {(rng.choice(camp), target) for target in range(size) for _ in range(3)}
    attacks = {(i, j) for i, j in attacks if not any(i in camp and j in camp for camp in camps)}
    loops = range(size - 6, size)
    attacks = {(i, j) for i, j in attacks if i not in loops and j not in loops}
    return attacks | {(j, j) for j in loops} | {(rng.choice(rng.choice(camps)), j) for j in loops}


def communities(rng, size):
    """Dense components on a tree, each attacking its children."""
    width, attacks = max(20, size // 7), set()
    for j in range(size):
        scc = j // width
        own = range(scc * width, min(size, (scc + 1) * width))
        attacks |= {(i, j) for i in own if i != j and rng.random() < 0.45}
        parent = range((scc - 1) // 2 * width, ((scc - 1) // 2 + 1) * width) if scc else ()
        attacks |= {(i, j) for i in parent if rng.random() < 0.15}
    return attacks


def sparse(rng, size):
    """Two or three attackers each, and a few mutual attacks."""
    attacks = {(rng.randrange(size), j) for j in range(size) for _ in range(rng.choice([2, 2, 3]))}
    return attacks | {(j, i) for i, j in rng.sample(sorted(attacks), 12)}


@pytest.mark.parametrize("size", [63, 64, 65, 129, pytest.param(256, marks=pytest.mark.slow), 257])
@pytest.mark.parametrize("family", [hidden_rivals, communities, sparse])
def test_all_tasks(family, size):
    rng = random.Random(size)
    expected = []
    # A single extension would leave most of the search idle.
    while not 2 <= len(expected) < MOST_EXTENSIONS:
        attacks = sorted(family(rng, size))
        found = asp_reference.extensions(size, attacks, {})
        expected = list(map(frozenset, islice(found, MOST_EXTENSIONS)))
    contested = sorted(frozenset.union(*expected) - frozenset.intersection(*expected))
    queries = [*rng.sample(contested, 2), *rng.sample(range(size), 2)]
    for overrides in ({}, {"vectors": False, "tables": False}, NO_TECHNIQUE | {"cuts": True}):
        check_all_tasks(lambda o=overrides: solver_for(size, attacks, o), size, expected, queries)
