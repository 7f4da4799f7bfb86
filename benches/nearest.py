"""Times `euclid1d nearest` with its checker, prints Markdown, and exits with 1 if a target is missed."""

import csv
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import peers
from instances import Ranking, mavericks, noisy, swapped, write_rankings
from run import Target, parser_of_parts, print_targets

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
SEED = 1
# Each profile's recipe, and the seconds within which its optimum has to be proved.
SYNTHETIC: dict[str, tuple[Callable[[], list[Ranking]], int]] = {
    "20 × 500, 10 voters random": (partial(mavericks, 20, 500, 10, SEED), 2),
    "6 × 2,000, noise 0.095": (partial(noisy, 6, 2000, 0.095, SEED), 2),
    "10 × 500, noise 0.04": (partial(noisy, 10, 500, 0.04, SEED), 2),
    "10 × 2,000, noise 0.06": (partial(noisy, 10, 2000, 0.06, SEED), 60),
    "6 × 2,000, 1.3 swaps": (partial(swapped, 6, 2000, 1.3, SEED), 2),
    "10 × 500, 1.4 swaps": (partial(swapped, 10, 500, 1.4, SEED), 2),
    "10 × 2,000, 3 swaps": (partial(swapped, 10, 2000, 3, SEED), 60),
}
KNOWN_SECONDS = {"voters": 2, "alternatives": 10}
CORPUS_SECONDS = 2
# The upper ends of the classes in the distribution, in percent dropped.
CLASSES = [0, 10, 25, 50, 75, 90, 100]
ILP_FILES = ["00004-00000067", "00006-00000003", "00006-00000012", "00009-00000001", "00042-00000001"]
ILP_FILES += ["legacy/00004-00000151", "legacy/00024-00000002", "legacy/00025-00000002"]


@dataclass(frozen=True)
class Answer:
    total: int
    kept: int
    at_most: int
    seconds: float
    megabytes: float
    certificate_megabytes: float

    @property
    def optimal(self) -> bool:
        return self.kept == self.at_most

    def __str__(self) -> str:
        return f"{self.kept:,}" if self.optimal else f"{self.kept:,} to {self.at_most:,}"


@dataclass(frozen=True)
class Bench:
    binary: Path
    data: Path
    scratch: Path
    cap: float

    def nearest(self, path: Path, timeout: float, drop: str = "voters", to: str = "euclidean") -> Answer | None:
        """One run, which includes the checker. There is no answer unless the written file passes `check` too."""
        usage, certificate = self.scratch / "usage", self.scratch / "certificate.json"
        certificate.unlink(missing_ok=True)
        flags = ["--json", "--drop", drop, "--to", to, "--timeout", str(timeout), "-o", str(certificate)]
        command = ["time", "-f", "%M", "-o", str(usage), str(self.binary), "nearest", str(path), *flags]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - start
        if done.returncode == 0:
            found = json.loads(done.stdout)
            command = [str(self.binary), "check", str(certificate), "--profile", str(path)]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            print(f"{path.name}, {drop}: {done.stdout}{done.stderr}".strip(), file=sys.stderr)
            return None
        sizes = int(usage.read_text()) * 1024 / 1e6, certificate.stat().st_size / 1e6
        return Answer(found["total"], found["kept"], found["at_most"], seconds, *sizes)

    def preflib_text(self, path: Path) -> str:
        """The profile as euclid1d reads it, in PrefLib's current layout."""
        command = [str(self.binary), "export", "--to", "preflib", str(path)]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def header(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|---|{'--:|' * (len(columns) - 1)}")


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def largest(values: Iterable[float]) -> float:
    return max(values, default=float("inf"))


def known(bench: Bench) -> list[Target]:
    """The values that a separate program has computed."""
    with (bench.data / "nearest.tsv").open() as file:
        lines = list(csv.DictReader(file, delimiter="\t"))
    header("Known optimum", "Files", "Proved", "Median seconds", "Most seconds")
    targets: list[Target] = []
    for drop, limit in KNOWN_SECONDS.items():
        values = {line["file"]: int(line[f"{drop}_kept"]) for line in lines if line[f"{drop}_kept"] != "-"}
        times, proved = [], 0
        for name, value in values.items():
            answer = bench.nearest(bench.data / "preflib" / name, limit, drop)
            times.append(answer.seconds if answer else float("inf"))
            if answer and answer.kept == answer.at_most == value:
                proved += 1
            else:
                print(f"{name}, {drop}: {answer}, and not {value}", file=sys.stderr)
        row(drop, len(values), proved, f"{statistics.median(times):.3f}", f"{max(times):.3f}")
        targets.append((f"known optima of {drop} not proved", len(values) - proved, "≤", 0))
        targets.append((f"most seconds for a known optimum of {drop}", max(times), "≤", limit))
    return targets


def synthetic(bench: Bench) -> list[Target]:
    header("Alternatives × voters", "Different ballots", "Voters kept", "Seconds", "MB", "Certificate, MB")
    targets: list[Target] = []
    for name, (recipe, limit) in SYNTHETIC.items():
        path, rankings = bench.scratch / "profile.soc", recipe()
        write_rankings(rankings, SEED, path)
        it = bench.nearest(path, limit)
        if it:
            ballots = f"{len(set(map(tuple, rankings))):,}"
            row(name, ballots, it, f"{it.seconds:.2f}", f"{it.megabytes:.0f}", f"{it.certificate_megabytes:.2f}")
        seconds = it.seconds if it and it.optimal else float("inf")
        targets.append((f"seconds to the optimum of {name}", seconds, "≤", limit))
    return targets


def corpus(bench: Bench) -> list[Target]:
    """Bounds for every real file, and the distribution of the distances."""
    files = sorted((bench.data / "preflib").rglob("*.[st]o[ci]"))
    if not files:
        sys.exit(f"{bench.data / 'preflib'} holds no profile")
    header("Dropping", "Files", "Certified", "Optimal", "Most seconds", "Most MB", "Largest certificate, MB")
    targets: list[Target] = []
    answers: dict[str, list[Answer]] = {}
    for drop in KNOWN_SECONDS:
        found = answers[drop] = [it for path in files if (it := bench.nearest(path, CORPUS_SECONDS, drop))]
        seconds, memory = largest(it.seconds for it in found), largest(it.megabytes for it in found)
        size, optimal = largest(it.certificate_megabytes for it in found), sum(it.optimal for it in found)
        row(drop, len(files), len(found), optimal, f"{seconds:.2f}", f"{memory:.0f}", f"{size:.1f}")
        targets.append((f"real files without bounds on {drop}", len(files) - len(found), "≤", 0))
        targets.append((f"most MB for {drop}", memory, "≤", 1000))
        targets.append((f"largest certificate for {drop}, MB", size, "≤", 50))
    print_distribution(answers)
    return targets


def class_of(answer: Answer) -> int | None:
    """The class of the share that has to be dropped, if both bounds put it in the same."""
    first, last = (
        next(end for end in CLASSES if 100 * (answer.total - kept) <= end * answer.total)
        for kept in (answer.at_most, answer.kept)
    )
    return first if first == last else None


def print_distribution(answers: dict[str, list[Answer]]) -> None:
    header("Share that has to be dropped", *(f"Files, by {drop}" for drop in answers))
    names: dict[int | None, str] = {0: "none"}
    names |= {end: f"over {start}%, up to {end}%" for start, end in zip(CLASSES, CLASSES[1:], strict=False)}
    names[None] = "the bounds span several rows"
    for end, name in names.items():
        row(name, *(sum(class_of(it) == end for it in found) for found in answers.values()))


def ilp(bench: Bench) -> list[Target]:
    """The peer counts each different ballot once, so both sides get the file with every count set to 1."""
    header("File", "Ballots", "euclid1d keeps", "Seconds", "preflibtools keeps", "Seconds", "Lead")
    our_seconds, their_seconds, differences = 0.0, 0.0, 0
    for name in ILP_FILES:
        path = bench.scratch / "once.soc"
        text, ballots = re.subn(r"(?m)^\d+:", "1:", bench.preflib_text(bench.data / "preflib" / f"{name}.soc"))
        path.write_text(re.sub(r"(?m)^(# NUMBER VOTERS:).*", rf"\1 {ballots}", text))
        ours = bench.nearest(path, bench.cap, to="single-peaked")
        if ours is None or not ours.optimal:
            sys.exit(f"{name} has no proved optimum to compare with")
        peer = peers.measure(partial(peers.preflibtools_deletion, path), bench.cap)
        if not peer.capped and not peer.verdicts:
            sys.exit(f"preflibtools failed on {name}")
        theirs = "" if peer.capped else peer.verdicts["kept"]
        differences += not peer.capped and theirs != ours.kept
        seconds = f"over {peer.seconds:.0f}" if peer.capped else f"{peer.seconds:.3f}"
        lead = f"{peer.seconds / ours.seconds:,.0f}"
        row(f"`{Path(name).name}`", ballots, ours, f"{ours.seconds:.3f}", theirs, seconds, lead)
        our_seconds, their_seconds = our_seconds + ours.seconds, their_seconds + peer.seconds
    return [
        ("lead over the integer program, on all its files together", their_seconds / our_seconds, "≥", 100),
        ("files on which its optimum differs", differences, "≤", 0),
    ]


PARTS = [known, synthetic, corpus, ilp]


def main() -> int:
    parser = parser_of_parts(__doc__, PARTS)
    parser.add_argument("--data", type=Path, default=DATA, help="a folder with preflib/ and nearest.tsv")
    parser.add_argument("--cap", type=float, default=20, help="seconds for the integer program on one file")
    args = parser.parse_args()
    parts = args.parts or PARTS
    if parts != [synthetic] and not args.data.is_dir():
        parser.error(f"{args.data} is missing: name the real files with --data, or run --synthetic alone")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.binary, args.data, Path(folder), args.cap)
        return print_targets([target for part in parts for target in part(bench)])


if __name__ == "__main__":
    sys.exit(main())
