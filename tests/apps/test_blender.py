import numpy as np
import pytest

from tests.apps.programs import blender
from tests.support import data, exact_boxes, run

BOX = "x*y*z --at 3,4,5"
PALETTE = "#808080,#FF0000,#00FF00,#0000FF,#FFFFFF,#000000"
LINEAR = [[0.216] * 3, [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1], [0, 0, 0]]


def bounds(objects):
    return np.array([item["bounds"] for item in objects])


@pytest.mark.parametrize(
    ("name", "mm_per_unit"), [("a.glb", 1000), ("a.gltf", 1000), ("a.obj", 1), ("é b.obj", 1)]
)
def test_size_up_axis_count_names_and_colours(name, mm_per_unit):
    run(f"export {BOX} --palette {PALETTE} -o '{name}'")
    found = blender(name)
    (objects,) = found["states"]
    terms = [brick["term"] for brick in data(f"bricks {BOX}")["bricks"]]
    assert found["objects"] == 6
    assert [item["name"] for item in objects] == [f"brick_0{n}_{t}" for n, t in enumerate(terms, 1)]
    assert np.allclose(bounds(objects) * mm_per_unit, exact_boxes(BOX), atol=1e-3)
    assert np.allclose([item["color"] for item in objects], LINEAR, atol=1e-3)
    assert not any(item["smooth"] or item["metallic"] or item["alpha"] < 1 for item in objects)


@pytest.mark.parametrize("kind", ["glb", "obj"])
def test_a_finished_brick_is_the_same_object_and_a_closed_solid_in_two_colours(kind):
    line = "export x^4 --color-by class"
    run(f"{line} -o plain.{kind}")
    run(f"{line} --finish formulas -o a.{kind}")
    (plain,), found = blender(f"plain.{kind}")["states"], blender(f"a.{kind}")
    (objects,) = found["states"]
    assert np.allclose(bounds(objects), bounds(plain), atol=1e-6 * bounds(plain).max())
    for item, twin in zip(objects, plain, strict=True):
        assert all(item[key] == twin[key] for key in ("name", "properties", "color"))
        # An OBJ's green is dark in viewers that read Kd as sRGB, so its lettering is white.
        white = ["ink_FFFFFF"] * (kind == "obj" and twin["materials"] == ["color_009E73"])
        assert item["materials"] == [*twin["materials"], "ink_0A0A0A", *white]
        assert not item["smooth"]
        # The glTF importer parts a mesh where its material changes, unless it is told to merge.
        assert item["closed_when_merged" if kind == "glb" else "closed"]


def test_finished_bricks_hang_under_one_parent_that_has_the_identity():
    run("export x^4 --finish edges --color-by class -o a.glb")
    found = blender("a.glb")
    identity = "x⁴ = C(x,4) + 11C(x+1,4) + 11C(x+2,4) + C(x+3,4)"
    assert found["objects"] == 25
    assert {item["parent"] for item in found["states"][0]} == {identity}
    assert all(item["mesh"] == "term_" + item["name"][-4:] for item in found["states"][0])
    properties = found["parents"][identity]
    assert properties["identity"] == identity and "fourth edge" in properties["hidden"]


def test_custom_properties():
    run("export x^3 -o a.glb")
    assert blender("a.glb")["states"][0][0]["properties"] == {
        "brick": 1,
        "term": "111",
        "class": 3,
        "formula": "C(x,3)",
        "sign": 1,
        "section": 1,
        "edges": ["1/3", "1", "3"],
        "formulas": ["(x - 2)/3", "(x - 1)/2", "x"],
    }


@pytest.mark.parametrize("kind", ["stl", "ply"])
def test_stl_and_ply_stand_upright(kind):
    run(f"export {BOX} --gap 0 --palette #0072B2 -o a.{kind}")
    ((item,),) = blender(f"a.{kind}")["states"]
    assert item["bounds"] == [[0, 0, 0], [50, 40, 30]]
    colors = (np.array(item["vertex_colors"]) * 255).round().tolist()
    assert colors == [[0, 114, 178, 255]] * (kind == "ply")


@pytest.mark.parametrize("kind", ["glb", "obj"])
def test_removed_bricks_are_translucent(kind):
    run(f"export 2,0,0 --signed -o a.{kind}")
    (objects,) = blender(f"a.{kind}")["states"]
    assert [item["alpha"] < 1 for item in objects] == [False] * 12 + [True] * 6
    assert all(item["name"].endswith("_removed") == (item["alpha"] < 1) for item in objects)


@pytest.mark.parametrize("kind", ["glb", "obj"])
def test_a_large_model_opens_as_an_object_per_colour(kind):
    run(f"export x^40 --section 9 -o a.{kind}")
    assert blender(f"a.{kind}")["objects"] == 8


@pytest.mark.parametrize(("kind", "finish"), [("glb", "formulas"), ("gltf", "plain")])
def test_the_animation_plays_as_imported(kind, finish):
    run(f"export x^4 --animate --finish {finish} -o a.{kind}")
    found = blender(f"a.{kind}", 1, 25, 136, 250)
    assert found["last_frame"] == 250
    for objects, count in zip(found["states"], (24, 0, 12, 24), strict=True):
        in_place = np.isclose(bounds(objects) * 1000, exact_boxes("x^4"), atol=1e-2).all(
            axis=(1, 2)
        )
        assert in_place.tolist() == [True] * count + [False] * (24 - count)
