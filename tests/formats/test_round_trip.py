"""Every format goes through the same tests, as far as it can be read back."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from brick2mesh import limits
from brick2mesh.formats.table import FORMATS
from brick2mesh.jobs import verify
from tests.readers import in_order, solids
from tests.support import contents, exact_boxes, examples, run, spelled, suggested

MESHES = [name for name, row in FORMATS.items() if row.mesh]
SOLIDS = [*MESHES, "step", "stp"]


def assert_holds(path, expected):
    found = solids(path)
    assert all(solid.is_volume and len(solid.faces) == 12 for solid in found)
    assert np.allclose(in_order([solid.bounds for solid in found]), in_order(expected), atol=1e-4)


@pytest.mark.costly
@pytest.mark.parametrize("kind", SOLIDS)
@settings(max_examples=examples(12))
@given(st.lists(st.integers(0, 2), min_size=1, max_size=4), st.sampled_from(["binomial", "power"]))
def test_a_file_reads_back_as_the_same_bricks(kind, shifts, basis):
    line = f"{spelled(shifts)} --basis {basis} --section all"
    assume(run(f"bricks {line}", code=None).exit_code == 0)
    run(f"export {line} --gap 0.5 --verify -o a.{kind}")
    assert_holds(f"a.{kind}", exact_boxes(line, gap=0.5))


@pytest.mark.parametrize("kind", SOLIDS)
def test_defaults_size_and_upto(kind):
    line, gap = "x*y*z --at 3,4,5", 0.2 if kind == "stl" else 0
    run(f"export {line} -o a.{kind}")
    assert_holds(f"a.{kind}", exact_boxes(line, gap=gap))
    run(f"export {line} --size 100 --upto 4 -o a.{kind}")
    assert_holds(f"a.{kind}", exact_boxes(line, unit=20, gap=gap)[:4])


@pytest.mark.parametrize("kind", SOLIDS)
def test_split_writes_a_file_per_brick(kind):
    run(f"export x^3 --split --format {kind} --gap 0 --verify -o parts")
    files = sorted(Path("parts").glob(f"*.{kind}"))
    assert [path.stem for path in files][::5] == ["brick_01_111", "brick_06_100"]
    for path, box in zip(files, exact_boxes("x^3"), strict=True):
        assert_holds(path, [box])


@pytest.mark.costly
@pytest.mark.parametrize("kind", [name for name in FORMATS if name != "obj"])
def test_standard_output_gets_the_bytes_of_the_file(kind):
    run(f"export x^3 -o a.{kind}")
    assert run(f"export x^3 --format {kind} -o -").stdout_bytes == Path(f"a.{kind}").read_bytes()


@pytest.mark.parametrize("kind", MESHES)
def test_verify_refuses_an_open_mesh_and_keeps_the_old_file(kind, monkeypatch):
    Path(f"a.{kind}").write_text("old")
    read = verify._triangles

    def one_flipped(*arguments):
        triangles = read(*arguments).copy()
        triangles[7] = triangles[7, ::-1]
        return triangles

    monkeypatch.setattr(verify, "_triangles", one_flipped)
    assert "not a closed solid" in run(f"export x^3 --verify -o a.{kind}", 1).stderr
    assert contents() == {f"a.{kind}": b"old"}


@pytest.mark.parametrize("kind", MESHES)
def test_verify_catches_a_writer_that_misplaces_bricks(kind, monkeypatch):
    right = FORMATS[kind].load()

    def wrong(model, style):
        return right(replace(model, corners=(model.low, model.high + 0.01)), style)

    monkeypatch.setitem(FORMATS, kind, FORMATS[kind]._replace(load=lambda: wrong))
    assert "not where they should be" in run(f"export x^3 --verify -o a.{kind}", 1).stderr


@pytest.mark.parametrize("kind", [name for name, row in FORMATS.items() if not row.signed])
def test_formats_of_solids_refuse_removed_bricks(kind):
    message = run(f"export 2,0,0 --signed -o a.glb -o a.{kind}", 3).stderr
    assert "6 removed bricks" in message and contents() == {}
    for command in suggested(message):
        run(command)
    assert f"a.{kind}" in contents()


@pytest.mark.parametrize("kind", [name for name in FORMATS if name not in MESHES])
def test_verify_says_what_it_cannot_check(kind):
    summary = run(f"export x^2 --verify -o a.stl -o a.{kind}").stderr
    assert f"--verify cannot check a.{kind}" in summary and summary.count(", verified") == 1


@pytest.mark.costly
@pytest.mark.parametrize("kind", MESHES)
def test_a_large_model_reads_back(kind, monkeypatch):
    monkeypatch.setattr(limits, "NAMED_BRICKS", 10)
    run(f"export x^4 --gap 0.5 -o a.{kind}")
    assert_holds(f"a.{kind}", exact_boxes("x^4", gap=0.5))
    assert (
        "verified"
        in run(
            f"export x^19 --section 9 --color-by class --palette red --verify -o b.{kind}"
        ).stderr
    )


@pytest.mark.parametrize("slicer", ["portable", "prusa", "cura"])
@pytest.mark.parametrize("finish", ["plain", "edges"])
def test_every_layout_of_3mf_verifies(slicer, finish):
    line = f"export x^3 --slicer {slicer} --finish {finish} --verify -o a.3mf -o a.ply"
    assert run(line).stderr.count(", verified") == 2


@pytest.mark.parametrize("kind", FORMATS)
def test_letters_that_the_font_lacks_stop_no_format(kind):
    assert run(["export", "(体+größe)^2", "--format", kind, "-o", "-"]).stdout_bytes
