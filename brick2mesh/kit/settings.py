"""The settings of a kit's plates, parts and box. Lengths are in mm."""

from fractions import Fraction
from typing import NamedTuple

from brick2mesh.core.polynomial import Number
from brick2mesh.kit.printers import Printer

MARGIN = 5
"""The width that is left free on each side of the bed, unless the user sets a margin."""
SKIRT = 12
"""The width that is left free for a skirt, wherever the parts are small enough to allow it."""
ENGRAVING_DEPTH = Fraction(2, 5)


class Plating(NamedTuple):
    """How parts are laid out on the printer's bed."""

    printer: Printer
    margin: Number
    skirt: Number
    spacing: Number
    plate_per_color: bool


class PartFinish(NamedTuple):
    """How every part is bevelled and engraved. `engraving` is "letter", "formula" or None."""

    chamfer: Number
    engraving: str | None


class Casing(NamedTuple):
    """Whether to make a tray and a lid, their clearance on each side, and their wall thickness."""

    tray: bool
    lid: bool
    tray_clearance: Number
    wall: Number
