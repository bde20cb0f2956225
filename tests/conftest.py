import os
import shutil
import signal
import sys

import pytest
from hypothesis import HealthCheck, settings

# Seeded, so that every run tries the same frameworks. SEMISTABLE_EXAMPLES asks for a longer run.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=int(os.environ.get("SEMISTABLE_EXAMPLES", "150")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell's background job inherits an ignored SIGINT. With a handler here, the tests hear it, and
# the processes that they start get the default.
signal.signal(signal.SIGINT, signal.default_int_handler)

# PyGraphviz's wheel holds Graphviz's libraries, but not the command in front of them. Its Graphviz
# can crash when it frees a finished layout, so this stand-in leaves that to the system.
DOT = """\
import os, sys
import pygraphviz

pygraphviz.graphviz.gvFreeLayout = pygraphviz.graphviz.gvFreeContext = lambda *_: 0
graph = pygraphviz.AGraph(string=sys.stdin.buffer.read().decode())
sys.stdout.buffer.write(graph.draw(format=sys.argv[1][2:], prog="dot", args=" ".join(sys.argv[2:])))
sys.stdout.flush()
os._exit(0)
"""


@pytest.fixture
def graphviz(tmp_path_factory, monkeypatch):
    """A real `dot` on the path, also on a machine that has none."""
    if shutil.which("dot") is None:
        folder = tmp_path_factory.mktemp("graphviz")
        (folder / "dot").write_text(f"#!{sys.executable}\n{DOT}")
        (folder / "dot").chmod(0o755)
        monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)
