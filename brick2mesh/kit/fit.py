"""Check that the parts, the tray and the lid fit the printer, and find a size at which they do."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from brick2mesh.core.polynomial import Number
from brick2mesh.errors import BuildError, Fix, Phrase, RequestError
from brick2mesh.kit.box import is_flat
from brick2mesh.kit.plan import Kit
from brick2mesh.kit.plates import frames
from brick2mesh.mesh.scale import PRINTING_GAP
from brick2mesh.notation.words import decimal, dimensions, format_count, round_length

THINNEST_PART = 2
"""The least thickness in mm that prints well."""
NARROWEST_TILE = 12
"""The least width in mm of a tile that is easy to pick up, and can carry a letter and a number."""
_SIZES_PER_DECADE = 900
"""There are this many numbers of three significant digits from 1.00 to 9.99."""


def check_fit(kit: Kit) -> None:
    """Raise an error if a kit does not fit the printer, and offer the largest size that does."""
    plating, printer = kit.plating, kit.plating.printer
    if not frames(plating, plating.margin):
        cause = f"a margin of {decimal(plating.margin)} mm leaves no room on the bed"
        raise RequestError(cause, Phrase("Use a smaller {margin} or a larger {bed}."))
    if not (found := _oversized_piece(kit)):
        return
    (name, size), room = found, dimensions(filter(None, printer[:3]))
    cause = (
        f"{name} is {dimensions(size)} mm, and does not fit the {room} mm printer "
        f"with margins of {decimal(plating.margin)} mm"
    )
    cause += ", clear of the areas that it cannot use" if printer.barred else ""
    fixes = [Fix("Leave out the lid", {"lid": False}, final=True)] if kit.lid else []
    if kit.tray:
        without = {"tray": False, "lid": False} if kit.lid else {"tray": False}
        fixes.append(Fix(f"Leave out the {' and the '.join(without)}", without, final=True))
    if largest := _largest_size(kit):
        fixes.insert(0, Fix("Use the largest size that fits", {"size": largest}))
        raise BuildError(cause, Phrase("The largest {size} that fits is {}.", largest), fixes)
    if kit.scale.gap > PRINTING_GAP:
        fixes.insert(0, Fix("Use a smaller gap", {"gap": decimal(PRINTING_GAP)}))
    remedy = Phrase("No size fits. Use a larger {bed}, or a smaller {margin}, {gap} or {wall}.")
    raise BuildError(cause, remedy, fixes)


def thin_notes(kit: Kit) -> Iterator[Phrase]:
    """Warn of parts that are too thin to print well, and give a size that is large enough."""
    if not (thin := [part for part in kit.parts if part.size[2] < THINNEST_PART]):
        return
    thinnest = min(thin, key=lambda part: part.size[2])
    gap = PRINTING_GAP if kit.scale_settings.gap is None else kit.scale_settings.gap
    size = _size_for(kit, thinnest.edges[2], THINNEST_PART + gap)
    others = f", with {format_count(len(thin) - 1, 'other')}," if len(thin) > 1 else ""
    yield Phrase(
        "Part {} is {} mm thick, and so{} is under the {} mm that prints well. {size:{}} mends that"
        + (", but needs a larger {bed}." if _is_too_large(kit, Fraction(size)) else "."),
        *(thinnest.letter, decimal(thinnest.size[2]), others, THINNEST_PART, size),
    )


def size_for_tiles(kit: Kit) -> str | None:
    """The size at which flat tiles are wide enough to handle, or the largest that fits if less.

    Return None if the bricks are not tiles, or if that size is no larger than the present one.
    """
    if not is_flat(kit.layout):
        return None
    narrowest = min(part.edges[1] for part in kit.parts)
    wanted = _size_for(kit, narrowest, NARROWEST_TILE)
    size = _largest_size(kit) if _is_too_large(kit, Fraction(wanted)) else wanted
    return size if size and Fraction(size) > max(kit.scale.size) else None


def _size_for(kit: Kit, edge: Fraction, length: Number) -> str:
    """The size of the puzzle at which an `edge`, in units, is at least `length` mm long."""
    return round_length(length / edge * max(kit.layout.size), up=True)


def _oversized_piece(kit: Kit) -> tuple[str, Sequence[Fraction]] | None:
    """The name and size of the largest piece that does not fit the printer, or None if all fit."""
    pieces = [
        *((f"the {name}", piece.outside) for name, piece in kit.box.items()),
        *((f"part {part.letter}", part.size) for part in kit.parts),
    ]
    height, areas = kit.plating.printer.height, frames(kit.plating, kit.plating.margin)

    def fits(x: Fraction, y: Fraction, z: Fraction) -> bool:
        on_bed = any(max(x, y) <= max(area) and min(x, y) <= min(area) for area in areas)
        return on_bed and (height is None or z <= height)

    return max((p for p in pieces if not fits(*p[1])), key=lambda p: max(p[1]), default=None)


def _is_too_large(kit: Kit, size: Fraction) -> bool:
    """Whether the kit at this size is too large for the printer, or for float32's precision."""
    try:
        return bool(_oversized_piece(kit.with_size(size)))
    except RequestError:
        # At a smaller size than now, the error means too small: the gap erases a brick.
        return size > max(kit.scale.size)


def _largest_size(kit: Kit) -> str | None:
    """Find the largest size that fits, to three significant digits, by binary search."""

    def size(rank: int) -> Fraction:
        decade, digits = divmod(rank, _SIZES_PER_DECADE)
        return Fraction((100 + digits) * 10**decade, 100)

    # From 1 mm to 10 km, since a kit of small parts with no tray fits at almost any size.
    ranks = range(7 * _SIZES_PER_DECADE)
    fitting = bisect_left(ranks, True, key=lambda rank: _is_too_large(kit, size(rank)))
    with suppress(RequestError):
        if fitting and kit.with_size(size(fitting - 1)).scale:
            return round_length(size(fitting - 1), up=False)
    return None
