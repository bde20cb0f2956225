"""Files as people save them."""

import csv
import io
import json
import subprocess
import sys

import pytest

from semistable import Framework, read
from support import INPUTS, INSTANCES, needs_instances
from support.brute_force import semi_stable
from support.files import FORMATS, PACKERS, Trickle, numbers, text_of

pytestmark = pytest.mark.filterwarnings("error::semistable.InputWarning")

ORDINARY = json.loads((INPUTS / "ordinary.json").read_text(encoding="utf-8"))
ATTACKS = [(0, 1), (1, 0), (1, 2), (2, 2), (11, 10)]
PLAIN = Framework(numbers(12), [(str(i + 1), str(j + 1)) for i, j in ATTACKS])
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
LAYOUTS = {
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CR CR LF": lambda text: text.replace("\n", "\r\r\n"),
    "no final newline": str.rstrip,
    "tabs": lambda text: text.replace(" ", "\t"),
    "wide gaps": lambda text: text.replace(" ", " \t ").replace(",", " , "),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "trailing blanks": lambda text: text.replace("\n", " \t\n"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n \n"),
    "a long blank start": lambda text: "\r\n" * 50_000 + text,
    "repeats": lambda text: text + "".join(text.splitlines(keepends=True)[-5:]),
}


def parsed(text):
    return read(io.BytesIO(text.encode()))


def test_every_sample_has_an_expectation():
    assert {path.name for path in (INPUTS / "ordinary").iterdir()} == set(ORDINARY)


@pytest.mark.parametrize("name", ORDINARY)
def test_sample_has_its_extensions(name):
    framework = read(INPUTS / "ordinary" / name)
    names = framework.arguments
    attacks = [(names.index(a), names.index(b)) for a, b in framework.attacks]
    found = [[names[i] for i in sorted(members)] for members in semi_stable(len(names), attacks)]
    assert sorted(map(sorted, found)) == sorted(map(sorted, ORDINARY[name]))


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(format, layout):
    data = LAYOUTS[layout](text_of(format, 12, ATTACKS)).encode()
    assert read(io.BytesIO(data)) == read(Trickle(data, 7), format) == PLAIN


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("encoding", ["utf-8", *WIDE])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_encoding(format, encoding, mark):
    data = (mark + text_of(format, 12, ATTACKS)).encode(encoding)
    assert read(io.BytesIO(data)) == read(Trickle(data, 1)) == PLAIN


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", *WIDE])
@pytest.mark.parametrize("filler", [0, 70_000])
def test_accents_however_late_they_come(encoding, filler):
    data = f"%{'.' * filler}\narg(café). arg(€). att(€,café).".encode(encoding)
    assert read(io.BytesIO(data)) == Framework(["café", "€"], [("€", "café")])


@pytest.mark.parametrize("step", [1, 2, 3, 5])
def test_characters_cut_by_a_read(step):
    names = [f"{number}é論😀" for number in range(500)]
    assert read(Trickle("\n".join([*names, "#"]).encode(), step)) == Framework(names)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("kind", PACKERS)
def test_compression(format, kind):
    pack, text = PACKERS[kind], text_of(format, 12, ATTACKS)
    data = text.encode()
    for packed in (pack(data), pack(text.encode("utf-16")), pack(data[:20]) + pack(data[20:])):
        assert read(io.BytesIO(packed)) == read(Trickle(packed, 3)) == PLAIN


@pytest.mark.parametrize("kind", PACKERS)
def test_compressed_text_of_many_chunks(kind):
    data = text_of("i23", 12, ATTACKS[:1] * 50_000 + ATTACKS).encode()
    assert read(io.BytesIO(PACKERS[kind](data))) == PLAIN


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("name", ["f.APX", "f.tgf", "f.af", "f.af.gz", "f", "é f.txt"])
def test_suffix_does_not_matter(tmp_path, format, name):
    (tmp_path / name).write_text(text_of(format, 12, ATTACKS))
    assert read(tmp_path / name) == read(str(tmp_path / name)) == PLAIN


@pytest.mark.parametrize(
    "text",
    [
        "% note\narg(a). % arg(c).\narg(b).att(a,b).",
        "%* arg(c).\n p af 3 *% arg(a). arg(b). att(a, %* ! *% b).",
        "att(a,b).\narg(a).\narg(b).\narg(a).\natt(a,b).\n",
        "arg(a).\natt(a,b).\narg(b).\n",
        "arg (\n a\n) .\narg(b). att( a , b ) .",
        'arg("a"). arg("b"). att("a","b").',
        "a the first\nb the # second\n#\na b because\n",
        '"a"\n"b" label\n#\n"a" "b"\n',
    ],
)
def test_free_forms(text):
    assert parsed(text) == Framework("ab", [("a", "b")])


@pytest.mark.parametrize(
    "text",
    [
        "# made by a tool\np af 2\n# a\n# b\n1 2\n#",
        "p af 2 # two\n1 2 # one\n",
        "p af 0000000002\n01 0000000002\n",
        "#" + "x" * 200_000 + "\np af 2\n1 2\n",
    ],
    ids=range(4),
)
def test_free_forms_of_i23(text):
    assert parsed(text) == Framework("12", [("1", "2")])


def test_quoted_names():
    text = r'arg("a, b"). arg("say \"no\""). arg("c:\\d"). arg("%"). arg("two\nlines"). arg("").'
    assert parsed(text).arguments == ("a, b", 'say "no"', "c:\\d", "%", "two\nlines", "")


def test_names_that_differ_late_or_slightly():
    names = ["a", "A", "1", "01", "abcdefg", "abcdefgh", "abcdefghi", "x" * 99, "x" * 98 + "y"]
    attacks = list(zip(names, reversed(names), strict=True))
    text = "\n".join([*names, "#", *map(" ".join, attacks)])
    assert parsed(text) == Framework(names, attacks)


@pytest.mark.parametrize("text", ["p af 0", "#\n", "% no arguments\n"])
def test_no_arguments(text):
    assert parsed(text) == Framework([])


@pytest.mark.parametrize("alias", ["af", "iccma23"])
def test_other_names_for_i23(alias):
    assert read(io.BytesIO(b"p af 1"), alias) == Framework("1")


def test_standard_input():
    program = "import semistable; print(semistable.read('-').attacks)"
    data = PACKERS["gzip"](b"p af 2\n2 1")
    output = subprocess.check_output([sys.executable, "-c", program], input=data)
    assert output.splitlines() == [b"(('2', '1'),)"]


@needs_instances
def test_public_instances_have_their_sizes():
    with (INSTANCES / "expected.tsv").open() as table:
        for row in csv.DictReader(table, delimiter="\t"):
            graph = read(INSTANCES / row["file"])._graph
            assert (graph.size, graph.attack_count) == (int(row["arguments"]), int(row["attacks"]))


@pytest.mark.parametrize("format", ["apx", "TGF"])
@pytest.mark.parametrize("data", [b"", b" \r\n"])
def test_an_empty_file_of_a_named_format(format, data):
    assert read(io.BytesIO(data), format) == Framework([])


def test_a_label_may_be_repeated():
    assert parsed("a It  rains\nb\na It rains \nb\n#\n").arguments == ("a", "b")


@pytest.mark.parametrize("name", ["digraph {", "{a,b}", "[1]"])
def test_a_name_in_tgf_may_look_like_another_format(name):
    assert parsed(f"{name}\n#\n").arguments == (name.split()[0],)


@pytest.mark.parametrize(
    "text",
    [
        '{"arguments": [1, 2], "attacks": [[2, 1]], "supports": [], "name": "1"}',
        '\n{\n "Args": {"1": {}, "2": null}, "attack_relation": {"2": ["1"]}}',
        '{"arguments": [{"name": "1"}, {"id": 2}], "defeats": [{"source": 2, "target": 1}]}',
        '{"args": [1, 2], "atts": [[2, 1]], "layout": {"1": {"x": 1, "y": 2}}}',
    ],
)
def test_kinds_of_json(text):
    assert parsed(text) == Framework("12", [("2", "1")])
