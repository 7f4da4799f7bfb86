"""Compares check_line.py with the Rust checker, on honest certificates and on seeded mutants of them.

Usage: python3 referee/compare.py PATH/TO/euclid1d
"""

import copy
import hashlib
import json
import math
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import groupby
from pathlib import Path
from random import Random
from typing import Any, TypeAlias

import check_line

ROOT = Path(__file__).resolve().parent.parent
COMMITTED = ("certificates", "tests/compatibility/released/certificates")
SEED = 1
PROFILES = 120
MUTANTS = 6000
LARGEST_PARENT = 3000  # In bytes. Larger certificates take longer to mutate, and meet no other rule.
NUMEROUS = MUTANTS // 10  # At least so many mutants must be accepted, and so many rejected in spite of a right hash.
EACH_CLAIM = 30  # The same, for the mutants that have only one kind of claim.

# Written out again, so that a claim which check_line.py forgets counts as a disagreement.
CLAIMS = ("single_peaked", "not_single_peaked", "single_crossing", "not_single_crossing", "euclidean", "not_euclidean")
# Names that sort differently in UTF-8 and UTF-16, look alike, need escapes, or would steer a terminal.
NAMES = ["", "\uffff", "\U0001f600", "\xe9", "e\u0301", '"\\/', "\x1b[2J\n", "\x00\x7f", "\u2028\u202e", "\ud800", "1"]
NUMBERS = ["0", "-0", "-1", "01", "+1", "1/1", "2/2", "0/2", "1/0", "1/-2", "1.0", "1e1", "1_0", " 1", "1\n", "1\u0661"]
STRANGERS: list[object] = [None, True, False, 0, 1, -1, 1.0, math.nan, math.inf, 2**64, "", "1", [], [0], [[0, 1]], {}]

Json: TypeAlias = Any


def random_ballots(rng: Random, m: int, n: int) -> list[list[list[int]]]:
    """Ballots as lists of tiers: from points on a line, single-peaked, single-crossing, or with no structure."""
    model = rng.choice(["line", "peaked", "crossing", "uniform"])
    positions, ranking, ballots = rng.sample(range(1000), m), list(range(m)), []
    for _ in range(n):
        if model == "line":
            voter = rng.randrange(1000)
            ranking = [a for _, a in sorted((abs(x - voter), a) for a, x in enumerate(positions))]
        elif model == "peaked":  # The worst of those that remain is at one end of the axis.
            axis = list(range(m))
            ranking = [axis.pop(rng.choice([0, -1])) for _ in range(m)][::-1]
        elif model == "crossing":  # A pair that has been swapped is never swapped back.
            for k in rng.choices(range(m - 1), k=m):
                ranking[k : k + 2] = sorted(ranking[k : k + 2], reverse=True)
        else:
            rng.shuffle(ranking)
        ballots.append([[a] for a in ranking])
    return ballots


def blur(rng: Random, ballot: list[list[int]]) -> list[list[int]]:
    """Omits some alternatives, and ties some neighbours."""
    tiers = [ballot[0]]
    for tier in ballot[1:]:
        if rng.random() < 0.2:
            tiers[-1] = tiers[-1] + tier
        elif rng.random() < 0.85:
            tiers.append(tier)
    return tiers


def honest_certificates(program: str, rng: Random, folder: Path) -> list[bytes]:
    profiles, proofs = folder / "profiles", folder / "proofs"
    profiles.mkdir()
    for k in range(PROFILES):
        m = rng.randint(2, 7)
        ballots = random_ballots(rng, m, rng.randint(2, 6))
        if k % 3 == 0:
            ballots = [blur(rng, ballot) for ballot in ballots]
        entries = [{"count": rng.randint(1, 3), "ranking": [t if len(t) > 1 else t[0] for t in b]} for b in ballots]
        profile = {"alternatives": rng.sample("abcdefgh", m), "rankings": entries}
        (profiles / f"random-{k}.json").write_text(json.dumps(profile))
    command = [program, "decide", str(ROOT / "examples"), str(profiles), "--out-dir", str(proofs)]
    decided = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if decided.returncode != 0:
        sys.exit(f"decide failed:\n{decided.stderr}")
    return [path.read_bytes() for path in sorted(proofs.rglob("*.json"))]


def places(value: Json) -> Iterator[tuple[Json, Json]]:
    """Every place within a value, as a container and a key or an index."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def under(value: Json, *keys: str) -> list[Json]:
    return [parent[key] for parent, key in places(value) if key in keys]


def place_of(rng: Random, value: Json, kind: type) -> tuple[Json, Json]:
    return rng.choice([(parent, key) for parent, key in places(value) if isinstance(parent[key], kind)])


# Each edit changes a part of a certificate in place. It raises IndexError if the part has nothing for it to change.


def change_index(rng: Random, part: Json) -> None:
    parent, key = place_of(rng, part, int)
    parent[key] = rng.choice([parent[key] + 1, parent[key] - 1, rng.randrange(8), -rng.randint(1, 7)])


def change_number(rng: Random, part: Json) -> None:
    parent, key = place_of(rng, part, str)
    old, other = parent[key], rng.choice([p[k] for p, k in places(part) if isinstance(p[k], str)])
    parent[key] = rng.choice([rng.choice(NUMBERS), str(rng.randint(-2, 9)), other, f"{old}/1", f"{old}0/10", f"-{old}"])


def change_type(rng: Random, part: Json) -> None:
    parent, key = place_of(rng, part, object)
    old = parent[key]
    alike = [float(old), bool(old), str(old)] if isinstance(old, int) else []
    unkeyed = [list(old.values())] if isinstance(old, dict) else []
    parent[key] = rng.choice([copy.deepcopy(rng.choice(STRANGERS)), [old], *alike, *unkeyed])


def change_list(rng: Random, part: Json) -> None:
    parent, key = place_of(rng, part, list)
    old = parent[key]
    i, j = rng.choice(range(len(old))), rng.choice(range(len(old)))
    swapped = list(old)
    swapped[i], swapped[j] = old[j], old[i]
    dropped, repeated = old[:i] + old[i + 1 :], old[:i] + [old[j]] + old[i:]
    parent[key] = rng.choice([dropped, repeated, swapped, old[::-1], old[:i], old + old, [*old, rng.randrange(7)]])


def change_key(rng: Random, part: Json) -> None:
    parent, key = rng.choice([(parent, key) for parent, key in places(part) if isinstance(key, str)])
    value = parent.pop(key) if rng.random() < 0.6 else parent[key]
    if rng.random() < 0.8:
        parent[rng.choice(["note", "\x1b[2J", "split", "mirror", "leaf", *CLAIMS])] = value


def change_name(rng: Random, part: Json) -> None:
    names = rng.choice(under(part, "profile"))["alternatives"]
    for a in rng.choices(range(len(names)), k=3):
        names[a] = rng.choice(NAMES)


def change_ballot(rng: Random, part: Json) -> None:
    """Ties two neighbours, in either order, or adds a ballot."""
    ballots = rng.choice(under(part, "ballots"))
    ranking = rng.choice(ballots)["ranking"]
    k = rng.choice(range(len(ranking)))
    if rng.random() < 0.6:
        ranking[k : k + 2] = [ranking[k : k + 2]]
    else:
        ballots.append({"count": "2", "ranking": ranking[: rng.choice([0, k, len(ranking)])]})


def scale_weights(rng: Random, part: Json) -> None:
    """The sum stays 0, so only the sign of the factor decides. The longest is past Python's limit on digits."""
    factor = rng.choice([0, -1, 3, 2**63, 2**127, 10**4400])
    for parent, key in places(rng.choice(under(part, "leaf"))):
        if key == "weight":
            parent[key] = str(int(parent[key]) * factor)


def change_leaf(rng: Random, part: Json) -> None:
    """Gives a leaf other terms that add up to 0: none, another leaf's, or two that cancel."""
    leaves = under(part, "leaf")
    leaf, (a, b) = rng.choice(leaves), rng.sample(range(4), 2)
    cycle = [{"left": a, "right": b, "weight": "1"}, {"left": b, "right": a, "weight": "1"}]
    both = [{"better": p, "worse": q, "voter": 0, "weight": "1"} for p, q in [(a, b), (b, a)]]
    cancelling = [{"orders": orders, "preferences": terms} for orders, terms in [([], []), (cycle, []), ([], both)]]
    leaf.update(rng.choice([*cancelling, rng.choice(leaves)]))


def change_tree(rng: Random, part: Json) -> None:
    """Drops a split with one of its cases, makes it a mirror step, or repeats it, or puts a new step above a leaf."""
    steps = rng.choice(under(part, "refutation"))
    k = rng.choice([k for k, step in enumerate(steps) if "leaf" in step])
    above, leaf = steps[k - 1], steps[k]
    pair = dict(zip(["left", "right"], rng.sample(range(4), 2), strict=True))
    if "split" in above and rng.random() < 0.6:
        if rng.random() < 0.7:
            steps[k - 1 : k + 2] = rng.choice([[leaf], [steps[k + 1]], [{"mirror": above["split"]}, leaf]])
        else:
            steps.insert(k, above)
    else:
        steps[k:k] = rng.choice([[{"split": pair}, leaf], [{"mirror": pair}]])


def withdraw_preference(rng: Random, part: Json) -> None:
    """Omits from a ballot an alternative that a leaf needs there."""
    term = rng.choice(rng.choice(under(part, "preferences")))
    ballot, omitted = rng.choice(under(part, "ballots"))[term["voter"]], term[rng.choice(["better", "worse"])]
    ballot["ranking"] = [tier for tier in ballot["ranking"] if tier != omitted]


def move_positions(rng: Random, part: Json) -> None:
    """Maps the whole line affinely, puts a voter exactly on a midpoint, or puts two alternatives at one point."""
    embedding = rng.choice(under(part, "euclidean"))
    x, v, choice = embedding["alternatives"], embedding["voters"], rng.random()
    if choice < 0.4:
        factor, shift = Fraction(rng.choice(["0", "-1", "2/7", "1e-30", "1e4400"])), rng.choice([0, 2**64])
        for positions in (x, v):
            positions[:] = [str(Fraction(p) * factor + shift) for p in positions]
    elif choice < 0.8:
        v[rng.randrange(len(v))] = str(sum(map(Fraction, rng.choices(x, k=2))) / 2)
    else:  # Nobody lists the new alternative, so only its position can be wrong.
        rng.choice(under(part, "profile"))["alternatives"].append("new")
        x.append(rng.choice([x[0], f"{x[-1]}0/10", "1/1009"]))


def invent_claim(rng: Random, part: Json) -> None:
    """Claims something at random, which is now and then true."""
    decision = rng.choice(under(part, "decision"))
    m, n = (len(decision["profile"][key]) for key in ("alternatives", "ballots"))
    axis, order = rng.sample(range(m), m), rng.sample(range(n), n)
    subprofile = {"alternatives": axis[: rng.randint(0, 6)], "voters": order[: rng.randint(0, 6)]}
    positions = {"alternatives": [str(rng.randrange(m)) for _ in axis], "voters": [str(i) for i in order]}
    evidence = [{"axis": axis}, subprofile, {"order": order}, subprofile, positions, {"refutation": []}]
    kind, value = rng.choice(list(zip(CLAIMS, evidence, strict=True)))
    decision["claims"] = [{kind: value}]


def repeat_claim(rng: Random, part: Json) -> None:
    claims = rng.choice(under(part, "claims"))
    claims[:] = [rng.choice(claims)] * rng.choice([0, 2, 2, 2, 100, 101])


EDITS: list[Callable[[Random, Json], None]] = [
    *[change_index, change_number, change_type, change_list] * 4,
    *[scale_weights, change_leaf, change_tree, move_positions, invent_claim] * 2,
    *[change_key, change_name, change_ballot] * 2,
    withdraw_preference,
    repeat_claim,
]
# Changes to the text, of which most leave a careless reader with the same value, and so with the right hash.
RESPELLINGS = [
    (rb'"\w+": (\d+|"[^"]*")', rb"\g<0>, \g<0>"),
    (rb'"\w+": ', rb"\g<0>null, \g<0>"),
    (rb"(?<=[ \[])0(?=[,\]}])", rb"-0"),
    (rb"(?<=[ \[])\d+(?=[,\]}])", rb"\g<0>.0"),
    (rb"(?<=[ \[])\d+(?=[,\]}])", rb"\g<0>e0"),
    (rb"(?<=[ \[])\d+(?=[,\]}])", rb"0\g<0>"),
    (rb"(?<=[ \[])1(?=[,\]}])", rb"true"),
    (rb'"version": 1', rb'"version": true'),
    (rb'"version": 1', rb'"version": 2'),
    (rb'"version": 1', rb'"version": 3'),
    (rb'"euclid1d-', rb'"Euclid1d-'),
    (rb'"c', rb'"\\u0063'),
    (rb'"c', b'"\xffc'),
    (rb"^", b"\xef\xbb\xbf"),
    (rb"^", b"\xef\xbb\xbf" * 2),
    (rb"^", b"[" * 5000),
    (rb"$", rb" {}"),
    (rb", ", b"\r\n\t,"),
    (rb", ", b",\x0c"),
    (rb"\]", rb",]"),
    (rb".{9}$", rb""),
]


def reseal(certificate: Json) -> None:
    text = json.dumps(certificate.get("content"), sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    certificate["sha256"] = hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def mutant(rng: Random, parents: dict[str, list[bytes]]) -> tuple[str, bytes]:
    """What was done to a certificate, and the result."""
    edit, respell = rng.choice(EDITS), rng.random() < 0.06
    while True:
        kind = rng.choice(CLAIMS)
        certificate = json.loads(rng.choice(parents[kind]))
        decision = certificate["content"]["decision"]
        if rng.random() < 0.75:  # Alone, a claim that is wrongly passed cannot hide behind one that fails.
            decision["claims"] = [claim for claim in decision["claims"] if kind in claim]
        reseal(certificate)
        original = json.dumps(certificate).encode()
        if respell:
            pattern, replacement = rng.choice(RESPELLINGS)
            if matches := list(re.finditer(pattern, original)):
                match = rng.choice(matches)
                return "respelled", original[: match.start()] + match.expand(replacement) + original[match.end() :]
        try:
            edit(rng, rng.choice([certificate, decision["claims"]]))
        except IndexError:
            continue
        sealed = rng.random() < 0.93
        if sealed:
            reseal(certificate)
        if (text := json.dumps(certificate).encode()) != original:
            return edit.__name__ + ("" if sealed else "-unsealed"), text


def claims_of(data: bytes) -> set[str]:
    """The keys that stand where a claim or a theorem does, whether or not the rest is well-formed."""
    try:
        content = json.loads(data)["content"]
        claims = content["decision"]["claims"] if "decision" in content else [content]
        return {key for claim in claims for key in claim}
    except (ValueError, TypeError, KeyError, RecursionError):
        return set()


def disagreement(data: bytes, report: Json, status: int, text: str) -> str | None:
    """Compares the Rust checker's report on a certificate with the status and the text of check_line.py."""
    if claims_of(data) - set(CLAIMS):
        agreed = status == 2 if report["accepted"] else status != 0
    elif report["accepted"]:
        claims = ", ".join(fact["claim"] for fact in report["facts"])
        m, voters = re.findall(r"\((\d+) alternatives?, (\d+) voters?", report["statement"])[0]
        profile = f"profile {report['profile'][:16]} (alternatives: {m}, voters: {voters})"
        agreed = (status, text) == (0, f"accepted: {claims}: {profile}")
    else:
        agreed = status == 1
    return None if agreed else f"Rust: {report.get('statement') or report!a}\n  Python: {text!a}\n  {data[:3000]!r}"


def write_cases(program: str, folder: Path) -> list[Path]:
    rng = Random(SEED)
    honest = honest_certificates(program, rng, folder)
    committed = [path.read_bytes() for name in COMMITTED for path in sorted((ROOT / name).rglob("*.json"))]
    # Other claims are there to be left unchecked. The large theorems would only keep the Rust checker busy.
    others = [data for data in committed if claims_of(data) - set(CLAIMS) and len(data) <= LARGEST_PARENT]
    in_scope = [data for data in committed if claims_of(data) <= set(CLAIMS)]
    small = [data for data in honest + in_scope[::10] if len(data) <= LARGEST_PARENT]
    parents = {kind: [data for data in small if kind in claims_of(data)] for kind in CLAIMS}
    cases = [("honest", data) for data in honest + in_scope] + [("other", data) for data in others]
    cases += [mutant(rng, parents) for _ in range(MUTANTS)]
    (folder / "cases").mkdir()
    paths = [folder / "cases" / f"{k}-{origin}.json" for k, (origin, _) in enumerate(cases)]
    for path, (_, data) in zip(paths, cases, strict=True):
        path.write_bytes(data)
    return paths


def rust_reports(program: str, folder: Path) -> dict[str, Json]:
    checked = subprocess.run([program, "check", "--json", str(folder)], capture_output=True, check=False)
    return {Path(report["file"]).name: report for report in map(json.loads, checked.stdout.splitlines())}


def command_line_failures(folder: Path) -> Iterator[str | None]:
    """Runs the script as a referee does, with -O, on a file whose name would steer a terminal."""
    released = ROOT / COMMITTED[1]
    good, theorem, bad = released / "euclidean.json", released / "theorem.json", folder / "\x1b[2J\n\u202e.json"
    bad.write_bytes(good.read_bytes().replace(b'"count":"1"', b'"count":"2"'))
    for paths, status in [([good], 0), ([bad, good], 1), ([good, theorem], 2), ([folder], 2), ([], 2)]:
        run = subprocess.run([sys.executable, "-O", check_line.__file__, *paths], capture_output=True, check=False)
        plain = re.fullmatch(rb"([ -~]*\n){%d}" % len(paths), run.stdout) and b"Traceback" not in run.stderr
        yield None if plain and run.returncode == status else f"expected status {status} and plain text: {run!a}"


def failures(program: str, folder: Path) -> Iterator[str | None]:
    """For each test, what went wrong, or None."""
    paths = write_cases(program, folder)
    reports = rust_reports(program, folder / "cases")
    seen = Counter[tuple[str, str]]()
    for path in paths:
        data, report, (status, text) = path.read_bytes(), reports[path.name], check_line.verdict(str(path))
        origin, outcome = path.stem.split("-")[-1], text.split(":")[0]
        problem = disagreement(data, report, status, text)
        if origin == "honest" and status != 0:
            problem = problem or text
        yield problem and f"{path.name}: {problem}"
        group = origin if origin in ("honest", "other", "respelled", "unsealed") else "resealed"
        seen[group, outcome] += 1
        if group == "resealed" and len(kinds := claims_of(data)) == 1 and kinds <= set(CLAIMS):
            seen[f"resealed, only {kinds.pop()}", outcome] += 1
    for group, rows in groupby(sorted(seen), key=lambda row: row[0]):
        print(f"{group}: {', '.join(f'{seen[row]} {row[1]}' for row in rows)}")
    floors = {"resealed": NUMEROUS} | {f"resealed, only {kind}": EACH_CLAIM for kind in CLAIMS}
    for group, floor in floors.items():
        for outcome in ("accepted", "rejected"):
            yield None if seen[group, outcome] >= floor else f"{group}: fewer than {floor} {outcome}"
    yield from command_line_failures(folder)


def main() -> int:
    if len(sys.argv) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    with tempfile.TemporaryDirectory() as folder:
        results = list(failures(sys.argv[1], Path(folder)))
    failed = [result for result in results if result]
    for failure in failed[:10]:
        print(f"FAILED {failure}")
    print(f"{len(results) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
