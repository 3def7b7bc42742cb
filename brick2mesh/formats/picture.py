"""PNG and SVG: the same drawing, in pixels or in shapes and real text."""

from brick2mesh.drawing.canvas import Canvas, plain_style
from brick2mesh.drawing.sheet import draw_sheet
from brick2mesh.formats.table import Encoded
from brick2mesh.mesh.model import Model


def png(model: Model, stem: str | None) -> Encoded:
    return _picture(model, "png")


def svg(model: Model, stem: str | None) -> Encoded:
    return _picture(model, "svg")


def _picture(model: Model, kind: str) -> Encoded:
    with plain_style():
        canvas = Canvas()
        draw_sheet(canvas, model)
        return Encoded([canvas.save(kind)])
