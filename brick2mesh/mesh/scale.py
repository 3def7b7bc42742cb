"""Scale a layout to millimetres, with its gap and explosion. The arithmetic is exact and cheap."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from brick2mesh.core.blocks import Run
from brick2mesh.core.layout import SECTION_SPACING, Layout
from brick2mesh.core.polynomial import Number
from brick2mesh.errors import Fix, Phrase, RequestError
from brick2mesh.mesh.settings import ScaleSettings
from brick2mesh.notation.words import decimal, round_length

DEFAULT_UNIT = 10
PRINTING_GAP = Fraction(1, 5)

SPREAD = (Fraction(2, 5), Fraction(4, 5), Fraction(8, 5))
"""Spaces between bricks, rows and layers at an explosion of 1, in mean brick lengths."""


class Precision(NamedTuple):
    """The shortest length that a file can hold: a `share` of the model's size, and `least` mm."""

    name: str
    digits: int
    share: Fraction
    least: Fraction


SINGLE = Precision("float32", 7, Fraction(1, 2**22), Fraction(1, 10**4))
"""For meshes: two ulps of float32, and ten times the distance at which readers merge vertices."""
DOUBLE = Precision("float64", 15, Fraction(1, 2**48), Fraction(1, 10**6))
"""For CAD, where a length has to be ten times the tolerance of 10⁻⁷ mm that the file states."""
UNSCALED = DOUBLE._replace(least=Fraction())
"""For pictures, which are computed in float64 and have no size in mm."""


@dataclass(frozen=True)
class Scale:
    """A layout with its physical size. `unit` (the length of one unit) and `gap` are in mm."""

    layout: Layout
    unit: Fraction
    gap: Fraction
    explode: Number

    @property
    def size(self) -> list[Fraction]:
        """The three sides of the box in mm."""
        return [side * self.unit for side in self.layout.size]

    @property
    def thinnest(self) -> Fraction:
        """The shortest edge of any brick in mm, after the gap is subtracted."""
        return self.layout.thinnest * self.unit - self.gap

    @cached_property
    def spaces(self) -> list[Fraction]:
        """The space that exploding adds between neighbours along x, y and z, in units."""
        layout = self.layout
        most = max(run.place + run.copies for runs in layout.runs for run in runs)
        step = self.explode * max(layout.size) / most
        return [step * share for share in SPREAD]

    @cached_property
    def extent(self) -> list[Fraction]:
        """The size of the bounding box of one section, in units."""
        return [max(self._reach(run, axis) for run in self.layout.runs[axis]) for axis in range(3)]

    @cached_property
    def pitch(self) -> Fraction:
        """The distance along x from the start of one section to that of the next, in units."""
        return self.extent[0] + max(self.layout.size) * SECTION_SPACING + self.spaces[2]

    @property
    def overall(self) -> list[Fraction]:
        """The size of the bounding box of all the sections, in mm."""
        width = self.extent[0] + self.pitch * (len(self.layout.sections) - 1)
        return [length * self.unit for length in (width, *self.extent[1:])]

    def progression(self, run: Run, axis: int) -> tuple[Fraction, Fraction]:
        """The low end of a run's first copy, and the step to the next copy, in units.

        In an exploded model a backward run is laid out forward, so that it overlaps no other run.
        """
        if space := self.spaces[axis]:
            return run.reach + run.place * space, abs(run.step) + space
        return run.start + min(run.step, Fraction()), run.step

    def _reach(self, run: Run, axis: int) -> Fraction:
        low, step = self.progression(run, axis)
        return low + max(step, Fraction()) * (run.copies - 1) + abs(run.step)


def choose_scale(
    layout: Layout,
    sizing: ScaleSettings,
    gap: Number = 0,
    size: Number | None = None,
    precision: Precision = SINGLE,
) -> Scale:
    """Build and check the scale that `sizing` asks for. `gap` and `size` are the job's defaults."""
    size = None if sizing.unit else sizing.size or size
    unit = Fraction(size / max(layout.size) if size else sizing.unit or DEFAULT_UNIT)
    thinnest = layout.thinnest * unit
    # A default gap leaves at least three quarters of the thinnest brick.
    chosen = min(gap, thinnest / 4) if sizing.gap is None else sizing.gap
    if chosen >= thinnest:
        raise RequestError(
            f"a gap of {decimal(chosen)} mm would erase the thinnest brick, "
            f"which is {decimal(thinnest)} mm",
            Phrase("Use a smaller {gap} or a larger {size}."),
            [Fix("Use a smaller gap", {"gap": round_length(thinnest / 4, up=False)})],
        )
    scale = Scale(layout, unit, Fraction(chosen), sizing.explode)
    _check_precision(scale, precision)
    return scale


def _check_precision(scale: Scale, precision: Precision) -> None:
    extents = scale.overall
    for axis, extent in enumerate(extents):
        least = min(abs(run.step) for run in scale.layout.runs[axis]) * scale.unit - scale.gap
        if least < max(extent * precision.share, precision.least):
            raise RequestError(
                f"{precision.name} would collapse a brick of {decimal(least)} mm "
                f"in a model of {decimal(extent)} mm",
                Phrase(
                    "The file holds {} digits. Choose {at}, {size}, {gap} and {explode} "
                    "so that lengths differ less, or list exact cuboids with brick2mesh bricks.",
                    precision.digits,
                ),
            )
    if 0 < scale.gap < max(extents) * precision.share:
        raise RequestError(
            f"{precision.name} would close a gap of {decimal(scale.gap)} mm "
            f"in a model of {decimal(max(extents))} mm",
            Phrase("Use a smaller {size} or a larger {gap}."),
            [Fix("Leave no gap", {"gap": 0})],
        )
