"""Stored proofs of every format stay valid. A cut, garbled or huge one gets a clear reason."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable import Framework, read, verify
from semistable._core.query import Query
from semistable._model.semantics import semantics_of
from semistable._proofs.checker import proofs, reader
from support.proofs import STORED

WORDS = [b"0", b"1", b"2", b"-1", b"99999", b"2147483648", b"9" * 30, b" ", b"\n", b"\r\n", b"\0"]
WORDS += [b"\xff", b"refutation\n", *(b"\n%c " % kind for kind in b"abcdeijklmnopqrstuwxy")]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("proofs") / "proof"


framework_at = cache(read)


def report_on(stored, data, path):
    path.write_bytes(data)
    framework = framework_at(stored.framework)
    return verify(framework, stored.task, stored.answer, stored.argument, proof=path)


@pytest.mark.parametrize("stored", STORED, ids=lambda one: one.proof.parent.name + one.proof.stem)
def test_a_stored_proof_still_checks_but_not_once_it_is_cut(stored, path):
    data = stored.proof.read_bytes()
    assert report_on(stored, data, path)
    assert report_on(stored, data.replace(b"\n", b"\r\n") + b"\n", path)
    assert "text follows" in report_on(stored, data + b"0\n", path).reason
    for size in range(0, len(data), 1 + len(data) // 30):
        assert report_on(stored, data[:size], path).reason.startswith("not proved")


@pytest.mark.parametrize(("number", "kinds"), [(1, "wsabct0"), (2, "wmbirpeqnctkxyousalj0")])
def test_the_stored_proofs_use_every_kind_of_step(number, kinds):
    texts = [one.proof.read_text() for one in STORED if one.proof.parent.name == f"proof-{number}"]
    assert all(text.startswith(f"semistable proof {number}\n") for text in texts)
    assert {line.split()[0] for text in texts for line in text.splitlines()} >= set(kinds)


@settings(max_examples=3 * settings().max_examples)
@given(st.sampled_from(STORED), st.randoms(use_true_random=True))
def test_a_garbled_proof_gets_one_line_and_no_exception(path, stored, rng):
    data = stored.proof.read_bytes()
    for _ in range(rng.randint(1, 3)):
        start, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([b"", rng.choice(WORDS), data[other : other + rng.randrange(40)]])
        data = data[:start] + piece + data[start + rng.choice([0, 1, 1, 2, 20]) :]
    report = report_on(stored, data, path)
    assert report.right or report.reason.startswith("not proved: ")
    assert report.reason.isprintable()


def test_a_tree_may_be_longer_than_any_other_line(path, monkeypatch):
    """Nothing attacks the last argument's attacker, so every case below it is closed at once."""
    monkeypatch.setattr(reader, "CHUNK_BYTES", 7)
    framework = Framework(range(12), [(0, 11)])
    opening = proofs.VERSION + proofs.subject(semantics_of("PR"), framework._graph, Query([11]))
    opening += reader.step(b"c", range(12)) + b"t 12" + b" 10 0 11 0" * 200
    for ending, right in ((b" 0\nq\n", True), (b"\nq\n", False), (b" 0 12 0\nq\n", False)):
        path.write_bytes(opening + ending)
        assert verify(framework, "DC-PR", "NO", 11, proof=path).right == right


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"refutation\n" + b"1" * 10**7, "too long"),
        (b"refutation\n" + b"1 " * 10**7, "too long"),
        (b"refutation\nc 1 2 0\nt " + b"1 " * 10**7, "deeper"),
        (b"c 1 2 0\nt " + b"1 " * 10**7, "deeper"),
        (b"c 1 2 0\nt " + b"1" * 10**7, "malformed"),
        (b"s " + b"1 " * 10**7, "too long"),
        (b"s 1 0 0 1 0\n" * 10**4, "more memory"),
        (b"k 0\n" * 10**4, "more memory"),
        (b"k 1 2 0\nx 1 0 0\n" + b"o 1 0\n" * 10**4, "more memory"),
        (b"k 1 2 0\n" + b"u 0 0\n" * 10**4, "more memory"),
        (b"k 1 2 0\nx 2 0 0\n", "no such block"),
        (b"k 1 2 0\nx 0 0\n", "expected one block"),
        (b"k 1 2 0\nx 1 0 0\no 1 0\no 2 0\nt 1 0 0\nu 0 3 4 0\n", "two choices for one block"),
        (b"p 1 2 0\n" * 10**4, "nested too deeply"),
        (b"refutation\n\xff 0\n", "expected a number"),
        (b"refutation\n-2147483648 0\n", "no such variable"),
        (b"refutation\nt 1 0\n", "needs a scope"),
        (b"k 1 2 0\nrefutation\nc 1 0\n", "no tree applies"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_huge_or_malformed_proof(body, cause, path, monkeypatch):
    monkeypatch.setattr(reader, "MOST_BYTES", 10**5)
    framework = Framework([0, 1], [(0, 1), (1, 0)])
    subject = proofs.subject(semantics_of("SST"), framework._graph, Query([0]))
    path.write_bytes(proofs.VERSION + subject + body)
    assert cause in verify(framework, "DC-SST", "NO", 0, proof=path).reason
