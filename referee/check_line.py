"""Checks euclid1d's verdicts on the line, as docs/certificate-format.md defines them. It sets no limits on size."""

import hashlib
import json
import re
import sys
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, groupby, pairwise, permutations
from operator import lt
from pathlib import Path
from typing import NoReturn

USAGE = "usage: check_line.py CERT...\nExit status: 0 all accepted, 1 rejected, 2 unreadable or not checked."
CLAIMS = ("single_peaked", "not_single_peaked", "single_crossing", "not_single_crossing", "euclidean", "not_euclidean")
NUMBER, POSITIVE = r"(?!.*/1$)(0|-?[1-9][0-9]*(/[1-9][0-9]*)?)", r"[1-9][0-9]*"
Ballot = dict[int, int]  # The tier of each alternative that the voter lists. Tier 0 is the best.
Assumptions = dict[tuple[int, int], bool]  # A stack. (a, b) assumes x_a < x_b, and is True if x_b < x_a is yet to do.
if hasattr(sys, "set_int_max_str_digits"):  # Since 3.10.7, Python refuses long integers unless it is told not to.
    sys.set_int_max_str_digits(0)


def reject(reason: str) -> NoReturn:
    raise ValueError(reason)


def need(condition: object, reason: str) -> None:
    if not condition:
        reject(reason)


def fields(value: object, *keys: str) -> list[object]:
    return [value[k] for k in keys] if type(value) is dict and set(value) == set(keys) else reject(f"expected {keys}")


def variant(value: object) -> tuple[str, object]:
    return next(iter(value.items())) if type(value) is dict and len(value) == 1 else reject("expected just one key")


def array(value: object) -> list[object]:
    return value if type(value) is list else reject("expected an array")


def number(value: object, pattern: str) -> Fraction:
    return Fraction(value) if type(value) is str and re.fullmatch(pattern, value) else reject("a malformed number")


def indices(value: object, size: int) -> list[int]:
    valid = [i for i in array(value) if type(i) is int and 0 <= i < size]  # Not isinstance, to which True is an int.
    return valid if len(set(valid)) == len(array(value)) else reject("an index is malformed, repeated or out of range")


def sha256(value: object) -> str:
    text = json.dumps(value, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    return hashlib.sha256(text.encode()).hexdigest()  # Encoding raises a ValueError at an unpaired surrogate.


def read_profile(profile: object) -> tuple[int, list[Ballot], str]:
    """The number of alternatives, the ballots, and a description with the profile's digest."""
    listed, entries = map(array, fields(profile, "alternatives", "ballots"))
    names, m = [name for name in listed if type(name) is str], len(listed)
    need(len(set(names)) == m > 0 and entries, "a profile needs ballots, and alternatives with different names")
    renumbered = {name: a for a, name in enumerate(sorted(names))}  # Code points sort as their UTF-8 bytes do.
    ballots, counts = [], Counter[tuple[tuple[int, ...], ...]]()
    for count, ranking in (fields(entry, "count", "ranking") for entry in entries):
        need(all(len(tie) > 1 for tie in array(ranking) if type(tie) is list), "a tie needs two alternatives")
        tiers = [indices(tier if type(tier) is list else [tier], m) for tier in array(ranking)]
        need(all(tier == sorted(tier) for tier in tiers), "a tie is not in ascending order")
        ballots.append({a: place for place, tier in enumerate(tiers) for a in tier})
        need(len(ballots[-1]) == sum(map(len, tiers)), "an alternative is twice on a ballot")
        counts[tuple(tuple(sorted(renumbered[names[a]] for a in t)) for t in tiers)] += int(number(count, POSITIVE))
    merged = [{"count": str(counts[b]), "ranking": [t if len(t) > 1 else t[0] for t in b]} for b in sorted(counts)]
    digest = sha256({"alternatives": sorted(names), "ballots": merged})
    return m, ballots, f"profile {digest[:16]} (alternatives: {m}, voters: {counts.total()})"


def single_peaked(rankings: Sequence[Ballot], axis: Sequence[int]) -> bool:
    # Liking rises and then falls exactly when no alternative is ranked below both its neighbours.
    return not any(r[a] < r[b] > r[c] for r in rankings for (a, b), (_, c) in pairwise(pairwise(axis)))


def single_crossing(rankings: Sequence[Ballot], alternatives: Sequence[int]) -> bool:
    # A preference changes at most once exactly when the voters' answers to "a above b?" form at most two runs.
    places = [[r[a] for r in rankings] for a in alternatives]
    return all(len(list(groupby(map(lt, of_a, of_b)))) <= 2 for of_a, of_b in combinations(places, 2))


def check_embedding(embedding: object, m: int, ballots: list[Ballot]) -> None:
    x, v = ([number(p, NUMBER) for p in array(part)] for part in fields(embedding, "alternatives", "voters"))
    need(len(set(x)) == len(x) == m and len(v) == len(ballots), "positions are missing, in excess or shared")
    for i, ballot in enumerate(ballots):
        # Each tier must be wholly nearer than the next. The other preferences follow, since < is transitive.
        tiers = [[abs(v[i] - x[a]) for a in tier] for _, tier in groupby(ballot, key=ballot.get)]  # Listed best first.
        need(all(max(better) < min(worse) for better, worse in pairwise(tiers)), f"voter {i} is misplaced")


def check_leaf(leaf: object, assumed: Assumptions, m: int, ballots: list[Ballot]) -> None:
    """Every term is negative under the assumptions. If the terms add up to 0, no embedding satisfies those."""
    orders, preferences = map(array, fields(leaf, "orders", "preferences"))
    x, v = Counter[int](), Counter[int]()  # The coefficients of the x_a and the v_i in the weighted sum.
    for *pair, weight in (fields(term, "left", "right", "weight") for term in orders):
        (a, b), w = indices(pair, m), int(number(weight, POSITIVE))
        need((a, b) in assumed, "a leaf uses an order that is not assumed")
        x.update({a: w, b: -w})  # Adds w (x_a - x_b).
    for *pair, voter, weight in (fields(term, "better", "worse", "voter", "weight") for term in preferences):
        (a, b), (i,), w = indices(pair, m), indices([voter], len(ballots)), int(number(weight, POSITIVE))
        need(a in ballots[i] and b in ballots[i] and ballots[i][a] < ballots[i][b], "a leaf invents a preference")
        need((a, b) in assumed or (b, a) in assumed, "a leaf uses a pair whose order is not assumed")
        # The voter is on a's side of the midpoint, so 2 v_i - x_a - x_b is negative if x_a < x_b, and else positive.
        signed = w if (a, b) in assumed else -w
        x.update({a: -signed, b: -signed})
        v.update({i: 2 * signed})
    need((orders or preferences) and not any([*x.values(), *v.values()]), "a leaf is empty or does not add up to 0")


def check_refutation(steps: list[object], m: int, ballots: list[Ballot]) -> None:
    """An embedding, or its mirror image, would satisfy the assumptions of some leaf. So there is none."""
    assumed: Assumptions = {}
    for done, (kind, step) in enumerate(map(variant, steps)):
        need(assumed or done == 0, "a step follows the end of the proof")
        if kind == "leaf":
            check_leaf(step, assumed, m, ballots)
            while assumed:  # Go back to the latest split whose other case is yet to do, and take that case.
                (a, b), first = assumed.popitem()
                if first:
                    assumed[b, a] = False
                    break
        else:
            # Alternatives never share a position, so a split has two cases. Negating all positions keeps all
            # distances, so one case is enough while nothing is assumed: that is a mirror step.
            need(kind == "split" or (kind == "mirror" and not assumed), "a step is unknown, or a mirror is not first")
            a, b = indices(fields(step, "left", "right"), m)
            need((a, b) not in assumed and (b, a) not in assumed, "a split is on a pair whose order is assumed")
            assumed[a, b] = kind == "split"
    need(steps and not assumed, "the refutation leaves a case open")


def check_claim(kind: str, evidence: object, m: int, ballots: list[Ballot]) -> None:
    if kind == "euclidean":
        return check_embedding(evidence, m, ballots)
    if kind == "not_euclidean":
        return check_refutation(array(*fields(evidence, "refutation")), m, ballots)
    need(all(len(set(ballot.values())) == m for ballot in ballots), f"{kind} needs complete rankings without ties")
    if kind == "single_peaked":
        axis = indices(fields(evidence, "axis")[0], m)
        return need(len(axis) == m and single_peaked(ballots, axis), "the axis does not serve")
    if kind == "single_crossing":
        order = [ballots[i] for i in indices(fields(evidence, "order")[0], len(ballots))]
        return need(len(order) == len(ballots) and single_crossing(order, range(m)), "the order does not serve")
    # An axis or an order that served the profile would serve each part of it. So try them all on a small part.
    alternatives, voters = fields(evidence, "alternatives", "voters")
    part, rankings = indices(alternatives, m), [ballots[i] for i in indices(voters, len(ballots))]
    need(len(part if kind == "not_single_peaked" else rankings) <= 4, "the part is too large")
    if kind == "not_single_peaked":
        return need(not any(single_peaked(rankings, p) for p in permutations(part)), "an axis serves the part")
    return need(not any(single_crossing(p, part) for p in permutations(rankings)), "an order serves the part")


def check(data: bytes) -> str:
    """What the certificate proves. Raises ValueError if it is wrong, and NotImplementedError if it claims more."""
    certificate = json.loads(  # Floats and NaN pass here, but no field takes them.
        data.decode("utf-8-sig"),
        object_pairs_hook=lambda pairs: dict(pairs) if len(dict(pairs)) == len(pairs) else reject("a repeated key"),
        parse_int=lambda text: int(text) if len(text) <= 20 and str(int(text)) == text else reject("a bad integer"),
    )
    form, version, seal, content = fields(certificate, "format", "version", "sha256", "content")
    need(form == "euclid1d-certificate" and type(version) is int and version in (1, 2), "unknown format or version")
    need(seal == sha256(content), "the SHA-256 is not that of the content")
    if (subject := variant(content)[0]) in ("theorem", "plane_theorem"):
        raise NotImplementedError(subject)
    listed, profile = fields(fields(content, "decision")[0], "claims", "profile")
    claims = [variant(claim) for claim in array(listed)]
    if others := [kind for kind, _ in claims if kind not in CLAIMS]:
        raise NotImplementedError(others[0])
    need(version == 1 and 1 <= len(claims) <= 100, "expected version 1, and from 1 to 100 claims")
    m, ballots, description = read_profile(profile)
    for kind, evidence in claims:
        check_claim(kind, evidence, m, ballots)
    return f"{', '.join(kind for kind, _ in claims)}: {description}"


def verdict(path: str) -> tuple[int, str]:
    try:
        return 0, f"accepted: {check(Path(path).read_bytes())}"
    except (ValueError, RecursionError) as error:  # No valid certificate is deeply nested.
        return 1, f"rejected: {error}"
    except NotImplementedError as error:
        return 2, f"not checked: {str(error)[:40]!r} is beyond this checker"
    except (OSError, MemoryError) as error:
        return 2, f"unreadable: {str(error) or 'out of memory'}"


def main(paths: list[str]) -> int:
    if not paths or paths[0] in ("-h", "--help"):
        print(USAGE, file=sys.stderr)
        return 2
    verdicts = [verdict(path) for path in paths]
    for path, (_, text) in zip(paths, verdicts, strict=True):
        print(f"{path}: {text}".encode("unicode_escape").decode())  # Only printable ASCII reaches the terminal.
    return max(status for status, _ in verdicts)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
