#!/usr/bin/env bash
# Type-checks the program, its tests and the wheel for Windows and macOS, and lints the workflows.
set -euo pipefail
cd "$(dirname "$0")/.."

for target in x86_64-pc-windows-msvc aarch64-apple-darwin; do
    # Nothing is linked, so the other system's Python need not be here.
    PYO3_NO_PYTHON=1 scripts/cross.sh $target cargo clippy --locked --all-targets --target $target \
        --package euclid1d --package euclid1d-python --target-dir "${CARGO_TARGET_DIR:-target}/other-systems" -- -D warnings
done
"$(scripts/conda.sh actionlint actionlint=1.7.12)/bin/actionlint" .github/workflows/*.yml
echo "The code type-checks for Windows and macOS, and the workflows pass actionlint."
