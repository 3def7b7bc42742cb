"""The named palettes, and the red of removed bricks."""

from colorsys import rgb_to_hsv

RGB = tuple[int, int, int]


def _colors(codes: str) -> tuple[RGB, ...]:
    return tuple((red, green, blue) for red, green, blue in map(bytes.fromhex, codes.split()))


NAMED = {
    # Masataka Okabe and Kei Ito's set for colour-blind viewers, with grey instead of black.
    "okabe-ito": _colors("E69F00 56B4E9 009E73 F0E442 0072B2 D55E00 CC79A7 999999"),
    # Paul Tol's muted and light sets, also made for colour-blind viewers.
    "tol-muted": _colors("CC6677 332288 DDCC77 117733 88CCEE 882255 44AA99 999933 AA4499"),
    "tol-light": _colors("77AADD EE8866 EEDD88 FFAABB 99DDFF 44BB99 BBCC33 AAAA00 DDDDDD"),
    # The colours from which the paper's program picks at random.
    "paper": _colors("FFFFFF 0000FF FFFF00 FF8080 00FF00 FF0000 00FFFF FF00FF"),
    "grey": _colors("F2F2F2 8C8C8C BFBFBF 595959 737373 D9D9D9 404040 A6A6A6"),
}
DEFAULT = "okabe-ito"

BY_DEGREE = _colors("F0E442 009E73 56B4E9 E69F00 0072B2 999999")
"""The colours of the algebra tiles 1, x, x², x³ and so on, from the default palette."""

RED = (200, 24, 32)
"""Removed bricks that lie beside the added ones have this colour, as negative algebra tiles do."""


def is_reddish(color: RGB) -> bool:
    """Whether a colour could be taken for a red: anything from pink to vermilion, light or dark."""
    hue, saturation, _ = rgb_to_hsv(*color)
    # Greys have no real hue. The reds run from 320° through 0° to 32°, just short of orange.
    return saturation > 0.15 and not 32 < hue * 360 < 320
