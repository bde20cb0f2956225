"""A solver for abstract argumentation. The default semantics is the semi-stable one.

>>> from semistable import Framework, Solver
>>> with Solver(Framework("abc", [("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")])) as solver:
...     solver.extension()
frozenset({'b'})

The names in `__all__` are the whole public interface, beside the module `ipafair`.
"""

from semistable._core import hooks as _hooks

__version__ = "0.1.0"

# Importing `typing` costs half a Python start, so modules on the start-up path define this.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.assumptions import AssumptionFramework
    from semistable._core.errors import (
        InputError,
        InputWarning,
        InterruptError,
        OutputError,
        SemistableError,
        TimeLimitError,
        UnknownArgumentError,
        UsageError,
    )
    from semistable._core.framework import Framework
    from semistable._formats.reader import read
    from semistable._proofs.verify import verify
    from semistable._solver import Solver, Verdict
    from semistable._tools.batch.batch import batch
    from semistable._tools.drawing.draw import draw
    from semistable._tools.explanation.reason import Reason
    from semistable._tools.export.export import export

__all__ = [
    "AssumptionFramework",
    "Framework",
    "InputError",
    "InputWarning",
    "InterruptError",
    "OutputError",
    "Reason",
    "SemistableError",
    "Solver",
    "TimeLimitError",
    "UnknownArgumentError",
    "UsageError",
    "Verdict",
    "batch",
    "draw",
    "export",
    "read",
    "verify",
]

# Names load on first use, so that a probe such as --problems imports nothing.
_HOMES = {
    "AssumptionFramework": "_core.assumptions",
    "Framework": "_core.framework",
    "Reason": "_tools.explanation.reason",
    "Solver": "_solver",
    "Verdict": "_solver",
    "batch": "_tools.batch.batch",
    "draw": "_tools.drawing.draw",
    "export": "_tools.export.export",
    "read": "_formats.reader",
    "verify": "_proofs.verify",
} | {name: "_core.errors" for name in __all__ if name.endswith(("Error", "Warning"))}

if not TYPE_CHECKING:

    def _load(home, name):
        return getattr(__import__(f"{__name__}.{home}", fromlist=[name]), name)

    _hooks.painter = lambda framework: _load("_tools.drawing.draw", "notebook_svg")(framework)
    _hooks.explainer = lambda *given: _load("_tools.explanation.explain", "explain")(*given)

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return _load(_HOMES[name], name)

    def __dir__():
        return [*__all__, "__version__"]
