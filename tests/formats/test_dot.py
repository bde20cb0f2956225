"""DOT is read as Graphviz draws it."""

import io
import random
import re

import pygraphviz
import pytest

from semistable import Framework, InputError, TimeLimitError, draw, read

pytestmark = pytest.mark.filterwarnings("error")


def parsed(text, **options):
    return read(io.BytesIO(text.encode()), **options)


@pytest.mark.parametrize(
    ("body", "arguments", "attacks"),
    [
        ("a -> b -> c [dir=back]; d", "a|b|c|d", "b>a|c>b"),
        ('edge [dir=both]; a -> b; b -> c [dir="forward"]', "a|b|c", "a>b|b>a|b>c"),
        ("subgraph s { edge [dir=back]; a -> b } b -> c", "a|b|c", "b>a|b>c"),
        ("a -> b [dir=both; arrowhead=none]", "a|b", "b>a"),
        ("a -> b [arrowtail=dot]", "a|b", "a>b"),
        ("a:p, b [shape=box]; a -> b:q, c", "a|b|c", "a>b|a>c"),
        ("x [style=invis]; x -> a [style=invis]", "a", ""),
        ("a -> {b, c}; {rank=same; b, c}", "a|b|c", "a>b|a>c"),
        ('a:p:n -> "b:c":s; "node"; -1 -> ¬é', "a|b:c|node|-1|¬é", "a>b:c|-1>¬é"),
        ('"say \\"no\\"" -> "a" + "b"', 'say "no"|ab', 'say "no">ab'),
        ("a [name=x]; name -> src // -- \n /* {{{{{{{\n#\narg(a). */", "a|name|src", "name>src"),
        ("a -> b [style=invis]; subgraph cluster_legend { x -> y [label=support] }", "a|b", ""),
        ("subgraph legendary { a -> b }", "a|b", "a>b"),
    ],
)
def test_read_as_drawn(body, arguments, attacks):
    framework = parsed(f"// ours\r\nstrict DiGraph G {{\r\n{body}\r\n}}")
    assert "|".join(framework.arguments) == arguments
    assert "|".join(map(">".join, framework.attacks)) == attacks


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("graph { a }", None, "undirected"),
        ("digraph {\na -- b }", 2, "undirected"),
        ("digraph {\n\na -> b [dir=none] }", 3, "undirected"),
        ("digraph {\na -> b\nb -> c [arrowhead=tee] }", 3, "several kinds"),
        ("digraph {\n/* so\n*/ a -> b [label=<<i>supports</i>>] }", 3, "the relation 'supports'"),
        ("digraph {\na -> b\nb -> ;\n}", 3, "not valid DOT"),
        ('digraph {\na -> "b }', 2, "not valid DOT"),
        ("digraph {\na -> b", 2, "cut off"),
        ("digraph { a } digraph { b }", None, "a second graph"),
        ("digraph " + "{" * 7 + "}" * 7, 1, "limit of 6 levels"),
        ("digraph {" + " " * 2**19 + "}", None, "limit of 524,288 bytes"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(text, line, cause, capfd):
    with pytest.raises(InputError, match=re.escape(cause)) as caught:
        parsed(text)
    assert caught.value.line == line
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("seed", range(10))
def test_the_same_edges_as_graphviz(seed):
    rng = random.Random(seed)

    def end(depth):
        if depth and rng.random() < 0.3:
            return rng.choice(["", "subgraph "]) + "{" + statements(depth - 1, 2) + "}"
        return rng.choice(["a", '"a"', "b:p", "c", "1", "-2.5", '"d e"', "nodes", "<f>", "g:p, h"])

    def statements(depth, count):
        chains = (" -> ".join(end(depth) for _ in range(rng.randint(1, 3))) for _ in range(count))
        return rng.choice([";", "\n"]).join(chains)

    text = f"digraph {{ {statements(2, 4)} }}"
    graph, framework = pygraphviz.AGraph(string=text), parsed(text)
    assert set(framework.arguments) == set(graph.nodes())
    assert set(framework.attacks) == set(map(tuple, graph.edges()))


def test_our_own_pictures_read_back(tmp_path):
    names = ["a2", "in", 'a "b" & c\\N', "x" * 60, "a name that is too long for one line", "<html>"]
    framework = Framework(names, [names[:2], names[1::-1], names[2:4], names[4:5] * 2])
    draw(framework, tmp_path / "f.dot")
    assert read(tmp_path / "f.dot") == read(tmp_path / "f.dot", "dot", names="label") == framework
    draw(Framework("abc", ["ab", "bc"]), tmp_path / "f.dot", around="a")
    with pytest.raises(InputError, match="neighbourhood"):
        read(tmp_path / "f.dot")


def test_the_time_limit_stops_the_parser():
    with pytest.raises(TimeLimitError):
        parsed("digraph {" + "a -> b;" * 70_000 + "oops ->", timeout=0.3)
