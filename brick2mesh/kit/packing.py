"""Shelf packing of rectangles into a frame, around an area that must stay clear.

A kit has many copies of few shapes, which shelves pack as tightly as rectpack does. Neither
rectpack nor rectangle-packer can keep an area clear for the wipe tower.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from brick2mesh.kit.printers import Area

Size = tuple[float, float]

SLACK = 1e-9
"""The rounding error allowed when lengths are compared, in mm."""


class Placement(NamedTuple):
    """An item's front left corner, and its size along x and y after any rotation."""

    item: int
    x: float
    y: float
    width: float
    depth: float

    @property
    def area(self) -> Area:
        return Area(self.x, self.y, self.x + self.width, self.y + self.depth)


@dataclass
class _Shelf:
    """A row of items across the frame. Its free space runs from `x` to `right`."""

    x: float
    right: float
    y: float
    depth: float

    def fill(
        self, items: list[int], size: Size, clear: Area | None, spacing: float
    ) -> list[Placement]:
        """Pop items of one size from `items` and place them, until the shelf has no more room."""
        spots: list[Placement] = []
        width, depth = size
        while items and depth <= self.depth + SLACK and self.x + width <= self.right + SLACK:
            if clear and clear.meets(Area(self.x, self.y, self.x + width, self.y + depth)):
                if clear.right + width > self.right + SLACK:
                    break
                self.x = clear.right
            spots.append(Placement(items.pop(), self.x, self.y, width, depth))
            self.x += width + spacing
        return spots


def pack_shelves(
    copies: Mapping[Size, list[int]], frame: Area, clear: Area | None, spacing: float, upright: bool
) -> list[Placement]:
    """Pack the items by first fit, deepest first. `copies` lists the items of each size.

    The first item on a shelf lies with its long side along it, or across it if `upright`. Later
    items are rotated to take as little of the shelf's length as they can. Items that do not fit are
    left out.
    """
    ways = {size: sorted({size, size[::-1]}, reverse=not upright) for size in copies}
    narrowest = min(map(min, copies))
    spots: list[Placement] = []
    shelves: list[_Shelf] = []
    front = frame.front

    def fill(shelf: _Shelf, items: list[int], size: Size) -> None:
        for way in sorted(ways[size]):
            spots.extend(shelf.fill(items, way, clear, spacing))

    for size in sorted(copies, key=lambda size: ways[size][0][::-1], reverse=True):
        items = copies[size][::-1]
        shelves = [shelf for shelf in shelves if shelf.x + narrowest <= shelf.right + SLACK]
        for shelf in shelves:
            if items and min(size) <= shelf.right - shelf.x + SLACK:
                fill(shelf, items, size)
        for width, depth in ways[size]:
            while items and front + depth <= frame.back + SLACK:
                shelf = _Shelf(frame.left, frame.right, front, depth)
                if not (opening := shelf.fill(items[-1:], (width, depth), clear, spacing)):
                    break
                items.pop()
                spots += opening
                fill(shelf, items, size)
                shelves.append(shelf)
                front += depth + spacing
    return spots
