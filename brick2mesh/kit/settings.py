"""The settings of a kit's plates, parts and box. Lengths are in mm."""

from fractions import Fraction
from typing import NamedTuple

from brick2mesh.core.polynomial import Number
from brick2mesh.kit.printers import Printer

MARGIN = 5
"""The least bed that is left free on each side, unless the user sets a margin."""
SKIRT = 12
"""The bed that is left free for a skirt, wherever the parts are small enough to allow it."""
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
    """Whether a tray and a lid are made, the room on each side within them, and their walls."""

    tray: bool
    lid: bool
    tray_clearance: Number
    wall: Number
