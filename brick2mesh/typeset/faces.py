"""The typefaces: a book face and its bold for pictures, and a heavy one for bricks."""

from collections.abc import Collection
from dataclasses import dataclass

from brick2mesh.notation.latex import stand_in
from brick2mesh.notation.words import format_list
from brick2mesh.typeset.fonts import Font


@dataclass(frozen=True, eq=False)
class Face:
    """A typeface: an upright and an italic font, which are one weight of a mathtext `fontset`.

    `capital` is the cap height and `bar` the thickness of a fraction bar, both in ems. A `compact`
    face has almost no space around the signs in a factor, and sets binomial coefficients tightly.
    The `fallback` face sets the letters that these fonts lack.
    """

    fontset: str
    upright: Font
    italic: Font
    bold: bool
    capital: float
    bar: float
    compact: bool = False
    fallback: "Face | None" = None

    def has(self, char: str) -> bool:
        return self.upright.has(char)

    def for_text(self, text: str) -> "Face":
        """This face, or its fallback if that has some character that this one lacks."""
        other = self.fallback
        return other if other and any(other.has(c) and not self.has(c) for c in text) else self


HEAVY = Face(
    "dejavusans",
    Font("DejaVuSans-Bold.ttf"),
    Font("DejaVuSans-BoldOblique.ttf"),
    bold=True,
    capital=0.729,
    bar=0.12,
    compact=True,
)
"""It has no serifs, which saves triangles, and strokes of 0.08 em or more, which suit a nozzle."""

_SANS = Face(
    "dejavusans",
    Font("DejaVuSans.ttf"),
    Font("DejaVuSans-Oblique.ttf"),
    bold=False,
    capital=0.729,
    bar=0.0625,
)
BOOK = Face(
    "stix",
    Font("STIXGeneral.ttf"),
    Font("STIXGeneralItalic.ttf"),
    bold=False,
    capital=0.662,
    bar=0.0625,
    fallback=_SANS,
)
"""Like Times, as journals print. Its bar is 0.5 pt thick at a size of 8 pt."""

BOLD = Face(
    "stix",
    Font("STIXGeneralBol.ttf"),
    Font("STIXGeneralBolIta.ttf"),
    bold=True,
    capital=0.676,
    bar=0.08,
    fallback=HEAVY,
)


def missing_note(missing: Collection[str]) -> str:
    """Tell the user which characters could not be set, and what stands in their place."""
    first = sorted(missing)[:5]
    return (
        f"The fonts lack {format_list(first, len(missing))}, so each is written as its code point, "
        f"such as {stand_in(first[0])}. A name in Latin or Greek letters would be set as it is."
    )
