"""The fonts that matplotlib bundles, and the shapes of their glyphs."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from threading import Lock
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh.typeset.isolation import isolated_matplotlib

Points = NDArray[np.float64]
MOVE, LINE, CURVE, CLOSE = 1, 2, 3, 79
"""The codes of a matplotlib path. A curve is quadratic, and takes two points."""

_LOADED_SIZE = 1000
_LOADING = Lock()
"""A lock, because an FT2Font holds only one loaded glyph at a time."""


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Glyph(NamedTuple):
    """A character's outline at size 1, with y up. `ink` is its bounding box, None for a space."""

    advance: float
    points: Points
    codes: NDArray[np.uint8]
    ink: Box | None


@dataclass(frozen=True)
class Font:
    """One of the TrueType files that matplotlib bundles."""

    file_name: str

    @property
    def path(self) -> str:
        return os.path.join(_folder(), self.file_name)

    def has(self, char: str) -> bool:
        return char.isprintable() and bool(_open_font(self).get_char_index(ord(char)))

    def glyph(self, char: str) -> Glyph:
        return _glyph(self, char)


@contextmanager
def bundled_fonts_only() -> Iterator[None]:
    """Isolate matplotlib, and hide the system's fonts so that it can find only its bundled ones.

    This is also faster, since matplotlib scores every known font at each lookup by mathtext.
    """
    with isolated_matplotlib():
        from matplotlib.font_manager import fontManager

        known, bundled = fontManager.ttflist, set(os.listdir(_folder()))
        fontManager.ttflist = [font for font in known if os.path.basename(font.fname) in bundled]
        try:
            yield
        finally:
            fontManager.ttflist = known


@cache
def _folder() -> str:
    with isolated_matplotlib():
        from matplotlib import get_data_path

        return os.path.join(get_data_path(), "fonts", "ttf")


@cache
def _open_font(font: Font) -> Any:
    with isolated_matplotlib():
        from matplotlib.ft2font import FT2Font

        opened = FT2Font(font.path)
        opened.set_size(_LOADED_SIZE, 72)
        return opened


@cache
def _glyph(font: Font, char: str) -> Glyph:
    opened = _open_font(font)
    from matplotlib.ft2font import LoadFlags

    with _LOADING:
        metrics = opened.load_char(ord(char), LoadFlags.NO_HINTING)
        points, codes = opened.get_path()
    points = points / _LOADED_SIZE
    drawn = points[codes != CLOSE]
    ink = Box(*drawn.min(axis=0).tolist(), *drawn.max(axis=0).tolist()) if len(drawn) else None
    # FreeType counts this advance in 65,536ths of a pixel.
    return Glyph(metrics.linearHoriAdvance / 65536 / _LOADED_SIZE, points, codes, ink)
