"""Choose where to look from, and how far to spread the bricks, so that every class shows."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np

from brick2mesh.drawing.painter import Painter
from brick2mesh.drawing.stack import Stack
from brick2mesh.drawing.view import Angles
from brick2mesh.mesh.model import Model, build_model
from brick2mesh.mesh.scale import Scale
from brick2mesh.mesh.settings import ColorSettings

_OTHER_CORNERS: tuple[Angles, ...] = ((303, 25), (237, 25), (123, 25))
_TOP_LEFT: Angles = (0, 90)
"""From above, turned so that the first brick is at the top left, where a textbook has x²."""
_UNSPREAD, _SPREADS = "0", ["0.25", "0.5", "0.75", "1", "1.5"]
_CROWD = 400
"""Above this many bricks, the only spread that is tried is `_PARTING`."""
_PARTING = "1"
"""The value of `explode` that separates the layers."""
_PLAINLY, _AT_ALL = 0.3, 0.03
"""The shares of a brick's best face that must show for it to be seen plainly, and at all."""
_JUDGED_SIZE = 250
"""The size in points at which visibility is tested for a single panel."""


def choose_viewpoint(
    scale: Scale,
    upto: int | None,
    angles: Angles | None,
    may_spread: bool,
    stepwise: bool = False,
    every_brick: bool = False,
    textbook: bool = False,
) -> dict[str, object]:
    """Choose the `view` and `explode` options for a picture, omitting those left at the default.

    The user's `angles` are kept. Otherwise take the first view that shows every class, and spread
    the bricks only if no view does. With `every_brick`, first spread them until each one shows. A
    `stepwise` picture needs no search, since it shows each brick as it is placed.
    """
    layout, views = scale.layout, _views(scale, angles, textbook)
    if stepwise:
        return _as_options(views[0], _UNSPREAD, angles)

    @cache
    def model(spread: str, count: int | None) -> Model:
        trial = replace(scale, explode=Fraction(spread)) if may_spread else scale
        return build_model(trial, ColorSettings(), count)

    crowded = len(layout) > _CROWD
    spreads = [_UNSPREAD]
    if may_spread:
        spreads += [_PARTING] if crowded else _SPREADS
    if may_spread and every_brick and (layout.subject.dimension >= 3 or layout.overlaps):
        # Overlapping bricks are always spread. With very many bricks, skip the search.
        enough = _SPREADS if layout.overlaps else spreads
        trials = [] if crowded else list(product(views, enough))
        if layout.missing:
            # Try every view unspread first: the gap left by missing bricks may reveal the rest.
            trials.sort(key=lambda trial: trial[1] != _UNSPREAD)
        for view, spread in trials:
            if _shows_every_brick(Painter(model(spread, None), view)):
                return _as_options(view, spread, angles)
        spreads = spreads[spreads.index(_PARTING) :]
    if angles:
        return _as_options(angles, spreads[0], angles)

    hidden: dict[tuple[Angles | None, str], int] = {}
    for spread, view in product(spreads, views):
        hidden[view, spread] = len(hidden_classes(Painter(model(spread, upto), view), _PLAINLY))
        if not hidden[view, spread]:
            break
    return _as_options(*min(hidden, key=hidden.__getitem__), angles)


def _views(scale: Scale, angles: Angles | None, textbook: bool) -> list[Angles | None]:
    """The views to try, in order of preference. None stands for the default view."""
    height = scale.layout.subject.dimension
    if angles:
        return [angles]
    if height >= 3:
        return [None, *_OTHER_CORNERS]
    return [_TOP_LEFT if textbook and height == 2 else None]


def hidden_classes(painter: Painter, share: float = _AT_ALL) -> list[int]:
    """Find the hidden classes, and return the index of one block of each.

    A class is hidden if none of its bricks shows at least `share` of a face. Bricks of different
    signs count as different classes.
    """
    model, seen = painter.model, set()
    classes = {
        index: (model.layout.blocks[index].klass, model.layout.blocks[index].sign)
        for index in np.unique(model.block).tolist()
    }
    for stack in _stacks(painter):
        showing = np.unique(model.block[stack.bricks[stack.shares >= share]])
        seen |= {classes[index] for index in showing.tolist()}
    return list({key: index for index, key in classes.items() if key not in seen}.values())


def _shows_every_brick(painter: Painter) -> bool:
    """Whether each brick shows `_PLAINLY` of a face: in fully uncovered cells, if it is spread."""
    for stack in _stacks(painter):
        if (stack.shares < _PLAINLY).any():
            return False
        boxes, axes = np.nonzero(stack.filled_map.shares >= _PLAINLY)
        plain = stack.filled_map.uncovered_cells(boxes, axes).mean(axis=(1, 2)) > _PLAINLY
        if painter.model.scale.explode and len(set(boxes[plain].tolist())) < len(stack.bricks):
            return False
    return True


def _stacks(painter: Painter) -> Iterator[Stack]:
    panels = painter.sections()
    # Panels are drawn smaller when there are many, so they are tested smaller too.
    side = _JUDGED_SIZE / len(panels) ** 0.25
    return (painter.stack(painter.view.within(side, side), panel) for panel in panels)


def _as_options(view: Angles | None, spread: str, given: Angles | None) -> dict[str, object]:
    options: dict[str, object] = {"explode": spread} if spread != _UNSPREAD else {}
    if view and view != given:
        options["view"] = f"{view[0]},{view[1]}"
    return options
