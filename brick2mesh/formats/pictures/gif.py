"""A GIF that opens on the finished box, empties it, and puts the bricks back one by one.

The finished box comes first because previews and printed slides show only the first frame. Pillow's
`save` keeps every full frame in memory, so we encode them one by one with its `getdata`.
"""

from itertools import tee

import numpy as np
from PIL import GifImagePlugin, Image

from brick2mesh import progress
from brick2mesh.drawing.animation import frames
from brick2mesh.drawing.writers.raster import images, pixels
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.pictures.page import picture_notes, resolution, sheet_of
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.model import Model

# Durations in ms. Browsers show any frame of under 20 ms for 100 ms.
_SLOWEST, _QUICKEST, _BUILDING, _OPENING, _REST = 600, 30, 10_000, 1_500, 2_500
_KEEP, _ERASE = 1, 2
"""GIF's disposal methods: what happens to a frame when the next is drawn."""
_CLEAR = 255
"""The index of the transparent colour."""
_EXACT, _ALIKE = 48, 16
"""How many of the commonest colours are always kept, and the bin width for grouping the others."""
_FAINTEST = 48
"""GIF has no partial opacity. From this alpha up, a pixel is opaque and blended with white."""


def encode(model: Model, style: Style) -> Encoded:
    sheet = sheet_of("gif", model, style)
    dpi, count = resolution("gif", sheet, style), len(model)
    page = sheet.page()
    finished = _quantize(pixels(page, dpi, style.transparent))
    chunks = [
        *GifImagePlugin.getheader(finished.copy(), info={"loop": 0})[0],
        *_frame(finished, (0, 0), _OPENING, _ERASE),
    ]
    pace = max(_QUICKEST, min(_SLOWEST, _BUILDING // count))
    parts, drawn = tee(frames(sheet, dpi / 72))
    for placed, (image, part) in enumerate(
        zip(images(drawn, dpi, style.transparent), parts, strict=True)
    ):
        progress.report(placed, count)
        left, top = (part.low * dpi / 72).round().astype(int).tolist()
        duration = {0: _SLOWEST, count: _REST}.get(placed, pace)
        chunks += _frame(_quantize(image), (left, top), duration, _KEEP)
    return Encoded([*chunks, b";"], notes=picture_notes(sheet, page))


def _frame(image: Image.Image, at: tuple[int, int], duration: int, disposal: int) -> list[bytes]:
    """Encode one frame with its own colour table, to be drawn `at` a pixel over earlier frames."""
    timing = {"duration": duration, "disposal": disposal}
    clear = {"transparency": _CLEAR} if "transparency" in image.info else {}
    return GifImagePlugin.getdata(image, at, include_color_table=True, **timing, **clear)


def _quantize(image: Image.Image) -> Image.Image:
    """Reduce an image to a palette of 256 colours, the last of which is kept for transparency."""
    opacity = image.getchannel("A") if image.mode == "RGBA" else None
    on_white = Image.new("RGBA", image.size, "white")
    on_white.paste(image.convert("RGB"), mask=opacity)
    packed = np.asarray(on_white).view(np.uint32)[..., 0]
    distinct, counts = np.unique(packed, return_counts=True)
    colors = distinct.view(np.uint8).reshape(-1, 4)[:, :3].astype(float)
    palette = _palette(colors[np.argsort(-counts, kind="stable")])
    nearest = ((palette**2).sum(axis=1) - 2 * colors @ palette.T).argmin(axis=1).astype(np.uint8)
    indices = nearest[np.searchsorted(distinct, packed)]
    if opacity:
        indices[np.asarray(opacity) < _FAINTEST] = _CLEAR
    indexed = Image.fromarray(indices)
    indexed.putpalette(palette.astype(np.uint8).tobytes().ljust(3 * 256, b"\xff"))
    if opacity:
        indexed.info["transparency"] = _CLEAR
    return indexed


def _palette(colors: Floats) -> Floats:
    """Choose a palette from (n, 3) colours, which are sorted commonest first.

    It takes the `_EXACT` commonest, one from each bin of similar colours, and then any that still
    fit. Flat colours therefore stay exact, and no seam shows between frames. Of Pillow's methods
    only median cut does that, and it takes 6 ms even for a small frame.
    """
    groups = colors // _ALIKE @ (1, 256, 256**2)
    wanted = np.arange(len(colors)) < _EXACT
    wanted[np.unique(groups, return_index=True)[1]] = True
    return colors[np.argsort(~wanted, kind="stable")[:_CLEAR]]
