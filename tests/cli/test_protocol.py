"""The ICCMA protocol, to the byte. These tests also run on the binary."""

import csv
import itertools
import json
import os
import shlex
import sys

import pytest

from semistable import __version__, _native
from support import EXAMPLES, INPUTS, ROOT, run
from support.files import text_of

# Each has two extensions but the last, which has only the empty one.
TWO = 4, [(0, 1), (1, 0)]
TWO_BY_SEARCH = 5, [(0, 1), (1, 0), (0, 2), (1, 3), (1, 4), (2, 2), (3, 3), (4, 4)]
ONLY_EMPTY = 3, [(0, 1), (1, 2), (2, 0)]
CHAIN = 3, [(0, 1), (1, 2)]
CLEAN = INPUTS / "ordinary" / "clean.apx"

with (INPUTS / "bad.tsv").open(encoding="utf-8") as table:
    BAD = list(csv.DictReader(table, delimiter="\t"))
ORDINARY = json.loads((INPUTS / "ordinary.json").read_text(encoding="utf-8"))


def output(*words, **options):
    """The bytes of a call that must succeed, and leave standard error empty."""
    result = run(*words, encoding=None, **options)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout


def answer(task, framework, *words, format="i23"):
    text = text_of(format, *framework).encode()
    return output("-p", f"{task}-SST", "-f", "-", *words, input=text).decode()


def refusal(*words):
    result = run(*words)
    assert (result.returncode, result.stdout) == (2, "")
    line, end, rest = result.stderr.partition("\n")
    assert (line[:12], end, rest) == ("semistable: ", "\n", "")
    return line[12:]


def test_probes():
    assert output() == f"semistable v{__version__}\nThe semistable developers\n".encode()
    assert output("--version") == f"semistable v{__version__}\n".encode()
    assert output("--formats") == b"[apx,tgf,i23]\n"
    problems = ("CE", "DC", "DS", "EE", "SE")
    codes = ("AD", "CF", "CO", "EG", "GR", "ID", "NA", "PR", "SST", "ST", "STG")
    tasks = ",".join(f"{problem}-{code}" for problem in problems for code in codes)
    assert output("--problems") == f"[{tasks}]\n".encode()


@pytest.mark.parametrize(
    ("task", "framework", "query", "expected"),
    [
        ("SE", CHAIN, "1", ["[1,3]\n", "[1,3]\n", "w 1 3\n"]),
        ("SE", ONLY_EMPTY, "1", ["[]\n", "[]\n", "w \n"]),
        ("DC", TWO, "2", ["YES\n", "YES\n", "YES\nw 2 3 4\n"]),
        ("DC", CHAIN, "2", ["NO\n"] * 3),
        ("DS", TWO, "3", ["YES\n"] * 3),
        ("DS", TWO, "2", ["NO\n", "NO\n", "NO\nw 1 3 4\n"]),
        ("DS", ONLY_EMPTY, "1", ["NO\n", "NO\n", "NO\nw \n"]),
        ("EE", CHAIN, "1", ["[[1,3]]\n", "[\n[1,3]\n]\n", "w 1 3\n"]),
        ("EE", ONLY_EMPTY, "1", ["[[]]\n", "[\n[]\n]\n", "w \n"]),
        ("CE", TWO_BY_SEARCH, "1", ["2\n"] * 3),
    ],
)
def test_styles(task, framework, query, expected):
    styles = ["2017", "2019", "2023"]
    assert [answer(task, framework, "-a", query, "--style", year) for year in styles] == expected


@pytest.mark.parametrize(
    ("style", "template"),
    [("2017", "[[{}],[{}]]\n"), ("2019", "[\n[{}]\n[{}]\n]\n"), ("2023", "w {}\nw {}\n")],
)
@pytest.mark.parametrize("method", ["default", "paper"])
def test_several_extensions(style, template, method):
    text = answer("EE", TWO_BY_SEARCH, "--style", style, "--method", method)
    assert text in (template.format(1, 2), template.format(2, 1))


def test_the_style_follows_the_format():
    answers = [answer("SE", CHAIN, format=format) for format in ("apx", "tgf", "i23")]
    assert answers == ["[1,3]\n", "[1,3]\n", "w 1 3\n"]


def test_no_arguments():
    assert [answer(task, (0, [])) for task in ("SE", "EE", "CE")] == ["w \n", "w \n", "1\n"]


def test_a_count_of_over_4300_digits():
    triples = [(i + a, i + b) for i in range(0, 30_000, 3) for a in range(3) for b in range(3)]
    text = answer("CE", (30_000, [(i, j) for i, j in triples if i != j]))
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    expected = f"{3**10_000}\n"
    sys.set_int_max_str_digits(limit)
    assert text == expected


def test_options_in_any_order():
    options = [("-p", "DC-SST"), ("-f", CLEAN), ("-fo", "apx"), ("-a", "b")]
    for order in list(itertools.permutations(options))[::5]:
        assert output(*itertools.chain(*order)) == b"YES\n"


@pytest.mark.parametrize("name", ["i23", "af", "iccma23"])
def test_names_for_i23(name):
    assert answer("SE", CHAIN, "-fo", name) == "w 1 3\n"


def test_a_needless_query_is_ignored():
    assert answer("SE", CHAIN, "-a", "no such argument") == "w 1 3\n"


@pytest.mark.parametrize("name", ["-f", "--help", "-1"])
def test_a_query_that_looks_like_an_option(name):
    assert output("-p", "DS-SST", "-a", name, "-f", "-", input=f"{name}\n#".encode()) == b"YES\n"


def test_names_print_in_the_order_of_declaration_and_stay_whole():
    text = rb'arg(z). arg("a b"). arg("c,d"). arg("[e]"). arg("f\"\\"). arg("g\nh"). arg("").'
    names = [b"z", b'"a b"', b'"c,d"', b'"[e]"', rb'"f\"\\"', rb'"g\nh"', b'""']
    assert output("-p", "SE-SST", "-f", "-", input=text) == b"[%s]\n" % b",".join(names)


@pytest.mark.parametrize("locale", ["C", "C.UTF-8", "en_US.ISO-8859-1"])
def test_utf8_in_any_locale(tmp_path, locale):
    path = tmp_path / "é.apx"
    path.write_text("arg(café). arg(論).", encoding="utf-8")
    plain = {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    environment = os.environ | plain | {"LC_ALL": locale}
    call = "-p", "DC-SST", "-f", path, "--style", "2023"
    assert output(*call, "-a", "論", env=environment) == "YES\nw café 論\n".encode()
    error = run(*call, "-a", "ü", env=environment).stderr
    assert error == "semistable: 'ü' is not an argument; the arguments are 'café', '論'\n"


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_file(name):
    text = output("-p", "EE-SST", "-f", INPUTS / "ordinary" / name, "--style", "2023").decode()
    found = [shlex.split(line)[1:] for line in text.splitlines()]
    assert sorted(map(sorted, found)) == sorted(map(sorted, ORDINARY[name]))


@pytest.mark.parametrize("row", BAD, ids=lambda row: row["file"])
def test_bad_file(row):
    path = INPUTS / "bad" / row["file"]
    place = path if row["line"] == "-" else f"{path}:{row['line']}"
    assert refusal("-p", "EE-SST", "-f", path) == f"{place}: {row['cause']}"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("-p SE-CF2 -f FILE", "a task is one of CE, DC, DS, EE, SE, a dash, and one of"),
        ("-f FILE", "-p is missing: give one of CE, DC"),
        ("-p SE-SST", "-f is missing"),
        ("-p SE-SST -f", "-f needs a value"),
        ("-p SE-SST -p CE-SST -f FILE", "-p is given twice"),
        ("-p DC-SST -f FILE", "-a is missing"),
        ("-p DS-SST -f FILE -a e", "'e' is not an argument; the arguments are 'a', 'b', 'c', 'd'"),
        ("-p SE-SST -f FILE -fo xml", "the formats are apx, tgf, i23"),
        ("-p SE-SST -f FILE -fo tgf", ":1: the content is apx, but the format given is tgf"),
        ("-p SE-SST -f FILE --style 2020", "2017, 2019, 2023"),
        ("-p SE-SST -f FILE --method fast", "default, paper"),
        ("-p SE-SST -f FILE --timeout 0", "a positive number"),
        ("-p SE-SST -f FILE --timeout=nan", "a positive number"),
        ("-p SE-SST -f FILE -m changes", "unexpected '-m'; the options are -p, -f, -fo, "),
        ("-p SE-SST -f missing.af", "missing.af: no such file"),
        ("-p SE-SST -f /", "/: a folder, not a file"),
        ("-p SE-SST -f PROGRAM", ": a binary file"),
        ("staus -f FILE", "unknown command 'staus'; give -p TASK -f FILE, or one of the commands"),
    ],
)
def test_wrong_call(call, cause):
    files = {"FILE": CLEAN, "PROGRAM": _native.__file__}
    assert cause in refusal(*(files.get(word, word) for word in call.split()))


def test_an_error_stays_one_line_whatever_the_call_holds():
    assert refusal("-p", "SE-SST", "-f", "a\n\x1b\udcff").startswith("a\\n\\x1b\\udcff: ")


def test_stats_leave_the_answer_alone():
    result = run("-p", "CE-SST", "-f", CLEAN, "--stats")
    assert (result.returncode, result.stdout) == (0, "2\n")
    assert "reading" in result.stderr


def test_the_examples_of_the_help_run():
    text = output("--help").decode()
    assert output("-h").decode() == text
    examples = text.partition("examples:\n")[2].splitlines()
    assert examples
    for example in examples:
        assert output(*example.split()[1:], cwd=ROOT)


def test_each_command_of_the_help_has_its_own():
    commands = output("--help").decode().partition("commands:\n")[2].partition("\n\n")[0]
    for line in commands.splitlines() or ["none"]:
        name = line.split()[0]
        assert output(name, "--help").startswith(f"usage: semistable {name}".encode())


def test_tasks_and_formats_in_any_letter_case():
    assert run("-p", "ce-sst", "-fo", "APX", "-f", EXAMPLES / "debate.apx").stdout == "2\n"


@pytest.mark.parametrize(("year", "same"), [("2021", "2019"), ("2025", "2023")])
def test_later_years_keep_a_style(year, same):
    call = "-p", "EE-SST", "-f", EXAMPLES / "debate.apx", "--style"
    assert run(*call, year).stdout == run(*call, same).stdout != run(*call, "2017").stdout


@pytest.mark.parametrize("probe", ["--problems", "--formats", "--version", "--help"])
def test_a_probe_answers_wherever_it_stands(probe):
    alone = run(probe).stdout
    for words in (("-p", "SE-SST", probe), (probe, "-f", "none"), ("--odd", probe, "-p")):
        done = run(*words)
        assert (done.returncode, done.stdout) == (0, alone)


def test_a_query_may_look_like_a_probe():
    assert run("-p", "DC-SST", "-f", "-", "-a", "--help", input="--help\n#\n").stdout == "YES\n"


@pytest.mark.parametrize("command", [(), ("verify",)])
def test_help_is_a_command(command):
    assert run("help", *command).stdout == run(*command, "--help").stdout != ""


@pytest.mark.parametrize(
    ("style", "listing"), [("2017", "[]\n"), ("2019", "[\n]\n"), ("2023", "NO\n")]
)
def test_where_there_is_no_extension(style, listing):
    expected = {"SE": "NO\n", "EE": listing, "CE": "0\n", "DC": "NO\n", "DS": "YES\n"}
    for problem, text in expected.items():
        words = "-p", f"{problem}-ST", "-f", "-", "-a", "1", "--style", style
        assert run(*words, input="p af 2\n2 2\n").stdout == text


@pytest.mark.parametrize(
    ("code", "count"),
    [("CO", 3), ("GR", 1), ("PR", 2), ("ST", 0), ("SST", 1), ("STG", 1), ("ID", 1)],
)
def test_each_semantics_is_answered(code, count):
    text = "p af 4\n1 2\n2 1\n2 3\n3 3\n4 4\n"
    assert run("-p", f"CE-{code}", "-f", "-", input=text).stdout == f"{count}\n"
    assert run("-p", f"EE-{code}", "-f", "-", input=text).stdout.count("w") == count


def test_the_papers_method_is_semi_stable_only():
    assert "not preferred" in refusal("-p", "SE-PR", "-f", CLEAN, "--method", "paper")
