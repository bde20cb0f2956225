"""The binary's entry point."""

import os

from semistable._cli.main import main

# The launcher has pointed the dynamic loader at the bundled libraries. Programs that we start,
# Graphviz or this binary again, must begin from the caller's environment instead.
os.environ.pop("LD_LIBRARY_PATH", None)
if "LD_LIBRARY_PATH_ORIG" in os.environ:
    os.environ["LD_LIBRARY_PATH"] = os.environ["LD_LIBRARY_PATH_ORIG"]
os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"

main()
