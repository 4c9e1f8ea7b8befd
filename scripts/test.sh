#!/usr/bin/env bash
# Installs the solvers and linters, then runs every check. Arguments go to go test.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
export PATH=$PWD/.tools/bin:$PATH

step() {
	echo "== $*"
	"$@"
}

echo "== gofmt"
unformatted=$(go list -f '{{.Dir}}' ./... | tr '\n' '\0' | xargs -0 gofmt -l | sort -u)
if [ -n "$unformatted" ]; then
	printf 'run gofmt -w on:\n%s\n' "$unformatted" >&2
	exit 1
fi
step go vet ./...
step golangci-lint run
step scripts/api.sh
step ruff check --quiet
step ruff format --check --quiet
step mypy

# With CI set, a test that lacks a solver fails instead of skipping.
export CI=true
step go test -timeout 30m "$@" ./...
