"""The colours that a model uses."""

from collections.abc import Callable, Sequence
from itertools import cycle, product
from typing import NamedTuple

import numpy as np

from brick2mesh.mesh.palettes import RED, RGB, is_reddish

_TRANSLUCENT_OPACITY = 0.35
_DARK, _WHITE = (10, 10, 10), (255, 255, 255)
_VISIBLE_CONTRAST = 1.5

_LEVELS = range(55, 236, 15)
"""The values that each channel of a generated colour may take."""
_CHANNEL_WEIGHTS = np.array([3, 4, 2])
"""The weights of red, green and blue in a cheap measure of how different two colours look."""

Misreading = Callable[[float], float]
"""Maps an sRGB channel to the linear value shown by a viewer that mistakes the colour space."""


class Swatch(NamedTuple):
    """An sRGB colour, and what it is for: added, `removed` or `missing` bricks, or `lettering`.

    Missing bricks are `translucent`, and so are removed ones where they lie over added ones.
    """

    rgb: RGB
    removed: bool = False
    translucent: bool = False
    lettering: bool = False
    missing: bool = False

    @property
    def hex(self) -> str:
        return "#" + bytes(self.rgb).hex().upper()

    @property
    def name(self) -> str:
        kind = "ink" if self.lettering else "color"
        return f"{kind}_{self.hex[1:]}" + "_removed" * self.removed + "_missing" * self.missing

    @property
    def opacity(self) -> float:
        return _TRANSLUCENT_OPACITY if self.translucent else 1.0

    @property
    def roughness(self) -> float:
        """Ink is matte, so that no highlight washes it out."""
        return 1.0 if self.lettering else 0.6

    @property
    def ink(self) -> "Swatch":
        return ink_color(self)

    @property
    def edge(self) -> "Swatch":
        return edge_color(self)

    @property
    def srgb(self) -> list[float]:
        """Each channel from 0 to 1."""
        return [channel / 255 for channel in self.rgb]

    @property
    def rgba(self) -> list[float]:
        return [*self.srgb, self.opacity]

    @property
    def linear(self) -> list[float]:
        """The colour in linear RGB, which is what renderers take: #808080 is 0.216."""
        return [round(light(share), 6) for share in self.srgb]


GHOST = Swatch((221, 228, 236), translucent=True, missing=True)
"""The colour of every missing brick."""


def light(share: float) -> float:
    """Convert an sRGB channel, from 0 to 1, to linear RGB."""
    return share / 12.92 if share <= 0.04045 else float(((share + 0.055) / 1.055) ** 2.4)


def luminance(srgb: Sequence[float], decode: Callable[[float], float] = light) -> float:
    """WCAG's relative luminance, from 0 to 1, of a colour whose channels run from 0 to 1."""
    red, green, blue = map(decode, srgb)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(first: RGB, second: RGB, decode: Callable[[float], float] = light) -> float:
    """WCAG's contrast ratio between two colours, from 1 to 21."""
    darker, lighter = sorted(luminance(Swatch(rgb).srgb, decode) for rgb in (first, second))
    return (lighter + 0.05) / (darker + 0.05)


def ink_color(brick: Swatch, misreading: Misreading = light) -> Swatch:
    """Choose near black or white for the lettering on a brick.

    The one with the higher contrast wins, taking the worse of a correct and a `misreading` viewer.
    """
    best = max(_DARK, _WHITE, key=lambda ink: _least_contrast(ink, brick.rgb, misreading))
    return Swatch(best, lettering=True)


def edge_color(brick: Swatch, misreading: Misreading = light) -> Swatch:
    """Choose near black for a brick's bevels, or white if black might not show against it."""
    visible = _least_contrast(_DARK, brick.rgb, misreading) >= _VISIBLE_CONTRAST
    return Swatch(_DARK if visible else _WHITE, lettering=True)


def _least_contrast(first: RGB, second: RGB, misreading: Misreading) -> float:
    return min(contrast(first, second, decode) for decode in {light, misreading})


def extend_palette(palette: Sequence[RGB], count: int, reds: bool = True) -> list[RGB]:
    """Extend a palette to `count` colours, or until the candidates run out.

    Each new colour is the candidate furthest from all earlier ones. It may be reddish only if
    `reds` is set.
    """
    colors = list(palette)
    if count <= len(colors):
        return colors
    # Skip colours too dark or too pale to show shading, or more saturated than the palettes.
    shades = product(_LEVELS, _LEVELS, _LEVELS)
    mild = [c for c in shades if 260 < sum(c) < 620 and max(c) - min(c) <= 135]
    candidates = np.array([c for c in mild if reds or not is_reddish(c)])
    distance = np.full(len(candidates), 10**9)
    for index in range(min(count, len(candidates))):
        if index == len(colors):
            red, green, blue = candidates[distance.argmax()].tolist()
            colors.append((red, green, blue))
        distance = np.minimum(distance, (candidates - colors[index]) ** 2 @ _CHANNEL_WEIGHTS)
    return colors


def replace_reds(palette: Sequence[RGB]) -> list[RGB]:
    """The palette with a new colour in place of each reddish one."""
    taken = [RED, *(color for color in palette if not is_reddish(color))]
    new = cycle(extend_palette(taken, len(palette) + 1, reds=False)[len(taken) :] or taken[1:])
    return [next(new) if is_reddish(color) else color for color in palette]
