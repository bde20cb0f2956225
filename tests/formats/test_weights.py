"""Weights from JSON and from tables."""

import io
import re
from fractions import Fraction

import pytest

from semistable import Framework, InputError
from semistable._core.monitor import Monitor
from semistable._formats.weights import read_weights


def weights(text, encoding="utf-8", check=str):
    return read_weights(io.BytesIO(text.encode(encoding)), Monitor(), check)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        '{"é": 0.1, "2": -3, "é": 1e-1}',
        '{"weights": {"é": "0.1", "2": {"weight": -3}}}',
        '[["é", 0.1], [2, -3]]',
        '[{"name": "é", "weight": 0.1}, {"id": 2, "name": "two", "Weight": -3}]',
        "é,0.1\n2,-3",
        "é;0,1\r\n2;-3\r\n",
        "é\t10%\n2\t-3E+00\n",
        'Argument,Weight\né,"0,1"\n2,-3.0\n',
        "sep=;\nOur weights;;\n;;\nWeight (points);Note;Name\n0,10;so, so;é\n-3;;2\n",
        ",0\né,0.1\n2,-3.0\n",
        "argument;importance\né;1/10\n2;-3\n",
    ],
)
def test_forms(text, encoding):
    assert list(weights(text, encoding).items()) == [("é", Fraction(1, 10)), ("2", -3)]


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("a;1,234", "1.234"),
        ("a,1.234", "1.234"),
        ("a;1.234,5", "1234.5"),
        ("a;1.234\nb;0,5", "1234"),
        ("a;1.234\nb;0.5", "1.234"),
        ('a,"1,234,567"', "1234567"),
        ("a;\u22121\u00a0000", "-1000"),
        ("a,.5", "0.5"),
        ('{"a": 0.12345678901234567890123}', "0.12345678901234567890123"),
        ('{"a": 1e400}', "1e400"),
        ("a,2\nweight,3", "2"),
    ],
)
def test_numbers_are_exact(text, weight):
    assert weights(text)["a"] == Fraction(weight)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('{"a": 1,\n"b": NaN}', 2, "'NaN' of 'b' is not a finite number"),
        ('{"a 1": 1,\n\n"b": -Infinity}', 3, "not a finite number"),
        ('{"a": 1e999999999}', 1, "exponent"),
        ('{"a": 1,\n"a": 2}', 2, "'a' is given twice"),
        ('{"a": 1,\n"b": true}', 2, "'b' is not a number"),
        ('[{"name": "a"}]', 1, "'a' is not a number"),
        ("[[1, 2, 3]]", None, "entry 1 is no pair"),
        ('{"a": 1,\n', 2, "not valid JSON"),
        ("a,nan\nb,1", 1, "not a finite number"),
        ("a,1\nb,inf", 2, "not a finite number"),
        ("a,1e-999999999", 1, "exponent"),
        ("a," + "9" * 5000, 1, "over the limit"),
        ("a,1\n\na,2", 3, "'a' is given twice"),
        ("a,1O\nb,2", 1, "'1O' of 'a' is not a number"),
        ("a,high\nb,2", 1, "no number and no known heading"),
        ("a,1.2.3", 1, "not a number"),
        ("a,1\nb,2\nTotal,3", 3, "may be a total"),
        ("a,0,5", 1, "quote a number with a comma"),
        ("a;1.234", 1, "decimals or thousands"),
        ('a,"1,234"', 1, "decimals or thousands"),
        ("name,weight\na,", 2, "'a' has no weight"),
        ("a 1\nb 2", 1, "a comma, a semicolon or a tab"),
        (" \n", None, "empty"),
        ("argument,weight\n", None, "only a header"),
        ("argument;importance\n", None, "only a header"),
        ("argument\na\nb\n", 1, "one column"),
        ('{ // by Ann\n"a": 1}', 1, "JSON has no comments"),
        ('{"a": 1,\n# later\n"b": 2}', 2, "JSON has no comments"),
        ('/* by Ann */ [["a", 1]]', None, "JSON has no comments"),
    ],
)
def test_refusals(text, line, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as caught:
        weights(text)
    assert (caught.value.file, caught.value.line) == ("the stream", line)


@pytest.mark.parametrize(
    "text",
    ["1,2\n\n2,1", '{"1": 2,\n\n"2": 1}', "[[1, 2],\n\n[2, 1]]", '{"1": 2,\r\r"\\u0032": 1}'],
)
def test_an_unknown_name_has_its_line(text):
    with pytest.raises(InputError, match=r"^the stream:3: '2' is not an argument"):
        weights(text, check=Framework(["1"])._number)
