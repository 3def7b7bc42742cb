"""Order any disjoint boxes for the painter's algorithm, cutting some where no order is right.

Three boxes may each hide part of the next. Once one of them is cut in two, its far piece can be
painted before the other two and its near piece after them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh.drawing.view import Mask, View
from brick2mesh.mesh.grid import Floats

_SLACK = 1e-9
"""Boxes shrink by this share of the whole, so that those which only touch hide nothing."""


class Pieces(NamedTuple):
    """Parts of boxes, in the order painted. `box`, (m,), says which box each is a part of."""

    box: NDArray[np.intp]
    low: Floats
    high: Floats

    def take(self, rows: Mask | NDArray[np.intp]) -> "Pieces":
        return Pieces(self.box[rows], self.low[rows], self.high[rows])

    def outer_faces(self, view: View, low: Floats, high: Floats) -> Mask:
        """(m, 3): which near faces of each piece are on its box's surface, not made by a cut."""
        outer = np.where(view.eye > 0, self.high == high[self.box], self.low == low[self.box])
        return np.asarray(outer)


def occlusion_matrix(view: View, low: Floats, high: Floats) -> Mask:
    """(n, n): whether box j hides part of box i, that is, i would hit j if moved toward the eye."""
    slack = view.extent.max() * _SLACK
    enter, leave = np.zeros((len(low), len(low))), np.inf
    for least, most, speed in zip(low.T + slack, high.T - slack, view.eye, strict=True):
        with np.errstate(divide="ignore"):
            times = (least - most[:, None]) / speed, (most - least[:, None]) / speed
        enter, leave = np.maximum(enter, np.minimum(*times)), np.minimum(leave, np.maximum(*times))
    return np.asarray((enter < leave) & ~np.eye(len(low), dtype=bool))


def painting_order(view: View, low: Floats, high: Floats) -> Pieces:
    """Sort boxes topologically, so that each comes after all those that it hides.

    Cycles are broken by cutting. Every cut is in the plane of an existing face, so this terminates.
    """
    waiting, done = Pieces(np.arange(len(low)), low, high), []
    while True:
        hidden, left = (
            occlusion_matrix(view, waiting.low, waiting.high),
            np.ones(len(waiting.box), bool),
        )
        while (ready := left & ~hidden[left].any(axis=0)).any():
            done.append(waiting.take(ready))
            left &= ~ready
        if not left.any():
            return Pieces(*map(np.concatenate, zip(*done, strict=True)))
        waiting = _cut_cycle(view, waiting.take(left), _cycle(hidden[left][:, left]))


def _cycle(hidden: Mask) -> list[int]:
    """Find a cycle of boxes in which each hides the next. Every box must hide some other box."""
    path = [0]
    while path[-1] not in path[:-1]:
        behind = hidden[:, path[-1]]
        closing = [box for box in path if behind[box]]
        path.append(closing[-1] if closing else int(behind.argmax()))
    return path[path.index(path[-1]) : -1]


def _cut_cycle(view: View, pieces: Pieces, cycle: list[int]) -> Pieces:
    """Split one box of a cycle where it reaches nearer to the eye than the box that hides it.

    There is always such a box, or else all the boxes of the cycle would share their near corner.
    """
    near = np.where(view.eye > 0, pieces.high, pieces.low)[cycle]
    hiders = np.roll(near, 1, axis=0)
    beyond = (near - hiders) * np.sign(view.eye)
    turn, axis = divmod(int(beyond.argmax()), 3)
    box, low, high = pieces.take(np.append(np.arange(len(pieces.box)), cycle[turn]))
    high[cycle[turn], axis] = low[-1, axis] = hiders[turn, axis]
    return Pieces(box, low, high)
