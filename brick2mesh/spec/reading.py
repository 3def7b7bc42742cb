"""Read text in any notation as a polynomial, with any identity and notes that it gives."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.bases import Recipe
from brick2mesh.core.given.claims import Claim
from brick2mesh.core.polynomial import Polynomial
from brick2mesh.errors import Fix, LimitError, Phrase, RequestError, Text
from brick2mesh.notation.names import natural_order
from brick2mesh.spec import ambiguity, guesses, shifts
from brick2mesh.spec.algebra import identities
from brick2mesh.spec.algebra.expansion import Expander
from brick2mesh.spec.algebra.factoring import NotLinearError
from brick2mesh.spec.algebra.grouping import Grouper
from brick2mesh.spec.algebra.kinds import cubes_claims, read_claims
from brick2mesh.spec.algebra.product import Splitter
from brick2mesh.spec.algebra.writing import pasted_sum
from brick2mesh.spec.nodes import Node, spell
from brick2mesh.spec.source import Source
from brick2mesh.spec.statement import Statement, statement_of

_EXAMPLE = "Write a product such as x^3 or (x+1)(y+2), or a list of shifts such as 0,1,2."


class Factored(NamedTuple):
    """A polynomial as a product, and the basis that a pasted identity expands it in, if any.

    If its factors are linear, `regroup` reads it again with the sides of the box method.
    """

    polynomial: Polynomial
    recipe: Recipe | None = None
    regroup: Callable[[], Polynomial] | None = None


class Reading(NamedTuple):
    """The result of reading a text.

    `box` factors the text lazily, and raises an error if it is not a product. It is lazy because
    factoring is slow, and is not needed if the `claims` give the bricks. `spelling` is the text
    rewritten in characters that are safe in any shell. `arguments` sets the order of the variables,
    as in f(y, x). `doubtful` says that a variable, such as x3, may have been meant as a power.
    """

    box: Callable[[], Factored]
    spelling: str
    claims: tuple[Claim, ...] = ()
    is_identity: bool = False
    notes: tuple[Text, ...] = ()
    arguments: tuple[str, ...] = ()
    doubtful: bool = False
    is_shift_list: bool = False

    @property
    def grouped_polynomial(self) -> Polynomial:
        """The polynomial with the sides of the box method: sums as written, and whole monomials."""
        if not (regroup := self.box().regroup):
            return self.polynomial
        return replace(regroup(), variables=self.polynomial.variables)

    @property
    def polynomial(self) -> Polynomial:
        return self.reorder(self.box().polynomial)

    @property
    def recipe(self) -> Recipe | None:
        return self.box().recipe

    def reorder(self, polynomial: Polynomial) -> Polynomial:
        """Put a polynomial's variables in the order of `arguments`, if the names are the same."""
        is_reordered = sorted(self.arguments) == sorted(polynomial.variables)
        return replace(polynomial, variables=self.arguments) if is_reordered else polynomial


def read_polynomial(text: str) -> Polynomial:
    return read_text(text).polynomial


@lru_cache(maxsize=4)
def read_text(text: str) -> Reading:
    """Read a product, an expanded polynomial, an identity or a list of shifts.

    Non-linear sides are accepted only if no correction of the text gives linear ones.
    """
    try:
        return _read_with_guesses(text, guesses.CORRECTIONS, linear=True)
    except NotLinearError:
        return _read_with_guesses(text, guesses.CORRECTIONS, linear=False)


def _read_with_guesses(
    text: str, corrections: Sequence[guesses.Correction], linear: bool
) -> Reading:
    """Read a text as written or with corrections applied, and add a note for each guess."""
    statement = _statement(text)
    source, formulas = statement.source, statement.formulas
    if len(formulas) == 1 and shifts.is_shift_list(source, formulas[0]):
        polynomial = shifts.from_shifts(source, formulas[0])
        spelling = f"[{','.join(str(factor.shift) for factor in polynomial.factors)}]"
        return Reading(partial(Factored, polynomial), spelling, is_shift_list=True)
    correct = partial(_read_corrected, statement, corrections, linear)
    try:
        ambiguity.refuse(statement)
    except RequestError as error:
        if corrected := correct(None, error):
            return corrected
        raise
    try:
        reading = _read_as_written(statement, linear)
    except RequestError as error:
        if corrected := correct(None, error):
            return corrected
        fixes = [Fix(guess.advice, {"spec": guess.other.strip()}) for guess in _guesses(statement)]
        raise type(error)(*error.parts, [*fixes, *error.untried]) from None
    # Nearly any sum has some factor, so finding one does not show that it was read correctly.
    is_weak = (
        not reading.claims and reading.polynomial.expanded and not reading.polynomial.is_linear
    )
    if corrected := correct(reading, NotLinearError("a factor is not linear") if is_weak else None):
        return corrected
    notes = list(reading.notes)
    for guess in _guesses(statement):
        other = _other_reading(guess)
        if not other or not _are_alike(other, reading):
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


def _read_as_written(statement: Statement, linear: bool = False) -> Reading:
    """Read a statement with no correction. The arguments of f(y, x) order the variables."""
    reading = read_tree(statement.root, statement.source, linear)
    arguments, variables = statement.arguments, statement.root.variables
    if not set(arguments) <= set(variables) or len(arguments) < 2:
        return reading
    return reading._replace(arguments=tuple(arguments), spelling=statement.spell(statement.root))


def _read_corrected(
    statement: Statement,
    corrections: Sequence[guesses.Correction],
    linear: bool,
    plain: Reading | None,
    error: RequestError | None,
) -> Reading | None:
    """The reading from the first correction that works, or None.

    `plain` is the reading of the uncorrected text, and `error` is what was wrong with it.
    """
    for done, correct in enumerate(corrections, 1):
        with suppress(RequestError):
            if guess := correct(statement, error):
                reading = _read_with_guesses(guess.other, corrections[done:], linear)
                notes = [_note(guess, plain)] if guess.note else []
                return reading._replace(notes=(*notes, *reading.notes))
    return None


def _are_alike(first: Reading, second: Reading) -> bool:
    with suppress(RequestError):
        return first.polynomial == second.polynomial
    return False


def _guesses(statement: Statement) -> list[guesses.Guess]:
    return [guess for find in guesses.GUESSES if (guess := find(statement))]


def _other_reading(guess: guesses.Guess) -> Reading | None:
    with suppress(RequestError):
        statement = _statement(guess.other)
        ambiguity.refuse(statement)
        return _read_as_written(statement)
    return None


def _note(guess: guesses.Guess, other: Reading | None) -> Text:
    """The note that reports a guess, with the command for the `other` reading if there is one."""
    if not other:
        return f"{guess.note} {guess.advice}."
    return Phrase("{} {}:\n  {}", guess.note, guess.advice, Fix("", {"spec": other.spelling}))


def read_tree(root: Node, source: Source, linear: bool = False) -> Reading:
    """Read a parsed expression or equation, whose ambiguities have already been resolved.

    With `linear`, a non-linear side is an error, unless the text gives its own bricks.
    """
    sides = list(root.children) if root.kind == "equation" else [root]
    sides = [side for side in sides if side.kind != "number" or side.number] or sides[:1]
    is_identity, claims = len(sides) > 1, None
    if is_identity:
        identities.check_identity(Expander(source), sides)
    # Text that is too large to read as bricks may still be a product.
    with suppress(RequestError):
        if root.variables:
            claims = (read_claims if is_identity else cubes_claims)(Expander(source), sides)
    box = cache(partial(_read_box, sides, source, linear and not claims))
    if not claims:
        box()
    return Reading(box, spell(root), claims or (), is_identity)


def _read_box(sides: Sequence[Node], source: Source, linear: bool) -> Factored:
    expander = Expander(source)
    box = identities.box_side(expander, sides) if len(sides) > 1 else sides[0]
    regroup = cache(lambda: _polynomial(Grouper(Expander(source)), box, sides))
    try:
        found = Factored(_polynomial(Splitter(expander), box, sides), regroup=regroup)
    except NotLinearError:
        if linear:
            raise
        found = Factored(regroup())
    for side in reversed(sides):
        if side is not box and (recipe := identities.basis_of(expander, found.polynomial, side)):
            return found._replace(recipe=recipe)
    return found


def _polynomial(splitter: Splitter, box: Node, sides: Sequence[Node]) -> Polynomial:
    """The polynomial of the `box`, which is one of the `sides` of the text."""
    factors, scale = splitter.sides(box)
    if not scale:
        raise RequestError("the polynomial is 0, so it has no box", _EXAMPLE)
    variables = tuple(dict.fromkeys(name for factor in factors for name in factor.variables))
    if not variables:
        cause = f"{splitter.expander.spelling(box)} has no variable"
        raise RequestError(cause, _EXAMPLE, ambiguity.arithmetic_fixes(box))
    pasted = pasted_sum(Expander(splitter.expander.source), sides)
    polynomial = Polynomial(factors, variables, scale, splitter.expanded, pasted)
    if polynomial.expanded and not polynomial.is_linear:
        return replace(polynomial, variables=tuple(sorted(variables, key=natural_order)))
    return polynomial
