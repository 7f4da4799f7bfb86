#!/usr/bin/env bash
# Runs a command with a Rust that has the library of another target: from rustup or, failing that, as a
# whole toolchain from conda-forge.
#
#   scripts/cross.sh TARGET COMMAND...
set -euo pipefail

wanted=$1
shift
has_target() {
    [[ -d $(rustc --print target-libdir --target "$wanted") ]]
}

if ! has_target && ! { RUSTUP_DOWNLOAD_TIMEOUT=30 rustup target add "$wanted" 2>/dev/null && has_target; }; then
    # conda-forge lacks some of these libraries for the release that the project is tested with.
    release=1.96.0
    libraries=("rust-std-"{wasm32-unknown-unknown,x86_64-pc-windows-msvc,aarch64-apple-darwin}"=$release")
    PATH=$("$(dirname "$0")/conda.sh" rust "rust=$release" "${libraries[@]}")/bin:$PATH
fi
exec "$@"
