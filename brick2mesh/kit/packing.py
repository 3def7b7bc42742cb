"""Pack rectangles onto as few plates as shelves allow.

A kit has many copies of few shapes, which shelves suit. On seven kits of 24 to 1,716 bricks,
rectpack 0.2.2 needed exactly as many plates, and it has had no release since 2021.
rectangle-packer fills one box, not several plates.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

Size = tuple[float, float]

_SLACK = 1e-9


class Spot(NamedTuple):
    """Where an item's least corner lies, and its extent along x and y as it lies there."""

    item: int
    x: float
    y: float
    width: float
    depth: float


@dataclass
class _Shelf:
    plate: int
    y: float
    depth: float
    used: float = 0


def pack(sizes: Sequence[Size], area: Size, spacing: float) -> list[list[Spot]]:
    """The spots on each plate, centred in the area. Every item must fit it one way or the other."""
    tries = []
    for upright in (False, True):
        tries.append(_shelved(sizes, area, spacing, upright))
        across = _shelved(sizes, (area[1], area[0]), spacing, upright)
        tries.append([[Spot(i, y, x, d, w) for i, x, y, w, d in plate] for plate in across])
    return [_centred(plate, area) for plate in min(tries, key=len)]


def _shelved(sizes: Sequence[Size], area: Size, spacing: float, upright: bool) -> list[list[Spot]]:
    """Deepest first, each item goes on the first shelf with room, turned if that is narrower."""
    width, depth = (length + _SLACK for length in area)
    lying = []
    for size in sizes:
        ways = [(min(size), max(size)), (max(size), min(size))][:: 1 if upright else -1]
        lying.append(next((w, d) for w, d in ways if w <= width and d <= depth))
    plates: list[list[Spot]] = []
    shelves: list[_Shelf] = []
    filled: list[float] = []
    for item in sorted(range(len(sizes)), key=lambda i: (-lying[i][1], -lying[i][0])):
        ways = sorted([lying[item], lying[item][::-1]])
        room = ((s, w, d) for s in shelves for w, d in ways if d <= s.depth and s.used + w <= width)
        if found := next(room, None):
            shelf, w, d = found
        else:
            w, d = lying[item]
            plate = next((p for p, y in enumerate(filled) if y + d <= depth), len(filled))
            if plate == len(filled):
                plates.append([])
                filled.append(0)
            shelves.append(shelf := _Shelf(plate, filled[plate], d))
            filled[plate] += d + spacing
        plates[shelf.plate].append(Spot(item, shelf.used, shelf.y, w, d))
        shelf.used += w + spacing
    return plates


def _centred(spots: list[Spot], area: Size) -> list[Spot]:
    right = (area[0] - max(spot.x + spot.width for spot in spots)) / 2
    back = (area[1] - max(spot.y + spot.depth for spot in spots)) / 2
    return [spot._replace(x=spot.x + right, y=spot.y + back) for spot in sorted(spots)]
