"""Each claim of a reason, held against brute force."""

import random
from itertools import combinations

import pytest
from hypothesis import given, settings

from semistable import Framework, Solver
from semistable._tools.explanation import explain, obstacle, refutation, requirements
from support import brute_force
from support.brute_force import EXTENSIONS, statuses_of
from support.frameworks import nonempty
from support.reasons import Reader

UNDEFENDED = ("CF", "NA", "STG")
BEST = {"ID": "PR", "EG": "SST"}
KINDS = {
    "CO": {"defence", "obstacle"},
    "PR": {"defence", "obstacle"},
    "AD": {"defence", "obstacle"},
    "GR": {"defence", "obstacle", "cycle"},
    "ST": {"defence", "obstacle", "uncovered", "no extension"},
    "SST": {"defence", "obstacle", "larger range"},
    "ID": {"defence", "obstacle", "disputed"},
    "EG": {"defence", "obstacle", "disputed"},
    "CF": {"conflicts", "obstacle"},
    "NA": {"conflicts", "obstacle"},
    "STG": {"conflicts", "obstacle", "larger range"},
}


class Judge:
    def __init__(self, size, attacks, code):
        self.size, self.attacks, self.code = size, set(attacks), code
        self.extensions = EXTENSIONS[code](size, attacks)
        self.statuses = statuses_of(range(size), self.extensions)
        self.free = brute_force.conflict_free_sets(size, attacks)
        self.admissible = brute_force.admissible_sets(size, attacks)
        self.solutions = self.free if code in UNDEFENDED else self.admissible

    def attackers(self, *targets):
        return {i for i, j in self.attacks if j in targets}

    def check(self, reason):
        argument = reason.argument
        assert (reason.status, reason.semantics) == (self.statuses[argument], self.code)
        assert argument in reason.arguments
        assert reason.kind in KINDS[self.code]
        assert (reason.kind in ("defence", "conflicts")) == (reason.status != "rejected")
        if reason.minimal or self.code not in ("GR", "ST"):
            assert (reason.kind == "obstacle") == all(argument not in s for s in self.solutions)
        Reader(self, reason).read()
        getattr(self, reason.kind.replace(" ", "_"))(reason)
        if reason.status == "credulous":
            self.exclusion(reason, argument, self.extensions)
        if reason.status == "skeptical":
            assert (reason.attack, reason.extension) == (None, None)

    def minimal_defence(self, reason):
        members = reason.arguments
        within = [s for s in self.admissible if reason.argument in s and s <= members]
        assert within == [members] if reason.minimal else members in within
        assert sorted(i for i, _, _ in reason.answers) == sorted(self.attackers(*members))
        for attacker, target, answer in reason.answers:
            assert {target, answer} <= members
            assert {(attacker, target), (answer, attacker)} <= self.attacks

    def defence(self, reason):
        self.minimal_defence(reason)
        assert any(reason.arguments <= extension for extension in self.extensions)

    def exclusion(self, reason, lacked, extensions):
        if reason.extension is None:
            (rival,) = set(reason.attack) - {lacked}
            assert reason.attack in self.attacks
            assert any(rival in extension for extension in extensions)
            return
        assert reason.extension in extensions
        assert lacked not in reason.extension
        if reason.attack is None:
            assert self.code in ("AD", "CF")
            assert reason.extension | {lacked} in extensions
        else:
            assert reason.attack[0] in self.attackers(lacked) - extensions[reason.extension]
            assert reason.attack[1] == lacked

    def conflicts(self, reason):
        own = {one for attack in self.attacks if reason.argument in attack for one in attack}
        assert reason.conflicts == own - {reason.argument}
        if reason.status == "skeptical" and self.code == "NA":
            assert all((one, one) in self.attacks for one in reason.conflicts)

    def withstanding(self, argument, kept):
        holding = ((s, covered) for s, covered in self.free.items() if argument in s)
        return [s for s, covered in holding if self.attackers(*s) & kept <= covered]

    def is_obstacle(self, argument, kept):
        if self.size > 6:
            return not self.withstanding(argument, kept)
        # The definition word for word, where that is cheap.
        rest = set(range(self.size)) - kept
        for more in (more for k in range(len(rest) + 1) for more in combinations(rest, k)):
            present = kept.union(more)
            attacks = [attack for attack in self.attacks if present.issuperset(attack)]
            if any(argument in s for s in brute_force.admissible_sets(self.size, attacks)):
                return False
        return True

    def obstacle(self, reason):
        argument, kept, (attacker, target) = reason.argument, reason.arguments, reason.attack
        assert self.is_obstacle(argument, kept)
        if reason.minimal:
            assert not any(self.is_obstacle(argument, kept - {one}) for one in kept - {argument})
        assert target == argument
        assert attacker in kept & self.attackers(argument)
        if attacker != argument:
            assert reason.blocked == self.attackers(attacker)
            assert not any(
                s & reason.blocked for s in self.withstanding(argument, kept - {attacker})
            )
        if len(kept) == 2:
            assert not any({argument, one} in map(set, self.free) for one in reason.blocked)

    def larger_range(self, reason):
        covered = self.solutions[reason.arguments]
        assert not any(r > covered for s, r in self.solutions.items() if reason.argument in s)
        assert self.extensions[reason.extension] > covered
        assert reason.uncovered == self.extensions[reason.extension] - covered

    def cannot_cover(self, reason, holding):
        ranges = [covered for s, covered in self.free.items() if holding <= s]
        assert reason.arguments == reason.uncovered | {reason.argument}
        assert not any(reason.uncovered <= covered for covered in ranges)
        for one in reason.uncovered if reason.minimal else ():
            assert any(reason.uncovered - {one} <= covered for covered in ranges)

    def uncovered(self, reason):
        assert self.extensions
        self.cannot_cover(reason, {reason.argument})

    def no_extension(self, reason):
        self.cannot_cover(reason, set())

    def cycle(self, reason):
        cycle, (covered,) = reason.cycle, self.extensions.values()
        assert len(set(cycle)) == len(cycle) > reason.minimal
        assert set(zip(cycle, cycle[1:] + cycle[:1], strict=True)) <= self.attacks
        assert covered.isdisjoint(reason.arguments)
        reached = {reason.argument}
        for _ in reason.arguments:
            reached |= self.attackers(*reached) & reason.arguments
        assert reached == reason.arguments >= set(cycle)

    def disputed(self, reason):
        self.minimal_defence(reason)
        (member,) = reason.disputed
        assert member in reason.arguments
        self.exclusion(reason, member, EXTENSIONS[BEST[self.code]](self.size, self.attacks))


def check_all(solver, size, attacks, code):
    judge, reasons = Judge(size, attacks, code), list(map(solver.explain, range(size)))
    for reason in reasons:
        judge.check(reason)
        assert reason.minimal
    return {reason.kind for reason in reasons}


def scattered(rng, size):
    density = rng.choice([0.12, 0.2, 0.3])
    pairs = ((i, j) for i in range(size) for j in range(size))
    attacks = {(i, j) for i, j in pairs if rng.random() < (density if i != j else 0.05)}
    return sorted(attacks | {(j, i) for i, j in sorted(attacks) if rng.random() < 0.25})


@pytest.mark.parametrize("code", EXTENSIONS)
def test_every_kind_of_reason(code):
    rng, seen = random.Random(code), set()
    for _ in range(settings().max_examples // 3):
        attacks = scattered(rng, size := rng.randint(3, 10))
        solver = Solver(Framework(range(size), attacks), semantics=code)
        seen |= check_all(solver, size, attacks, code)
    assert seen == KINDS[code]


@settings(max_examples=settings().max_examples // 10)
@given(nonempty().filter(lambda framework: framework[0] <= 11))
def test_shapes_with_several_ranges(framework):
    size, attacks = framework
    for code in EXTENSIONS:
        check_all(Solver(Framework(range(size), attacks), semantics=code), size, attacks, code)


@pytest.mark.parametrize("code", EXTENSIONS)
def test_after_changes(code):
    rng, size = random.Random(code), 6
    attacks = set(scattered(rng, size))
    solver = Solver(Framework(range(size), attacks), semantics=code)
    for _ in range(4):
        solver.remove_argument(moved := rng.randrange(size))
        solver.add_argument(moved)
        attacks = {attack for attack in attacks if moved not in attack}
        for attack in [(moved, rng.randrange(size)), (rng.randrange(size), moved)]:
            solver.add_attack(*attack)
            attacks.add(attack)
        check_all(solver, size, attacks, code)


def test_the_papers_method():
    rng = random.Random(0)
    for _ in range(10):
        attacks = scattered(rng, 6)
        check_all(Solver(Framework(range(6), attacks), method="paper"), 6, attacks, "SST")


@pytest.mark.parametrize("code", ["ST", "GR"])
def test_requirements_that_go_to_the_engine(code, monkeypatch):
    monkeypatch.setattr(refutation, "_MOST_TRIES", 0)
    monkeypatch.setattr(requirements, "_HIGH_DEGREE", 0)
    monkeypatch.setattr(requirements, "_LONGEST_CALL", -1)
    test_every_kind_of_reason(code)


def sparse(rng, size):
    """Few attacks and no unattacked argument, so that refutations are long."""
    return sorted({(rng.randrange(size), j) for j in range(size) for _ in range(rng.randint(1, 2))})


@pytest.mark.parametrize("tries", [0, refutation._MOST_TRIES])
@pytest.mark.parametrize("longest", [3, refutation._LONGEST])
def test_long_refutations_whole_and_cut(tries, longest, monkeypatch):
    monkeypatch.setattr(refutation, "_MOST_TRIES", tries)
    monkeypatch.setattr(refutation, "_LONGEST", longest)
    monkeypatch.setattr(refutation, "_SHORT", longest // 2)
    monkeypatch.setattr(refutation, "_BEGINNING", 3)
    monkeypatch.setattr(obstacle, "_NEAREST", 1)
    rng, cut = random.Random(tries + longest), set()
    for mutual in [0, 0.3] * (settings().max_examples // 6):
        attacks = sparse(rng, size := rng.randint(6, 11))
        attacks = sorted({*attacks, *((j, i) for i, j in attacks if rng.random() < mutual)})
        for code in ("PR", "ST", "GR"):
            solver = Solver(Framework(range(size), attacks), semantics=code)
            judge = Judge(size, attacks, code)
            for reason in map(solver.explain, range(size)):
                judge.check(reason)
                cut |= {reason.kind} if "remaining cases" in str(reason) else set()
    assert longest > 3 or cut == {"obstacle", "uncovered", "no extension"}


@pytest.mark.parametrize("code", ["PR", "GR", "ST", "SST", "ID"])
def test_reasons_that_need_not_be_minimal(code, monkeypatch):
    """Budgets run out at every stage, and a reason that is called minimal is the default's."""
    rng, unfinished = random.Random(code), set()
    for _ in range(settings().max_examples // 3):
        attacks = rng.choice([scattered, sparse])(rng, size := rng.randint(4, 10))
        solver = Solver(Framework(range(size), attacks), semantics=code)
        judge = Judge(size, attacks, code)
        for argument in range(size):
            monkeypatch.setattr(explain, "_LEAST_BUDGET", int(10 ** rng.uniform(3, 6.5)))
            judge.check(reason := solver.explain(argument, minimal=False))
            if not reason.minimal:
                unfinished.add(reason.kind)
            elif reason.kind in ("obstacle", "uncovered", "no extension"):
                assert reason == solver.explain(argument)
    assert unfinished >= KINDS[code] - {"larger range", "disputed", "defence"}
    assert "defence" in unfinished or code != "PR"
