#!/usr/bin/env bash
# Installs the last commit from a git URL and from the output of `cargo package`, and uses each
# outside the checkout. Then runs the workflow of docs/installing.md on a made-up repository.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
scripts/setup.sh

trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
# The installs share their compiled dependencies, and nothing else.
export CARGO_TARGET_DIR=$trial/target EUCLID1D_GIT=file://$trial/clone
git init --quiet "$trial/clone"
git -C "$trial/clone" pull --quiet "$root" HEAD
(cd "$trial/clone" && cargo package --locked --no-verify)
cd "$trial"
tar -xzf target/package/euclid1d-*.crate
cargo install --locked --root from-git --git "$EUCLID1D_GIT" euclid1d
cargo install --locked --root from-package --path euclid1d-*/

# What is installed must not need its sources.
rm -rf euclid1d-*/
mv clone hidden
for way in from-git from-package; do
    mkdir -p "$way/work/data"
    (
        cd "$way/work"
        PATH=$trial/$way/bin:$PATH
        printf '# NUMBER ALTERNATIVES: 6\n1: 3,2,1,4,5,6\n1: 3,4,2,5,6,1\n1: 5,4,3,6,2,1\n' >data/mine.soc
        euclid1d decide data --out-dir proofs --expect not-euclidean
        euclid1d-check proofs/mine.json --profile data/mine.soc
        euclid1d export --to coq proofs/mine.json >Mine.v
        euclid1d audit | tail -n 1
    )
done
mv hidden clone

cd from-git/work
cp "$root"/examples/{claims.toml,*.soc,*.csv} .
EUCLID1D_REV=$(git -C "$trial/clone" rev-parse HEAD) "$root/scripts/workflow.sh" "$root/docs/installing.md"
echo "Both installs work."
