"""Bricks that lie in no grid, and missing bricks, sent through every format and read back."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
import sympy
import trimesh

import brick2mesh
from tests.readers import in_order, member, solids, strict_3mf
from tests.support import data, exact_boxes, model_of, overlapping, run, shared_lengths, suggested

FLAT = "(a+b)^2=(a-b)^2+4*a*b"
SOLID = "(x+y)^3=x^3+y^3+3*x*y*(x+y)"
CORNER = "a^3-b^3=(a-b)*(a^2+a*b+b^2)"
PUZZLE = "(n+2)^3=n^3+6*(n+1)^2+2"
TILES = "x^2+6*x=(x+3)^2-9"
HOLLOW = "(x+1)^2-x^2=2*x+1"
CASES = [
    (FLAT, "a=5,b=2"),
    (SOLID, "x=3,y=2"),
    (CORNER, "a=5,b=2"),
    (TILES, "x=4"),
    (HOLLOW, "x=4"),
]


def value_of(identity, at):
    """The value of an identity's first side, as sympy has it."""
    return float(sympy.sympify(identity.split("=")[0]).subs(re.findall(r"(\w)=(\d+)", at)))


def signs_of(line):
    return np.array([brick["sign"] for brick in data(f"bricks {line}")["bricks"]])


@pytest.mark.parametrize(("identity", "at"), CASES)
def test_a_solid_has_the_volume_of_the_polynomial(identity, at):
    line = f"{identity} --basis given --at {at}"
    run(f"export {line} --verify -o a.ply -o a.3mf -o a.step -o a.stl")
    there = signs_of(line) != 0
    for name in ("a.ply", "a.3mf", "a.step"):
        found = solids(name)
        assert sum(s.volume for s in found) == pytest.approx(1000 * value_of(identity, at))
        bounds = np.array([solid.bounds for solid in found])
        assert not overlapping(bounds[:, 0], bounds[:, 1])
        assert np.allclose(in_order(bounds), in_order(exact_boxes(line)[there]))
    printed = in_order([solid.bounds for solid in solids("a.stl")])
    assert np.allclose(printed, in_order(exact_boxes(line, gap=0.2)[there]))


@pytest.mark.parametrize(("identity", "at"), CASES)
def test_a_scene_fills_the_box_and_no_ghost_touches_a_neighbour(identity, at):
    line = f"{identity} --basis given --at {at}"
    run(f"export {line} --verify -o a.glb -o a.gltf -o a.obj")
    for name in ("a.glb", "a.gltf", "a.obj"):
        bounds = np.array([solid.bounds for solid in solids(name)])
        assert np.allclose(in_order(bounds.round()), in_order(exact_boxes(line)))
        assert not overlapping(bounds[:, 0], bounds[:, 1], 1e-4)
        touches = (shared_lengths(bounds[:, 0], bounds[:, 1]) > -0.01).all(axis=2).sum(axis=1) > 1
        assert (~touches).sum() == (signs_of(line) == 0).sum()


@pytest.mark.parametrize("finish", ["plain", "formulas"])
def test_a_ghost_is_named_and_see_through(finish):
    run(f"export {CORNER} --basis given --finish {finish} --verify -o a.gltf -o a.obj -o a.3mf")
    tree = json.loads(Path("a.gltf").read_text())
    bricks = [node for node in tree["nodes"] if "mesh" in node]
    assert sorted(node["extras"]["sign"] for node in bricks) == [0, 1, 1, 1]
    for node in bricks:
        coats = [
            tree["materials"][p["material"]] for p in tree["meshes"][node["mesh"]]["primitives"]
        ]
        missing = node["extras"]["sign"] == 0
        assert node["name"].endswith("_missing") == (coats[0]["alphaMode"] == "BLEND") == missing
        assert len(coats) > 1 or finish == "plain"
    assert re.search(r"newmtl \w+_missing\n(.*\n){3}d 0.35", Path("a.mtl").read_text())
    assert len(strict_3mf("a.3mf")) == 3
    scene = brick2mesh.scene(CORNER, basis="given", finish=finish)
    assert sum(name.endswith("_missing") for name in scene.graph.nodes_geometry) == 1


@pytest.mark.parametrize("by", ["brick", "term", "class", "degree", "shape"])
def test_the_other_bricks_keep_their_names_and_fill_the_first_slots(by):
    line = f"export {HOLLOW} --basis given --color-by {by} --palette blue,gold,green"
    run(f"{line} -o a.3mf -o a.glb")
    run(f"{line} --split --format stl --verify -o parts")
    names = sorted(trimesh.load_scene("a.glb").graph.nodes_geometry)
    assert names[0].startswith("brick_01_") and names[0].endswith("_missing")
    found = strict_3mf("a.3mf")
    assert [brick.name for brick in found] == names[1:]
    assert sorted(path.stem for path in Path("parts").iterdir()) == names[1:]
    model = member("a.3mf", "3D/3dmodel.model")
    assert len(model.findall(".//{*}colorgroup")) == len({brick.color for brick in found})
    assert (0, 0, 255) in {brick.color for brick in found}


def test_a_title_is_the_identity_and_not_the_whole_box():
    run(f"export {TILES} --basis given -o a.3mf -o a.step -o a.scad")
    assert member("a.3mf", "3D/3dmodel.model")[0].text == "x^2 + 6*x = (x+3)^2 - 9"
    assert "FILE_NAME('x^2 + 6*x = (x+3)^2 - 9'" in Path("a.step").read_text()
    assert Path("a.scad").read_text().startswith("// x² + 6x = (x+3)² - 9")


def test_only_missing_bricks_are_nothing_to_write():
    message = run(f"export {HOLLOW} --basis given --upto 1 -o a.stl", code=2).stderr
    assert "nothing to write" in message
    run(suggested(message)[0])
    assert len(solids("a.stl")) == 1


@pytest.mark.parametrize("identity", [PUZZLE, "(a+2b)(a+2b+12)=(a+b)^2+b(2a+3b)+12a+24b"])
def test_touching_bricks_never_match(identity):
    model = model_of(identity, basis="given")
    assert not model.layout.is_grid and len(model) > 8
    shared = shared_lengths(model.low, model.high)
    first, second = np.nonzero((shared >= 0).all(axis=2) & ((shared > 0).sum(axis=2) == 2))
    assert len(first) and (model.color[first] != model.color[second]).all()


@pytest.mark.parametrize("line", [FLAT, SOLID, CORNER, PUZZLE, f"{SOLID} --explode 0.5"])
def test_no_bricks_collide_in_the_animation(line):
    run(f"export {line} --basis given --animate -o a.glb")
    glb = Path("a.glb").read_bytes()
    length = int.from_bytes(glb[12:16], "little")
    tree, buffer = json.loads(glb[20 : 20 + length]), glb[28 + length :]

    def numbers(index, width):
        accessor = tree["accessors"][index]
        start = tree["bufferViews"][accessor["bufferView"]]["byteOffset"] + accessor["byteOffset"]
        return np.frombuffer(buffer, "<f4", accessor["count"] * width, start).reshape(-1, width).T

    (animation,), frames, centres, halves = tree["animations"], np.linspace(0, 10.1, 500), [], []
    for channel, sampler in zip(animation["channels"], animation["samplers"], strict=True):
        (times,), places = numbers(sampler["input"], 1), numbers(sampler["output"], 3)
        centres.append([np.interp(frames, times, axis) for axis in places])
        (box,) = tree["meshes"][tree["nodes"][channel["target"]["node"]]["mesh"]]["primitives"]
        halves.append(tree["accessors"][box["attributes"]["POSITION"]]["max"])
    assert np.ptp(centres, axis=2)[:, 1].all()
    for now in np.moveaxis(centres, 2, 0):
        assert not overlapping(now - halves, now + halves, 1e-7)
