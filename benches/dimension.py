"""Times `euclid1d dimension` on profiles whose answer is known, and gives its bounds on real files."""

import itertools
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from run import Target, parser_of_parts, print_targets

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
SECONDS = 20
SIZES = [(6, 60), (10, 10), (10, 30), (20, 8), (20, 20), (20, 60)]
SEEDS = 5
CORPUS_TIMEOUT = "2"


@dataclass(frozen=True)
class Bench:
    binary: Path
    data: Path
    folder: Path

    def run(self, *words: object) -> dict[str, Any]:
        """The answer, with the `seconds` of the whole run: reading, searching, checking and writing."""
        start = time.perf_counter()
        command = [self.binary, *words, "--json", "--force", "-o", self.folder / "proof.json"]
        done = subprocess.run([str(it) for it in command], capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3):
            sys.exit(f"{command}: status {done.returncode}\n{done.stderr}")
        answer: dict[str, Any] = json.loads(done.stdout) | {"seconds": time.perf_counter() - start}
        return answer

    def dimension(self, rankings: Iterable[Sequence[int]]) -> dict[str, Any]:
        path = self.folder / "profile.txt"
        path.write_text("".join(">".join(f"a{a}" for a in it) + "\n" for it in rankings))
        return self.run("dimension", path)


def known(bench: Bench) -> list[Target]:
    """All rankings of m alternatives, and n voters with an alternative for each set of them."""
    answers = [(m - 1, bench.dimension(itertools.permutations(range(m)))) for m in range(2, 7)]
    for n in range(1, 6):
        sets = random.Random(n).sample(range(1, 2**n), 2**n - 1)
        rankings = [[*(s for s in sets if s >> v & 1), 0, *(s for s in sets if not s >> v & 1)] for v in range(n)]
        answers.append((n, bench.dimension(rankings)))
    return [
        ("known dimensions missed", sum(not it["at_least"] == d == it["at_most"] for d, it in answers), "≤", 0),
        ("most seconds for one", max(it["seconds"] for _, it in answers), "≤", SECONDS),
    ]


def drawn(bench: Bench) -> list[Target]:
    """Points that are uniform in the unit cube."""
    print("\n| Dimensions | Alternatives × voters | Bounds | Most seconds |\n|--:|---|---|--:|")
    missed, longest = 0, 0.0
    for d, (m, n) in itertools.product((3, 4), SIZES):
        answers = []
        for seed in range(SEEDS):
            draw = random.Random(seed)
            points = [[draw.random() for _ in range(d)] for _ in range(m + n)]
            distances = [[math.dist(voter, at) for at in points[:m]] for voter in points[m:]]
            answers.append(bench.dimension(sorted(range(m), key=it.__getitem__) for it in distances))
        seconds = max(it["seconds"] for it in answers)
        print(f"| {d} | {m} × {n} | {', '.join(map(bounds, answers))} | {seconds:.2f} |", flush=True)
        missed, longest = missed + sum(it["at_most"] > d for it in answers), max(longest, seconds)
    return [("profiles without a map in their own dimension", missed, "≤", 0), ("most seconds", longest, "≤", SECONDS)]


def bounds(answer: dict[str, Any]) -> str:
    return str(answer["at_most"]) if answer["optimal"] else f"{answer['at_least']} to {answer['at_most']}"


def corpus(bench: Bench) -> list[Target]:
    files = sorted((bench.data / "preflib").glob("*.[st]o[ci]"))
    answers = [bench.run("dimension", it, "--timeout", CORPUS_TIMEOUT) for it in files]
    print("\n| At least | Files | Exact | 1 apart | 2 apart | Farther apart |\n|--:|--:|--:|--:|--:|--:|")
    for least in sorted({it["at_least"] for it in answers}):
        gaps = Counter(min(it["at_most"] - least, 3) for it in answers if it["at_least"] == least)
        print(f"| {least} | {gaps.total()} | {' | '.join(str(gaps[it]) for it in range(4))} |")
    print(f"\n{len(files)} files, by method: {dict(Counter(it['method'] for it in answers))}")
    return [("most seconds past the timeout", max(it["seconds"] for it in answers) - float(CORPUS_TIMEOUT), "≤", 2)]


def undecided(bench: Bench) -> list[Target]:
    """The plane, for its default of 60 s. There is no target."""
    for path in sorted((bench.data / "undecided").glob("*.[st]o[ci]")):
        it = bench.run("decide", path, "--dimensions", 2)
        print(f"{path.name}: {it['method'] or 'undecided'} in {it['seconds']:.1f} s", flush=True)
    return []


PARTS = [known, drawn, corpus, undecided]


def main() -> int:
    parser = parser_of_parts(__doc__, PARTS)
    parser.add_argument("--data", type=Path, default=DATA, help="a folder with preflib/ and undecided/")
    args = parser.parse_args()
    parts = args.parts or PARTS
    if {corpus, undecided} & set(parts) and not (args.data / "preflib").is_dir():
        parser.error(f"{args.data} has no preflib/: name the files with --data, or run --known and --drawn alone")
    with tempfile.TemporaryDirectory() as folder:
        return print_targets([target for part in parts for target in part(Bench(args.binary, args.data, Path(folder)))])


if __name__ == "__main__":
    sys.exit(main())
