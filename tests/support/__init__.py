"""What the tests share. Nothing here uses the solver's own algorithms."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
INPUTS = ROOT / "tests" / "inputs"
EXAMPLES = ROOT / "examples"
INSTANCES = Path(os.environ.get("SEMISTABLE_INSTANCES", ROOT.parent / "shared" / "instances"))

# SEMISTABLE_COMMAND points the tests of the command line at another build, such as the binary.
COMMAND = os.environ.get("SEMISTABLE_COMMAND", str(Path(sys.executable).with_name("semistable")))

needs_instances = pytest.mark.skipif(
    not INSTANCES.is_dir(), reason=f"the public instances are not in {INSTANCES}"
)


def run(*words, **options):
    """Run the command to its end; its output comes back as text."""
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 120} | options
    return subprocess.run([COMMAND, *map(str, words)], check=False, **options)
