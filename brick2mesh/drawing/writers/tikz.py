"""A canvas as a TikZ picture, whose texts LaTeX sets in the fonts of the document."""

from collections.abc import Iterator, Sequence

import numpy as np

from brick2mesh.drawing.canvas import ALIGNS, Canvas, Shapes, Writing, hex_code

TEXT_ROOM = 1.12
"""LaTeX's own fonts are wider than those that we measure, so a text gets this much more room."""

_OPENING = r"""% Made by brick2mesh. Needs \usepackage{tikz,amsmath}. Use it with \input.
\begin{tikzpicture}[x=1bp, y=1bp, line join=round,
  every node/.style={inner sep=0pt, outer sep=0pt, transform shape,
    font=\normalfont\fontsize{10bp}{12bp}\selectfont}]"""
_FONT_SIZE = 10
"""Every font has this size, so each text is set in it and then scaled."""
_ANCHORS = {"left": "base west", "center": "base", "right": "base east"}


def tikz(canvas: Canvas, transparent: bool = False) -> bytes:
    """Write a canvas laid out with `TEXT_ROOM`. All definitions are local to the picture."""
    colors: dict[str, str] = {}
    body: list[str] = []
    for mark in canvas.in_order():
        body += [_node(mark, colors)] if isinstance(mark, Writing) else _paths(mark, colors)
    page = f"(0,0) rectangle {_point(canvas.size)}"
    lines = [
        _OPENING,
        *(rf"\definecolor{{{name}}}{{HTML}}{{{code.upper()}}}" for code, name in colors.items()),
        rf"\useasboundingbox {page};",
        *([] if transparent else [rf"\fill[white] {page};"]),
        *body,
        "\\end{tikzpicture}%\n",
    ]
    return "\n".join(lines).encode()


def _paths(shapes: Shapes, colors: dict[str, str]) -> Iterator[str]:
    for corners, fill, edge in shapes.as_lists():
        style = [*_paint("fill", fill, colors), *_paint("draw", edge, colors)]
        route = " -- ".join(map(_point, corners)) + (" -- cycle" if len(corners) > 2 else "")
        yield rf"\path[{', '.join(style)}, line width={shapes.width:.2f}bp] {route};"


def _node(mark: Writing, colors: dict[str, str]) -> str:
    """A text node, anchored at its alignment point, so that it stays aligned in a wider font."""
    along, down = mark.frame * mark.size
    at = mark.origin + along * mark.setting.width * ALIGNS[mark.align]
    turned = np.concatenate((along * (1, -1), down * (-1, 1))) / TEXT_ROOM / _FONT_SIZE
    matrix = ",".join(f"{number:g}" for number in (turned.round(4) + 0.0).tolist())
    style = f"anchor={_ANCHORS[mark.align]}, text={_name(mark.color, colors)}"
    return rf"\path[cm={{{matrix},{_point(at.tolist())}}}] node[{style}] {{{mark.text.latex}}};"


def _paint(kind: str, color: Sequence[float], colors: dict[str, str]) -> Iterator[str]:
    if opacity := color[3]:
        yield f"{kind}={_name(color, colors)}"
        if opacity < 1:
            yield f"{kind} opacity={opacity:.2f}"


def _name(color: Sequence[float], colors: dict[str, str]) -> str:
    return colors.setdefault(hex_code(color), f"brick{len(colors) + 1}")


def _point(point: Sequence[float]) -> str:
    """A point of the canvas. In TikZ, y runs up."""
    return f"({point[0]:.2f},{-point[1]:.2f})"
