"""What the title, the rulers, the captions and the legend say."""

import re

import numpy as np
import pytest

from brick2mesh.drawing.canvas import Canvas, Shapes
from brick2mesh.drawing.painter import Painter
from brick2mesh.drawing.rulers import with_rulers
from tests.drawing.looking import texts
from tests.support import model_of


def test_tiles_carry_their_formulas_and_the_sides_their_cuts():
    found = texts("x^2+5x+6 --auto")
    assert [found.count(text) for text in ("x²", "x", "1")] == [1, 5 + 2, 6 + 5]
    assert found[0] == "(x+2)(x+3) = x² + 5x + 6" and {"x+2", "x+3"} <= set(found)
    assert [text for text in found if ": " in text] == ["x²: 1 tile", "x: 5 tiles", "1: 6 tiles"]
    assert not {"x²", "x", "1", "x+2"} & set(texts("x^2+5x+6 --auto --no-label"))
    assert "99 × 1" in texts("x+99 --basis power")


def test_unfolded_tiles_have_signed_edges_and_a_title_that_collects_them():
    found = texts("(x-2)(x+3) --basis power --unfold --at 4.5")
    assert re.fullmatch(r"\(x−2\)\(x\+3\) = x² .*2x.* − 6 = x² \+ x − 6", found[0])
    assert [found.count(text) for text in ("−x", "−1", "x−2", "x+3")] == [2, 6 + 2, 1, 1]
    assert {"−x: 2 tiles", "−1: 6 tiles"} <= set(found)
    assert "box" not in " ".join(texts("(x-2)(x+3)/2 --basis power --unfold"))


@pytest.mark.parametrize(
    "line", ["x^2 --basis falling", "x(y+1)(z+2) --at 3,4,5", "x^4 --as-printed"]
)
def test_the_values_are_given_once_and_as_the_drawings(line):
    (values,) = [text for text in texts(line) if re.search(r"= \d+[,.]|= \d+$", text)]
    assert "drawn with" in values


@pytest.mark.parametrize(
    ("line", "caption"),
    [
        ("x^2+7x+12 --textbook", "20 algebra tiles."),
        ("(a-b)(a+b) --auto", "4 tiles (2 added, 2 removed)."),
        ("(a+b)^3", "8 bricks."),
        ("a^3-b^3 --basis given", "4 bricks (1 missing)."),
        ("n^2=2C(n,2)+n --basis given", "2 tiles."),
    ],
)
def test_tiles_grids_and_given_bricks_name_no_basis_and_no_value(line, caption):
    found = texts(line)
    assert found[1] == caption and not re.search(r"basis|\b[abxn] = \d", " ".join(found[1:]))


@pytest.mark.parametrize("spec", ["(a+b)^3", "x^4", "(x+30)(x+2)"])
def test_no_line_of_a_ruler_spans_a_gap(spec):
    model = model_of(spec, explode=1, **({"basis": "power"} if "30" in spec else {}))
    view = Painter(model).view.within(400, 400)
    marks = with_rulers(Canvas(*view.size), view, model.scale, 0, 12).marks
    lines = np.concatenate([mark.corners for mark in marks if isinstance(mark, Shapes)])
    lengths = np.hypot(*(lines[:, 1] - lines[:, 0]).T)
    edges = (model.high - model.low) * np.hypot(*view.matrix.T)
    longer_than_ticks = lengths[lengths > 6]
    assert len(longer_than_ticks) >= 4
    assert np.abs(longer_than_ticks[:, None] - edges.ravel()).min(axis=1).max() < 1e-6


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("x^4", "C(x+1,4): 11 bricks"),
        ("x^4", "The 4D box, seen in 3D: each brick also has a fourth edge, x."),
        ("x^4 --no-title --no-legend", "fourth edge, x."),
        ("x^4 --steps", "fourth edge, x."),
        (
            "(a+b)^4 --section 1",
            "Section 1 of 2 of the 4D box: each brick also has a fourth edge, b",
        ),
        ("x^6 --section 2", "Each brick here stands for 4."),
        ("(2a+b)^2 --color-by class", "4a²: 1 tile"),
        ("x^4 --as-printed --color-by term", "1111, x(x−1)(x−2)(x−3)/24 (stretched): 1 brick"),
        ("x^6 --section all --color-by class", "C(x+2,6): 146 bricks, standing for 302"),
        ("(a-b)^4 --signed --section all", "−b⁴: 1 brick, in a subtracted section"),
        ("n(n+1)(2n+1)/6", "the box, n(n+1)(2n+1), is 6 times the polynomial"),
    ],
)
def test_the_words_agree_with_the_identity(line, words):
    assert words in " ".join(texts(line))


def test_a_pasted_sum_keeps_its_sigma():
    assert texts("'sum(k^2,k=1..n)' --auto")[0].startswith("Σ")


def test_a_long_identity_breaks_before_its_signs_and_a_longer_one_is_elided():
    found = texts("(a+b+c)^3 --figure-width 60 --no-label --no-legend")
    first, *rest = found[: next(i for i, text in enumerate(found) if "bricks" in text)]
    assert rest and all(text[0] in "+=" for text in rest)
    assert "".join([first, *rest]).count("+") == 2 + 9
    assert "…" in " ".join(texts("(a+b+c+d+e+f)^3 --no-legend --explode 0 --view 57,25"))
