"""The whole box, with a coordinate for each side."""

from fractions import Fraction
from itertools import combinations
from math import factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brick2mesh
from tests.core.test_unfolding import overlap, volume
from tests.support import data, run


@pytest.mark.parametrize("n", range(1, 7))
def test_a_power_has_a_factorial_of_bricks_that_fill_its_cube(n):
    bricks = list(brick2mesh.cuboids(f"x^{n}", at=7))
    assert len(bricks) == factorial(n) and sum(map(volume, bricks)) == 7**n
    assert all(min(brick.min) >= 0 and max(brick.max) <= 7 for brick in bricks)
    assert not any(overlap(*pair) for pair in combinations(bricks[:150], 2))


def test_the_fourth_power_is_its_projection_drawn_out():
    drawn_out = [b._replace(min=(*b.min, 0), max=(*b.max, 4)) for b in brick2mesh.layout("x^4")]
    assert list(brick2mesh.cuboids("x^4")) == drawn_out


def test_the_fifth_power_has_its_two_sections_along_the_fourth_axis():
    ends = [(brick.min[3:], brick.max[3:]) for brick in brick2mesh.cuboids("x^5")]
    assert ends == [((0, 0), (2, 5))] * 60 + [((2, 0), (5, 5))] * 60


def test_each_term_of_a_power_of_a_sum_is_one_brick():
    terms = [brick.term for brick in brick2mesh.cuboids("(a+b)^4")]
    assert len(set(terms)) == 16 and terms == sorted(terms)


@given(
    st.lists(st.integers(-1, 2), min_size=4, max_size=4),
    st.tuples(*[st.integers(0, 70).map(lambda n: Fraction(2 * n + 1, 14) + Fraction(1, 997))] * 4),
)
def test_the_signs_at_a_point_sum_to_one_inside_the_box_and_to_zero_outside(shifts, point):
    bricks = brick2mesh.cuboids(shifts, signed=True, at=5)
    here = [b for b in bricks if all(b.min[i] < point[i] < b.max[i] for i in range(4))]
    inside = all(p < 5 + shift for p, shift in zip(point, reversed(shifts), strict=True))
    assert sum(brick.sign for brick in here) == inside


@pytest.mark.parametrize("line", ["x", "x^2 --thickness 3", "(x+2)yz --signed", "3x^2"])
@pytest.mark.parametrize("form", ["--json", "--csv", ""])
def test_three_sides_or_fewer_are_listed_as_before(line, form):
    assert run(f"bricks {line} {form} --unprojected").stdout == run(f"bricks {line} {form}").stdout


def test_json_and_csv_hold_the_same_coordinates():
    found = data("bricks 2x^4 --unprojected")
    header, *rows = (r.split(",") for r in run("bricks 2x^4 --unprojected --csv").stdout.split())
    assert header[10:] == ["min_4", "max_4", "min_5", "max_5"]
    assert found["size"] == ["4", "4", "4", "4", "2"]
    assert [(b["min"], b["max"]) for b in found["bricks"]] == [
        (row[4:7] + row[10::2], row[7:10] + row[11::2]) for row in rows
    ]


def test_a_section_gives_each_of_its_repeats():
    whole = list(brick2mesh.cuboids("x^6"))
    assert list(brick2mesh.cuboids("x^6", section=2)) == [b for b in whole if b.section == 2]
    assert list(brick2mesh.cuboids("x^6", upto=3)) == whole[:3]


def test_the_limit_counts_every_repeat_and_comes_before_the_first_brick():
    with pytest.raises(brick2mesh.LimitError, match="3,628,800 bricks"):
        brick2mesh.cuboids("x^10")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("x^4", "each brick also has a fourth edge, x\n"),
        ("(a+b)^4 --section 1", "each brick also has a fourth edge, b\n"),
        ("(a+b)^4 --section all", "In slice 2, each brick also has a fourth edge, a\n"),
        ("(a+b)^5 --section 2", "each brick also has 2 more edges, b and a\n"),
        ("-x^3 --unfold", "each brick also has a fourth edge, -1\n"),
        ("x^6 --section 2", "3 more edges, which differ from one repeat to another"),
        ("(a-b)^4 --signed --section 1", "b, and the whole section is subtracted\n"),
    ],
)
def test_hidden_edges_are_named(line, words):
    assert words in run(f"export {line} -o a.glb").stderr
