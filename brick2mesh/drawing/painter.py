"""Draw a model's bricks with their labels, a panel at a time."""

from collections.abc import Hashable, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from brick2mesh import progress
from brick2mesh.drawing.canvas import FAINT, Canvas
from brick2mesh.drawing.labels import LabelSizes, best_labels, class_sizes, visible_spots
from brick2mesh.drawing.stack import Stack
from brick2mesh.drawing.view import FLAT, SOLID, Angles, Mask, View
from brick2mesh.mesh import grid
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.labels import written_formula
from brick2mesh.mesh.model import Model
from brick2mesh.notation.expressions import expression
from brick2mesh.notation.lines import Line, line

_WALL = (0.965, 0.973, 0.98, 1)
_GHOST_OPACITY = 0.22
_MISSING_OPACITY = 0.62
"""Enough to make a dark brick behind a missing one pale, so that a black label can be read."""
_GLIMPSE = 0.2
"""Old bricks in front of a new one become outlines if it shows less than this share of a face."""
_TOLERANCE = 1e-9
"""The rounding error allowed in a coordinate, relative to the longest side of the box."""
_USUAL_SIZES = LabelSizes()


class Panel(NamedTuple):
    """Some bricks of one section. Those with an index below `fresh` are faded and have no label."""

    section: int
    bricks: range
    fresh: int = 0


class Painter:
    """Draws panels of a model. Every section is drawn as if it stood at the origin.

    Without `angles`, a box of one or two factors is seen from straight above.
    """

    def __init__(self, model: Model, angles: Angles | None = None, labelled: bool = True) -> None:
        scale = model.scale
        self.model, self.labelled = model, labelled
        self.section = grid.sections(model.layout, model.block)
        offset = np.outer(self.section, [float(scale.pitch * scale.unit), 0, 0])
        self.low, self.high = (ends[model.span] - offset for ends in model.exact)
        self.colors = np.array([swatch.rgba for swatch in model.swatches])[model.color]
        self.missing = np.array([swatch.missing for swatch in model.swatches])[model.color]
        self.colors[self.missing, 3] = _MISSING_OPACITY
        self.box = np.array([float(side) for side in scale.size])
        usual = FLAT if model.layout.subject.dimension < 3 else SOLID
        extent = np.array([float(length * scale.unit) for length in scale.extent])
        self.view = View(extent, angles or usual)

    @cached_property
    def texts(self) -> list[tuple[Line, ...]]:
        """For each brick, its candidate labels in order of preference. Callers may replace them."""
        label = cache(self.formula)
        return [label(block) if self.labelled else () for block in self.model.block.tolist()]

    @cached_property
    def classes(self) -> list[Hashable]:
        return [self.model.layout.blocks[block].klass for block in self.model.block.tolist()]

    def formula(self, block_index: int) -> tuple[Line, ...]:
        """The signed formula of a block's bricks, or nothing where it is too long to write."""
        block = self.model.layout.blocks[block_index]
        formula = written_formula(self.model.layout, block, self.model.coloring.by)
        return (line(expression(formula, block.sign)),) if formula else ()

    def bricks_of(self, section: int) -> range:
        start, stop = np.searchsorted(self.section, [section, section + 1]).tolist()
        return range(start, stop)

    def sections(self) -> list[Panel]:
        """A panel for each section that has some of the model's bricks."""
        indices = range(int(self.section[0]), int(self.section[-1]) + 1)
        return [Panel(index, self.bricks_of(index)) for index in indices]

    def draw(
        self,
        view: View,
        section: int,
        bricks: range,
        fresh: int = 0,
        sizes: LabelSizes = _USUAL_SIZES,
    ) -> Canvas:
        """Draw one panel on a canvas of its own."""
        return self.draw_panels(view, [Panel(section, bricks, fresh)], sizes)[0]

    def draw_panels(self, view: View, panels: Sequence[Panel], sizes: LabelSizes) -> list[Canvas]:
        """Draw each panel on its own canvas. The labels of a class have one size throughout."""
        canvases, found = [], []
        for turn in progress.chunks(len(panels), 1):
            (panel,) = panels[turn]
            stack = self.stack(view, panel)
            canvases.append(Canvas(*view.size) if self.is_whole(panel) else self.walls(view))
            canvases[-1].add(stack.shapes(stack.visible_faces)[0])
            found.append(visible_spots(stack, self.texts, sizes))
        size_of = class_sizes(found, self.classes, sizes)
        for canvas, spots in zip(canvases, found, strict=True):
            canvas.add(*best_labels(spots, self.classes, size_of).values())
        return canvases

    def is_whole(self, panel: Panel) -> bool:
        return len(panel.bricks) == self.model.layout.sections[panel.section].bricks

    def walls(self, view: View) -> Canvas:
        """Draw the floor and the far walls of the box. An exploded model has none."""
        canvas = Canvas(*view.size)
        if not self.model.scale.explode:
            far = np.where(view.eye > 0, 0, self.box)
            low, high = np.where(np.eye(3), far, 0), np.where(np.eye(3), far, self.box)
            canvas.polygons(view.faces(low, high)[range(3), range(3)][view.eye != 0], _WALL, FAINT)
        return canvas

    def stack(self, view: View, panel: Panel, buried: bool = False) -> Stack:
        """A panel's boxes. The interior faces of a finished box are culled, unless `buried`."""
        stack = self._boxes(view, panel, buried)
        if stack.ordered or not stack.old.any():
            return stack
        # If the layout is not a grid, a new brick may be placed behind a taller old one.
        hidden = np.flatnonzero(~stack.old & (stack.shares < _GLIMPSE)).tolist()
        if not hidden:
            return stack
        in_the_way = stack.old & np.any([stack.in_front_of(box) for box in hidden], axis=0)
        stack = self._boxes(view, panel, buried=True)
        stack.colors[in_the_way, 3], stack.old[in_the_way] = 0, False
        return stack

    def _boxes(self, view: View, panel: Panel, buried: bool) -> Stack:
        scale, (_, bricks, fresh) = self.model.scale, panel
        order = bricks.start + view.far_to_near(self.model.place[bricks.start : bricks.stop])
        solid = np.ones(len(order), bool)
        if scale.layout.overlaps and not scale.explode:
            order, solid = self._with_ghosts(view, order)
        low, high, colors = self.low[order], self.high[order], self.colors[order]
        exposed, missing = np.tile(view.eye != 0, (len(order), 1)), self.missing[order]
        if not scale.explode:
            high[solid] = np.minimum(high[solid], self.box)
            colors[~solid, 3] = np.where(colors[~solid, 3] < 1, _GHOST_OPACITY, 0)
            if self.is_whole(panel) and not (scale.gap or buried):
                exposed[solid] &= self._exposed_faces(view, low, high, missing)[solid]
        old, is_grid = order < fresh, scale.layout.is_grid
        return Stack(view, order, low, high, colors, exposed, old, missing, is_grid)

    def _exposed_faces(self, view: View, low: Floats, high: Floats, missing: Mask) -> Mask:
        """(n, 3): faces on the outside of a finished box, or that a missing brick may expose."""
        near, far = np.where(view.eye > 0, (high, low), (low, high))
        outside = np.where(view.eye > 0, self.box - high, low) < self.box.max() * _TOLERANCE
        bare = np.column_stack([np.isin(near[:, axis], far[missing, axis]) for axis in range(3)])
        return np.asarray(outside | bare & ~missing[:, None])

    def _with_ghosts(self, view: View, order: NDArray[np.intp]) -> tuple[NDArray[np.intp], Mask]:
        """The bricks to draw for a folded model, in order, and a mask of those drawn solid.

        Whatever lies outside the box is drawn as a see-through ghost. A brick that crosses the
        boundary is therefore listed twice, once solid and once as a ghost.
        """
        slack = self.box.max() * _TOLERANCE
        inside = (self.low[order] < self.box - slack).all(axis=1)
        beyond = self.high[order] > self.box + slack
        behind = beyond[:, view.eye < 0].any(axis=1)
        groups = order[behind], order[inside], order[beyond.any(axis=1) & ~behind]
        return np.concatenate(groups), np.repeat([False, True, False], list(map(len, groups)))


def lone_box(
    view: View, color: ArrayLike, texts: Sequence[Line] = (), sizes: LabelSizes = _USUAL_SIZES
) -> Canvas:
    """Draw a single box that fills the view, labelled with the first of `texts` that fits."""
    colors: Floats = np.array([color], float)
    low, high, exposed = np.zeros((1, 3)), view.extent[None], view.eye[None] != 0
    stack = Stack(
        view, np.arange(1), low, high, colors, exposed, np.zeros(1, bool), np.zeros(1, bool)
    )
    canvas, spots = Canvas(*view.size), visible_spots(stack, [texts], sizes)
    canvas.add(stack.shapes(exposed)[0])
    canvas.add(*best_labels(spots, [0], class_sizes([spots], [0], sizes)).values())
    return canvas
