"""Imports point one way."""

import ast

from semistable._core.tasks import SEMANTICS
from support import ROOT

PACKAGE = ROOT / "solver" / "semistable"
# Each imports only from those before it.
LAYERS = """
    _native _core _formats _model _proofs.checker
    _search.policy _search.presolve _search.components _search.strategies _search.scheduler
    _search.enumeration _search.paper _search.engine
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


def test_only_the_table_and_its_own_file_name_a_semantics():
    named = {
        path.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and str(node.value).rpartition("-")[2] in SEMANTICS
    }
    assert named == {"tasks.py", *(f"{name.replace('-', '_')}.py" for name in SEMANTICS.values())}
