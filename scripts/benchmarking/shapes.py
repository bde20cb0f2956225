"""Graphs unlike the competition's, which keep the solver from being tuned to those alone."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from benchmarking.applications import debate
from benchmarking.families import Graph, Pairs, grid, orient, random_block


def loops(chosen: Pairs) -> Pairs:
    return np.column_stack([chosen, chosen])


def sparse(rng: Generator, n: int, degree: float, mutual: float = 0, selfish: float = 0) -> Graph:
    edges = rng.integers(n, size=(int(n * degree), 2))
    edges = orient(rng, edges[edges[:, 0] != edges[:, 1]], mutual)
    return n, np.vstack([edges, loops(np.flatnonzero(rng.random(n) < selfish))])


def clauses(rng: Generator, variables: int, ratio: float, width: int = 3) -> Graph:
    """A mutual attack per variable, and a self-attacker per clause, attacked by its literals."""
    m = int(variables * ratio)
    literal, clause = np.arange(2 * variables), 2 * variables + np.arange(m)
    hits = np.column_stack([rng.integers(2 * variables, size=m * width), np.repeat(clause, width)])
    return 2 * variables + m, np.vstack(
        [np.column_stack([literal, literal ^ 1]), loops(clause), hits]
    )


def two_level(rng: Generator, outer: int, inner: int, m: int) -> Graph:
    """The textbook reduction from for-all-exists formulas; the last argument is the query."""
    literal = np.arange(2 * (outer + inner))
    marks, clause = len(literal) + np.arange(2 * outer), len(literal) + 2 * outer + np.arange(m)
    broken, doubt, goal = clause[-1] + 1 + np.arange(3)
    picks = np.column_stack(
        [rng.integers(2 * outer, size=(m, 2)), rng.integers(2 * outer, len(literal), size=(m, 3))]
    )
    return int(goal) + 1, np.vstack(
        [
            np.column_stack([literal, literal ^ 1]),
            np.column_stack([literal[: 2 * outer], marks]),
            loops(marks),
            np.column_stack([picks.ravel(), np.repeat(clause, 5)]),
            np.column_stack([clause, np.full(m, doubt)]),
            [[doubt, goal], [goal, doubt], [doubt, broken], [broken, broken]],
        ]
    )


def attachment(rng: Generator, n: int, links: int, mutual: float) -> Graph:
    ends, edges = [0], []
    for new in range(1, n):
        chosen = {ends[i] for i in rng.integers(len(ends), size=links)}
        edges += [(new, old) for old in chosen]
        ends += [*chosen, *[new] * len(chosen)]
    return n, orient(rng, np.array(edges), mutual)


def ring(rng: Generator, n: int) -> Graph:
    order = rng.permutation(n)
    return n, np.column_stack([order, np.roll(order, 1)])


def communities(
    rng: Generator,
    size: int,
    count: int,
    inner: float,
    outer: float,
    parents: int,
    back: float = 0,
    mutual: float = 0,
) -> Graph:
    blocks = []
    for index in range(count):
        pairs = random_block(rng, size, size, inner)
        blocks.append(orient(rng, pairs[pairs[:, 0] < pairs[:, 1]], mutual) + index * size)
        for parent in set(rng.integers(max(0, index - 8), index, size=parents)) if index else ():
            blocks.append(random_block(rng, size, size, outer) + np.array([parent, index]) * size)
            if rng.random() < back:
                blocks.append(
                    random_block(rng, size, size, outer) + np.array([index, parent]) * size
                )
    return size * count, np.vstack(blocks)


def twins(rng: Generator, n: int, degree: float, copies: int) -> Graph:
    """Structured argumentation repeats each conflict for all arguments that share a conclusion."""
    _, base = sparse(rng, n, degree, 0.4, 0.02)
    pairs = np.argwhere(np.ones((copies, copies)))
    attacks = (base[:, None] * copies + pairs).reshape(-1, 2)
    return n * copies, rng.permutation(n * copies)[attacks]


def geometric(rng: Generator, n: int, degree: float, mutual: float) -> Graph:
    points = rng.random((n, 2), dtype=np.float32)
    near = ((points[:, None] - points) ** 2).sum(2) < degree / (np.pi * n)
    return n, orient(rng, np.argwhere(np.triu(near, 1)), mutual)


def bipartite(rng: Generator, n: int, degree: float) -> Graph:
    """No odd cycle, so every preferred extension is stable."""
    edges = rng.integers(n // 2, size=(int(n * degree), 2)) + np.array([0, n // 2])
    return n, orient(rng, edges, 0.2)


def necklace(rng: Generator, beads: int) -> Graph:
    """Short odd and even cycles in a row, each attacking the next."""
    lengths = rng.integers(2, 6, size=beads)
    starts = np.cumsum(lengths) - lengths
    own, length = np.repeat(starts, lengths), np.repeat(lengths, lengths)
    arguments = np.arange(len(own))
    cycles = np.column_stack([arguments, own + (arguments - own + 1) % length])
    ends = starts + rng.integers(lengths, size=(2, beads))
    return len(own), np.vstack([cycles, np.column_stack([ends[0, :-1], ends[1, 1:]])])


def colouring(rng: Generator, nodes: int, degree: float, colours: int) -> Graph:
    """An argument per node and colour, and a self-attacker per node that any colour attacks."""
    _, edges = sparse(rng, nodes, degree / 2, 1)
    node, colour = np.divmod(np.arange(nodes * colours), colours)
    own = np.column_stack([node * colours + colour, nodes * colours + node])
    mutual_attacks = [
        np.column_stack([own[:, 0], node * colours + (colour + k) % colours])
        for k in range(1, colours)
    ]
    clashes = [edges * colours + k for k in range(colours)]
    return nodes * (colours + 1), np.vstack([own, loops(own[:, 1]), *mutual_attacks, *clashes])


def hypercube(rng: Generator, dimensions: int, mutual: float) -> Graph:
    corners = np.arange(2**dimensions)
    edges = np.vstack([np.column_stack([corners, corners ^ 1 << k]) for k in range(dimensions)])
    return len(corners), orient(rng, edges[edges[:, 0] < edges[:, 1]], mutual)


def band(rng: Generator, n: int, width: int, degree: float, mutual: float) -> Graph:
    """Each argument conflicts only with near ones, as in a long dialogue."""
    left = rng.integers(n - width, size=int(n * degree))
    edges = np.column_stack([left, left + rng.integers(1, width + 1, size=len(left))])
    return n, orient(rng, edges, mutual)


def pigeons(rng: Generator, holes: int) -> Graph:
    """An argument per pigeon and hole, with one pigeon too many."""
    pigeon, hole = np.divmod(np.arange((holes + 1) * holes), holes)
    clash = (pigeon[:, None] == pigeon) != (hole[:, None] == hole)
    return len(hole), rng.permutation(len(hole))[np.argwhere(clash)]


def regular(rng: Generator, n: int, degree: int) -> Graph:
    """All arguments have as many attackers, so propagation has nowhere to start."""
    return n, np.vstack([ring(rng, n)[1] for _ in range(degree)])


def circuit(rng: Generator, inputs: int, gates: int, demands: int) -> Graph:
    """Mutual attacks feed gates, each attacked by two earlier arguments. Some feed loops."""
    literal, gate = np.arange(2 * inputs), 2 * inputs + np.arange(gates)
    demand = gate[-1] + 1 + np.arange(demands)
    wires = np.column_stack([rng.integers(np.repeat(gate, 2)), np.repeat(gate, 2)])
    hits = np.column_stack([rng.choice(gate, size=3 * demands), np.repeat(demand, 3)])
    return int(demand[-1]) + 1, np.vstack(
        [np.column_stack([literal, literal ^ 1]), wires, loops(demand), hits]
    )


def subdivided(rng: Generator, n: int, degree: float, longest: int) -> Graph:
    """Each attack of a random graph goes through a chain of its own."""
    _, edges = sparse(rng, n, degree, 0.5)
    attacks: list[tuple[int, int]] = []
    for attacker, target in edges:
        links = 2 * int(rng.integers(longest // 2 + 1))
        attacks += pairwise([attacker, *range(n, n + links), target])
        n += links
    return n, np.array(attacks)


def feedback(rng: Generator, n: int, degree: float, back: float) -> Graph:
    """Attacks go forward, but for a few, and a tenth are mutual."""
    _, edges = sparse(rng, n, degree)
    edges = np.sort(edges)
    edges = np.where(rng.random((len(edges), 1)) < back, edges[:, ::-1], edges)
    return n, np.vstack([edges, edges[rng.random(len(edges)) < 0.1][:, ::-1], ring(rng, n)[1]])


def triangles(rng: Generator, count: int, links: float) -> Graph:
    """Odd cycles, tied together by mutual attacks."""
    corner = np.arange(3 * count)
    _, ties = sparse(rng, 3 * count, links / 3, 1)
    return 3 * count, np.vstack(
        [np.column_stack([corner, corner // 3 * 3 + (corner + 1) % 3]), ties]
    )


def skewed(rng: Generator, scale: int, degree: float, mutual: float) -> Graph:
    """A Kronecker graph: a few arguments take part in most attacks."""
    quadrant = rng.choice(4, size=(int(degree * 2**scale), scale), p=[0.5, 0.2, 0.2, 0.1])
    edges = np.column_stack([side @ 2 ** np.arange(scale) for side in np.divmod(quadrant, 2)])
    return 2**scale, orient(rng, edges, mutual)


def debate_with_loops(rng: Generator, n: int, selfish: float) -> Graph:
    _, attacks = debate(rng, n, cross=0.5, mutual=0.5)
    return n, np.vstack([attacks, loops(np.flatnonzero(rng.random(n) < selfish))])


_WITH_LOOPS: dict[str, Callable[..., Graph]] = {
    f"sparse{degree}": partial(sparse, degree=degree, mutual=0.5) for degree in (1.5, 2, 3)
}
_WITH_LOOPS["debate"] = debate_with_loops
# These seldom have a stable extension, and their many independent conflicts multiply the ranges.
SELF_ATTACKS: dict[str, Callable[[Generator], Graph]] = {
    f"{name}_3000_{share}": partial(shape, n=3000, selfish=share)
    for name, shape in _WITH_LOOPS.items()
    for share in (0.1, 0.2)
}

SHAPES: dict[str, Callable[[Generator], Graph]] = {
    "sparse_5000_3": partial(sparse, n=5000, degree=3),
    "sparse_100000_2": partial(sparse, n=100_000, degree=2, mutual=0.3),
    "selfish_30000": partial(sparse, n=30_000, degree=1.5, mutual=0.7, selfish=0.05),
    "clauses_200_4.2": partial(clauses, variables=200, ratio=4.2),
    "clauses_100_8": partial(clauses, variables=100, ratio=8),
    "twolevel_20": partial(two_level, outer=20, inner=40, m=400),
    "attachment_20000": partial(attachment, n=20_000, links=2, mutual=0.5),
    "ring_200000": partial(ring, n=200_000),
    "dag_40_100": partial(
        communities, size=40, count=100, inner=0.4, outer=0.02, parents=2, mutual=0.4
    ),
    "cliques_100_60": partial(
        communities, size=100, count=60, inner=0.95, outer=0.05, parents=2, mutual=0.9
    ),
    "twins_2000_8": partial(twins, n=2000, degree=2.5, copies=8),
    "geometric_1000": partial(geometric, n=1000, degree=30, mutual=0.5),
    "bipartite_20000": partial(bipartite, n=20_000, degree=4),
    "necklace_5000": partial(necklace, beads=5000),
    "colouring_150_3": partial(colouring, nodes=150, degree=5, colours=3),
    "hypercube_10": partial(hypercube, dimensions=10, mutual=0.3),
    "band_10000": partial(band, n=10_000, width=12, degree=4, mutual=0.4),
    "grid8_40x40": partial(grid, rows=40, columns=40, neighbours=8, mutual=0.5),
    "mutual_2000_20": partial(sparse, n=2000, degree=20, mutual=0.8, selfish=0.02),
    "loops_30_60": partial(
        communities, size=30, count=60, inner=0.5, outer=0.03, parents=2, back=0.5, mutual=0.3
    ),
    "ring_50001": partial(ring, n=50_001),
    "clauses_3000_3": partial(clauses, variables=3000, ratio=3),
    "attachment_3000_5": partial(attachment, n=3000, links=5, mutual=0.3),
    "twolevel_14": partial(two_level, outer=14, inner=60, m=560),
    "pigeons_30": partial(pigeons, holes=30),
    "regular_20000_2": partial(regular, n=20_000, degree=2),
    "regular_600_4": partial(regular, n=600, degree=4),
    "circuit_3000": partial(circuit, inputs=100, gates=3000, demands=300),
    "subdivided_2000": partial(subdivided, n=2000, degree=2, longest=8),
    "feedback_3000": partial(feedback, n=3000, degree=2, back=0.05),
    "triangles_5000": partial(triangles, count=5000, links=1),
    "skewed_13": partial(skewed, scale=13, degree=6, mutual=0.6),
    "sparse_1000_5": partial(sparse, n=1000, degree=5, mutual=0.1),
    "symmetric_20000": partial(sparse, n=20_000, degree=2, mutual=1, selfish=0.1),
    "forest_100000": partial(attachment, n=100_000, links=1, mutual=0.8),
    "colouring_300_4": partial(colouring, nodes=300, degree=7, colours=4),
}
