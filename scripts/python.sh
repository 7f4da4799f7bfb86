#!/usr/bin/env bash
# Runs Python in an environment under target/, after installing a list of requirements there.
#
#   scripts/python.sh REQUIREMENTS.txt ARGUMENT...
set -euo pipefail

root=$(dirname "$0")/..
requirements=$1
shift
environment=${CARGO_TARGET_DIR:-$root/target}/python-$(cksum <"$requirements" | cut -d ' ' -f 1)
bin=bin python=python3
if [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]]; then
    bin=Scripts python=python
fi
if [[ ! -e $environment/installed ]]; then
    $python -c 'import ensurepip' 2>/dev/null || "$root/scripts/need.sh" - python3-venv
    echo "Installing $requirements into $environment" >&2
    $python -m venv "$environment"
    "$environment/$bin/python" -m pip install --quiet --disable-pip-version-check -r "$requirements" >&2
    touch "$environment/installed"
fi
exec "$environment/$bin/python" "$@"
