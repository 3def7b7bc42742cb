"""Fit typeset text to a face, keeping it upright and on one line unless that makes it too small."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection

from brick2mesh.mesh.grid import Floats
from brick2mesh.typeset.outlines import rings
from brick2mesh.typeset.placed import Setting

_WORTH_TURNING, _WORTH_A_LINE = 1.4, 1.25
"""How many times larger the text must become to justify rotating it, or adding a line."""
_AMPLE = 0.4
"""Text at this fraction of the largest size is legible, so is not rotated or wrapped to grow."""
_TOLERANCE = 0.005
"""How far an outline may stray from the font's curves, in em."""


class Fit(NamedTuple):
    """Text at a font `size` in mm. If it is `turned`, it is rotated to read from the bottom up."""

    setting: Setting
    size: float
    turned: bool

    @property
    def extent(self) -> Floats:
        """The width and the height that it takes on the face, in mm."""
        return _ink_size(self.setting, self.turned) * self.size

    def outline(self) -> CrossSection:
        """The text in mm, centred on the origin."""
        left, bottom, right, top = self.setting.ink
        text = CrossSection(rings(self.setting, _TOLERANCE)).simplify(_TOLERANCE / 4)
        text = text.translate((-(left + right) / 2, -(bottom + top) / 2))
        return text.scale((self.size, self.size)).rotate(90 * self.turned)


def fit_text(
    settings: Sequence[Setting], room: Sequence[float] | Floats, largest: float, least: float = 0
) -> Fit:
    """Choose the line breaks, rotation and font size that best fit text in `room` (width, height).

    `settings` holds the text typeset on one line, on two, and so on. The size is at most `largest`.
    Any fit that reaches the `least` size beats one that does not.
    """
    ways = []
    for breaks, setting in enumerate(settings):
        for turned in (False, True):
            size = min(float(np.min(room / _ink_size(setting, turned))), largest)
            merit = min(size, largest * _AMPLE) / _WORTH_A_LINE**breaks / _WORTH_TURNING**turned
            ways.append(((size >= least, merit), Fit(setting, size, turned)))
    return max(ways, key=lambda way: way[0])[1]


def _ink_size(setting: Setting, turned: bool) -> Floats:
    left, bottom, right, top = setting.ink
    width, height = right - left, top - bottom
    return np.array([height, width] if turned else [width, height])
