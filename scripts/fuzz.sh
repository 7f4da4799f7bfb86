#!/usr/bin/env bash
# Fuzzes the readers and the checker, one after the other, starting from valid inputs.
#
#   scripts/fuzz.sh [SECONDS [TARGET...]]      600 seconds each of readers and checker by default
#
# The inputs found are kept in fuzz/corpus, and one that fails in fuzz/artifacts.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-600}
targets=("${@:2}")
((${#targets[@]})) || targets=(readers checker)

scripts/need.sh c++ g++
if ! cargo fuzz --version >/dev/null 2>&1; then
    echo "Installing cargo-fuzz" >&2
    cargo install cargo-fuzz --locked
fi

# The examples of the manual, and the tests' workbooks. The two bytes in front stand for no extension and no flags.
seed_readers() {
    awk -v folder="$1" '
        /^```$/ { close(file); file = "" }
        file    { print > file }
        /^```(text|csv|json) / { file = folder "/manual-" NR; printf " P" > file }
    ' docs/input.md
    # The first byte asks for a workbook around the cells.
    python3 - "$1" <<'END'
import pathlib, sys, zipfile
for book in pathlib.Path("tests/input/workbooks").glob("*.*s*"):
    mark, part = (b"\x80P", "xl/worksheets/sheet1.xml") if book.suffix == ".xlsx" else (b"\xc0P", "content.xml")
    pathlib.Path(sys.argv[1], book.name).write_bytes(mark + zipfile.ZipFile(book).read(part))
END
}

# Certificates that the checker accepts.
seed_checker() {
    cargo run --release --quiet -- decide examples --out-dir "$1" >/dev/null
    if [[ -d certificates ]]; then
        find certificates -name '*.json' -size -16k -exec cp {} "$1" \;
    fi
}

for target in "${targets[@]}"; do
    corpus=fuzz/corpus/$target
    mkdir -p "$corpus"
    case $target in
        readers) seed_readers "$corpus"; options=(-max_len=4096 -dict=fuzz/readers.dict) ;;
        checker) seed_checker "$corpus"; options=(-max_len=16384) ;;
        *) echo "The targets are readers and checker, not $target." >&2; exit 2 ;;
    esac
    # Neither target has unsafe code, and without a sanitizer stable Rust is enough.
    cargo fuzz run --sanitizer none "$target" -- \
        -max_total_time="$seconds" -timeout=20 -print_final_stats=1 "${options[@]}"
done
