"""Unfolded, removed bricks lie beside the added ones."""

import shlex
from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import brick2mesh
from tests.support import data, examples, run, suggested

SLOPES = st.sampled_from([-2, -1, 1, 2])
LINES = st.lists(
    st.tuples(SLOPES, st.integers(-2, 2), st.sampled_from("xy")), min_size=1, max_size=4
)
CONSTANTS = st.sampled_from([1, -1, 2, -2, Fraction(-1, 3)])
RECIPES = st.sampled_from(
    [{"basis": name} for name in ("binomial", "falling", "rising", "power", "parts")]
    + [{"roots": 1}]
)
AT = {"x": Fraction(9, 2), "y": Fraction(14, 3)}


def text(lines, constant):
    return f"({constant})*" + "*".join(f"({a}*{x}+({s}))" for a, s, x in lines)


def volume(brick):
    return brick.sign * prod(high - low for low, high in zip(brick.min, brick.max, strict=True))


def overlap(first, second):
    ends = zip(first.min, first.max, second.min, second.max, strict=True)
    return all(max(a, c) < min(b, d) for a, b, c, d in ends)


@settings(max_examples=examples(120))
@given(LINES, CONSTANTS, RECIPES)
def test_nothing_overlaps_and_the_signed_volumes_sum_to_the_polynomial(lines, constant, recipe):
    spec = text(lines, constant)
    options = {"unfold": True, "at": {x: AT[x] for *_, x in lines}, **recipe}
    bricks = list(brick2mesh.cuboids(spec, **options))
    divisor = Fraction(brick2mesh.info(spec, **options).constant).denominator
    value = sympy.sympify(spec).subs({x: sympy.Rational(v) for x, v in AT.items()})
    assert sum(map(volume, bricks)) == divisor * Fraction(str(value))
    assert min(min(brick.min) for brick in bricks) == 0
    layout = brick2mesh.layout(spec, section="all", **options)
    for some in (bricks[:: len(bricks) // 60 + 1], layout[:: len(layout) // 60 + 1]):
        assert not any(overlap(*pair) for pair in combinations(some, 2))
    first = [brick for brick in layout if brick.section == layout[0].section]
    reach = [max(brick.max[axis] for brick in first) for axis in range(3)]
    assert reach == list(layout.size) if len(layout.sections) == 1 else reach <= list(layout.size)


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=4))
def test_each_brick_keeps_its_term_sign_and_edges(shifts):
    def bricks(**options):
        layout = brick2mesh.layout(shifts, section="all", **options)
        repeats = {section.number: section.repeats for section in layout.sections}
        return [(b.term, b.section, volume(b) * repeats[b.section]) for b in layout]

    assert bricks(unfold=True) == bricks(signed=True)


@pytest.mark.parametrize(
    ("spec", "basis", "added", "removed"),
    [
        ("(x-2)(x+3)", "power", {121: 1, 11: 3}, {11: 2, 1: 6}),
        ("(x-3)^2", "power", {121: 1, 1: 9}, {11: 6}),
        ("-2(x-4)", "power", {1: 8}, {11: 2}),
        ("(7-y)(7+y)", "parts", {49: 1, 77: 1}, {77: 1, 121: 1}),
        ("-(x+1)", "power", {}, {11: 1, 1: 1}),
        ("-x^3", "power", {}, {1331: 1}),
    ],
)
def test_tiles_by_their_areas_at_11(spec, basis, added, removed):
    areas = Counter(map(volume, brick2mesh.layout(spec, basis=basis, unfold=True, at=11)))
    assert areas == added | {-area: count for area, count in removed.items()}


def test_a_side_need_not_be_positive_but_an_edge_must():
    assert data("bricks (x-5)(x+1) --basis power --unfold --at 2")["size"] == ["3", "7", "1"]
    for value in (-1, 0):
        error = run(f"bricks x(x-5) --basis power --unfold --at {value}", 3).stderr
        assert "The least above it that works is 1." in error


@pytest.mark.parametrize("basis", ["power", "parts"])
def test_a_difference_is_factored_as_a_book_writes_it(basis):
    assert data(f"info 49-y^2 --basis {basis} --unfold")["polynomial"] == "(7 + y)*(7 - y)"
    assert data("info 49-y^2 --basis parts --signed")["polynomial"] == "(y + 7)*(7 - y)"


def test_an_unfolded_model_is_not_called_a_box():
    assert "box" not in run("export (x-1/2)^2 --basis power --unfold -o a.stl").stderr


def test_terms_that_cancel_are_shown_and_then_collected():
    first = run("info (x-3)(x+3) --basis power --unfold").stdout.splitlines()[0]
    assert first == "(x-3)(x+3) = x² + 3x - 3x - 9 = x² - 9"


@pytest.mark.costly
@pytest.mark.parametrize(
    "line",
    [
        "export -3(x+2) -o a.glb",
        "export (5-x)(5+x) --basis parts -o a.stl",
        "export (x-2)^2 --basis power -o a.stl",
        "export (x-2)^2 --basis power --signed -o a.step",
        "export (x-2)^2 --basis power --signed --animate -o a.glb",
        "export (x-2)^2 --basis power --signed --at 1 -o a.glb",
        "kit (x-2)^2 --basis power --signed -o kit",
        "bricks (x-2)^2",
    ],
)
def test_a_refusal_that_unfolding_cures_offers_it(line):
    offers = [c for c in suggested(run(line, None).stderr) if "--unfold" in c]
    assert offers and all(run(shlex.split(offer)) for offer in offers)


def test_turning_signed_off_turns_unfolding_off():
    error = run("bricks (x-2)^2 --basis power --unfold --no-signed", 3).stderr
    assert 'bricks "(x-2)^2" --basis power --unfold' in suggested(error)
