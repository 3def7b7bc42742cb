"""An option that changes nothing says so."""

import re
import shutil
from pathlib import Path

import pytest

import brick2mesh
from tests.support import contents, data, run

pytestmark = pytest.mark.usefixtures("text_booklets")


def idle(result):
    return re.findall(r"Note: (--[\w-]+) changed nothing", result.stderr)


def outcome(line):
    shutil.rmtree("out", ignore_errors=True)
    result = run(line)
    return idle(result), (result.stdout_bytes, contents("out"))


@pytest.mark.costly
@pytest.mark.parametrize(
    ("option", "without_effect", "with_effect"),
    [
        ("--thickness 2", "export x^3 -o out/a.stl", "export x^2 -o out/a.stl"),
        ("--thickness 2", "info x^2", "bricks x^2"),
        ("--wall 3", "kit x --no-tray -o out", "kit x -o out"),
        ("--tray-clearance 1", "kit x --no-tray -o out", "kit x -o out"),
        ("--engrave formula", "kit x --no-label -o out", "kit x -o out"),
        ("--spacing 9", "kit x -o out", "kit x^2 -o out"),
        ("--section 2", "tree x^5", "info x^5 --json"),
        ("--section all", "bricks x^4", "info x^5 --json"),
        ("--at 9", "tree x^3", "info x^3"),
        ("--at 9", "info x^3 --latex", "bricks x^3"),
        ("--at 9", "info --symbolic 2", "bricks x^3"),
        ("--signed", "bricks x^3", "info 2,0,0"),
        ("--order auto", "bricks (a+b)^2", "info (x+2)(y+1)z"),
        ("--upto 6", "bricks x^3", "bricks x^4"),
        ("--depth 3", "tree x^3", "tree x^4"),
        ("--explode 1", "export x -o out/a.stl", "export x^2 -o out/a.stl"),
        ("--up z", "export x^2 -o out/a.stl", "export x^2 -o out/a.stl -o out/a.obj"),
        ("--kd srgb", "export x^2 -o out/a.glb", "export x^2 -o out/a.obj"),
        ("--slicer orca", "export x^2 -o out/a.stl", "export x^2 -o out/a.3mf"),
        ("--view 9,9", "export x^2 -o out/a.stl", "export x^2 -o out/a.svg"),
        ("--no-label", "export x^2 -o out/a.stl", "export x^2 -o out/a.svg"),
        ("--size 80", "export x^2 -o out/a.svg", "export x^2 --gap 1 -o out/a.svg"),
    ],
)
def test_the_note_comes_just_where_the_result_is_the_same(option, without_effect, with_effect):
    assert outcome(f"{without_effect} {option}") == (option.split()[:1], outcome(without_effect)[1])
    notes, result = outcome(f"{with_effect} {option}")
    assert not notes and result != outcome(with_effect)[1]


def test_an_option_from_a_spec_file_gets_none():
    Path("a.toml").write_text('polynomial = "x^3"\nthickness = 2\nverify = true\nsection = "all"')
    assert "Note" not in run("export a.toml -o a.svg").stderr + run("tree a.toml").stderr
    assert "Note" not in run("export x^3 --no-signed --no-verify -o a.svg").stderr


def test_python_warns_in_keywords():
    with pytest.warns(brick2mesh.Brick2MeshWarning, match="^thickness changed nothing"):
        brick2mesh.layout("x^3", thickness=2)


@pytest.mark.parametrize(
    "line", ["x^5", "x^5 --section 9", "2,0,0", "x^3 --at 3/2", "x^3 --max-bricks 2"]
)
def test_json_gives_the_reason_that_export_gives(line):
    assert (
        f"Error: {data(f'info {line}')['reason']}\n" in run(f"export {line} -o a.glb", None).stderr
    )
