"""Choose what is engraved on a part and on the lid, and where on the face it goes.

Text heights are cap heights, and `room` is the width and height of a face, all in mm. Outlines are
measured from the centre of the face.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection

from brick2mesh.core.expressions import Chain, Expression
from brick2mesh.core.identity import Identity
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.lettering import Fit, fit_text
from brick2mesh.notation.expressions import equation, items_of
from brick2mesh.notation.identity import write_heading
from brick2mesh.notation.lines import line
from brick2mesh.notation.pieces import side_pieces, summand_pieces
from brick2mesh.typeset.breaking import stack_lines, stackings, wrap_lines
from brick2mesh.typeset.faces import HEAVY
from brick2mesh.typeset.placed import Setting
from brick2mesh.typeset.setting import typeset

TALLEST, LEAST_LETTER = 9.0, 5.0
LEAST_FORMULA = 4.0
"""At this height the thinnest stroke of an exponent is still wider than a 0.4 mm nozzle."""

_SPACES = 2.5, 1.0
"""The least space from a letter to a formula beside it, and to one below it."""
_LID_LINES, _LID_SUMMANDS = 12, 60
"""The most lines, and the most summands, of an identity on a lid."""


class Inscription(NamedTuple):
    """An outline to engrave. `says` is "letter", "formula", "polynomial" or "identity"."""

    outline: CrossSection
    says: str


def part_inscription(letter: str, formula: Expression | None, room: Floats) -> Inscription | None:
    """A part's formula and letter if both fit, else its letter alone, or None if neither fits."""
    if formula is not None and (both := _lettered_formula(letter, formula, room)):
        return Inscription(both, "formula")
    alone = _readable_fit([typeset(line(letter), HEAVY)], room, LEAST_LETTER)
    return alone and Inscription(alone.outline(), "letter")


def lid_inscription(stated: Identity, room: Floats) -> Inscription | None:
    """The identity if it fits, else its polynomial alone, or None if neither fits.

    To make the identity fit, a pasted Σ and the uncollected terms may be left out. An identity that
    the user pasted whole is never shortened.
    """
    identity = write_heading(stated)
    polynomial, versions = identity.left[-1], [identity.expression()]
    if len(stated.pasted) < 2:
        versions.append(equation(polynomial, *identity.sums[-1:]))
    for written in dict.fromkeys(versions):
        is_short = identity.complete and len(items_of(written)) <= _LID_SUMMANDS
        if is_short and (fit := _readable_equation(written, room)):
            return Inscription(fit.outline(), "identity")
    alone = _readable_fit(stackings(polynomial, HEAVY), room, LEAST_FORMULA)
    return alone and Inscription(alone.outline(), "polynomial")


def _readable_equation(written: Chain, room: Floats) -> Fit | None:
    """Fit an equation as large as possible, or return None if it would be illegible.

    Line breaks that start each side on a new line are preferred to any others.
    """
    fits = (_readable_fit([way], room, LEAST_FORMULA) for way in _equation_settings(written))
    best = max(filter(None, fits), key=lambda fit: fit.size, default=None)
    return best or _readable_fit(stackings(written, HEAVY, _LID_LINES), room, LEAST_FORMULA)


def _equation_settings(whole: Chain) -> Iterator[Setting]:
    """Typeset an equation on one line, then ever narrower with each side starting a new line."""
    yield typeset(line(whole), HEAVY)
    sides = [line(side) for side in side_pieces(whole)]
    width = max(typeset(side, HEAVY).width for side in sides)
    narrowest = max(typeset(line(summand), HEAVY).width for summand in summand_pieces(whole))
    while width >= narrowest:
        yield stack_lines([row for side in sides for row in wrap_lines(side, width, HEAVY)], HEAVY)
        width *= 0.9


def _lettered_formula(letter: str, formula: Expression, room: Floats) -> CrossSection | None:
    """Put the letter in the top left corner, and the formula as near the centre as that allows."""
    for height in (LEAST_LETTER, LEAST_FORMULA):
        mark = _readable_fit([typeset(line(letter), HEAVY)], room, height, tallest=height)
        if not mark or mark.turned:
            continue
        # Reserve a strip for the letter, either down the left side or along the top.
        strips, ways = np.diag(mark.extent + _SPACES), stackings(formula, HEAVY)
        fits = [(fit, s) for s in strips if (fit := _readable_fit(ways, room - s, LEAST_FORMULA))]
        if fits:
            fit, strip = max(fits, key=lambda found: (not found[0].turned, found[0].size))
            away = np.maximum(strip - (room - fit.extent) / 2, 0) * (1, -1)
            corner = (room - mark.extent) / 2 * (-1, 1)
            return mark.outline().translate(corner) + fit.outline().translate(away)
    return None


def _readable_fit(
    ways: list[Setting], room: Floats, least: float, tallest: float = TALLEST
) -> Fit | None:
    """The best fit of a text, or None if it is under the `least` height or lacks a glyph."""
    if min(room) < least or ways[0].missing:
        return None
    fit = fit_text(ways, room, tallest / HEAVY.capital, least=least / HEAVY.capital)
    return fit if fit.size >= least / HEAVY.capital else None
