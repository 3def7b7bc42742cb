"""Lay out one factor or one sign with matplotlib's mathtext.

The parser never sees raw user input, only what `_MathText` writes, with every name escaped.
"""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from string import ascii_letters

from brick2mesh.core.expressions import BinomialCoefficient, Expression, Negative
from brick2mesh.notation import names
from brick2mesh.notation.latex import stand_in
from brick2mesh.notation.styles import READING, FigureLatex, scientific
from brick2mesh.typeset.faces import Face
from brick2mesh.typeset.fonts import Font, bundled_fonts_only
from brick2mesh.typeset.placed import GlyphRun, Rule, Setting, beside

_SIZE = 1000
"""The size in points at which to parse. mathtext rounds its boxes up to whole points."""
_SIGN_SPACES = {"+": 0.2, "-": 0.2, "=": 0.08, "·": 0.1}
"""The ems on each side of a sign. mathtext gives = another 0.2 of its own."""
_MARGIN = r"\hspace{0.05}"
_ESCAPES = {char: "\\" + char for char in "$%#_{}"} | {"\\": r"\backslash "}
_WIDEST_BRACKET = 1.15
"""The largest size of a bold bracket. One that must be taller is stretched vertically."""
_DEEPEST_TALL_BRACKETS = 3
"""Brackets nested deeper than this don't grow, since each growing pair makes the parser recurse."""
_DISPLAY_STYLE, _TEXT_STYLE = 0, 1
_TEXT_STYLE_SIZE = 0.7
"""In text style, mathtext stacks more closely, and shrinks what it stacks to this size."""


class _MathText(FigureLatex):
    """Writes an expression for mathtext in one face, and notes the characters that it lacks."""

    minus = "{-}"
    omitted = "…"

    def __init__(self, face: Face, binomial_style: int = _DISPLAY_STYLE) -> None:
        self.face, self.binomial_style = face, binomial_style
        self.upright, self.italic = ("mathbf", "mathbfit") if face.bold else ("mathrm", "mathit")
        self.every_term = rf"\{self.italic}{{\sum_S\,C_S\,q_S}}"
        self.missing: set[str] = set()
        self._depth = 0

    def name(self, name: str) -> str:
        stem, index = names.stem_and_index(name)
        return self._word(stem) + (f"_{{{self._word(index)}}}" if index else "")

    def sign(self, sign: str, in_factor: bool) -> str:
        """Write a sign. Braces turn off mathtext's own spacing, but a bare sign parses faster."""
        if not sign or (in_factor and not self.face.compact):
            return sign
        space = 0.02 if in_factor else _SIGN_SPACES[sign]
        return rf"\hspace{{{space}}}{{{sign}}}\hspace{{{space}}}"

    def brackets(self, inside: Expression, left: str, right: str) -> str:
        if self._depth >= _DEEPEST_TALL_BRACKETS:
            return left + self.write(inside) + right
        self._depth += 1
        source = super().brackets(inside, left, right)
        self._depth -= 1
        return source

    def fraction(self, above: str, below: str) -> str:
        """Use a thin bar and thicken it later, since mathtext pads a bar by 3 times its height."""
        return rf"{_MARGIN}\dfrac{{{above}}}{{{below}}}{_MARGIN}"

    def binomial(self, above: str, below: int) -> str:
        top, bottom = (f"{_MARGIN}{text}{_MARGIN}" for text in (above, below))
        return rf"\genfrac{{(}}{{)}}{{0}}{{{self.binomial_style}}}{{{top}}}{{{bottom}}}"

    def sigma(self, index: str, low: str, high: str, body: str) -> str:
        return rf"\sum_{{{index}\!=\!{low}}}^{{{high}}}\,{body}"

    def _word(self, text: str) -> str:
        """One letter is italic. Several are upright, so that they don't look like a product."""
        if len(text) == 1 and text in ascii_letters and not self.face.bold:
            return text
        slanted = len(text) == 1 and text.isalpha() and self.face.italic.has(text)
        return rf"\{self.italic if slanted else self.upright}{{{''.join(map(self._char, text))}}}"

    def _char(self, char: str) -> str:
        if char in _ESCAPES or (char.isalnum() and self.face.has(char)):
            return _ESCAPES.get(char, char)
        self.missing.add(char)
        return stand_in(char).replace("+", "{+}")


@lru_cache(maxsize=4096)
def set_factor(written: Expression, face: Face) -> Setting:
    """Typeset an expression in one piece. A plain integer bypasses the parser."""
    if isinstance(written, Negative):
        return beside([_parse(_MathText.minus, face), set_factor(written.of, face)])
    if isinstance(written, int) and written >= 0 and not scientific(written):
        run = GlyphRun(str(written), face.upright, 0, 0)
        return Setting((run,), width=run.width)
    face = face.for_text("".join(filter(str.isalpha, READING.write(written))))
    is_close = face.compact and isinstance(written, BinomialCoefficient)
    source = _MathText(face, _TEXT_STYLE if is_close else _DISPLAY_STYLE)
    setting = _parse(source.write(written), face, _TEXT_STYLE_SIZE if is_close else 1)
    return replace(setting, missing=frozenset(source.missing))


def set_sign(sign: str, face: Face) -> Setting:
    """A sign between two factors or summands, with its space."""
    return _parse(_MathText(face).sign(sign, in_factor=False), face)


@lru_cache(maxsize=64)
def _parse(source: str, face: Face, em: float = 1) -> Setting:
    """Parse mathtext source into a `Setting`, scaled so that glyphs of size `em` get size 1."""
    weighted = rf"\mathbf{{{source}}}" if face.bold else source
    unit = _SIZE * em
    with bundled_fonts_only():
        from matplotlib.font_manager import FontProperties
        from matplotlib.mathtext import MathTextParser

        font = FontProperties(fname=face.upright.path, size=_SIZE, math_fontfamily=face.fontset)
        parsed = MathTextParser("path").parse(f"${weighted}$", 72, font)
    # Later versions of matplotlib put the glyph's index before its place.
    runs = (
        GlyphRun(
            chr(code), Font(Path(str(used.fname)).name), *(float(n) / unit for n in (x, y, size))
        )
        for used, size, code, *_, x, y in parsed.glyphs
    )
    rules = (Rule(*(float(length) / unit for length in rect)) for rect in parsed.rects)
    return Setting(
        tuple(_embolden(run, face) for run in runs),
        tuple(
            Rule(x, y + (height - face.bar) / 2, width, face.bar) for x, y, width, height in rules
        ),
        float(parsed.width) / unit,
    )


def _embolden(run: GlyphRun, face: Face) -> GlyphRun:
    """Replace a tall bracket or Σ, which mathtext lacks in bold, with a stretched bold glyph."""
    if not face.bold or run.font in (face.upright, face.italic) or not face.has(run.text):
        return run
    (room,), (ink,) = run.boxes(), GlyphRun(run.text, face.upright, 0, 0).boxes()
    height = (room.top - room.bottom) / (ink.top - ink.bottom)
    size = min(height, _WIDEST_BRACKET)
    x = (room.left + room.right - size * (ink.left + ink.right)) / 2
    return GlyphRun(
        run.text, face.upright, x, room.bottom - height * ink.bottom, size, height / size
    )
