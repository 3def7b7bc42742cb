"""The red of unfolded bricks, and colours that keep to their classes when slots are few."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import exact_boxes, model_of, overlapping, run

UNFOLDED = [
    ("(x-2)^2", "power"),
    ("(x-7)(x+6)(x-1)", "power"),
    ("(a-b+c)(a+d-2e)(f-g+h)", "parts"),
    ("-2(x-4)", "power"),
    ("-x^3", "binomial"),
    ("2,3,1", "binomial"),
]
PALETTES = [None, "paper", "tol-muted", "tol-light", "red", "crimson,blue,salmon,#C81820"]


def looks_red(rgb):
    red, green, blue = rgb
    return red > 1.3 * max(green, blue) and abs(green - blue) < 0.45 * (red - min(rgb))


def signs(model):
    return np.array([block.sign for block in model.layout.blocks])[model.block]


@given(
    st.sampled_from(UNFOLDED),
    st.sampled_from(["brick", "term", "class", "shape"]),
    st.sampled_from(PALETTES),
    st.sampled_from([None, 2, 3, 5]),
)
def test_removed_bricks_and_no_others_are_red_and_solid(case, by, palette, slots):
    spec, basis = case
    model = model_of(spec, basis=basis, unfold=True, color_by=by, palette=palette, slots=slots)
    swatches = [model.swatches[color] for color in model.color]
    assert [looks_red(swatch.rgb) for swatch in swatches] == (signs(model) < 0).tolist()
    assert {swatch.opacity for swatch in swatches} == {1}
    assert model.used_colors == list(range(len(model.swatches)))
    assert len(model.swatches) <= (slots or 99)


def test_a_red_of_the_users_is_replaced_with_a_note():
    line = "export (x-2)^2 --basis power --unfold --color-by class -o a.glb --palette"
    assert "reds were replaced" in run(f"{line} red,blue").stderr
    assert "reds were replaced" not in run(f"{line} green,red,blue").stderr


@pytest.mark.parametrize("palette", ["blue,yellow", "blue,green,yellow"])
def test_a_palette_may_skip_a_removed_class_or_hold_a_colour_for_it(palette):
    summary = run(
        f"export (x-2)^2 --basis power --unfold --color-by class --palette {palette} -o a.3mf"
    ).stderr
    assert re.findall(r"Slot \d +(.*)", summary) == [
        "#0000FF  x²: 1 tile",
        "#FFFF00  1: 4 tiles",
        "#C81820  -x: 4 removed tiles",
    ]


def test_one_slot_cannot_hold_red_too_and_says_so():
    model = model_of("(x-2)^2", basis="power", unfold=True, slots=1)
    assert len(model.swatches) == 2 and "takes 2 colours" in model.coloring.notes[0]


def test_unfolded_bricks_are_not_nudged_and_take_a_gap_and_an_explosion():
    line, options = "(x-2)(x+3) --basis power --unfold", {"basis": "power", "unfold": True}
    model = model_of("(x-2)(x+3)", gap=1, **options)
    assert np.array_equal(np.stack((model.low, model.high), axis=1), exact_boxes(line, gap=1))
    exploded = model_of("(x-2)(x+3)", gap=1, explode=1, **options)
    assert np.allclose(exploded.high - exploded.low, model.high - model.low)
    assert not overlapping(exploded.low, exploded.high, slack=-1.1)


@pytest.mark.parametrize("by", ["shape", "term"])
@pytest.mark.parametrize("slots", [2, 3, 4, 5, 7])
def test_too_few_slots_merge_within_a_class_first(by, slots):
    model = model_of("x^4", color_by=by, slots=slots)
    classes = [model.layout.blocks[block].klass for block in model.block]
    pairs = set(zip(classes, model.color.tolist(), strict=True))
    assert len(model.swatches) == slots
    assert len(pairs) == max(slots, 4)


def test_a_kit_with_a_slot_for_each_class_lists_one_class_in_each():
    summary = run("kit x^4 --slots 4 -o kit").stderr
    assert re.findall(r"Slot \d +#\w+ +(.*)", summary) == [
        "C(x,4): 1 brick",
        "C(x+1,4): 11 bricks",
        "C(x+2,4): 11 bricks",
        "C(x+3,4): 1 brick",
    ]


def test_a_degree_has_one_colour_in_every_polynomial():
    def colours(spec):
        model = model_of(spec, basis="power", color_by="degree")
        degrees = (model.layout.blocks[block].degree for block in model.block)
        return {(d, model.swatches[c].hex) for d, c in zip(degrees, model.color, strict=True)}

    tiles = {(0, "#F0E442"), (1, "#009E73"), (2, "#56B4E9"), (3, "#E69F00")}
    assert colours("(x+1)^3") == tiles
    assert colours("x(y+2)") == {pair for pair in tiles if pair[0] in (1, 2)}
    assert colours("x(x+1)(x+2)y") > {pair for pair in tiles if pair[0] > 1}
