"""Read a list of colours."""

import re
from collections.abc import Mapping

from brick2mesh.errors import RequestError, quote_input, spelling_hint
from brick2mesh.request.values import as_text

RGB = tuple[int, int, int]


def read_palette(named: Mapping[str, tuple[RGB, ...]], value: object) -> tuple[RGB, ...]:
    """A palette's name, or a list of hex colours and CSS colour names."""
    text = as_text(value).strip().lower()
    if palette := named.get(text.replace("_", "-").replace("gray", "grey")):
        return palette
    return tuple(_color(word, named) for word in re.split(r"\s*[,;]\s*|\s+", text))


def _color(word: str, named: Mapping[str, object]) -> RGB:
    if re.fullmatch(r"#[0-9a-f]{3}", word):
        word = "".join(digit * 2 for digit in word[1:])
    if re.fullmatch(r"#?[0-9a-fA-F]{6}", word):
        red, green, blue = bytes.fromhex(word.lstrip("#"))
        return red, green, blue

    from PIL import ImageColor

    if word not in ImageColor.colormap:
        hint = spelling_hint(word, [*named, *ImageColor.colormap])
        raise RequestError(
            f"{quote_input(word)} is neither a palette nor a colour",
            f"{hint + ' ' if hint.endswith('?') else ''}Give one of {', '.join(named)}, "
            "or colours such as 'red,#0072B2'.",
        )
    red, green, blue = ImageColor.getrgb(word)[:3]
    return red, green, blue
