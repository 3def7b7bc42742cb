from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import construction_of, data, spelled


def tree_of(shifts, **options):
    return construction_of(spelled(shifts), **options).tree


def projects(tree):
    return len(tree.cuts[tree.hidden_levels]) == 1


def test_22_of_the_343_cubics_build_and_44_in_some_order():
    cubics = list(product(range(-3, 4), repeat=3))
    assert sum(not tree_of(shifts).negative_branch for shifts in cubics) == 22
    assert sum(not tree_of(shifts, order="auto").negative_branch for shifts in cubics) == 44


@pytest.mark.costly
@pytest.mark.parametrize(
    ("options", "shifts"),
    [
        ({}, st.integers(-1, 4)),
        ({"as_printed": True}, st.integers(-1, 4)),
        ({"basis": "falling"}, st.integers(-3, 2)),
        ({"basis": "rising"}, st.integers(0, 4)),
        ({"roots": "1,-2,0,3,-1"}, st.integers(-2, 3)),
    ],
)
@given(st.data())
def test_auto_finds_what_trying_every_order_finds(options, shifts, draws):
    written = draws.draw(st.lists(shifts, min_size=3, max_size=5))
    trees = [tree_of(order, **options) for order in set(permutations(written))]
    good = [tree for tree in trees if not tree.negative_branch]
    found = tree_of(written, order="auto", **options)
    assert (not found.negative_branch) == bool(good)
    assert not good or projects(found) == any(map(projects, good))
    if not (first := tree_of(written, **options)).negative_branch:
        assert (found.factors == first.factors) == (projects(first) or not projects(found))
        assert tree_of(written, order="auto", section="all", **options).factors == first.factors


def test_values_follow_their_variables_when_factors_move():
    info = data("info (x+2)(y+1)z --order auto --at 3,4,5")
    assert (info["variables"], info["shifts"]) == (["z", "y", "x"], [0, 1, 2])
    assert info["at"] == {"x": "3", "y": "4", "z": "5"}


def test_an_expanded_polynomial_is_reordered_unless_told_not_to():
    assert data("info 'xy + x + 2y + 2'")["buildable"]
    assert not data("info 'xy + x + 2y + 2' --order written")["buildable"]


def test_a_hundred_factors_need_no_permutations():
    assert data(f"info {spelled(range(99, -1, -1))} --order auto")["shifts"] == list(range(100))
