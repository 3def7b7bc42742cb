"""Format counts, lists and lengths for people to read."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import TypeVar

from brick2mesh.core.polynomial import Number
from brick2mesh.notation.styles import PRETTY, SCIENTIFIC_FROM

_Item = TypeVar("_Item")
_LONGEST_LIST = 24


def format_count(number: int, noun: str) -> str:
    """A number with its noun, as in `1 brick` and `1,200 bricks`."""
    digits = f"{number:,}" if abs(number) < SCIENTIFIC_FROM else PRETTY.number(number)
    return f"{digits} {noun}" if number == 1 else f"{digits} {noun}s"


def format_list(first: Sequence[str], total: int) -> str:
    """A list such as `a, b and 3 more`, from the `first` few of `total` items."""
    return ", ".join(first) + (f" and {total - len(first):,} more" if total > len(first) else "")


def shorten(text: str, width: int = 80) -> str:
    """The text, with its middle left out if it is too long."""
    return text if len(text) <= width else f"{text[: width // 2]}…{text[-width // 3 :]}"


def without_middle(items: Sequence[_Item]) -> Sequence[_Item | str]:
    """The items, with an ellipsis for the middle of a long list."""
    return items if len(items) <= _LONGEST_LIST else [*items[:6], "…", *items[-2:]]


def join_abridged(items: Sequence[str], joint: str) -> str:
    """Join items with `joint`, and put an ellipsis for the middle of a long list."""
    return joint.join(without_middle(items))


def decimal(number: float | Number) -> str:
    """A length for people: six significant digits, with no trailing zeros."""
    return f"{float(number):.6g}"


def round_length(number: Number, up: bool) -> str:
    """Round a positive length up or down to three significant digits, to suggest it in a fix."""
    context = Context(prec=3, rounding=ROUND_CEILING if up else ROUND_FLOOR)
    return f"{context.divide(number.numerator, number.denominator).normalize():f}"


def round_roughly(length: float | Number) -> float:
    """A length to the nearest millimetre, or to two significant digits if it is short."""
    return round(float(length)) if length >= 10 else float(f"{float(length):.2g}")


def in_words(items: Sequence[str]) -> str:
    """A list such as `a, b and c`."""
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def dimensions(lengths: Iterable[float | Number]) -> str:
    """A size such as `40 × 40 × 12.5`."""
    return " × ".join(map(decimal, lengths))
