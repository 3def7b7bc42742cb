"""Match the values that a user gave with the variables of a polynomial."""

from collections.abc import Sequence

from brick2mesh.core.polynomial import Number, Polynomial, Values
from brick2mesh.errors import Phrase, RequestError, quote_input, spelling_hint
from brick2mesh.notation import names
from brick2mesh.request.values import Assignment
from brick2mesh.spec.reading import read_polynomial


def given_values(polynomial: Polynomial, at: Sequence[Assignment] | None) -> Values:
    if at and not at[0].name:
        return _match_by_position(polynomial, [item.value for item in at])
    given: dict[str, Number] = {}
    for spelling, value in at or ():
        if (name := _variable(polynomial, spelling)) in given:
            raise RequestError(Phrase("{at} gives {} twice", name), "Give each variable one value.")
        given[name] = value
    return given


def _match_by_position(polynomial: Polynomial, numbers: list[Number]) -> Values:
    variables = polynomial.variables
    if len(numbers) in (1, len(variables)):
        return dict(zip(variables, numbers * len(variables), strict=False))
    if len(numbers) == len(polynomial.factors) and len(set(numbers)) == 1:
        return dict.fromkeys(variables, numbers[0])
    raise RequestError(
        Phrase(
            "{at} gives {} values for {:variable} ({})",
            len(numbers),
            len(variables),
            ", ".join(variables[:12]),
        ),
        "Give one value for all, or one per variable. Write a decimal comma as a point: 3.5.",
    )


def _variable(polynomial: Polynomial, spelling: str) -> str:
    known = {names.identity(name): name for name in polynomial.variables}
    readings = [spelling]
    try:
        if len(found := read_polynomial(spelling).variables) == 1 and not spelling[0].isdigit():
            readings += found
    except RequestError:
        pass
    for reading in map(names.identity, readings):
        if reading in known:
            return known[reading]
    cause = Phrase(
        "{at} names {}, which is not a variable of the polynomial", quote_input(spelling)
    )
    raise RequestError(cause, spelling_hint(spelling, polynomial.variables))
