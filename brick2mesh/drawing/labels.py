"""Place labels on bricks. Each label lies entirely within the visible part of one face.

A label may be slanted with its face, but is never foreshortened: its size is the size printed.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from brick2mesh.drawing.canvas import UPRIGHT, Color, Writing, text_size, writing
from brick2mesh.drawing.stack import Stack, ink_on
from brick2mesh.drawing.view import IN_PLANE, Mask, View
from brick2mesh.drawing.visibility import CELLS
from brick2mesh.mesh.grid import Floats
from brick2mesh.notation.lines import Line

_NARROWEST = 0.7
"""A label takes at least this many ems of width, and an em of height."""
_STEEPEST_SLANT = 1.25
"""Slanting may stretch a text's vertical strokes by at most this factor."""
_LONG = 1.8
"""A text may be rotated to read upward only if its aspect ratio is at least this."""
_TURNED = 0.45
"""A text that reads upward scores the same as a horizontal one of this fraction of its size."""
_OBLIQUE = 0.85
"""The factor on the score of a text that does not follow the slant of its face."""
_AIRY = 0.88
"""A label takes this fraction of the size that would fill its spot, within the `LabelSizes`."""
_AMPLE = 2
"""A spot stops scoring higher once it could hold a label this many times as large."""
_SPANS = np.array(list(combinations(range(CELLS + 1), 2)))
"""Every range of consecutive cells along one side of a face, as (start, stop)."""


class LabelSizes(NamedTuple):
    """The least and the greatest size of a label, in points, and the ems kept clear around it."""

    least: float = 6
    most: float = 16
    margin: float = 0.1


class _Way(NamedTuple):
    """An orientation for text on a face. `frame` is as in `Writing`.

    `ease` scores readability: 1 for horizontal text that follows its face, and less otherwise.
    `spans`, (2, 2), gives the mm along the face's two axes that one point of the text's width, and
    one point of its height, take up.
    """

    frame: Floats
    spans: Floats
    ease: float

    @property
    def is_steep(self) -> bool:
        return _is_steep(self.frame[0])


class Spot(NamedTuple):
    """Where a label could stand, and the greatest size that it could have there."""

    text: Line
    size: float
    ease: float
    middle: Floats
    frame: Floats
    ink: Color

    def label(self, size: float) -> Writing:
        return writing(self.middle, self.text, size, self.ink, "center", frame=self.frame)


Spots = dict[int, list[Spot]]
"""The candidate spots of each brick that has room for a label, by the brick's index."""


def visible_spots(stack: Stack, texts: Sequence[Sequence[Line]], sizes: LabelSizes) -> Spots:
    """Find spots on the visible parts of bricks. Each uses the first of its `texts` that fits."""
    wanted = np.array([bool(texts[brick]) for brick in stack.bricks.tolist()]) & ~stack.old
    if not wanted.any():
        return {}
    roomy = stack.filled_map.areas >= _NARROWEST * sizes.least**2
    boxes, axes = np.nonzero(roomy & wanted[:, None])
    clear = stack.filled_map.uncovered_cells(boxes, axes)
    spots = _spots(stack, zip(boxes.tolist(), axes.tolist(), clear, strict=True), texts, sizes)
    if (ghosts := stack.missing[boxes]).any():
        # Where there is room, a missing brick's label avoids the lines that show through it.
        boxes, axes = boxes[ghosts], axes[ghosts]
        clear = clear[ghosts] & stack.opaque_map.uncrossed_cells(boxes, axes)
        spots |= _spots(stack, zip(boxes.tolist(), axes.tolist(), clear, strict=True), texts, sizes)
    return spots


def whole_spots(stack: Stack, texts: Sequence[Sequence[Line]], sizes: LabelSizes) -> Spots:
    """Find the spots that each brick would have if no other brick covered it."""
    whole = np.ones((CELLS, CELLS), bool)
    filled = np.argwhere(stack.exposed & (stack.colors[:, 3:] > 0)).tolist()
    return _spots(stack, ((box, axis, whole) for box, axis in filled), texts, sizes)


def class_sizes(
    panels: Iterable[Spots], classes: Sequence[Hashable], sizes: LabelSizes
) -> dict[Hashable, float]:
    """Choose one label size for each class, to maximise size times the number of labels that fit.

    A brick that would force all the others' labels to shrink therefore gets no label.
    """
    offered = defaultdict(list)
    for spots in panels:
        for brick, choices in spots.items():
            best = max(choices, key=lambda spot: min(spot.size, sizes.most) * spot.ease)
            offered[classes[brick]].append(np.clip(best.size * _AIRY, sizes.least, sizes.most))
    chosen = {}
    for key, each in offered.items():
        falling = np.sort(each)[::-1]
        chosen[key] = float(falling[np.argmax(np.arange(1, len(each) + 1) * falling)])
    return chosen


def rank_spots(choices: Iterable[Spot], size: float) -> list[Spot]:
    """The spots that can hold a label of this size, best first.

    Readability counts in full, and spare room only by its square root.
    """
    roomy = [spot for spot in choices if spot.size >= size]
    return sorted(roomy, key=lambda spot: -spot.ease * min(spot.size / size, _AMPLE) ** 0.5)


def best_labels(
    spots: Spots, classes: Sequence[Hashable], size_of: Mapping[Hashable, float]
) -> dict[int, Writing]:
    """The label of each brick that has room for the size of its class."""
    sizes = {brick: size_of[classes[brick]] for brick in spots}
    return {
        brick: spot.label(size)
        for brick, size in sizes.items()
        for spot in rank_spots(spots[brick], size)[:1]
    }


def _spots(
    stack: Stack,
    faces: Iterable[tuple[int, int, Mask]],
    texts: Sequence[Sequence[Line]],
    sizes: LabelSizes,
) -> Spots:
    """Find spots on `faces`, given as (box, axis, mask of the face's unobstructed cells)."""
    view = stack.view
    ways = {axis: list(_ways(view, axis)) for axis in range(3) if view.eye[axis]}
    starts, edges = view.face_starts(stack.low, stack.high), (stack.high - stack.low).round(9)
    ink = cache(lambda color: ink_on(np.array(color)))

    @cache
    def fits(text: Line, lengths: tuple[float, ...], axis: int, clear: bytes) -> list[_Fit]:
        cell, steps = np.array(lengths)[IN_PLANE[axis]] / CELLS, view.matrix[IN_PLANE[axis]]
        width, height = text_size(text)
        room = np.array([max(width, _NARROWEST), height]) + 2 * sizes.margin
        suited = [way for way in ways[axis] if width >= _LONG * height or not way.is_steep]
        tried = (_fit(room, cell, steps, clear, way) for way in suited)
        return [fit for fit in tried if fit.size >= sizes.least]

    by_box = defaultdict(list)
    for box, axis, clear in faces:
        by_box[box].append((axis, clear.tobytes()))
    spots: Spots = {}
    for box, own in by_box.items():
        brick, lengths = int(stack.bricks[box]), tuple(edges[box].tolist())
        color = ink(tuple(stack.colors[box].tolist()))
        for text in texts[brick]:
            choices = [
                Spot(text, size, way.ease, starts[box, axis] + offset, way.frame, color)
                for axis, clear in own
                for size, offset, way in fits(text, lengths, axis, clear)
            ]
            if choices:
                spots[brick] = choices
                break
    return spots


def _ways(view: View, axis: int) -> Iterator[_Way]:
    """Yield the orientations that text can have on the faces perpendicular to an axis.

    Text runs along either edge of the face, reading rightward or upward. It is slanted to match the
    face if the slant is slight. If neither edge allows that, as is usual on a brick's top,
    horizontal text is offered too.
    """
    edges, frames, slanted = view.matrix[IN_PLANE[axis]], [], False
    for along, down in (edges, edges[::-1]):
        along = along * np.sign(along[0] or -along[1]) / np.hypot(*along)
        down = down / np.linalg.det([along, down])
        slight = bool(np.hypot(*down) <= _STEEPEST_SLANT) and not _is_steep(along)
        frames.append(np.array([along, down if slight else (-along[1], along[0])]))
        slanted |= slight
    if not slanted:
        frames.insert(0, UPRIGHT)
    for frame in frames:
        # Ease falls from 1 to _TURNED with the fourth power of the cosine of the text's angle.
        ease = (_TURNED + (1 - _TURNED) * float(frame[0, 0]) ** 4) * (1 if slanted else _OBLIQUE)
        yield _Way(frame, np.abs(frame @ np.linalg.inv(edges)), ease)


def _is_steep(direction: Floats) -> bool:
    return bool(abs(direction[1]) > abs(direction[0]))


class _Fit(NamedTuple):
    """A text's largest size on a face, and its centre's offset from the face's minimum corner."""

    size: float
    offset: Floats
    way: _Way


def _fit(room: Floats, cell: Floats, steps: Floats, clear: bytes, way: _Way) -> _Fit:
    """Centre a text in the rectangle of unobstructed cells that allows the largest size.

    `room` is the text's width and height in ems, and `cell` is a cell's two lengths in mm. `steps`
    has the vector on the page for 1 mm along each of the face's axes.
    """
    first, second = (np.diff(_SPANS) * cell / (room @ way.spans)).T
    sizes = np.minimum.outer(first, second) * _free_rectangles(clear)
    rooms = np.outer(first, second) * (sizes == sizes.max())
    spans = _SPANS[list(divmod(int(rooms.argmax()), len(_SPANS)))]
    return _Fit(float(sizes.max()), spans.mean(axis=1) * cell @ steps, way)


@lru_cache(maxsize=4096)
def _free_rectangles(clear: bytes) -> Mask:
    """For each pair of `_SPANS`, whether its rectangle is clear. Uses a summed-area table."""
    cells = np.frombuffer(clear, bool).reshape(CELLS, CELLS)
    covered = np.pad(~cells, (1, 0)).cumsum(0).cumsum(1)
    strips = covered[_SPANS[:, 1]] - covered[_SPANS[:, 0]]
    return np.asarray(strips[:, _SPANS[:, 1]] == strips[:, _SPANS[:, 0]])
