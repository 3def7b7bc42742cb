"""Divide the construction into steps: by brick, or by row or layer when there are many."""

from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from brick2mesh.drawing.view import Mask
from brick2mesh.mesh import grid
from brick2mesh.mesh.grid import Floats, Indices
from brick2mesh.mesh.model import Model


class Step(NamedTuple):
    """`bricks` are placed in this step. `section` is an index into the layout's sections."""

    section: int
    bricks: range
    caption: str


def steps(model: Model, most: int) -> list[Step]:
    """Divide the bricks as finely as `most` steps allow.

    No step spans two sections, so a model with several sections may get more steps than that.
    """
    section = grid.sections(model.layout, model.block)
    keys = np.column_stack((section, _positions(model)[:, ::-1]))
    changes = np.vstack(([True] * 4, keys[1:] != keys[:-1]))
    sections, *divisions = (np.flatnonzero(changes[:, :n].any(axis=1)) for n in range(1, 5))
    # Try bricks, then rows, then layers, skipping any that is no finer than the sections.
    useful = [starts for starts in divisions[::-1] if len(starts) > len(sections)] or [sections]
    starts = next((starts for starts in useful if len(starts) <= most), useful[-1])
    bounds = [*np.union1d(starts[:: ceil(len(starts) / most)], sections).tolist(), len(model)]
    missing = np.array([not block.sign for block in model.layout.blocks])[model.block]
    return [
        Step(int(section[start]), range(start, stop), _caption(start, stop, missing))
        for start, stop in pairwise(bounds)
    ]


def _positions(model: Model) -> Indices | Floats:
    """(n, 3): keys that group bricks into rows and layers: grid indices, or else coordinates."""
    if model.layout.is_grid:
        return model.place
    starts = [[run.start for run in block.runs] for block in model.layout.blocks]
    return np.array(starts, float)[model.block]


def _caption(start: int, stop: int, missing: Mask) -> str:
    text = f"brick {stop:,}" if stop - start == 1 else f"bricks {start + 1:,} to {stop:,}"
    if count := int(missing[start:stop].sum()):
        text += " (missing)" if count == stop - start else f" ({count:,} missing)"
    return text
