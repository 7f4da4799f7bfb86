"""Times `euclid1d decide` on a folder of many small structured profiles, under each engine."""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

from instances import Case, write_disguised
from run import ours

PROFILES = 10_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    binary = parser.parse_args().binary
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name, "profiles")
        folder.mkdir()
        for seed in range(PROFILES):
            write_disguised(Case("chain", 4 + seed % 5, 3 + seed % 8, seed), folder / f"{seed}.soc")
        print("| Flags | Seconds | Euclidean |\n|---|--:|--:|")
        for flags in ([], ["--timeout", "60"], ["--engine", "numeric"]):
            measured = ours(binary, [str(folder), *flags], Path(name), {})
            verdicts = Counter(answer["euclidean"] for answer in measured.answers)
            print(f"| {' '.join(flags) or 'none'} | {measured.seconds:.2f} | {verdicts[True]:,} |", flush=True)


if __name__ == "__main__":
    main()
