# shellcheck shell=bash
# Sourced by the other scripts: `prepare [GROUP...]` leaves an up-to-date package in $venv,
# with the named dependency groups of pyproject.toml. Messages go to standard error.

root=$(cd "${BASH_SOURCE[0]%/*}/.." && pwd)
venv=${SEMISTABLE_VENV:-$root/.venv}

fail() {
  echo "semistable: $1" >&2
  exit 1
}

# Succeeds if the stamp is missing, or older than anything under the other paths.
outdated() {
  local stamp=$venv/$1.stamp
  shift
  [[ ! -e $stamp || -n $(find "$@" -name __pycache__ -prune -o -newer "$stamp" -print) ]]
}

# Runs a set-up step, and shows its output only if it fails. The stamp is dated before the step,
# so that an edit made meanwhile is still newer.
step() {
  local stamp=$venv/$1.stamp message=$2
  shift 2
  echo "semistable: $message" >&2
  touch "$stamp.new"
  "$@" >"$venv/setup.log" 2>&1 </dev/null || {
    cat "$venv/setup.log" >&2
    fail "$message failed; the log is above"
  }
  mv "$stamp.new" "$stamp"
}

find_python() {
  local python
  for python in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11}; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  fail "install Python 3.11 or later (Debian: apt install python3 python3-venv python3-dev)"
}

create() {
  "$1" -m venv "$venv" || fail "install Python's venv module (Debian: apt install python3-venv)"
  "$venv/bin/python" -m pip install 'pip>=25.1' 'scikit-build-core>=1.0' nanobind cmake ninja
}

check_compiler() {
  command -v "${CXX:-c++}" >/dev/null ||
    fail "install a C++17 compiler (Debian: apt install g++; macOS: xcode-select --install)"
  local headers
  headers=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("include"))')
  [[ -e $headers/Python.h ]] || fail "install Python's headers (Debian: apt install python3-dev)"
}

install() {
  PATH=$venv/bin:$PATH "$venv/bin/python" -m pip install "$@"
}

package_outdated() {
  outdated package "$root/solver" "$root/pyproject.toml"
}

update() {
  local group python
  if [[ ! -e $venv/tools.stamp ]]; then
    python=$(find_python) || exit
    step tools "creating an environment in $venv" create "$python"
  fi
  if package_outdated; then
    check_compiler
    step package "building" install --no-build-isolation -C "build-dir=$venv/build" "$root"
  fi
  for group; do
    if outdated "$group" "$root/pyproject.toml"; then
      step "$group" "installing the $group tools" install --group "$root/pyproject.toml:$group"
    fi
  done
}

# Harnesses start several runs at once; only one of them may build.
locked() {
  mkdir -p "$venv"
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$@"
  ) 9>"$venv/lock" || exit
}

prepare() {
  if (($#)) || package_outdated; then
    locked update "$@"
  fi
}
