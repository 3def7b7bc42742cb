"""The functions that give polynomials, as algebra systems and textbooks spell them."""

from typing import NamedTuple


class Function(NamedTuple):
    """A function whose calls become nodes of a `kind`.

    `spellings` are its names, separated by spaces. Only the one-letter names are case-sensitive.
    """

    kind: str
    arguments: int
    spellings: str


_TABLE = [
    Function("choose", 2, "C binomial binom choose comb combin ncr nchoosek"),
    Function("falling", 2, "P ff fallingfactorial falling_factorial factorialpower perm npr"),
    Function("rising", 2, "rf risingfactorial rising_factorial pochhammer poch"),
    Function("power", 2, "pow power"),
    Function("quotient", 2, "rational fraction"),
    Function("equation", 2, "eq equal"),
    Function("summation", 4, "sum summation"),
    Function("factorial", 1, "factorial"),
    Function(
        "wrapper",
        1,
        "expand expand_func functionexpand factor simplify fullsimplify ratsimp together collect "
        "poly purepoly integer",
    ),
]
_BY_SPELLING = {spelling: row for row in _TABLE for spelling in row.spellings.split()}


def function_named(word: str) -> Function | None:
    return _BY_SPELLING.get(word if len(word) == 1 else word.lower())
