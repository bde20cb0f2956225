# shellcheck shell=bash disable=SC2154
# Sourced by scripts/build-binary after scripts/environment.sh: `use_toolchain` turns the build to
# conda-forge's Python and compiler, which link against an old C library.

glibc=2.28
# Later Pythons take up to 3 ms longer to start, which is a tenth of an easy task.
# `gxx` and `binutils` add the plain names, such as c++ and ar, that CaDiCaL's Makefile calls.
packages=(
  python=3.11 libpython "sysroot_linux-64=$glibc" gxx_linux-64 gxx binutils make patch patchelf
)

find_conda() {
  local conda
  # An activated shell has these as functions, and names the programs in variables.
  for conda in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    type -P "$conda" && return
  done
  fail "--portable needs conda-forge's tools: install micromamba, mamba or conda"
}

install_toolchain() {
  local conda
  [[ -e $venv/toolchain.stamp && $(<"$venv/toolchain.stamp") == "${packages[*]}" ]] && return
  conda=$(find_conda) || exit
  # Nothing that other tools built may stay.
  rm -rf "${venv:?}"/{toolchain,bin,lib,build,pyinstaller,python-sat-*,*.stamp}
  # Licences are only in the package cache, so ours must outlive a cleaning of the user's.
  CONDA_PKGS_DIRS=$venv/packages step toolchain "installing conda-forge's tools in $venv" \
    "$conda" create --yes --prefix "$venv/toolchain" --override-channels --channel conda-forge \
    "${packages[@]}"
  echo "${packages[*]}" >"$venv/toolchain.stamp"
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
  # PyInstaller bundles the C++ library that the loader finds, which must not be the system's.
  export LDFLAGS=-Wl,-rpath,$tools/lib
}
