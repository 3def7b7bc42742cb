"""A page to draw on, measured in points from its top left corner. Later marks cover earlier."""

import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from brick2mesh.mesh.grid import Floats

INK, MUTED, FAINT = "#1F2328", "#59636E", "#B8C0C8"
PIXELS_PER_POINT = 2

_FONT = "DejaVu Sans"
_STYLE = {
    # matplotlib ships the first. The others are for viewers of an SVG that lack it.
    "font.sans-serif": [_FONT, "Verdana", "Arial"],
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "brick2mesh",
    "pdf.fonttype": 42,
    "path.snap": False,
}
_UNDATED: dict[str, dict[str, Any]] = {
    "png": {"Software": "brick2mesh"},
    "svg": {"Creator": None, "Date": None, "Format": None, "Type": None},
    "pdf": {"Creator": "brick2mesh", "Producer": None, "CreationDate": None},
}


@contextmanager
def plain_style() -> Iterator[None]:
    """Draw and save inside this, so that the user's own matplotlib settings change nothing."""
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


class Canvas:
    def __init__(self) -> None:
        self.figure = Figure(dpi=72)
        self.axes = self.figure.add_axes((0, 0, 1, 1))
        self.axes.set_axis_off()
        self.marks = 0

    def resize(self, width: float, height: float) -> None:
        self.figure.set_size_inches(round(width) / 72, round(height) / 72)
        self.axes.set(xlim=(0, round(width)), ylim=(round(height), 0))

    def polygons(self, corners: Floats, fills: Any, edges: Any = INK, width: float = 0.6) -> None:
        """`corners` is (n, k, 2). Colours are one for all, or (n, 4)."""
        shapes = PolyCollection(list(corners), facecolors=fills, edgecolors=edges, linewidths=width)
        shapes.set_joinstyle("round")
        self._add(shapes)

    def lines(self, ends: Floats, color: str = MUTED, width: float = 0.6) -> None:
        """`ends` is (n, 2, 2)."""
        self._add(LineCollection(list(ends), colors=color, linewidths=width))

    def chip(self, x: float, y: float, side: float, fill: Any) -> None:
        """A square of colour, with the middle of its left side at the point."""
        square = np.array([[[0, -0.5], [1, -0.5], [1, 0.5], [0, 0.5]]]) * side + (x, y)
        self.polygons(square, [fill])

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float,
        color: str = INK,
        align: str = "left",
        bold: bool = False,
        angle: float = 0,
    ) -> None:
        """One line, with its middle at the height y."""
        self.marks += 1
        drop = 0.35 * size * np.array([np.sin(np.radians(angle)), np.cos(np.radians(angle))])
        self.axes.text(
            x + drop[0],
            y + drop[1],
            _typeset(text),
            size=size,
            color=color,
            ha=align,
            weight="bold" if bold else "normal",
            rotation=angle,
            rotation_mode="anchor",
            zorder=self.marks,
        )

    def save(self, kind: str) -> bytes:
        buffer = io.BytesIO()
        self.figure.savefig(buffer, format=kind, dpi=72 * PIXELS_PER_POINT, metadata=_UNDATED[kind])
        return buffer.getvalue()

    def _add(self, collection: PolyCollection | LineCollection) -> None:
        self.marks += 1
        collection.set(zorder=self.marks, clip_on=False)
        self.axes.add_collection(collection, autolim=False)


def text_width(text: str, size: float) -> float:
    font = FontProperties(family=[_FONT], size=size)
    return float(text_to_path.get_text_width_height_descent(_typeset(text), font, False)[0])


def fitted_size(text: str, size: float, width: float) -> float:
    """The size, or as much less as keeps the text within a width."""
    return min(size, size * width / max(text_width(text, size), 1))


def _typeset(text: str) -> str:
    return text.replace("-", "−")


def pdf(pages: Iterable[Canvas], title: str) -> bytes:
    buffer = io.BytesIO()
    with PdfPages(buffer, metadata=_UNDATED["pdf"] | {"Title": title}) as document:
        for page in pages:
            document.savefig(page.figure)
    return buffer.getvalue()
