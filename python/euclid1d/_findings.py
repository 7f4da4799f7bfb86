"""The results of the questions about parts of a profile, about all profiles of a size, and about claims."""

from functools import cached_property
from typing import Any, Literal, TypedDict

from . import _native
from ._data import Source
from ._results import Certificate, _Fields, _Traced

Told = tuple[str, str, list[_native.Certificate]]
"""The JSON, the text and the certificates of an answer."""


class _Told(_Fields):
    def __init__(self, told: Told, source: Source | None = None) -> None:
        super().__init__(lambda: told[0], source)
        self._told = told

    @cached_property
    def certificate(self) -> Certificate | None:
        """The certificate that the checker has accepted, unless the question is undecided."""
        return next((Certificate(it, self._source) for it in self._told[2]), None)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._told, self._source)

    def __repr__(self) -> str:
        return self._told[1]

    def _repr_svg_(self) -> str | None:
        return self.certificate.svg() if self.certificate else None


class Occurrence(TypedDict):
    """Where a pattern is in a profile."""

    renaming: dict[str, Any]
    """The image of each of the pattern's alternatives, by its name."""
    alternatives: list[Any]
    voters: list[int]
    preferences: list[list[Any]]
    """Each has a voter, the better alternative and the worse."""


class Containment(_Told, _Traced):
    """Whether a profile `contains` a pattern. `None` is undecided."""

    contains: bool | None
    pattern: str
    undecided: str | None

    @cached_property
    def occurrence(self) -> Occurrence | None:
        """For a "yes", where."""
        found: Occurrence | None = self._translated("", self._json["occurrence"])
        if found:
            found["renaming"] = dict(zip(found["renaming"], found["alternatives"], strict=True))
        return found

    def __bool__(self) -> bool:
        if self.contains is None:
            raise TypeError(f"the question is undecided: {self.undecided}")
        return self.contains


class Counterexample(_Told, _Traced):
    """A part of a profile that is not Euclidean in these `dimensions`."""

    dimensions: int
    minimal: bool
    """Whether it is proved to become Euclidean when any one voter or alternative is deleted."""
    voters: list[int]
    """Their numbers from 1 in the whole profile."""
    alternatives: list[Any]
    rankings: list[list[Any]]
    """Those of the `voters`, with a list for each tie. They can be given to any function as its data."""

    @cached_property
    def certificate(self) -> Certificate:
        """That the part is not Euclidean and, on the line, that it is minimal."""
        return Certificate(self._told[2][0])

    @cached_property
    def deletions(self) -> list[Certificate]:
        """Beyond the line, a map without each voter, and then without each alternative, where one was found."""
        return [Certificate(it) for it in self._told[2][1:]]

    @property
    def rows(self) -> list[Any]:
        """For each of the `voters`, the first who cast its ballot, as in `voter_rows`."""
        return [self.voter_rows[voter - 1][0] for voter in self.voters]


class Obstruction(_Told):
    """A minimal profile that is single-peaked and single-crossing, but not Euclidean."""

    name: str
    alternatives: int
    voters: int
    rankings: list[list[int]]
    sha256: str


class CensusRow(TypedDict):
    """The single-peaked and single-crossing profiles of so many different rankings."""

    voters: int
    structured: int
    non_euclidean: int


class Census(_Told):
    """Counts of profiles. The certificate is of the theorem that they rest on."""

    alternatives: int
    rows: list[CensusRow]


class Theorem(_Told):
    """What is proved about all profiles up to a size."""

    alternatives: int
    max_voters: int | None
    dimensions: int
    statement: str
    obstructions: list[list[list[int]]]
    """The rankings of each minimal counterexample."""


class Finding(_Told):
    """What an audit has found about one claim."""

    id: str
    source: str
    claim: str
    outcome: Literal["confirmed", "refuted", "undecided"]
    erratum: bool
    found: str
    value: Any
    notes: list[str]

    @cached_property
    def certificates(self) -> list[Certificate]:
        """All that the outcome rests on."""
        return [Certificate(it) for it in self._told[2]]


class Audit(list[Finding]):
    """The finding on each claim. It prints as the command's table."""

    _table = ""

    @property
    def passed(self) -> bool:
        """Whether every claim is confirmed, but for the known errata, which are refuted."""
        return all(it.outcome == ("refuted" if it.erratum else "confirmed") for it in self)

    def __repr__(self) -> str:
        return self._table
