"""The generated sets of instances: ICCMA 2023 `.af` and `.aba` files, each with a query."""

import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from benchmarking import iccma, theories
from benchmarking.applications import APPLICATIONS
from benchmarking.families import (
    Graph,
    Pairs,
    community_tree,
    defence_chain,
    erdos_renyi,
    grid,
    mutual_pairs,
    nested_ranges,
    scc_layers,
    watts_strogatz,
)
from benchmarking.regular import REGULAR
from benchmarking.shapes import SELF_ATTACKS, SHAPES
from semistable._core.tasks import MAIN_TRACK, THEORY_TRACK
from semistable._native import Graph as NativeGraph
from semistable._native import Labelling

Recipes = dict[str, Callable[[Generator], Graph]]

_ATTACKS_PER_WRITE = 500_000

_STANDARD: Recipes = {
    "er_200_0.3": partial(erdos_renyi, n=200, p=0.3),
    "er_300_0.1": partial(erdos_renyi, n=300, p=0.1),
    "er_300_0.5": partial(erdos_renyi, n=300, p=0.5),
    "er_400_0.6": partial(erdos_renyi, n=400, p=0.6),
    "er_500_0.8": partial(erdos_renyi, n=500, p=0.8),
    "ws_300_16_0.5": partial(watts_strogatz, n=300, degree=16, rewire=0.5),
    "ws_400_24_0.3": partial(watts_strogatz, n=400, degree=24, rewire=0.3),
    "ws_500_16_0.7": partial(watts_strogatz, n=500, degree=16, rewire=0.7),
    "grid4_6x10": partial(grid, rows=6, columns=10, neighbours=4, mutual=0.3),
    "grid8_6x10": partial(grid, rows=6, columns=10, neighbours=8, mutual=0.3),
    "grid4_100x100": partial(grid, rows=100, columns=100, neighbours=4, mutual=0.3),
    "grid8_25x40": partial(grid, rows=25, columns=40, neighbours=8, mutual=0.2),
    "grid8_60x100": partial(grid, rows=60, columns=100, neighbours=8, mutual=0.2),
    "tree_125_0.5_31": partial(community_tree, size=125, p=0.5, communities=31),
    "tree_225_0.1_31": partial(community_tree, size=225, p=0.1, communities=31),
    "tree_200_0.1_127": partial(community_tree, size=200, p=0.1, communities=127),
    "tree_150_0.1_255": partial(community_tree, size=150, p=0.1, communities=255),
    "tree_175_0.2_511": partial(community_tree, size=175, p=0.2, communities=511),
    "scc_60_30": partial(scc_layers, size=60, layers=30, inner=0.4, outer=0.05),
    "scc_150_40": partial(scc_layers, size=150, layers=40, inner=0.5, outer=0.1),
    "chain_100000": partial(defence_chain, n=100_000),
    "chain_1000000": partial(defence_chain, n=1_000_000),
    "nested_300": partial(nested_ranges, k=300),
    "nested_1500": partial(nested_ranges, k=1500),
}

# The experiment of Osorio, Diaz and Santoyo, who had trouble from about 60 arguments.
_PAPER: Recipes = {
    **{
        f"random_{n}": partial(community_tree, size=n, p=0.1, communities=1)
        for n in (20, 40, 60, 100, 150, 200)
    },
    **{
        f"grid{neighbours}_{rows}x{columns}": partial(
            grid, rows=rows, columns=columns, neighbours=neighbours, mutual=0.3
        )
        for neighbours in (4, 8)
        for rows, columns in ((4, 5), (5, 8), (6, 10), (10, 10), (10, 20), (15, 20))
    },
}

_PAIRS: Recipes = {f"pairs_{k}": partial(mutual_pairs, k=k) for k in (16, 60, 20_000)}


_ICCMA = {row["name"]: row for row in iccma.table()}
_HARD: Recipes = {name: partial(iccma.graph, row=row) for name, row in _ICCMA.items()}
_SAMPLE_STEP = 5
_HOPELESS_ST = 500  # Nobody solves the `st` graphs from this size on.


def _any_query(rng: Generator, name: str, size: int, attacks: Pairs) -> int:
    """As in ICCMA 2023: the query is attacked, but not by itself."""
    if _ICCMA.get(name, {}).get("query", "-") != "-":
        return int(_ICCMA[name]["query"])
    return int(rng.choice(np.setdiff1d(attacks[:, 1], _self_attackers(attacks))))


def _open_query(rng: Generator, name: str, size: int, attacks: Pairs) -> int:
    """One that the grounded extension leaves open, so that it needs a search."""
    if name.startswith("twolevel"):
        return size
    labelling = Labelling(NativeGraph(size, *(attacks - 1).T.tolist()))
    labelling.propagate()
    members = np.array(labelling.members(), int) + 1
    settled = np.r_[members, attacks[np.isin(attacks[:, 0], members), 1], _self_attackers(attacks)]
    left = np.setdiff1d(np.arange(1, size + 1), settled)
    return int(rng.choice(left)) if len(left) else 1


def _application_query(rng: Generator, name: str, size: int, attacks: Pairs) -> int:
    """An open query. The draw that it drops keeps each seed's query what it has always been."""
    _any_query(rng, name, size, attacks)
    return _open_query(rng, name, size, attacks)


def _self_attackers(attacks: Pairs) -> Pairs:
    return np.extract(attacks[:, 0] == attacks[:, 1], attacks[:, 0])


class Suite(NamedTuple):
    recipes: Recipes
    tasks: list[str]
    query: Callable[[Generator, str, int, Pairs], int] = _any_query
    sampled: bool = False
    suffix: str = ".af"

    def names(self, seed: int) -> list[str]:
        """A sample is every fifth, from a start that the seed chooses."""
        if not self.sampled:
            return list(self.recipes)
        names = list(self.recipes)[seed % _SAMPLE_STEP :: _SAMPLE_STEP]
        return [n for n in names if not (n[:3] == "st_" and int(n.split("_")[1]) >= _HOPELESS_ST)]

    def generate(self, name: str, seed: int, path: Path) -> int:
        """Write one instance to `path`, and return its query."""
        rng = np.random.default_rng([seed, zlib.crc32(name.encode())])
        graph = self.recipes[name](rng)
        attacks = write_graph(graph, path, as_drawn=name.startswith("crusti"))
        return self.query(rng, name, graph[0], attacks)


class TheorySuite:
    tasks = THEORY_TRACK
    suffix = ".aba"

    def names(self, seed: int) -> list[str]:
        return list(theories.THEORIES)

    def generate(self, name: str, seed: int, path: Path) -> int:
        """Write one instance to `path`, and return its query."""
        return theories.generate(name, seed, path)


_SEMI_STABLE = ["SE-SST", "DC-SST", "DS-SST"]
_STAGE = ["SE-STG", "DC-STG", "DS-STG"]
SUITES: dict[str, Suite | TheorySuite] = {
    "standard": Suite(_STANDARD, _SEMI_STABLE),
    "iccma": Suite(_HARD, list(MAIN_TRACK)),
    "sample": Suite(_HARD, list(MAIN_TRACK), sampled=True),
    "shapes": Suite(SHAPES, _SEMI_STABLE, _open_query),
    "self-attacks": Suite(SELF_ATTACKS, _SEMI_STABLE, _open_query),
    "applications": Suite(APPLICATIONS, [*MAIN_TRACK, *_STAGE], _application_query),
    "regular": Suite(REGULAR, ["SE-PR", "SE-SST", "SE-STG", "DS-STG", "CE-CO"], _open_query),
    "paper": Suite(_PAPER, ["EE-SST"]),
    "pairs": Suite(_PAIRS, ["EE-SST", "CE-SST"]),
    "theories": TheorySuite(),
}


def write_graph(graph: Graph, path: Path, as_drawn: bool = False) -> Pairs:
    """Return the attacks as written: from 1, and unless `as_drawn`, sorted and each once."""
    n, attacks = graph
    if not as_drawn:
        attacks = np.column_stack(np.divmod(np.unique(attacks[:, 0] * n + attacks[:, 1]), n))
    attacks = attacks + 1
    with path.open("w") as file:
        file.write(f"p af {n}\n")
        for start in range(0, len(attacks), _ATTACKS_PER_WRITE):
            chunk = attacks[start : start + _ATTACKS_PER_WRITE]
            file.write("%d %d\n" * len(chunk) % tuple(chunk.ravel().tolist()))
    return attacks
