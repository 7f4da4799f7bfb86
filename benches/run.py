"""Times `euclid1d decide` beside its peers, prints Markdown, and exits with 1 if a target is missed."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import peers
from instances import Case, reduced_rows, write_disguised, write_rankings
from peers import Result, Verdicts

ROUNDS = 3
ROUND_SECONDS, ROUND_RUNS = 0.3, 10
"""In a round, each side repeats its run until it has reached one of these."""
CERTIFICATE = "certificate.json"
SIZES = [(30, 500), (50, 1000), (100, 1000), (200, 2000), (500, 5000)]
CASES = [Case("uniform", *size) for size in SIZES]
CASES += [Case(kind, *size) for kind in ("chain", "nudged") for size in SIZES[2:]]
UNEVEN = [Case("family", m, m // 2) for m in range(100, 1001, 100)]
UNEVEN += [Case("steep", m, m) for m in range(100, 401, 100)]
LOG_NORMAL = [Case("uniform", 500, 2500), Case("log-normal", 500, 2500)]
SPARSE = [Case("sparse", 200, 2000), Case("sparse nearest", 200, 2000)]
MANY_VOTERS = [Case("uniform", 200, 2000), Case("uniform", 200, 20_000)]
WITHOUT_ALPHA = Case("uniform", 100, 1000)
INTERIOR = "HiGHS interior"
PEERS = ["z3 alone", "HiGHS simplex", INTERIOR, "preflibtools"]
LEADS_AND_MEGABYTES = {(100, 1000): (7, 20), (200, 2000): (10, 20), (500, 5000): (10, 71)}
GIVE_UP = ["--timeout", "12"]
"""For the cases that could run for long. It is past every target, so an undecided case misses its own."""
UNDECIDED = 3
"""The exit status after a timeout."""

Target = tuple[str, float, str, float]
"""A name, the measured value, a comparison and the bound."""


@dataclass
class Measured:
    seconds: float
    megabytes: float
    answers: list[Verdicts]
    peers: dict[str, Result] = field(default_factory=dict)

    def lead_over(self, name: str) -> float:
        return self.peers[name].seconds / self.seconds


def one_round(run: Callable[[], Result]) -> Result:
    """The quickest run."""
    runs = [run()]
    while len(runs) < ROUND_RUNS and sum(it.seconds for it in runs) < ROUND_SECONDS:
        runs.append(run())
    return min(runs, key=lambda it: it.seconds)


def ours(binary: Path, arguments: list[str], scratch: Path, rivals: dict[str, Callable[[], Result]]) -> Measured:
    """The least wall time of the whole command, and its peak memory in one more run. An undecided one runs once.

    The rivals take turns with it, since the speed of a shared machine drifts.
    """
    usage = scratch / "usage"
    command = [str(binary), *arguments, "--json"]
    start = time.perf_counter()
    first = subprocess.run(["time", "-qf", "%M", "-o", str(usage), *command], capture_output=True, check=False)
    seconds = time.perf_counter() - start
    if first.returncode not in (0, UNDECIDED):
        sys.exit(first.stderr.decode())
    measured = Measured(seconds, int(usage.read_text()) / 1024, [json.loads(it) for it in first.stdout.splitlines()])

    def again() -> Result:
        # To replace the last run's certificate would add the time that the disk takes to free it.
        (scratch / CERTIFICATE).unlink(missing_ok=True)
        start = time.perf_counter()
        if subprocess.run(command, capture_output=True, check=False).returncode not in (0, UNDECIDED):
            sys.exit(f"{command} fails when it is repeated")
        return Result(time.perf_counter() - start, {})

    for _ in range(ROUNDS):
        if first.returncode == 0:
            measured.seconds = min(measured.seconds, one_round(again).seconds)
        for name, rival in rivals.items():
            best = measured.peers.get(name)
            if best is None or not best.capped:
                latest = one_round(rival)
                measured.peers[name] = latest if best is None or latest.seconds < best.seconds else best
    return measured


def synthetic(case: Case, binary: Path, scratch: Path, names: list[str], cap: float) -> Measured:
    """Ours, and the peers with these names."""
    path, rankings = scratch / "profile.soc", case.rankings()
    write_rankings(rankings, case.seed, path)
    rows = list(reduced_rows(rankings)) if names else []
    builds = {
        "z3 alone": partial(peers.z3_alone, case.m, rows),
        "HiGHS simplex": partial(peers.highs, case.m, rows, "highs-ds"),
        INTERIOR: partial(peers.highs, case.m, rows, "highs-ipm"),
        "preflibtools": partial(peers.preflibtools_euclidean, path),
    }
    rivals: dict[str, Callable[[], Result]] = {name: partial(peers.measure, builds[name], cap) for name in names}
    limit = GIVE_UP if case in UNEVEN + SPARSE else []
    measured = ours(binary, ["decide", str(path), "-o", str(scratch / CERTIFICATE), *limit], scratch, rivals)
    if measured.answers[0]["euclidean"] not in (case.euclidean, None):
        sys.exit(f"{case} has the other verdict than its recipe intends")
    return measured


def without_alpha(binary: Path, scratch: Path) -> Measured:
    path = scratch / "profile.soc"
    write_disguised(WITHOUT_ALPHA, path)
    measured = ours(binary, ["contains", "alpha", str(path), "-o", str(scratch / CERTIFICATE), *GIVE_UP], scratch, {})
    if measured.answers[0]["contains"]:
        sys.exit(f"{WITHOUT_ALPHA} is Euclidean, and cannot contain alpha")
    return measured


def table(cases: list[Case], binary: Path, scratch: Path, names: list[str], cap: float) -> dict[Case, Measured]:
    """Prints a row for each case. The peers need an axis, and so get no sparse ballots."""
    print("\n| Alternatives × voters | Euclidean | euclid1d | MB |", " | ".join(names), "|")
    print("|---|---|" + "--:|" * (2 + len(names)))
    results = {}
    for case in cases:
        it = results[case] = synthetic(case, binary, scratch, [] if case in SPARSE else names, cap)
        cells = " | ".join(cell(it.peers[name], case.euclidean) if it.peers else "" for name in names)
        answer = it.answers[0]["euclidean"]
        verdict = "undecided" if answer is None else "yes" if answer else "no"
        print(f"| {case} | {verdict} | {it.seconds:.3f} | {it.megabytes:.0f} | {cells} |", flush=True)
    return results


def cell(result: Result, truth: bool) -> str:
    if result.capped:
        return f"over {result.seconds:.0f}"
    verdict = result.verdicts.get("euclidean")
    remark = " no answer" if verdict is None else "" if verdict == truth else " **wrong**"
    return f"{result.seconds:.3f}{remark}"


def real_files(folder: Path, binary: Path, scratch: Path, cap: float) -> float:
    """Prints the comparison on a folder of `.soc` files, and gives our lead."""
    files = sorted(folder.rglob("*.soc"))
    measured = ours(binary, ["decide", *map(str, files), "--out-dir", str(scratch / "certificates")], scratch, {})
    results = [peers.measure(partial(peers.preflibtools_all, file), cap) for file in files]
    total = sum(result.seconds for result in results)
    capped = sum(result.capped for result in results)
    print(f"\n{len(files)} files: euclid1d {measured.seconds:.2f} s, preflibtools {total:.1f} s.")
    print(f"It reached the cap of {cap:.0f} s on {capped}, and could not read", end=" ")
    print(f"{sum(not result.verdicts for result in results) - capped}.")
    for test in ("single_peaked", "single_crossing", "euclidean"):
        given = [
            (it.verdicts[test], truth[test], file)
            for it, truth, file in zip(results, measured.answers, files, strict=True)
            if it.verdicts
        ]
        wrong = [file.name for verdict, truth, file in given if verdict not in (None, truth)]
        raised = sum(verdict is None for verdict, _, _ in given)
        print(f"- {test}: raised an error on {raised}, wrong on {len(wrong)}", *wrong[:5])
    return total / measured.seconds


def targets(results: dict[Case, Measured], many: Measured, alpha: Measured) -> list[Target]:
    yes = {size: results[Case("uniform", *size)] for size in SIZES}
    found: list[Target] = []
    for (m, n), (lead, megabytes) in LEADS_AND_MEGABYTES.items():
        found.append((f"lead over {INTERIOR} at {m} × {n:,}", yes[m, n].lead_over(INTERIOR), "≥", lead))
        found.append((f"MB at {m} × {n:,}", round(yes[m, n].megabytes), "≤", megabytes))
    for name, (m, n) in (("z3 alone", (50, 1000)), ("preflibtools", (30, 500))):
        if name in yes[m, n].peers:
            found.append((f"lead over {name} at {m} × {n:,}", yes[m, n].lead_over(name), "≥", 100))
    slowest_no = max(
        it.seconds / yes[case.m, case.n].seconds for case, it in results.items() if case.kind in ("chain", "nudged")
    )

    def slowest(kind: str) -> float:
        return max(it.seconds for case, it in results.items() if case.kind == kind)

    few, (even, log_normal) = results[MANY_VOTERS[0]], (results[case] for case in LOG_NORMAL)
    return [
        *found,
        ("slowest chain or nudged, over uniform of its size", slowest_no, "≤", 3),
        ("seconds for the slowest of the family", slowest("family"), "≤", 2),
        ("seconds for the slowest steep profile", slowest("steep"), "≤", 2),
        ("log-normal, over uniform of its size", log_normal.seconds / even.seconds, "≤", 3),
        *((f"seconds for {case}", results[case].seconds, "≤", 10) for case in SPARSE),
        (f"seconds for `contains alpha` on {WITHOUT_ALPHA}", alpha.seconds, "≤", 1),
        ("time of 200 × 20,000 over 200 × 2,000", many.seconds / few.seconds, "≤", 10),
        ("memory of 200 × 20,000 over 200 × 2,000", many.megabytes / few.megabytes, "≤", 10),
    ]


def print_targets(rows: list[Target]) -> int:
    """Gives the exit status."""
    met = [value >= bound if sign == "≥" else value <= bound for _, value, sign, bound in rows]
    print("\n| Target | Bound | Measured |\n|---|--:|--:|")
    for (name, value, sign, bound), is_met in zip(rows, met, strict=True):
        digits = 0 if isinstance(value, int) else 1 if value >= 0.1 else 2
        print(f"| {name} | {sign} {bound:.0f} | {value:,.{digits}f}{'' if is_met else ' **missed**'} |")
    return 0 if all(met) else 1


def parser_of_parts(description: str | None, parts: Iterable[Callable[..., object]]) -> argparse.ArgumentParser:
    """For a benchmark that takes the binary, and has a flag for each of its parts."""
    parser = argparse.ArgumentParser(description=description, epilog="Without a flag for a part, all parts run.")
    parser.add_argument("binary", type=Path)
    for part in parts:
        parser.add_argument(f"--{part.__name__}", action="append_const", const=part, dest="parts", help="run this part")
    return parser


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--real", type=Path, help="a folder of PrefLib's .soc files")
    parser.add_argument("--cap", type=float, default=5, help="seconds for one peer on one profile")
    parser.add_argument("--quick", action="store_true", help=f"no peer but {INTERIOR}, and no real files")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        results = table(CASES, args.binary, scratch, [INTERIOR] if args.quick else PEERS, args.cap)
        results |= table(UNEVEN + LOG_NORMAL + SPARSE, args.binary, scratch, [INTERIOR], args.cap)
        many = synthetic(MANY_VOTERS[1], args.binary, scratch, [], args.cap)
        rows = targets(results, many, without_alpha(args.binary, scratch))
        if args.quick or args.real is None:
            print("\nNo real files were measured: name a folder with --real, without --quick.")
        else:
            rows.append(
                ("lead over preflibtools on real files", real_files(args.real, args.binary, scratch, args.cap), "≥", 20)
            )
    return print_targets(rows)


if __name__ == "__main__":
    sys.exit(main())
