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
python=("$root/scripts/python.sh" "$root/python/build-requirements.txt")
tools=$("${python[@]}" -c 'import pathlib, sys; print(pathlib.Path(sys.executable).parent.as_posix())' | tr -d '\r')
z3=$("${python[@]}" scripts/z3_library.py | tr -d '\r')

# Only the last step of the build links anything, so all that Cargo has compiled is used again.
options=() linking=(-L "native=$z3") bin=bin
case $OSTYPE in
linux*)
    # A program needs the version of the C library that it is linked against.
    [[ $(uname -m) == aarch64 ]] && machine=aarch64 || machine=64
    old=$(echo "$(scripts/conda.sh sysroot "sysroot_linux-$machine=2.28")"/*-conda-linux-gnu/sysroot)
    options=(--compatibility manylinux_2_28)
    linking+=(-L "native=$old/usr/lib64" -L "native=$old/lib64" -C "link-arg=--sysroot=$old")
    # maturin looks for patchelf on the path, and for the library where the loader would.
    export PATH=$tools:$PATH LD_LIBRARY_PATH=$z3
    ;;
darwin*)
    export DYLD_LIBRARY_PATH=$z3
    ;;
*)
    options=(--auditwheel skip) bin=Scripts
    ;;
esac
rm -f "$wheels"/euclid1d-*.whl
# maturin renames z3 inside the library that Cargo has cached, and cannot use that one a second time.
cargo clean --quiet --locked --release --package euclid1d-python
(cd python && "$tools/maturin" build --locked --release --strip --out "$wheels" ${options[@]+"${options[@]}"} "$@" -- "${linking[@]}")
if [[ $bin == Scripts ]]; then
    "${python[@]}" -m delvewheel repair --add-path "$z3" --wheel-dir "$wheels" "$wheels"/euclid1d-*.whl
fi
[[ $task == test ]] || exit 0

unset LD_LIBRARY_PATH DYLD_LIBRARY_PATH
fresh=$(mktemp -d)
trap 'cd / && rm -rf "$fresh"' EXIT
cd "$fresh"
"${python[@]}" -m venv environment
pip=("environment/$bin/python" -m pip --quiet --disable-pip-version-check)
"${pip[@]}" install --no-index "$wheels"/euclid1d-*.whl
# It needs no other package.
"environment/$bin/python" -c 'import euclid1d, sys
assert euclid1d.decide([[1, 2], [2, 1]]).solver == "z3" and euclid1d.fit(sys.argv[1], table="ranks").optimal' "$root/examples/survey.csv"
"${pip[@]}" install --no-compile -r "$root/python/tests/requirements.txt"
"environment/$bin/python" -I -m pytest --quiet -p no:cacheprovider --import-mode importlib "$root/python/tests"
