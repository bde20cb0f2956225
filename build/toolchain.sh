# shellcheck shell=bash disable=SC2154
# Sourced by scripts/build-binary after scripts/environment.sh: `use_toolchain` turns the build to
# conda-forge's Python and compiler, which link against an old C library.

glibc=2.28
# These files pin every tool. Python stays at 3.11, since later ones take up to 3 ms longer to start.
packages=$root/build/conda-packages.txt
constraints=$root/build/constraints.txt

find_conda() {
  local conda
  # An activated shell has these as functions, and names the programs in variables.
  for conda in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    type -P "$conda" && return
  done
  fail "--portable needs conda-forge's tools: install micromamba, mamba or conda"
}

install_toolchain() {
  local conda pins
  pins=$(<"$packages")$(<"$constraints")
  [[ -e $venv/toolchain.stamp && $(<"$venv/toolchain.stamp") == "$pins" ]] && return
  conda=$(find_conda) || exit
  # Nothing that other tools built may stay.
  rm -rf "${venv:?}"/{toolchain,bin,lib,build,pyinstaller,python-sat-*,*.stamp}
  # Licences are only in the package cache, so ours must outlive a cleaning of the user's.
  CONDA_PKGS_DIRS=$venv/packages step toolchain "installing conda-forge's tools in $venv" \
    "$conda" create --yes --prefix "$venv/toolchain" --override-channels --channel conda-forge \
    --file "$packages"
  echo "$pins" >"$venv/toolchain.stamp"
}

use_toolchain() {
  [[ $(uname -sm) == "Linux x86_64" ]] || fail "--portable builds on x86-64 Linux only"
  venv=${venv%/}-portable
  [[ $venv == /* ]] || venv=$PWD/$venv
  # The caller's settings could bring in this machine's libraries, or its processor's instructions.
  unset CFLAGS CXXFLAGS CPPFLAGS CMAKE_ARGS CPATH CPLUS_INCLUDE_PATH LIBRARY_PATH LD_LIBRARY_PATH
  locked install_toolchain
  local tools=$venv/toolchain
  export PATH=$tools/bin:$PATH PYTHON=$tools/bin/python CC=$tools/bin/gcc CXX=$tools/bin/g++
  # pip splits this variable at spaces, so those of the path are written as in a URL.
  export PIP_CONSTRAINT=file://${constraints// /%20}
  # PyInstaller bundles the C++ library that the loader finds, which must not be the system's.
  export LDFLAGS=-Wl,-rpath,$tools/lib
}
