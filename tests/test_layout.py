"""Imports point one way."""

import ast

from support import ROOT

PACKAGE = ROOT / "solver" / "semistable"
LAYERS = ["_native", "_core", "_formats", "_presolve", "_model", "_search", "_solver"]
LAYERS += ["_research", "_batch", "_cli"]


def test_no_layer_imports_from_a_later_one():
    upward = set()
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text())) if own in LAYERS else ():
            if isinstance(node, ast.ImportFrom) and node.module.startswith("semistable."):
                other = node.module.split(".")[1]
                if LAYERS.index(other) > LAYERS.index(own):
                    upward.add((path.name, other))
    # A notebook asks the framework itself for its picture.
    assert upward == {("framework.py", "_research")}
