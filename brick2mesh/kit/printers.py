"""The printers, from their slicers' own profiles. Lengths are in mm from the bed's front left."""

from collections.abc import Callable, Sequence
from math import inf, sqrt
from typing import NamedTuple

from brick2mesh.core.polynomial import Number


class Area(NamedTuple):
    left: float
    front: float
    right: float
    back: float

    def with_margin(self, by: float) -> "Area":
        return Area(self.left - by, self.front - by, self.right + by, self.back + by)

    def meets(self, other: "Area") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.front < other.back and other.front < self.back


class Printer(NamedTuple):
    """A printer's build volume, and the `barred` areas of its bed, which are never usable.

    `tower` maps the number of colours on a plate to the area that the wipe tower may cover.
    """

    width: Number
    depth: Number
    height: Number | None
    tower: Callable[[int], Area] | None = None
    barred: tuple[Area, ...] = ()


_BAMBU_INSET = 18
"""Bambu Studio moves its tower to at least this far from the bed's edges. OrcaSlicer keeps less."""
_BAMBU_COLORS = 16
"""The most filaments that Bambu's filament changers can feed to one nozzle."""
_CUTTER = (Area(0, 0, 18, 28),)
"""The corner in which a P1 or an X1 cuts its filament."""
_ENDER_EDGES = Area(0, 0, 5, 220), Area(215, 0, 220, 220), Area(0, 0, 220, 9.5)
"""The strips that Ender-3 profiles exclude: the sides in PrusaSlicer (V2), the front in Cura."""


def _prusa(
    width: Number, depth: Number, height: Number | None, left: float = 170, front: float = 140
) -> Printer:
    """A printer with PrusaSlicer's tower, which is 60 wide and grows backward with the colours.

    The tower starts at x = 170 up to version 2.8 and at 180 since, so both places are kept clear.
    """
    return Printer(width, depth, height, lambda _: Area(left, front, 240, inf))


def _bambu(
    width: int,
    depth: int,
    height: int,
    left: float = 165,
    barred: tuple[Area, ...] = (),
    nozzles: int = 1,
) -> Printer:
    """A printer with Bambu Studio's tower: a square that starts at (`left`, 250) where it fits."""

    def tower(colors: int) -> Area:
        colors = min(colors, _BAMBU_COLORS)
        # Two nozzles prime every filament on each layer, and each change of nozzle adds more.
        purges = colors - 1 if nozzles == 1 else 1.5 * colors
        # A purge covers 337.5 mm² of a layer, and the ribs at the corners add 5.7 mm.
        side = sqrt(337.5 * purges) + 5.7
        inset = _BAMBU_INSET + side
        right = max(left, _BAMBU_INSET) + side
        return Area(min(left, width - inset), min(250, depth - inset), right, depth)

    return Printer(width, depth, height, tower, barred)


PRINTERS = {
    "mk3s": _prusa(250, 210, 210, front=125),
    "mk4": _prusa(250, 210, 220),
    "mk4s": _prusa(250, 210, 220),
    "core-one": _prusa(250, 220, 270),
    "core-one-l": _prusa(300, 300, 330),
    # The XL's profile turns the tower by a right angle, so that it grows to the left.
    "xl": _prusa(360, 360, 360, left=140),
    "mini": Printer(180, 180, 180),
    "a1-mini": _bambu(180, 180, 180, left=0),
    "a1": _bambu(256, 256, 256, left=0),
    "p1p": _bambu(256, 256, 250, barred=_CUTTER),
    "p1s": _bambu(256, 256, 250, barred=_CUTTER),
    "p2s": _bambu(256, 256, 256),
    "x1c": _bambu(256, 256, 250, barred=_CUTTER),
    "h2s": _bambu(340, 320, 340),
    # Only what both nozzles reach is used, since the slicer may give a colour to either.
    "h2d": _bambu(350, 320, 320, barred=(Area(0, 0, 25, 320), Area(325, 0, 350, 320)), nozzles=2),
    "ender-3": Printer(220, 220, 250, barred=_ENDER_EDGES),
}
_USUAL_BED = (220, 220, 250)


def choose_printer(name: str | None, bed: Sequence[Number] | None) -> Printer:
    """Look up a printer by name, or make a generic one with this bed and PrusaSlicer's tower."""
    if name:
        return PRINTERS[name]
    width, depth, *height = bed or _USUAL_BED
    return _prusa(width, depth, height[0] if height else None)
