#!/usr/bin/env bash
# Builds the page as one HTML file, target/euclid1d-check.html, or also tries it.
#
#   scripts/page.sh [test | bench FILE...]
set -euo pipefail
cd "$(dirname "$0")/.."

target=${CARGO_TARGET_DIR:-$PWD/target}
[[ $target == /* ]] || target=$PWD/$target
wasm=wasm32-unknown-unknown

scripts/need.sh node nodejs npm
# The page is passed around, so it should not name the builder's folders. The searches are written for
# vectors, and some recurse deeply.
flags="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo --remap-path-prefix=$PWD=euclid1d"
flags+=" -C target-feature=+simd128 -C link-arg=-zstack-size=16777216"
CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags scripts/cross.sh $wasm \
    cargo build --locked --profile page --package euclid1d-web --target $wasm --target-dir "$target/web"
page=$target/euclid1d-check.html
node web/bundle.js "$target/web/$wasm/page/euclid1d_web.wasm" "$page"
echo "The page is $page"
[[ $# -gt 0 ]] || exit 0

[[ -n ${CHROME:-} ]] || scripts/need.sh chromium chromium
[[ -n ${FIREFOX:-} ]] || scripts/need.sh firefox-esr firefox-esr
(cd web && npm ci --silent --no-audit --no-fund)
if [[ $1 == bench ]]; then
    exec node web/bench.js "$page" "${@:2}"
fi
[[ -x $target/release/euclid1d ]] || cargo build --locked --release
cd web
npx oxlint --deny-warnings ./*.js
npx tsc
PAGE=$page EUCLID1D=$target/release/euclid1d node --test --test-reporter spec page.test.js
