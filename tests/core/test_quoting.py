"""A name stands in a message as `str(name)`, and is never cut to the text of another."""

from uuid import UUID

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable import Framework, Solver, UsageError, draw, verify

OPENING = "I have read the whole thread, and I think that we should "
ONE, OTHER = f"{OPENING}stay{'.' * 99}", f"{OPENING}leave{'.' * 99}"
PIECES = st.sampled_from(["a", "b", "...", "a" * 9, "a" * 37, "a" * 40])


@given(st.sets(st.lists(PIECES, max_size=6).map("".join), max_size=8))
def test_no_two_names_look_the_same(names):
    framework = Framework(names)
    shown = {framework._quoted(name)[1:-1]: name for name in names}
    assert len(shown) == len(names)
    for text, name in shown.items():
        assert text == name or [one for one in names if one.startswith(text[:-3])] == [name]


def test_a_long_name_is_cut_where_no_other_starts_like_it():
    assert Framework([ONE, "b"])._quoted(ONE) == f"'{ONE[:40]}...'"


def messages(one, other):
    framework = Framework([one, other], [(one, other)])
    yield verify(framework, "SE-SST", {one, other}).reason
    yield str(Solver(framework).explain(other))
    for call in (
        lambda: framework.labelling({one, other}),
        lambda: Framework([one], [(one, other)]),
    ):
        with pytest.raises(UsageError) as raised:
            call()
        yield str(raised.value)


def test_messages_show_where_names_differ():
    for message in messages(ONE, OTHER):
        assert ("should stay" in message, "should leave" in message) == (True, True)
        assert "." * 40 not in message
    assert "should leave" in verify(Framework([ONE]), "SE-SST", f'["{OTHER}"]').reason
    assert "should leave" in verify(Framework([ONE]), "SE-SST", {OTHER}).reason


def test_a_name_stands_as_its_str(tmp_path):
    one, other = UUID(int=1), UUID(int=2)
    draw(Framework([one, other], [(one, other)]), tmp_path / "a.dot", around=one)
    for message in [*messages(one, other), (tmp_path / "a.dot").read_text()]:
        assert (str(one) in message, "UUID" in message) == (True, False)
