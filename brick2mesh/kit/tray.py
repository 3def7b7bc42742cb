"""The measures of the open box that holds the assembled puzzle."""

from fractions import Fraction
from typing import NamedTuple

from brick2mesh.mesh.scale import Scale


class Tray(NamedTuple):
    """`inside` is the room for the puzzle, in mm. `wall` is also the floor's thickness."""

    inside: tuple[Fraction, Fraction, Fraction]
    wall: Fraction

    @property
    def outside(self) -> tuple[Fraction, Fraction, Fraction]:
        x, y, z = self.inside
        return x + 2 * self.wall, y + 2 * self.wall, z + self.wall


def tray_for(scale: Scale) -> Tray | None:
    options = scale.layout.construction.options
    (x, y, z), room = scale.size, 2 * options.tray_clearance
    return Tray((x + room, y + room, z), Fraction(options.wall)) if options.tray else None
