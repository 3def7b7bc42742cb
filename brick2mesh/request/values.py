"""Read an option's value, whether it was typed, saved in TOML or passed from Python.

On bad input a reader raises `RequestError`. The caller puts the option's name before its cause.
"""

import os
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.polynomial import Number, whole
from brick2mesh.errors import LimitError, Phrase, RequestError, quote_input, spelling_hint
from brick2mesh.spec.source import Source

_NUMBER = re.compile(r"[-+]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:e(?P<exponent>[-+]?\d+))?)")
_WITH_UNIT = re.compile(r"(?P<amount>.*[\d.])\s*(?P<unit>[^\W\d_]+|[\"'′”%]+)")
_MILLIMETRES: dict[str, Number] = {"": 1, "mm": 1, "cm": 10, "in": Fraction(254, 10)}
"""The millimetres in each unit of length. A length with no unit is in millimetres."""
_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}


class Assignment(NamedTuple):
    """A value given to a variable. The name is empty where the value goes by position."""

    name: str
    value: Number


def as_text(value: object) -> str:
    """A value as it would be typed on the command line."""
    if isinstance(value, Mapping):
        return ",".join(f"{key}={as_text(item)}" for key, item in value.items())
    if hasattr(value, "tolist") and not isinstance(value, Real):
        return as_text(value.tolist())
    if isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray):
        return ",".join(map(as_text, value))
    if not isinstance(value, str | Real | Decimal):
        # Every reader rejects this placeholder, with its own message about what it expects.
        return f"<{type(value).__name__}>"
    if isinstance(value, int) and abs(value) >= 10**limits.DIGITS:
        raise _magnitude_error("a number")
    return str(value)


def _clean(value: object) -> str:
    text = as_text(value)
    if len(text) > limits.TEXT_LENGTH:
        raise LimitError(f"it is past the limit of {limits.TEXT_LENGTH:,} characters")
    return Source(text).folded.strip()


def _magnitude_error(subject: str) -> LimitError:
    return LimitError(
        f"{subject} is past the limit on numbers",
        f"Stay between 1/{limits.MAGNITUDE:,} and {limits.MAGNITUDE:,}, "
        f"with at most {limits.VALUE_DIGITS} digits.",
    )


def number(value: object) -> Number:
    """An exact number: `3`, `0.2`, `7/2` or `1e3`."""
    return _scaled_number(value, _clean(value).lower(), 1)


def _scaled_number(value: object, text: str, factor: Number) -> Number:
    """Parse `text`, multiply by `factor` and check the limits. Errors quote the whole `value`."""
    if re.fullmatch(r"[-+]?\d+(?:[.,]\d+)*,\d+(?:\.\d+)?", text):
        raise RequestError(
            f"{quote_input(text)} has a comma, "
            "which could be a decimal comma or separate thousands",
            "Write a decimal point and no separators, as in 0.5 or 1000.",
        )
    match = _NUMBER.fullmatch(text)
    if not match or re.search(r"/0+$", text):
        raise RequestError(f"{quote_input(value)} is not a finite number", "Write 3, 0.5 or 7/2.")
    # Reject exponents of three digits or more before Fraction builds a huge integer.
    if sum(map(str.isdigit, text)) > limits.VALUE_DIGITS or abs(int(match["exponent"] or 0)) > 99:
        raise _magnitude_error(quote_input(value))
    result = Fraction(text) * factor
    if result and not Fraction(1, limits.MAGNITUDE) <= abs(result) <= limits.MAGNITUDE:
        raise _magnitude_error(quote_input(value))
    return whole(result)


def positive(value: object, read: Callable[[object], Number] = number) -> Number:
    if (result := read(value)) <= 0:
        raise RequestError(f"{quote_input(value)} is not positive", "Give a number above 0.")
    return result


def non_negative(value: object, read: Callable[[object], Number] = number) -> Number:
    if (result := read(value)) < 0:
        raise RequestError(f"{quote_input(value)} is negative", "Give 0 or more.")
    return result


def millimetres(check: Callable[..., Number]) -> Callable[[object], Number]:
    """Make a reader for a length in mm, cm or in. `check` is `positive` or `non_negative`."""
    return lambda value: check(_clean(value), _length)


def _length(value: object) -> Number:
    amount, unit = _amount_and_unit(value)
    return _scaled_number(value, amount, _MILLIMETRES[unit])


def _amount_and_unit(value: object) -> tuple[str, str]:
    """Split a length such as `8 cm`. The unit is empty if there is none."""
    text = _clean(value).lower()
    if not (match := _WITH_UNIT.fullmatch(text)):
        return text, ""
    if match["unit"] not in _MILLIMETRES:
        raise RequestError(
            f"{quote_input(value)} is not in a unit that brick2mesh knows",
            "Use mm, cm or in, as in 80mm, 8cm or 3in. A number alone is in mm.",
        )
    return match["amount"], match["unit"]


def integer(value: object) -> int:
    if (result := number(value)).denominator != 1:
        raise RequestError(f"{quote_input(value)} is not a whole number")
    return int(result)


def count(value: object) -> int:
    return integer(positive(value))


def _items(value: object) -> list[str]:
    text = _clean(value)
    if text[:1] + text[-1:] in ("[]", "()", "{}"):
        text = text[1:-1]
    if ";" in text and "," in text:
        raise RequestError(
            f"{quote_input(text)} has both ; and , so a comma could be a decimal comma",
            "Write decimal points, and separate the values with commas.",
        )
    return re.split(r"\s*[,;]\s*|\s+", re.sub(r"\s*=\s*", "=", text.strip()))


def integers(value: object) -> tuple[int, ...]:
    return tuple(map(integer, _items(value)))


def assignments(value: object) -> tuple[Assignment, ...]:
    """`3`, `3,4,5` or `x=3,y=7/2`."""
    pairs = [item.rpartition("=") for item in _items(value)]
    if len({bool(name) for name, _, _ in pairs}) > 1:
        raise RequestError(
            f"{quote_input(as_text(value))} mixes named and unnamed values",
            "Name every value or none. Write a decimal comma as a point: x=3.5.",
        )
    return tuple(Assignment(name, number(text)) for name, _, text in pairs)


def choice(*known: str) -> Callable[[object], str]:
    """Make a reader that accepts one of the `known` words, ignoring case."""

    def read(value: object) -> str:
        if (word := _clean(value).lower().strip(".")) not in known:
            raise RequestError(f"{quote_input(value)} is not one of {', '.join(known)}", hint(word))
        return word

    def hint(word: str) -> str:
        remedy = spelling_hint(word, known)
        return remedy if remedy.endswith("?") else ""

    return read


def flag(value: object) -> bool:
    if (word := _clean(value).lower()) not in _TRUTH:
        raise RequestError(f"{quote_input(value)} is neither true nor false")
    return _TRUTH[word]


def section(value: object) -> int | str:
    word = _clean(value).lower()
    if word.isalpha() and word != "all":
        raise RequestError(f"{quote_input(value)} is neither a section's number nor all")
    return word if word == "all" else count(value)


def bed(value: object) -> tuple[Number, ...]:
    """Two or three lengths. In text such as `22x22cm`, the last unit serves every side."""
    listed = isinstance(value, list | tuple)
    sides = re.split(r"," if listed else r"[x*](?=\s*[-+.\d])", _clean(value).lower())
    if len(sides) not in (2, 3):
        remedy = "Write 220x220, or with a height 220x220x250."
        raise RequestError(f"{quote_input(value)} is not a width and a depth", remedy)
    units = [_amount_and_unit(side)[1] for side in sides]
    if not listed and not any(units[:-1]):
        sides = [*(side + units[-1] for side in sides[:-1]), sides[-1]]
    elif "" in units and set(units) - {"", "mm"}:
        cause = f"{quote_input(as_text(value))} gives a unit for only some sides"
        raise RequestError(cause, "Give each side its unit, or write 22x22cm.")
    return tuple(map(millimetres(positive), sides))


def view(value: object) -> tuple[Number, Number]:
    angles = [number(re.sub(r"(?:°|deg)$", "", item)) for item in _items(value)]
    if len(angles) != 2 or not -90 <= angles[1] <= 90:
        raise RequestError(
            f"{quote_input(as_text(value))} is not an azimuth and an elevation from -90 to 90",
            "Give both in degrees, as in 57,25.",
        )
    return angles[0] % 360, angles[1]


def printer(known: Collection[str], value: object) -> str:
    """The name of a known printer, given with or without its maker, in any case and spacing."""
    word = re.sub(
        r"^(?:prusa|bambu(?:lab)?|creality)", "", re.sub(r"[-_\s]", "", _clean(value).lower())
    )
    if name := next((name for name in known if name.replace("-", "") == word), None):
        return name
    raise RequestError(
        f"{quote_input(value)} is not a printer that brick2mesh knows",
        Phrase("Choose from {}, or give the size, as in {bed:220x220x250}.", ", ".join(known)),
    )


def paths(value: object) -> tuple[str, ...]:
    items = value if isinstance(value, list | tuple) else [value]
    found = []
    for item in items:
        path = os.fspath(item) if isinstance(item, str | os.PathLike) else None
        if not isinstance(path, str) or not path or "\0" in path:
            remedy = "Give text or a path, or in Python a file that is open for binary writing."
            raise RequestError(f"{quote_input(item)} is not a file name", remedy)
        found.append(os.path.expanduser(path))
    return tuple(found)
