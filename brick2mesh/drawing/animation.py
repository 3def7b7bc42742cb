"""A picture that is built brick by brick, as the part of the page that each brick changes.

Every mark is made once, with the frames in which it is there. So a frame costs only the marks
that lie in its changed part, however many bricks came before.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from brick2mesh.drawing.canvas import Canvas, Mark, Writing
from brick2mesh.drawing.labels import (
    Spots,
    best_first,
    best_labels,
    class_sizes,
    visible_spots,
    whole_spots,
)
from brick2mesh.drawing.painter import Panel
from brick2mesh.drawing.sheet import Sheet
from brick2mesh.drawing.stack import Stack
from brick2mesh.mesh.grid import Floats

_NEVER = 10**9
_BETWEEN_LOOKS = 25
"""After each so many bricks, we look for those that have been buried."""
_EDGE = 1
"""How many points a mark's lines and their smoothing may reach past its corners."""


class _Timed(NamedTuple):
    """A mark that is there from when `start` bricks are placed, until `stop` are.

    From `buried` on it cannot be seen, so it need not be drawn.
    """

    mark: Mark
    start: int
    stop: int = _NEVER
    buried: int = _NEVER


def frames(sheet: Sheet, pixels_per_point: float) -> Iterator[Canvas]:
    """The whole page with no bricks, and then for each brick the part of it that changes.

    A part is a whole number of pixels, and its marks may reach outside it.
    """
    timed = [_Timed(mark, 0) for mark in sheet.ground.marks] + list(_panel_marks(sheet))
    marks = [item.mark.scaled(sheet.zoom) for item in timed]
    start, stop, buried = np.array([item[1:] for item in timed]).T
    corners = [mark.corners.reshape(-1, 2) for mark in marks]
    low = np.array([points.min(axis=0) for points in corners]) - _EDGE * sheet.zoom
    high = np.array([points.max(axis=0) for points in corners]) + _EDGE * sheet.zoom
    page = (sheet.ground.high * sheet.zoom * pixels_per_point).round()
    for placed in range(len(sheet.painter.model) + 1):
        part, window = Canvas(), np.array([(0, 0), page])
        if placed:
            changed = (start == placed) | (stop == placed)
            first = np.floor(low[changed].min(axis=0) * pixels_per_point)
            last = np.ceil(high[changed].max(axis=0) * pixels_per_point)
            window = np.clip([first, last], 0, page)
        part.low, part.high = window / pixels_per_point
        inside = ((low < part.high) & (high > part.low)).all(axis=1)
        present = np.flatnonzero(inside & (start <= placed) & (placed < np.minimum(stop, buried)))
        part.marks = [marks[index] for index in present.tolist()]
        yield part


def _panel_marks(sheet: Sheet) -> Iterator[_Timed]:
    """The walls, the bricks and the labels of every panel, in their places on the page."""
    painter, view, sizes = sheet.painter, sheet.view, sheet.measures.labels
    lasting = [visible_spots(painter.stack(view, p), painter.texts, sizes) for p in sheet.panels]
    size_of = class_sizes(lasting, painter.classes, sizes)
    for panel, origin, spots in zip(sheet.panels, sheet.ground.anchors, lasting, strict=True):
        stack = painter.stack(view, panel, buried=True)
        labels = best_labels(spots, painter.classes, size_of)
        alone = whole_spots(stack, painter.texts, sizes)
        passing = {brick: choices for brick, choices in alone.items() if brick not in labels}
        size_of = class_sizes([passing], painter.classes, sizes) | size_of
        timed = [
            *_brick_marks(sheet, panel, stack),
            *(_Timed(label, brick + 1) for brick, label in labels.items()),
            *_passing_labels(stack, passing, {b: size_of[painter.classes[b]] for b in passing}),
        ]
        for item in timed:
            yield item._replace(mark=item.mark._replace(corners=item.mark.corners + origin))


def _brick_marks(sheet: Sheet, panel: Panel, stack: Stack) -> Iterator[_Timed]:
    """The walls, until the box is full, and each brick's faces from when it is placed.

    The inner faces of missing bricks go with the walls, since the still picture leaves them out.
    """
    filled = panel.bricks.stop if sheet.painter.is_whole(panel) else _NEVER
    for wall in sheet.painter.walls(stack.view).marks:
        yield _Timed(wall, 0, filled)
    shapes, faces = stack.shapes(stack.exposed)
    inner = stack.missing[:, None] & ~sheet.painter.stack(stack.view, panel).exposed
    times = np.column_stack((stack.bricks[faces // 3], np.where(inner.flat[faces], filled, _NEVER)))
    starts = np.flatnonzero(np.diff(times, axis=0, prepend=-1).any(axis=1)).tolist()
    buried = _burials(sheet, panel)
    for first, last in pairwise([*starts, len(faces)]):
        brick, stop = times[first].tolist()
        yield _Timed(shapes.part(slice(first, last)), brick + 1, stop, buried.get(brick, _NEVER))


def _burials(sheet: Sheet, panel: Panel) -> dict[int, int]:
    """For each brick that gets wholly covered, a number of bricks at which that has happened."""
    buried: dict[int, int] = {}
    if sheet.view.eye[:2].any():
        for stop in panel.bricks[_BETWEEN_LOOKS::_BETWEEN_LOOKS]:
            placed = range(panel.bricks.start, stop)
            stack = sheet.painter.stack(sheet.view, Panel(panel.section, placed))
            showing = stack.bricks[stack.visible.any(axis=1)].tolist()
            buried = dict.fromkeys(set(placed).difference(showing), stop) | buried
    return buried


def _passing_labels(stack: Stack, spots: Spots, sizes: dict[int, float]) -> Iterator[_Timed]:
    """Labels for bricks that have none in the end. Each stays until another brick covers it."""
    view, boxes = stack.view, {brick: box for box, brick in enumerate(stack.bricks.tolist())}
    # Every outline here has edges in the axes' directions only, so these part any two that miss.
    normals = (view.matrix[:, ::-1] * (1, -1))[view.matrix.any(axis=1)].T
    outlines: Floats = view.faces(stack.low, stack.high).reshape(len(stack.low), -1, 2) @ normals
    low, high = outlines.min(axis=1), outlines.max(axis=1)

    def timed(label: Writing, brick: int) -> _Timed:
        nearer, room = stack.in_front_of(boxes[brick]), label.corners @ normals
        covers = ((low[nearer] < room.max(axis=0)) & (high[nearer] > room.min(axis=0))).all(axis=1)
        return _Timed(label, brick + 1, int(stack.bricks[nearer][covers].min(initial=_NEVER)) + 1)

    for brick, choices in spots.items():
        size = sizes[brick]
        tried = [timed(spot.label(size), brick) for spot in best_first(choices, size)]
        if seen := [item for item in tried if item.start < item.stop < _NEVER]:
            yield max(seen, key=lambda item: item.stop)
