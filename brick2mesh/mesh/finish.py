"""Finish a model: bevel the edges of its bricks, and engrave their formulas on their faces.

Each distinct solid is made once, so the cost depends on their number, not on that of the bricks.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from brick2mesh import limits, progress
from brick2mesh.core.blocks import Block
from brick2mesh.core.expressions import Expression
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.finish_limits import BEVEL_OF_EDGE, BEVEL_OF_MODEL, least_length
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.labels import written_formula
from brick2mesh.mesh.lettering import fit_text
from brick2mesh.mesh.model import Model, name_ending
from brick2mesh.mesh.solids import Engraving, Shape, Surface, Triangles, bevelled_box, face_size
from brick2mesh.mesh.swatches import Swatch
from brick2mesh.notation.expressions import expression
from brick2mesh.typeset.breaking import stackings
from brick2mesh.typeset.faces import HEAVY, missing_note

_FILL = 0.82
"""The share of a flat face's width and height that a formula may take."""
_TEXT_OF_ROOM = 0.9
"""The largest font size, as a share of the room's shorter side. A lone 1 would crowd its face."""
_LARGEST_TEXT, _LEAST_TEXT = 1 / 6, 1 / 1000
"""Font sizes, as shares of the model's longest side."""
_DETAILS_TO_AN_EM = 100
"""The finest detail of a glyph is taken to be a hundredth of the font size."""
_GHOST_FACES = (5, 2, 1)
"""Where a missing brick is labelled, in order of preference: the top, the front, the right."""


@dataclass(frozen=True, eq=False)
class Look:
    """The mesh name, shape and swatch shared by the bricks of one block, colour and size."""

    name: str
    shape: Shape
    swatch: Swatch

    @cached_property
    def coats(self) -> dict[Swatch, Triangles]:
        """The shape's triangles grouped by colour, starting with the brick's own colour."""
        return self.coats_with(self.swatch.edge, self.swatch.ink)

    def coats_with(self, edge: Swatch, ink: Swatch) -> dict[Swatch, Triangles]:
        """Like `coats`, with the given colours for the bevels and the lettering."""
        paints = {Surface.FACE: self.swatch, Surface.BEVEL: edge, Surface.INK: ink}
        surfaces: dict[Swatch, list[Surface]] = {}
        for surface, swatch in paints.items():
            if surface in self.shape.surfaces:
                surfaces.setdefault(swatch, []).append(surface)
        _, faces, found = self.shape
        return {swatch: faces[np.isin(found, kinds)] for swatch, kinds in surfaces.items()}


@dataclass(frozen=True, eq=False)
class Finished:
    """A model's finished bricks. `look` gives each brick's index into `looks`."""

    model: Model
    looks: list[Look]
    look: list[int]
    notes: list[str]

    def bricks(self) -> Iterator[tuple[str, Look, Floats]]:
        """Each brick's name, look and centre."""
        looks = (self.looks[index] for index in self.look)
        return zip(self.model.names(), looks, self.model.centres, strict=True)

    def solids(self) -> list[Solid]:
        """The bricks as solids of one colour each, for formats that cannot colour bevels or ink."""
        colored = zip(self.bricks(), self.model.color.tolist(), strict=True)
        return [
            Solid(name, look.shape.vertices, look.shape.faces, color, tuple(centre.tolist()))
            for (name, look, centre), color in colored
        ]


class _FinishSizes(NamedTuple):
    """The bevel width and the range of font sizes, in mm. All bricks of a model share them."""

    bevel: float
    least: float
    largest: float


def finish_model(model: Model, finish: str) -> Finished:
    """Apply the finish `edges` or `formulas`. The caller must have run `check_finish`."""
    blocks, longest = model.layout.blocks, float(max(model.scale.size))
    least = max(longest * _LEAST_TEXT, float(least_length(model.scale)) * _DETAILS_TO_AN_EM)
    measures = _FinishSizes(longest * BEVEL_OF_MODEL, least, longest * _LARGEST_TEXT)
    lettered = finish == "formulas"
    labels = {
        index: _label(model, blocks[index]) if lettered else None
        for index in np.unique(model.block).tolist()
    }
    kinds: dict[tuple[int, int, tuple[float, ...]], int] = {}
    # Round to nine digits, so that float error does not make equal bricks differ in size.
    sizes = (tuple(float(f"{side:.9g}") for side in size) for size in model.high - model.low)
    rows = zip(model.block.tolist(), model.color.tolist(), sizes, strict=True)
    look = [kinds.setdefault(row, len(kinds)) for row in rows]

    looks: list[Look] = []
    named = Counter[str]()
    for block, color, size in kinds:
        progress.report(len(looks), len(kinds))
        name = f"term_{name_ending(blocks[block])}"
        named[name] += 1
        name += f".{named[name]}" if named[name] > 1 else ""
        swatch = model.swatches[color]
        looks.append(Look(name, _shape(size, labels[block], measures, swatch.missing), swatch))
    notes = list(_notes(list(labels.values()), looks)) if lettered else []
    return Finished(model, looks, look, notes)


def _label(model: Model, block: Block) -> Expression | None:
    formula = written_formula(model.layout, block, model.coloring.by)
    return expression(formula, block.sign) if formula else None


@lru_cache(limits.LETTERED_SOLIDS)
def _shape(
    size: tuple[float, ...], label: Expression | None, measures: _FinishSizes, ghost: bool
) -> Shape:
    """A bevelled brick with its label engraved, as deep as the bevel, on each face that has room.

    A `ghost` (a missing brick) is translucent, so labels on its far faces would show through. It is
    labelled only once, on top if possible.
    """
    bevel = np.minimum(measures.bevel, np.array(size) * float(BEVEL_OF_EDGE))
    engravings: dict[int, Engraving] = {}
    if label:
        settings = stackings(label, HEAVY)
        for axis, depth in enumerate(bevel.tolist()):
            room = face_size(size - 2 * bevel, 2 * axis) * _FILL
            fit = fit_text(settings, room, measures.largest, measures.least)
            fit = fit._replace(size=min(fit.size, room.min() * _TEXT_OF_ROOM))
            if fit.size >= measures.least:
                engravings[2 * axis] = engravings[2 * axis + 1] = Engraving(fit.outline(), depth)
    if ghost:
        faces = [face for face in _GHOST_FACES if face in engravings]
        engravings = {face: engravings[face] for face in faces[:1]}
    return bevelled_box(size, bevel, engravings)


def _notes(labels: list[Expression | None], looks: list[Look]) -> Iterator[str]:
    """Report bricks that have no formula on any face, and characters that the font lacks."""
    if not all(labels):
        yield f"Formulas of over {limits.LISTED_FACTORS} factors are too long to put on bricks."
    elif not all(Surface.INK in look.shape.surfaces for look in looks):
        yield "Some bricks are too thin for their formulas on every face, and have none."
    settings = (stackings(label, HEAVY)[0] for label in labels if label)
    if missing := {character for setting in settings for character in setting.missing}:
        yield missing_note(missing)
