"""Every format with fields follows the same rules for what is an attack, and what is a name."""

import csv
import io
import json
import re
import shlex
from xml.sax.saxutils import escape, quoteattr

import pytest

from semistable import InputError, InputWarning, Solver, UsageError, read
from support import INPUTS

pytestmark = pytest.mark.filterwarnings("error")

PAIRS = (("a", "b"), ("b", "c"))
NAMED = json.loads((INPUTS / "named.json").read_text(encoding="utf-8"))


def as_json(field, values):
    edges = [{"source": a, "target": b, field: v} for (a, b), v in zip(PAIRS, values, strict=True)]
    return json.dumps({"nodes": [{"id": name} for name in "abc"], "links": edges})


def as_table(field, values):
    text = io.StringIO()
    rows = [(*pair, value) for pair, value in zip(PAIRS, values, strict=True)]
    csv.writer(text).writerows([("from", "to", field), *rows])
    return text.getvalue()


def as_graphml(field, values):
    body = "".join(f'<node id="{name}"/>' for name in "abc")
    for (a, b), value in zip(PAIRS, values, strict=True):
        body += f'<edge source="{a}" target="{b}"><data key="k">{escape(value)}</data></edge>'
    key = f'<key id="k" for="edge" attr.name={quoteattr(field)}/>'
    return f'<?xml version="1.0"?><graphml>{key}<graph>{body}</graph></graphml>'


def as_dot(field, values):
    edges = (f'{a} -> {b} ["{field}"="{v}"]' for (a, b), v in zip(PAIRS, values, strict=True))
    return f"digraph {{ {'; '.join(edges)} }}"


def as_tgf(_, values):
    return "a\nb\nc\n#\n" + "".join(
        f"{a} {b} {v}\n" for (a, b), v in zip(PAIRS, values, strict=True)
    )


def in_every_format(cases):
    """Each case is a field, its value on the first edge, and its value on the second."""
    return pytest.mark.parametrize(
        ("write", "field", "values"),
        [
            pytest.param(write, field, values, id=f"{write.__name__}-{case}")
            for case in cases
            for field, *values in [case.split("|")]
            for write in (as_json, as_table, as_graphml, as_dot, *[as_tgf] * (field == "label"))
        ],
    )


def parsed(text, **options):
    return read(io.BytesIO(text.encode()), **options)


@in_every_format(
    [
        "valence|CON|PRO",
        "label|Disagree|agree",
        "label|attacks|supports the claim",
        "label|rebuts|deductive support",
        "label|-|+",
        "sentiment|negative|positive",
        "text|disagree|agree",
        "stance|against|for",
        "relationType|attack|SUPPORTED_BY",
        "probability|1|0",
        "Chance|100%|40%",
        "status|certain|uncertain",
        "is_support|false|true",
        "uncertain|no|yes",
        "is attack|true|false",
    ]
)
def test_a_support_or_an_uncertain_edge_is_refused_with_a_way_out(write, field, values):
    text = write(field, values)
    with pytest.raises(InputError) as caught:
        parsed(text)
    cause, _, way_out = caught.value.cause.partition("--attacks ")
    assert f"'{field}'" in cause
    assert f"'{values[1]}'" in cause
    way_out = shlex.split(way_out)[0].replace("VALUE", values[0])
    framework = parsed(text, attacks=way_out.swapcase())
    assert (framework.arguments, framework.attacks) == (tuple("abc"), PAIRS[:1])


@in_every_format(
    ["color|red|green", "stroke|#f00|#0f0", "label|x|y", "label||s", "label|s|s", "value|-2|3"]
)
def test_unexplained_kinds_are_attacks_with_a_warning(write, field, values):
    text = write(field, values)
    with pytest.warns(InputWarning, match=f"'{values[1]}'.* as '{field}'.*--attacks") as warned:
        assert parsed(text).attacks == PAIRS
    assert [warning.filename for warning in warned] == [__file__]
    kept = tuple(pair for pair, value in zip(PAIRS, values, strict=True) if value == values[0])
    assert parsed(text, attacks=f"{field}={values[0]}").attacks == kept


@in_every_format(
    [
        "label|rebuts|undercuts",
        "label|rebuts|",
        "label|e1|e2",
        "name|a (pp) b|b (pp) c",
        "label|because it is too late|since nobody has the key",
        "weight|0.5|2",
        "color|red|red",
        "probability|1|1.0",
        "speaker|pro|con",
        "note|for|maybe",
        "type|default|smoothstep",
    ]
)
def test_other_fields_pass_in_silence(write, field, values):
    assert parsed(write(field, values)).attacks == PAIRS


@pytest.mark.parametrize("write", [as_json, as_table, as_graphml, as_dot, as_tgf])
def test_selections(write):
    text = write("label", ["attack", "support"])
    assert parsed(text, attacks=["label=attack", "label=support"]).attacks == PAIRS
    assert parsed(text, attacks="label=*").attacks == PAIRS
    with pytest.raises(InputError, match=r"no edge has the field 'lable'.*'label'"):
        parsed(text, attacks="lable=attack")
    with pytest.raises(InputError, match="'label' is only 'attack', 'support'"):
        parsed(text, attacks="label=atack")
    with pytest.warns(InputWarning, match="keeps no edge"):
        assert parsed(write("label", ["support"] * 2), attacks="label=attack").attacks == ()


def test_a_selected_edge_is_still_looked_at():
    text = "from,to,type,probability\na,b,attack,0.5\nb,c,undirected,1\n"
    with pytest.warns(InputWarning, match="'0.5' as 'probability'"):
        assert parsed(text, attacks="type=attack").attacks == PAIRS[:1]
    with pytest.raises(InputError, match="undirected"):
        parsed(text, attacks="probability=1")


def test_a_nested_field():
    text = as_json("style", [{"stroke": "red"}, {"stroke": "green"}])
    with pytest.warns(InputWarning, match=re.escape("--attacks style.stroke=VALUE")):
        parsed(text)
    for wanted in ("stroke=red", "style.stroke=red"):
        assert parsed(text, attacks=wanted).attacks == PAIRS[:1]
    text = as_json("data", [{"label": "x"}, {"label": "y"}])
    for wanted in ("label=x", "data.label=x"):
        assert parsed(text, attacks=wanted).attacks == PAIRS[:1]


def test_tgf_with_a_label_of_its_own_on_every_edge():
    text = "a\nb\nc\n#\n" + "".join(f"b c é{number}\n" for number in range(20_000)) + "a b last"
    with pytest.warns(InputWarning, match="too many labels"):
        assert parsed(text).attacks == PAIRS
    assert parsed(text, attacks="label=LAST").attacks == PAIRS[:1]


def test_tgf_labels_that_are_long_or_comments():
    assert parsed(as_tgf("", ["é" * 5000 + " and so on" * 2, "% supports"])).attacks == PAIRS


@pytest.mark.parametrize("name", NAMED)
def test_names_from_a_field(name):
    path, field = INPUTS / "named" / name, NAMED[name]["field"]
    with Solver(read(path, names=field.upper())) as solver:
        assert sorted(map(sorted, solver.extensions())) == NAMED[name]["extensions"]
    assert read(path) == read(path, names="id") != read(path, names=field)
    with pytest.raises(InputError, match=f"no node has the field 'title'.*'{field}'"):
        read(path, names="title")


@pytest.mark.parametrize(
    "text",
    [
        "1 go out\n2\n#\n1 2\n",
        'digraph { node [label="\\N"]; 1 [label="go\\nout"]; 1 -> 2 }',
        "digraph { 1 [label=<<b>go</b><br/>out>]; 1 -> 2 }",
        '{"args": [{"id": 1, "label": "go out"}, 2], "attacks": [[1, 2]]}',
    ],
)
def test_a_node_without_the_field_keeps_its_id(text):
    assert parsed(text, names="label").attacks == (("go out", "2"),)
    with pytest.raises(InputError, match="both have the name '2'"):
        parsed(re.sub(r"go.*out", "2", text.replace("<b>", "")), names="label")


@pytest.mark.parametrize("text", ["arg(a).", "p af 1", "a\nb\n#\na b", "from,to\na,b"])
@pytest.mark.parametrize("options", [{"attacks": "type=attack"}, {"names": "label"}])
def test_a_file_without_fields(text, options):
    with pytest.raises(InputError, match="field"):
        parsed(text, **options)


@pytest.mark.parametrize(
    "options", [{"attacks": "type"}, {"attacks": "=x"}, {"attacks": 3}, {"names": ""}, {"names": 1}]
)
def test_malformed_options(options):
    with pytest.raises(UsageError, match=next(iter(options))):
        parsed("arg(a).", **options)


def test_a_table_with_only_a_header():
    with pytest.warns(InputWarning, match="only a header"):
        assert parsed("attacker,target\n").arguments == ()


def test_colours_in_yed_live():
    text = (INPUTS / "ordinary" / "yed-live.graphml").read_text(encoding="utf-8")
    green = '<yjs:PolylineEdgeStyle stroke="{y:GraphMLReference 2}"/>'
    text = text.replace('<y:GraphMLReference ResourceKey="1"/>', green, 1)
    text = text.replace("</y:SharedData>", '<yjs:Stroke x:Key="2" fill="GREEN"/></y:SharedData>')
    with pytest.warns(InputWarning, match="'GREEN', '#FF444444' as 'color'"):
        parsed(text)
    assert parsed(text, attacks="color=green").attacks == (("moths", "wool"),)


def test_argdown_with_premises_goes_by_its_map():
    document = json.loads((INPUTS / "ordinary" / "map-export.json").read_text(encoding="utf-8"))
    expected = parsed(json.dumps(document))
    document["arguments"]["Noise"]["pcs"] = [{"title": "It is loud"}]
    document["relations"][1] |= {"from": "It is loud", "fromType": "equivalence-class"}
    document["map"]["nodes"] = [{"type": "group-map-node", "children": document["map"]["nodes"]}]
    assert parsed(json.dumps(document)) == expected
    del document["map"]
    with pytest.raises(InputError, match="export them with the map"):
        parsed(json.dumps(document))
