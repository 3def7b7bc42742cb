"""What a run of letters means: one name, a product of letters, or a function."""

import re
import unicodedata
from string import ascii_lowercase

GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξοπρστυφχψω"
}
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}

_FUNCTION = re.compile(
    r"(?:arc|a)?(?:sin|cos|tan|cot|sec|csc)h?|exp|log|ln|lg|sqrt|cbrt|abs|sgn|floor|ceil"
    r"|binom|binomial|factorial|sum|prod|mod|gcd|lcm|det|erf|frac",
    re.IGNORECASE,
)
OPERATORS = {"plus": "+", "minus": "-", "times": "*", "equals": "=", "squared": "^2", "cubed": "^3"}
PROSE = frozenset(
    [
        "all",
        "and",
        "are",
        "for",
        "from",
        "into",
        "over",
        "than",
        "that",
        "the",
        "then",
        "when",
        "where",
        "which",
        "with",
    ]
)
WORDS = {*OPERATORS, *PROSE, "choose"}
"""These are never variables."""
ITALICS = (r"\mathit{", r"\textit{")
"""A word inside one of these LaTeX commands is always a variable, even if it is a keyword."""
_USUAL_VARIABLES = frozenset("abcduvwxyz")


def function_in(run: str, before_bracket: bool) -> str | None:
    """The function that a run of letters names, as in `sin`, `sinx` and `xsin(`."""
    readings = [run]
    if run[-1] in "xyz":
        readings.append(run[:-1])
    if before_bracket:
        readings.append(run[1:])
    return next((word for word in readings if _FUNCTION.fullmatch(word)), None)


def split(run: str) -> list[str]:
    """The variables in a run of letters, by the rule in docs/polynomials.md."""
    letters = run.lower()
    are_letters = (
        run.isascii()
        and run not in GREEK
        and (
            len(run) <= 2
            or not set(letters) & set("aeiou")
            or set(letters) <= _USUAL_VARIABLES
            or letters in ascii_lowercase
        )
    )
    return list(run) if are_letters else [run]


def is_product(run: str) -> bool:
    """Whether the parser reads a run of letters as a product of single letters in any context."""
    return len(split(run)) == len(run) and not function_in(run, True) and run.lower() not in WORDS


def reads_back(name: str) -> bool:
    """Whether a name round-trips: the parser reads it, unquoted, as that one variable."""
    found = re.fullmatch(r"([^\W\d_]+)(?:\d*|(?:_[^\W\d_]+)+\d*)", name)
    if not found:
        return False
    stem = found[1]
    if re.search("[Α-Ωα-ω]", name[1:] if len(stem) == 1 else name):
        return False
    if re.match(r"[^_]+_[^\W\d_]{2}(?!_)", name):
        return True
    return len(split(stem)) == 1 and not function_in(stem, False) and stem.lower() not in WORDS


def parts_of(name: str) -> tuple[str, str]:
    """A name's stem and its trailing digits."""
    stem = name.rstrip("0123456789")
    return stem, name[len(stem) :]


def stem_and_index(name: str) -> tuple[str, str]:
    """A name as it is typeset: its stem, and its subscript if any. The stem alpha becomes α."""
    stem, digits = parts_of(name)
    stem, _, index = stem.partition("_")
    if not stem or ("_" in name and not index):
        return name, ""
    return GREEK.get(stem, stem), index + digits


def subscripts(name: str) -> set[str]:
    """The variables that a name's subscript may hold, such as the i and the k of `a_2ik`."""
    index = name.partition("_")[2]
    return {index, *(part for run in re.findall(r"[^\W\d_]+", index) for part in split(run))}


def identity(name: str) -> str:
    """A name's canonical spelling, which is the same for `alpha1` and `α1`."""
    stem, digits = parts_of(name)
    letters, bar, index = stem.partition("_")
    return GREEK.get(letters, letters) + bar + index + digits


def natural_order(name: str) -> tuple[str, str, int, str]:
    """A sort key that puts x2 before x10."""
    stem, digits = parts_of(name)
    return stem.casefold(), stem, len(digits), digits
