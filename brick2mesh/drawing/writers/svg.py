"""Write a canvas as SVG.

Glyphs are outlines, so that they look the same on a machine without our fonts. An invisible copy of
the text lies over them, so that it can be searched, selected and read aloud.
"""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from html import escape

from brick2mesh.drawing.canvas import Canvas, Shapes, Writing, hex_code
from brick2mesh.mesh.grid import Floats
from brick2mesh.typeset.outlines import svg_path

_FONTS = "STIXGeneral, 'Times New Roman', serif"
_UNITS_PER_EM = 1000
_ID_DIGITS = 12


def svg(canvas: Canvas, title: str, transparent: bool = False) -> bytes:
    marks = list(canvas.in_order())
    settings = dict.fromkeys(mark.setting for mark in marks if isinstance(mark, Writing))
    outlines = {setting: svg_path(setting) for setting in settings}
    ids = {outline: _outline_id(outline) for outline in outlines.values()}
    drawn, texts = [], []
    for mark in marks:
        if isinstance(mark, Writing):
            drawn.append(_use(mark, ids[outlines[mark.setting]]))
            texts.append(_text(mark))
        else:
            drawn += _paths(mark)
    width, height = (f"{round(side, 3):.10g}" for side in canvas.size)
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" '
        'stroke-linejoin="round">',
        f"<title>{escape(title)}</title>",
        "<defs>",
        *(f'<path id="{name}" d="{outline}"/>' for outline, name in ids.items()),
        "</defs>",
        *([] if transparent else [f'<rect width="{width}" height="{height}" fill="#ffffff"/>']),
        *drawn,
        f'<g opacity="0" font-family="{_FONTS}">',
        *texts,
        "</g>",
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _outline_id(outline: str) -> str:
    """Hash an outline for its id, because all the SVGs inlined in an HTML page share their ids."""
    return "t" + sha256(outline.encode()).hexdigest()[:_ID_DIGITS]


def _paths(shapes: Shapes) -> Iterator[str]:
    width = f"stroke-width: {shapes.width:.2f}"
    for corners, fill, edge in shapes.as_lists():
        route = " L ".join(f"{x:.2f} {y:.2f}" for x, y in corners)
        style = f"{_paint('fill', fill)}; {_paint('stroke', edge)}; {width}"
        yield f'<path d="M {route} z" style="{style}"/>'


def _use(mark: Writing, name: str) -> str:
    frame = mark.frame * [[1], [-1]] * mark.size / _UNITS_PER_EM
    place = _transform(frame, mark.origin)
    return f'<use xlink:href="#{name}" {place} style="{_paint("fill", mark.color)}"/>'


def _text(mark: Writing) -> str:
    style = f"font-size: {mark.size:.2f}px; {_paint('fill', mark.color)}"
    length = f'textLength="{mark.setting.width * mark.size:.2f}" lengthAdjust="spacingAndGlyphs"'
    place = _transform(mark.frame, mark.origin)
    return f'<text {place} {length} style="{style}">{escape(mark.text.reading)}</text>'


def _transform(frame: Floats, origin: Floats) -> str:
    numbers = [*(frame.round(6) + 0.0).ravel().tolist(), *origin.round(2).tolist()]
    return f'transform="matrix({" ".join(f"{number:g}" for number in numbers)})"'


def _paint(kind: str, color: Sequence[float]) -> str:
    opacity = color[3]
    if not opacity:
        return f"{kind}: none"
    text = f"{kind}: #{hex_code(color)}"
    return text if opacity == 1 else f"{text}; {kind}-opacity: {opacity:.2f}"
