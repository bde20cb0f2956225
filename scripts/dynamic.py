#!/usr/bin/env python3
"""Drives an IPAFAIR solver through changes and queries, after ICCMA 2023's dynamic track.

    dynamic.py MODULE:CLASS -p DC-CO -f FILE.af [-a 1] [--attacks]

The third of the arguments that lie nearest to the query always stay, a third start present, and a
third absent. Each round asks about the query and the same 15 others that stay, then adds or deletes
some of the rest with their attacks. With --attacks all arguments stay, and single attacks come and
go. The verdicts are printed as one word of Y and N.

A seed must keep giving the same run, so the order of the draws may not change.
"""

import argparse
import importlib
import sys
from collections import deque
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from random import Random
from typing import Protocol

Attack = tuple[int, int]

_OTHER_QUERIES = 15


class DynamicSolver(Protocol):
    def add_argument(self, argument: int, /) -> None: ...
    def del_argument(self, argument: int, /) -> None: ...
    def add_attack(self, source: int, target: int, /) -> None: ...
    def del_attack(self, source: int, target: int, /) -> None: ...
    def solve_cred(self, arguments: list[int], /) -> bool: ...
    def solve_skept(self, arguments: list[int], /) -> bool: ...


def read(path: Path) -> tuple[int, list[Attack]]:
    rows = [line.split() for line in path.read_text().splitlines() if line and line[0] != "#"]
    return int(rows[0][2]), sorted({(int(a), int(b)) for a, b in rows[1:]})


def nearest(query: int, touching: list[list[Attack]], count: int) -> list[int]:
    """Breadth first from the query; where that runs out, from any other argument."""
    order: dict[int, None] = {}
    for start in (query, *range(1, len(touching))):
        queue = deque([start])
        while queue and len(order) < count:
            if (argument := queue.popleft()) not in order:
                order[argument] = None
                queue.extend(a + b - argument for a, b in touching[argument])
    return list(order)


def change_arguments(
    solver: DynamicSolver, n: int, attacks: list[Attack], query: int, rng: Random, changes: int
) -> Iterator[list[int]]:
    """Make one round of changes a step, and yield the arguments that always stay."""
    touching: list[list[Attack]] = [[] for _ in range(n + 1)]
    for attack in attacks:
        for end in set(attack):
            touching[end].append(attack)
    staying = nearest(query, touching, max(1, n // 3))
    moving = sorted(set(range(1, n + 1)).difference(staying))
    present: set[int] = set()
    flips = staying + rng.sample(moving, len(moving) // 2)
    while True:
        for argument in flips:
            present ^= {argument}
            if argument not in present:
                solver.del_argument(argument)
                continue
            solver.add_argument(argument)
            for a, b in touching[argument]:
                if a in present and b in present:
                    solver.add_attack(a, b)
        yield staying
        flips = rng.sample(moving, min(changes, len(moving)))


def change_attacks(
    solver: DynamicSolver, n: int, attacks: list[Attack], rng: Random, changes: int
) -> Iterator[list[int]]:
    """The same for single attacks, which all start present."""
    arguments = list(range(1, n + 1))
    for argument in arguments:
        solver.add_argument(argument)
    present: set[Attack] = set()
    flips = attacks
    while True:
        for attack in flips:
            present ^= {attack}
            (solver.add_attack if attack in present else solver.del_attack)(*attack)
        yield arguments
        flips = rng.sample(attacks, min(changes, len(attacks)))


def drive(solver: DynamicSolver, options: argparse.Namespace) -> Iterator[bool]:
    ask = solver.solve_cred if options.p.startswith("DC") else solver.solve_skept
    n, attacks = read(options.f)
    rng = Random(options.seed)
    if options.attacks:
        rounds = change_attacks(solver, n, attacks, rng, options.changes)
    else:
        rounds = change_arguments(solver, n, attacks, options.a, rng, options.changes)
    queries: list[int] = []
    for staying in islice(rounds, options.rounds):
        queries = queries or [options.a, *rng.sample(staying, min(_OTHER_QUERIES, len(staying)))]
        for query in queries:
            # IPAFAIR's wrappers return None when they give up, which must not pass for a no.
            if not isinstance(verdict := ask([query]), bool):
                sys.exit(f"the solver answered {verdict!r}, which is neither True nor False")
            yield verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("solver", metavar="MODULE:CLASS")
    add("-p", metavar="TASK", help="DC or DS, a dash, and a semantics")
    add("-f", type=Path, metavar="FILE", help="a `p af` file")
    add("-a", type=int, default=1, metavar="QUERY")
    add("--attacks", action="store_true", help="change single attacks")
    add("--where", action="store_true", help="only load the class, and print its module's file")
    for name, default in (("rounds", 64), ("changes", 32), ("seed", 1)):
        add(f"--{name}", type=int, default=default, metavar="N", help=f"({default})")
    options = parser.parse_args()
    module_name, _, class_name = options.solver.partition(":")
    try:
        module = importlib.import_module(module_name)
        solver_class = getattr(module, class_name)
    except (ImportError, AttributeError, ValueError) as error:
        sys.exit(f"cannot load {options.solver}: {error}")
    if options.where:
        print(module.__file__)
    elif options.f and options.p and options.p.startswith(("DC-", "DS-")):
        print("".join("NY"[verdict] for verdict in drive(solver_class(options.p[3:]), options)))
    else:
        parser.error("give -f FILE, and -p with a task of DC or DS")


if __name__ == "__main__":
    main()
