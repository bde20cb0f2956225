"""Hypothesis strategies for small frameworks, as (size, attacks).

Uniformly random graphs hardly ever have maximal ranges of different sizes, so most of these are
built from the shapes that do.
"""

from random import Random

from hypothesis import strategies as st


def pairs(size, most):
    argument = st.integers(0, size - 1)
    return st.lists(st.tuples(argument, argument), max_size=most)


@st.composite
def scattered(draw, most=8):
    size = draw(st.integers(0, most))
    return size, draw(pairs(size, 3 * size)) if size else []


@st.composite
def rivals(draw, most=6):
    """Mutual attacks whose sides reach different self-attackers."""
    sides, loops = draw(st.integers(2, most)), draw(st.integers(1, 4))
    attacks = [(loop, loop) for loop in range(sides, sides + loops)]
    for i, j in [(0, 1), *draw(pairs(sides, sides + 1))]:
        attacks += [(i, j), (j, i)] if i != j else []
    for loop in range(sides, sides + loops):
        attacks += [(side, loop) for side in draw(st.sets(st.integers(0, sides - 1), max_size=2))]
    return sides + loops, attacks + draw(pairs(sides + loops, 2))


@st.composite
def mutual(draw):
    """Sparse and mostly symmetric, like a traffic network: many extensions share a range."""
    size = draw(st.integers(5, 12))
    links = [(i, draw(st.integers(0, i - 1))) for i in range(1, size)] + draw(pairs(size, 6))
    links = [(i, j) for i, j in links if i != j]
    return size, links + [(j, i) for i, j in links] + draw(pairs(size, 4))


@st.composite
def cycles(draw):
    """Odd and even cycles, with a few attacks across them."""
    size, attacks = 0, []
    for length in draw(st.lists(st.integers(1, 4), min_size=1, max_size=4)):
        attacks += [(size + i, size + (i + 1) % length) for i in range(length)]
        size += length
    return size, attacks + draw(pairs(size, 6))


@st.composite
def joined(draw):
    """Several pieces, some alike, either apart or with earlier ones attacking later ones."""
    pieces = draw(st.lists(scattered(4) | rivals(3), min_size=2, max_size=3))
    size, attacks = 0, []
    for piece_size, piece in pieces + pieces[:1] * draw(st.booleans()):
        if size + piece_size <= 16:
            attacks += [(i + size, j + size) for i, j in piece]
            size += piece_size
    bridges = draw(pairs(size, 5)) if size else []
    return size, attacks + [(min(bridge), max(bridge)) for bridge in bridges]


@st.composite
def frameworks(draw):
    size, attacks = draw(st.one_of(rivals(), joined(), cycles(), scattered(), mutual()))
    order = draw(st.just(range(size)) | st.permutations(range(size)))
    return size, sorted({(order[i], order[j]) for i, j in attacks})


def nonempty():
    return frameworks().filter(lambda framework: framework[0] > 0)


@st.composite
def twinned(draw):
    """Some arguments get a twin with the same attackers, and with targets of its own or not."""
    size, attacks = draw((rivals(4) | cycles() | scattered(6)).filter(lambda f: 0 < f[0] < 11))
    for model in draw(st.lists(st.integers(0, size - 1), min_size=1, max_size=3)):
        attacks = attacks + [(size, j) for i, j in attacks if i == model and draw(st.booleans())]
        attacks += [(i, size) for i, j in attacks if j == model]
        size += 1
    return size, sorted(set(attacks))


@st.composite
def layered(draw):
    """Small components with a choice each, the earlier ones attacking the later."""
    size, attacks = 0, set()
    for width in draw(st.lists(st.integers(2, 4), min_size=2, max_size=4)):
        ring = [(i, (i + 1) % width) for i in range(width)] + [(1, 0)]
        attacks |= {(size + i, size + j) for i, j in ring + draw(pairs(width, 3))}
        for i, j in draw(pairs(16, 4)) if size else ():
            attacks.add((i % size, size + j % width))
        size += width
    return size, sorted(attacks)


@st.composite
def formulas(draw):
    """Rival literals attack clauses, and those a last argument. Some literals cover a loop."""
    literals, clauses = 2 * draw(st.integers(2, 3)), draw(st.integers(1, 3))
    attacks, last = {(i, i ^ 1) for i in range(literals)}, literals + clauses
    for clause in range(literals, last):
        own = draw(st.sets(st.integers(0, literals - 1), min_size=2, max_size=4))
        attacks |= {(literal, clause) for literal in own} | {(clause, last), (clause, clause)}
    covering = [last, *range(draw(st.integers(2, literals)))]
    for loop, argument in enumerate(covering, last + 2):
        attacks |= {(loop, loop), (argument, loop)}
    attacks |= {(last, last + 1), (last + 1, last)}
    size = last + 2 + len(covering)
    return size, sorted(attacks.union(draw(pairs(size, 3))))


@st.composite
def tournaments(draw):
    """Rivals of which one wins, each with its own self-attackers: many overlapping cores."""
    sides, loops = draw(st.integers(3, 5)), draw(st.integers(4, 9))
    attacks = [(i, j) for i in range(sides) for j in range(sides) if i != j]
    for loop in range(sides, sides + loops):
        reached_by = draw(st.sets(st.integers(0, sides - 1), min_size=1, max_size=3))
        attacks += [(loop, loop), *((side, loop) for side in sorted(reached_by))]
    return sides + loops, attacks


@st.composite
def trees(draw):
    """Rivals or odd cycles on a tree, each attacking some of each child."""
    rng = draw(st.randoms(use_true_random=True))
    sccs, attacks, size = [], set(), 0
    for _ in range(rng.randint(3, 7)):
        own = range(size, size := size + rng.choice([1, 2, 2, 3]))
        attacks |= {(i, own[(k + 1) % len(own)]) for k, i in enumerate(own)}
        attacks |= {(i, j) for i in own for j in own if rng.random() < (0.1 if i == j else 0.6)}
        if sccs:
            parent = rng.choice(sccs)
            attacks |= {(rng.choice(parent), rng.choice(own)) for _ in range(rng.randint(1, 2))}
        sccs.append(own)
    return size, sorted(attacks)


def hard():
    """One random component, on which a search for an extension outlasts any test."""
    rng = Random(1)
    return 1500, [(rng.randrange(1500), rng.randrange(1500)) for _ in range(30_000)]
