"""Files to refuse, each with its line and cause."""

import csv
import io
import itertools
import os
import tarfile
import zipfile

import pytest

from semistable import InputError, TimeLimitError, UsageError, read
from support import INPUTS
from support.files import FORMATS, PACKERS, Trickle, text_of

with (INPUTS / "bad.tsv").open() as table:
    BAD = list(csv.DictReader(table, delimiter="\t"))

MALFORMED = [
    (b"p af 2\n1 2\n2\n", 3, "this line has one"),
    (b"p af 2\n1 2\n2 ", 3, "this line has one"),
    (b"p af 2\n1 -2\n", 2, "found '-2'"),
    (b"p af 2\n1 2.0\n", 2, "found '2.0'"),
    (b"p af 2\n1,2\n", 2, "found '1,2'"),
    (b"p af 2\n1 0\n", 2, "start at 1"),
    (b"p af 2\n4294967297 1\n", 2, "above the declared 2"),
    (b"p af 0\n1 1\n", 2, "above the declared 0"),
    (b"p af 2\n1 2\np af 2\n", 3, "a second 'p' line"),
    (b"p af\n", 1, "unfinished"),
    (b"p af -1\n", 1, "found '-1'"),
    (b"p af 2 1\n1 2\n", 1, "unexpected '1'"),
    (b"p cnf 2 1\n1 2 0\n", 1, "expected 'af'"),
    (b"# note\n1 2\n", 2, "'p af N' line is missing"),
    (b"1 2\np af 2\n", 1, "'p af N' line is missing"),
    (b"arg(a)\narg(b\n", 2, "unfinished"),
    (b"arg(a); arg(b).\n", 1, "only the facts"),
    (b"arg(a).\narg().\n", 2, "expected a name"),
    (b"arg(a).\narg(a,b).\n", 2, "expected ')'"),
    (b"arg(a).\natt(a).\n", 2, "expected ','"),
    (b"arg(a).\natt(a,a,1).\n", 2, "expected ')'"),
    (b"arg(a).\natt(a,a) :- arg(a).\n", 2, "not rules"),
    (b"arg(a).\narg(f(b).\n", 2, "expected ')'"),
    (b"arg(a).\narg(a..c).\n", 2, "a range needs an integer"),
    (b"arg(a).\narg(1..2+1).\n", 2, "a range needs an integer"),
    (b"arg(a).\narg(1..2..3).\n", 2, "a range needs an integer"),
    (b"arg(a;b).\natt(a;b,a).\n", 2, "expected ','"),
    (b"arg(a).\narg(1..99999999999).\n", 2, "limit of 50,000,000 arguments"),
    (b"arg(a).\narg(f(1..9999,1..9999)).\n", 2, "limit of 50,000,000 arguments"),
    (b"arg(a).\natt(1..30000,1..30000).\n", 2, "limit of 500,000,000 attacks"),
    (b"arg(" + b"f(" * 101 + b"a" + b")" * 102, 1, "limit of 100 levels"),
    (b"arg(f(" + b"abc," * 1024 + b"a)).", 1, "limit of 4,096 bytes"),
    (b"a one\nb\na two\n#\n", 3, "'a' is declared again"),
    (b"a one\na\n#\n", 2, "'a' is declared again"),
    (b"1 2\n1 3\n", 1, "'p af N' line is missing"),
    (b"graph [\n  node [ id 1 ]\n]", None, "a GML file"),
    (b'```json\n{"arguments": [], "attacks": []}\n```', None, "a Markdown code block"),
    (b"```\narg(a).\n```", None, "a Markdown code block"),
    (b'// note\n{"arguments": [], "attacks": []}', None, "JSON has no comments"),
    (b'{"arguments": ["a"],\n"attacks": [["a"', 2, "not valid JSON"),
    (b'{"arguments": ["a"]}', None, "no key 'attacks'"),
    (b'[["a", "b"]]', None, "must be an object"),
    (b'{"arguments": ["a"], "attacks": [["a", "{}"]]}', None, "'{}' is not declared"),
    (b'{"arguments": ["a"], "attacks": ["aa"]}', None, "an attack is a pair"),
    (b'{"arguments": [1.5], "attacks": []}', None, "a name is a string"),
    (b'{"arguments": ["\\ud800"], "attacks": []}', None, "not valid Unicode"),
    (b'{"arguments": ["\\u0000"], "attacks": []}', None, "a control character"),
    (b'{"args": [1], "attacks": [], "supports": [[1, 1]]}', None, "the relation 'supports'"),
    (b'{"args": [1], "attacks": [], "over": {"1": [1]}}', None, "the relation 'over'"),
    (b'{"args": [1], "atts": [{"from": 1, "to": 1, "type": "support"}]}', None, "'support'"),
    (b'{"args": [{"id": 1, "attacks": [1]}], "attacks": []}', None, "under 'attacks'"),
    (b'{"args": [1], "attacks": [[1, 1]], "defeats": []}', None, "differ"),
    (b'{"args": {"a": "x", "a": "y"}, "attacks": []}', None, "'a' stands twice"),
    (b'{"args": [{"id": 1, "text": "x"}, {"id": 1}], "atts": []}', None, "declared again"),
    (b'{"args": ' + b"[" * 100_000, None, "nested too deeply"),
    (b'arg(a).\narg("a").\n', 2, "with and without quotes"),
    (b'arg(a).\narg("b).\n', 2, "closing quote"),
    (b'arg(a).\narg("\\q").\n', 2, "the only escapes"),
    (b"att(a,b).\natt(b,c).\narg(a). arg(b).\n", 2, "'c' is not declared"),
    (b"arg(a).\natt(A,a).\n", 2, "'A' is not declared"),
    (b"arg(a).\n%* arg(b).\n", 2, "lacks its '*%'"),
    (b"% only a note\n", None, "no facts"),
    (b"a\nb\n", 2, "'#' line of tgf is missing"),
    (b"a\nb\n#\na b\n#\n", 5, "a second '#'"),
    (b"a\n# note\nb\n#\n", 2, "a comment in tgf opens with '% '"),
    ("a\nb\u00a0label\n#\n".encode(), 2, "'b\\xa0label' holds a special space"),
    ("arg(a).\narg(\u3000b).".encode(), 2, "holds a special space"),
    (b"a\n#\nb a\n", 3, "'b' is not declared"),
    (b"p af 2\n1 2\n\x1b\n", 3, "\\x1b"),
    (b" \r\n\t\n", None, "empty"),
    (b"\xef\xbb\xbf", None, "empty"),
    (PACKERS["gzip"](b""), None, "empty"),
    (bytes(range(256)), None, "a binary file"),
    (b"<!DOCTYPE html>\n<html>", None, "a web page"),
    (b"%PDF-1.7\n", None, "a PDF"),
    (b"p af 2\n" + b"1 2\n" * 2000 + b"\0\0\0", 2002, "a zero byte"),
    (b"arg(\xc3\xa9).\narg(\xe9).\n", 2, "mixes UTF-8"),
    (b"arg(\xe9).\narg(\xc3\xa9).\n", 2, "mixes UTF-8"),
    (b"arg(a).\narg(\x81).\n", 2, "neither UTF-8 nor Windows-1252"),
    ("p af 2\n1 2\n2 1".encode("utf-16")[:-1], 3, "not valid UTF-16"),
]


def refusal(source, format=None):
    with pytest.raises(InputError) as caught:
        read(io.BytesIO(source) if isinstance(source, bytes) else source, format)
    return caught.value


def test_every_sample_has_an_expectation():
    assert {path.name for path in (INPUTS / "bad").iterdir()} == {row["file"] for row in BAD}


@pytest.mark.parametrize("row", BAD, ids=lambda row: row["file"])
def test_sample(row):
    path = INPUTS / "bad" / row["file"]
    place = path if row["line"] == "-" else f"{path}:{row['line']}"
    assert str(refusal(path)) == f"{place}: {row['cause']}"


@pytest.mark.parametrize(("data", "line", "cause"), MALFORMED, ids=lambda value: str(value)[:30])
def test_malformed(data, line, cause):
    for error in (refusal(data), refusal(Trickle(data, 1))):
        assert error.line == line
        assert cause in str(error)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_of_a_fault_deep_in_a_file(format, end):
    attacks = [(i, j) for i in range(200) for j in range(200)]
    attacks[30_199] = (150, 200)
    lines = ["", "", *text_of(format, 200, attacks).splitlines()]
    error = refusal(end.join(lines).encode())
    assert "'201'" in error.cause
    assert lines[error.line - 1] in ("151 201", "att(151,201).")


def test_a_file_cut_inside_a_fact_is_never_answered():
    data = b'arg(ab).\narg("c. d").\natt(ab,"c. d").\n'
    whole = {7, 8, 9, 20, 21, 22, len(data) - 2, len(data) - 1}
    for size in set(range(1, len(data))) - whole:
        assert refusal(data[:size], "apx").line == data[:size].count(b"\n") + 1


@pytest.mark.parametrize("kind", PACKERS)
def test_compressed_data_cut_anywhere(kind):
    packed = PACKERS[kind](text_of("i23", 3, [(0, 1), (1, 2)]).encode())
    for size in range(13, len(packed)):
        assert refusal(packed[:size]).cause == "the compressed data ends early"


@pytest.mark.parametrize("kind", ["gzip", "bzip2", "xz"])
def test_a_damaged_second_stream_is_not_dropped(kind):
    second = bytearray(PACKERS[kind](b"1 2\n"))
    second[1] ^= 0xFF
    assert "damaged" in refusal(PACKERS[kind](b"p af 2\n") + second).cause


def test_archives(tmp_path):
    with zipfile.ZipFile(tmp_path / "f.zip", "w") as archive:
        archive.write(INPUTS / "ordinary" / "clean.af", "f.af")
    with tarfile.open(tmp_path / "f.tgz", "w:gz") as archive:
        archive.add(INPUTS / "ordinary" / "clean.af", "f.af")
    assert refusal(tmp_path / "f.zip").cause == "a zip archive: unpack it first"
    assert refusal(tmp_path / "f.tgz").cause == "a tar archive: unpack it first"


@pytest.mark.parametrize(("actual", "named"), list(itertools.permutations(FORMATS, 2)))
def test_a_format_that_contradicts_the_content(actual, named):
    error = refusal(text_of(actual, 2, [(0, 1)]).encode(), named)
    assert error.cause == f"the content is {actual}, but the format given is {named}"


def test_no_file_there(tmp_path):
    assert str(refusal(tmp_path / "a\nb")) == f"{tmp_path}/a\\nb: no such file"
    assert str(refusal(tmp_path)) == f"{tmp_path}: a folder, not a file"


def test_quoted_input_is_short_and_escaped():
    error = refusal("arg(a).\n\x1b[2J\u202e{}".encode() + b"x" * 100_000)
    assert "'\\x1b[2J\\u202e{}xxx" in error.cause
    assert len(error.cause) < 120


@pytest.mark.parametrize("source", [io.StringIO("p af 1"), b"p af 1", 0, None])
def test_neither_a_path_nor_a_binary_file(source):
    with pytest.raises(UsageError, match="path"):
        read(source)


def test_timeout_on_a_silent_pipe():
    reading, writing = os.pipe()
    with open(reading), open(writing, "w"), pytest.raises(TimeLimitError):
        read(f"/dev/fd/{reading}", timeout=0.1)
