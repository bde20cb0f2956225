"""Imports point one way."""

import ast
from importlib.util import resolve_name

import pytest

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
LOADERS = ("__import__", "import_module")


def place(module):
    """Return the rank of the most specific layer that holds a module or a name in it."""
    holders = [layer for layer in LAYERS if f"{module}.".startswith(f"{layer}.")]
    return LAYERS.index(max(holders, key=len)) if holders else len(LAYERS)


def imports(module, source):
    """Yield all that the source imports of the package, in any spelling, without that prefix."""
    tree = ast.parse(source)
    # A public name that only stands in annotations is never loaded.
    annotated = {
        id(node)
        for block in ast.walk(tree)
        if isinstance(block, ast.If) and ast.unparse(block.test) == "TYPE_CHECKING"
        for node in block.body
        if isinstance(node, ast.ImportFrom) and node.module == "semistable"
    }
    for node in ast.walk(tree):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            package = f"semistable.{module}".rpartition(".")[0]
            home = resolve_name("." * node.level + (node.module or ""), package)
            own = [a.name for a in node.names if id(node) not in annotated or a.name[0] == "_"]
            names = [f"{home}.{name}" for name in own if name != "__version__"]
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(LOADERS):
            text = getattr(node.args[0], "values", node.args)[0]
            names = [text.value.rstrip(".")] if isinstance(text, ast.Constant) else []
        inside = (name for name in names if f"{name}.".startswith("semistable."))
        yield from (name.removeprefix("semistable").lstrip(".") for name in inside)


def upward(module, source):
    return [other for other in imports(module, source) if place(other) > place(module)]


def modules(folder=""):
    for path in (PACKAGE / folder).rglob("*.py"):
        yield ".".join(path.relative_to(PACKAGE).with_suffix("").parts), path.read_text("utf-8")


def test_no_layer_imports_from_a_later_one():
    assert not {module: found for module, text in modules() if (found := upward(module, text))}


def test_every_module_has_its_layer():
    unplaced = {module for module, _ in modules() if place(module) == len(LAYERS)}
    assert unplaced == {"__init__", "__main__", "_batch", "_verify", "_search.__init__"}


@pytest.mark.parametrize(
    "planted",
    [
        "from semistable._search.engine.engine import Engine",
        "import semistable._search.policy",
        "import os, semistable._cli.main as main",
        "import semistable",
        "from semistable import Solver",
        "from semistable import _search",
        "from semistable._proofs import verify",
        "from .. import verify",
        "from ..._search.sat import ranges",
        "def late():\n    from semistable._search.state import State",
        "if TYPE_CHECKING:\n    from semistable import _solver",
        "importlib.import_module('semistable._search.state')",
        "__import__(f'semistable._tools.{name}')",
    ],
)
def test_a_forbidden_import_is_caught(planted):
    assert upward("_proofs.checker.claims", planted)


def test_the_sat_loops_see_no_framework():
    used = {name for module, text in modules("_search/sat") for name in imports(module, text)}
    cuts = {name for name in used if name.startswith("_model.cuts")}
    assert cuts == {"_model.cuts.Cuts"}
    assert not {name for name in used if name.startswith(("_native", "_core.framework"))}


def test_no_strategy_imports_another():
    prefix = "_search.strategies."
    used = {
        (module.removeprefix(prefix), name.removeprefix(prefix).partition(".")[0])
        for module, text in modules("_search/strategies")
        for name in imports(module, text)
        if name.startswith(prefix) and name != f"{prefix}Strategy"
    }
    of_layered = {("layered", "and_or"), ("layered", "branch_and_bound")}
    # The module `encodings` is no strategy: it keeps the SAT searches that several of them use.
    shared = {("encodings", "formulas"), *((user, "encodings") for user, _ in used)}
    assert used - shared == of_layered


def test_only_the_table_and_its_own_file_name_a_semantics():
    named = {
        path.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and str(node.value).rpartition("-")[2] in SEMANTICS
    }
    assert named == {"tasks.py", *(f"{name.replace('-', '_')}.py" for name in SEMANTICS.values())}
