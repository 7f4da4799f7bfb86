#!/usr/bin/env bash
# Regenerates or verifies the published results.
#
#   scripts/certificates.sh regenerate [FOLDER]    with the solvers
#   scripts/certificates.sh verify [FOLDER]        with a checker that links no solver
#
# The folder is certificates/ unless one is given. With one version of z3, every run writes the same bytes.
set -euo pipefail

folder=certificates
if [[ -n ${2:-} ]]; then
    if [[ $2 == /* ]]; then folder=$2; else folder=$PWD/$2; fi
fi
cd "$(dirname "$0")/.."

target=${CARGO_TARGET_DIR:-target}
[[ $target == /* ]] || target=$PWD/$target

euclid1d() {
    "$target/release/euclid1d" "$@"
}

regenerate() {
    scripts/setup.sh
    cargo build --locked --release --bin euclid1d
    # Nothing is replaced unless everything has been proved.
    fresh=$(mktemp -d)
    trap 'rm -rf "$fresh"' EXIT
    euclid1d prove --alternatives 8 --max-voters 2 -o "$fresh/two-voters.json"
    euclid1d prove --alternatives 5 -o "$fresh/five-alternatives.json"
    euclid1d prove --alternatives 6 -o "$fresh/six-alternatives.json"
    euclid1d prove --alternatives 7 -o "$fresh/seven-alternatives.json"
    euclid1d prove --alternatives 8 -o "$fresh/eight-alternatives.json"
    for m in 6 7 8; do
        euclid1d obstructions --alternatives $m
    done | sed -n 's/>//g; s/ | / /g; s/^m[^ ]*  //p' >"$fresh/obstructions.txt"
    euclid1d obstructions --alternatives 6 --out-dir "$fresh/obstructions"
    euclid1d decide examples/three-by-six-a.soc -o "$fresh/three-by-six-a.json"
    euclid1d prove --dimensions 2 --alternatives 7 --max-voters 3 -o "$fresh/plane-three-by-seven.json"
    for size in three-by-eight four-by-four; do
        euclid1d decide --dimensions 2 "examples/$size.soc" -o "$fresh/plane-$size.json"
    done
    (cd "$fresh" && euclid1d audit --out-dir audit >audit.txt)
    mkdir -p "$folder"
    cp -R "$fresh/." "$folder"
}

case ${1:-} in
regenerate) regenerate ;;
verify)
    scripts/solver-free.sh
    "$target/solver-free/release/euclid1d-check" "$folder"
    ;;
*)
    echo "usage: $0 regenerate|verify [FOLDER]" >&2
    exit 2
    ;;
esac
