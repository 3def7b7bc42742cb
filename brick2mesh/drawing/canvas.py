"""A drawing as a list of marks, in points, with y running down. Later marks cover earlier ones.

A matplotlib figure cannot slant real text into the plane of a face or write TikZ, and takes 0.2 s
to set up and save. So marks are kept as data, and `writers` writes them.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from brick2mesh import progress
from brick2mesh.mesh.grid import Floats
from brick2mesh.notation.lines import Line, line
from brick2mesh.typeset.faces import BOLD, BOOK
from brick2mesh.typeset.placed import Setting
from brick2mesh.typeset.setting import typeset

Color = tuple[float, float, float, float]

INK: Color = (0.04, 0.04, 0.05, 1)
MUTED: Color = (0.25, 0.27, 0.3, 1)
FAINT: Color = (0.72, 0.75, 0.78, 1)
CLEAR: Color = (0, 0, 0, 0)

POINTS_PER_INCH = 72
HAIRLINE = 0.5
"""The thinnest line that publishers accept, in points. No line is thinner."""
UPRIGHT: Floats = np.eye(2)
ALIGNS = {"left": 0, "center": 0.5, "right": 1}
"""For each alignment, the fraction of an item's width that lies left of its anchor point."""

_SQUARE = np.array([[0, -0.5], [1, -0.5], [1, 0.5], [0, 0.5]])
_SHAPES_AT_ONCE = 1_000


class Shapes(NamedTuple):
    """A batch of n polygons with k corners each. With k = 2 they are lines.

    `corners` is (n, k, 2), `fills` and `edges` are (n, 4) RGBA, and `width` is the stroke width.
    """

    corners: Floats
    fills: Floats
    edges: Floats
    width: float

    def part(self, rows: slice) -> "Shapes":
        return Shapes(self.corners[rows], self.fills[rows], self.edges[rows], self.width)

    def scale_by(self, factor: float) -> "Shapes":
        return self._replace(corners=self.corners * factor, width=self.width * factor)

    def as_lists(self) -> Iterator[tuple[list[list[float]], list[float], list[float]]]:
        """Each polygon's corners, fill and edge, as plain lists."""
        return zip(self.corners.tolist(), self.fills.tolist(), self.edges.tolist(), strict=True)


class Writing(NamedTuple):
    """A line of text. `corners`, (4, 2), is its text box, clockwise from the top left.

    `frame`, (2, 2), rotates and slants it. Its rows are the vectors on the page for a step of one
    point along the text and for a step of one point down it.
    """

    corners: Floats
    frame: Floats
    text: Line
    setting: Setting
    size: float
    color: Color
    align: str

    @property
    def origin(self) -> Floats:
        """The start of the baseline."""
        origin: Floats = self.corners[0] + self.frame[1] * self.size * _room(self.setting)[0]
        return origin

    def scale_by(self, factor: float) -> "Writing":
        return self._replace(corners=self.corners * factor, size=self.size * factor)


Mark = Shapes | Writing


def hex_code(color: Sequence[float]) -> str:
    """A colour's red, green and blue as six hexadecimal digits."""
    return bytes(round(255 * share) for share in color[:3]).hex()


def _room(setting: Setting) -> tuple[float, float]:
    """The ascent and descent of a text's box, in ems.

    The minimums give all plain lines the same height. A taller formula gets its ink plus padding.
    """
    return max(0.85, setting.ascent + 0.05), max(0.3, setting.descent + 0.05)


def text_size(text: Line | str, size: float = 1, bold: bool = False) -> tuple[float, float]:
    """The width and height of a text's box."""
    setting = typeset(line(text), BOLD if bold else BOOK)
    return size * setting.width, size * sum(_room(setting))


def writing(
    at: ArrayLike,
    text: Line | str,
    size: float,
    color: Color = INK,
    align: str = "left",
    bold: bool = False,
    frame: Floats = UPRIGHT,
) -> Writing:
    """Make one line of text, centred vertically on the point `at`."""
    text = line(text)
    setting = typeset(text, BOLD if bold else BOOK)
    room = (_SQUARE - (ALIGNS[align], 0)) * (setting.width, sum(_room(setting))) * size
    return Writing(room @ frame + at, frame, text, setting, size, color, align)


class Canvas:
    """A list of marks and their bounding box, from `low` to `high`, which grows as marks are added.

    `anchors` are points that move with the marks, so that a position can be found after pasting.
    """

    def __init__(self, width: float = 0, height: float = 0) -> None:
        self.marks: list[Mark] = []
        self.anchors: list[Floats] = []
        self.low: Floats = np.zeros(2)
        self.high: Floats = np.array([width, height], float)

    @property
    def size(self) -> tuple[float, float]:
        width, height = (self.high - self.low).tolist()
        return width, height

    def add(self, *marks: Mark) -> None:
        self.marks += marks
        if marks:
            self.reach(np.concatenate([mark.corners.reshape(-1, 2) for mark in marks]))

    def polygons(
        self, corners: Floats, fills: ArrayLike, edges: ArrayLike = INK, width: float = HAIRLINE
    ) -> None:
        """Add n polygons. `fills` and `edges` are each one colour for all, or an (n, 4) array."""
        if len(corners):
            fill, edge = (np.broadcast_to(color, (len(corners), 4)) for color in (fills, edges))
            self.add(Shapes(corners, fill, edge, width))

    def lines(self, ends: ArrayLike, color: Color = MUTED, width: float = HAIRLINE) -> None:
        """Add straight lines, whose `ends` are (n, 2, 2)."""
        self.polygons(np.array(ends, float), CLEAR, color, width)

    def chip(self, x: float, y: float, side: float, fill: ArrayLike) -> None:
        """Add a square of colour, with the middle of its left side at the point."""
        self.polygons(_SQUARE[None] * side + (x, y), fill)

    def text(
        self,
        at: ArrayLike,
        text: Line | str,
        size: float,
        color: Color = INK,
        align: str = "left",
        bold: bool = False,
    ) -> None:
        """Add one horizontal line of text, centred vertically on the point `at`."""
        self.add(writing(at, text, size, color, align, bold))

    def paste(self, other: "Canvas", x: float, y: float) -> None:
        """Copy another canvas, with its top left at the point."""
        shift = np.array([x, y]) - other.low
        self.marks += [mark._replace(corners=mark.corners + shift) for mark in other.marks]
        self.anchors += [anchor + shift for anchor in other.anchors]
        self.reach(np.array([other.low, other.high]) + shift)

    def reach(self, points: Floats) -> None:
        """Extend the bounding box to include (n, 2) points."""
        self.low = np.minimum(self.low, points.min(axis=0))
        self.high = np.maximum(self.high, points.max(axis=0))

    def scale_by(self, factor: float) -> "Canvas":
        """An enlarged copy, whose text and lines grow with it."""
        canvas = Canvas()
        canvas.marks = [mark.scale_by(factor) for mark in self.marks]
        canvas.low, canvas.high = self.low * factor, self.high * factor
        return canvas

    def in_order(self) -> Iterator[Mark]:
        """Yield the marks in drawing order, in batches, and report progress if there are many."""
        counts = [len(mark.corners) if isinstance(mark, Shapes) else 1 for mark in self.marks]
        done, total = 0, sum(counts)
        for mark, count in zip(self.marks, counts, strict=True):
            for start in range(0, count, _SHAPES_AT_ONCE):
                if total > _SHAPES_AT_ONCE:
                    progress.report(done + start, total)
                rows = slice(start, start + _SHAPES_AT_ONCE)
                yield mark.part(rows) if isinstance(mark, Shapes) else mark
            done += count
