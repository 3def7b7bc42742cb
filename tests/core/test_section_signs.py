"""Unfolded, the bricks of a subtracted section carry its sign."""

import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brick2mesh
from tests.support import run


def test_the_fourth_power_of_a_difference_has_the_signs_of_its_identity():
    bricks = brick2mesh.layout("(a-b)^4", textbook=True)
    assert {b.term: b.sign for b in bricks} == {b.term: (-1) ** b.term.count("b") for b in bricks}
    assert [s["repeats"] for s in brick2mesh.info("(a-b)^4", textbook=True).sections] == [1, 1]


def test_so_has_its_kit():
    run('kit "(a-b)^4" --textbook -o kit')
    with open("kit/parts.csv") as file:
        rows = list(csv.DictReader(file))
    odd = [row["term"].split(";")[0].count("b") % 2 for row in rows]
    assert [row["sign"] for row in rows] == [("added", "removed")[n] for n in odd]


@pytest.mark.costly
@pytest.mark.parametrize("basis", ["power", "parts", "binomial"])
@given(st.lists(st.integers(-3, 3), min_size=4, max_size=5), st.sampled_from(["", "-", "-2"]))
def test_every_brick_is_in_the_whole_box_with_its_sign(basis, shifts, constant):
    if basis == "binomial":
        shifts = [shift % 3 - 1 for shift in shifts[:4]]
    spec = constant + "".join(f"(x{shift:+})" for shift in shifts)
    options = {"basis": basis, "unfold": True, "at": 9}
    whole = {(b.term, b.sign) for b in brick2mesh.cuboids(spec, **options)}
    assert {(b.term, b.sign) for b in brick2mesh.layout(spec, section="all", **options)} <= whole
