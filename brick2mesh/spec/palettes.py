"""The named palettes, and the reader for `--palette`."""

import re

from brick2mesh.errors import RequestError, nearest, quoted
from brick2mesh.spec.values import as_text

RGB = tuple[int, int, int]

NAMED = {
    # Masataka Okabe and Kei Ito's set for colour-blind viewers, with grey for its black.
    "okabe-ito": "E69F00 56B4E9 009E73 F0E442 0072B2 D55E00 CC79A7 999999",
    # Paul Tol's muted and light sets, also made for colour-blind viewers.
    "tol-muted": "CC6677 332288 DDCC77 117733 88CCEE 882255 44AA99 999933 AA4499",
    "tol-light": "77AADD EE8866 EEDD88 FFAABB 99DDFF 44BB99 BBCC33 AAAA00 DDDDDD",
    # The colours from which the paper's program picks at random.
    "paper": "FFFFFF 0000FF FFFF00 FF8080 00FF00 FF0000 00FFFF FF00FF",
    "grey": "F2F2F2 8C8C8C BFBFBF 595959 737373 D9D9D9 404040 A6A6A6",
}
DEFAULT = "okabe-ito"


def read_palette(value: object) -> tuple[RGB, ...]:
    """A palette's name, or a list of hex colours and CSS colour names."""
    text = as_text(value).strip().lower()
    text = NAMED.get(text.replace("_", "-").replace("gray", "grey"), text)
    return tuple(dict.fromkeys(_color(word) for word in re.split(r"\s*[,;]\s*|\s+", text)))


def _color(word: str) -> RGB:
    if re.fullmatch(r"#[0-9a-f]{3}", word):
        word = "".join(digit * 2 for digit in word[1:])
    if re.fullmatch(r"#?[0-9a-fA-F]{6}", word):
        red, green, blue = bytes.fromhex(word.lstrip("#"))
        return red, green, blue

    from PIL import ImageColor

    if word not in ImageColor.colormap:
        hint = nearest(word, [*NAMED, *ImageColor.colormap])
        raise RequestError(
            f"{quoted(word)} is neither a palette nor a colour",
            f"{hint + ' ' if hint.endswith('?') else ''}Give one of {', '.join(NAMED)}, "
            "or colours such as 'red,#0072B2'.",
        )
    red, green, blue = ImageColor.getrgb(word)[:3]
    return red, green, blue
