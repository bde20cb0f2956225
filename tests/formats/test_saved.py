"""What other programs save is read as its author means it, or refused with the true cause."""

import io
import itertools
import json
import re

import networkx
import pytest

from semistable import InputError, InputWarning, Solver, UnknownArgumentError, read
from semistable._formats.writer import framework_text
from support import INPUTS
from support.files import Trickle

pytestmark = pytest.mark.filterwarnings("error")

DOUBTFUL = json.loads((INPUTS / "doubtful.json").read_text(encoding="utf-8"))
NODES = '"nodes": [{"id": "a"}, {"id": "b"}]'
PAIR = '"args": ["a", "b"], "attacks": [["a", "b"]]'
NUMBERED = '"args": [1, 2], "attacks": [[1, 2]]'


def graphml(body, keys="", default="directed"):
    graph = f'<graph edgedefault="{default}">{body}</graph>'
    return f'<?xml version="1.0"?>\n<graphml>{keys}{graph}</graphml>'


def edges(*fields):
    listed = ", ".join(f'{{"source": "a", "target": "b", {field}}}' for field in fields)
    return f'{{{NODES}, "links": [{listed}]}}'


def drawn_node(key, label):
    shape = f"<y:ShapeNode><y:NodeLabel>{label}<y:LabelModel/> </y:NodeLabel></y:ShapeNode>"
    return f'<node id="{key}"><data key="d6">{shape}</data></node>'


def drawn_edge(source="none", target="standard", line="line", label=""):
    look = f'<y:LineStyle type="{line}"/><y:Arrows source="{source}" target="{target}"/>'
    look += f"<y:EdgeLabel>{label}</y:EdgeLabel>"
    return f'<edge source="n0" target="n1"><data key="d9"><y:Arc>{look}</y:Arc></data></edge>'


DRAWN = drawn_node("n0", "a") + drawn_node("n1", "b")
PLAIN = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'
KIND = '<key id="k" for="edge" attr.name="type"><default>support</default></key>'

# The text, its arguments, and its attacks.
READ = [
    ("go out\nstay\n#\ngo  out stay\n", "go out|stay", "go out>stay"),
    ("no rain\nno sun\n#\n% why\nno rain\tno sun\n", "no rain|no sun", "no rain>no sun"),
    ("rain\nrain stops\n#\nrain stops rain\n", "rain|rain stops", "rain stops>rain"),
    ("a\nb c\n% d\n#\na a\nb c a\n", "a|b c", "a>a|b c>a"),
    ("1 go out\n2 stay\n#\n1 2 go out\n", "1|2", "1>2"),
    (f"a {'b' * 300}\nc\n#\na {'b' * 300} c", f"a {'b' * 300}|c", f"a {'b' * 300}>c"),
    ("1 go out\n2 stay\n#\n", "1|2", ""),
    ("// one, two\na\nb\n#\n%a a\n// b b\na b % so\n", "a|b", "a>b"),
    ('"%"\n"//x"\n#\n% //x\n', "%|//x", "%>//x"),
    ("c\n%a\n%b\n#\n%a %b\n", "c|%a|%b", "%a>%b"),
    ("% note\n" + "a x,y\n" * 2000 + "#\na a\n", "a", "a>a"),
    ("f(a,b)\n" * 2000 + "#", "f(a,b)", ""),
    ("arg(no  rain). arg(f(a b)). att( no rain , f(a b)).", "no rain|f(a b)", "no rain>f(a b)"),
    ("/* one\ntwo */ argument(a). // arg(c).\nattacks(a, /* so */ a /**/).", "a", "a>a"),
    ("% note\n" + "argument(a).\n" * 400 + "attack(a,a).", "a", "a>a"),
    ("arg(/*). arg(//). att(/*,//).", "/*|//", "/*>//"),
    ("c note\np af 2 1\nc note\n2 -1 0", "1|2", "2>1"),
    ("p af 1 0\n", "1", ""),
    ("a,b\nb,c\nd,\n", "a|b|c|d", "a>b|b>c"),
    ("from,to,note\na,A\n,,see above\ntea\nTea\n", "a|A|tea|Tea", "a>A"),
    ("a1;a2\na3;a4", "a1|a2|a3|a4", "a1>a2|a3>a4"),
    ("a,attacks,b\nb,attacks,a", "a|b", "a>b|b>a"),
    ("sep=|\r\nTarget|Attacker\r\na|b, c\r\n", "b, c|a", "b, c>a"),
    ("\tsource\ttarget\tnote\n0\ta\tb\t\n", "a|b", "a>b"),
    ('#,From,To,Note\n1,a,b,"see\n(p. 3)."\n', "a|b", "a>b"),
    ("Debate (draft).\nBy;me\n\n;Attacking argument;Attacked argument\n;a;b", "a|b", "a>b"),
    ("Argument,Attacked by\na,b\nc,\n", "b|a|c", "b>a"),
    ("Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,1.0\n", "a|b", "a>b"),
    ("attacker,target,source,relation\na,b,a book,rebuts\n", "a|b", "a>b"),
    ('from,to\n"say ""no""",b\nfrom,to\n', 'say "no"|b', 'say "no">b'),
    (edges('"type": "attack"', '"type": "undercut"'), "a|b", "a>b"),
    (
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}',
        "a|b",
        "b>a",
    ),
    ('[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "a"}}]', "a", "a>a"),
    (
        '{"elements": {"nodes": [{"data": {"id": "62", "SUID": 62, "name": "a"}}],'
        ' "edges": [{"data": {"source": "62", "target": "62", "interaction": "pp"}}]}}',
        "a",
        "a>a",
    ),
    ('{"arguments": {"a": {"attackedBy": ["b"]}, "b": {}}}', "a|b", "b>a"),
    ('{"args": [{"id": "a", "attacks": ["a"]}], "attacks": [["a", "a"]]}', "a", "a>a"),
    (f'{{{PAIR}, "extensions": {{"x": [["a", "b"]]}}, "sets": [["a", "b"], []]}}', "a|b", "a>b"),
    (
        f'{{{NUMBERED}, "positions": {{"1": [1, 2]}}, "moves": [{{"turn": 1, "by": 2}}]}}',
        "1|2",
        "1>2",
    ),
    ('{"args": [{"id": 1, "marks": [1, 7]}], "attacks": []}', "1", ""),
    ("from,to\n1,2.0\n-3,4.0\n2,\n", "1|2|-3|4", "1>2|-3>4"),
    ("from;to\n1;2,0\n2;\n", "1|2", "1>2"),
    ("from,to\n1.0,2.0\n", "1.0|2.0", "1.0>2.0"),
    ("p\tq\nq\tp\n", "p|q", "p>q|q>p"),
    ('from;to;note\na;b;"one ""x""\n#\np af 2\narg(c).\n"\n', "a|b", "a>b"),
    ('from,to,note\na,b,"' + "so\n" * 1500 + '#\n"\n', "a|b", "a>b"),
    ('from,to,note\na,b,"\n#\n' + "so\n" * 1500 + '"\n', "a|b", "a>b"),
    ('1 a 5" nail\n2 he said, "no\n#\n1 2\n', "1|2", "1>2"),
    ("# one\n#\n#two\nargument(a) # arg(b).\n#att(a,b).\natt(a,a). # end", "a", "a>a"),
    (graphml(drawn_node("n0", "&lt;html>r&lt;b>ai&lt;/b>n&lt;br>&amp;amp; sun")), "rain & sun", ""),
    (graphml(DRAWN + drawn_edge(label="rebuts")), "a|b", "a>b"),
    (graphml(f'<node id="g"><graph>{PLAIN}</graph></node>'), "a|b", "a>b"),
    (f"<!-- note -->\n<graphml><graph>{PLAIN}</graph></graphml>", "a|b", "a>b"),
]

# The text, the line and the cause.
REFUSED = [
    ("a\nb c\nc\n#\nb c a\n", 5, "may hold a label or a name with a space"),
    ("a\na b\nb c\nc\n#\na b c\n", 6, "splits into two names in several ways"),
    ("go out\nstay home\n#\ngo out stay hom\n", 4, "is not two declared names"),
    ("a\n//b\n#\n//b a\n", 2, "may be a comment"),
    ("go out\n%x\n#\ngo out go out\n", 2, "may be a comment"),
    ("a\n/* note */\n#\n", 2, "may be a comment"),
    ("1 It rains, maybe\n2 It is dry, maybe not\n", 1, "may be a heading"),
    ("arg(a).\n/* arg(b).\n", 2, "lacks its '*/'"),
    ("arg(a\nb).", 2, "expected ')'"),
    ("arg(/*x*/ b).", 1, "may hold a comment"),
    ("argument(a).\nsupport(a,a).", 2, "only the facts"),
    ("p af 3 2\n1 -2 0\n", 2, "cut off: it has 1 of the 2 attacks"),
    ("p af 3 1\n1 -2 0\n2 -3 0\n", 3, "more attacks than the 1"),
    ("p af 30 1\n1 -2", 2, "lacks its final 0"),
    ("p af 3 1\n1 -2 -3 0\n", 2, "like '1 -2 0'"),
    ("who,whom\na,b\n", 1, "may be a heading"),
    ("Our debate\na,b\nb,a\n", 1, "may be a heading"),
    ("a,b,c\nb,a,d\n", 1, "no known header"),
    ("1\t2\n2\t1\n", 1, "'p af N' line is missing"),
    ("from,to,relation\na,b,attack\nb,c,support\n", 3, "the relation 'support'"),
    ("from,to,remark\na,b,Supports\n", 2, "the relation 'Supports'"),
    ("argument,attacks,supports\na,,b\n", 2, "the relation 'supports'"),
    ("from,to,weight\na,b,-1\nb,c,1\n", 3, "several kinds"),
    ("Source,Target,Type\na,b,Undirected\n", 2, "undirected"),
    ('argument,attacks\na,"b, c"\nb,\nc,\n', 2, "may be a list of names"),
    ('argument,attacks\na,"b, c"\n', 2, "may be a list of names"),
    ("from,to\na,b\nc,N/A\n", 3, "may be a name or mean none"),
    ("from,to\na,2.0\n2,\n", 3, "may be one name"),
    ("from,to\ntea,milk\nMilk.,tea\n", 3, "may be one name"),
    ("from,to\né,a\na,e\u0301\n", 3, "may be one name"),
    ("from,to,effect\na,b,attacks\nb,c,calls for\n", 3, "several kinds"),
    ("```\nfrom,to\na,b\n```", None, "Markdown"),
    ("from,to\nrain, maybe,b\n", 2, "has no heading"),
    ("from,to\na,b\n,c\n", 3, "no attacker"),
    ("from,to,to\na,b,c\n", 1, "the same role"),
    ("from,to\na,b\nTotal,1\n", 3, "may be a total"),
    ("a,b\nfrom,to\nb,a\n", 1, "above the header"),
    ('from,to\na,"b\n', 2, "closing quote is missing"),
    ("0,1,0\n0,0,1\n1,0,0\n", None, "matrix"),
    ("0 1 0\n0 0 1\n1 0 0\n", None, "matrix"),
    ("attacker\ntea\nmilk\n", None, "a table with one column"),
    ("Claims\nrain is wet\nrain is cold\n", None, "a table with one column"),
    (f'{{{NODES}, "links": [{{"source": 1, "target": 2}}]}}', None, "by position"),
    ("tea,\nmilk,\n", None, "a table with one column"),
    ('Creator "igraph"\nVersion 1\ngraph\n[\n  directed 1\n]\n', None, "a GML file"),
    ("1. Tea, hot\n1.1. Pro: It warms, too\n", None, "Kialo"),
    ("===\ntitle: Tea\n===\n\n# Drinks\n\n[Tea]: Hot.\n  <- <Milk>\n", None, "Argdown"),
    ('{"nodes": [{"id": 1, "type": "CA"}], "edges": []}', None, "AIF"),
    ('{"nodes": [{"title": "a"}], "edges": []}', None, "the keys 'title'"),
    ('{"nodes": ["a"], "conflicts": []}', None, "it has 'nodes', 'conflicts'"),
    ('#include "more.lp".\narg(a).\n', 1, "only the facts"),
    ("tea milk\nmilk tea\n", None, "edge list"),
    ("a -> b, c\nb -> a, c\n", None, "arrows"),
    ("arguments: [a, b]\nattacks: [[a, b]]\n", None, "YAML"),
    (f'{{"directed": false, {NODES}, "links": []}}', None, "undirected"),
    (edges('"type": "attack"', '"type": "support"'), None, "the relation 'support'"),
    (edges('"label": "attacks"', '"label": "motivates"'), None, "several kinds"),
    (edges('"interaction": "likes"'), None, "the relation 'likes'"),
    (f'{{{PAIR}, "counters": [["a", "b"]]}}', None, "the relation 'counters'"),
    (f'{{{PAIR}, "preferences": [{{"preferred": "a", "to": "b"}}]}}', None, "'preferences'"),
    (f'{{{PAIR}, "results": {{"supports": [["a", "b"]]}}}}', None, "the relation 'supports'"),
    (f'{{{PAIR}, "backs": [["a", "b"]]}}', None, "the relation 'backs'"),
    ('{"args": [{"id": "a", "attacks": [], "supports": "a"}]}', None, "the relation 'supports'"),
    ('{"args": [{"id": "a", "attacks": ["a"], "attackers": []}]}', None, "differ"),
    ('{"args": {"1": {"name": "2"}, "2": {"name": "1"}}, "atts": [[1, 2]]}', None, "keys or names"),
    (graphml(PLAIN, default="undirected"), 2, "undirected"),
    (graphml(PLAIN, KIND), 2, "the relation 'support'"),
    (graphml(PLAIN)[:-9], 2, "cut off"),
    (graphml('<node id="a"/><edge source="a" target="b"/>'), 2, "'b' is not declared"),
    (graphml("<hyperedge/>"), 2, "hyperedge"),
    (graphml(DRAWN + drawn_edge(target="none")), 2, "undirected"),
    (graphml(DRAWN + drawn_edge(source="standard")), 2, "arrowhead at its source"),
    (graphml(DRAWN + drawn_edge() + drawn_edge(line="dashed")), 2, "several kinds"),
    (graphml(DRAWN + drawn_node("n2", "a")), None, "both have the name 'a'"),
    ('<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', 1, "DOCTYPE"),
    ('<?xml version="1.0"?><gexf/>', None, "GEXF"),
]


def parsed(text):
    return read(io.BytesIO(text.encode()))


def short(value):
    return str(value)[-30:]


@pytest.mark.parametrize(("text", "arguments", "attacks"), READ, ids=short)
def test_read_as_meant(text, arguments, attacks):
    framework = parsed(text)
    assert "|".join(framework.arguments) == arguments
    assert "|".join(map(">".join, framework.attacks)) == attacks
    assert read(Trickle(text.encode("utf-16"), 3)) == framework


@pytest.mark.parametrize(("text", "line", "cause"), REFUSED, ids=short)
def test_refused_with_its_cause(text, line, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as caught:
        parsed(text)
    assert caught.value.line == line


@pytest.mark.parametrize("name", DOUBTFUL)
def test_doubtful_sample(name):
    path, expected = INPUTS / "doubtful" / name, DOUBTFUL[name]
    if name == "keys-and-names.json":
        with Solver(read(path)) as solver:
            assert list(map(sorted, solver.extensions())) == expected["extensions"]
        return
    if expected.get("a warning will do"):
        with pytest.warns(InputWarning) as warned:
            read(path)
        (cause,) = (str(warning.message).removeprefix(str(path)) for warning in warned)
    else:
        with pytest.raises(InputError) as caught:
            read(path)
        cause = caught.value.cause
    assert re.search(expected["or a refusal that matches"], cause)


def test_phrases_in_a_file_of_many_windows():
    names = [f"claim number {number}" for number in range(5000)]
    attacks = tuple(itertools.pairwise(names))
    framework = parsed("\n".join([*names, "#", *map(" ".join, attacks)]))
    assert (framework.arguments, framework.attacks) == (tuple(names), attacks)


@pytest.mark.parametrize(
    "save",
    [
        lambda graph: json.dumps(networkx.node_link_data(graph, edges="links")),
        lambda graph: json.dumps(networkx.node_link_data(graph, edges="edges")),
        lambda graph: json.dumps(networkx.adjacency_data(graph)),
        lambda graph: json.dumps(networkx.cytoscape_data(graph)),
        lambda graph: "\n".join(networkx.generate_graphml(graph)),
    ],
    ids=["links", "edges", "adjacency", "cytoscape", "graphml"],
)
@pytest.mark.parametrize("kind", [networkx.DiGraph, networkx.MultiDiGraph])
@pytest.mark.parametrize("names", [(0, 1, 2, 3), ("no rain", "é", "a&b", "d")])
def test_what_networkx_saves(save, kind, names):
    graph = kind(name="debate")
    graph.add_nodes_from(names, colour="red", rank=1)
    graph.add_edges_from([names[:2], names[1::-1], names[1:3]], weight=2)
    framework = parsed(save(graph))
    assert framework.arguments == tuple(map(str, names))
    assert set(framework.attacks) == {(str(a), str(b)) for a, b in graph.edges()}
    with pytest.raises(InputError, match="undirected"):
        parsed(save(graph.to_undirected()))
    graph.add_edge(*names[2:], relation="support")
    with pytest.raises(InputError, match="the relation 'support'"):
        parsed(save(graph))


def test_a_query_by_name_is_told_its_key():
    framework = parsed('{"arguments": {"0": {"name": "walk"}}, "attacks": []}')
    assert framework.arguments == ("0",)
    with Solver(framework) as solver, pytest.raises(UnknownArgumentError, match="the key '0'"):
        solver.credulous("walk")


def test_names_like_comments_are_written_in_quotes():
    framework = parsed('arg("%a"). arg("//b"). arg("/*"). att("%a","%a").')
    assert parsed("".join(framework_text(framework, "tgf"))) == framework
