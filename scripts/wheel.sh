#!/usr/bin/env bash
# Builds the Python wheel, or also tries it.
#
#   scripts/wheel.sh build [ARGUMENT...]    into target/wheels; the arguments go to maturin
#   scripts/wheel.sh test [ARGUMENT...]     also install it in a fresh environment, and run the tests
set -euo pipefail
cd "$(dirname "$0")/.."

root=$PWD
task=${1:-build}
shift || true
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
wheels=$CARGO_TARGET_DIR/wheels
scripts/setup.sh
tools=$(scripts/python.sh .ci/requirements.txt -c 'import sys; print(sys.prefix)')/bin
rm -f "$wheels"/euclid1d-*.whl
# maturin renames z3 inside the library that Cargo has cached, and cannot use that one a second time.
cargo clean --quiet --locked --release --package euclid1d-python
# maturin looks for patchelf on the path.
(cd python && PATH=$tools:$PATH maturin build --locked --release --strip --out "$wheels" "$@")
[[ $task == test ]] || exit 0

fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT
cd "$fresh"
python3 -m venv environment
pip=(environment/bin/pip --quiet --disable-pip-version-check)
"${pip[@]}" install --no-index "$wheels"/euclid1d-*.whl
# It needs no other package.
environment/bin/python -c 'import euclid1d; assert euclid1d.decide([[1, 2], [2, 1]]).euclidean'
"${pip[@]}" install --no-compile -r "$root/python/tests/requirements.txt"
environment/bin/python -I -m pytest --quiet -p no:cacheprovider --import-mode importlib "$root/python/tests"
