"""Slopes and constants: the algebra against sympy and the OEIS, and the geometry exactly."""

from fractions import Fraction
from itertools import permutations
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import brick2mesh
from tests.core.test_identity import counts, total
from tests.core.test_layout import BASES, assert_signs_fill, assert_tiles
from tests.core.test_order import projects
from tests.support import construction_of, data, examples, run, suggested

LINES = st.lists(st.tuples(st.integers(1, 3), st.integers(-3, 4)), min_size=1, max_size=4)
CONSTANTS = st.sampled_from(["1", "2", "1/6", "3/2"])


def text(lines, constant="1", names="xyzw"):
    return "*".join(
        [constant, *(f"({a}*{x}{s:+})" for (a, s), x in zip(lines, names, strict=False))]
    )


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("(2x+1)^2", [1, 6, 1]),  # A060187
        ("(2x+1)^3", [1, 23, 23, 1]),
        ("n(n+1)(2n+1)/6", [6, 6]),
        ("n(n+1)/2", [2]),
        ("(2x+3)(x+1) --basis power", [3, 5, 2]),
        ("2x^3", [2, 8, 2]),
    ],
)
def test_class_counts(line, expected):
    assert list(counts(line).values()) == expected


def test_the_sum_of_squares():
    assert run("info n(n+1)(2n+1)/6").stdout.startswith("n(n+1)(2n+1)/6 = C(n+1,3) + C(n+2,3)\n")
    found = data("info n(n+1)(2n+1)/6")
    assert (found["slopes"], found["constant"], found["roots"]) == ([1, 1, 2], "1/6", None)
    summary = run("bricks n(n+1)(2n+1)/6").stderr
    assert "12 bricks" in summary and "is 6 times the polynomial" in summary


def test_a_constant_is_the_first_level():
    assert [b.min[1] for b in brick2mesh.layout("3(x+1)")] == [0, 1, 2]
    assert data("info 2x^3")["sections"] == [{"repeats": 2, "bricks": 6}]
    assert [node["phi"] for node in data("tree 5x")["nodes"]] == [1, 5, 1, 0]
    assert {brick.term for brick in brick2mesh.layout("5x^2")} == {"11", "10"}


@given(LINES, CONSTANTS, BASES, st.sampled_from(["xyzw", "xxxx"]))
def test_the_identity_holds(lines, constant, basis, names):
    spec = text(lines, constant, names)
    facts = brick2mesh.info(spec, **basis)
    assert sympy.expand_func(facts.identity.rhs - sympy.sympify(spec)).expand() == 0
    box = total({"terms": facts.terms}) / Fraction(facts.constant).denominator
    assert sympy.expand(box - sympy.sympify(spec)) == 0


@given(LINES.filter(lambda lines: len(lines) < 4), CONSTANTS, BASES)
@settings(max_examples=examples(40))
def test_every_section_is_filled_exactly(lines, constant, basis):
    spec = text([(a, s % 3 - 1) for a, s in lines], constant)
    construction = construction_of(spec, **basis)
    sides = [side.value(construction.values) for side in construction.tree.levels]
    value = sympy.sympify(spec).subs(construction.values)
    assert prod(sides) == value * construction.tree.divisor
    for section in construction.sections:
        layout = brick2mesh.layout(spec, section=section.number, signed=True, **basis)
        assert list(layout.size) == [*sides[::-1], 1, 1][:3]
        (assert_signs_fill if construction.tree.negative_branch else assert_tiles)(layout)


@settings(max_examples=examples(150))
@given(
    LINES.filter(lambda lines: len(lines) > 1), BASES.filter(lambda b: "parts" not in b.values())
)
def test_auto_finds_an_order_if_any_builds_and_projects_if_any_does(lines, basis):
    trees = [construction_of(text(order), **basis).tree for order in set(permutations(lines))]
    good = [tree for tree in trees if not tree.negative_branch]
    found = construction_of(text(lines), order="auto", **basis).tree
    assert (not found.negative_branch) == bool(good)
    assert not good or projects(found) == any(map(projects, good))


@pytest.mark.parametrize("spec", ["2x^2", "(2x+1)y", "x/2"])
def test_the_listing_stays_monic(spec):
    message = run(f"bricks {spec} --as-printed", 2).stderr
    assert "not monic" in message
    run(*suggested(message))


def test_the_least_value_respects_the_slope():
    message = run("bricks (2x-5)y --roots 3 --at 1", 3).stderr
    assert "The least above it that works is 3." in message
