"""Lay parts out on plates, each as a compact block that is centred on the bed.

Most slicers move what they load to the middle of the bed, but some leave it where it is. Only a
centred block ends up in the same place in all of them, and so stays clear of the wipe tower.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import sqrt

from brick2mesh import progress
from brick2mesh.core.polynomial import Number
from brick2mesh.kit.packing import SLACK, Placement, Size, pack_shelves
from brick2mesh.kit.printers import Area
from brick2mesh.kit.settings import Plating

_TOWER_BRIM = 5
"""The space in mm that is kept clear around the wipe tower, for its brim."""
_GROWTH = 1.04
"""The factor by which a frame is enlarged after each failed attempt to pack it."""


def frames(plating: Plating, margin: Number, distance: Number = 0) -> list[tuple[Number, Number]]:
    """The (width, depth) of each usable rectangle centred on the bed, largest first.

    Each keeps a `margin` from the bed's edges, and a `distance` from the printer's barred areas.
    """
    printer = plating.printer
    found = [(printer.width - 2 * margin, printer.depth - 2 * margin)]
    for area in printer.barred:
        left, front, right, back = map(Fraction, area)
        width = printer.width - 2 * (min(right, printer.width - left) + distance)
        depth = printer.depth - 2 * (min(back, printer.depth - front) + distance)
        found = [way for w, d in found for way in ((min(w, width), d), (w, min(d, depth)))]
    return sorted((way for way in set(found) if min(way) > 0), key=lambda w: (-w[0] * w[1], w))


def plates(
    sizes: Mapping[int, Size], colors: Sequence[int], plating: Plating
) -> list[list[Placement]]:
    """Distribute the items over plates, leaving room for a skirt unless an item is too large.

    Every item must fit one of the `frames` for the margin. `colors` is indexed by item.
    """
    roomy, tight = frames(plating, plating.skirt, plating.skirt), frames(plating, plating.margin)
    found, waiting = [], dict(sizes)
    for width, depth in [*roomy, *tight]:
        bed = _Bed(plating, (float(width), float(depth)), colors)
        fitting = {item: size for item, size in waiting.items() if bed.takes(size)}
        while fitting:
            found.append(sorted(bed.plate(fitting)))
            for spot in found[-1]:
                del waiting[spot.item], fitting[spot.item]
            progress.report(len(sizes) - len(waiting), len(sizes))
    assert not waiting
    return found


class _Bed:
    """Packs plates within one of the bed's `frames`, whose width and depth are `size`."""

    def __init__(self, plating: Plating, size: Size, colors: Sequence[int]) -> None:
        printer = plating.printer
        self.size = size
        self.colors = colors
        self.spacing = float(plating.spacing)
        self.middle = float(printer.width / 2), float(printer.depth / 2)
        self.tower = printer.tower

    def takes(self, size: Size) -> bool:
        return all(a <= b + SLACK for a, b in zip(sorted(size), sorted(self.size), strict=True))

    def plate(self, sizes: Mapping[int, Size]) -> list[Placement]:
        """Lay out one plate, with as many of the items as fit, and at least one."""
        while True:
            colors = len({self.colors[item] for item in sizes})
            tower = (
                self.tower(colors).with_margin(_TOWER_BRIM) if self.tower and colors > 1 else None
            )
            spots = max(
                self._packings(sizes, self._frame(max(self.size)), tower), key=_covered_area
            )
            if not spots:
                # Nothing fits beside the tower, so keep to one colour, which needs no tower.
                first = self.colors[next(iter(sizes))]
                sizes = {item: size for item, size in sizes.items() if self.colors[item] == first}
            elif len(spots) < len(sizes):
                sizes = {spot.item: sizes[spot.item] for spot in spots}
            elif block := self._pack_tightly(sizes, tower):
                return block
            else:
                # They fit, but not centred, so leave the last 5% for the next plate.
                sizes = {spot.item: sizes[spot.item] for spot in spots[: len(spots) * 19 // 20]}

    def _pack_tightly(
        self, sizes: Mapping[int, Size], tower: Area | None
    ) -> list[Placement] | None:
        """Pack all the items in the smallest frame that holds them, as square as the bed allows."""
        area = sum(
            (width + self.spacing) * (depth + self.spacing) for width, depth in sizes.values()
        )
        side, largest = sqrt(area) - self.spacing, max(self.size)
        while True:
            frame = self._frame(side)
            for spots in self._packings(sizes, frame, tower):
                if len(spots) == len(sizes) and (block := self._centre(spots, frame, tower)):
                    return block
            if side >= largest:
                return None
            side *= _GROWTH

    def _frame(self, side: float) -> Area:
        (x, y), (width, depth) = self.middle, (min(side, most) / 2 for most in self.size)
        return Area(x - width, y - depth, x + width, y + depth)

    def _packings(
        self, sizes: Mapping[int, Size], frame: Area, tower: Area | None
    ) -> Iterator[list[Placement]]:
        """Pack the items four ways: lying or upright, on shelves that run along x or along y."""
        copies: dict[Size, list[int]] = defaultdict(list)
        for item, size in sizes.items():
            copies[size].append(item)
        for upright in (False, True):
            yield pack_shelves(copies, frame, tower, self.spacing, upright)
            turned = pack_shelves(
                copies, _transpose(frame), tower and _transpose(tower), self.spacing, upright
            )
            yield [Placement(item, y, x, depth, width) for item, x, y, width, depth in turned]

    def _centre(
        self, spots: list[Placement], frame: Area, tower: Area | None
    ) -> list[Placement] | None:
        """Centre a block on the bed, or return None if it cannot be centred clear of the tower.

        If moving the block would hit the tower, push one item to the right edge of the frame and
        one to the back instead. The block's bounding box is then the frame, which is centred.
        """

        def is_clear(spot: Placement) -> bool:
            return not tower or not tower.meets(spot.area.with_margin(-SLACK))

        dx, dy = self._offset(spots)
        moved = [spot._replace(x=spot.x + dx, y=spot.y + dy) for spot in spots]
        if all(map(is_clear, moved)):
            return moved
        for axis in "xy":
            for index in reversed(range(len(spots))):
                spot, others = spots[index], spots[:index] + spots[index + 1 :]
                right, back = frame.right - spot.width, frame.back - spot.depth
                spot = spot._replace(x=right) if axis == "x" else spot._replace(y=back)
                around = spot.area.with_margin(self.spacing - SLACK)
                if is_clear(spot) and not any(around.meets(other.area) for other in others):
                    spots = [*others, spot]
                    break
        return spots if max(map(abs, self._offset(spots))) < 1e-6 else None

    def _offset(self, spots: list[Placement]) -> Size:
        """The translation that moves the centre of a block's bounding box to that of the bed."""
        left, front, right, back = zip(*(spot.area for spot in spots), strict=True)
        x, y = self.middle
        return x - (min(left) + max(right)) / 2, y - (min(front) + max(back)) / 2


def _covered_area(spots: list[Placement]) -> float:
    return round(sum(spot.width * spot.depth for spot in spots), 6)


def _transpose(area: Area) -> Area:
    return Area(area.front, area.left, area.back, area.right)
