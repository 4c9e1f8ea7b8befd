#!/usr/bin/env bash
# Fails if the exported Go API breaks that of a release. Each release is a file
# in scripts/api/, so the check needs no git history.
#
#   scripts/api.sh                     compare the working tree with each release
#   scripts/api.sh --record REVISION   add a tag or commit as a release
set -euo pipefail
cd "$(dirname "$0")/.."
export PATH=$PWD/.tools/bin:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

compare() {
	local release breaks status=0
	apidiff -m -w "$scratch/now.zip" sgpc
	for release in scripts/api/*.zip; do
		# apidiff exits with 0 whatever it finds, and names each internal package.
		breaks=$(apidiff -m -incompatible "$release" "$scratch/now.zip" 2>"$scratch/log") || {
			cat "$scratch/log" >&2
			return 1
		}
		if [ -f "${release%.zip}.allowed" ]; then
			breaks=$(grep -vxF -f "${release%.zip}.allowed" <<<"$breaks") || true
		fi
		if [ -n "$breaks" ]; then
			printf 'these changes break release %s:\n%s\n' "$(basename "$release" .zip)" "$breaks" >&2
			status=1
		fi
	done
	return $status
}

# The file is apidiff's archive of export data, less what cannot be imported.
record() {
	git archive --prefix=tree/ "$1" | tar -x -C "$scratch"
	(cd "$scratch/tree" && GOFLAGS=-trimpath apidiff -m -w "$scratch/release.zip" sgpc)
	zip --quiet --delete "$scratch/release.zip" '*/internal/*' 'sgpc/bench/*' 'sgpc/cmd/*' 'sgpc/scripts.x'
	mv "$scratch/release.zip" "scripts/api/$1.zip"
}

case "$#:${1-}" in
0:) compare ;;
2:--record) record "$2" ;;
*)
	echo "usage: scripts/api.sh [--record REVISION]" >&2
	exit 2
	;;
esac
