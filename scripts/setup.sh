#!/usr/bin/env bash
# Installs what the tests need: solvers and linters into .tools/, and a few
# programs from the system's packages. A second run does nothing.
#
#   scripts/setup.sh            for the tests
#   scripts/setup.sh --bench    also the peers that the benchmarks measure
set -euo pipefail
cd "$(dirname "$0")/.."

tools=$PWD/.tools
golangci_version=v2.15.0
highs_version=1.15.1
oldest_highs_version=1.5.4
scip_version=10.1.0
kahip_version=3.25
apidiff_version=v0.0.0-20261211212107-2c960c75c82f

# Each entry is a program and the Debian package that has it.
system_programs=(
	cbc:coinor-cbc glpsol:glpk-utils gpmetis:metis dot:graphviz
	rsvg-convert:librsvg2-bin zsh:zsh fish:fish git:git zip:zip jq:jq
)

say() { echo "setup: $*" >&2; }

as_root() {
	if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

install_system_packages() {
	local entry missing=()
	for entry in "${system_programs[@]}"; do
		command -v "${entry%:*}" >/dev/null || missing+=("${entry#*:}")
	done
	python3 -c 'import ensurepip, venv' 2>/dev/null || missing+=(python3-venv)
	[ ${#missing[@]} -gt 0 ] || return 0
	if ! command -v apt-get >/dev/null; then
		say "install your system's equivalents of these Debian packages, then run this again: ${missing[*]}"
		return 1
	fi
	say "installing ${missing[*]}"
	as_root apt-get update -qq
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# A virtual environment cannot be moved, so it records where it was made.
make_venv() {
	if [ "$(cat "$tools/venv/home" 2>/dev/null)" != "$tools" ] || [ ! -x "$tools/venv/bin/python" ]; then
		python3 -m venv --clear "$tools/venv"
		echo "$tools" >"$tools/venv/home"
	fi
}

pip_install() { "$tools/venv/bin/python" -m pip install --quiet --disable-pip-version-check "$@"; }

install_python_packages() {
	local installed=$tools/venv/${1##*/}
	cmp -s "$1" "$installed" && return 0
	say "installing the Python packages of $1"
	pip_install --requirement "$1"
	cp "$1" "$installed"
}

# install_go_tool PACKAGE VERSION
install_go_tool() {
	go version -m "$tools/bin/${1##*/}" 2>/dev/null | grep "^	mod	.*	$2	" >/dev/null && return 0
	say "building ${1##*/} $2, which may take a few minutes"
	GOBIN=$tools/bin go install "$1@$2"
}

# from_conda PACKAGE VERSION [PROGRAM] installs into .tools/PACKAGE-VERSION. It
# returns false on a machine without micromamba, and exits if the install fails.
from_conda() {
	local home=$tools/$1-$2
	[ ! -x "$home/bin/${3:-$1}" ] || return 0
	command -v micromamba >/dev/null || return 1
	say "installing $1 $2 from conda-forge"
	micromamba create --quiet --yes --prefix "$home" --override-channels --channel conda-forge "$1=$2" >/dev/null || exit
}

# launcher NAME WORD... writes a program that runs the words with its own arguments.
launcher() {
	local path=$tools/bin/$1 word
	shift
	{
		printf '#!/bin/sh\nexec'
		for word in "$@"; do printf " '%s'" "${word//\'/\'\\\'\'}"; done
		printf ' "$@"\n'
	} >"$path.$$"
	chmod +x "$path.$$"
	mv "$path.$$" "$path"
}

# Debian has no highs program. It comes from conda-forge, or, on a machine
# without micromamba, from highsbox, a third party's build on PyPI.
install_highs() {
	if from_conda highs "$oldest_highs_version"; then
		launcher highs-oldest "$tools/highs-$oldest_highs_version/bin/highs"
	fi
	if from_conda highs "$highs_version"; then
		launcher highs "$tools/highs-$highs_version/bin/highs"
		return
	fi
	local home packages
	packages=$("$tools/venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("platlib"))')
	[ -d "$packages/highsbox-$highs_version.dist-info" ] || pip_install "highsbox==$highs_version"
	home=$packages/highsbox/highs_dist
	launcher highs "$(command -v env)" "LD_LIBRARY_PATH=$home/lib" "$home/bin/highs"
}

# Without micromamba, scip is the shell in PySCIPOpt's library, which has no exact mode.
install_scip() {
	if from_conda scip "$scip_version"; then
		launcher scip "$tools/scip-$scip_version/bin/scip"
		launcher scip-exact "$tools/scip-$scip_version/bin/scip"
	else
		launcher scip "$tools/venv/bin/python" -I "$PWD/scripts/scip_shell.py"
	fi
}

install_kahip() {
	if from_conda kahip "$kahip_version" kaffpa; then
		launcher kaffpa "$tools/kahip-$kahip_version/bin/kaffpa"
	else
		say "KaHIP needs micromamba; the benchmarks can use a kaffpa on PATH instead"
	fi
}

write_launchers() {
	local python=$tools/venv/bin/python
	launcher python "$python"
	launcher mypy "$python" -m mypy
	launcher ruff "$tools/venv/bin/ruff"
	launcher pytest "$python" -m pytest
}

case "$*" in
"" | --bench) ;;
*)
	say "usage: scripts/setup.sh [--bench]"
	exit 2
	;;
esac

mkdir -p "$tools/bin"
install_system_packages
make_venv
install_python_packages scripts/requirements.txt
[ $# -eq 0 ] || install_python_packages scripts/requirements-bench.txt
install_highs
install_scip
[ $# -eq 0 ] || install_kahip
write_launchers
install_go_tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint "$golangci_version"
install_go_tool golang.org/x/exp/cmd/apidiff "$apidiff_version"
