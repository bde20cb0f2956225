"""--holding, --lacking and `best`. These tests also run on the binary."""

import pytest

from support import run

# The extensions are ac, ad, bc and bd.
PAIRS = "a\nb\nc\nd\n#\na b\nb a\nc d\nd c\n"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "f").write_text(PAIRS)


def output(call, **options):
    done = run(*call.split(), "-f", "f", **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize(
    ("call", "fitting", "contradicted"),
    [
        ("-p SE-SST", "[a,d]", "NO"),
        ("-p EE-PR", "[[a,d]]", "[]"),
        ("-p EE-SST --method paper --style 2023", "w a d", "NO"),
        ("-p CE-NA", "1", "0"),
        ("-p DC-ST -a d --style 2023", "YES\nw a d", "NO"),
        ("-p DS-SST -a c", "NO", "YES"),
        ("-p DS-SST -a c --guess 60", "NO", "YES"),
        ("best --semantics complete", "[a,d]", "NO"),
        (
            "status --json",
            '{"a": "skeptical", "b": "rejected", "c": "rejected", "d": "skeptical"}',
            '{"a": "rejected", "b": "rejected", "c": "rejected", "d": "rejected"}',
        ),
    ],
)
def test_conditions(call, fitting, contradicted):
    assert output(f"{call} --holding a --lacking=c") == fitting + "\n"
    assert output(f"{call} --holding a --holding b") == contradicted + "\n"


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ('{"a": 0.1, "b": 0.10000000000000000000001, "c": -1}', "[b,d]\n"),
        ("name,weight\na,2.5\nb,1e0\nc,7\n", "[a,c]\n"),
    ],
)
def test_weights(weights, expected):
    assert output("best --weights -", input=weights) == expected


@pytest.mark.parametrize(
    ("call", "weights", "cause"),
    [
        ("-p CE-SST --holding x", "", "'x' is not an argument"),
        ("status --lacking x", "", "'x' is not an argument"),
        ("export -o f.lp --holding a", "", "takes no conditions"),
        ("verify -p CE-SST - --lacking a", "4", "takes no conditions"),
        ("best --proof p", "", "unexpected '--proof'"),
        ("best --semantics nice", "", "unknown semantics 'nice'"),
        ("best --weights missing", "", "missing: no such file"),
        ("best --weights -", '{"x": 1}', "'x' is not an argument"),
        ("best --weights -", '{"a": NaN}', "NaN"),
    ],
)
def test_wrong_calls(call, weights, cause, tmp_path):
    done = run(*call.split(), "-f", "f", input=weights)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["f"]


def test_names_that_look_like_options_or_numbers():
    words = "-p", "SE-ST", "-f", "-", "--holding", "--help"
    assert run(*words, input="--help\nb\n#\nb --help\n--help b\n").stdout == "[--help]\n"
    assert run("best", "-f", "-", "--lacking", "1", input="p af 2\n1 2\n2 1\n").stdout == "w 2\n"
