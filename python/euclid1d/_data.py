"""From the caller's data to a profile. Other packages' classes are known by their attributes, and never imported."""

import json
import os
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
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
    without: Hashable | Sequence[Hashable]


@dataclass
class Source:
    """A profile, and what the caller calls its parts."""

    native: _native.Reading
    labels: list[Any]
    """Of the alternatives, in the profile's order."""
    rows: Sequence[Any] | None = None
    """Of the ballots, one for each line from `first_line` on. A file's ballots are known by their lines."""
    first_line: int = 1


def source(data: Any, options: ReadOptions) -> Source:
    if options:
        if unknown := options.keys() - ReadOptions.__annotations__.keys():
            raise TypeError(f"unknown keyword {min(unknown)!r}")
        options = ReadOptions(**{key: value for key, value in options.items() if value is not None})  # type: ignore[typeddict-item]
    if isinstance(data, list | tuple):
        return _of_rankings(data, options)
    if isinstance(data, str | os.PathLike):
        native = _native.Reading.of_file(data, _flags(options))
        return Source(native, native.spellings())
    if hasattr(data, "to_csv") and hasattr(data, "columns"):
        return _of_frame(data, options)
    if hasattr(data, "multiplicity") and hasattr(data, "orders"):
        counted = [(data.multiplicity[order], order) for order in data.orders]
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
    for key, value in options.items():
        if isinstance(value, bool):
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
        flags = _flags({"format": "text"} | options)
        native = _native.Reading.of_text("data", "\n".join([*rankings, ""]), flags)
        return Source(native, native.spellings(), range(len(rankings)))
    if options.get("table", "orders") != "orders" or (rankings and isinstance(rankings[0], Mapping)):
        return _of_numbers(rankings, options)
    return _of_counted([(1, it) for it in rankings], {}, options)


def _of_numbers(rows: Sequence[Any], options: ReadOptions) -> Source:
    """Ranks or scores, in mappings from alternatives or in a column for each."""
    mappings = [row if isinstance(row, Mapping) else dict(enumerate(row)) for row in rows]
    keys = list(dict.fromkeys(key for row in mappings for key in row))
    lines = [json.dumps({str(key): value for key, value in row.items()}, default=float) for row in mappings]
    native = _native.Reading.of_text("data", "[" + ",\n".join(lines) + "]", _flags({"format": "json"} | options))
    return Source(native, _labelled(native, keys), range(len(rows)))


def _labelled(native: _native.Reading, known: Iterable[Any]) -> list[Any]:
    by_text = {str(it).strip(): it for it in known}
    return [by_text.get(it, it) for it in native.spellings()]


def _of_frame(frame: Any, options: ReadOptions) -> Source:
    """A frame is read as the CSV file that it would make."""
    if frame.columns.nlevels > 1:
        raise of_kind("malformed", "data: the columns have several levels; keep those of one ranking")
    columns = options.get("columns")
    if columns is not None and not isinstance(columns, str):
        frame = frame[list(columns)]
        options = options | {"columns": f"1-{len(columns)}"}
    is_named = type(frame.columns).__name__ != "RangeIndex" or options.get("table", "orders") != "orders"
    frame = frame.convert_dtypes()
    # One line for each row, so that a line leads back to the index.
    flat = frame.replace(r"[\r\n]+", " ", regex=True).rename(columns=lambda it: re.sub(r"[\r\n]+", " ", str(it)))
    text = flat.to_csv(index=options.get("transpose", False), header=is_named, lineterminator="\n")
    native = _native.Reading.of_text("data", text, _flags({"format": "csv", "header": is_named} | options))
    cells = (it for _, column in frame.items() for it in column.dropna().drop_duplicates().tolist())
    is_heading = {str(it).strip() for it in frame.columns} >= set(native.spellings()) and is_named
    labels = _labelled(native, frame.columns if is_heading else [*frame.index, *cells])
    rows = None if options.get("transpose") else frame.index.tolist()
    return Source(native, labels, rows, 1 + is_named)


def _of_pref_voting(profile: Any, options: ReadOptions) -> Source:
    def tiers(ranking: Any) -> Any:
        ranks = getattr(ranking, "rmap", None)
        return ranking if ranks is None else [[a for a in ranks if ranks[a] == r] for r in sorted(set(ranks.values()))]

    if getattr(profile, "using_extended_strict_preference", False):
        options = options | {"unranked": "last"}
    rankings, counts = profile.rankings_counts
    counted = [(count, tiers(ranking)) for ranking, count in zip(rankings, counts, strict=True)]
    return _of_counted(counted, {a: profile.cmap.get(a, a) for a in profile.candidates}, options)


_TIERS = (list, tuple, set, frozenset)


def _of_counted(counted: Counted, names: dict[Any, Any], options: ReadOptions) -> Source:
    """`names` has the alternatives that are declared, whether anyone ranks them or not."""
    if options and (unused := {k for k, v in options.items() if k not in ("unranked", "without") and v != "orders"}):
        raise of_kind("not-applicable", f"data: {min(unused)} is for files and frames, and not for rankings")
    if options.get("unranked", "last") != "last":
        raise of_kind("malformed", "unranked can only be 'last'")
    index = {label: i for i, label in enumerate(names)}
    ballots, rows = [], []
    for row, (count, ranking) in enumerate(counted):
        if count != int(count) or count < 0:
            raise of_kind("malformed", f"data: ranking {row} has {count} voters, which is no whole number")
        if hasattr(ranking, "tolist"):
            ranking = ranking.tolist()
        if not isinstance(ranking, list | tuple | range):
            raise of_kind("malformed", f"data: ranking {row} is {ranking!r}, and not a list of alternatives")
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
        if label is None or label != label or (isinstance(label, float) and not label.is_integer()):
            advice = 'rankings list alternatives, best first; for ranks or scores give table="ranks" or "scores"'
            raise of_kind("ambiguous", f"data: {label!r} is no alternative: {advice}")
    texts = [str(names.get(label, label)) for label in labels]
    if len(set(texts)) < len(texts):
        texts = [
            f"{text} ({label!r})" if texts.count(text) > 1 else text for text, label in zip(texts, labels, strict=True)
        ]
    by_label, without = dict(zip(labels, texts, strict=True)), _listed(options.get("without", []))
    flags = {"without": [by_label.get(it, it) for it in without]} | {k: v for k, v in options.items() if k == "unranked"}
    native = _native.Reading.of_ballots(texts, ballots, _flags(flags))
    kept = set(native.names())
    return Source(native, [it for it in labels if by_label[it] in kept], rows)
