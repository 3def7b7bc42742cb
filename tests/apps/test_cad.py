"""STEP in OpenCASCADE, and the parametric model in OpenSCAD."""

import json
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

import brick2mesh
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.palettes import RED
from tests.apps.programs import call, cascade
from tests.readers import in_order, solids
from tests.support import data, exact_boxes, model_of, run

pytestmark = pytest.mark.filterwarnings("ignore::brick2mesh.Brick2MeshWarning")


TILES = {"unfold": True, "basis": "power"}


def corners(model):
    return np.stack((model.low, model.high), axis=1)


@pytest.mark.parametrize(
    ("spec", "options"),
    [
        ("x^4", {}),
        ("x*y*z", {"at": "3,4,5", "size": 70, "gap": 0.3, "explode": 0.5, "upto": 5}),
        ("x^6", {"section": "all", "color_by": "class"}),
        ("-2(x-4)(y+1)", {"unfold": True, "basis": "power", "color_by": "class"}),
        ("(größe+β)(\\text{qty}+1/2)", {"unit": "0.001"}),
    ],
)
def test_every_solid_is_valid_and_has_its_volume_place_name_and_colour(spec, options):
    brick2mesh.export(spec, "a.step", **options)
    model, found = model_of(spec, **options), cascade("a.step")["bricks"]
    assert all(b["valid"] and b["faces"] == ["GeomAbs_Plane"] * 6 for b in found)
    assert [b["names"] for b in found] == [[name, name] for name in model.names()]
    assert [tuple(b["color"]) for b in found] == [model.swatches[c].rgb for c in model.color]
    assert np.allclose([b["bounds"] for b in found], corners(model), rtol=1e-12, atol=0)
    assert np.allclose([b["volume"] for b in found], (model.high - model.low).prod(1), atol=0)


def test_names_stay_text(monkeypatch):
    names = ["it's", "a\\b\\X2\\", 'größe "β" 体 𝑥', "');#1=X('%s{0}@"]
    monkeypatch.setattr(Model, "names", lambda model: iter(names))
    run(["export", r"(\text{qty}+β)^2", "-o", "a.stp"])
    found = cascade("a.stp")
    assert found["name"] == "(qty+β)^2"
    assert [brick["names"][1] for brick in found["bricks"]] == names


def test_a_split_file_holds_its_brick():
    run("export x^3 --split --format step -o parts")
    (brick,) = cascade("parts/brick_04_101.step")["bricks"]
    assert np.allclose(brick["bounds"], corners(model_of("x^3"))[3])


def openscad(output, **values):
    defined = [word for name, value in values.items() for word in ("-D", f"{name}={value}")]
    result = subprocess.run(
        ["openscad", "-o", output, *defined, "a.scad"], capture_output=True, text=True
    )
    assert "WARNING" not in result.stderr
    return result.stderr


def cubes(**values):
    """The corners and the colour of each cube in OpenSCAD's tree of solids."""
    assert "ERROR" not in openscad("a.csg", **values)
    pattern = r"color\((.*)\) {\s*multmatrix\((.*)\) {\s*cube\(size = (\[.*\])"
    rows = [list(map(json.loads, row)) for row in re.findall(pattern, Path("a.csg").read_text())]
    lows = np.array([matrix for _, matrix, _ in rows])[:, :3, 3]
    colors = [tuple(round(255 * share) for share in color[:3]) for color, _, _ in rows]
    return np.stack((lows, lows + [size for *_, size in rows]), axis=1), colors


@pytest.mark.parametrize(
    ("spec", "options", "values"),
    [
        ("x^3", {}, {"x": 7}),
        ("x^3", {}, {"x": 1}),
        ("x^3", {"at": 2}, {"x": 4.5}),
        ("x1*x2*x3*x4", {"color_by": "term"}, {"x1": 9, "x2": 5, "x3": 6, "x4": 7.5}),
        ("x^4", {"as_printed": True, "slots": 3}, {"x": 6}),
        ("x^4", {"upto": 9}, {"x": 6}),
        ("x^3", {"basis": "falling", "color_by": "class"}, {"x": 2}),
        ("(x+2)^3", {"basis": "rising"}, {"x": 0.5}),
        ("(3x+2)(y+4)", {"basis": "power", "thickness": 0.5}, {"x": 3.5, "y": 8}),
        ("x(x+1)(x+2)", {"roots": [1, 0, 2]}, {"x": 9}),
        ("5n(2n+1)/6", {"color_by": "shape"}, {"n": 4}),
        ("(2a+b+1/2)^3", {"color_by": "class"}, {"a": 1.5, "b": 7}),
        ("x+3", {"basis": "power"}, {"x": 6}),
        ("x^6", {"section": 2}, {"x": 8}),
        ("x^6", {"section": "all"}, {"x": 8}),
        ("x^6", {"section": "all"}, {"x": 2}),
        ("(a+b)^4", {"section": "all", "color_by": "class"}, {"a": 2, "b": 9}),
        ("(a+b)^4", {"section": "all"}, {"a": 0, "b": 2}),
        ("(x+x_2)^2", {}, {"x": 1, "x2": 2.5}),
        ("(x-2)(x+3)", {**TILES, "color_by": "class"}, {"x": 1.5}),
        ("(x-2)(x+3)", TILES, {"x": 2}),
        ("(x-1)(x-1)", TILES, {"x": 0.25}),
        ("-2(x-4)", {**TILES, "color_by": "term"}, {"x": 9}),
        ("-x^3", TILES, {"x": 2}),
        ("-2x(x-1)(y+2)", {**TILES, "color_by": "shape"}, {"x": 0.5, "y": 3}),
        ("(7-y)(7+y)", {"unfold": True, "basis": "parts"}, {"y": 11}),
        ("(a-b)^4", {"unfold": True, "section": "all", "color_by": "class"}, {"a": 1, "b": 1}),
        ("(x+2)(x^2+3x+1)", {"color_by": "class"}, {"x": 0.5}),
        ("-2xy(x^2-3y+1)", {"unfold": True, "color_by": "class"}, {"x": 1.5, "y": 3}),
        ("(x^2+1)^4", {"section": "all"}, {"x": -2}),
        ("(x^2+y)^4", {"section": "all"}, {"x": 0, "y": 2}),
        ("(x+2)yz", {"unfold": True}, {"x": 5, "y": 6, "z": 7}),
    ],
)
def test_other_values_give_our_own_bricks_at_those_values(spec, options, values):
    brick2mesh.export(spec, "a.scad", **options)
    exported, (boxes, colors) = model_of(spec, **options), cubes()
    assert np.allclose(boxes, corners(exported), atol=1e-3)
    assert colors == [exported.swatches[color].rgb for color in exported.color]
    look = {"unit": 4, "gap": 0.1, "explode": 0.6}
    other = model_of(spec, **{**options, **look, "at": values})
    assert np.allclose(cubes(**values, **look)[0], corners(other), atol=1e-3)


@pytest.mark.parametrize("line", ["n(n+1)(2n+1)/6", "n^3 --basis falling"])
def test_the_rendered_mesh_is_ours(line):
    run(f"export {line} --gap 0.5 -o a.scad")
    run(f"export {line} --gap 0.5 --at 7 -o ours.stl")
    call("openscad", "-o", "theirs.stl", "-D", "n=7", "a.scad")
    theirs, ours = (in_order([s.bounds for s in solids(f"{n}.stl")]) for n in ("theirs", "ours"))
    assert np.allclose(theirs, ours, atol=1e-3)


@pytest.mark.parametrize(
    ("spec", "values", "least"),
    [
        ("x^3", {"x": 1.5}, "x >= 2"),
        ("x^3", {"x": 0}, "x >= 2"),
        ("wxyz", {"w": -1}, "w > 0, x >= 1"),
        ("(x-2)x^3 --roots 2,0,0,0 --at 5", {"x": 2}, "x > 2"),
        ("x^4 --roots=-1,0,0,0 --section all --unfold", {"x": -0.5}, "x > 0"),
        ("(x+1)x^3 --roots 5,0,0,0 --section 1 --at 6", {"x": 3}, "x >= 5"),
        ("(a-b)(a+b)^3 --signed --section 1 --at 3,1 --explode 1", {"b": 3}, "a > 0"),
        ("(x-2)(x+3) --basis power --unfold", {"x": -1}, "x > 0"),
        ("(x^3+9)(x^2+1)^3 --section all", {"x": -1}, "x > 0"),
    ],
)
def test_a_value_that_is_too_small_is_told_the_least(spec, values, least):
    run(f"export {spec} -o a.scad")
    assert "ERROR" not in openscad("a.csg")
    assert re.search(rf"ERROR: Assertion.*These values work: {least}", openscad("a.csg", **values))


def test_an_unfolded_model_is_the_listed_bricks_with_the_removed_ones_red():
    line = "(x-2)(2x+1)(3-y) --basis power --unfold --at 2.5,4"
    run(f"export {line} -o a.scad -o a.step")
    removed = [brick["sign"] < 0 for brick in data(f"bricks {line}")["bricks"]]
    solids = cascade("a.step")["bricks"]
    step = [b["bounds"] for b in solids], [tuple(b["color"]) for b in solids]
    for boxes, colors in (cubes(), step):
        assert np.allclose(boxes, exact_boxes(line))
        assert [color == RED for color in colors] == removed


def test_a_name_stays_a_name():
    spec = r"(\text{module}+unit+\text{PI})(α+größe+体)(bricks+cube+explode)"
    run(["export", spec, "-o", "a.scad"])
    names = ["module_", "unit", "PI_", "alpha", "grosse", "u4f53", "bricks", "cube", "explode"]
    parameters = re.findall(r"(?m)^(\w+) = [\d.]+;", Path("a.scad").read_text())
    assert parameters == [*names, "unit_", "gap", "explode_"]
    boxes, _ = cubes(**dict(zip(names, range(1, 10), strict=True)))
    assert np.allclose(boxes, corners(model_of(spec, at=list(range(1, 10)))))


@pytest.mark.parametrize(
    ("spec", "at", "values"),
    [
        ("(a+b)^2=(a-b)^2+4ab", (5, 2), [(7, 2), (4, 2), (5, 3.5), (3, 3)]),
        ("(a+b)^2=(a-b)^2+4ab", (3, 3), [(7, 2)]),
        ("(a+b)^3=a^3+b^3+3ab(a+b)", (3, 2), [(5, 1), (1, 4.5)]),
        ("a^3-b^3=(a-b)(a^2+ab+b^2)", (5, 2), [(7, 2), (4, 2), (5, 3.5)]),
        ("a^2+2ab=(a+b)^2-b^2", (5, 2), [(1, 4)]),
        ("a^2+2ab=(a+b)^2-b^2", (5, 0), [(1, 4)]),
        ("a^2+6a=(a+3)^2-9", (4,), [(0.5,)]),
        ("a^2-6a=(a-3)^2-9", (4,), [(7,)]),
        ("(a+1)^4-1=a^4+4a^3+6a^2+4a", (4,), [(7,)]),
    ],
)
def test_given_bricks_follow_the_sliders_and_missing_ones_are_left_out(spec, at, values):
    options = {"basis": "given", "section": "all" if "^4" in spec else None}
    brick2mesh.export(spec, "a.scad", at=at, **options)
    exported, (boxes, colors) = model_of(spec, at=at, **options).without_missing(), cubes()
    assert np.allclose(boxes, corners(exported), atol=1e-3)
    assert colors == [exported.swatches[color].rgb for color in exported.color]
    for other in values:
        for look in ({"unit": 4}, {"gap": 0.1, "explode": 0.6}):
            ours = model_of(spec, at=other, **options, **look).without_missing()
            theirs, _ = cubes(**dict(zip("ab", other, strict=False)), **look)
            assert np.allclose(in_order(theirs), in_order(corners(ours)), atol=1e-3)


def test_a_script_of_given_bricks_stops_where_it_is_told_and_refuses_a_negative_edge():
    run("export (a+b)^2=(a-b)^2+4ab --basis given --at 5,2 --upto 3 -o a.scad")
    assert len(cubes(a=9)[0]) == 3
    assert re.search("ERROR: Assertion.*The bricks need .*a - b >= 0", openscad("a.csg", b=6))
