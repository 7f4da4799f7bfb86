#!/usr/bin/env bash
# Builds the checker as one HTML file, target/euclid1d-check.html, or also tries it.
#
#   scripts/page.sh [test]
set -euo pipefail
cd "$(dirname "$0")/.."

target=${CARGO_TARGET_DIR:-$PWD/target}
[[ $target == /* ]] || target=$PWD/$target
wasm=wasm32-unknown-unknown
# conda-forge has no such library for the release that the project is tested with.
conda_rust=1.96.0

has_target() {
    [[ -d $(rustc --print target-libdir --target $wasm) ]]
}

build() (
    if ! has_target && ! { timeout 120 rustup target add $wasm 2>/dev/null && has_target; }; then
        if [[ ! -d $target/rust-wasm/lib/rustlib/$wasm ]]; then
            if ! conda=$(command -v micromamba || command -v mamba || command -v conda); then
                echo "Please run 'rustup target add $wasm', or install micromamba, and run this again." >&2
                exit 2
            fi
            "$conda" create --yes --quiet --prefix "$target/rust-wasm" --override-channels -c conda-forge \
                "rust=$conda_rust" "rust-std-$wasm=$conda_rust" >&2
        fi
        PATH=$target/rust-wasm/bin:$PATH
    fi
    # The page is passed around, so it should not name the builder's folders.
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo --remap-path-prefix=$PWD=euclid1d"
    cargo build --locked --profile page --package euclid1d-web --target $wasm --target-dir "$target/web"
)

scripts/need.sh node nodejs npm
build
page=$target/euclid1d-check.html
node web/bundle.js "$target/web/$wasm/page/euclid1d_web.wasm" "$page"
echo "The page is $page"
[[ ${1:-} == test ]] || exit 0

scripts/need.sh chromium chromium
[[ -x $target/release/euclid1d-check ]] || cargo build --locked --release
cd web
npm ci --silent --no-audit --no-fund
npx oxlint --deny-warnings ./*.js
npx tsc
PAGE=$page CHECKER=$target/release/euclid1d-check node --test page.test.js
