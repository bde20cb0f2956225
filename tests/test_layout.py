"""Imports point one way."""

import ast

from semistable._core.tasks import SEMANTICS
from support import ROOT

PACKAGE = ROOT / "solver" / "semistable"
LAYERS = ["_native", "_core", "_formats", "_model", "_semantics", "_sat", "_checker", "_presolve"]
LAYERS += ["_parts", "_ways", "_scheduler", "_enumeration", "_paper", "_engine"]
LAYERS += ["_prover", "_solver", "_verify", "_drawing", "_export", "_batch", "_cli"]


def test_no_layer_imports_from_a_later_one():
    upward = set()
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text())) if own in LAYERS else ():
            if isinstance(node, ast.ImportFrom) and node.module.startswith("semistable."):
                other = node.module.split(".")[1]
                if LAYERS.index(other) > LAYERS.index(own):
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
