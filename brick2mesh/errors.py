"""Every failure that brick2mesh reports: a cause, a remedy and an exit code."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import NamedTuple


class Fix(NamedTuple):
    """Options, as a user would type them, that may cure an error."""

    reason: str
    changes: Mapping[str, object]


class Brick2MeshError(Exception):
    """The base of our errors. `fixes` are untried; `remedies` finds those that work."""

    exit_code = 2

    def __init__(self, cause: str, remedy: str = "", fixes: Iterable[Fix] = ()) -> None:
        super().__init__(f"{cause}\n{remedy}" if remedy else cause)
        self.cause = cause
        self.remedy = remedy
        self.fixes = tuple(fixes)


class FileError(Brick2MeshError):
    """A file could not be read or written, or did not read back as written."""

    exit_code = 1


class RequestError(Brick2MeshError):
    """The polynomial, an option or a spec file is malformed."""


class LimitError(RequestError):
    """The request is past one of the bounds in `limits`."""


class BuildError(Brick2MeshError):
    """The request is valid, but its bricks do not exist or do not fit."""

    exit_code = 3


class NegativeCountError(BuildError):
    """A live φ is negative, so the identity subtracts bricks."""


def nearest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the closest known one, or else all of them."""
    choices = list(known)
    close = get_close_matches(word[:80], choices, n=1, cutoff=0.5)
    return f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(choices)}."


def quoted(value: object) -> str:
    """A user's text for a message: in quotes, short, with control characters escaped."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")
