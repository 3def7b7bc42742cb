"""A picture shows every class: by its view if it can, else by spreading, and else it says so."""

import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from brick2mesh.drawing.painter import Painter
from tests.drawing.looking import cast, texts
from tests.support import model_of, run, suggested

CLASS_COLORS = ["FF0000", "00FF00", "0000FF", "FFFF00", "FF00FF", "00FFFF"]


def classes_with_pixels(line):
    """How many classes have a patch of their own colour in the drawing, and what was said."""
    colors = f"--color-by class --palette {','.join(CLASS_COLORS)}"
    said = run(f"export {line} {colors} --no-legend --dpi 72 -o a.png").stderr
    image = np.array(Image.open("a.png")).reshape(-1, 3)
    pure = image[((image == 0) | (image > 170)).all(axis=1)] > 0
    patches = [(pure == [c > 0 for c in bytes.fromhex(code)]).all(axis=1) for code in CLASS_COLORS]
    return sum(patch.sum() > 50 for patch in patches), said


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "classes"),
    [
        ("x^3", 3),
        ("x^4", 4),
        ("x^4 --auto", 4),
        ("x^4 --explode 0", 4),
        ("x^4 --upto 13", 3),
        ("x^5 --section all", 5),
        ("(a+b)^3", 4),
        ("(x+9)^3 --basis power", 4),
        ("(x+9)^3 --auto", 4),
    ],
)
def test_every_class_has_pixels(line, classes):
    found, said = classes_with_pixels(line)
    assert found == classes and "shows no brick" not in said


def test_the_view_is_turned_before_anything_is_spread():
    run("export x^4 -o chosen.svg")
    run("export x^4 --view 303,25 --explode 0 -o given.svg")
    assert Path("chosen.svg").read_bytes() == Path("given.svg").read_bytes()


def test_a_class_that_no_corner_shows_is_reached_by_spreading():
    line = "export (a+b+c)^3 -o a.svg"
    assert "shows no brick" in run(f"{line} --explode 0").stderr
    assert "shows no brick" not in run(line).stderr


def test_the_users_view_stays_and_a_note_names_what_it_hides():
    found, said = classes_with_pixels("x^4 --view 57,25")
    assert found == 3 and "shows no brick of C(x,4)" in said
    assert "Hidden in this view: C(x,4)." in texts("x^4 --view 57,25")


@pytest.mark.parametrize(
    ("spec", "spread"), [("(a+b)^3", True), ("(a+b+c)^3", True), ("x^3", False), ("x^2+2x", False)]
)
def test_auto_spreads_a_box_just_where_bricks_are_hidden(spec, spread):
    (command,) = suggested(run(["export", spec, "--auto", "-o", "a.svg"]).stderr)
    found = re.search(r"--explode (\S+)", command)
    assert bool(found) == spread and "--color-by class" in command
    model = model_of(spec, auto=True, explode=found[1] if found else 0)
    view = Painter(model).view
    points = np.random.default_rng(0).random((5000, 2)) * view.size
    assert set(cast(view, model.low, model.high, points) // 3) - {-1} == set(range(len(model)))


@pytest.mark.costly
@pytest.mark.parametrize("spec", ["x^4", "x^3", "(a+b+c)^3", "(x-2)^2"])
def test_the_pinned_command_draws_the_same_picture(spec):
    (command,) = suggested(run([spec, "-o", "a.svg"]).stderr)
    chosen = Path("a.svg").read_bytes()
    run(command)
    assert Path("a.svg").read_bytes() == chosen
