"""A GIF that opens on the finished box, empties it, and puts the bricks back one by one.

Previews and printed slides show only the first frame, which is why that is the finished one.
Pillow's `save` holds every whole frame until the last, so frames go through its `getdata`.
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

# In milliseconds. Browsers slow a frame of under 20 down to 100.
_SLOWEST, _QUICKEST, _BUILDING, _OPENING, _REST = 600, 30, 10_000, 1_500, 2_500
_KEEP, _ERASE = 1, 2
"""What becomes of a frame when the next is drawn."""
_CLEAR = 255
"""The index of the transparent colour."""
_EXACT, _ALIKE = 48, 16
"""How many colours are always kept, and the span of each channel in a group of alike ones."""
_FAINTEST = 48
"""A GIF's pixel is opaque or clear. From this opacity up, it is drawn as it looks on white."""


def encode(model: Model, style: Style) -> Encoded:
    sheet = sheet_of("gif", model, style)
    dpi, count = resolution("gif", sheet, style), len(model)
    page = sheet.page()
    finished = _indexed(pixels(page, dpi, style.transparent))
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
        chunks += _frame(_indexed(image), (left, top), duration, _KEEP)
    return Encoded([*chunks, b";"], notes=picture_notes(sheet, page))


def _frame(image: Image.Image, at: tuple[int, int], duration: int, disposal: int) -> list[bytes]:
    """An image in its own colours, to be drawn at some place over the frames before."""
    timing = {"duration": duration, "disposal": disposal}
    clear = {"transparency": _CLEAR} if "transparency" in image.info else {}
    return GifImagePlugin.getdata(image, at, include_color_table=True, **timing, **clear)


def _indexed(image: Image.Image) -> Image.Image:
    """An image in a GIF's few colours, the last of which is clear."""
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
    """Of (n, 3) colours, commonest first: the very commonest, then one of each group of alike ones.

    So flat colours stay exact, and no seam shows between frames. Of Pillow's methods only median
    cut keeps them, and it takes 6 ms even for a small frame.
    """
    groups = colors // _ALIKE @ (1, 256, 256**2)
    wanted = np.arange(len(colors)) < _EXACT
    wanted[np.unique(groups, return_index=True)[1]] = True
    return colors[np.argsort(~wanted, kind="stable")[:_CLEAR]]
