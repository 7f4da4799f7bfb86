"""Decides whether rankings fit on a line or in the plane, and proves the answer.

>>> import euclid1d
>>> euclid1d.decide([["a", "b", "c"], ["c", "b", "a"]]).euclidean
True

`data` is a path, a list of rankings, a NumPy array of orders, a pandas frame, a preflibtools `OrdinalInstance`, or a
pref_voting `Profile` or `ProfileWithTies`. A ranking lists alternatives, best first, with a list for each tie.
The keywords of `ReadOptions` are the command line's input flags.
"""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterable, Mapping
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._data import ReadOptions, Source, source
from ._errors import Error, FileError, InputError, ReadingWarning, Rejected, of_kind, rejection
from ._native import __version__
from ._results import Certificate, Checked, Decision, Fit, Nearest, Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "Certificate",
    "Checked",
    "Decision",
    "Error",
    "FileError",
    "Fit",
    "InputError",
    "Nearest",
    "ReadOptions",
    "Reading",
    "ReadingWarning",
    "Rejected",
    "__version__",
    "check",
    "decide",
    "fit",
    "nearest",
    "read",
]

_Verdict = Literal["euclidean", "not-euclidean"]


def read(data: Any, **options: Unpack[ReadOptions]) -> Reading:
    """The profile as it is read, with what is left out. Each of the reader's notes is a `ReadingWarning`."""
    return Reading(_source(data, options))


def decide(
    data: Any,
    *,
    dimensions: Literal[1, 2] = 1,
    axis: Iterable[Any] | None = None,
    engine: Literal["auto", "numeric", "z3", "two-voter"] = "auto",
    timeout: float | None = None,
    expect: _Verdict | None = None,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    **options: Unpack[ReadOptions],
) -> Decision:
    """Whether the profile is single-peaked, single-crossing and Euclidean, or with `dimensions=2` fits the plane.

    `axis` is also judged, if it is given. `engine="numeric"` is the quickest for many small profiles. After `timeout`
    seconds, or 60 in the plane, `euclidean` is `None`. The certificate is written to `output`. If the verdict is not
    the one to `expect`, `Rejected` is raised.
    """
    _ensure_seconds(timeout)
    read = _source(data, options)
    if dimensions == 1:
        answer = read.native.decide(engine, timeout, None if axis is None else _indices(axis, read))
    elif dimensions == 2 and axis is None and engine == "auto":
        answer = read.native.decide_plane(timeout)
    else:
        raise of_kind("not-applicable", "dimensions is 1, or 2 without axis and engine")
    decision = Decision(answer, read)
    if output is not None and decision.certificate:
        decision.certificate.save(output, force=force)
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
    for name, value in {"dimensions": dimensions, "seed": seed, "resamples": resamples}.items():
        if not isinstance(value, Integral) or not 0 <= int(value) < 2**64:
            raise of_kind("malformed", f"{name} is one whole number, and not {value!r}")
    read = _source(data, options)
    indices = None if axis is None else _indices(axis, read)
    found = Fit(read.native.fit(dimensions, indices, (seed, resamples, effort), timeout), read)
    if output is not None and found.certificate:
        found.certificate.save(output, force=force)
    return found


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
    if output is not None and found.certificate:
        found.certificate.save(output, force=force)
    return found


def check(
    certificate: Certificate | str | PathLike[str] | bytes | Mapping[str, Any],
    *,
    profile: Any = None,
    expect: _Verdict | None = None,
    dimensions: Literal[1, 2] = 1,
    **options: Unpack[ReadOptions],
) -> Checked:
    """Checks a certificate, its path or its JSON, and raises `Rejected` unless the checker accepts it.

    It also has to be about the data in `profile`, and to have the verdict to `expect` in these `dimensions`.
    """
    if expect not in (None, "euclidean", "not-euclidean") or dimensions not in (1, 2):
        raise of_kind("malformed", "expect is 'euclidean' or 'not-euclidean', and dimensions is 1 or 2")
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
    try:
        return Path(certificate).read_bytes()
    except OSError as error:
        raise of_kind("io", f"{certificate}: cannot read: {error.strerror}") from error


def _source(data: Any, options: ReadOptions) -> Source:
    if isinstance(data, Reading):
        if options:
            raise of_kind("not-applicable", f"the data has been read already, so {min(options)} comes too late")
        return data._of
    read = source(data, options)
    for note in read.native.notes():
        warnings.warn(note, ReadingWarning, stacklevel=3)
    return read


def _ensure_seconds(timeout: float | None) -> None:
    if timeout is not None and not timeout >= 0:
        raise of_kind("malformed", f"timeout is a number of seconds, and not {timeout!r}")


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
