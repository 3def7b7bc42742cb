"""`--normals` stores flat normals in every kind of glTF, and changes nothing else."""

from pathlib import Path

import numpy as np
import pytest
import trimesh

import brick2mesh
from brick2mesh import limits
from brick2mesh.formats.gltf import grouped
from brick2mesh.formats.gltf.normals import flat_mesh
from tests.support import model_of, run

LARGE = "x^30 --section 5"
LINES = [
    "x*y*z --at 3,4,5",
    "2,3,1 --signed",
    "x^3 --animate",
    LARGE,
    "x --finish edges",
    "x^3 --finish formulas --animate",
    "x --finish formulas --palette black",
]


def assert_flat(path):
    for mesh in trimesh.load_scene(path, process=False).geometry.values():
        sides = np.diff(mesh.triangles, axis=1)
        normals = np.cross(sides[:, 0], sides[:, 1])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        assert np.allclose(mesh.vertex_normals[mesh.faces], normals[:, None], atol=0.01)


@pytest.mark.costly
@pytest.mark.parametrize("kind", ["glb", "gltf"])
@pytest.mark.parametrize("line", LINES)
def test_each_corner_has_the_normal_of_its_triangle(line, kind):
    run(f"export {line} --normals --verify -o a.{kind}")
    run(f"export {line} -o b.{kind}")
    assert b'"NORMAL"' in Path(f"a.{kind}").read_bytes()
    assert b'"NORMAL"' not in Path(f"b.{kind}").read_bytes()
    assert_flat(f"a.{kind}")
    flat, shared = (trimesh.load_scene(f"{name}.{kind}", process=False) for name in "ab")
    assert np.array_equal(flat.triangles, shared.triangles)


@pytest.mark.parametrize("finish", ["plain", "formulas"])
def test_split_files_have_them(finish):
    run(f"export x^2 --normals --finish {finish} --split --verify --format glb -o out")
    paths = list(Path("out").iterdir())
    assert len(paths) == 2
    for path in paths:
        assert b'"NORMAL"' in path.read_bytes()
        assert_flat(path)


def test_a_large_model_is_streamed_and_fits_a_glb_up_to_the_limit():
    model = model_of("x^30", section=5, palette="red")
    sizes = [len(chunk) for chunk in grouped.grouped_document(model, True).buffer]
    assert model.is_grouped and max(sizes) < 2_000_000
    assert sum(sizes) / len(model) * limits.NORMALS_BRICKS < 2**32


def test_more_bricks_are_refused():
    said = run("export x^200 --section 5 --max-bricks 17000000 --normals -o a.glb", 2).stderr
    assert "--normals" in said and "5,900,000" in said


def test_a_triangle_with_no_area_has_a_unit_normal():
    flat = flat_mesh(np.outer(range(3), [1.0, 0, 0]), np.array([[0, 1, 2]]))
    assert np.allclose(np.linalg.norm(flat.normals, axis=1), 1)


def test_spec_files_and_python_take_it_and_other_formats_say_that_they_do_not():
    run("export x^2 --normals -o flag.glb")
    Path("a.toml").write_text('polynomial = "x^2"\nnormals = true')
    run("export a.toml -o file.glb")
    brick2mesh.export("x^2", "python.glb", normals=True)
    assert len({path.read_bytes() for path in Path().glob("*.glb")}) == 1
    assert "--normals changed nothing" in run("export x^2 --normals -o a.obj").stderr
