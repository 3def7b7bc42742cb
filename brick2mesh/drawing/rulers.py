"""Rulers beside a drawing: the brick edges along each side, and then the factor they add up to.

Each ruler lies along an edge of the silhouette and grows straight outward, so no two cross. Rulers
show only formulas, since a numeric length would hold only for these values. An exploded model has
no factors marked, and an unfolded one marks them with a brace instead of a dimension line.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, product
from math import copysign
from typing import NamedTuple

import numpy as np

from brick2mesh.core.blocks import Run
from brick2mesh.core.edges import volume
from brick2mesh.core.expressions import Brackets
from brick2mesh.drawing.canvas import Canvas, Writing, text_size, writing
from brick2mesh.drawing.view import View
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.scale import Scale
from brick2mesh.notation.expressions import expression
from brick2mesh.notation.lines import Line, line

_SHORTEST = 2
"""A side that is shorter on the page than this many ems gets no ruler."""
_SHRINKING = 0.75
"""The factor on the text size for a second attempt, in which more texts may fit."""
_WIDEST = 7
"""An edge whose formula is wider than this many ems gets no text."""
_NUDGES = np.array([0, -0.15, 0.15, -0.3, 0.3])
"""The shares of its width by which a text may move along its ruler, to clear another."""
_WIDEST_LEVEL = 3.2
"""A factor that is wider than this many ems is turned to run along its side."""
_SPACE, _TICK, _CLEARANCE, _BRACE = 0.35, 0.22, 0.12, 0.28
"""In ems: between tiers, to each side of a line, around a text, and the radius of a brace."""


class _Span(NamedTuple):
    """A text, and the intervals along a side that it labels, as (n, 2) in mm."""

    text: Line
    stretches: Floats


def with_rulers(
    drawing: Canvas, view: View, scale: Scale, section: int, size: float, least: float = 6
) -> Canvas:
    """Add rulers to the drawing of a section.

    All their texts have one size. That is `size`, or a smaller one, not below `least`, if more
    texts then fit.
    """
    sizes = dict.fromkeys([size, min(size, max(least, size * _SHRINKING))])
    rulers = max((_rulers(view, scale, section, each) for each in sizes), key=_text_count)
    rulers.paste(drawing, *drawing.low)
    return rulers


def _rulers(view: View, scale: Scale, section: int, size: float) -> Canvas:
    canvas, layout = Canvas(), scale.layout
    for axis, factor in enumerate(layout.sides):
        if np.hypot(*view.matrix[axis]) * view.extent[axis] < _SHORTEST * size:
            continue
        ruler = _Ruler(canvas, view, scale, axis, size)
        if layout.is_grid:
            runs = _runs_along(scale, section, axis, ruler.corner)
        else:
            runs = _runs_on_edge(view, scale, axis, ruler.corner)
        for backward in (False, True):
            ruler.add_edges([run for run in runs if _goes_back(scale, run, axis) == backward])
        # --as-printed stretches a projection, so that its sides no longer equal the factors.
        is_factor = not (scale.explode or layout.subject.stretched)
        if is_factor and sum(run.copies for run in runs) > 1:
            ruler.add_factor(line(factor))
    return canvas


def _text_count(canvas: Canvas) -> int:
    return sum(isinstance(mark, Writing) for mark in canvas.marks)


class _Ruler:
    """The tiers of marks along one axis, added from the drawing outward.

    `corner` picks the edge of the box that it lies along: 0 or 1 for the low or high end of each
    other axis.
    """

    def __init__(self, canvas: Canvas, view: View, scale: Scale, axis: int, size: float) -> None:
        self.canvas, self.scale, self.axis, self.size = canvas, scale, axis, size
        self.step = view.matrix[axis]
        self.pitch = float(np.hypot(*self.step))
        self.away = _outward_normal(view, axis)
        corners = np.array([c for c in product((0, 1), repeat=3) if not c[axis]])
        outermost = np.lexsort((corners @ view.eye, (corners @ view.matrix @ self.away).round(9)))
        self.corner = corners[outermost[-1]]
        self.origin = view.project(self.corner * view.extent) + self.away * (_SPACE + _TICK) * size

    def add_edges(self, runs: Sequence[Run]) -> None:
        """Add a tier for some runs. Where texts collide, the longer interval keeps its text."""
        marks = [mark for run in runs for mark in self._marks(run)]
        others = [mark for mark in self.canvas.marks if isinstance(mark, Writing)]
        texts: list[Writing] = []
        for text, stretches in sorted(marks, key=lambda mark: -np.ptp(mark.stretches).round(6)):
            if (width := text_size(text)[0]) <= _WIDEST:
                middle = (stretches.min() + stretches.max()) / 2
                places = middle + _NUDGES * width * self.size / self.pitch
                tried = (self._level_text(text, place) for place in places)
                texts += islice((t for t in tried if not _meets(t, [*others, *texts])), 1)
        if texts:
            self._add_lines(np.concatenate([mark.stretches for mark in marks]))
            self.canvas.add(*texts)
            self._move_past(texts)

    def add_factor(self, text: Line) -> None:
        """Add a tier for the whole side, if its factor has room."""
        length, (width, height) = float(self.scale.size[self.axis]), text_size(text, self.size)
        is_short = width <= _WIDEST_LEVEL * self.size
        if not is_short and width > length * self.pitch:
            return
        if self.scale.layout.unfolded:
            self._add_brace(length * self.pitch)
        else:
            self._add_lines(np.array([[0, length]]))
        if is_short:
            self.canvas.add(self._level_text(text, length / 2))
            return
        along = self.step / self.pitch * np.sign(self.step[0] or -self.step[1])
        at = self.origin + self.step * length / 2 + self.away * (height / 2 + _TICK * self.size)
        frame = np.array([along, [-along[1], along[0]]])
        self.canvas.add(writing(at, text, self.size, align="center", frame=frame))

    def _marks(self, run: Run) -> list[_Span]:
        """A mark for each copy of a run, or one for them all where their texts would touch."""
        scale, edge, sign = self.scale, volume([run.edge]), -1 if run.removed else 1
        first, step = (float(n * scale.unit) for n in scale.progression(run, self.axis))
        starts = first + step * np.arange(run.copies)
        stretches = np.column_stack((starts, starts + float(abs(run.step) * scale.unit)))
        text = line(expression(edge, sign))
        needed = np.array(text_size(text, self.size)) + 2 * _CLEARANCE * self.size
        if run.copies == 1 or (np.abs(self.step * step) >= needed).any():
            return [_Span(text, stretch[None]) for stretch in stretches]
        each = expression(edge, sign, in_product=True)
        text = line(f"{run.copies:,} × ", Brackets(each) if run.removed else each)
        joined = np.array([[stretches.min(), stretches.max()]])
        return [_Span(text, stretches if scale.explode else joined)]

    def _level_text(self, text: Line, position: float) -> Writing:
        """A horizontal text just outside the ruler's line, `position` mm along it."""
        ems = np.abs(self.away) @ text_size(text) / 2 + _CLEARANCE + abs(self.away[0]) * _TICK
        at = self.origin + self.step * position + self.away * ems * self.size
        return writing(at, text, self.size, align="center")

    def _add_brace(self, points: float) -> None:
        """Add a curly brace that is `points` long, and move the origin out to its tip."""
        radius, turn = _BRACE * self.size, np.linspace(0, np.pi / 2, 5)
        curl = np.column_stack((1 - np.cos(turn), np.sin(turn))) * radius
        half = np.concatenate((curl, np.array([points / 2, 2 * radius]) - curl[::-1]))
        for arm in (half, np.array([points, 0]) + half * (-1, 1)):
            route = self.origin + arm @ [self.step / self.pitch, self.away]
            self.canvas.lines(np.stack((route[:-1], route[1:]), axis=1))
        self.origin = self.origin + self.away * 2 * radius

    def _add_lines(self, stretches: Floats) -> None:
        """Add a line for each stretch, with ticks at its ends unless they would run together."""
        ends = self.origin + stretches[..., None] * self.step
        tick = _TICK * self.size
        ticked = ends[np.diff(stretches)[:, 0] * self.pitch > tick].reshape(-1, 1, 2)
        self.canvas.lines(np.concatenate((ends, ticked + np.outer([-tick, tick], self.away))))

    def _move_past(self, texts: Sequence[Writing]) -> None:
        """Move the origin outward, so that the next tier clears these texts."""
        corners = np.concatenate([text.corners for text in texts])
        depth = ((corners - self.origin) @ self.away).max()
        self.origin = self.origin + self.away * (depth + _SPACE * self.size)


def _outward_normal(view: View, axis: int) -> Floats:
    """The unit normal on the page from the drawing to an axis's ruler: downward, or else leftward.

    It points up instead in a flat drawing that starts at the top, whose ruler is a table's header.
    """
    x, y = view.matrix[axis] / np.hypot(*view.matrix[axis])
    from_the_top = not view.eye[:2].any() and view.matrix[1 - axis, 1] > 0
    is_steep = abs(x) < abs(y)
    sign = copysign(1, y) if is_steep else copysign(1, -x if from_the_top else x)
    return np.array([-y * sign, x * sign])


def _meets(text: Writing, others: Sequence[Writing]) -> bool:
    """Whether a text comes too near any of the others, judged by axis-aligned bounding boxes."""
    corners = np.array([other.corners for other in others]).reshape(-1, 4, 2)
    low = np.maximum(corners.min(axis=1), text.corners.min(axis=0))
    high = np.minimum(corners.max(axis=1), text.corners.max(axis=0))
    return bool((high - low > (-2 * _CLEARANCE * text.size, 0)).all(axis=1).any())


def _goes_back(scale: Scale, run: Run, axis: int) -> bool:
    """Whether a run is drawn backward over the others, and so needs a tier of its own."""
    return scale.progression(run, axis)[1] < 0


def _runs_along(scale: Scale, section: int, axis: int, corner: Floats) -> list[Run]:
    """The runs along one edge of a grid's box, taken from the layer and the row at that edge."""
    blocks = [block for block in scale.layout.blocks if block.section == section]
    for outer in range(2, axis, -1):
        place = blocks[-1 if corner[outer] else 0].runs[outer].place
        blocks = [block for block in blocks if block.runs[outer].place == place]
    return list({block.runs[axis].place: block.runs[axis] for block in blocks}.values())


def _runs_on_edge(view: View, scale: Scale, axis: int, corner: Floats) -> list[Run]:
    """The runs of the bricks that touch one edge of the box, for a layout that is not a grid.

    Exploding moves some bricks off the edge. They would look out of line with their marks, so they
    are left out, unless the view is along an axis.
    """
    if np.count_nonzero(view.eye) == 1:
        scale = replace(scale, explode=0)

    def touches(run: Run, other: int) -> bool:
        low = scale.progression(run, other)[0]
        return low + run.step == scale.extent[other] if corner[other] else low == 0

    others = {0, 1, 2} - {axis}
    cuts = (block.runs for block in scale.layout.blocks)
    return [runs[axis] for runs in cuts if all(touches(runs[other], other) for other in others)]
