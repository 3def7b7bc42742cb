"""Format text for many bricks at once, by filling a template's placeholders from arrays.

Formatting every number in Python is slow. Bricks lie on a grid, so there are few distinct numbers.
Each is formatted once, and numpy copies the result into place. Strings are held in fixed-width byte
arrays, whose NUL padding is removed at the end.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.model import Model, name_ending

Texts = NDArray[np.bytes_]

CHUNK = 1024
"""How many bricks are formatted at a time: few enough to stay in the CPU cache."""
_GROUP = 10_000
"""Integers are formatted four digits at a time, from a lookup table of this size."""


def fill_template(template: str, columns: Sequence[Texts]) -> bytes:
    """Repeat the template once per row, replacing its nth `%s` from the nth column."""
    first, *rest = (piece.encode() for piece in template.split("%s"))
    blank, offsets = bytearray(first), []
    for column, piece in zip(columns, rest, strict=True):
        offsets.append(len(blank))
        blank += bytes(column.itemsize) + piece
    text = blank * len(columns[0])
    for column, offset in zip(columns, offsets, strict=True):
        np.ndarray(len(column), column.dtype, text, offset, (len(blank),))[:] = column
    return bytes(text.translate(None, b"\0"))


def texts(words: Sequence[str]) -> Texts:
    return np.array([word.encode() for word in words], np.bytes_)


def decimals(numbers: Floats) -> Texts:
    """Format floats with the nine significant digits that float32 needs."""
    distinct = np.unique(numbers)
    return texts([f"{number:.9g}" for number in distinct.tolist()])[distinct.searchsorted(numbers)]


def integers(numbers: NDArray[np.int64], least: int = 1) -> Texts:
    """Format non-negative integers, padded with leading zeros to `least` digits."""
    width = max(least, len(str(numbers.max())))
    groups = -(-width // 4)
    digits = np.empty((*numbers.shape, groups), np.uint32)
    rest = numbers
    for group in reversed(range(groups)):
        above = rest // _GROUP
        digits[..., group] = _four_digits()[rest - above * _GROUP]
        rest = above
    letters = digits.view(np.uint8)[..., -width:]
    # Blank the leading zeros that are not wanted.
    for place in range(width - max(least, len(str(numbers.min())))):
        letters[..., place] *= numbers >= 10 ** (width - 1 - place)
    return letters.view(f"S{width}")[..., 0]


@cache
def _four_digits() -> NDArray[np.uint32]:
    """A lookup table: the four ASCII digits of each number below `_GROUP`, packed in a uint32."""
    digits = np.arange(_GROUP)[:, None] // [1000, 100, 10, 1] % 10 + ord("0")
    return digits.astype(np.uint8).view(np.uint32)[:, 0]


def corner_columns(low: Floats, high: Floats, axes: Sequence[int] = (0, 1, 2)) -> list[Texts]:
    """Format the boxes' corners as 24 columns: three coordinates for each of eight corners.

    Coordinate i of `low` and `high` lies along the model's axis `axes[i]`.
    """
    ends = [decimals(np.stack((low[:, i], high[:, i]))) for i in range(3)]
    return [ends[i][corner[axis]] for corner in boxes.CORNERS for i, axis in enumerate(axes)]


class Names:
    """A vectorised `Model.names`, which gives the two columns that fill `TEMPLATE`."""

    TEMPLATE = "brick_%s_%s"

    def __init__(self, model: Model, escape: Callable[[str], str] = str) -> None:
        self.model = model
        self.blocks = np.flatnonzero(np.bincount(model.block))
        self.endings = texts([escape(name_ending(model.layout.blocks[i])) for i in self.blocks])

    def columns(self, chunk: slice) -> list[Texts]:
        numbers = self.model.indices[chunk] + 1
        endings = self.endings[self.blocks.searchsorted(self.model.block[chunk])]
        return [integers(numbers, self.model.digits), endings]
