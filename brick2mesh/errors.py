"""Every failure that brick2mesh reports: a cause, a remedy and an exit code."""

from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple, Self

_LONGEST_QUOTE, _LONGEST_COMPARED = 60, 80
"""How many characters of a user's text are quoted, and how many are compared with known words."""


class Phrase:
    """A message template, which the command line renders with flags and Python with keywords.

    In the template, `{}` takes the next of the `facts`, `{basis}` names an option, and
    `{basis:power}` or `{basis:{}}` gives that option a value. `notation.phrasing` renders it.
    """

    def __init__(self, template: str, *facts: object) -> None:
        self.template = template
        self.facts = facts

    def __repr__(self) -> str:
        return f"Phrase{(self.template, *self.facts)!r}"


Text = str | Phrase
"""A plain string is shown literally: braces in it are not placeholders."""


class Fix(NamedTuple):
    """A change of options, as a user would type them, that may cure an error.

    The key `spec` replaces the polynomial. `job` is the command to run, where it is not the one
    that failed. A `final` fix must cure the error by itself, and is not joined with further ones.
    """

    reason: str
    changes: Mapping[str, object]
    job: str = ""
    final: bool = False


class Brick2MeshError(Exception):
    """The base of our errors. `fixes` are keyword changes that were tried, and work.

    A stage raises an error with its cause and its remedy as `parts`, and with `untried` fixes. The
    front end tries those, and calls `render` to turn the parts into text.
    """

    exit_code = 2

    def __init__(self, cause: Text, remedy: Text = "", fixes: Iterable[Fix] = ()) -> None:
        self.parts = cause, remedy
        self.untried = tuple(fixes)
        self.fixes: list[dict[str, Any]] = []
        self.render(str)

    def render(self, word: Callable[[Text], str]) -> Self:
        """Render `cause` and `remedy` with a front end's function, and return this error."""
        self.cause, self.remedy = map(word, self.parts)
        self.args = (f"{self.cause}\n{self.remedy}" if self.remedy else self.cause,)
        return self

    def within(self, place: Text) -> Self:
        """A copy of this error, with its cause prefixed by the file or option where it arose."""
        cause, remedy = self.parts
        return type(self)(Phrase("{}: {}", place, cause), remedy, self.untried)


class FileError(Brick2MeshError):
    """A file could not be read or written, or did not read back as written."""

    exit_code = 1


class RequestError(Brick2MeshError):
    """The polynomial, an option or a spec file is malformed."""


class LimitError(RequestError):
    """The request is past one of the bounds in `limits`."""


class WrongCommandError(RequestError):
    """An option was given to one command, and belongs to another."""


class BuildError(Brick2MeshError):
    """The request is valid, but its bricks do not exist or do not fit."""

    exit_code = 3


class NegativeCountError(BuildError):
    """A live φ is negative, so the identity subtracts bricks."""


def option(name: str) -> Phrase:
    """A phrase that names an option, for when the name is known only at run time."""
    return Phrase(f"{{{name}}}")


def spelling_hint(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the closest known one, or else all of them."""
    choices = list(known)
    close = get_close_matches(word[:_LONGEST_COMPARED], choices, n=1, cutoff=0.5)
    return f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(choices)}."


def quote_input(value: object) -> str:
    """A user's text for a message: in quotes, short, with control characters escaped."""
    text = str(value)
    return repr(
        text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - len("...")] + "..."
    )
