"""Writes election.soi: a simulated election with noise and short ballots. Run it as `python3 election.py`."""

import math
import random
from collections import Counter
from pathlib import Path

CANDIDATES = {
    "Alder": (-1.3, 0.2),
    "Birch": (-0.7, -0.5),
    "Cedar": (-0.2, 0.6),
    "Hazel": (0.2, -0.3),
    "Maple": (0.8, 0.5),
    "Rowan": (1.3, -0.2),
}
WRITE_IN = len(CANDIDATES) + 1
VOTERS = 8000


def ballot(draw: random.Random) -> tuple[int, ...]:
    voter = (draw.gauss(draw.choice([-0.7, 0.7]), 0.55), draw.gauss(0, 0.45))
    felt = [math.dist(voter, at) + draw.gauss(0, 0.22) for at in CANDIDATES.values()]
    ranking = sorted(range(1, WRITE_IN), key=lambda it: felt[it - 1])[: draw.choice([1, 2, 3, 3, 4, 6, 6])]
    if draw.random() < 0.01:
        ranking.insert(draw.randrange(len(ranking) + 1), WRITE_IN)
    return tuple(ranking)


def main() -> None:
    draw = random.Random(1)
    ballots = Counter(ballot(draw) for _ in range(VOTERS))
    header = {
        "FILE NAME": "election.soi",
        "TITLE": "A simulated election",
        "DATA TYPE": "soi",
        "MODIFICATION TYPE": "synthetic",
        "NUMBER ALTERNATIVES": WRITE_IN,
        "NUMBER VOTERS": VOTERS,
        "NUMBER UNIQUE ORDERS": len(ballots),
    } | {f"ALTERNATIVE NAME {i}": name for i, name in enumerate([*CANDIDATES, "Write-In"], 1)}
    lines = [f"# {key}: {value}" for key, value in header.items()]
    lines += [f"{count}: {','.join(map(str, order))}" for order, count in ballots.most_common()]
    Path(__file__).with_suffix(".soi").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
