"""Whether the parts and the tray suit the printer, and the `--size` at which they would."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from brick2mesh.errors import BuildError, Fix, RequestError
from brick2mesh.kit.parts import Part
from brick2mesh.kit.tray import Tray
from brick2mesh.mesh.scale import PRINTING_GAP, Scale
from brick2mesh.spec.notation import counted, decimal, dimensions, rounded
from brick2mesh.spec.options import Options

THINNEST_PART = 2


class _Footprint(NamedTuple):
    """Each of two sides, the longer first, is `units` times the scale's unit, plus `fixed` mm."""

    name: str
    units: Sequence[Fraction]
    fixed: Fraction

    def largest_unit(self, options: Options) -> Fraction:
        area = sorted(usable_area(options), reverse=True)
        return min((room - self.fixed) / side for room, side in zip(area, self.units, strict=True))


def usable_area(options: Options) -> tuple[Fraction, Fraction]:
    """The bed less its margins."""
    width, depth = (Fraction(side - 2 * options.margin) for side in options.bed)
    if min(width, depth) <= 0:
        cause = f"a margin of {decimal(options.margin)} mm leaves no room on the bed"
        raise RequestError(cause, "Use a smaller --margin or a larger --bed.")
    return width, depth


def check_fit(scale: Scale, parts: Sequence[Part], tray: Tray | None) -> None:
    options = scale.layout.construction.options
    worst = _tightest(scale, parts, tray, scale.gap)
    if worst.largest_unit(options) >= scale.unit:
        return
    size = dimensions(side * scale.unit + worst.fixed for side in worst.units)
    cause = (
        f"{worst.name} is {size} mm, and does not fit the {dimensions(options.bed)} mm bed "
        f"with margins of {decimal(options.margin)} mm"
    )
    fixes = [Fix("Leave out the tray", {"tray": False})] * bool(tray)
    if largest := _largest_size(scale, parts, tray):
        fixes.insert(0, Fix("Use the largest size that fits", {"size": largest}))
        raise BuildError(cause, f"The largest --size that fits is {largest}.", fixes)
    raise BuildError(cause, "No size fits. Use a larger --bed or a smaller --margin.", fixes)


def thin_notes(scale: Scale, parts: Sequence[Part], tray: Tray | None) -> Iterator[str]:
    layout, options = scale.layout, scale.layout.construction.options
    if not (thin := [part for part in parts if part.size[2] < THINNEST_PART]):
        return
    thinnest = min(thin, key=lambda part: part.size[2])
    gap = PRINTING_GAP if options.gap is None else options.gap
    size = rounded((THINNEST_PART + gap) / layout.thinnest * max(layout.size), up=True)
    fits = Fraction(size) <= Fraction(_largest_size(scale, parts, tray) or 0)
    others = f", with {counted(len(thin) - 1, 'other')}," * (len(thin) > 1)
    yield (
        f"Part {thinnest.letter} is {decimal(thinnest.size[2])} mm thick, and so{others} is under "
        f"the {THINNEST_PART} mm that prints well. --size {size} mends that"
        + ("." if fits else ", but needs a larger --bed.")
    )


def _tightest(scale: Scale, parts: Sequence[Part], tray: Tray | None, gap: Fraction) -> _Footprint:
    footprints = [_Footprint(f"part {part.letter}", part.edges[:2], -gap) for part in parts]
    if tray:
        sides = sorted(scale.layout.size[:2], reverse=True)
        footprints.append(_Footprint("the tray", sides, tray.outside[0] - scale.size[0]))
    options = scale.layout.construction.options
    return min(footprints, key=lambda footprint: footprint.largest_unit(options))


def _largest_size(scale: Scale, parts: Sequence[Part], tray: Tray | None) -> str | None:
    layout, options = scale.layout, scale.layout.construction.options
    unit = _tightest(scale, parts, tray, scale.gap).largest_unit(options)
    if options.gap is None and layout.thinnest * unit / 4 < scale.gap:
        # The default gap shrinks with thin bricks, so it cannot be counted on.
        unit = _tightest(scale, parts, tray, Fraction()).largest_unit(options)
    return rounded(unit * max(layout.size), up=False) if unit > 0 else None
