"""Small benchmark sets, and their results."""

import json
import random

from support.brute_force import semi_stable

TASKS = "SE-SST,DC-SST,DS-SST,EE-SST,CE-SST"

# Two extensions, {1, 3} and {2, 3}, and the query 1.
SMALL = 3, [(0, 1), (1, 0)]


def write_framework(path, size, attacks):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"p af {size}\n" + "".join(f"{i + 1} {j + 1}\n" for i, j in attacks))
    path.with_name(f"{path.name}.arg").write_text("1\n")


def write_endless(path):
    """A random framework far beyond any solver, so that its job lasts until it is stopped."""
    rng, size = random.Random(0), 3000
    write_framework(path, size, [(i, j) for j in range(size) for i in rng.sample(range(size), 9)])


def write_set(folder, count):
    """Write random frameworks. Return the extensions of each by its name, as sets of names."""
    rng, extensions = random.Random(1), {}
    for number in range(count):
        attacks = [(rng.randrange(7), rng.randrange(7)) for _ in range(5)]
        attacks += [(j, i) for i, j in attacks[:3]]
        write_framework(folder / f"{number}.af", 7, attacks)
        found = semi_stable(7, attacks)
        extensions[f"{number}.af"] = [{str(i + 1) for i in members} for members in found]
    return extensions


def read_rows(path):
    """The whole rows so far."""
    return [json.loads(line) for line in path.read_bytes().split(b"\n")[:-1]]
