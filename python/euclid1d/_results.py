"""Results: the command line's JSON, with exact numbers and the caller's own labels."""

import copyreg
import json
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import Any

from . import _native
from ._data import Source

Position = Fraction | tuple[Fraction, ...]


def _parsed(content: bytes) -> _native.Certificate:
    return _native.Certificate(content)


copyreg.pickle(_native.Certificate, lambda it: (_parsed, (it.to_bytes(),)))


@dataclass
class _Kept:
    """What is left of a native answer in another process."""

    fields: str
    words: str
    outcome: bool | None
    proof: _native.Certificate | None

    def json(self) -> str:
        return self.fields

    def text(self) -> str:
        return self.words

    def euclidean(self) -> bool | None:
        return self.outcome

    def certificate(self) -> _native.Certificate | None:
        return self.proof


class Certificate:
    """A statement with its evidence. Each explanation or picture has it checked first."""

    def __init__(self, native: _native.Certificate, source: Source | None = None) -> None:
        self._native = native
        self._about = source.native if source else None

    def to_json(self) -> str:
        """The content of its file."""
        return self._native.to_bytes().decode()

    def save(self, path: str | PathLike[str], *, force: bool = False) -> None:
        """Writes it whole or not at all. Only `force` replaces a better bound, or a file that is no certificate."""
        for note in self._native.save(path, force):
            warnings.warn(note, stacklevel=2)

    def explain(self, *, latex: bool = False) -> str:
        """The proof in words."""
        return self._native.report("latex" if latex else "text", self._about) or ""

    def svg(self) -> str | None:
        """The picture. A theorem has none."""
        return self._native.report("svg", self._about)

    def tikz(self) -> str | None:
        """The picture for LaTeX. A theorem has none."""
        return self._native.report("tikz", self._about)

    def _repr_svg_(self) -> str | None:
        return self.svg()

    def __repr__(self) -> str:
        return f"<certificate of {len(self._native.to_bytes()):,} bytes>"


def _exact(value: Any) -> Any:
    return tuple(map(Fraction, value)) if isinstance(value, list) else value and Fraction(value)


class _Fields:
    """Has the keys of a JSON object as attributes. It is made only when the first is asked for."""

    def __init__(self, text: Callable[[], str], source: Source | None) -> None:
        self._text, self._source = text, source

    @cached_property
    def _json(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self._text())
        return fields

    @cached_property
    def _labels(self) -> dict[str, Any]:
        source = self._source
        return dict(zip(source.native.spellings(), source.labels, strict=True)) if source else {}

    def _translated(self, key: str, value: Any) -> Any:
        def label(name: Any) -> Any:
            return self._labels.get(name, name) if isinstance(name, str) else name

        if key == "positions" and value:
            return {label(name): _exact(it) for name, it in value.items()}
        if key in ("alternative_stated", "alternative_violated", "ranges"):
            return {label(name): it for name, it in value.items()}
        if isinstance(value, dict):
            return {inner: self._translated(inner, it) for inner, it in value.items()}
        if not isinstance(value, list):
            return label(value) if key == "alternative" else value
        if key == "voter_positions":
            return [_exact(it) for it in value]
        if key in ("axis", "alternatives", "dropped", "preferences", "pair", "pairs", "better", "worse", "rankings"):
            return [self._translated(key, it) if isinstance(it, list) else label(it) for it in value]
        return [self._translated("", it) for it in value]

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._json:
            raise AttributeError(f"{type(self).__name__} has no attribute {key!r}")
        value = self.__dict__[key] = self._translated(key, self._json[key])
        return value

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._json})

    def to_dict(self) -> dict[str, Any]:
        """All the keys of the JSON."""
        return {key: getattr(self, key) for key in self._json}


class _Traced(_Fields):
    file: str
    notes: list[str]
    """What the reader assumed."""
    voter_lines: list[list[int]]
    voter_labels: list[list[str | None]] | None

    @cached_property
    def voter_rows(self) -> list[list[Any]]:
        """For voters 1, 2 and so on, which are the different ballots, who cast that ballot.

        These are indices from 0 into a list or an array, a frame's index, or a file's labels or else lines.
        """
        source = self._source
        if source and source.rows is not None:
            rows = source.rows
            return [[rows[line - 1] for lines in places for line in lines] for places in source.native.all_lines()]
        return self.voter_labels or self.voter_lines


class Reading(_Traced):
    """A profile as it was read. It can be given to any function as its data."""

    format: str
    profile: str
    """Its digest."""
    voters: int
    left_out: list[str]

    def __init__(self, source: Source) -> None:
        super().__init__(source.native.json, source)
        self._of = source
        self.alternatives: list[Any] = source.labels
        self.names: list[str] = source.native.names()
        """What certificates and pictures call the alternatives."""

    @cached_property
    def ballots(self) -> list[dict[str, Any]]:
        """Each has a `count`, and a `ranking` of tiers, best first."""
        labels = dict(zip(self.names, self.alternatives, strict=True))
        return [it | {"ranking": [[labels[a] for a in tier] for tier in it["ranking"]]} for it in self._json["ballots"]]

    def __reduce__(self) -> tuple[Any, ...]:
        return Reading, (self._of,)

    def __repr__(self) -> str:
        return f"<profile of {len(self.names)} alternatives and {self.voters} voters>"


class _Answer(_Traced):
    def __init__(self, answer: _native.Answer | _Kept, source: Source) -> None:
        super().__init__(answer.json, source)
        self._answer = answer

    @cached_property
    def certificate(self) -> Certificate | None:
        """The certificate that the checker has accepted, unless the question is undecided."""
        native = self._answer.certificate()
        return None if native is None else Certificate(native, self._source)

    def __reduce__(self) -> tuple[Any, ...]:
        it = self._answer
        return type(self), (_Kept(it.json(), it.text(), it.euclidean(), it.certificate()), self._source)

    def __repr__(self) -> str:
        return self._answer.text()

    def _repr_svg_(self) -> str | None:
        return self.certificate.svg() if self.certificate else None


class Decision(_Answer):
    """The verdicts on a profile. `None` is undecided, or not defined. Only the line has an axis and an order."""

    single_peaked: bool | None
    single_crossing: bool | None
    positions: dict[Any, Position] | None
    voter_positions: list[Position] | None
    """Of voters 1, 2 and so on."""
    axis: list[Any] | None
    voter_order: list[int] | None
    witnesses: dict[str, dict[str, Any]]
    on_axis: dict[str, Any]
    """Only with `axis=`."""
    solver: str | None
    undecided: str | None

    @property
    def euclidean(self) -> bool | None:
        """Whether it fits the line or the `dimensions` that were asked about."""
        return self._answer.euclidean()

    def __bool__(self) -> bool:
        raise TypeError("a decision is neither true nor false: ask for its attribute `euclidean`")


class Dimension(_Answer):
    """The profile has a map in `at_most` dimensions, and none in fewer than `at_least`."""

    at_least: int
    at_most: int
    optimal: bool
    positions: dict[Any, Position]
    voter_positions: list[Position]
    """Of voters 1, 2 and so on."""
    method: str | None
    witness: dict[str, Any] | None
    """What rules out one dimension fewer than `at_least`."""
    unfinished: str | None


class Nearest(_Answer):
    """The largest part that was found: `kept` of `total` fit, and no more than `at_most` do."""

    to: str
    drop: str
    total: int
    kept: int
    at_most: int
    optimal: bool
    dropped: list[Any]
    """Voters' numbers from 1, or alternatives."""
    swaps: list[int | None]
    swaps_total: int | None
    swaps_mean: float | None
    positions: dict[Any, Fraction] | None
    voter_positions: list[Fraction | None] | None
    axis: list[Any] | None
    unfinished: str | None

    @property
    def dropped_rows(self) -> list[Any]:
        """Who cast the dropped ballots, as in `voter_rows`."""
        return [row for voter in self.dropped for row in self.voter_rows[voter - 1]] if self.drop == "voters" else []


class Fit(_Answer):
    """Points for everyone, which violate `violated` of the `stated` preferences. None violate fewer than `at_least`."""

    dimensions: int
    stated: int
    violated: int
    at_least: int
    optimal: bool
    share_right: float | None
    apre: float | None
    axis: list[Any] | None
    positions: dict[Any, Position]
    alternative_stated: dict[Any, int]
    alternative_violated: dict[Any, int]
    voter_positions: list[Position]
    """Of voters 1, 2 and so on, which are the different ballots."""
    voter_stated: list[int]
    voter_violated: list[int]
    unfinished: str | None
    estimates: dict[str, Any] | None
    """Not proved, and only with `resamples=`."""

    def alternative_table(self) -> list[dict[str, Any]]:
        """A record for each alternative, with floats `x1`, `x2` and so on. `pandas.DataFrame` takes the list."""
        stated, violated = self.alternative_stated, self.alternative_violated
        return [
            {"alternative": a, **_coordinates(at), "stated": stated[a], "violated": violated[a]}
            for a, at in self.positions.items()
        ]

    def voter_table(self) -> list[dict[str, Any]]:
        """The same for each row or line of the data, with its `count` of voters and what one of them has violated."""
        counts = self._source.native.counts() if self._source else []
        rows = self._source.rows if self._source else None
        firsts = self.voter_rows if rows is None else [[rows[it - 1] for it in lines] for lines in self.voter_lines]
        ballots = zip(firsts, self.voter_lines, counts, strict=True)
        records = [
            (line, {"row": row, "voter": v + 1, "count": count, **self._of_voter(v)})
            for v, each in enumerate(ballots)
            for row, line, count in zip(*each, strict=True)
        ]
        return [record for _, record in sorted(records, key=lambda it: it[0])]

    def _of_voter(self, v: int) -> dict[str, Any]:
        misfit = {"stated": self.voter_stated[v], "violated": self.voter_violated[v]}
        return {**_coordinates(self.voter_positions[v]), **misfit}


def _coordinates(position: Position) -> dict[str, float]:
    return {f"x{k}": float(x) for k, x in enumerate(position if isinstance(position, tuple) else [position], 1)}


class Checked(_Fields):
    """What an accepted certificate proves."""

    accepted: bool
    statement: str
    sha256: str
    claims: list[str] | None
    profile: str | None
    """The profile's digest. A theorem has none, and no `claims`."""
    facts: list[dict[str, Any]]

    def __init__(self, text: str, certificate: Certificate) -> None:
        super().__init__(lambda: text, None)
        self._json.setdefault("claims", None)
        self._json.setdefault("profile", None)
        self.certificate = certificate

    def __reduce__(self) -> tuple[Any, ...]:
        return Checked, (self._text(), self.certificate)

    def __repr__(self) -> str:
        return f"accepted: {self.statement}"

    def _repr_svg_(self) -> str | None:
        return self.certificate.svg()
