"""Seeded questions on small frameworks, their proofs, and their truth by brute force."""

import os
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from semistable import Framework, verify
from support import ROOT
from support.brute_force import EXTENSIONS
from support.engines import SMALL_BUDGETS

# SEMISTABLE_EXAMPLES asks for a longer run, as it does of Hypothesis.
EFFORT = int(os.environ.get("SEMISTABLE_EXAMPLES", "150")) / 150

# CaDiCaL starts so late that another search wins if it can.
_LATE = {"small": 1, "loading_work": 10**9}
BUDGETS = [
    {},
    SMALL_BUDGETS,
    {"probing": False, "tables": False, "bitsets": False, "small": 2},
    {"widest_sparse": 0, "widest_bitset": 0, "window": 4, "tables": False},
    _LATE | {"tiny": 0, "high_degree": 0, "bitsets": False},
    _LATE | {"tiny": 0, "high_degree": 0, "deepest_reduction": 0, "local_search": False},
    _LATE | {"tables": False},
]


class Stored(NamedTuple):
    """A committed proof. Its name is the task, the argument and the verdict."""

    proof: Path
    task: str
    argument: str
    answer: str
    framework: Path

    @staticmethod
    def at(proof):
        task, argument, answer = proof.stem.split("_")
        if task.startswith("SE"):
            answer = proof.with_suffix(".answer").read_text()
        own = [proof.with_suffix(".af"), proof.with_suffix(".aba"), proof.with_name("framework.af")]
        return Stored(proof, task, argument, answer, next(filter(Path.exists, own)))


STORED = list(map(Stored.at, sorted((ROOT / "tests" / "proofs").glob("proof-*/*.proof"))))


def random_framework(rng):
    """Return small SCCs with a choice or an odd cycle each. Some attack later ones."""
    sccs, attacks, size = [], set(), 0
    for _ in range(rng.randint(1, 5)):
        own = range(size, size := size + rng.choice([1, 1, 2, 2, 3, 4]))
        if len(own) > 1 or rng.random() < 0.7:
            attacks |= {(i, own[(k + 1) % len(own)]) for k, i in enumerate(own)}
        density = rng.choice([0.2, 0.6])
        attacks |= {(i, j) for i in own for j in own if rng.random() < (0.1 if i == j else density)}
        for parent in rng.choices(sccs, k=rng.choice([0, 1, 1, 1, 2])) if sccs else ():
            attacks |= {(rng.choice(parent), rng.choice(own)) for _ in range(rng.randint(1, 2))}
        sccs.append(own)
    if rng.random() < 0.3:
        attacks |= {(rng.randrange(size), rng.randrange(size)) for _ in range(size // 2)}
    order = rng.sample(range(size), size)
    return size, tuple(sorted((order[i], order[j]) for i, j in attacks))


@lru_cache(256)
def ranges_of(code, size, attacks):
    """Map each extension to its range."""
    return EXTENSIONS[code](size, attacks)


def some(rng, size, most=3):
    return rng.sample(range(size), rng.randint(0, min(size, most)))


def written(members):
    return "NO" if members is None else f"[{','.join(map(str, sorted(members)))}]"


class Question(NamedTuple):
    task: str
    argument: int | None
    holding: tuple = ()
    lacking: tuple = ()

    @staticmethod
    def random(rng, task, size):
        argument = None if task.startswith("SE") else rng.randrange(size)
        conditions = [tuple(some(rng, size, 2)) for _ in range(2 * (rng.random() < 0.3))]
        return Question(task, argument, *conditions)

    def sides(self):
        """Return what a witness must hold, and what it must lack."""
        holding, lacking = ([self.argument] * self.task.startswith(one) for one in ("DC", "DS"))
        return {*self.holding, *holding}, {*self.lacking, *lacking}

    def answer(self, witness):
        if self.argument is None:
            return written(witness)
        return "YES" if (witness is not None) == self.task.startswith("DC") else "NO"

    def proved(self, solver, path):
        """Return the solver's answer, in the 2017 style."""
        options = {"proof": path, "holding": self.holding, "lacking": self.lacking}
        if self.argument is None:
            return written(solver.extension(**options))
        ask = solver.credulous if self.task.startswith("DC") else solver.skeptical
        return "YES" if ask(self.argument, **options) else "NO"

    def true_answers(self, extensions, derived=frozenset):
        holding, lacking = self.sides()
        fit = [one for one in extensions if holding <= derived(one) and not lacking & derived(one)]
        return set(map(self.answer, fit or [None]))

    def check(self, framework, answer, path):
        if type(framework) is tuple:
            framework = Framework(range(framework[0]), framework[1])
        conditions = {"holding": self.holding, "lacking": self.lacking}
        return verify(framework, self.task, answer, self.argument, proof=path, **conditions)


def random_question(rng, code):
    """Return a framework, and a question about it. Where ranges count, they often decide it."""
    telling = code in ("SST", "EG") and rng.random() < 0.4
    while True:
        framework = random_framework(rng)
        question = Question.random(rng, f"{rng.choice(['SE', 'DC', 'DS'])}-{code}", framework[0])
        if not telling:
            return framework, question
        if framework[0] < 10 and not ranges_of("ST", *framework):
            answers = (question.true_answers(ranges_of(one, *framework)) for one in ("SST", "PR"))
            if not set.intersection(*answers):
                return framework, question
