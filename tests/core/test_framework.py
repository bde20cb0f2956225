import copy
import pickle
import subprocess
import sys

import networkx
import pytest
from hypothesis import given

from semistable import Framework, Solver, UnknownArgumentError, UsageError, read
from support import EXAMPLES
from support.frameworks import frameworks


def test_order_is_kept_and_repeats_are_dropped():
    framework = Framework(iter("cabc"), iter([("b", "a"), ("c", "b"), ["b", "a"], ("b", "c")]))
    assert framework.arguments == ("c", "a", "b")
    assert framework.attacks == (("c", "b"), ("b", "c"), ("b", "a"))
    assert repr(framework) == "<Framework: 3 arguments, 3 attacks>"
    assert len(framework) == 3


def test_membership():
    built, scanned = Framework(["bus", 1]), read(EXAMPLES / "debate.apx")
    assert [name in built for name in ("bus", 1, "1", [])] == [True, True, False, False]
    assert [name in scanned for name in ("bus", 1, "\udcff", [])] == [True, False, False, False]
    assert None not in scanned


def test_equality_and_copies():
    framework = read(EXAMPLES / "debate.apx")
    built = Framework(framework.arguments, reversed(framework.attacks))
    for twin in (built, pickle.loads(pickle.dumps(framework)), copy.deepcopy(framework)):
        assert (twin, hash(twin)) == (framework, hash(framework))
    assert framework != Framework(framework.arguments, framework.attacks[1:])
    assert Framework("ab") != Framework("ba")
    assert Framework("ab") != "ab"


@pytest.mark.parametrize("attack", [("a",), ("a", "b", "a"), 1, None, {"a", "b"}])
def test_an_attack_is_an_ordered_pair(attack):
    with pytest.raises(UsageError, match="an attack is an ordered pair"):
        Framework("ab", [attack])


def test_unknown_and_unhashable_names():
    with pytest.raises(UnknownArgumentError, match="'c' is not an argument; the arguments are 'a'"):
        Framework("ab", [("a", "c")])
    with pytest.raises(UnknownArgumentError, match=r"the 9 arguments are 0, 1, \.\.\., 8"):
        Framework(range(9), [(9, 0)])
    with pytest.raises(UsageError, match="hashable"):
        Framework([["a"]])


@given(frameworks())
def test_to_networkx_and_back(drawn):
    size, attacks = drawn
    framework = Framework(reversed(range(size)), attacks)
    graph = framework.to_networkx()
    assert type(graph) is networkx.DiGraph
    assert (tuple(graph), sorted(graph.edges)) == (framework.arguments, attacks)
    assert Framework.from_networkx(graph) == framework


def test_any_directed_graph_will_do():
    graph = networkx.MultiDiGraph([((0, 0), "b", {"weight": 2}), ((0, 0), "b", {}), ("b", "b", {})])
    graph.add_node(3.5, colour="red")
    framework = Framework.from_networkx(graph)
    graph.clear()
    assert framework.attacks == (((0, 0), "b"), ("b", "b"))
    assert Solver(framework).extension() == {(0, 0), 3.5}


@pytest.mark.parametrize("graph", [networkx.path_graph(2), {"a": ["b"]}, None])
def test_other_graphs_are_refused(graph):
    with pytest.raises(UsageError, match=r"networkx\.DiGraph"):
        Framework.from_networkx(graph)


def test_a_name_that_networkx_cannot_hold():
    with pytest.raises(UsageError, match="cannot hold the name None"):
        Framework([None]).to_networkx()


def test_a_file_to_networkx():
    assert set(read(EXAMPLES / "debate.apx").to_networkx()["bus"]) == {"bike", "car", "rumour"}


def test_networkx_is_optional(monkeypatch):
    code = "import sys; from semistable import *; sys.exit('networkx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(UsageError, match="pip install networkx"):
        Framework("a").to_networkx()


@pytest.mark.parametrize(
    "holder",
    [
        {"a": ["b"], "b": []},
        {"a": {"b"}, "b": None},
        {"a": iter("b"), "b": ()},
        {"a": {"b": {"weight": 1}}, "b": {}},
        networkx.DiGraph([("a", "b")]),
        networkx.MultiDiGraph([("a", "b"), ("a", "b")]),
        networkx.DiGraph([("a", "b")]).adj,
    ],
)
def test_attacks_come_from_a_graph_or_a_mapping_of_targets(holder):
    assert Framework(holder) == Framework("ab", [("a", "b")])
    assert Framework(holder, ()) == Framework("ab")


@pytest.mark.parametrize(
    "mapping",
    [
        {"a": "It rains.", "b": "a"},
        {"a": "a", "b": "b"},
        {"a": {"text": "It rains.", "tags": ["weather"]}, "b": {}},
        {"a": 0.5, "b": None},
        dict.fromkeys("ab"),
    ],
)
def test_a_mapping_of_descriptions_means_its_keys(mapping):
    assert Framework(mapping) == Framework("ab")


@pytest.mark.parametrize(
    "holder",
    [
        {"a": "b", "b": "a"},
        {"a": ["c"], "b": []},
        {"a": ["b"], "b": "It rains."},
        {"a": {"attacks": ["b"]}, "b": {}},
        {1: (1, 2), 2: (), (1, 2): ()},
        networkx.Graph([("a", "b")]),
    ],
)
def test_what_may_or_may_not_hold_attacks_is_refused(holder):
    with pytest.raises(UsageError, match=r"may or may not|have a direction"):
        Framework(holder)


def test_pairs_alone_are_names_with_a_warning():
    pairs = [("a", "b"), ("b", "a")]
    with pytest.warns(UserWarning, match="Give attacks second") as caught:
        framework = Framework(iter(pairs))
    assert (framework.arguments, framework.attacks) == (tuple(pairs), ())
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_pairs_that_are_meant_as_names_get_no_warning():
    pairs = [(0, 1), (1, 0)]
    framework = Framework(pairs, ())
    assert pickle.loads(pickle.dumps(framework)) == copy.deepcopy(framework) == framework
    assert Framework(networkx.empty_graph(pairs, networkx.DiGraph)) == framework
    assert len(Framework({(0, 1): [(1, 0)], (1, 0): []}).attacks) == 1
    assert len(Framework([*pairs, "a"])) == 3
    assert len(Framework([])) == 0


def test_a_labelling():
    framework = Framework([None, 1, "1", (2,)], [(None, 1), (1, "1"), ((2,), (2,))])
    labels = {None: "in", 1: "out", "1": "undecided", (2,): "undecided"}
    assert list(framework.labelling(iter([None])).items()) == list(labels.items())
    assert set(framework.labelling([]).values()) == {"undecided"}


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ("ab", "a set of names, such as {'ab'}"),
        (None, "a set of names, not None"),
        ({"x"}, "'x' is not an argument"),
        ({"a", "b"}, "not conflict-free: 'b' attacks 'a'"),
        ({"c"}, "not conflict-free: 'c' attacks 'c'"),
    ],
)
def test_what_has_no_labelling(members, cause):
    with pytest.raises(UsageError, match=cause):
        Framework("abc", [("b", "a"), ("c", "c")]).labelling(members)
