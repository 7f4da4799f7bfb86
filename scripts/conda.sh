#!/usr/bin/env bash
# Installs packages from conda-forge under target/, unless they are there, and prints their folder.
#
#   scripts/conda.sh NAME PACKAGE...
set -euo pipefail

target=${CARGO_TARGET_DIR:-$(cd "$(dirname "$0")/.." && pwd)/target}
[[ $target == /* ]] || target=$PWD/$target
folder=$target/conda-$1
shift
if [[ $(cat "$folder/packages" 2>/dev/null) != "$*" ]]; then
    if ! conda=$(command -v micromamba || command -v mamba || command -v conda); then
        echo "Please install micromamba, mamba or conda, which is needed for: $*" >&2
        exit 2
    fi
    echo "Installing from conda-forge: $*" >&2
    rm -rf "$folder"
    "$conda" create --yes --quiet --prefix "$folder" --override-channels -c conda-forge "$@" >&2
    echo "$*" >"$folder/packages"
fi
echo "$folder"
