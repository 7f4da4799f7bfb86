"""Times the theorems on the line, and exits with 1 if a target is missed."""

import subprocess
import sys
import tempfile
from pathlib import Path

SIZES = ("6", "7", "8 --max-voters 2", "8 --max-voters 3", "8")
# The most seconds for proving, which includes a check, and for checking alone.
TARGETS = {"7": (3, 3), "8": (600, 180)}
MOST_MB = 1000


def measured(folder: Path, *words: str | Path) -> tuple[float, float]:
    """Seconds on the clock, and peak megabytes."""
    usage = folder / "usage"
    subprocess.run(["/usr/bin/time", "-f", "%e %M", "-o", usage, *words], capture_output=True, check=True)
    seconds, kilobytes = map(float, usage.read_text().split())
    return seconds, kilobytes / 1000


def main() -> None:
    binary, missed = Path(sys.argv[1]), False
    print("| `--alternatives` | `prove` | MB | `check` | MB |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for size in SIZES:
            proof = folder / f"{size}.json"
            runs = [
                measured(folder, binary, "prove", "--alternatives", *size.split(), "-o", proof),
                measured(folder, binary.with_name("euclid1d-check"), proof),
            ]
            print(f"| `{size}` |", *(f"{seconds} | {mb:.0f} |" for seconds, mb in runs), flush=True)
            missed |= any(
                it[0] > most or it[1] > MOST_MB for it, most in zip(runs, TARGETS.get(size, ()), strict=False)
            )
    print("A target is MISSED." if missed else "Every target is met.")
    sys.exit(missed)


if __name__ == "__main__":
    main()
