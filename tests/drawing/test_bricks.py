"""The bricks of a picture, checked against a ray cast."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from brick2mesh.drawing.sheet import Page, Sheet
from brick2mesh.drawing.steps import steps
from brick2mesh.drawing.writers.raster import pixels
from tests.drawing.looking import SCENES, boxes_of, cast, svg
from tests.support import model_of, run


@pytest.mark.costly
@pytest.mark.parametrize(("spec", "options", "angles"), SCENES)
def test_each_pixel_shows_the_face_that_a_ray_meets_first(spec, options, angles):
    model = model_of(spec, **options)
    sheet = Sheet(model, Page(labelled=False, angles=angles))
    image, view = np.array(pixels(sheet.page(), dpi=144), float), sheet.view
    colors = np.array([swatch.rgb for swatch in model.swatches])[model.color]
    assert len(sheet.ground.anchors) == len(model.layout.sections)
    for index, origin in enumerate(sheet.ground.anchors):
        bricks, low, high = boxes_of(model, index)
        chance = np.random.default_rng(0).random((1500, 2))
        dots = ((origin + chance * view.size) * 2).astype(int)
        # Keep the pixels that are well clear of every edge.
        ring = [(x, y) for x in (-2, 0, 2) for y in (-2, 0, 2)]
        hits = np.array([cast(view, low, high, (dots + 0.5 + step) / 2 - origin) for step in ring])
        clear = (hits == hits[0]).all(axis=0) & (hits[0] >= 0)
        assert clear.sum() > 200
        brick, face = divmod(hits[0, clear], 3)
        found, own = image[dots[clear, 1], dots[clear, 0]], colors[bricks][brick]
        shade = (found.sum(axis=1) + 1) / (own.sum(axis=1) + 1)
        assert np.abs(found - own * shade[:, None]).max() <= 2
        assert (shade > 0.99 - 0.3 * view.shadow[face]).all() and shade.max() < 1.01


def test_removed_bricks_are_translucent_only_where_they_are_folded_back():
    def translucent(line):
        styles = [path.get("style", "") for path in svg(line).findall(".//{*}path")]
        return sum("fill-opacity: 0." in style for style in styles)

    assert translucent("x^3") == 0 == translucent("2,0,0 --unfold")
    assert translucent("2,0,0 --signed") >= 3 * 6 <= translucent("2,0,0 --signed --explode 1")


def test_buried_faces_are_not_written():
    paths = svg("(x+9)^3 --basis power --gap 0.2 --no-label --no-legend").findall("{*}path")
    assert 3 * 100 <= len(paths) < 3 * 1000 / 2


@pytest.mark.parametrize(
    ("spec", "options", "sizes"),
    [
        ("x^3", {}, [1] * 6),
        ("x^5", {"section": 1}, [5] * 12),
        ("x^8", {"section": 1}, [56] * 6),
        ("x^5", {"section": "all"}, [5] * 24),
        ("x^4", {"upto": 3}, [1] * 3),
        ("x+99", {"basis": "power"}, [5] * 20),
        ("x", {}, [1]),
    ],
)
def test_steps_go_by_brick_row_or_layer(spec, options, sizes):
    model = model_of(spec, **options)
    found = steps(model, 24)
    assert [len(step.bricks) for step in found] == sizes
    assert [brick for step in found for brick in step.bricks] == list(range(len(model)))
    assert len(Sheet(model, Page(steps=True)).ground.anchors) == len(sizes)


def test_each_split_picture_shows_its_own_brick():
    run("export x^3 --split --format svg -o parts")
    found = [ElementTree.parse(path).getroot() for path in sorted(Path("parts").iterdir())]
    assert len({tuple(p.get("d") for p in root.findall("{*}path")) for root in found}) == 6
    assert "Brick 6 of 6 bricks" in "".join(found[5].itertext())


@pytest.mark.parametrize("view", ["30", "30,91", "left,up", "1,2,3"])
def test_a_view_is_two_angles(view):
    assert "--view" in run(f"export x^3 --view {view} -o a.png", 2).stderr
