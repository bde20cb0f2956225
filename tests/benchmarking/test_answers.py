from io import BytesIO

import pytest

from benchmarking.answers import count_extensions, read_verdict


@pytest.mark.parametrize(
    ("task", "output", "verdict"),
    [
        ("SE-SST", b"c a comment\nw 1 2\n", "an extension"),
        ("SE-SST", b"w\n", "an extension"),
        ("SE-SST", b"", None),
        ("SE-ST", b"NO\n", "NO"),
        ("DC-SST", b"YES\nw 1 7\n", "YES"),
        ("DC-SST", b"YES\nw 1 77\n", None),
        ("DC-SST", b"NO\r\n", "NO"),
        ("DS-SST", b"NO\nw 77\n", "NO"),
        ("DS-SST", b"NO\nw 7\n", None),
        ("DS-SST", b"YES\nNO\n", None),
        ("CE-SST", b"12\n", "12"),
        ("CE-SST", b"1e9\n", None),
    ],
)
def test_a_verdict_is_read_only_from_a_proper_answer(task, output, verdict):
    assert read_verdict(task, "7", BytesIO(output)) == verdict


@pytest.mark.parametrize(
    ("output", "finished", "count"),
    [
        (b"w 1\nw \nw 2", True, 3),
        (b"w 1\nw \nw 2", False, 2),
        (b"w 1\n" * 600_000, True, 600_000),
        (b"w 1\nerror\n", True, None),
        (b"w 1\n2\n", True, None),
    ],
    ids=["finished", "cut", "long", "other text", "no w"],
)
def test_only_whole_extensions_are_counted(output, finished, count):
    assert count_extensions(BytesIO(output), finished) == count
