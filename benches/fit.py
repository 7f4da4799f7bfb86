"""Times `euclid1d fit` against known optima and other programs' counts, and exits with 1 if a target is missed."""

import argparse
import csv
import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
PARTS = ("optima", "quick", "maps", "bounds", "dublin", "large")
BOUNDED = "00035-00000002.soc 00035-00000003.soc 00035-00000004.soc 00012-00000001.soc 00006-00000003.soc \
00026-00000006.toc 00008-00000007.soi 00016-00000001.toi 00001-00000002.soi"
DUBLIN = "00001-00000002.soi"


@dataclass
class Bench:
    binary: Path
    data: Path
    folder: Path
    missed: int = 0

    def run(self, command: str, file: str | Path, *flags: str) -> dict[str, Any]:
        """The answer, with the `seconds` and the `mb` of the whole run: reading, searching, checking and writing."""
        path = next(it for it in (self.data / "preflib" / file, self.data / "elections" / file) if it.exists())
        proof, usage = self.folder / "proof.json", self.folder / "usage"
        proof.unlink(missing_ok=True)
        words = ["/usr/bin/time", "-f", "%e %M", "-o", usage, self.binary, command, path, *flags, "--json", "-o", proof]
        done = subprocess.run([str(it) for it in words], capture_output=True, text=True, check=True)
        seconds, kilobytes = map(float, usage.read_text().split())
        answer: dict[str, Any] = json.loads(done.stdout) | {"seconds": seconds, "mb": kilobytes / 1000}
        if answer["mb"] > 1000:
            self.target(f"{file} takes {answer['mb']:.0f} MB", is_met=False)
        return answer

    def rows(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader((self.data / name).read_text().splitlines(), delimiter="\t"))

    def target(self, words: str, *, is_met: bool) -> None:
        print(f"{'met' if is_met else 'MISSED'}: {words}", flush=True)
        self.missed += not is_met

    def optima(self) -> None:
        times: dict[str, list[float]] = {"fit": [], "nearest": []}
        wrong = []
        for row in self.rows("fit-line.tsv"):
            line, part = (self.run(command, row["file"], "--timeout", "10") for command in times)
            found = [line["violated"], line["at_least"], *(part["total"] - part[it] for it in ("kept", "at_most"))]
            if found != 2 * [int(row["violated"])] + 2 * [int(row["dropped_voters"])]:
                wrong.append(row["file"])
            times["fit"].append(line["seconds"])
            times["nearest"].append(part["seconds"])
        for command, each in times.items():
            words = f"{command} takes {statistics.median(each)} s in the median, and at most {max(each)}"
            self.target(f"{words}; not proved: {wrong}", is_met=not wrong and max(each) <= 10)

    def quick(self) -> None:
        rows = [it for it in self.rows("fit-maps.tsv") if it["smacof"] != "-"]
        found = [self.run("fit", it["file"], "--dimensions", it["dimensions"], "--timeout", "1") for it in rows]
        worst = max(it["violated"] / int(row["smacof"]) for it, row in zip(found, rows, strict=True))
        longest = max(it["seconds"] for it in found)
        self.target(f"at most {worst:.1%} of smacof's count, in at most {longest} s", is_met=worst < 1)

    def maps(self) -> None:
        ratios = []
        for row in self.rows("fit-maps.tsv"):
            it = self.run("fit", row["file"], "--dimensions", row["dimensions"], "--timeout", "10")
            ratios.append(max(it["violated"], 1) / max(int(row["prototype"]), 1))
            print(row["file"], row["dimensions"], row["prototype"], it["violated"], it["seconds"], flush=True)
        mean, worst = statistics.mean(ratios), max(ratios)
        self.target(f"{mean:.1%} of the prototype's count, at most {worst:.1%}", is_met=mean < 1 and worst <= 1.02)

    def bounds(self) -> None:
        for file in BOUNDED.split():
            it = self.run("fit", file)
            share = it["at_least"] / it["violated"]
            self.target(f"{file}, {it['alternatives']}: {share:.0%} in {it['seconds']} s", is_met=share >= 0.7)

    def dublin(self) -> None:
        it = self.run("nearest", DUBLIN, "--timeout", "20")
        words = f"nearest keeps {it['kept']} to {it['at_most']} in {it['seconds']} s and {it['mb']:.0f} MB"
        self.target(words, is_met=it["kept"] >= 15_571 and it["at_most"] <= 16_400)

    def large(self) -> None:
        sizes = [(20, 10_000), (20, 100_000), (500, 50)]
        few, many, long = (self.run("fit", self.noisy(m, n), "--dimensions", "2") for m, n in sizes)
        for size, it in zip(sizes, (few, many, long), strict=True):
            words = f"{size}: {it['share_right']:.1%} right in {it['seconds']} s and {it['mb']:.0f} MB"
            self.target(words, is_met=it["seconds"] <= 60 and not it["unfinished"])
        self.target("growth at most tenfold", is_met=all(many[it] <= 10 * few[it] for it in ("seconds", "mb")))

    def noisy(self, m: int, n: int) -> Path:
        """Points uniform in the unit square, with a Gaussian error of 0.1 on each distance."""
        draw, path = random.Random(m), self.folder / f"{m}-{n}.soc"
        points = [(draw.random(), draw.random()) for _ in range(m + n)]
        felt = ([math.dist(voter, at) + draw.gauss(0, 0.1) for at in points[:m]] for voter in points[m:])
        ballots = Counter(",".join(str(a + 1) for a in sorted(range(m), key=it.__getitem__)) for it in felt)
        path.write_text("# DATA TYPE: soc\n" + "".join(f"{count}: {it}\n" for it, count in ballots.items()))
        return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--data", type=Path, default=DATA)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.binary, arguments.data, Path(folder))
        for part in arguments.only:
            getattr(bench, part)()
    sys.exit(bench.missed > 0)


if __name__ == "__main__":
    main()
