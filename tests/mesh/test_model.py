"""Colours, gaps and explosion, measured on the boxes."""

import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from brick2mesh import BuildError
from tests.support import exact_boxes, model_of, overlapping, run, shared_lengths, spelled

SHIFTS = st.lists(st.integers(0, 2), min_size=1, max_size=5)
BASES = st.sampled_from(["binomial", "falling", "power", "parts"])


def built(shifts, **options):
    try:
        return model_of(spelled(shifts), section="all", **options)
    except BuildError:
        assume(False)


def touching(model):
    shared = shared_lengths(model.low, model.high)
    return np.argwhere(np.triu(((shared == 0).sum(2) == 1) & ((shared > 0).sum(2) == 2)))


def matches(model):
    colors = np.array([swatch.rgb for swatch in model.swatches])[model.color]
    return sum((colors[a] == colors[b]).all() for a, b in touching(model))


@given(SHIFTS, BASES)
def test_touching_bricks_differ_in_colour(shifts, basis):
    model = built(shifts, basis=basis)
    assert len(touching(model)) >= len(model) - len(model.layout.sections)
    assert matches(model) == 0


@given(SHIFTS, BASES)
def test_a_block_knows_its_bricks(shifts, basis):
    model = built(shifts, basis=basis)
    for index, block in enumerate(model.layout.blocks):
        assert list(block.indices()) == np.flatnonzero(model.block == index).tolist()


@given(SHIFTS, BASES, st.sampled_from(["10", "1/3", "7.7"]))
def test_each_corner_is_the_nearest_float_to_the_exact_one(shifts, basis, unit):
    model = built(shifts, basis=basis, unit=unit)
    exact = exact_boxes(f"{spelled(shifts)} --basis {basis} --section all", Fraction(unit))
    assert np.array_equal(np.stack((model.low, model.high), axis=1), exact)


@pytest.mark.parametrize("slots", [1, 2, 3, 4, 5, 8])
@pytest.mark.parametrize("by", ["brick", "term"])
def test_slots_bound_the_colours_and_the_note_is_true(slots, by):
    model = model_of("x^4", slots=slots, color_by=by)
    assert len(model.swatches) <= slots
    (note,) = model.coloring.notes
    count = matches(model)
    assert (f"match in {count} place" if count else "no touching bricks match") in note


@pytest.mark.parametrize(("by", "colors"), [("term", 27), ("class", 10), ("shape", 10)])
def test_a_colour_stands_for_one_group(by, colors):
    model = model_of("(a+b+c)^3", color_by=by)
    assert len({swatch.rgb for swatch in model.swatches}) == colors
    for color in range(colors):
        assert len(np.unique(np.sort((model.high - model.low)[model.color == color]), axis=0)) == 1


def test_the_legend_names_the_class_that_has_the_colour():
    lines = run("export (a+b)^2(a+c) --color-by class -o a.3mf").stderr.splitlines()
    slots = [line.split()[3:5] for line in lines if line.startswith("Slot")]
    assert slots[:3] == [["a³:", "1"], ["a²b:", "2"], ["a²c:", "1"]]


def test_a_palette_may_be_a_list():
    model = model_of("x^2", palette="red, #0072B2")
    assert [swatch.rgb for swatch in model.swatches] == [(255, 0, 0), (0, 114, 178)]


@given(SHIFTS, BASES, st.booleans(), st.sampled_from(["1/1000", "0.3", "1", "25"]))
def test_exploded_bricks_keep_their_size_and_never_touch(shifts, basis, signed, factor):
    shifts = [shift - signed for shift in shifts[: 5 - 2 * signed]]
    model = built(shifts, basis=basis, signed=signed, explode=factor)
    assert not overlapping(model.low, model.high, slack=-1e-9)
    exact = exact_boxes(f"{spelled(shifts)} --basis {basis} --section all --signed")
    assert np.allclose(model.high - model.low, exact[:, 1] - exact[:, 0])


def test_exploding_parts_layers_most_and_bricks_least():
    model = model_of("x^4", explode=1)
    apart = -shared_lengths(model.low, model.high)
    assert 0 < apart[0, 1, 0] < apart[0, 4, 1] < apart[0, 12, 2]


@pytest.mark.parametrize("shifts", ["2,0,0", "2,3,1", "-3,3,-2", "3,3", "-1,2,0,0"])
def test_no_two_visible_faces_of_a_signed_model_coincide(shifts):
    model = model_of(shifts, signed=True, section="all")
    removed = np.array([swatch.removed for swatch in model.swatches])[model.color]
    shared = shared_lengths(model.low, model.high) > 1e-9
    for axis in range(3):
        facing = np.triu(np.delete(shared, axis, axis=2).all(axis=2), 1)
        low, high = model.low[:, axis], model.high[:, axis]
        same_way = np.isclose(low[:, None], low) | np.isclose(high[:, None], high)
        back_to_back = np.isclose(low[:, None], high) | np.isclose(high[:, None], low)
        assert not (facing & same_way).any()
        assert not (facing & back_to_back & (removed[:, None] | removed)).any()


@given(st.integers(1, 30), st.sampled_from([0, 1]))
def test_upto_keeps_the_names_colours_and_places_of_the_whole(count, explode):
    whole, part = model_of("x^4", explode=explode), model_of("x^4", explode=explode, upto=count)
    assert list(part.names()) == list(whole.names())[:count]
    assert part.swatches == whole.swatches
    for name in ("low", "high", "color"):
        assert np.array_equal(getattr(part, name), getattr(whole, name)[:count])


def test_the_default_gap_shrinks_for_a_thin_brick():
    assert "gap of 0.2 mm" in run("export x^3 -o a.stl").stderr
    assert "gap of 0.025 mm" in run("export x^3 --unit 0.3 -o a.stl").stderr


def test_the_legend_lists_classes_in_the_order_of_the_identity():
    summary = run("export x^6 --section all --color-by class -o a.3mf").stderr
    assert re.findall(r"Slot .*C\(x(.*),6\)", summary) == ["", "+1", "+2", "+3", "+4", "+5"]


@pytest.mark.parametrize("by", ["brick", "term", "class", "shape"])
@pytest.mark.parametrize("count", [1, 5, 21, 400, 5800])
def test_the_first_bricks_of_a_large_model_are_made_alone_and_are_the_same(by, count):
    whole, part = (model_of("x^19", section=9, color_by=by, upto=n) for n in (None, count))
    assert part.swatches == whole.swatches and len(part.exact[0]) == count
    for name in ("low", "high", "color"):
        assert np.array_equal(getattr(part, name), getattr(whole, name)[:count])
