"""What each format holds besides its triangles."""

import json
import re
from base64 import b64decode
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import tinyobjloader
import trimesh

from tests.readers import member, settings, strict_3mf
from tests.support import contents, data, overlapping, run, suggested

NAMES = [f"brick_0{n}_{t}" for n, t in enumerate(["111", "110", "110", "101", "101", "100"], 1)]
LAYOUTS = [
    "--auto --at 4",
    "--slicer prusa",
    "--slicer bambu",
    "--slicer orca",
    "",
    "--slicer portable",
]


def gltf(line):
    return json.loads(run(f"export {line} --format gltf -o -").stdout)


def bricks_of(tree):
    return [node for node in tree["nodes"] if "mesh" in node]


def test_gltf_has_named_nodes_with_exact_extras_and_linear_matte_colours():
    tree = gltf("x^3 --palette #808080")
    assert [node["name"] for node in bricks_of(tree)] == NAMES
    extras = bricks_of(tree)[0]["extras"]
    assert (extras["term"], extras["edges"]) == ("111", ["1/3", "1", "3"])
    assert extras["formulas"] == ["(x - 2)/3", "(x - 1)/2", "x"]
    (material,) = tree["materials"]
    assert material["pbrMetallicRoughness"]["metallicFactor"] == 0
    assert np.allclose(material["pbrMetallicRoughness"]["baseColorFactor"][:3], 0.216, atol=5e-4)
    assert all(part["material"] == 0 for mesh in tree["meshes"] for part in mesh["primitives"])


def test_removed_bricks_are_translucent_and_named_so():
    tree = gltf("2,0,0 --signed")
    for node, brick in zip(bricks_of(tree), data("bricks 2,0,0 --signed")["bricks"], strict=True):
        material = tree["materials"][tree["meshes"][node["mesh"]]["primitives"][0]["material"]]
        removed = brick["sign"] < 0
        assert node["name"].endswith("_removed") == removed
        assert (material["alphaMode"] == "BLEND") == removed
        assert (material["pbrMetallicRoughness"]["baseColorFactor"][3] < 1) == removed


def test_past_the_limit_bricks_are_grouped_by_colour():
    result = run("export x^23 --section 9 -o a.gltf -o a.obj --verify")
    assert "10,626 bricks" in result.stderr and "group them by colour" in result.stderr
    assert len(bricks_of(json.loads(Path("a.gltf").read_text()))) == 8
    assert Path("a.obj").read_text().count("\no ") == 8


def accessor(tree, index):
    item = tree["accessors"][index]
    start = tree["bufferViews"][item["bufferView"]].get("byteOffset", 0) + item.get("byteOffset", 0)
    raw, width = (
        b64decode(tree["buffers"][0]["uri"].split(",")[1]),
        3 if item["type"] == "VEC3" else 1,
    )
    return np.frombuffer(raw, "<f4", item["count"] * width, start).reshape(-1, width)


@pytest.mark.costly
@pytest.mark.parametrize(
    "line",
    [
        "x^4",
        "x^3 --explode 1",
        "x^5 --section all",
        "(a+b+c)^3 --upto 20",
        "x^2",
        "x^3 --finish edges",
        "(x-2)^2 --basis power --unfold",
        "2,3,1 --signed --explode 0.5",
    ],
)
def test_the_animation_places_bricks_in_order_without_collision(line):
    tree = gltf(f"{line} --animate")
    assert bricks_of(tree) == bricks_of(gltf(line))
    (animation,) = tree["animations"]
    nodes = [tree["nodes"][channel["target"]["node"]] for channel in animation["channels"]]
    assert [node["name"] for node in nodes] == [node["name"] for node in bricks_of(tree)]
    samplers = [animation["samplers"][channel["sampler"]] for channel in animation["channels"]]
    times = np.array([accessor(tree, sampler["input"]).ravel() for sampler in samplers])
    paths = np.array([accessor(tree, sampler["output"]) for sampler in samplers])
    assert all(a[-2] < a[-1] <= b[-2] for a, b in pairwise(times))
    assert times.max() * 24 <= 250
    points = [tree["meshes"][node["mesh"]]["primitives"][0]["attributes"] for node in nodes]
    halves = np.array([tree["accessors"][item["POSITION"]]["max"] for item in points])

    def places(time):
        keys = zip(times, paths, strict=True)
        return np.array([[np.interp(time, when, axis) for axis in path.T] for when, path in keys])

    final = np.array([node["translation"] for node in nodes])
    assert np.allclose(places(0), final) and np.allclose(places(times.max()), final)
    height = (final + halves)[:, 1].max()
    assert 1.2 * height < (paths + halves[:, None])[..., 1].max() <= 1.5 * height
    for start, end in pairwise(np.unique(times)):
        for time in np.linspace(start, end, 4):
            assert not overlapping(places(time) - halves, places(time) + halves, slack=1e-7)


@pytest.mark.costly
@pytest.mark.parametrize("stem", ["plain", "two words", "café", "a#b", "a\nusemtl b"])
def test_an_obj_finds_its_own_materials(stem):
    run(["export", "x^3", "--palette", "red", "-o", f"{stem}.obj"])
    run("export x^3 --palette blue -o other.obj")
    text = Path(f"{stem}.obj").read_text()
    assert re.findall("(?m)^o (.*)", text) == NAMES
    assert re.findall("(?m)^usemtl (.*)", text) == ["color_FF0000"] * 6
    (mesh,) = trimesh.load_scene(f"{stem}.obj").geometry.values()
    assert list(mesh.visual.material.diffuse[:3]) == [255, 0, 0]
    reader = tinyobjloader.ObjReader()
    assert reader.ParseFromFile(f"{stem}.obj")
    assert [material.diffuse for material in reader.GetMaterials()] == [[1, 0, 0]]


def test_no_two_models_share_an_mtl():
    for name in ("my cube.obj", "my_cube.obj", "my#cube.obj", "my_cube.v1", "my_cube.v2"):
        run(["export", "x", "--format", "obj", "-o", name])
    assert len(list(Path().glob("*.mtl"))) == 5 and Path("my_cube.mtl").exists()


def test_kd_is_linear_or_srgb():
    for option, share in (("", "0.215861"), ("--kd srgb", "0.501961")):
        run(f"export x --palette #808080 {option} -o a.obj")
        assert f"Kd {share} " in Path("a.mtl").read_text()


def test_obj_up_axis():
    run("export x*y*z --at 3,4,5 -o y.obj")
    run("export x*y*z --at 3,4,5 --up z -o z.obj")
    assert trimesh.load_mesh("y.obj").extents.tolist() == [50, 30, 40]
    assert trimesh.load_mesh("z.obj").extents.tolist() == [50, 40, 30]


def test_the_stl_header_is_a_terminated_string():
    run("export x -o a.stl")
    assert Path("a.stl").read_bytes()[:80].split(b"\0")[:2] == [
        b"brick2mesh, millimetres, Z up",
        b"",
    ]


def test_stl_and_ply_colours():
    run("export x^2 --palette red,#0000FF -o a.stl -o a.ply")
    words = trimesh.load_mesh("a.stl", process=False).face_attributes["stl"]
    assert words.tolist() == [0b1_11111_00000_00000] * 12 + [0b1_00000_00000_11111] * 12
    colors = trimesh.load_mesh("a.ply", process=False).visual.vertex_colors
    assert colors.tolist() == [[255, 0, 0, 255]] * 8 + [[0, 0, 255, 255]] * 8


def test_the_portable_3mf_has_names_colours_and_slots_that_match_the_legend():
    summary = run("export x^3 --color-by term -o a.3mf").stderr
    assert "--slicer prusa" in summary
    legend = dict(re.findall(r"Slot (\d+) +#(\w{6})", summary))
    found = strict_3mf("a.3mf")
    assert [item.name for item in found] == NAMES
    parts = [settings(p) for p in member("a.3mf", "Metadata/model_settings.config").iter("part")]
    assert [part["name"] for part in parts] == NAMES
    assert [part["extruder"] for part in parts] == list("122334")
    assert [legend[p["extruder"]] for p in parts] == [bytes(f.color).hex().upper() for f in found]
    cura = member("a.3mf", "3D/3dmodel.model").findall(".//*[@name='cura:extruder_nr']")
    assert [item.text for item in cura] == list("011223")


def test_the_prusa_3mf_is_one_object_of_volumes():
    assert "take this 3MF apart" not in run("export x^3 --slicer prusa --verify -o a.3mf").stderr
    (whole,) = strict_3mf("a.3mf")
    assert whole.mesh.volume == pytest.approx(27_000)
    volumes = list(member("a.3mf", "Metadata/Slic3r_PE_model.config").iter("volume"))
    assert [settings(volume)["name"] for volume in volumes] == NAMES
    assert [int(volume.get("lastid")) for volume in volumes] == list(range(11, 72, 12))


def test_names_in_any_script_stay_text_in_every_format():
    spec = "(größe+1/2)(β+2größe)"
    run(["export", spec, "-o", "a.3mf", "-o", "a.svg", "-o", "a.obj", "--verify"])
    assert strict_3mf("a.3mf")[-1].name == "brick_04_1over2-2größe"
    assert "größe" in "".join(ElementTree.parse("a.svg").getroot().itertext())
    run(["export", spec, "--split", "--format", "stl", "-o", "parts"])
    assert len(contents("parts")) == 4


def test_one_layout_serves_three_slicers_and_auto():
    files = [run(f"export x^4 {o} --format 3mf -o -").stdout_bytes for o in LAYOUTS]
    assert len(set(files[:4])) == len(set(files[4:])) == 1 and files[0] != files[4]
    Path("a.3mf").write_bytes(files[0])
    model = member("a.3mf", "3D/3dmodel.model")
    assert model.find("*[@name='Application']").text == "PrusaSlicer-2.9.0+brick2mesh"
    assert len({triangle.get("pid") for triangle in model.findall(".//{*}triangle")}) == 8
    assert "PrusaSlicer, Bambu Studio or OrcaSlicer" in run("export x^4 -o a.3mf").stderr


@pytest.mark.parametrize("line", ["export x^4 -o a.3mf", "kit (a+b+c)^3 -o kit"])
@pytest.mark.usefixtures("text_booklets")
def test_more_than_four_slots_get_a_command_that_fits(line):
    (command,) = (command for command in suggested(run(line).stderr) if "--slots" in command)
    summary = run(command).stderr
    assert summary.count("\nSlot ") == 4 and "filament slots" not in summary


def test_a_palette_is_used_as_given_in_the_order_of_the_legend():
    summary = run("export (a+b)^3 --color-by class --palette red,black,black,blue -o a.3mf").stderr
    colors = {found.name[-3:]: found.color for found in strict_3mf("a.3mf")}
    assert [colors[term] for term in ("aaa", "aab", "abb", "bbb")] == [
        (255, 0, 0),
        (0, 0, 0),
        (0, 0, 0),
        (0, 0, 255),
    ]
    assert summary.count("\nSlot ") == 3
