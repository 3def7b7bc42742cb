"""A canvas as pixels, through matplotlib's Agg renderer."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import numpy as np
from PIL import Image

from brick2mesh.drawing.canvas import POINTS_PER_INCH, Canvas, Writing
from brick2mesh.drawing.writers.shapes import draw_shapes, new_pen
from brick2mesh.typeset.isolation import isolated_matplotlib
from brick2mesh.typeset.outlines import curves

SCREEN_DPI = 144
_SETTINGS = {"path.simplify": False}


def pixel_size(canvas: Canvas, dpi: float) -> tuple[int, int]:
    width, height = (max(1, round(side * dpi / POINTS_PER_INCH)) for side in canvas.size)
    return width, height


def pixels(canvas: Canvas, dpi: float = SCREEN_DPI, transparent: bool = False) -> Image.Image:
    """Render a canvas as an RGB image on white, or as an RGBA image if `transparent`."""
    (image,) = images([canvas], dpi, transparent)
    return image


def images(canvases: Iterable[Canvas], dpi: float, transparent: bool) -> Iterator[Image.Image]:
    """Render several canvases as `pixels` does, with a shared cache of text outlines."""
    with isolated_matplotlib(_SETTINGS):
        from matplotlib.backends.backend_agg import RendererAgg
        from matplotlib.path import Path
        from matplotlib.transforms import Affine2D

        outline = cache(lambda setting: Path(*curves(setting)))
        for canvas in canvases:
            width, height = pixel_size(canvas, dpi)
            renderer: Any = RendererAgg(width, height, dpi)
            if transparent:
                renderer.clear()
            else:
                np.asarray(renderer.buffer_rgba()).fill(255)
            zoom = dpi / POINTS_PER_INCH
            page = Affine2D().translate(*-canvas.low).scale(zoom, -zoom).translate(0, height)
            pen = new_pen(renderer)
            for mark in canvas.in_order():
                if isinstance(mark, Writing):
                    along, down = mark.frame * mark.size
                    place = Affine2D.from_values(*along, *-down, *mark.origin) + page
                    pen.set_linewidth(0)
                    renderer.draw_path(pen, outline(mark.setting), place, mark.color)
                else:
                    draw_shapes(renderer, pen, mark, page)
            image = Image.fromarray(np.asarray(renderer.buffer_rgba()))
            yield image.convert("RGBA" if transparent else "RGB")
