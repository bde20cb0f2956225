"""Seeded properties of the readers and the writer."""

import io
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable import Framework, InputError, UsageError, read
from semistable._formats.writer import framework_text
from support import INPUTS
from support.files import FORMATS, Trickle, numbers, text_of
from support.frameworks import pairs

SAMPLES = [path.read_bytes() for path in sorted(INPUTS.glob("*/*"))]
TOKENS = [
    *b'arg( att( ). , " \\ % %* *% # p af 0 1 2 a 99999999999 \0 \xe9 \xc3\xa9 \xff\xfe'.split(),
    *(b" ", b"\t", b"\n", b"\r", b"\xef\xbb\xbf"),
]
noise = st.binary(max_size=4) | st.lists(st.sampled_from(TOKENS), max_size=6).map(b"".join)


@st.composite
def damaged(draw):
    data = bytearray(draw(st.sampled_from(SAMPLES)))
    for _ in range(draw(st.integers(1, 3))):
        place = draw(st.integers(0, len(data)))
        data[place : place + draw(st.integers(0, 4))] = draw(noise)
    return bytes(data)


@st.composite
def named_frameworks(draw):
    awkward = st.text('ab1 \t\n\r"\\%#*(),.;é\ufeff\x85', max_size=4)
    words = st.sampled_from(["p", "af", "p af 1", "arg(a).", "%*", "BZh91AY&SY", "<html", "not"])
    names = draw(st.lists(st.text(max_size=12) | awkward | words, max_size=5, unique=True))
    attacks = draw(pairs(len(names), 8)) if names else []
    return Framework(names, [(names[i], names[j]) for i, j in attacks])


def outcome(file, format=None):
    try:
        framework = read(file, format)
    except InputError as error:
        return str(error)
    return framework.arguments if len(framework) < 1000 else len(framework), hash(framework)


def written(framework, format):
    return io.BytesIO("".join(framework_text(framework, format)).encode())


@pytest.mark.parametrize("format", [None, *FORMATS])
@given(data=damaged() | noise | st.binary(), step=st.integers(1, 9))
def test_any_bytes_give_a_framework_or_one_line(format, data, step):
    whole, trickled = outcome(io.BytesIO(data), format), outcome(Trickle(data, step), format)
    if isinstance(whole, str):
        assert whole.isprintable()
        assert len(whole) < 600
        assert isinstance(trickled, str)
    else:
        assert trickled == whole


@pytest.mark.parametrize("format", FORMATS)
@given(framework=named_frameworks())
def test_written_and_read_back_is_the_same(format, framework):
    try:
        file = written(framework, format)
    except UsageError:
        assert not all(name.isascii() and name.isalpha() for name in framework.arguments)
        return
    back = read(file)
    assert back._graph == framework._graph
    assert back.arguments == (numbers(len(back)) if format == "i23" else framework.arguments)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("order", ["sorted", "by attacker", "sorted but the last", "random"])
@pytest.mark.parametrize("size", [9, 120, 11_000])
def test_attacks_in_any_order(format, order, size):
    generator = random.Random(size)
    attackers = generator.choices(range(size), k=12)
    attacks = [(generator.choice(attackers), generator.randrange(size)) for _ in range(12_000)]
    if order != "random":
        attacks.sort(key=lambda attack: attack[0] if order == "by attacker" else attack)
    attacks += [(0, 0)] * (order == "sorted but the last")
    graph = read(io.BytesIO(text_of(format, size, attacks).encode()))._graph
    expected = sorted(set(attacks))
    assert sorted((i, j) for i in range(size) for j in graph.targets(i)) == expected
    assert sorted((i, j) for j in range(size) for i in graph.attackers(j)) == expected


@pytest.mark.parametrize("line", [b"7 12", b"123 456", b"1234567 12"])
def test_any_odd_byte_among_alike_lines_reads_as_on_the_slow_path(line):
    """An indented line is scanned word by word."""
    header = b"p af %d\n" % max(map(int, line.split()))
    odd_bytes = b"\0\t\n\v #/09:\x7f\xb1" if len(line) < 10 else b"0:"
    for place in range(len(line) + 1):
        for byte in odd_bytes:
            odd = bytearray(line + b"\n")
            odd[place] = byte
            alike = (line + b"\n") * 6
            data = header + alike + odd + alike
            indented = data.replace(b"\n", b"\n ").rstrip(b" ")
            fast, slow = (outcome(io.BytesIO(text)) for text in (data, indented))
            assert fast == slow


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("names", [[1, "1"], ["x" * 4097], ["\udc80"], ["a\0"]], ids=range(4))
def test_names_that_no_format_holds(format, names):
    with pytest.raises(UsageError, match=r"cannot hold|both be written"):
        framework_text(Framework(names), format)
