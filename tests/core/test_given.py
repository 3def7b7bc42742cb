"""The bricks of a pasted identity, checked with sympy and by counting voxels."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import lcm, prod

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

import brick2mesh
from brick2mesh import limits
from brick2mesh.core.given.positive import positive_values
from brick2mesh.core.given.search import Budget, find_packing
from brick2mesh.core.polynomial import Factor, Summand
from tests.support import data, examples, run, suggested

AB = [{"a": 3, "b": 2}, {"a": 4, "b": 2}, {"a": 7, "b": 2}]
N = [{"n": 1}, {"n": 2}, {"n": Fraction(9, 2)}]
# The identity, its box, the numbers of added, removed and missing bricks, and values to try.
TABLE = [
    ("(a+b)^2 = (a-b)^2 + 4a b", "(a+b)^2", (5, 0, 0), AB),
    ("(a+b)^3 = a^3 + b^3 + 3a b(a+b)", "(a+b)^3", (5, 0, 0), [*AB, {"a": 1, "b": 3}]),
    ("a^2 - b^2 = (a+b)(a-b)", "a^2", (2, 0, 1), AB),
    ("a^3 - b^3 = (a-b)(a^2+a b+b^2)", "a^3", (3, 0, 1), AB),
    ("(n+1)^3 - n^3 = 3n(n+1) + 1", "(n+1)^3", (4, 0, 1), N),
    ("C(a+b,2) = C(a,2) + C(b,2) + a b", "(a+b)(a+b-1)", (4, 0, 0), AB),
    ("(n+2)^3 = n^3 + 6(n+1)^2 + 2", "(n+2)^3", (9, 0, 0), N),
    ("n^2 + 6n = (n+3)^2 - 9", "(n+3)^2", (7, 0, 9), N),
    ("a^2 + b a = (a+b/2)^2 - b^2/4", "(a+b/2)^2", (3, 0, 1), AB),
    ("a^3 - b^3", "a^3", (3, 0, 1), AB),
    ("27a^3 - 8b^3", "27a^3", (3, 0, 1), AB),
    ("125 - n^3", "125", (3, 0, 1), N),
    ("(n+2)^3 - 8", "(n+2)^3", (3, 0, 1), N),
    ("(2n+1)^2 = 8C(n+1,2) + 1", "(2n+1)^2", (5, 0, 0), N),
    ("(2n+3)^2 = (2n)^2 + 2(2n)(3) + 3^2", "(2n+3)^2", (4, 0, 0), N),
    ("(a+b)^3 - (a-b)^3 = 6a^2 b + 2b^3", "(a+b)^3", (8, 0, 1), AB),
    ("a b = ((a+b)^2 - (a-b)^2)/4", "(a+b)^2", (4, 0, 1), AB),
    ("4a^2 - b^2 = (2a-b)(2a+b)", "4a^2", (3, 0, 1), AB),
    ("(n+5)^3 - n^3 = 15n(n+5) + 125", "(n+5)^3", (140, 0, 1), N[:2]),
]


def by_sympy(text, values):
    rules = (*standard_transformations, implicit_multiplication)
    found = parse_expr(text.replace("^", "**"), {"C": sympy.binomial}, rules)
    return sympy.expand_func(found).subs(values)


def size(brick):
    return prod(high - low for low, high in zip(brick.min, brick.max, strict=True))


def assert_fills_its_box(layout):
    scale = lcm(*(end.denominator for brick in layout for end in brick.max))
    voxels = np.zeros([int(side * scale) + 1 for side in layout.size], int)
    for brick in layout:
        assert min(brick.min) >= 0
        ends = zip(brick.min, brick.max, strict=True)
        voxels[tuple(slice(int(low * scale), int(high * scale)) for low, high in ends)] += 1
    assert (voxels[:-1, :-1, :-1] == 1).all() and voxels.sum() == voxels[:-1, :-1, :-1].size


@pytest.mark.costly
@pytest.mark.parametrize(("text", "box", "counts", "trials"), TABLE)
def test_the_bricks_fill_the_box_at_every_value(text, box, counts, trials):
    for values in trials:
        layout = brick2mesh.layout(text, basis="given", at=values)
        signs = Counter(brick.sign for brick in layout)
        assert (signs[1], signs[-1], signs[0]) == counts
        assert prod(layout.size) == by_sympy(box, values)
        assert_fills_its_box(layout)
        solid = sum(brick.sign * size(brick) for brick in layout)
        assert solid == layout.subject.divisor * by_sympy(text.partition("=")[0], values)


@pytest.mark.parametrize("text", [row[0] for row in TABLE])
def test_by_default_different_edges_have_different_positive_lengths(text):
    layout = brick2mesh.layout(text, basis="given")
    flat = len(layout.sides)
    lengths = {
        (edge.factor.summands and frozenset(edge.factor.summands), edge.constant): length
        for block in layout.blocks
        for edge, length in zip(block.formulas[:flat], block.edges, strict=False)
    }
    assert not layout.vanished and min(lengths.values()) > 0
    assert len(set(lengths.values())) == len(lengths)


def test_a_square_that_subtracts_is_unfolded():
    layout = brick2mesh.layout("x^2 - 6x = (x-3)^2 - 9", basis="given", at=10)
    assert Counter(brick.sign for brick in layout) == {1: 1, -1: 6, 0: 9}
    assert sum(brick.sign * size(brick) for brick in layout) == 40


def test_a_named_basis_serves_in_any_dimension():
    text = "(x+1)^5 - x^5 = 5x^4 + 10x^3 + 10x^2 + 5x + 1"
    bricks = list(brick2mesh.cuboids(text, basis="given", at=3))
    assert Counter(brick.sign for brick in bricks) == {1: 31, 0: 1}
    assert sum(brick.sign * size(brick) for brick in bricks) == 4**5 - 3**5


@pytest.mark.costly
@pytest.mark.parametrize(
    ("text", "code", "reason"),
    [
        ("(a+b)^2 + (a-b)^2 = 2a^2 + 2b^2", 3, "no product stands alone"),
        ("(5x)^2 = (3x)^2 + (4x)^2", 3, "there is no packing of these 2 bricks"),
        ("(6x)^3 = (3x)^3 + (4x)^3 + (5x)^3", 3, "there is no packing"),
        ("(10x)^2 = 25(x)(4x)", 3, "there is no packing"),
        ("(14x)^3 = 343(x)(2x)(4x)", 2, "limit of 200"),
        ("(10x)^3 = 125(x)(2x)(4x)", 3, "gave up"),
        ("a^4 - b^4 = (a-b)(a^3+a^2b+ab^2+b^3)", 3, "three dimensions"),
        ("(a-b)^2 = (b-a)^2", 3, "every edge"),
        ("(x+1)^2", 2, "from an identity"),
    ],
)
def test_what_cannot_be_built_says_why(text, code, reason):
    assert reason in run(["bricks", text, "--basis", "given"], code).stderr


def test_the_search_for_a_basis_counts_its_work_too(monkeypatch):
    monkeypatch.setattr(limits, "PACKING_WORK", 2_000)
    said = run('bricks "(x+2)^20 = (x+2)^19 (x+1) + (x+2)^19" --basis given', 3).stderr
    assert "the search for a basis" in said and "gave up" in said


def test_values_that_make_an_edge_negative_get_some_that_work():
    failed = run('bricks "(a+b)^2 = (a-b)^2 + 4ab" --basis given --at a=1,b=2', 3).stderr
    assert "a-b is negative" in failed
    (command,) = suggested(failed)
    assert len(data(command)["bricks"]) == 5


def test_the_values_that_are_not_set_suit_those_that_are():
    found = data('info "a^3-b^3" --basis given --at b=40')["at"]
    assert found["b"] == "40" and 40 < Fraction(found["a"]) <= 160


@st.composite
def cuts(draw):
    """A box, cut by planes and into pinwheels. A length is a list of a, b and 1."""

    def parts(atoms, count):
        atoms = draw(st.permutations(atoms))
        places = st.lists(st.integers(1, len(atoms) - 1), min_size=count - 1, max_size=count - 1)
        ends = [0, *sorted(draw(places)), len(atoms)]
        return [atoms[low:high] for low, high in pairwise(ends)]

    side = st.lists(st.sampled_from("ab1"), min_size=2, max_size=4).map(lambda rest: ["a", *rest])
    box = draw(st.lists(side, min_size=2, max_size=3))
    (a, b, c), (d, e, f) = parts(box[0], 3), parts(box[1], 3)
    wheel = [(a + b, d), (c, d + e), (b + c, f), (a, e + f), (b, e)]
    bricks = [[u, v, *box[2:]] for u, v in wheel if u and v]
    for _ in range(draw(st.integers(0, 5))):
        brick = bricks[draw(st.integers(0, len(bricks) - 1))]
        if len(brick[axis := draw(st.integers(0, len(box) - 1))]) > 1:
            brick[axis], rest = parts(brick[axis], 2)
            bricks.append([*brick[:axis], rest, *brick[axis + 1 :]])
    return box, bricks


@settings(max_examples=examples(40))
@given(cuts())
def test_a_random_cut_is_found_again(cut):
    def written(brick):
        return "1*" + "*".join(f"({'+'.join(edge)})" for edge in brick)

    box, bricks = cut
    text = f"{written(box)} = {' + '.join(map(written, bricks))}"
    for values in ({"a": 2, "b": 5}, {"a": 3, "b": 1}):
        at = {name: value for name, value in values.items() if name in text}
        layout = brick2mesh.layout(text, basis="given", at=at)
        assert prod(layout.size) == by_sympy(written(box), at)
        assert_fills_its_box(layout)


@pytest.mark.parametrize(
    ("box", "kinds", "fits"),
    [
        # Conway's puzzle; a board that de Bruijn's theorem rules out; Moroń's squared rectangle.
        ((3, 3, 3), [((1, 2, 2), 6), ((1, 1, 1), 3)], True),
        ((6, 6), [((1, 4), 9)], False),
        ((32, 33), [((n, n), 1) for n in (18, 15, 14, 10, 9, 8, 7, 4, 1)], True),
    ],
)
def test_known_packing_problems(box, kinds, fits):
    assert bool(find_packing(box, kinds, Budget(limits.PACKING_WORK))) == fits


@given(st.lists(st.tuples(*[st.integers(-4, 4)] * 3), min_size=1, max_size=5))
def test_positive_values_are_found_whenever_a_grid_has_some(lines):
    names = [(), ("a",), ("b",)]
    factors = [Factor(tuple(map(Summand, line, names))) for line in lines]
    found = positive_values(factors, "ab", {})
    if found:
        assert all(factor.value(found) > 0 for factor in factors)
    else:
        grid = np.mgrid[-8:8:0.25, -8:8:0.25].reshape(2, -1)
        assert not (np.array(lines) @ np.vstack(([1] * 4096, grid)) > 0).all(axis=0).any()
