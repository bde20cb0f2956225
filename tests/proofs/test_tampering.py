"""No false claim passes: true proofs are offered for changed claims, frameworks and steps.

Each forged proof gets an opening that fits its claim, so that only the logic stands in the way.
"""

from collections import Counter
from random import Random

import pytest

from semistable import Solver
from semistable._core.query import Query
from semistable._core.tasks import MAIN_TRACK, SEMANTICS
from semistable._model.semantics import semantics_of
from semistable._proofs.checker.proofs import VERSION, subject
from semistable._proofs.checker.reader import step
from support.engines import graph_of, solver_for
from support.proofs import BUDGETS, EFFORT, Question, random_question, ranges_of, some
from support.theories import all_extensions, random_theory, subsets


def tampered(lines, rng, size):
    lines = list(lines)
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        place = rng.randrange(len(lines) + 1)
        few = " ".join(str(one + 1) for one in some(rng, size))
        one, other = rng.randint(1, size), rng.randint(-3 * size, 3 * size)
        fresh = [f"{kind} {few} 0" for kind in "abdeijklmo"] + [f"p {few} 0\nq", "r", "q", "n\nt 0"]
        fresh += [f"s {few} 0 0 {one} 0", f"s {one} 0 {few} 0 {one} 0", f"u 0 {few} 0"]
        fresh += [f"{other} 0", f"c {few} 0\nt 1 0", f"c {one} {few} 0\nt 1 2 0 0"]
        words = "".join(lines[place : place + 1]).split() or ["0"]
        spot = rng.randrange(len(words))
        words[spot : spot + 1] = map(str, rng.choice([[], [one], [other], [one, words[spot]]]))
        changes = [[], [" ".join(words)], [rng.choice(fresh), *lines[place : place + 1]]]
        lines[place : place + 1] = rng.choice(changes)
    return lines


def body_of(path):
    return [line for line in path.read_text().splitlines()[2:] if not line.startswith("w")]


def forge(path, opening, witness, lines):
    opening += b"" if witness is None else step(b"w", sorted(witness))
    path.write_bytes(opening + "".join(f"{line}\n" for line in lines).encode())


def opening_for(question, shape):
    return VERSION + subject(semantics_of(question.task[3:]), shape, Query(*question.sides()))


def forgeries(rng, code, path, budgets):
    """Yield a framework, a question, a witness and the steps of a proof, some of them changed."""
    (size, attacks), question = random_question(rng, code)
    task = question.task
    answer = question.proved(solver_for(size, attacks, rng.choice(budgets), code), path)
    body, has_witness = body_of(path), answer != question.answer(None)
    for _ in range(10):
        flipped = {(rng.randrange(size), rng.randrange(size)) for _ in range(rng.choice([0, 0, 1]))}
        other = size, tuple(sorted(flipped.symmetric_difference(attacks)))
        asked = rng.choice([question, Question.random(rng, task, size)])
        sets = ranges_of(rng.choice([code, "CO", "PR", "AD", "NA"]), *other) or [None]
        witness = rng.choice(list(sets)) if has_witness == (rng.random() < 0.9) else None
        yield other, asked, witness, tampered(body, rng, size)


@pytest.mark.parametrize("code", SEMANTICS)
def test_no_false_claim_about_a_framework_passes(code, tmp_path):
    rng, path, seen = Random(code), tmp_path / "proof", Counter()
    for _ in range(int(12 * EFFORT)):
        for framework, question, witness, lines in forgeries(rng, code, path, BUDGETS):
            forge(path, opening_for(question, graph_of(*framework)), witness, lines)
            answer = question.answer(witness)
            is_true = answer in question.true_answers(ranges_of(code, *framework))
            seen[is_true, question.check(framework, answer, path).right] += 1
            assert not seen[False, True], (framework, question, path.read_text())
    assert seen[True, True] and seen[False, False]  # noqa: PT018


@pytest.mark.parametrize("task", MAIN_TRACK)
def test_no_false_claim_passes_in_format_1(task, tmp_path):
    """A small proof of format 2 has the steps of format 1, but for the bounds."""
    rng, path, seen = Random(task), tmp_path / "proof", Counter()
    for _ in range(int(4 * EFFORT)):
        for framework, _, witness, lines in forgeries(rng, task[3:], path, [{"tables": False}]):
            size, attacks = framework
            question = Question(task, None if task.startswith("SE") else rng.randrange(size))
            number = 0 if question.argument is None else question.argument + 1
            opening = f"semistable proof 1\nfor {task} {number} {size} {len(attacks)}\n"
            bounds = rng.choices(list(ranges_of("CO", *framework)), k=2 * (task == "SE-ID"))
            steps = [step(b"b", sorted(one)).decode().strip() for one in bounds]
            steps += [line for line in lines if line[:1] in ("s", "a")] + ["refutation"]
            steps += [line for line in lines if line[:1] in set("ct-123456789")] + ["0"]
            forge(path, opening.encode(), witness, steps)
            answer = question.answer(witness)
            is_true = answer in question.true_answers(ranges_of(task[3:], *framework))
            seen[is_true, question.check(framework, answer, path).right] += 1
            assert not seen[False, True], (framework, question, path.read_text())
    assert seen[True, True] and seen[False, False]  # noqa: PT018


@pytest.mark.parametrize("code", ["CO", "PR", "ST"])
def test_no_false_claim_about_a_theory_passes(code, tmp_path):
    rng, path, seen = Random(code), tmp_path / "proof", Counter()
    for seed in range(int(20 * EFFORT)):
        theory = random_theory(seed, 4)
        size, task = theory.size, f"{rng.choice(['SE', 'DC', 'DS'])}-{code}"
        question = Question.random(rng, task, size)
        question.proved(Solver(theory.framework(), semantics=code), path)
        body = body_of(path)
        for _ in range(10):
            rules = [rule for rule in theory.rules if rng.random() < 0.95]
            rules = [(head, own[rng.random() < 0.05 :]) for head, own in rules]
            other = theory._replace(rules=tuple(rules))
            asked = rng.choice([question, Question.random(rng, task, size)])
            sets = rng.choice([all_extensions(other)["AD"], subsets(range(min(size, 3)))])
            witness = rng.choice([None, rng.choice(list(sets))])
            forge(path, opening_for(asked, other.native()), witness, tampered(body, rng, size))
            answer = asked.answer(witness)
            is_true = answer in asked.true_answers(all_extensions(other)[code], other.derived)
            seen[is_true, asked.check(other.framework(), answer, path).right] += 1
            assert not seen[False, True], (other, asked, path.read_text())
    assert seen[True, True] and seen[False, False]  # noqa: PT018
