"""Fill per-brick arrays from a layout's blocks, with no Python object per brick."""

from fractions import Fraction
from itertools import product
from math import lcm
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from brick2mesh.core.blocks import Block, Run
from brick2mesh.core.layout import Layout
from brick2mesh.mesh.scale import Scale

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
_Item = TypeVar("_Item", bound=np.generic)

_ALONG = ((1, 1, -1), (1, -1, 1), (-1, 1, 1))
"""The shapes that broadcast a run along x, y or z of a block."""


class Places(NamedTuple):
    """Where each brick is in the layout. `block` is (n,), an index into the layout's blocks.

    `place` is (n, 3): the index of the brick in its row, of that row in its layer, and of the
    layer.
    """

    block: Indices
    place: Indices

    @property
    def parity(self) -> Indices:
        """(n,) in 0…7: the lowest bits of each brick's three place indices.

        In a grid, bricks that share a face differ by 1 in one index, so their parities differ.
        """
        x, y, z = self.place.T
        parity: Indices = x & 1 | (y & 1) << 1 | (z & 1) << 2
        return parity


def _pieces(layout: Layout, count: int) -> list[tuple[int, Block]]:
    """The parts of blocks that make up the first `count` bricks, each with its block's index."""
    blocks = list(enumerate(layout.blocks))
    if count == len(layout):
        return blocks
    return [(index, piece) for index, block in blocks for piece in block.before(count)]


def places(layout: Layout, count: int) -> Places:
    """The block and the place of each of the first `count` bricks."""
    found = Places(np.empty(count, np.int32), np.empty((3, count), np.int32).T)
    for index, block in _pieces(layout, count):
        _cells(found.block, block)[...] = index
        for axis, run in enumerate(block.runs):
            numbers = np.arange(run.place, run.place + run.copies, dtype=np.int32)
            _cells(found.place[:, axis], block)[...] = numbers.reshape(_ALONG[axis])
    return found


def sections(layout: Layout, block: Indices) -> Indices:
    """The index of each brick's section, given the index of its block."""
    return np.array([item.section for item in layout.blocks], np.int32)[block]


def with_samples(layout: Layout, first: Places) -> Places:
    """Extend the places of the `first` bricks with one brick of each parity from every block.

    A brick's colour and the offset of its faces depend only on its block and parity. With these
    samples they come out as they would in the whole layout.
    """
    runs = np.array([[(run.place, run.copies) for run in block.runs] for block in layout.blocks])
    steps = np.array(list(product((0, 1), repeat=3)))
    place = (runs[:, None, :, 0] + np.minimum(steps, runs[:, None, :, 1] - 1)).reshape(-1, 3)
    block = np.arange(len(runs)).repeat(len(steps))
    pairs = zip(first, (block, place), strict=True)
    return Places(*(np.concatenate(pair, dtype=np.int32) for pair in pairs))


def corners(scale: Scale, count: int) -> tuple[Floats, Floats]:
    """The minimum and maximum corner in mm of each of the first `count` bricks, both (n, 3)."""
    low, high = np.empty((count, 3)), np.empty((count, 3))
    known: dict[tuple[int, int], list[Floats]] = {}
    for _, block in _pieces(scale.layout, count):
        for axis, run in enumerate(block.runs):
            section = block.section if axis == 0 else 0
            key = id(run), section
            if key not in known:
                known[key] = _ends(scale, run, axis, section)
            for array, values in zip((low, high), known[key], strict=True):
                _cells(array[:, axis], block)[...] = values
    return low, high


def _ends(scale: Scale, run: Run, axis: int, section: int) -> list[Floats]:
    """The low and the high ends of a run's copies in mm, shaped to broadcast along its axis."""
    start, step = scale.progression(run, axis)
    start, inset = start + section * scale.pitch, scale.gap / 2
    firsts = start * scale.unit + inset, (start + abs(run.step)) * scale.unit - inset
    return [_series(first, step * scale.unit, run.copies).reshape(_ALONG[axis]) for first in firsts]


def _series(start: Fraction, step: Fraction, count: int) -> Floats:
    """The floats start + i · step. Each is rounded only once, so equal fractions stay equal."""
    denominator = lcm(start.denominator, step.denominator)
    first, stride = int(start * denominator), int(step * denominator)
    # float64 holds every integer below 2**53 exactly, so only the division rounds.
    if max(abs(first) + abs(stride) * count, denominator) < 2**53:
        return (first + stride * np.arange(count, dtype=np.float64)) / denominator
    return np.fromiter(((first + stride * i) / denominator for i in range(count)), np.float64)


def _cells(column: NDArray[_Item], block: Block) -> NDArray[_Item]:
    """A writable view of a block's entries in a per-brick array, shaped (layers, rows, copies)."""
    shape = [run.copies for run in reversed(block.runs)]
    if shape == [1, 1, 1]:
        # A plain slice is several times quicker to make, and many layouts are all single bricks.
        return column[block.first : block.first + 1, None, None]
    (stride,) = column.strides
    return as_strided(
        column[block.first :], shape, (stride * block.layer, stride * block.row, stride)
    )
