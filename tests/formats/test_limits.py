"""The limits on arguments, attacks and names, and the memory that a refusal may take."""

import gzip
import io
import resource
import subprocess
import sys

import pytest

from semistable import InputError, TimeLimitError, read
from semistable._core.monitor import Monitor
from semistable._formats import limits, reader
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


def read_under_a_cap(path, megabytes=1024, attacks=limits.MOST_ATTACKS):
    limit = f"from semistable._formats import limits; limits.MOST_ATTACKS = {attacks}"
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
    monkeypatch.setattr(limits, "MOST_ARGUMENTS", 1000)
    assert len(read(io.BytesIO(text_of(format, 1000, []).encode()))) == 1000
    with pytest.raises(InputError, match="over the limit of 1,000 arguments"):
        read(io.BytesIO(text_of(format, 1001, []).encode()))


@pytest.mark.parametrize("format", FORMATS)
def test_attacks_up_to_the_limit(monkeypatch, format):
    monkeypatch.setattr(limits, "MOST_ATTACKS", 1050)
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


@pytest.mark.slow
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


@pytest.mark.parametrize(
    "opening",
    [pytest.param(b"p af 2\n#\n", marks=pytest.mark.slow), b"p af 2\n2 1\n"],
    ids=["in order", "not"],
)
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


@pytest.mark.parametrize(
    "text",
    [b"arg(1..10000000).", b"arg(1..9000). att(1..9000,1..9000).", b"att(a,1..10000000)."],
)
def test_the_time_limit_is_checked_while_a_range_expands(text):
    """Reading these few bytes takes only a handful of checks of its own."""
    monitor, checks = Monitor(), iter(range(30))

    def run_out_of_time():
        if next(checks, None) is None:
            raise TimeLimitError("late")

    monitor.on_tick = run_out_of_time
    with pytest.raises(TimeLimitError):
        reader.read_monitored(io.BytesIO(text), None, monitor)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (b"arg(1..30000000).\narg(a).\narg(30000001..60000000).", "50,000,000 arguments"),
        (b"att(1..20000,1..20000).\narg(a).\natt(1..20000,1..20000).", "500,000,000 attacks"),
    ],
)
def test_ranges_that_pass_a_limit_together_are_not_expanded(text, cause):
    monitor, checks = Monitor(), []
    monitor.on_tick = lambda: checks.append(None)
    with pytest.raises(InputError, match=f":3: over the limit of {cause}"):
        reader.read_monitored(io.BytesIO(text), None, monitor)
    assert len(checks) < 10


@pytest.mark.parametrize("facts", [1, 50_000])
def test_facts_after_a_large_range_keep_their_order_and_lines(facts):
    later = [f"a{number}" for number in range(facts)]
    text = "arg(b).\narg(1..500).\n" + "".join(f"arg({name}).\n" for name in later)
    assert read(io.BytesIO(text.encode())).arguments == ("b", *map(str, range(1, 501)), *later)
    with pytest.raises(InputError, match=f":{facts + 3}: 'c' is not declared"):
        read(io.BytesIO(f"{text}att(b,c).\n\n\n".encode()))


@pytest.mark.parametrize(
    ("opening", "line", "kind"),
    [(b"from,to\n", b"a,b\n", "a table"), (b"<graphml >", b"\n", "GraphML")],
)
def test_sizes_of_text(monkeypatch, opening, line, kind):
    for format, (_, advice) in limits.TEXTS.items():
        monkeypatch.setitem(limits.TEXTS, format, (9000, advice))
    with pytest.raises(InputError, match=f"over the limit of 9,000 bytes for {kind}"):
        read(io.BytesIO(opening + line * 9000))
