"""The measures of the tray that holds the finished puzzle, and of the lid that goes over it.

Lengths are in mm. The tray has two walls, which meet at the corner where the first brick goes.
The other two sides have only a low lip, so that the puzzle is seen and any brick can be reached.
"""

from fractions import Fraction
from typing import NamedTuple

from brick2mesh.core.blocks import Point
from brick2mesh.core.layout import Layout
from brick2mesh.kit.settings import ENGRAVING_DEPTH, Casing
from brick2mesh.mesh.scale import Scale

_LOWEST_LIP, _HIGHEST_LIP = Fraction(2), Fraction(6)
_LIP_SHARE = Fraction(2, 3)
"""How much of the bottom layer the lip covers. The rest stands clear of it, for fingers."""
_LEAST_LID_CLEARANCE = Fraction(1, 5)
"""The gap around the bricks lets them into a tray with no clearance, but a lid has no such gap."""


class Tray(NamedTuple):
    """`inside` is the room for the puzzle. `wall` is also the thickness of the floor.

    The `lip` and the two `walls` are heights above the floor. In a frame they are the same.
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
    """A cover with four walls, whose top rests on the puzzle. It stops at the tray's floor."""

    inside: Point
    wall: Fraction

    @property
    def outside(self) -> Point:
        """The top is thicker than the walls by the depth of its engraving."""
        x, y, z = self.inside
        return x + 2 * self.wall, y + 2 * self.wall, z + self.wall + ENGRAVING_DEPTH


def is_flat(layout: Layout) -> bool:
    """Whether the bricks are tiles: one layer of them, whose thickness stands for nothing."""
    return len(layout.sides) < 3


def tray_for(scale: Scale, casing: Casing) -> Tray:
    """The tray of a puzzle, which for flat tiles is a shallow frame."""
    x, y, z = scale.size
    inside = x + 2 * casing.tray_clearance, y + 2 * casing.tray_clearance, z
    bottom_layer = min(abs(run.step) for run in scale.layout.runs[2] if not run.reach) * scale.unit
    lip = min(max(bottom_layer * _LIP_SHARE, _LOWEST_LIP), _HIGHEST_LIP, z)
    return Tray(inside, Fraction(casing.wall), lip, lip if is_flat(scale.layout) else z)


def lid_for(scale: Scale, casing: Casing) -> Lid:
    """The lid that clears the tray as the tray clears the puzzle."""
    tray, clearance = tray_for(scale, casing), max(casing.tray_clearance, _LEAST_LID_CLEARANCE)
    x, y, _ = tray.outside
    return Lid((x + 2 * clearance, y + 2 * clearance, tray.inside[2]), tray.wall)
