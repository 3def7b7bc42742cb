"""From text, in any spelling, to a polynomial and what else the text tells."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.bases import Recipe
from brick2mesh.core.polynomial import Polynomial
from brick2mesh.errors import Fix, LimitError, Phrase, RequestError, Text
from brick2mesh.spec import ambiguity, guesses, shifts
from brick2mesh.spec.algebra import identities
from brick2mesh.spec.algebra.expansion import Expander
from brick2mesh.spec.algebra.product import Splitter
from brick2mesh.spec.algebra.writing import pasted_sum
from brick2mesh.spec.nodes import Node, spelled
from brick2mesh.spec.source import Source
from brick2mesh.spec.statement import Statement, statement_of

_EXAMPLE = "Write a product such as x^3 or (x+1)(y+2), or a list of shifts such as 0,1,2."
_OTHER_SIDE = (
    "The identity is true, but its other side is not an expansion in a basis that brick2mesh has, "
    "so the bricks cut the box another way."
)


class _NoBoxError(RequestError):
    """A correction makes an identity true, so it is what was meant, but it gives no box."""


class Reading(NamedTuple):
    """A polynomial, and what else its text tells.

    `spelling` is the text again, in signs that any shell passes on. `recipe` is the basis that a
    pasted identity is in. A `doubtful` reading has a variable, such as x3, that may have been
    meant for a power.
    """

    polynomial: Polynomial
    spelling: str
    notes: tuple[Text, ...] = ()
    recipe: Recipe | None = None
    doubtful: bool = False


def read_polynomial(text: str) -> Polynomial:
    return read_text(text).polynomial


@lru_cache(maxsize=4)
def read_text(text: str) -> Reading:
    """Read a product, an expanded polynomial, an identity or a list of shifts."""
    return _with_guesses(text, guesses.CORRECTIONS)


def _with_guesses(text: str, corrections: Sequence[guesses.Correction]) -> Reading:
    """Read a text as it stands, or as one of the corrections has it, and say what was guessed."""
    statement = _statement(text)
    source, formulas = statement.source, statement.formulas
    if len(formulas) == 1 and shifts.is_shift_list(source, formulas[0]):
        polynomial = shifts.from_shifts(source, formulas[0])
        return Reading(polynomial, f"[{','.join(str(f.shift) for f in polynomial.factors)}]")
    try:
        ambiguity.refuse(statement)
    except RequestError as error:
        if corrected := _corrected(statement, corrections, None, error):
            return corrected
        raise
    try:
        reading = _as_it_stands(statement)
    except RequestError as error:
        if corrected := _corrected(statement, corrections, None, error):
            return corrected
        fixes = [Fix(guess.advice, {"spec": guess.other.strip()}) for guess in _guesses(statement)]
        raise type(error)(*error.parts, [*fixes, *error.untried]) from None
    if corrected := _corrected(statement, corrections, reading, None):
        return corrected
    notes = list(reading.notes)
    for guess in _guesses(statement):
        other = _other_reading(guess)
        if not other or other.polynomial != reading.polynomial:
            notes.append(_note(guess, other))
    return reading._replace(notes=tuple(notes), doubtful=bool(guesses.suspects(statement.root)))


def _statement(text: str) -> Statement:
    if len(text) > limits.TEXT_LENGTH:
        cause = f"the polynomial is past the limit of {limits.TEXT_LENGTH:,} characters"
        raise LimitError(cause, "Write it with powers, or as a list of shifts.")
    statement = statement_of(text)
    if not statement.formulas:
        raise RequestError("the polynomial is empty", _EXAMPLE)
    return statement


def _as_it_stands(statement: Statement) -> Reading:
    """The reading with no correction. The arguments of f(y, x) set the order of the variables."""
    reading = read_tree(statement.root, statement.source)
    arguments, variables = tuple(statement.arguments), reading.polynomial.variables
    if sorted(arguments) != sorted(variables) or arguments == variables:
        return reading
    polynomial = replace(reading.polynomial, variables=arguments)
    return reading._replace(polynomial=polynomial, spelling=statement.spelled(statement.root))


def _corrected(
    statement: Statement,
    corrections: Sequence[guesses.Correction],
    plain: Reading | None,
    error: RequestError | None,
) -> Reading | None:
    """The first correction that works. Without one, there was a `plain` reading or an `error`."""
    for done, correct in enumerate(corrections, 1):
        guess = None
        try:
            if guess := correct(statement, error):
                reading = _with_guesses(guess.other, corrections[done:])
                notes = [_note(guess, plain)] if guess.note else []
                return reading._replace(notes=(*notes, *reading.notes))
        except RequestError as failure:
            if guess and error and (isinstance(failure, _NoBoxError) or _is_true(guess.other)):
                cause, remedy = failure.parts
                remedy = Phrase("{}\n{}", guess.note, remedy) if guess.note else remedy
                raise _NoBoxError(cause, remedy, failure.untried) from None
    return None


def _is_true(text: str) -> bool:
    """Check whether a text is an identity that holds."""
    with suppress(RequestError):
        statement = _statement(text)
        ambiguity.refuse(statement)
        if statement.root.kind == "equation":
            identities.box_side(Expander(statement.source), statement.root.children)
            return True
    return False


def _guesses(statement: Statement) -> list[guesses.Guess]:
    return [guess for find in guesses.GUESSES if (guess := find(statement))]


def _other_reading(guess: guesses.Guess) -> Reading | None:
    with suppress(RequestError):
        statement = _statement(guess.other)
        ambiguity.refuse(statement)
        return _as_it_stands(statement)
    return None


def _note(guess: guesses.Guess, other: Reading | None) -> Text:
    """A guess in words, with the command for the other reading if that is a box too."""
    if not other:
        return f"{guess.note} {guess.advice}."
    return Phrase("{} {}:\n  {}", guess.note, guess.advice, Fix("", {"spec": other.spelling}))


def read_tree(root: Node, source: Source) -> Reading:
    """Read an expression or an equation that has no doubts."""
    expander, spelling = Expander(source), spelled(root)
    sides = list(root.children) if root.kind == "equation" else [root]
    sides = [side for side in sides if side.kind != "number" or side.number] or sides[:1]
    box = identities.box_side(expander, sides) if len(sides) > 1 else sides[0]
    splitter = Splitter(expander)
    factors, scale = splitter.split(box)
    if not scale:
        raise RequestError("the polynomial is 0, so it has no box", _EXAMPLE)
    if not factors:
        cause = f"{expander.spelling(box)} has no variable"
        raise RequestError(cause, _EXAMPLE, ambiguity.lettered(box))
    variables = tuple(dict.fromkeys(name for factor in factors for name in factor.variables))
    pasted = pasted_sum(Expander(source), sides)
    polynomial = Polynomial(factors, variables, scale, splitter.expanded, pasted)
    for side in reversed(sides):
        if side is not box and (recipe := identities.basis_of(expander, polynomial, side)):
            return Reading(polynomial, spelling, recipe=recipe)
    return Reading(polynomial, spelling, (_OTHER_SIDE,) if len(sides) > 1 else ())
