"""The geometry, in exact arithmetic."""

from fractions import Fraction
from itertools import combinations, pairwise, product
from math import prod

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import brick2mesh
from brick2mesh import BuildError
from tests.support import construction_of, data, run, spelled

BASES = st.sampled_from(
    [{"basis": name} for name in ("binomial", "falling", "rising", "power", "parts")]
    + [{"roots": "1,0,2,2,-1"}, {"roots": 1}]
)
EXTRA = st.fractions(0, 3, max_denominator=4)


def volume(brick):
    return prod(high - low for low, high in zip(brick.min, brick.max, strict=True))


def buildable(shifts, extra, **options):
    """The layout at the default value and a little more, if the shifts build at all."""
    least = construction_of(spelled(shifts), **options).values
    at = {name: value + extra * j for j, (name, value) in enumerate(least.items())}
    try:
        return brick2mesh.layout(spelled(shifts), at=at, **options)
    except BuildError:
        assume(False)


def assert_tiles(layout):
    bricks = list(layout)
    assert len(bricks) == len(layout)
    for brick in bricks:
        assert all(
            0 <= a < b <= c for a, b, c in zip(brick.min, brick.max, layout.size, strict=True)
        )
    for one, other in combinations(bricks, 2):
        assert any(one.max[i] <= other.min[i] or other.max[i] <= one.min[i] for i in range(3))
    assert sum(map(volume, bricks)) == prod(layout.size)
    assert bricks == sorted(bricks, key=lambda brick: brick.min[::-1])


@given(st.lists(st.integers(0, 2), min_size=1, max_size=5), BASES, EXTRA)
def test_the_bricks_of_every_section_fill_the_box_exactly(shifts, basis, extra):
    for section in construction_of(spelled(shifts), **basis).sections:
        layout = buildable(shifts, extra, section=section.number, **basis)
        assert_tiles(layout)
        values = layout.subject.values.values()
        sides = [value + shift for value, shift in zip(values, shifts, strict=True)]
        assert list(layout.size) == [*sides[::-1], 1, 1][:3]


@pytest.mark.parametrize("spec", ["(a+b)^3", "(a+b+c)^3", "(2a+b)(a+1/2)(b+c+3)", "(a+b)(c+d)"])
def test_the_classroom_cubes_tile(spec):
    assert_tiles(brick2mesh.layout(spec))


@pytest.mark.parametrize("shifts", ["1,1,1", "0,1,0,2", "1,0,0,0", "1,2,1"])
def test_the_listing_still_tiles(shifts):
    assert_tiles(brick2mesh.layout(shifts, as_printed=True, at=9))


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=3), BASES, EXTRA)
def test_signs_sum_to_one_inside_the_box_and_to_zero_outside(shifts, basis, extra):
    assert_signs_fill(buildable(shifts, extra, signed=True, **basis))


def assert_signs_fill(layout):
    bricks = list(layout)
    cuts = [sorted({end[i] for b in bricks for end in (b.min, b.max)}) for i in range(3)]
    # The cuts divide space into cells, and each brick covers a cell wholly or not at all.
    cover = dict.fromkeys(product(*(axis[:-1] for axis in cuts)), 0)
    for brick in bricks:
        spans = [[c for c in cuts[i] if brick.min[i] <= c < brick.max[i]] for i in range(3)]
        for cell in product(*spans):
            cover[cell] += brick.sign
    assert all(axis[0] == 0 and side in axis for axis, side in zip(cuts, layout.size, strict=True))
    for cell, signs in cover.items():
        assert signs == all(c < side for c, side in zip(cell, layout.size, strict=True))


@pytest.mark.parametrize(("shifts", "added", "removed"), [("2,0,0", 12, 6), ("2,3,1", 24, 18)])
def test_signed_counts(shifts, added, removed):
    signs = [brick.sign for brick in brick2mesh.layout(shifts, at=3, signed=True)]
    assert (signs.count(1), signs.count(-1)) == (added, removed)


def test_each_term_has_as_many_bricks_as_its_coefficient_and_the_volume_of_its_formula():
    values = {"x": Fraction(7, 2), "y": 4, "z": 5}
    bricks = list(brick2mesh.layout("x(y+1)z", at=values))
    for term in data("info x(y+1)z")["terms"]:
        expected = eval(term["basis"], {name: Fraction(value) for name, value in values.items()})
        volumes = [volume(brick) for brick in bricks if brick.term == term["bits"]]
        assert volumes == [expected] * term["coefficient"]


@pytest.mark.parametrize(("at", "count"), [(3, 6), (2, 5), (1, 1)])
def test_bricks_with_a_zero_edge_vanish(at, count):
    layout = brick2mesh.layout("x^3", at=at)
    assert (len(layout), layout.vanished) == (count, 6 - count)
    assert_tiles(layout)
    assert (f"{6 - count} vanished" in run(f"bricks x^3 --at {at}").stderr) == (count < 6)


def test_a_very_long_row_is_listed_like_a_short_one():
    bricks = list(brick2mesh.layout("x+30000", basis="power", at=2))
    assert [brick.min[0] for brick in bricks] == [0, *range(2, 30_002)]
    assert bricks[-1].max == (30_002, 1, 1)


def test_missing_sides_take_the_thickness():
    assert data("bricks x+1 --at 4 --thickness 1/2")["size"] == ["5", "1/2", "1/2"]
    assert data("bricks x(y+1) --at 2,7")["size"] == ["8", "2", "1"]


@pytest.mark.parametrize(
    ("spec", "repeats", "bricks"),
    [
        ("x^4", [1], 24),
        ("0,1,0,0,0", [2], 60),
        ("x^5", [1, 1], 60),
        ("x^8", [1, 26, 66, 26, 1], 336),
    ],
)
def test_sections_and_their_repeats(spec, repeats, bricks):
    assert data(f"info {spec}")["sections"] == [{"repeats": n, "bricks": bricks} for n in repeats]


def test_degree_100_is_worked_on_states():
    info = data("info x^100")
    assert info["terms"] is None
    assert [section["bricks"] for section in info["sections"]] == [970_200] * 97
    assert len(run("info x^100").stdout.splitlines()) < 45


def test_all_sections_stand_apart_and_equal_the_single_ones():
    found = data("bricks x^6 --section all")
    origins = [Fraction(section["origin"][0]) for section in found["sections"]]
    assert len(origins) == 3 and all(b - a > 6 for a, b in pairwise(origins))
    together = list(brick2mesh.layout("x^6", section="all"))
    for number, origin in enumerate(origins, 1):
        moved = [(b.min[0] - origin, *b.min[1:], b.term) for b in together if b.section == number]
        assert moved == [(*b.min, b.term) for b in brick2mesh.layout("x^6", section=number)]


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("x^3", {"x": "3"}),
        ("x(x-1)(x-5) --signed", {"x": "6"}),
        ("(a+b+c)^3", {"a": "5", "b": "4", "c": "3"}),
        ("x*y*z --at y=7/2", {"x": "3", "y": "7/2", "z": "3"}),
        ("x*y --at x=4 --at y=0.5", {"x": "4", "y": "1/2"}),
        ("'x10*x2 + x2' --at 5,6", {"x2": "5", "x10": "6"}),
        ("'p(y,x) = x*y' --at 5,6", {"y": "5", "x": "6"}),
        ("'α x₁' --at alpha=5,x_1=6", {"α": "5", "x1": "6"}),
    ],
)
def test_values(line, values):
    assert data(f"info {line}")["at"] == values
