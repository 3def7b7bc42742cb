"""Finished bricks, as other readers find them in each format."""

import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import tinyobjloader
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st

import brick2mesh
from brick2mesh import limits
from brick2mesh.jobs import verify
from brick2mesh.mesh import finish
from brick2mesh.mesh.solids import Surface
from tests.readers import in_order, solids
from tests.support import contents, exact_boxes, examples, model_of, run, suggested

KINDS = ["glb", "gltf", "obj", "stl", "3mf"]


def gltf(line):
    return json.loads(run(f"export {line} --format gltf -o -").stdout)


def welded(path):
    """The solids of a file whose bricks do not touch, joined where their colours meet."""
    mesh = trimesh.util.concatenate(solids(path))
    mesh.merge_vertices(digits_vertex=6)
    return mesh.split(only_watertight=False, repair=False)


def finished(spec, **options):
    return finish.finish_model(model_of(spec, **options), "formulas")


def lettering(look, face):
    """The width and the height of what is cut into the face across an axis, or None."""
    vertices, faces, surfaces = look.shape
    ink = vertices[np.unique(faces[surfaces == Surface.INK])]
    rim = ink[np.isclose(ink[:, face], vertices[:, face].max())]
    return np.delete(np.ptp(rim, axis=0), face) if len(rim) else None


@pytest.mark.costly
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("style", ["edges", "formulas"])
def test_each_brick_is_a_closed_solid_with_its_plain_bounds(kind, style):
    run(f"export (a+b)*c --gap 0.5 --finish {style} --verify -o a.{kind}")
    found, boxes = welded(f"a.{kind}"), exact_boxes("(a+b)*c", gap=0.5)
    assert np.allclose(in_order([solid.bounds for solid in found]), in_order(boxes), atol=1e-4)
    for solid in found:
        assert solid.is_volume and 0.96 < solid.volume / solid.extents.prod() < 1
        assert (len(solid.faces) == 44) == (style == "edges")


@pytest.mark.costly
@pytest.mark.parametrize(
    "line",
    [
        "(a+b)^4 --section all",
        "x^3 --explode 1 --upto 4",
        "x^3 --gap 0",
        "(x-2)^2 --basis power --unfold",
        "x^3 --size 0.5",
        "x^3 --size 90000",
    ],
)
def test_every_format_verifies(line):
    outputs = " ".join(f"-o a.{kind}" for kind in KINDS)
    summary = run(f"export {line} --finish formulas --up z --verify {outputs}").stderr
    assert summary.count(", verified") == len(KINDS)


def test_overlapping_bricks_and_split_files_verify():
    run("export 2,0 --signed --finish formulas --verify -o a.glb -o a.obj")
    run("export x^2 --finish formulas --verify --split --format glb -o parts")
    assert len(contents("parts")) == 2


@settings(max_examples=examples(25))
@given(st.text("abgQRSxy08_äαж体", min_size=1, max_size=5), st.integers(2, 30), st.integers(1, 3))
def test_any_name_gives_sound_solids(name, value, degree):
    name = "v" + name + "w"
    for look in finished("*".join([f"(Symbol('{name}')+1)"] * degree), at=value + 3).looks:
        points = look.shape.vertices.astype(np.float32)
        mesh = trimesh.Trimesh(points, look.shape.faces)
        assert mesh.is_volume and len(mesh.vertices) == len(points)
        assert mesh.area_faces.min() > 0
        # A triangle that was folded over would face into the brick.
        flat = look.shape.surfaces == Surface.FACE
        assert ((mesh.triangles_cross * mesh.triangles_center).sum(axis=1)[flat] > -1e-4).all()


def test_gltf_keeps_names_and_extras_under_one_parent_with_meshes_named_for_terms():
    plain, tree = gltf("(a+b)^4 --section all"), gltf("(a+b)^4 --section all --finish formulas")
    parent, *bricks = tree["nodes"]
    assert tree["scenes"] == [{"nodes": [0]}] and parent["children"] == list(range(1, 17))
    for brick, twin in zip(bricks, (n for n in plain["nodes"] if "mesh" in n), strict=True):
        assert all(brick[key] == twin[key] for key in ("name", "extras", "translation"))
        mesh = tree["meshes"][brick["mesh"]]
        assert mesh["name"] == f"term_{brick['extras']['term']}"
        assert len({part["attributes"]["POSITION"] for part in mesh["primitives"]}) == 1
    extras = parent["extras"]
    assert extras["identity"].startswith("(a+b)⁴ = ")
    assert {extras[f"hidden_{section}"][-1] for section in (1, 2)} == {"a", "b"}


@pytest.mark.parametrize(
    ("color", "inks"),
    [
        ("F0E442", ["ink_0A0A0A"]),
        ("0072B2", ["ink_0A0A0A", "ink_FFFFFF"]),
        ("000000", ["ink_FFFFFF"]),
    ],
)
def test_ink_and_edges_stand_out_on_the_brick(color, inks):
    line = f"x --finish formulas --palette #{color}"
    assert [material["name"] for material in gltf(line)["materials"]] == [f"color_{color}", *inks]
    run(f"export {line} -o a.obj")
    reader = tinyobjloader.ObjReader()
    assert reader.ParseFromFile("a.obj") and not reader.Warning()
    assert [material.name for material in reader.GetMaterials()] == [f"color_{color}", *inks]
    (shape,) = reader.GetShapes()
    assert set(shape.mesh.material_ids) == set(range(len(inks) + 1))


def test_an_obj_opens_with_the_identity_and_the_hidden_edge():
    text = run("export x^4 --finish edges --format obj -o -").stdout
    assert "# identity: x⁴ = " in text and re.search("# hidden: .*fourth edge, x", text)
    assert "usemtl" not in text


def test_a_scene_has_one_closed_mesh_to_a_brick():
    plain, scene = brick2mesh.scene("x^3"), brick2mesh.scene("x^3", finish="formulas")
    assert scene.graph.nodes_geometry == plain.graph.nodes_geometry
    assert scene.units == "mm" and scene.metadata["identity"].startswith("x³ = ")
    for mesh, twin in zip(scene.dump(), plain.dump(), strict=True):
        assert mesh.is_volume and np.allclose(mesh.bounds, twin.bounds)
        colors = set(map(tuple, mesh.visual.vertex_colors.tolist()))
        assert {(10, 10, 10, 255), tuple(twin.visual.material.baseColorFactor)} <= colors


def test_text_is_turned_only_for_a_narrow_face():
    (cube,), (post,) = (finished("width*y*z", basis="power", at=at).looks for at in ("9", "9,1,1"))
    width, height = lettering(cube, 1)
    assert width > height
    width, height = lettering(post, 1)
    assert height > 3 * width


def test_a_removed_brick_has_a_minus_sign():
    looks = finished("(x-1)(x+1)", basis="power", unfold=True, at=4, color_by="class").looks
    x_tiles = [look for look in looks if look.name[5:7] in ("10", "01")]
    sizes = {look.swatch.removed: lettering(look, 2) for look in x_tiles}
    slimness = {removed: size.max() / size.min() for removed, size in sizes.items()}
    assert slimness[True] > 1.5 * slimness[False]


def test_equal_bricks_are_made_and_stored_once():
    few, many = (gltf(f"(x+{n})^2 --basis power --at 7 --finish formulas") for n in (2, 30))
    assert len(many["nodes"]) == 1 + 31**2
    assert len(many["accessors"]) == len(few["accessors"])


def test_the_same_command_gives_the_same_small_file():
    files = []
    for _ in range(2):
        finish._shape.cache_clear()
        files.append(run("export x^4 --finish formulas --format glb -o -").stdout_bytes)
    assert files[0] == files[1] and len(files[0]) < 1_500_000


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("(体+1)^2", "U+4F53"),
        ("(x+1)^2 --basis power --at 5000", "too thin for their formulas"),
    ],
)
def test_a_formula_that_is_not_whole_gets_a_note(line, note):
    assert note in run(f"export {line} --finish formulas -o a.glb").stderr
    assert note not in run(f"export {line} --finish edges -o a.glb").stderr


@pytest.mark.parametrize(
    ("line", "cause", "cure"),
    [
        ("x^23 --section 9 --finish edges -o a.glb", "10,000", "--finish plain"),
        ("(x+1)^2 --basis power --at 900000 --finish edges -o a.glb", "too thin", "--finish plain"),
        ("(a+b+c+d+e+f+g+h)^3 --finish formulas -o a.glb", "different solids", "--finish edges"),
        ("x^12 --section 5 --finish formulas -o a.stl", "triangles", "--finish edges"),
    ],
)
def test_a_finish_past_a_limit_is_refused_with_one_that_works(line, cause, cure):
    message = run(f"export {line}", 2).stderr
    assert cause in message and contents() == {}
    assert cure in suggested(message)[0]


def test_the_limits_count_only_the_bricks_that_are_written():
    run("export x^23 --section 9 --upto 5 --finish formulas -o a.obj")


@pytest.mark.costly
@pytest.mark.parametrize(
    ("spec", "basis"),
    [
        ("x^4", "binomial"),
        ("x*y*z", "binomial"),
        ("(a+b)^3", "parts"),
        ("(größe+2)(38x+1)", "parts"),
    ],
)
def test_the_estimate_of_triangles_is_near_the_truth(spec, basis, monkeypatch):
    triangles = sum(len(solid.faces) for solid in finished(spec, basis=basis).solids())
    line = f"export {spec} --basis {basis} --finish formulas -o a.stl"
    for share, code in ((0.6, 2), (2.5, 0)):
        monkeypatch.setattr(limits, "FINISHED_TRIANGLES", int(triangles * share))
        run(line, code)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("fault", ["flipped", "moved", "lost"])
def test_verify_refuses_a_damaged_file_and_keeps_the_old_one(kind, fault, monkeypatch):
    Path(f"a.{kind}").write_text("old")
    read = verify._scene

    def damaged(*arguments):
        scene = read(*arguments)
        mesh = next(iter(scene.geometry.values()))
        if fault == "moved":
            mesh.vertices = mesh.vertices * 1.001
        else:
            mesh.faces = np.vstack((mesh.faces[1:], mesh.faces[: fault == "flipped", ::-1]))
        return scene

    monkeypatch.setattr(verify, "_scene", damaged)
    assert "--verify failed" in run(f"export x^2 --finish edges --verify -o a.{kind}", 1).stderr
    assert contents() == {f"a.{kind}": b"old"}


def test_verify_refuses_an_open_shape_that_was_written_faithfully(monkeypatch):
    whole = finish.finish_model

    def opened(model, style):
        result = whole(model, style)
        looks = [
            replace(look, shape=look.shape._replace(faces=look.shape.faces[1:]))
            for look in result.looks
        ]
        return replace(result, looks=looks)

    monkeypatch.setattr(finish, "finish_model", opened)
    assert "not a closed solid" in run("export x^2 --finish edges --verify -o a.stl", 1).stderr
