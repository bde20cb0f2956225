"""The limits on arguments, attacks and names, and the memory that a refusal may take."""

import gzip
import io
import resource
import subprocess
import sys

import pytest

from semistable import InputError, read
from semistable._formats import reader
from support.files import FORMATS, PACKERS, text_of

CAPPED_READ = """
import sys, semistable
try:
    print(semistable.read(sys.argv[1]))
except semistable.InputError as error:
    print(error.line, error.cause)
except MemoryError:
    print("no memory")
"""


def read_under_a_cap(path, megabytes=1024, attacks=reader.MOST_ATTACKS):
    limit = f"from semistable._formats import reader; reader.MOST_ATTACKS = {attacks}"
    return subprocess.check_output(
        [sys.executable, "-c", limit + CAPPED_READ, path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2),
        text=True,
    ).strip()


def bomb(folder, opening, line, millions):
    """Small on disk, as gzip streams may follow one another."""
    path = folder / "bomb.gz"
    path.write_bytes(gzip.compress(opening) + gzip.compress(line * 1_000_000) * millions)
    return path


@pytest.mark.parametrize("format", FORMATS)
def test_arguments_up_to_the_limit(monkeypatch, format):
    monkeypatch.setattr(reader, "MOST_ARGUMENTS", 1000)
    assert len(read(io.BytesIO(text_of(format, 1000, []).encode()))) == 1000
    with pytest.raises(InputError, match="over the limit of 1,000 arguments"):
        read(io.BytesIO(text_of(format, 1001, []).encode()))


@pytest.mark.parametrize("format", FORMATS)
def test_attacks_up_to_the_limit(monkeypatch, format):
    monkeypatch.setattr(reader, "MOST_ATTACKS", 1050)
    attacks = [(i, j) for i in range(100) for j in range(100)]
    within = text_of(format, 100, attacks[:1050])
    assert len(read(io.BytesIO(within.encode())).attacks) == 1050
    with pytest.raises(InputError, match="over the limit of 1,050 attacks") as caught:
        read(io.BytesIO(text_of(format, 100, attacks).encode()))
    assert caught.value.line == within.count("\n") + 1


@pytest.mark.parametrize(
    "template", ["arg({0}).\natt({0},{0}).\n", 'arg("{0}").', "{0}\n#\n{0} {0}\n", '"{0}"\n#']
)
def test_names_up_to_the_limit(template):
    name = "é" * 2048
    assert read(io.BytesIO(template.format(name).encode())).arguments == (name,)
    with pytest.raises(InputError, match="over the limit of 4,096 bytes"):
        read(io.BytesIO(template.format(name + "x").encode()))


def test_a_header_is_refused_before_the_allocation(tmp_path):
    (tmp_path / "f").write_text("p af 50000001\n")
    assert "1 over the limit of 50,000,000 arguments" in read_under_a_cap(tmp_path / "f", 100)


def test_the_most_arguments_fit_in_a_gigabyte(tmp_path):
    (tmp_path / "f").write_text("p af 50000000\n49999999 50000000\n")
    assert read_under_a_cap(tmp_path / "f") == "<Framework: 50000000 arguments, 1 attacks>"


def test_an_endless_name_is_refused_at_once(tmp_path):
    path = bomb(tmp_path, b"arg(", b"x", 5000)
    assert read_under_a_cap(path, 100).startswith("1 over the limit of 4,096 bytes")


@pytest.mark.parametrize("opening", [b"p af 1\n#", b"arg(a). %", b"a\n#\na a "])
def test_a_long_comment_takes_no_memory(tmp_path, opening):
    path = bomb(tmp_path, opening, b"x", 120)
    assert read_under_a_cap(path, 100).startswith("<Framework: 1 arguments")


@pytest.mark.parametrize("opening", [b"p af 2\n#\n", b"p af 2\n2 1\n"], ids=["in order", "not"])
def test_running_out_of_memory_does_not_hide_the_limit(tmp_path, opening):
    path = bomb(tmp_path, opening, b"1 2\n", 30)
    assert read_under_a_cap(path, 100) == "no memory"
    assert "over the limit of 29,000,000 attacks" in read_under_a_cap(path, 100, 29_000_000)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("opening", "line", "millions", "expected"),
    [
        (b"p af 2\n", b"1 2\n", 501, "500000002 over the limit of 500,000,000 attacks"),
        (b"a\n#\n", b"a a\n", 501, "500000003 over the limit of 500,000,000 attacks"),
        (b"", b"att(a,b).\n", 501, "500000001 over the limit of 500,000,000 attacks"),
        (b"", b"arg(a).\n", 51, "50000001 over the limit of 50,000,000 arguments"),
    ],
)
def test_the_real_limits_under_a_gigabyte(tmp_path, opening, line, millions, expected):
    assert read_under_a_cap(bomb(tmp_path, opening, line, millions)) == expected


def test_a_header_that_demands_a_huge_dictionary():
    packed = bytearray(PACKERS["lzma"](b"p af 1\n"))
    packed[1:5] = (1 << 31).to_bytes(4, "little")
    with pytest.raises(InputError, match="demands over 256 MiB"):
        read(io.BytesIO(packed))
