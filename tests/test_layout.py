"""Imports point one way."""

import ast

from semistable._core.tasks import SEMANTICS
from support import ROOT

PACKAGE = ROOT / "solver" / "semistable"
# Each imports only from those before it.
LAYERS = """
    _native _core _formats _model _proofs.checker
    _search.sat _search.presolve _search.components _search.policy _search.strategies
    _search.scheduler _search.enumeration _search.paper _search.engine _search.dynamic _search.state
    _proofs _solver ipafair _tools _cli
""".split()  # noqa: SIM905


def place(module):
    """Of the most specific layer that holds the module."""
    holders = [layer for layer in LAYERS if f"{module}.".startswith(f"{layer}.")]
    return LAYERS.index(max(holders, key=len)) if holders else None


def test_no_layer_imports_from_a_later_one():
    upward = set()
    for path in PACKAGE.rglob("*.py"):
        own = place(".".join(path.relative_to(PACKAGE).with_suffix("").parts))
        for node in ast.walk(ast.parse(path.read_text())) if own is not None else ():
            if isinstance(node, ast.ImportFrom) and node.module.startswith("semistable."):
                for alias in node.names:
                    other = f"{node.module.removeprefix('semistable.')}.{alias.name}"
                    if place(other) > own:
                        upward.add((path.name, other))
    assert not upward


def imports_in(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                yield from ((path.stem, node.module, alias.name) for alias in node.names)


def test_the_sat_loops_see_no_graph():
    kernels = {name for _, home, name in imports_in("_search/sat") if home.endswith("_native")}
    assert kernels == {"SwapCuts"}


def test_no_strategy_imports_another():
    prefix = "semistable._search.strategies."
    used = {
        (own, home.removeprefix(prefix))
        for own, home, _ in imports_in("_search/strategies")
        if home.startswith(prefix)
    }
    own_helpers = {("layered", "scc_tree"), ("layered", "scc_programming")}
    assert used == own_helpers | {("clauses", "formulas"), ("bitsets", "branch_and_bound")}


def test_only_the_table_and_its_own_file_name_a_semantics():
    named = {
        path.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and str(node.value).rpartition("-")[2] in SEMANTICS
    }
    assert named == {"tasks.py", *(f"{name.replace('-', '_')}.py" for name in SEMANTICS.values())}
