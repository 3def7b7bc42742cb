"""Canvases as the pages of a PDF, with real text in embedded fonts, through matplotlib."""

import io
from collections.abc import Iterable
from typing import Any

import numpy as np

from brick2mesh.drawing.canvas import POINTS_PER_INCH, Canvas, Writing
from brick2mesh.drawing.writers.shapes import draw_shapes, new_pen
from brick2mesh.typeset.isolation import isolated_matplotlib

_SETTINGS = {"pdf.fonttype": 42, "path.simplify": False}
"""Type 42 is TrueType. Publishers refuse Type 3, which is matplotlib's default."""


def pdf(pages: Iterable[Canvas], title: str, transparent: bool = True) -> bytes:
    """Write each canvas as a page of a PDF, on a white background unless `transparent`."""
    with isolated_matplotlib(_SETTINGS):
        from matplotlib.backends import backend_pdf

        backend: Any = backend_pdf
        buffer = io.BytesIO()
        about = {"Title": title, "Creator": "brick2mesh", "Producer": None, "CreationDate": None}
        file = backend.PdfFile(buffer, about)
        for canvas in pages:
            _write_page(backend, file, canvas, transparent)
        file.finalize()
        file.close()
    return buffer.getvalue()


def _write_page(backend: Any, file: Any, canvas: Canvas, transparent: bool) -> None:
    from matplotlib.transforms import Affine2D

    (width, height), op = canvas.size, backend.Op
    inches = width / POINTS_PER_INCH, height / POINTS_PER_INCH
    file.newPage(*inches)
    if not transparent:
        white = (1, op.setgray_nonstroke, 0, 0, width, height, op.rectangle, op.fill)
        file.output(op.gsave, *white, op.grestore)
    renderer = backend.RendererPdf(file, POINTS_PER_INCH, *reversed(inches))
    page = Affine2D().translate(*-canvas.low).scale(1, -1).translate(0, height)
    pen = new_pen(renderer)
    for mark in canvas.in_order():
        if isinstance(mark, Writing):
            _write_text(backend, renderer, pen, mark, page.transform(mark.origin))
        else:
            draw_shapes(renderer, pen, mark, page)
    renderer.finalize()
    file.endStream()


def _write_text(backend: Any, renderer: Any, pen: Any, mark: Writing, origin: Any) -> None:
    """Write a text's glyphs, tagged with ActualText so that a formula can be copied or searched."""
    from matplotlib.font_manager import FontProperties

    file, op, size = renderer.file, backend.Op, mark.size
    along, down = mark.frame * (1, -1)
    place = np.concatenate((along, -down, origin)).round(5) + 0.0
    # Set the colour before gsave, or grestore would leave the renderer's cached state stale.
    pen.set_foreground(tuple(map(float, mark.color)), isRGBA=True)
    renderer.check_gc(pen, pen.get_rgb())
    file.output(op.gsave, *place.tolist(), op.concat_matrix)
    # Poppler takes a span's direction from the font in force at its end, so one is set outside it.
    if mark.setting.runs:
        name = file.fontName(mark.setting.runs[0].font.path)
        file.output(op.begin_text, name, size, op.selectfont, op.end_text)
    file.output(backend.Name("Span"), {"ActualText": mark.text.reading}, backend.Verbatim(b"BDC"))
    for run in mark.setting.runs:
        font = FontProperties(fname=run.font.path, size=round(run.size * size, 2))
        file.output(op.gsave, 1, 0, 0, run.stretch, run.x * size, run.y * size, op.concat_matrix)
        renderer.draw_text(pen, 0, 0, run.text, font, 0)
        file.output(op.grestore)
    for rule in mark.setting.rules:
        file.output(*(length * size for length in rule), op.rectangle, op.fill)
    file.output(backend.Verbatim(b"EMC"), op.grestore)
