#!/bin/sh
# Builds semistable from the sources beside this script into built/. It uses no network.
set -eu
cd "$(dirname "$0")"
python=${PYTHON:-python3}

fail() {
  echo "semistable: $1" >&2
  exit 1
}
install() {
  python -m pip --isolated --disable-pip-version-check install --no-index \
    --find-links dependencies/wheels --no-build-isolation "$@"
}

"$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
  fail "set PYTHON to Python 3.11 or later"
for tool in "${CXX:-c++}" make patch; do
  command -v "$tool" >/dev/null || fail "install $tool"
done

"$python" -m venv --clear built
PATH=$PWD/built/bin:$PATH
install dependencies/wheels/*.whl
# PySAT builds within its folder, so a copy keeps the sources as they were handed in.
cp -R dependencies/python-sat built/python-sat
MAKEFLAGS='@MAKEFLAGS@' install built/python-sat
rm -rf built/python-sat
install ./source
cp source/build/launchers/* built/bin
echo "semistable: built $PWD/built/bin/semistable"
