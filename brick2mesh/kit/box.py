"""The dimensions of the tray that holds the finished puzzle, and of the lid that goes over it.

Lengths are in mm. The tray has two walls, which meet at the corner where the first brick goes. The
other two sides have only a low lip, so that the puzzle is visible and any brick can be reached.
"""

from fractions import Fraction
from typing import NamedTuple

from brick2mesh.core.blocks import Point
from brick2mesh.core.layout import Layout
from brick2mesh.kit.settings import ENGRAVING_DEPTH, Casing
from brick2mesh.mesh.scale import Scale

_LOWEST_LIP, _HIGHEST_LIP = Fraction(2), Fraction(6)
_LIP_SHARE = Fraction(2, 3)
"""The fraction of the bottom layer's height that the lip covers. The rest is left for fingers."""
_LEAST_LID_CLEARANCE = Fraction(1, 5)
"""A lid always needs some clearance. A tray does not, as the bricks already have a gap."""


class Tray(NamedTuple):
    """A tray's dimensions. `inside` is the room for the puzzle.

    `wall` is the thickness of the walls and the floor. `lip` and `walls` are the heights of the low
    and the high sides above the floor. They are equal in a frame for flat tiles.
    """

    inside: Point
    wall: Fraction
    lip: Fraction
    walls: Fraction

    @property
    def outside(self) -> Point:
        x, y, _ = self.inside
        return x + 2 * self.wall, y + 2 * self.wall, self.walls + self.wall


class Lid(NamedTuple):
    """A cover whose top rests on the puzzle, and whose four walls end at the tray's floor."""

    inside: Point
    wall: Fraction

    @property
    def outside(self) -> Point:
        """The outer size. The top is thicker than the walls by the depth of its engraving."""
        x, y, z = self.inside
        return x + 2 * self.wall, y + 2 * self.wall, z + self.wall + ENGRAVING_DEPTH


def is_flat(layout: Layout) -> bool:
    """Whether the bricks are flat tiles: one layer, whose thickness is not in the polynomial."""
    return len(layout.sides) < 3


def tray_for(scale: Scale, casing: Casing) -> Tray:
    """The tray of a puzzle, which for flat tiles is a shallow frame."""
    x, y, z = scale.size
    inside = x + 2 * casing.tray_clearance, y + 2 * casing.tray_clearance, z
    bottom_layer = min(abs(run.step) for run in scale.layout.runs[2] if not run.reach) * scale.unit
    lip = min(max(bottom_layer * _LIP_SHARE, _LOWEST_LIP), _HIGHEST_LIP, z)
    return Tray(inside, Fraction(casing.wall), lip, lip if is_flat(scale.layout) else z)


def lid_for(scale: Scale, casing: Casing) -> Lid:
    """The lid of a puzzle. It fits over the tray with the tray's own clearance, or a minimum."""
    tray, clearance = tray_for(scale, casing), max(casing.tray_clearance, _LEAST_LID_CLEARANCE)
    x, y, _ = tray.outside
    return Lid((x + 2 * clearance, y + 2 * clearance, tray.inside[2]), tray.wall)
