"""Decides whether rankings fit on a line or on a map, and proves the answer.

>>> import euclid1d
>>> euclid1d.decide([["a", "b", "c"], ["c", "b", "a"]]).euclidean
True

`data` is a path, a list of rankings, a NumPy array of orders, a pandas frame, a `Counter` of rankings, a preflibtools
`OrdinalInstance` or `CategoricalInstance`, or a pref_voting `Profile` or `ProfileWithTies`. A ranking lists
alternatives, best first, with a list for each tie. The keywords of `ReadOptions` are the command line's input flags.
"""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterable, Mapping
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _native
from ._data import ReadOptions, Source, source
from ._errors import Error, FileError, InputError, ReadingWarning, Rejected, of_kind, rejection
from ._findings import Audit, Census, CensusRow, Containment, Counterexample, Finding, Obstruction, Occurrence, Theorem
from ._native import __version__
from ._results import Certificate, Checked, Decision, Dimension, Fit, Nearest, Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "Audit",
    "Census",
    "CensusRow",
    "Certificate",
    "Checked",
    "Containment",
    "Counterexample",
    "Decision",
    "Dimension",
    "Error",
    "FileError",
    "Finding",
    "Fit",
    "InputError",
    "Nearest",
    "Obstruction",
    "Occurrence",
    "ReadOptions",
    "Reading",
    "ReadingWarning",
    "Rejected",
    "Theorem",
    "__version__",
    "audit",
    "census",
    "check",
    "contains",
    "decide",
    "dimension",
    "fit",
    "nearest",
    "obstructions",
    "prove",
    "read",
    "shrink",
]

_Verdict = Literal["euclidean", "not-euclidean"]
_Result = TypeVar("_Result", bound=Decision | Dimension | Fit | Nearest | Containment | Counterexample | Theorem)
_CONFIGURATIONS = ("worst-diverse", "alpha", "gamma", "delta")


def read(data: Any, **options: Unpack[ReadOptions]) -> Reading:
    """The profile as it is read, with what is left out. Each of the reader's notes is a `ReadingWarning`."""
    return Reading(_source(data, options))


def decide(
    data: Any,
    *,
    dimensions: int = 1,
    axis: Iterable[Any] | None = None,
    engine: Literal["auto", "numeric", "z3", "two-voter"] = "auto",
    timeout: float | None = None,
    expect: _Verdict | None = None,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Decision:
    """Whether the profile is single-peaked, single-crossing and Euclidean, or has a map in more `dimensions`.

    `axis` is also judged, if it is given. `engine="numeric"` is the quickest for many small profiles. After `timeout`
    seconds, or 60 beyond the line, `euclidean` is `None`. The certificate is written to `output`. If the verdict is not
    the one to `expect`, `Rejected` is raised.
    """
    _ensure_seconds(timeout)
    read = _source(data, options)
    if dimensions == 1:
        answer = read.native.decide(engine, timeout, None if axis is None else _indices(axis, read))
    elif dimensions in range(2, 33) and axis is None and engine == "auto":
        answer = read.native.decide_space(int(dimensions), timeout)
    else:
        raise of_kind("not-applicable", "dimensions is 1, or 2 to 32 without axis and engine")
    decision = _saved(Decision(answer, read), output, force=force)
    if expect is not None:
        if decision.certificate is None:
            raise rejection(of_kind("not-applicable", f"the profile is undecided: {decision.undecided}"))
        check(decision.certificate, expect=expect, dimensions=dimensions)
    return decision


def fit(
    data: Any,
    *,
    dimensions: int = 1,
    axis: Iterable[Any] | None = None,
    seed: int = 0,
    resamples: int = 0,
    effort: float = 1,
    timeout: float | None = None,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Fit:
    """Places all voters and alternatives so that the fewest stated preferences are violated.

    The count is certified, and on a line so is a lower bound. `resamples` adds estimates. The search ends by itself,
    later with a greater `effort`, and keeps its best at the `timeout`.
    """
    _ensure_seconds(timeout)
    _ensure_whole(dimensions=dimensions, seed=seed, resamples=resamples)
    read = _source(data, options)
    indices = None if axis is None else _indices(axis, read)
    found = Fit(read.native.fit(dimensions, indices, (seed, resamples, effort), timeout), read)
    return _saved(found, output, force=force)


def nearest(
    data: Any,
    *,
    drop: Literal["voters", "alternatives"] = "voters",
    to: Literal["euclidean", "single-peaked", "single-crossing"] = "euclidean",
    axis: Iterable[Any] | None = None,
    timeout: float = 60,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Nearest:
    """The most voters, counting repeats, or the most alternatives that have a property, on any or the given `axis`.

    After `timeout` seconds the result has a lower and an upper bound, both certified.
    """
    _ensure_seconds(timeout)
    read = _source(data, options)
    found = Nearest(read.native.nearest(to, drop, timeout, None if axis is None else _indices(axis, read)), read)
    return _saved(found, output, force=force)


def dimension(
    data: Any,
    *,
    timeout: float | None = None,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Dimension:
    """The smallest dimension in which the profile is Euclidean.

    After `timeout` seconds, 10 by default, the result has a lower and an upper bound, both certified.
    """
    _ensure_seconds(timeout)
    read = _source(data, options)
    return _saved(Dimension(read.native.dimension(timeout), read), output, force=force)


def contains(
    pattern: Any,
    data: Any,
    *,
    timeout: float | None = None,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Containment:
    """Whether the data contains the pattern, up to renaming.

    The pattern is "worst-diverse", "alpha", "gamma" or "delta", an `Obstruction`, a `Counterexample`, or any data.
    The keywords are for the data, so `read` a pattern that needs some.
    """
    _ensure_seconds(timeout)
    if isinstance(data, str) and data in _CONFIGURATIONS and not Path(data).exists():
        raise of_kind("malformed", f"the pattern comes first: contains({data!r}, data)")
    sought = pattern if isinstance(pattern, str) and pattern in _CONFIGURATIONS else _source(pattern, {}).native
    read = _source(data, options)
    return _saved(Containment(read.native.contains(sought, timeout), read), output, force=force)


def shrink(
    data: Any,
    *,
    dimensions: int = 1,
    timeout: float = 60,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Counterexample:
    """Deletes voters and alternatives for as long as the profile stays not Euclidean in these `dimensions`.

    It is an `InputError` if the profile is Euclidean, or is not refuted within `timeout` seconds.
    """
    _ensure_seconds(timeout)
    _ensure_whole(dimensions=dimensions)
    read = _source(data, options)
    return _saved(Counterexample(read.native.shrink(dimensions, timeout), read), output, force=force)


def obstructions(alternatives: int, *, max_voters: int | None = None) -> list[Obstruction]:
    """The minimal profiles of just so many alternatives that are single-peaked, single-crossing and not Euclidean."""
    _ensure_whole(alternatives=alternatives, max_voters=max_voters or 0)
    return [Obstruction(it) for it in _native.obstructions(alternatives, max_voters)]


def census(alternatives: int, *, max_voters: int | None = None) -> Census:
    """Counts the single-peaked and single-crossing profiles that have the ranking 1 > 2 > ..., by their voters."""
    _ensure_whole(alternatives=alternatives, max_voters=max_voters or 0)
    return Census(_native.census(alternatives, max_voters))


def prove(
    alternatives: int,
    *,
    max_voters: int | None = None,
    dimensions: Literal[1, 2] = 1,
    output: str | PathLike[str] | None = None,
    force: bool = False,
) -> Theorem:
    """Proves which single-peaked and single-crossing profiles up to this size are Euclidean, or that all are planar."""
    _ensure_whole(alternatives=alternatives, max_voters=max_voters or 0, dimensions=dimensions)
    return _saved(Theorem(_native.prove(alternatives, max_voters, dimensions)), output, force=force)


def audit(claims: str | PathLike[str] | None = None, *, timeout: float | None = None) -> Audit:
    """Confirms or refutes the claims of a file, of TOML text, or else the built-in ones, each within `timeout`."""
    _ensure_seconds(timeout)
    given: tuple[str | PathLike[str], bytes] | None = None
    if isinstance(claims, str) and "\n" in claims:
        given = ("claims", claims.encode())
    elif claims is not None:
        given = (claims, _content(claims))
    findings, table = _native.audit(given, timeout)
    audited = Audit(Finding(it) for it in findings)
    audited._table = table
    return audited


def check(
    certificate: Certificate | str | PathLike[str] | bytes | Mapping[str, Any],
    *,
    profile: Any = None,
    expect: _Verdict | None = None,
    dimensions: int = 1,
    **options: Unpack[ReadOptions],
) -> Checked:
    """Checks a certificate, its path or its JSON, and raises `Rejected` unless the checker accepts it.

    It also has to be about the data in `profile`, and to have the verdict to `expect` in these `dimensions`.
    """
    if expect not in (None, "euclidean", "not-euclidean") or dimensions not in range(1, 2**16):
        raise of_kind("malformed", "expect is 'euclidean' or 'not-euclidean', and dimensions is 1 or more")
    about = None if profile is None else _source(profile, options)
    try:
        native = (
            certificate._native if isinstance(certificate, Certificate) else _native.Certificate(_bytes(certificate))
        )
        return Checked(native.check(about.native if about else None, expect, dimensions), Certificate(native, about))
    except InputError as error:
        raise rejection(error) from None


def _bytes(certificate: str | PathLike[str] | bytes | Mapping[str, Any]) -> bytes:
    if isinstance(certificate, bytes):
        return certificate
    if isinstance(certificate, Mapping):
        return json.dumps(certificate).encode()
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate.encode()
    return _content(certificate)


def _content(path: str | PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise of_kind("io", f"{path}: cannot read: {error.strerror}") from error


def _saved(result: _Result, output: str | PathLike[str] | None, *, force: bool) -> _Result:
    if output is not None and result.certificate:
        result.certificate.save(output, force=force)
    return result


def _source(data: Any, options: ReadOptions) -> Source:
    if isinstance(data, Reading):
        if options:
            raise of_kind("not-applicable", f"the data has been read already, so {min(options)} comes too late")
        return data._of
    read = source(data.rankings if isinstance(data, Obstruction | Counterexample) else data, options)
    for note in read.native.notes():
        warnings.warn(note, ReadingWarning, stacklevel=3)
    return read


def _ensure_seconds(timeout: float | None) -> None:
    if timeout is not None and not timeout >= 0:
        raise of_kind("malformed", f"timeout is a number of seconds, and not {timeout!r}")


def _ensure_whole(**numbers: int) -> None:
    for name, value in numbers.items():
        if not isinstance(value, Integral) or not 0 <= int(value) < 2**64:
            raise of_kind("malformed", f"{name} is one whole number, and not {value!r}")


def _indices(axis: Iterable[Any], read: Source) -> list[int]:
    """The alternatives by their labels or, if not all are labels, by their names."""
    words = axis.split(",") if isinstance(axis, str) else list(axis)
    for known in (read.labels, read.native.spellings(), read.native.names()):
        index = {it: i for i, it in enumerate(known)}
        keys = words if known is read.labels else [str(it) for it in words]
        if all(it in index for it in keys):
            return [index[it] for it in keys]
    stranger = next((it for it in words if it not in read.labels and str(it) not in index), words)
    raise of_kind("not-applicable", f"axis: {stranger!r} is no alternative of the profile")
