"""Plates on real printers. The figures are from the slicers' own profiles."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from brick2mesh.kit.plates import plates
from brick2mesh.kit.printers import PRINTERS
from brick2mesh.kit.settings import Plating
from tests.readers import member, strict_3mf
from tests.support import contents, overlapping, run, suggested

pytestmark = pytest.mark.usefixtures("text_booklets")


def prusa(colors, front=140):
    """The tower where the profiles of 2.8 and of 2.9 put it."""
    return [(170, front, 230, front + 15 * colors), (180, 140, 240, 140 + 15 * colors)]


def bambu(x, depth, spare=1):
    """The tower with its brim, where Bambu Studio and where OrcaSlicer move it onto the bed."""

    def towers(colors):
        side = (337.5 * (colors - spare)) ** 0.5 + 5.7
        corners = [(max(x, edge), min(250, depth - edge - side)) for edge in (18, 4)]
        return [(x - 3, y - 3, x + side + 3, y + side + 3) for x, y in corners]

    return towers


def no_tower(colors):
    return []


CUTTER = [(0, 0, 18, 28)]
BEDS = {
    "mk3s": ((250, 210), [], lambda colors: prusa(colors, 125)),
    "mk4": ((250, 210), [], prusa),
    "mk4s": ((250, 210), [], prusa),
    "core-one": ((250, 220), [], prusa),
    "core-one-l": ((300, 300), [], prusa),
    "xl": ((360, 360), [], lambda colors: [*prusa(colors), (145, 140, 170, 200)]),
    "mini": ((180, 180), [], no_tower),
    "a1-mini": ((180, 180), [], bambu(0, 180)),
    "a1": ((256, 256), [], bambu(0, 256)),
    "p1p": ((256, 256), CUTTER, bambu(165, 256)),
    "p1s": ((256, 256), CUTTER, bambu(165, 256)),
    "p2s": ((256, 256), [], bambu(165, 256)),
    "x1c": ((256, 256), CUTTER, bambu(165, 256)),
    "h2s": ((340, 320), [], bambu(165, 320)),
    "h2d": ((350, 320), [(0, 0, 25, 320), (325, 0, 350, 320)], bambu(165, 320, spare=0)),
    "ender-3": ((220, 220), [(0, 0, 220, 9.5), (0, 0, 5, 220), (215, 0, 220, 220)], no_tower),
}
SIDE = st.floats(2, 150)


def assert_printable(low, high, printer, colors, margin):
    bed, barred, tower = BEDS[printer]
    assert np.allclose(low.min(axis=0) + high.max(axis=0), bed, atol=1e-3)
    assert (low > margin - 1e-3).all()
    areas = np.reshape(barred + (tower(colors) if colors > 1 else []), (-1, 4))
    for area in areas:
        assert not ((np.minimum(high, area[2:]) - np.maximum(low, area[:2])) > 0).all(axis=1).any()
    assert not overlapping(low - 1.5, high + 1.5, slack=1e-3)


@given(
    st.lists(st.tuples(SIDE, SIDE, st.integers(1, 12)), min_size=1, max_size=5),
    st.sampled_from(list(PRINTERS)),
    st.integers(1, 10),
)
def test_every_item_is_placed_once_in_a_centred_block_that_keeps_clear(kinds, printer, colors):
    sizes = dict(enumerate(sorted(k[:2], reverse=True) for k in kinds for _ in range(k[2])))
    color = [item % colors for item in sizes]
    plating = Plating(PRINTERS[printer], 5, 12, 3, False)
    found = plates({item: tuple(size) for item, size in sizes.items()}, color, plating)
    assert sorted(spot.item for plate in found for spot in plate) == list(sizes)
    for plate in found:
        assert all(sorted(spot[3:], reverse=True) == sizes[spot.item] for spot in plate)
        low, high = np.split(np.array([spot.area for spot in plate]), 2, axis=1)
        assert_printable(low, high, printer, len({color[spot.item] for spot in plate}), 12)


@pytest.mark.costly
@pytest.mark.parametrize(
    ("printer", "line"),
    [
        ("mk3s", "(a+b+c)^3 --size 140"),
        ("p1s", "(a+b+c)^3 --size 140"),
        ("a1-mini", "(a+b+c)^3"),
        ("ender-3", "(a+b)^3 --size 130"),
    ],
)
def test_the_files_keep_clear_too(printer, line):
    run(f"kit {line} --printer {printer} -o kit")
    paths = list(Path("kit").glob("plate-*.3mf"))
    assert paths
    for path in paths:
        found = strict_3mf(path)
        low, high = np.array([item.mesh.bounds[:, :2] for item in found]).transpose(1, 0, 2)
        assert_printable(low, high, printer, len({item.color for item in found}), 12)


def test_a_plate_for_cura_is_one_object_with_the_same_parts_in_the_same_places():
    run("kit x^3 -o loose")
    run("kit x^3 --slicer cura --verify -o cura")
    paths = "loose/plate-1.3mf", "cura/plate-1.3mf"
    items = [member(path, "3D/3dmodel.model").findall(".//{*}item") for path in paths]
    assert list(map(len, items)) == [6, 1]
    for loose, joined in zip(*map(strict_3mf, paths), strict=True):
        assert (loose.name, loose.color) == (joined.name, joined.color)
        assert np.allclose(loose.mesh.bounds, joined.mesh.bounds, atol=1e-4)


def test_a_small_kit_is_a_compact_block():
    run("kit x^4 -o kit")
    bounds = np.array([item.mesh.bounds[:, :2] for item in strict_3mf("kit/plate-1.3mf")])
    sides = np.ptp(bounds.reshape(-1, 2), axis=0)
    assert max(sides) < 1.5 * min(sides) and np.ptp(bounds, axis=1).prod(1).sum() > sides.prod() / 2


def test_a_part_that_leaves_no_room_for_a_skirt_or_a_tower_still_fits():
    run("kit (a+b)^2 --at a=200,b=1 --thickness 5 --size 211 --no-tray -o kit")
    assert sum(len(strict_3mf(path)) for path in Path("kit").glob("plate-*.3mf")) == 4


@pytest.mark.costly
@pytest.mark.parametrize(
    ("printer", "largest"), [("", 248), ("--printer mk4", 218), ("--bed 300x300x100", 98.4)]
)
def test_too_tall_gives_the_largest_size_that_fits(printer, largest):
    line = f"kit (a+b+c+d)*x*y --at x=1,y=1,a=2,b=2,c=2,d=2 {printer} -o kit"
    message = run(f"{line} --size 400", 3).stderr
    assert f"largest --size that fits is {largest}." in message and contents() == {}
    run(f"{line} --size {largest + 1}", 3)
    run(suggested(message)[0])


def test_an_unknown_printer_gets_the_list_and_the_bed():
    message = run("kit x^3 --printer voron -o kit", 2).stderr
    assert all(name in message for name in [*BEDS, "--bed"])
