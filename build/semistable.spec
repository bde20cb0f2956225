# The PyInstaller recipe; scripts/build-binary runs it.
# The folder form, as a single file would unpack itself on every call.

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

sys.path.insert(0, SPECPATH)
from licences import gather
from sat_modules import sat_modules

OPTIONAL = ["dask", "distributed", "networkx", "numpy", "semistable._tools.batch.worker"]
# What the standard library imports only on paths that we never take. Without OpenSSL,
# hashlib uses Python's own SHA-256.
UNUSED = """
    _hashlib _ssl ssl _decimal _pickle _uuid
    _multibytecodec _codecs_cn _codecs_hk _codecs_iso2022 _codecs_jp _codecs_kr _codecs_tw
    argparse asyncio doctest email ftplib http multiprocessing pdb pydoc readline setuptools
    statistics tarfile tkinter tracemalloc unittest urllib.request xmlrpc
""".split()

modules = sat_modules(Path(workpath).parent)
analysis = Analysis(
    [str(Path(SPECPATH, "start.py"))],
    pathex=[str(modules)],
    # Commands and the library's names are imported by name, which no analysis can follow.
    hiddenimports=collect_submodules("semistable", lambda name: name not in OPTIONAL),
    excludes=OPTIONAL + UNUSED,
)
# These hooks adapt `inspect` and `pkgutil`, and would import them on every start.
scripts = [script for script in analysis.scripts if not script[0].startswith("pyi_rth_")]
options = [("X utf8", None, "OPTION")]
launcher = EXE(PYZ(analysis.pure), scripts, options, exclude_binaries=True, name="semistable")
COLLECT(launcher, analysis.binaries, analysis.datas, name="semistable", strip=True, upx=False)

libraries = [Path(path) for _, path, kind in analysis.binaries if kind == "BINARY"]
gather(Path(DISTPATH, "semistable", "licences"), libraries, modules / "LICENSE")
