"""The tray and the lid, measured on the meshes that are written."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import Manifold

import brick2mesh
from brick2mesh.jobs.kit import plan_kit
from brick2mesh.jobs.planners import resolve
from brick2mesh.kit.printers import PRINTERS
from brick2mesh.request.request import Request
from tests.kit.measures import marks, piece
from tests.readers import solids
from tests.support import contents, exact_boxes, examples, run, suggested

pytestmark = pytest.mark.usefixtures("text_booklets")

TILES = "(x+3)(x+4) --basis power"
BOXES = ["(a+b)^3", "x^4", TILES, "x*y*z --at 3,4,8 --wall 0.4 --tray-clearance 0 --chamfer 2"]


@pytest.fixture(scope="module", params=BOXES)
def box(request, tmp_path_factory):
    """A kit's folder, and the size of its puzzle."""
    folder = tmp_path_factory.mktemp("box")
    run(f"kit {request.param} --lid --verify -o {folder}")
    sides = exact_boxes(request.param.partition(" --wall")[0])[:, 1].max(axis=0)
    return folder, sides * 60 / sides.max()


def closed_share(tray, height):
    """How much of the way round the tray has a wall, at a height."""
    level, outline = tray.slice(height), tray.project()
    rim = outline - outline.offset(-0.2)
    return (level ^ rim).area() / rim.area()


def test_two_neighbouring_sides_are_open_above_a_low_lip():
    run("kit (a+b)^3 -o kit")
    tray = piece("kit/tray.stl")
    assert closed_share(tray, 1.6 + 5) > 0.99
    assert all(0.45 < closed_share(tray, z) < 0.55 for z in (1.6 + 7, 30, 60))
    # The puzzle slides out over the lip, toward greater x and y, and not the other way.
    puzzle = Manifold.cube((60, 60, 50)).translate((1.9, 1.9, 8))
    assert (puzzle.translate((20, 20, 0)) ^ tray).is_empty()
    assert not any((puzzle.translate(way) ^ tray).is_empty() for way in [(-2, 0, 0), (0, -2, 0)])


@pytest.mark.parametrize(("line", "thickness"), [(TILES, 10), (f"{TILES} --thickness 0.4", 4)])
def test_tiles_stand_clear_of_a_frame_that_goes_all_round(line, thickness):
    run(f"kit {line} -o kit")
    tray = piece("kit/tray.stl")
    rim = tray.bounding_box()[5]
    assert 2 <= rim - 1.6 < thickness - 1 and closed_share(tray, rim - 0.5) > 0.99


@pytest.mark.costly
def test_the_lid_slides_over_the_full_tray_and_covers_its_open_sides(box):
    folder, size = box
    tray, lid = piece(folder / "tray.stl"), piece(folder / "lid.stl").rotate((180, 0, 0))
    middle, floor = np.array(tray.bounding_box()[3:5]) / 2, tray.ray_cast((9, 9, 999), (9, 9, -1))
    floor = floor[0].position[2]
    puzzle = Manifold.cube(size).translate((*(middle - size[:2] / 2), floor))
    low, high = np.reshape(lid.bounding_box(), (2, 3))
    lid = lid.translate((*(middle - (low + high)[:2] / 2), floor - low[2]))
    assert (lid ^ (tray + puzzle)).volume() < 0.01
    assert 0.2 - 1e-4 < lid.translate((0, 0, 0.5)).min_gap(tray, 5) < 0.3 + 1e-4
    assert (lid.translate((0, 0, -0.1)) ^ puzzle).volume() > 1, "it does not rest on the puzzle"
    assert lid.genus() == 0


@pytest.mark.parametrize("name", ["tray", "lid"])
def test_nothing_overhangs_but_the_bevel_and_the_engraving_on_the_bed(box, name):
    (mesh,) = solids(box[0] / f"{name}.stl")
    assert mesh.bounds[0] == pytest.approx([0, 0, 0])
    assert mesh.triangles[mesh.face_normals[:, 2] < -1e-6][..., 2].max() <= 0.4 + 1e-6


def test_the_lid_reads_rightly_from_outside():
    """In x², the last mark is the raised 2, and the first is the x."""
    run("kit x^2 --basis power --lid -o kit")
    found = marks(piece("kit/lid.stl").rotate((180, 0, 0)))
    first, *_, last = found[found[:, 0].argsort()]
    assert len(found) == 2 and last[1] > first[1] + 1 and last[3] > first[3]


def test_a_lid_that_is_no_longer_asked_for_goes():
    run("kit x^2 --lid -o kit")
    assert "lid.stl" in run("kit x^2 -o kit").stderr and not Path("kit/lid.stl").exists()


def test_a_lid_too_large_for_the_bed_leaves_the_old_kit_whole():
    run("kit x^3 -o kit")
    before, message = contents(), run("kit x^3 --size 205 --lid -o kit", 3).stderr
    assert "the lid is 212.6 × 212.6 × 207 mm" in message and "fits is 202." in message
    assert contents() == before and len(suggested(message)) >= 2
    for line in suggested(message):
        run(line)


@settings(max_examples=examples(30))
@given(
    st.sampled_from(["x^4", "(a+b)^3", "(x+1)y", "x", "(a+b+c)*x*y"]),
    st.sampled_from([{"printer": name} for name in PRINTERS] + [{"bed": "90x300x12"}]),
    st.fixed_dictionaries({"lid": st.booleans(), "tray": st.booleans(), "wall": st.integers(1, 4)}),
    st.sampled_from([{}, {"gap": "0.3"}, {"margin": 20}]),
)
def test_the_size_that_is_named_fits_and_a_little_more_does_not(spec, printer, box, more):
    def plan(size):
        options = {**printer, **box, **more, "size": size, "output": ["kit"]}
        return plan_kit(resolve(Request(spec, options, job="kit")))

    with pytest.raises(brick2mesh.BuildError) as refusal:
        plan(5000)
    largest = refusal.value.untried[0].changes["size"]
    assert plan(largest).kit.plates
    with pytest.raises(brick2mesh.BuildError):
        plan(f"{float(largest) * 1.011:.3f}")
