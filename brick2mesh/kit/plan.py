"""The plan of a kit: its parts, its plates and its box, but not yet their meshes."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

from brick2mesh.core.expressions import Expression
from brick2mesh.core.identity import Identity
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Formula, Number, sorted_formula
from brick2mesh.kit.box import Lid, Tray, lid_for, tray_for
from brick2mesh.kit.packing import Placement, Size
from brick2mesh.kit.parts import Part, distinct_parts
from brick2mesh.kit.plates import plates
from brick2mesh.kit.settings import Casing, Plating
from brick2mesh.mesh.labels import written_formula
from brick2mesh.mesh.model import Model, build_model
from brick2mesh.mesh.scale import PRINTING_GAP, Scale, choose_scale
from brick2mesh.mesh.settings import ColorSettings, ScaleSettings
from brick2mesh.mesh.swatches import GHOST
from brick2mesh.notation.expressions import expression

DEFAULT_SIZE = 60
_MISSING = GHOST._replace(translucent=False)
"""In a kit, a missing brick is printed like any other."""


@dataclass(frozen=True)
class Kit:
    """A layout and how it is to be printed.

    Everything else is computed lazily, so that trying out a request or a size stays cheap.
    """

    layout: Layout
    scale_settings: ScaleSettings
    color_settings: ColorSettings
    plating: Plating
    casing: Casing

    @cached_property
    def scale(self) -> Scale:
        return choose_scale(self.layout, self.scale_settings, PRINTING_GAP, DEFAULT_SIZE)

    @cached_property
    def parts(self) -> list[Part]:
        return distinct_parts(self.scale)

    @property
    def tray(self) -> Tray | None:
        return tray_for(self.scale, self.casing) if self.casing.tray else None

    @property
    def lid(self) -> Lid | None:
        return lid_for(self.scale, self.casing) if self.casing.lid else None

    @property
    def box(self) -> dict[str, Tray | Lid]:
        """The tray and the lid by name, leaving out any that is not wanted."""
        return {name: piece for name, piece in (("tray", self.tray), ("lid", self.lid)) if piece}

    @cached_property
    def identity(self) -> Identity:
        return self.layout.subject.identity()

    def with_size(self, size: Number) -> "Kit":
        return replace(self, scale_settings=self.scale_settings._replace(unit=None, size=size))

    @cached_property
    def model(self) -> Model:
        return build_model(self.scale, self.color_settings, missing=_MISSING)

    @cached_property
    def part_of(self) -> dict[int, Part]:
        """A map from each brick's index to its part."""
        return {brick: part for part in self.parts for brick in part.bricks}

    @cached_property
    def plates(self) -> list[list[Placement]]:
        """For each plate, where on the bed each of its bricks lies."""
        colors = self.model.color.tolist()
        batches: dict[int, dict[int, Size]] = defaultdict(dict)
        for brick, color in enumerate(colors):
            length, width, _ = map(float, self.part_of[brick].size)
            batches[color if self.plating.plate_per_color else 0][brick] = length, width
        ordered = (sizes for _, sizes in sorted(batches.items()))
        return [plate for sizes in ordered for plate in plates(sizes, colors, self.plating)]

    def filament_changes(self, layer: float) -> int:
        """Count the filament changes at a `layer` height: per layer, its colours minus one."""
        changes = 0
        for spots in self.plates:
            heights: dict[int, float] = defaultdict(float)
            for spot in spots:
                color, height = int(self.model.color[spot.item]), self.part_of[spot.item].size[2]
                heights[color] = max(heights[color], float(height))
            changes += sum(ceil(height / layer) for height in sorted(heights.values())[:-1])
        return changes

    def formulas(self, part: Part) -> list[Expression | None]:
        """The signed formulas of a part's bricks, with None for those too long to write."""
        distinct: dict[Formula | None, Expression | None] = {}
        for block in part.blocks:
            if formula := written_formula(self.layout, block, self.color_settings.color_by):
                distinct.setdefault(sorted_formula(formula), expression(formula, part.sign))
            else:
                distinct[None] = None
        return list(distinct.values())

    def colors(self, bricks: list[int]) -> list[int]:
        """The distinct colours of some bricks, as sorted indices into the model's swatches."""
        return sorted(set(self.model.color[bricks].tolist()))
