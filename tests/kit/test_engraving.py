"""What is cut into the parts and the lid, measured on their meshes."""

from string import ascii_uppercase

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from brick2mesh.kit.engraving import part_inscription
from brick2mesh.notation.expressions import expression
from tests.kit.measures import grooves, marks, part, piece, rows_of
from tests.support import construction_of, contents, run, suggested

pytestmark = pytest.mark.usefixtures("text_booklets")

FORMULAS = ["a^2*b", "x(x-1)(x-2)", "(x+1)(x+2)/6", "x1*x2^3", "(width+1)*α"]


def survives(outline, width):
    """The share of an outline that a round tool of some width can reach."""
    return outline.offset(-width / 2).offset(width / 2).area() / outline.area()


def test_a_part_carries_its_letter_in_a_corner_as_well_as_its_formula():
    assert "carry their letter" not in run("kit (a+b)^3 --engrave formula -o cube").stderr
    run("kit (a+b)^3 --label -o letters")
    for letter, count in zip("ABCD", [2, 3, 3, 2], strict=True):
        found, (alone,) = marks(part("cube", letter)), marks(part("letters", letter))
        corner = found[found[:, 3].argmax()]
        assert len(found) == 1 + count and corner[0] == found[:, 0].min()
        assert corner[2:] - corner[:2] == pytest.approx((alone[2:] - alone[:2]) * 5 / 9, abs=0.05)


@pytest.mark.parametrize("line", ["(width+1)height --basis power --size 30", "体+x"])
def test_a_formula_that_cannot_be_read_leaves_the_letter_and_a_note(line):
    assert "carry their letter alone" in run(f"kit {line} --engrave formula -o kit").stderr
    assert len(marks(part("kit", "A"))) == 1


def test_a_part_that_stands_for_several_formulas_carries_none():
    notes = run("kit (a+b)^4 --section all --engrave formula -o kit").stderr
    assert "several formulas: A, B, C, D." in notes and len(marks(part("kit", "A"))) == 1


def test_parts_with_no_room_for_a_letter_are_named():
    assert "no room for a letter 5 mm tall: A" in run("kit x^4 --size 30 --label -o kit").stderr


def test_every_letter_keeps_its_shape_with_strokes_of_0_6_mm():
    for letter in ascii_uppercase:
        outline = part_inscription(letter, None, np.array([20, 20])).outline.scale((5 / 9, 5 / 9))
        assert len(outline.offset(-0.3).to_polygons()) == len(outline.to_polygons())
        assert survives(outline, 0.6) > 0.93


@given(st.sampled_from(FORMULAS), st.floats(8, 60), st.floats(6, 40), st.sampled_from([1, -1]))
def test_an_inscription_keeps_to_its_room_and_suits_the_nozzle(spec, width, height, sign):
    formula = expression(construction_of(spec).tree.sides, sign)
    outline, _ = part_inscription("B", formula, np.array([width, height]))
    assert (np.abs(outline.bounds()) <= np.tile([width, height], 2) / 2 + 0.05).all()
    assert all(survives(mark, 0.4) > 0.85 for mark in outline.decompose())


def test_a_product_breaks_between_its_factors_and_never_within_one():
    formula = expression(construction_of("(x-1)(x-2)").tree.sides)
    outline, says = part_inscription("A", formula, np.array([24, 24]))
    middles = sorted(-sum(mark.bounds()[1::2]) / 2 for mark in outline.decompose())
    lines = np.split(middles, np.flatnonzero(np.diff(middles) > 2) + 1)
    assert says == "formula" and [len(line) for line in lines] == [1, 5, 5]
    assert part_inscription("A", formula, np.array([12, 12])).says == "letter"


def test_the_lid_falls_back_on_the_polynomial_and_then_on_nothing():
    def lid(line):
        notes = run(f"kit {line} --lid -o kit").stderr
        return notes, piece("kit/lid.stl").rotate((180, 0, 0))

    notes, whole = lid("(a+b)^3")
    # (a+b)³ = a³ + 3a²b + 3ab² + b³, with two marks for the equals sign.
    assert "The lid" not in notes and len(marks(whole)) == 6 + 2 + 2 + 5 + 5 + 3
    notes, small = lid("(a+b+c)^3 --size 36")
    assert "carries the polynomial alone" in notes and len(marks(small)) == 8
    assert "The lid" not in lid("sum(k^2,k=1..n) --size 70")[0]
    notes, blank = lid("体+x")
    assert "lid is blank" in notes and grooves(blank).is_empty()


def test_removed_tiles_are_red_parts_of_their_own_with_a_minus_sign():
    run("kit (x-2)(x+3) --basis power --unfold --engrave formula --size 72 --verify -o kit")
    rows = rows_of("kit")
    found = [(row["edges"], row["count"], row["sign"]) for row in rows]
    assert found == [
        ("x by x by 1", "1", "added"),
        ("x by 1 by 1", "3", "added"),
        ("x by 1 by 1", "2", "removed"),
        ("1 by 1 by 1", "6", "removed"),
    ]
    assert not any(cell[0] in "+-−=@" for row in rows for cell in row.values())
    for row in rows:
        red, green, blue = bytes.fromhex(row["color"][1:])
        width, height = np.diff(marks(part("kit", row["part"])).reshape(-1, 2, 2), axis=1)[:, 0].T
        is_red, has_minus = red > 2 * max(green, blue), (width > 3 * height).any()
        assert is_red == has_minus == (row["sign"] == "removed")


@pytest.mark.costly
@pytest.mark.parametrize("line", ["x^2+7x+12", "x^2-9", "(x+9)(x+8) --printer xl"])
def test_a_textbooks_tiles_are_large_enough_to_engrave_and_their_size_is_pinned(line):
    summary = run(f"kit {line} --textbook -o kit").stderr
    assert "These parts" not in summary
    assert min(float(row["width_mm"]) for row in rows_of("kit")) == pytest.approx(11.8, abs=0.1)
    chosen = contents("kit")
    run(suggested(summary)[0])
    assert contents("kit") == chosen


def test_tiles_grow_no_further_than_the_printer_allows_and_a_strict_kit_not_at_all():
    assert "--size 111 " in run("kit (x+9)(x+8) --textbook --bed 125x125 -o kit").stderr
    assert "tiles, 60 ×" in run("kit (x+8)(x+9) --basis power -o kit").stderr
