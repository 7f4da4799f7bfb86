"""What can go wrong."""

from collections.abc import Sequence
from typing import Any


class Error(Exception):
    """Any failure of this package. `kind` is as in the command line's JSON, and `line` is the line at fault."""

    kind: str = "internal"
    line: int | None = None
    suggestions: Sequence[dict[str, Any]] = ()
    """For data that is refused, the flags that did read it, as in the command line's JSON."""


class InputError(Error, ValueError):
    """The data is malformed, ambiguous or past a limit, or an option does not apply to it."""


class FileError(Error, OSError):
    """A file cannot be read or written."""


class Rejected(Error, ValueError):
    """The checker does not accept a certificate, or it is not the one that was expected."""


class ReadingWarning(UserWarning):
    """Something that the reader assumed about the data."""


def of_kind(kind: str, text: str, line: int | None = None, suggestions: Sequence[Sequence[Any]] = ()) -> Error:
    error = {"io": FileError, "internal": Error}.get(kind, InputError)(text)
    error.kind, error.line = kind, line
    keys = ("flags", "alternatives", "voters", "first_ballot")
    error.suggestions = [dict(zip(keys, it, strict=True)) for it in suggestions]
    return error


def rejection(cause: Error) -> Rejected:
    error = Rejected(str(cause))
    error.kind = cause.kind
    return error
