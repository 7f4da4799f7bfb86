#!/usr/bin/env bash
# Builds the checker without the solvers, and fails if it has come to depend on one.
set -euo pipefail
cd "$(dirname "$0")/.."

fail() {
    echo "$1" >&2
    exit 1
}

# A list of what is allowed also stops a solver that nobody thought of.
allowed='clap csv encoding_rs euclid1d flate2 itertools memchr num-bigint num-integer num-rational'
allowed+=' num-traits serde serde_json sha2 thiserror unicode-normalization unicode-width'
tree=(cargo tree --locked --no-default-features --edges "normal,build" --prefix none --format '{p}')
direct=$("${tree[@]}" --depth 1)
while read -r crate _; do
    [[ " $allowed " == *" $crate "* ]] || fail "The checker's build depends on $crate."
done <<<"$direct"
everything=$("${tree[@]}")
if grep -E '^(z3|varisat|ndarray|cc |cmake |bindgen |pkg-config |[^ ]*-sys )' <<<"$everything"; then
    fail "The checker's build depends on a solver or on a C library."
fi

if grep -rnP '\bcrate::(?!profile\b|certificate\b|check\b)' src/check src/certificate src/profile; then
    fail "The trusted code imports more than profile and certificate."
fi

# The program goes to a folder of its own, and the dependencies that have been built are used again.
target=${CARGO_TARGET_DIR:-target}/solver-free
CARGO_BUILD_BUILD_DIR=${CARGO_TARGET_DIR:-target} cargo build --locked --release --no-default-features --target-dir "$target"
if command -v ldd >/dev/null && ldd "$target/release/euclid1d-check" | grep -E 'z3|stdc\+\+'; then
    fail "The checker links a solver."
fi
echo "The checker builds without a solver: $target/release/euclid1d-check"
