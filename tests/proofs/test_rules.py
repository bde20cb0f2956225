"""Each rule of the checker is sound: it is offered random steps, and held against brute force."""

from collections import Counter
from contextlib import contextmanager
from itertools import product
from random import Random

import pytest
from pysat.solvers import Solver as SatSolver

from semistable import AssumptionFramework, Framework, verify
from semistable._core.query import ANY, Query
from semistable._model.constraints import S_PLUS
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import MEMBERS, RANGE
from semistable._native import Exclusions, strong_components
from semistable._proofs.checker.claims import Bounds
from semistable._proofs.checker.derivations import TheoryStatement
from semistable._proofs.checker.formulas import GraphStatement
from semistable._proofs.checker.goals import Goal, UnprovedError
from semistable._proofs.checker.proofs import VERSION, subject
from semistable._proofs.checker.reader import step
from semistable._proofs.checker.tables import TableStatement
from support.engines import attacks_of, graph_of
from support.proofs import EFFORT, random_framework, ranges_of, some
from support.theories import all_extensions, random_theory, subsets

CODES = ["AD", "CO", "PR", "ST", "SST", "STG"]


class Tally(Counter):
    """Counts the steps that the checker takes and refuses. A test must see both."""

    @contextmanager
    def step(self):
        try:
            yield
        except (UnprovedError, ValueError):
            self["refused"] += 1
        else:
            self["taken"] += 1

    def has_both(self):
        return self["taken"] and self["refused"]


def extensions(goal, code=None):
    return ranges_of(code or goal.semantics.code, goal.graph.size, tuple(attacks_of(goal.graph)))


def counterexamples(goal):
    """Return the extensions that make the goal false, with their ranges."""
    return {
        members: covered
        for members, covered in extensions(goal).items()
        if goal.holding <= members and not goal.lacking & members and goal.covering <= covered
        if goal.one_of is None or goal.one_of & (members if goal.among == MEMBERS else covered)
    }


def false_goals(seed, count, codes=CODES):
    """Yield goals that an extension refutes, which no rule may turn into true ones."""
    rng = Random(seed)
    for _ in range(int(count * EFFORT)):
        size, attacks = random_framework(rng)
        code = rng.choice(codes)
        if found := ranges_of(code, size, attacks):
            members, covered = rng.choice(list(found.items()))
            goal = Goal(graph_of(size, attacks), semantics_of(code))
            goal.holding = members.intersection(some(rng, size))
            goal.lacking = set(some(rng, size)) - members
            goal.covering = set(covered.intersection(some(rng, size, size)))
            if members and rng.random() < 0.6:
                goal.among = rng.choice([MEMBERS, RANGE])
                reached = sorted(members if goal.among == MEMBERS else covered)
                goal.one_of = {rng.choice(reached), *some(rng, size)}
            yield rng, goal


def has_model(clauses, assumptions=()):
    with SatSolver(name="minisat22") as solver:
        solver.append_formula(map(list, clauses))
        return solver.solve(list(assumptions))


def random_tree(rng, width, depth=3):
    """Return the numbers of a case: its cases within, and the 0 that closes it."""
    inner = [rng.randint(1, width) for _ in range(rng.randint(0, 2) if depth else 0)]
    return [n for place in inner for n in [place, *random_tree(rng, width, depth - 1)]] + [0]


def text(numbers):
    return " ".join(map(str, numbers)).encode()


def test_a_reduced_goal_stays_false():
    smaller = 0
    for rng, goal in false_goals("reduced", 400, CODES[:-1]):
        never = set(range(goal.graph.size)).difference(*extensions(goal, "AD"))
        goal.exclusions.add([one for one in never if rng.random() < 0.7])
        assert never >= set(filter(goal.exclusions.__contains__, range(goal.graph.size)))
        assert not goal.is_plain()
        reduced = goal.reduced()
        assert counterexamples(reduced)
        smaller += reduced.graph.size < goal.graph.size
    assert smaller


def test_the_stage_semantics_has_no_exclusions():
    goal = Goal(graph_of(3, [(0, 1), (1, 2), (2, 2)]), semantics_of("STG"), holding={1})
    assert counterexamples(goal)
    assert not goal.is_plain()
    assert GraphStatement(goal).graph is None
    with pytest.raises(UnprovedError, match="no exclusion applies"):
        goal.reduced()


def test_a_false_goal_is_false_in_its_part_or_in_the_rest():
    tally = Tally()
    for rng, goal in false_goals("part", 400):
        sccs = strong_components(goal.graph)
        chosen = rng.choice([range(rng.randint(0, len(sccs))), some(rng, len(sccs))])
        part = [one for number in chosen for one in sccs[number]]
        with tally.step():
            if not counterexamples(goal.part(part)):
                goal.strike(part)
                assert counterexamples(goal)
    assert tally.has_both()


def test_a_stable_extension_leaves_a_false_goal_false():
    tally = Tally()
    for rng, goal in false_goals("stable", 400):
        members = rng.choice([*extensions(goal, "NA"), range(goal.graph.size)])
        with tally.step():
            assert counterexamples(goal.given_stable(list(members)))
    assert tally.has_both()


def test_every_extension_satisfies_the_formula_with_its_swaps_and_defences():
    tally = Tally()
    for rng, goal in false_goals("cuts", 150):
        statement, size = GraphStatement(goal), goal.graph.size
        for _ in range(10):
            own = [*rng.choice(list(extensions(goal, "CF"))), *some(rng, size, 1)]
            split = rng.randint(0, len(own))
            with tally.step():
                statement.cuts += statement.swap(own[:split], own[split:], some(rng, size, 2))
            with tally.step():
                statement.cuts += statement.defence(own)
        for members in list(counterexamples(goal))[:4]:
            held = [-s if one not in members else s for one, s in enumerate(statement.held)]
            assert has_model(statement.clauses(), held)
    assert tally.has_both()


def test_a_tree_excludes_only_what_no_admissible_set_holds():
    tally = Tally()
    for rng, goal in false_goals("trees", 150, ["AD"]):
        exclusions, credulous = Exclusions(goal.graph), set().union(*extensions(goal))
        for _ in range(10):
            scope = rng.sample(range(goal.graph.size), rng.randint(1, goal.graph.size))
            cases = exclusions.cases(scope)
            with tally.step():
                assert cases.feed(text([rng.randint(1, len(scope)), *random_tree(rng, len(scope))]))
                assert cases.root not in credulous
                exclusions.add([cases.root])
    assert tally.has_both()


def test_a_tree_shows_only_rightly_that_no_stable_extension_meets_a_goal():
    tally = Tally()
    for rng, goal in false_goals("no stable", 300, ["PR"]):
        goal = Goal(goal.graph, semantics_of("ST"), goal.holding, goal.lacking)
        cases = goal.exclusions.cases(range(goal.graph.size))
        cases.enter([], [], True, goal.ruled_out())
        with tally.step():
            assert cases.feed(text(random_tree(rng, goal.graph.size)))
            assert not counterexamples(goal)
    assert tally.has_both()


def test_every_extension_satisfies_the_formula_of_a_table():
    """Options are dropped and made up, contexts and blocks mixed, and improvements guessed."""
    tallies = {rule: Tally() for rule in ("table", "option", "tree", "improvement")}
    for rng, goal in false_goals("tables", 300, ["CO", "PR", "PR", "ST", "SST", "SST", "SST"]):
        sccs, table = strong_components(goal.graph), None
        blocks = [sccs[number] for number in range(len(sccs))]
        if rng.random() < 0.2:
            blocks = rng.choice(
                [blocks[::-1], blocks[1:], [[one] for own in blocks for one in own]]
            )
        with tallies["table"].step():
            table = TableStatement(goal, blocks)
        if table is None:
            continue
        choices = [random_options(rng, table, blocks, [], tallies)]
        while len(choices) < len(blocks):
            choices.append(random_options(rng, table, blocks, choices, tallies))
        for _ in range(20):
            chosen = [rng.choice(own) for own in choices if own and rng.random() < 0.9]
            start, end = sorted(rng.choices(range(len(chosen) + 1), k=2))
            with tallies["improvement"].step():
                table.cuts += table.improvement(
                    chosen[:start], chosen[start : rng.choice([end, 99])]
                )
        for members, covered in list(counterexamples(goal).items())[:6]:
            assert has_model(table.clauses(), choices_of(table, blocks, members, covered))
    assert all(tally.has_both() for tally in tallies.values())


def choices_of(table, blocks, members, covered):
    """Yield a literal for each choice, which says whether the extension makes it."""
    for number, (block, own, undecided) in table._choices.items():
        made = members.intersection(blocks[block]), set(blocks[block]) - covered
        yield number if made == (set(own), set(undecided)) else -number


def random_options(rng, table, blocks, choices, tallies):
    """Offer options and trees for the block after those with `choices`. Return its own choices."""
    number, found = len(choices), set()
    parents = table._parents[number] if rng.random() < 0.9 else sorted(some(rng, number))
    for context in list(product(*map(choices.__getitem__, parents)))[:12]:
        with tallies["tree"].step():
            cases = table.enter(number, context, stable=rng.random() < 0.3)
            for members in subsets(blocks[number][:4]):
                with tallies["option"].step():
                    found |= {table.option(members)} if rng.random() < 0.8 else set()
            assert cases.feed(text(random_tree(rng, len(blocks[number]))))
            table.cuts.append(table.complete())
    return sorted(found)


@pytest.mark.parametrize("code", ["ID", "EG"])
def test_the_bounds_hold_the_extension_between_them(code):
    tally = Tally()
    for rng, goal in false_goals(code, 150, [code]):
        bounds, [extension] = Bounds(goal.graph, goal.semantics), extensions(goal)
        for rule in rng.choices([bounds.within, bounds.unattacked_by, bounds.above], k=4):
            members = rng.choice(list(extensions(goal, rng.choice(["PR", "PR", "CO", "CF"]))))
            refused = tally["refused"]
            with tally.step():
                left = rule(list(members))
            if tally["refused"] > refused or (left and counterexamples(left)):
                break
            assert not bounds.show(Query(goal.holding, goal.lacking), None)
            assert not any(
                bounds.show(ANY, one) for one in extensions(goal, "CO") if one != extension
            )
    assert tally.has_both()


@pytest.mark.parametrize("code", ["CO", "PR", "ST"])
def test_every_extension_of_a_theory_satisfies_the_loop_formulas_and_defences(code):
    rng, tally = Random(code), Tally()
    for seed in range(int(60 * EFFORT)):
        theory = random_theory(seed, 4)
        statement = TheoryStatement(theory.native(), semantics_of(code), ANY)
        for rule, _ in [*statement.rules().values()] * 10:
            with tally.step():
                statement.cuts += rule(some(rng, theory.size))
        for members in all_extensions(theory)[code]:
            derived = theory.derived(members)
            undefeated = theory.derived(theory.assumptions - theory.attacked(members))
            values = [s if i in derived else -s for i, s in enumerate(statement.held)]
            defeats = enumerate(statement.literals.get(S_PLUS, ()))
            values += [-s if i in undefeated else s for i, s in defeats]
            assert has_model(statement.clauses(), values)
    assert tally.has_both()


def test_an_improvement_must_take_in_the_blocks_that_it_attacks():
    """Choosing 0 covers 2 as well, but leaves 3 undecided, so {1} is semi-stable too."""
    graph = graph_of(4, [(0, 1), (1, 0), (0, 2), (2, 2), (1, 3), (3, 3)])
    table = TableStatement(Goal(graph, semantics_of("SST")), [[0, 1, 2], [3]])
    table.enter(0, [], stable=False)
    with pytest.raises(UnprovedError, match="leaves out a block"):
        table.improvement([], [table.option([0])])


@pytest.mark.parametrize(
    ("attacks", "task", "witness", "steps", "cause"),
    [
        ([], "SE-CO", [0], b"", "lacks an argument that it defends"),
        ([(0, 1), (1, 0)], "SE-EG", [], b"m 1 0\nb 2 0\n", "no bound applies"),
        ([(0, 1), (1, 0)], "SE-ID", [], b"b 2 0\n", "no bound applies"),
    ],
)
def test_a_step_or_witness_that_does_not_fit(attacks, task, witness, steps, cause, tmp_path):
    framework = Framework(range(2), attacks)
    opening = VERSION + subject(semantics_of(task[3:]), framework._graph, ANY)
    (tmp_path / "p").write_bytes(opening + step(b"w", witness) + steps)
    assert cause in verify(framework, task, witness, proof=tmp_path / "p").reason


def test_the_defence_in_a_theory_must_be_an_admissible_set_of_assumptions():
    theory = AssumptionFramework({0: 2, 1: None}, [(2, [1])], atoms=range(3))._theory
    statement = TheoryStatement(theory, semantics_of("PR"), ANY)
    for listed, cause in (([0, 0], "not admissible"), ([2, 1, 2], "no assumption")):
        with pytest.raises(UnprovedError, match=cause):
            statement.defence(listed)


def test_an_improvement_must_be_an_option_after_its_separator():
    """2 is an option once 0 is chosen, but 1 attacks it."""
    graph = graph_of(3, [(0, 1), (1, 0), (1, 2)])
    table = TableStatement(Goal(graph, semantics_of("SST")), [[0, 1], [2]])
    table.enter(0, [], stable=False)
    first, second = table.option([0]), table.option([1])
    table.enter(1, [first], stable=False)
    better = table.option([2])
    assert table.improvement([first], [better])
    for separator, cause in (([second], "no option"), ([], "no option"), ([99], "no such choice")):
        with pytest.raises(UnprovedError, match=cause):
            table.improvement(separator, [better])
