"""A state machine: random changes, questions and stops on one solver, against brute force."""

import random
from contextlib import suppress
from functools import cached_property
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable import (
    Framework,
    InterruptError,
    Solver,
    TimeLimitError,
    UnknownArgumentError,
    UsageError,
)
from semistable._core.settings import Settings
from support.brute_force import EXTENSIONS, statuses_of
from support.engines import SMALL_BUDGETS, VARIANTS
from support.frameworks import frameworks, layered, trees
from support.stops import ctrl_c_at, fast_clock, interrupted_at

STEPS = 60
MOST_ARGUMENTS = 12
MOST_WHERE_SETS_ABOUND = dict.fromkeys(("CF", "AD"), 8)
BUDGETS = [*VARIANTS.values(), *[{}, SMALL_BUDGETS, SMALL_BUDGETS | {"small": 1}] * 5]


class Machine:
    """Keeps the framework as plain lists, beside a solver that must answer for it."""

    def __init__(self, code, framework, rng, method="default"):
        self.code, self.rng = code, rng
        self.most = MOST_WHERE_SETS_ABOUND.get(code, MOST_ARGUMENTS)
        self.names = list(range(min(framework[0], self.most)))
        self.attacks = {attack for attack in framework[1] if max(attack) < self.most}
        # Some attacks come back, so that earlier components and witnesses do too.
        self.removed = []
        self.solver = Solver(Framework(self.names, self.attacks), semantics=code, method=method)
        self.solver._state.settings = Settings(**rng.choice(BUDGETS))
        self.enumeration = None

    @cached_property
    def extensions(self):
        place = self.names.index
        attacks = [(place(i), place(j)) for i, j in self.attacks]
        found = EXTENSIONS[self.code](len(self.names), attacks)
        return {frozenset(self.names[i] for i in members) for members in found}

    def run(self):
        rng = self.rng
        changes = [self.add_argument, self.remove_argument, self.remove_attack]
        changes += [self.add_attack] * 2
        questions = [self.extension, self.count, self.best, self.listing, self.framework]
        # Verdicts and statuses are what outlives a change. Some runs ask little else.
        questions += [self.verdict] * rng.choice([4, 40]) + [self.statuses] * rng.choice([1, 9])
        changing, stopping = rng.choice([0.15, 0.35, 0.6]), rng.choice([0, 0.3])
        for _ in range(STEPS):
            if rng.random() < changing or not self.names:
                self.change(rng.choice(changes) if self.names else self.add_argument)
            elif rng.random() < stopping:
                self.stop(rng.choice(questions))
            else:
                rng.choice(questions)()
        self.statuses()

    def change(self, make):
        before = list(self.names), set(self.attacks)
        make()
        if before != (self.names, self.attacks):
            vars(self).pop("extensions", None)
            if self.enumeration is not None:
                with pytest.raises(UsageError, match="the framework has changed"):
                    next(self.enumeration[0])
                self.enumeration = None

    def add_argument(self):
        name = self.rng.randrange(self.most)
        self.solver.add_argument(name)
        self.names += [name] * (name not in self.names)
        for _ in range(self.rng.randrange(3)):
            self.attack(*self.rng.sample([name, self.rng.choice(self.names)], 2))

    def remove_argument(self):
        name = self.rng.choice(self.names)
        self.solver.remove_argument(name)
        self.names.remove(name)
        self.removed += sorted(attack for attack in self.attacks if name in attack)
        self.attacks = {attack for attack in self.attacks if name not in attack}
        with pytest.raises(UnknownArgumentError):
            self.solver.credulous(name)

    def add_attack(self):
        possible = [attack for attack in self.removed if set(attack) <= set(self.names)]
        self.attack(*self.rng.choice([self.rng.choices(self.names, k=2), *possible[-2:]]))

    def attack(self, attacker, target):
        for attack in [(attacker, target), (target, attacker)][: self.rng.randint(1, 2)]:
            self.solver.add_attack(*attack)
            self.attacks.add(attack)

    def remove_attack(self):
        if self.attacks:
            self.removed.append(self.rng.choice(sorted(self.attacks)))
            self.solver.remove_attack(*self.removed[-1])
            self.attacks.remove(self.removed[-1])

    def stop(self, question):
        """A question that gets through before the stop must still be right."""
        way, moment = self.rng.randrange(3), int(2 ** (8 * self.rng.random()))
        if question == self.listing:
            self.enumeration = None
        if way == 0:
            with fast_clock(), suppress(TimeLimitError):
                question(timeout=moment)
        elif way == 1:
            with interrupted_at(self.solver, moment // 4), suppress(InterruptError):
                question()
        else:
            with suppress(KeyboardInterrupt), ctrl_c_at(self.rng.randrange(6 * moment)):
                question()
        if way == 2 or question == self.listing:
            self.enumeration = None

    def conditions(self):
        """Mostly none; and the extensions that they leave."""
        sizes = self.rng.choices([0, 1, 2], [8, 2, 1], k=2) if self.names else (0, 0)
        holding, lacking = (set(self.rng.choices(self.names, k=size)) for size in sizes)
        fitting = {one for one in self.extensions if holding <= one and lacking.isdisjoint(one)}
        return {"holding": holding, "lacking": lacking}, fitting

    def verdict(self, **limit):
        (conditions, fitting), rng = self.conditions(), self.rng
        name, credulous = rng.choice(rng.choice([self.names, self.names[:2]])), rng.random() < 0.5
        ask, wanted = self.solver.credulous if credulous else self.solver.skeptical, rng.random()
        verdict = ask(name, witness=wanted < 0.2, **conditions, **limit)
        witnesses = {one for one in fitting if (name in one) == credulous}
        assert verdict.accepted is (bool(witnesses) == credulous)
        assert verdict.witness in (witnesses if witnesses and wanted < 0.2 else [None])

    def statuses(self, **limit):
        conditions, fitting = self.conditions()
        statuses = self.solver.statuses(**conditions, **limit)
        assert list(statuses.items()) == list(statuses_of(self.names, fitting).items())
        statuses.clear()  # It is the caller's own.

    def extension(self, **limit):
        conditions, fitting = self.conditions()
        assert self.solver.extension(**conditions, **limit) in (fitting or [None])

    def count(self, **limit):
        conditions, fitting = self.conditions()
        assert self.solver.count(**conditions, **limit) == len(fitting)

    def best(self, **limit):
        conditions, fitting = self.conditions()
        weights = {name: self.rng.randint(-4, 9) for name in self.names}
        totals = {one: sum(map(weights.get, one)) for one in fitting}
        optima = [one for one in totals if totals[one] == max(totals.values())]
        assert self.solver.best(weights, **conditions, **limit) in (optima or [None])

    def listing(self, **limit):
        """Begins an enumeration, or ends the one that other questions have come between."""
        if self.enumeration is None:
            conditions, fitting = self.conditions()
            rest = self.solver.extensions(**conditions, **limit)
            listed = list(islice(rest, min(self.rng.randrange(3), len(fitting))))
            self.enumeration = rest, listed, fitting
        else:
            (rest, listed, fitting), self.enumeration = self.enumeration, None
            assert sorted(map(sorted, [*listed, *rest])) == sorted(map(sorted, fitting))

    def framework(self, **_):
        assert self.solver.framework == Framework(self.names, self.attacks)


@pytest.mark.parametrize(
    ("code", "method"), [*((code, "default") for code in EXTENSIONS), ("SST", "paper")]
)
@settings(max_examples=settings.default.max_examples // 8)
@given(frameworks() | layered() | trees(), st.integers(0, 2**32))
def test_every_answer_is_for_the_framework_as_it_now_is(code, method, framework, seed):
    Machine(code, framework, random.Random(f"{code} {framework} {seed}"), method).run()


def test_what_is_absent_is_refused_and_changes_nothing():
    original = Framework("ab", [("a", "b"), ("b", "a")])
    solver = Solver(original)
    extensions = solver.extensions()
    for change, names in [
        (solver.add_attack, "ax"),
        (solver.add_attack, "xa"),
        (solver.remove_attack, "ax"),
        (solver.remove_argument, "x"),
        (solver.remove_argument, [[]]),
    ]:
        with pytest.raises(UnknownArgumentError, match="is not an argument"):
            change(*names)
    with pytest.raises(UsageError, match="'a' does not attack 'a'"):
        solver.remove_attack("a", "a")
    with pytest.raises(UsageError, match="hashable"):
        solver.add_argument([])
    solver.add_argument("a")
    solver.add_attack("a", "b")
    assert solver.framework is original
    assert len(list(extensions)) == 2


def test_a_framework_stays_as_it_was():
    solver = Solver(original := Framework("ab", [("a", "b")]))
    solver.remove_argument("a")
    between = solver.framework
    solver.add_argument("a")
    assert (original, between) == (Framework("ab", [("a", "b")]), Framework("b"))
    assert solver.framework == Framework("ba")
