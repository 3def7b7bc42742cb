"""Arrange canvases above and beside each other by their bounding boxes, and wrap paragraphs."""

from collections.abc import Iterable

from brick2mesh.drawing.canvas import ALIGNS, INK, Canvas, Color, text_size
from brick2mesh.notation.lines import Line, line
from brick2mesh.typeset.breaking import wrap_lines
from brick2mesh.typeset.faces import BOLD, BOOK

_LEVELS = {"top": 0, "center": 0.5, "bottom": 1}
_LEADING = 0.15
"""The space below a line of a paragraph, as a share of its height."""
_SPARE = 2.5
"""How many ems a line of an `even_paragraph` may exceed the mean length of its lines."""


def above(canvases: Iterable[Canvas], gap: float = 0, align: str = "left") -> Canvas:
    """Stack canvases from the top down, skipping empty ones."""
    parts = [part for part in canvases if any(part.size)]
    whole, width, y = Canvas(), max((part.size[0] for part in parts), default=0), 0.0
    for part in parts:
        whole.paste(part, (width - part.size[0]) * ALIGNS[align], y)
        y += part.size[1] + gap
    return whole


def beside(canvases: Iterable[Canvas], gap: float = 0, align: str = "top") -> Canvas:
    """Line up canvases from left to right, skipping empty ones."""
    parts = [part for part in canvases if any(part.size)]
    whole, height, x = Canvas(), max((part.size[1] for part in parts), default=0), 0.0
    for part in parts:
        whole.paste(part, x, (height - part.size[1]) * _LEVELS[align])
        x += part.size[0] + gap
    return whole


def paragraph(
    text: Line | str,
    size: float,
    width: float,
    color: Color = INK,
    align: str = "left",
    bold: bool = False,
) -> Canvas:
    """Text on as many lines as it needs. It is wider than `width` only where it cannot break."""
    canvas, y = Canvas(), 0.0
    if not text:
        return canvas
    for row in wrap_lines(line(text), width / size, BOLD if bold else BOOK):
        height = text_size(row, size, bold)[1]
        canvas.text((0, y + height / 2), row, size, color, align, bold)
        y += height * (1 + _LEADING)
    return canvas


def even_paragraph(text: Line, size: float, width: float, color: Color = INK) -> Canvas:
    """A centred paragraph whose lines are about equally long, so that no word is left alone."""
    widest = paragraph(text, size, width, color, "center")
    if (count := len(widest.marks)) < 2:
        return widest
    even = min(width, text_size(text, size)[0] / count + _SPARE * size)
    narrower = paragraph(text, size, even, color, "center")
    return narrower if len(narrower.marks) == count else widest
