"""Times `euclid1d decide --dimensions 2` and the theorem of the plane, and exits with 1 if a target is missed."""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from run import Target, parser_of_parts, print_targets

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
VERDICTS = {True: "yes", False: "no", None: "undecided"}
PUBLISHED_SECONDS, PUBLISHED_PERCENT = 1, 99
# The open files with a known verdict get the first limit. With the second, this many have to be settled.
KNOWN_SECONDS, OPEN_SECONDS, OPEN_SETTLED = 10, 60, 26
PROVE_SECONDS, CHECK_SECONDS = 60, 10


@dataclass(frozen=True)
class Answer:
    size: str
    verdict: str
    method: str
    seconds: float


@dataclass(frozen=True)
class Bench:
    binary: Path
    data: Path
    certificate: Path

    def run(self, *words: object) -> tuple[subprocess.CompletedProcess[str], float]:
        start = time.perf_counter()
        done = subprocess.run([str(self.binary), *map(str, words)], capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3):
            sys.exit(f"{' '.join(map(str, words))}: status {done.returncode}\n{done.stdout}{done.stderr}")
        return done, time.perf_counter() - start

    def decide(self, name: str) -> Answer:
        """One run, which includes the checker. The written file has to pass `check` with the same verdict."""
        path = self.data / "plane" / name
        self.certificate.unlink(missing_ok=True)
        flags = ["--dimensions", "2", "--json", "--timeout", str(OPEN_SECONDS), "-o", str(self.certificate)]
        done, seconds = self.run("decide", path, *flags)
        found = json.loads(done.stdout)
        if found["euclidean"] is not None:
            checked, _ = self.run("check", self.certificate, "--profile", path, "--json")
            claims = [fact["claim"] for fact in json.loads(checked.stdout)["facts"]]
            if claims != ["planar" if found["euclidean"] else "not_planar"]:
                sys.exit(f"{name}: the certificate proves {claims}, which is not the verdict")
        size = f"{found['voters']:,} × {found['alternatives']:,}"
        return Answer(size, VERDICTS[found["euclidean"]], found["method"] or "", seconds)

    def expected(self, *, is_published: bool) -> dict[str, str]:
        """Each file with its verdict: yes, no, or - if none is known."""
        with (self.data / "plane" / "expected.tsv").open() as file:
            lines = list(csv.DictReader(file, delimiter="\t"))
        verdicts = {it["file"]: it["planar"] for it in lines if (it["source"] == "published") == is_published}
        return verdicts or sys.exit("expected.tsv lists no file for this part")


def published(bench: Bench) -> list[Target]:
    expected = bench.expected(is_published=True)
    answers = {name: bench.decide(name) for name in expected}
    missed = [name for name, it in answers.items() if it.verdict != expected[name]]
    for name in missed:
        print(f"{name}: {answers[name].verdict}, and not {expected[name]}", file=sys.stderr)
    print("\n| Published verdict | Method | Files | Median seconds | Most seconds |\n|---|---|--:|--:|--:|")
    for verdict, method in sorted({(expected[name], it.method) for name, it in answers.items()}):
        times = [it.seconds for name, it in answers.items() if (expected[name], it.method) == (verdict, method)]
        print(f"| {verdict} | {method} | {len(times)} | {statistics.median(times):.3f} | {max(times):.3f} |")
    quick = sum(name not in missed and it.seconds <= PUBLISHED_SECONDS for name, it in answers.items())
    return [
        ("published verdicts missed", len(missed), "≤", 0),
        (f"percent of them within {PUBLISHED_SECONDS} s", 100 * quick / len(answers), "≥", PUBLISHED_PERCENT),
    ]


def unsettled(bench: Bench) -> list[Target]:
    """The files that Dvořák, Knop, Pokorný and Slávik leave open."""
    print("\n| File | Voters × alternatives | Planar | Method | Seconds |\n|---|--:|---|---|--:|")
    settled, missed = 0, 0
    for name, known in bench.expected(is_published=False).items():
        it = bench.decide(name)
        print(f"| `{name}` | {it.size} | {it.verdict} | {it.method} | {it.seconds:.2f} |", flush=True)
        settled += it.verdict != VERDICTS[None]
        missed += known != "-" and (it.verdict != known or it.seconds > KNOWN_SECONDS)
    return [
        (f"open files without their known verdict in {KNOWN_SECONDS} s", missed, "≤", 0),
        (f"open files settled within {OPEN_SECONDS} s", settled, "≥", OPEN_SETTLED),
    ]


def theorem(bench: Bench) -> list[Target]:
    bench.certificate.unlink(missing_ok=True)
    size = ["--dimensions", "2", "--alternatives", "7", "--max-voters", "3"]
    _, proving = bench.run("prove", *size, "-o", bench.certificate)
    _, checking = bench.run("check", bench.certificate)
    return [
        ("seconds to prove the theorem for 3 × 7", proving, "≤", PROVE_SECONDS),
        ("seconds to check it", checking, "≤", CHECK_SECONDS),
    ]


PARTS = [published, unsettled, theorem]


def main() -> int:
    parser = parser_of_parts(__doc__, PARTS)
    parser.add_argument("--data", type=Path, default=DATA, help="a folder with plane/expected.tsv and what that lists")
    args = parser.parse_args()
    parts = args.parts or PARTS
    if parts != [theorem] and not (args.data / "plane" / "expected.tsv").is_file():
        parser.error(f"{args.data} has no plane/expected.tsv: name the files with --data, or run --theorem alone")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.binary, args.data, Path(folder) / "certificate.json")
        return print_targets([target for part in parts for target in part(bench)])


if __name__ == "__main__":
    sys.exit(main())
