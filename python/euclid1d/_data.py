"""From the caller's data to a profile. Other packages' classes are known by their attributes, and never imported."""

import copyreg
import os
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Literal, TypedDict

from . import _native
from ._errors import of_kind

Counted = list[tuple[int, Any]]
"""Rankings, each after the number of voters who cast it."""


class ReadOptions(TypedDict, total=False):
    """The input flags of the command line."""

    format: str
    table: Literal["orders", "ranks", "scores"]
    unranked: Literal["last"]
    prefix: Literal["counts", "labels", "none"]
    header: bool
    transpose: bool
    columns: str | Sequence[Hashable]
    spoiled: Literal["trim"]
    sheet: str | int
    no_rank: Hashable | Sequence[Hashable]
    tie: str
    comments: bool
    really: bool
    without: Hashable | Sequence[Hashable]


@dataclass
class Source:
    """A profile, and what the caller calls its parts."""

    native: _native.Reading
    labels: list[Any]
    """Of the alternatives, in the profile's order."""
    rows: Sequence[Any] | None = None
    """Of the ballots, one for each line from 1 on. A file's ballots are known by their lines."""


def _unpacked(name: str | os.PathLike[str], content: bytes) -> _native.Reading:
    return _native.Reading.unpack(name, content)


copyreg.pickle(_native.Reading, lambda it: (_unpacked, it.pack()))

_MOST_BALLOTS, _MOST_ENTRIES = 5_000_000, 50_000_000


def source(data: Any, options: ReadOptions) -> Source:
    if options:
        if unknown := options.keys() - ReadOptions.__annotations__.keys():
            raise TypeError(f"unknown keyword {min(unknown)!r}")
        options = ReadOptions(**{key: value for key, value in options.items() if value is not None})  # type: ignore[typeddict-item]
    rows = len(data) if isinstance(data, list | tuple) else next(iter(getattr(data, "shape", ())), 0)
    if rows > _MOST_BALLOTS or (hasattr(data, "shape") and data.size > _MOST_ENTRIES + 2 * _MOST_BALLOTS):
        limits = f"{_MOST_BALLOTS} ballots or {_MOST_ENTRIES} ballot entries"
        raise of_kind("past-limit", f"data: past the limit of {limits}")
    if isinstance(data, list | tuple):
        return _of_rankings(data, options)
    if isinstance(data, str | os.PathLike):
        native = _native.Reading.of_file(data, _flags(options))
        return Source(native, native.spellings())
    if hasattr(data, "to_csv") and hasattr(data, "columns"):
        return _of_frame(data, options)
    if isinstance(data, Counter):
        return _of_counter(data, options)
    if hasattr(data, "multiplicity") and hasattr(data, "alternatives_name"):
        # The categories of a `CategoricalInstance` are tiers, best first.
        counted = [(data.multiplicity[it], it) for it in (data.orders if hasattr(data, "orders") else data.preferences)]
        return _of_counted(counted, dict(data.alternatives_name), options)
    if hasattr(data, "rankings_counts") and hasattr(data, "cmap"):
        return _of_pref_voting(data, options)
    if hasattr(data, "tolist"):
        return _of_rankings(data.tolist(), options)
    if isinstance(data, Mapping | bytes | set) or not isinstance(data, Iterable):
        raise TypeError(f"expected a path, rankings, an array, a frame or a profile, and not {type(data).__name__}")
    return _of_rankings(list(data), options)


def _flags(options: Mapping[str, Any]) -> list[str]:
    flags = []
    for name, value in options.items():
        key = name.replace("_", "-")
        if key == "really":
            flags.extend(["--really"] if value else [])
        elif isinstance(value, bool):
            flags.append(f"--{key}={'yes' if value else 'no'}")
        else:
            flags.extend(f"--{key}={it}" for it in _listed(value))
    return flags


def _listed(value: Any) -> Iterable[Any]:
    return [value] if isinstance(value, str) or not isinstance(value, Iterable) else value


def _of_rankings(rankings: Sequence[Any], options: ReadOptions) -> Source:
    if rankings and all(isinstance(it, str) for it in rankings):
        if any("\n" in it for it in rankings):
            raise of_kind("malformed", "data: a ranking has a line break")
        flags = _flags({"format": "text", "comments": False, "header": False} | options)
        native = _native.Reading.of_text("data", "\n".join([*rankings, ""]), flags)
        return Source(native, native.spellings(), range(len(rankings)))
    if options.get("table", "orders") != "orders" or (rankings and isinstance(rankings[0], Mapping)):
        return _of_numbers(rankings, options)
    return _of_counted([(1, it) for it in rankings], {}, options)


def _of_counter(counter: Counter[Any], options: ReadOptions) -> Source:
    """Its rows are its keys."""
    keys = [it for it in counter if counter[it] != 0]
    if keys and all(isinstance(it, str) for it in keys):
        typed: ReadOptions = {"prefix": "counts"}
        read = _of_rankings([f"{counter[it]}: {it}" for it in keys], typed | options)
    else:
        read = _of_counted([(counter[it], it) for it in keys], {}, options)
    return Source(read.native, read.labels, keys)


def _is_missing(value: Any) -> bool:
    """`None`, NaN, and pandas' `NA` and `NaT`, of which the first cannot be compared."""
    return value is None or type(value).__name__ in ("NAType", "NaTType") or value != value


def _cell(value: Any) -> str | None:
    if isinstance(value, list | tuple):
        return " > ".join(f'"{it}"' for it in value)
    if _is_missing(value):
        return None
    if isinstance(value, Real) and not isinstance(value, Integral):
        number = max(-sys.float_info.max, min(float(value), sys.float_info.max))
        return str(int(number)) if number.is_integer() and abs(number) < 2**53 else repr(number)
    return str(value)


def _of_table(
    header: Sequence[Any] | None, rows: list[Sequence[Any]], names: Sequence[Any], options: Mapping[str, Any]
) -> Source:
    """`names` are those of the rows."""
    headings = None if header is None else [str(it) for it in header]
    native, is_transposed = _native.Reading.of_table(headings, [list(map(_cell, it)) for it in rows], _flags(options))
    is_heading = {it.strip() for it in headings or []} >= set(native.spellings())
    known = (
        header if header and is_heading else dict.fromkeys(it for row in rows for it in row if isinstance(it, Hashable))
    )
    return Source(native, _labelled(native, known), (header or range(len(rows[0]))) if is_transposed else names)


def _of_numbers(rows: Sequence[Any], options: ReadOptions) -> Source:
    """Ranks or scores, in mappings from alternatives or in a column for each."""
    mappings: list[Mapping[Any, Any]] = [row if isinstance(row, Mapping) else dict(enumerate(row)) for row in rows]
    keys = list(dict.fromkeys(key for row in mappings for key in row))
    if ranking := next(
        (it for it in keys if it in ("ranking", "order") and isinstance(mappings[0].get(it), list)), None
    ):
        return _of_counted([(row.get("count", 1), row[ranking]) for row in mappings], {}, options)
    # Numbers as headings would leave open whether the cells are ranks.
    stated: ReadOptions = {} if all(isinstance(it, str) and not it.isdigit() for it in keys) else {"table": "ranks"}
    cells: list[Sequence[Any]] = [[row.get(key) for key in keys] for row in mappings]
    return _of_table(keys, cells, range(len(rows)), {"transpose": False} | stated | options)


def _labelled(native: _native.Reading, known: Iterable[Any]) -> list[Any]:
    by_text = {(_cell(it) or "").strip(): it for it in known}
    return [by_text.get(it, it) for it in native.spellings()]


def _of_frame(frame: Any, options: ReadOptions) -> Source:
    """A frame's labels are never taken for cells, nor its cells for labels."""
    if frame.columns.nlevels > 1:
        raise of_kind("malformed", "data: the columns have several levels; keep those of one ranking")
    flags: dict[str, Any] = {key: value for key, value in options.items() if key not in ("header", "format")}
    columns = options.get("columns")
    if columns is not None and not isinstance(columns, str):
        frame = frame[list(columns)]
        flags["columns"] = f"1-{len(columns)}"
    has_numbers = options.get("table", "orders") != "orders"
    if options.get("transpose"):
        has_names = (
            all(isinstance(it, str) for it in frame.iloc[:, 0]) and frame.iloc[:, 1:].select_dtypes("number").size
        )
        frame = frame.set_index(frame.columns[0]) if has_names and _is_counted(frame.index) else frame
        frame, flags["transpose"] = frame.T, False
        if not isinstance(columns, str):
            flags.pop("columns", None)
    is_named = options.get("header", True) and (has_numbers or not _is_counted(frame.columns))
    rows = [list(it) for it in frame.astype(object).itertuples(index=False, name=None)]
    return _of_table(frame.columns.tolist() if is_named else None, list(rows), frame.index.tolist(), flags)


def _is_counted(labels: Any) -> bool:
    return bool(labels.tolist() == list(range(len(labels))))


def _of_pref_voting(profile: Any, options: ReadOptions) -> Source:
    def tiers(ranking: Any) -> Any:
        ranks = getattr(ranking, "rmap", None)
        return ranking if ranks is None else [[a for a in ranks if ranks[a] == r] for r in sorted(set(ranks.values()))]

    if getattr(profile, "using_extended_strict_preference", False):
        options = options | {"unranked": "last"}
    rankings, counts = profile.rankings_counts
    counted = [(count, tiers(ranking)) for ranking, count in zip(rankings, counts, strict=True)]
    return _of_counted(counted, {a: profile.cmap.get(a, a) for a in profile.candidates}, options)


def _is_padding(value: Any) -> bool:
    return value is not None and not isinstance(value, float) and not hasattr(value, "__len__") and _is_missing(value)


_TIERS = (list, tuple, set, frozenset)


def _of_counted(counted: Counted, names: dict[Any, Any], options: ReadOptions) -> Source:
    """`names` has the alternatives that are declared, whether anyone ranks them or not."""
    if options and (
        unused := {
            k for k, v in options.items() if k not in ("unranked", "without", "no_rank", "really") and v != "orders"
        }
    ):
        raise of_kind("not-applicable", f"data: {min(unused)} is for files and frames, and not for rankings")
    if options.get("unranked", "last") != "last":
        raise of_kind("malformed", "unranked can only be 'last'")
    index = {label: i for i, label in enumerate(names)}
    ballots, rows, no_rank = [], [], list(_listed(options.get("no_rank", [])))
    for row, (count, ranking) in enumerate(counted):
        if count != int(count) or count < 0:
            raise of_kind("malformed", f"data: ranking {row} has {count} voters, which is no whole number")
        if hasattr(ranking, "tolist"):
            ranking = ranking.tolist()
        if not isinstance(ranking, list | tuple | range):
            raise of_kind("malformed", f"data: ranking {row} is {ranking!r}, and not a list of alternatives")
        # Short rows of a frame or an array end in missing values.
        while len(ranking) > 0 and not isinstance(ranking[-1], (*_TIERS, str, int)) and _is_padding(ranking[-1]):
            ranking = ranking[:-1]
        ranking = [it for it in ranking if it not in no_rank] if no_rank else ranking
        sizes = []
        if any(isinstance(it, _TIERS) for it in ranking):
            tiers = [it if isinstance(it, _TIERS) else [it] for it in ranking]
            ranking, sizes = [a for tier in tiers for a in tier], [len(tier) for tier in tiers]
        try:
            order = [index.setdefault(label, len(index)) for label in ranking]
        except TypeError:
            raise of_kind("malformed", f"data: ranking {row} has a tie within a tie") from None
        if len(set(order)) < len(order):
            twice = next(label for label in ranking if ranking.count(label) > 1)
            raise of_kind("malformed", f"data: ranking {row} has {twice!r} twice")
        if count:
            ballots.append((int(count), order, sizes))
            rows.append(row)
    labels = list(index)
    for label in labels:
        if _is_missing(label) or (isinstance(label, float) and not label.is_integer()):
            advice = 'rankings list alternatives, best first; for ranks or scores give table="ranks" or "scores"'
            raise of_kind("ambiguous", f"data: {label!r} is no alternative: {advice}")
    texts = [str(names.get(label, label)) for label in labels]
    if len(set(texts)) < len(texts):
        texts = [
            f"{text} ({label!r})" if texts.count(text) > 1 else text for text, label in zip(texts, labels, strict=True)
        ]
    by_label, without = dict(zip(labels, texts, strict=True)), _listed(options.get("without", []))
    flags = {"without": [by_label.get(it, it) for it in without]} | {
        k: v for k, v in options.items() if k == "unranked"
    }
    native = _native.Reading.of_ballots(texts, ballots, _flags(flags))
    kept = set(native.names())
    return Source(native, [it for it in labels if by_label[it] in kept], rows)
