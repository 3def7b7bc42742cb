"""The frames of a picture that is built brick by brick. Each frame is a dirty rectangle.

Every mark is made once and tagged with the frames that show it. A frame draws only the marks inside
the rectangle that changed, so its cost does not grow with the bricks already placed.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from brick2mesh.drawing.canvas import Canvas, Mark, Writing
from brick2mesh.drawing.labels import (
    Spots,
    best_labels,
    class_sizes,
    rank_spots,
    visible_spots,
    whole_spots,
)
from brick2mesh.drawing.painter import Panel
from brick2mesh.drawing.sheet import Sheet
from brick2mesh.drawing.stack import Stack
from brick2mesh.mesh.grid import Floats

_NEVER = 10**9
_BETWEEN_LOOKS = 25
"""Check for completely covered bricks each time that this many more have been placed."""
_EDGE = 1
"""How many points a mark's stroke and its antialiasing may reach past its corners."""


class _Timed(NamedTuple):
    """A mark that appears when `start` bricks have been placed, and disappears at `stop` bricks.

    From `buried` bricks on, other marks cover it, so it need not be drawn.
    """

    mark: Mark
    start: int
    stop: int = _NEVER
    buried: int = _NEVER


def frames(sheet: Sheet, pixels_per_point: float) -> Iterator[Canvas]:
    """Yield the whole page with no bricks, and then the rectangle that each brick changes.

    Rectangles are aligned to pixels. Their marks are not clipped, and may reach outside them.
    """
    timed = [_Timed(mark, 0) for mark in sheet.ground.marks] + list(_panel_marks(sheet))
    marks = [item.mark.scale_by(sheet.zoom) for item in timed]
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
    """Yield the walls, which stay until the box is full, and each brick's faces once it is placed.

    The inner faces of missing bricks disappear when the walls do, so that the last frame matches
    the still picture.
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
    """Map each brick that gets completely covered to a count of placed bricks by which it is."""
    buried: dict[int, int] = {}
    if sheet.view.eye[:2].any():
        for stop in panel.bricks[_BETWEEN_LOOKS::_BETWEEN_LOOKS]:
            placed = range(panel.bricks.start, stop)
            stack = sheet.painter.stack(sheet.view, Panel(panel.section, placed))
            showing = stack.bricks[stack.visible_faces.any(axis=1)].tolist()
            buried = dict.fromkeys(set(placed).difference(showing), stop) | buried
    return buried


def _passing_labels(stack: Stack, spots: Spots, sizes: dict[int, float]) -> Iterator[_Timed]:
    """Temporary labels for bricks with none in the final picture. Each stays until covered."""
    view, boxes = stack.view, {brick: box for box, brick in enumerate(stack.bricks.tolist())}
    # Separating axis test: every edge is parallel to a projected axis, so three normals suffice.
    normals = (view.matrix[:, ::-1] * (1, -1))[view.matrix.any(axis=1)].T
    outlines: Floats = view.faces(stack.low, stack.high).reshape(len(stack.low), -1, 2) @ normals
    low, high = outlines.min(axis=1), outlines.max(axis=1)

    def schedule(label: Writing, brick: int) -> _Timed:
        nearer, room = stack.in_front_of(boxes[brick]), label.corners @ normals
        covers = ((low[nearer] < room.max(axis=0)) & (high[nearer] > room.min(axis=0))).all(axis=1)
        return _Timed(label, brick + 1, int(stack.bricks[nearer][covers].min(initial=_NEVER)) + 1)

    for brick, choices in spots.items():
        size = sizes[brick]
        tried = [schedule(spot.label(size), brick) for spot in rank_spots(choices, size)]
        if seen := [item for item in tried if item.start < item.stop < _NEVER]:
            yield max(seen, key=lambda item: item.stop)
