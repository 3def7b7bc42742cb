"""Fill per-brick arrays from a layout's blocks, with no Python object per brick."""

from fractions import Fraction
from functools import cache
from math import lcm
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from brick2mesh.core.layout import Block, Layout
from brick2mesh.mesh.scale import Scale

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
Item = TypeVar("Item", bound=np.generic)

_ALONG = ((1, 1, -1), (1, -1, 1), (-1, 1, 1))
"""The shapes that broadcast a run along x, y or z of a block."""


class Places(NamedTuple):
    """`block` is (n,), an index into the layout's blocks.

    `place` is (n, 3): a brick's position in its row, its row in its layer, and its layer.
    """

    block: Indices
    place: Indices

    @property
    def parity(self) -> Indices:
        """(n,) in 0…7. Bricks that share a face differ by 1 in one place, and so in this."""
        x, y, z = self.place.T
        parity: Indices = x & 1 | (y & 1) << 1 | (z & 1) << 2
        return parity


def places(layout: Layout) -> Places:
    found = Places(np.empty(len(layout), np.int32), np.empty((len(layout), 3), np.int32))
    for index, block in enumerate(layout.blocks):
        _cells(found.block, block)[...] = index
        for axis, run in enumerate(block.runs):
            numbers = np.arange(run.place, run.place + run.copies, dtype=np.int32)
            _cells(found.place[:, axis], block)[...] = numbers.reshape(_ALONG[axis])
    return found


def corners(scale: Scale) -> tuple[Floats, Floats]:
    """Each brick's least and greatest corner in mm, both (n, 3)."""
    layout, inset = scale.layout, scale.gap / 2
    low, high = np.empty((len(layout), 3)), np.empty((len(layout), 3))
    series = cache(_series)
    for block in layout.blocks:
        for axis, run in enumerate(block.runs):
            start, step = scale.progression(run, axis)
            start += block.section * scale.pitch if axis == 0 else 0
            ends = start * scale.unit + inset, (start + abs(run.step)) * scale.unit - inset
            for array, end in zip((low, high), ends, strict=True):
                values = series(end, step * scale.unit, run.copies)
                _cells(array[:, axis], block)[...] = values.reshape(_ALONG[axis])
    return low, high


def _series(start: Fraction, step: Fraction, count: int) -> Floats:
    """start + i · step, each rounded once, so that equal positions become equal floats."""
    denominator = lcm(start.denominator, step.denominator)
    first, stride = int(start * denominator), int(step * denominator)
    if max(abs(first) + abs(stride) * count, denominator) < 2**53:
        return (first + stride * np.arange(count, dtype=np.float64)) / denominator
    return np.fromiter(((first + stride * i) / denominator for i in range(count)), np.float64)


def _cells(column: NDArray[Item], block: Block) -> NDArray[Item]:
    """The block's bricks in a per-brick column, as a (layers, rows, copies) view."""
    (stride,) = column.strides
    shape = [run.copies for run in reversed(block.runs)]
    return as_strided(
        column[block.first :], shape, (stride * block.layer, stride * block.row, stride)
    )
