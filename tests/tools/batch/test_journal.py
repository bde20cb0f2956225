from pathlib import Path

import pytest

from semistable import InputError, OutputError
from semistable._tools.batch.journal import Journal

PATH = Path("journal")
ROW = b'{"format": 1, "n": 1}\n'


def append(n):
    """Return the numbers that were there before."""
    with Journal(PATH, {"n": int}) as journal:
        before = [row["n"] for row in journal.rows()]
        journal.append({"n": n})
    return before


@pytest.mark.parametrize("tail", [ROW[:cut] for cut in range(len(ROW) - 1)] + [b"\0" * 9])
def test_a_torn_last_line_is_dropped(tail):
    PATH.write_bytes(ROW + tail)
    assert append(1) == [1]
    assert PATH.read_bytes() == ROW * 2


def test_a_row_that_lacks_only_its_line_end_is_kept():
    PATH.write_bytes(ROW + b"\n" + ROW.rstrip())
    assert append(2) == [1, 1]
    assert append(3) == [1, 1, 2]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"p af 1", ":1: not a row of results"),
        (b'{"other": 1}\n', ":1: not a row of results"),
        (ROW[:9] + b"\n" + ROW, ":1: not a row of results"),
        (ROW + b'{"format": 2}\n', ":2: a row of format 2; this release reads format 1"),
        (b'{"format": 1, "n": "1"}\n', ":1: the row's 'n' is missing or of the wrong type"),
    ],
)
def test_any_other_file_is_refused_and_left_alone(content, cause):
    PATH.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        append(2)
    assert PATH.read_bytes() == content


def test_a_second_writer_is_refused():
    with Journal(PATH, {}), pytest.raises(OutputError, match="another run is writing"):
        append(1)
