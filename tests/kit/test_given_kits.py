"""Kits of the bricks that an identity gives."""

from math import prod

import pytest

from tests.kit.measures import grooves, pages_of, part, piece, rows_of
from tests.readers import member, solids, strict_3mf
from tests.support import run

CORNER = "a^3-b^3=(a-b)(a^2+ab+b^2)"


@pytest.mark.usefixtures("text_booklets")
@pytest.mark.parametrize(
    ("line", "height", "signs"),
    [
        ("(a+b)^2=(a-b)^2+4ab --at 4,2", 10, [None] * 5),
        ("(x+y)^3=x^3+y^3+3xy(x+y) --at 4,2", 60, [None] * 5),
        (f"{CORNER} --at 6,2", 60, ["added"] * 3 + ["missing"]),
    ],
)
def test_the_parts_fill_the_tray(line, height, signs):
    run(f"kit {line} --basis given --unit 10 --gap 0 --chamfer 0 --verify -o kit")
    rows = [row for row in rows_of("kit") for _ in range(int(row["count"]))]
    assert [row.get("sign") for row in rows] == signs
    assert not [cell for row in rows for cell in row.values() if cell[0] in "+-="]
    for row in rows:
        size = [float(row[f"{side}_mm"]) for side in ("length", "width", "height")]
        assert part("kit", row["part"]).volume() == pytest.approx(prod(size))
    assert sum(s.volume for s in solids("kit/plate-1.stl")) == pytest.approx(60 * 60 * height)
    assert piece("kit/tray.stl").bounding_box()[3] > 60


@pytest.mark.usefixtures("text_booklets")
def test_a_missing_part_is_engraved_and_has_one_of_the_slots_to_itself():
    notes = run(f"kit {CORNER} --basis given --slots 3 --engrave formula --lid -o kit").stderr
    assert "The lid" not in notes and "besides that of missing bricks" in notes
    (row,) = [row for row in rows_of("kit") if row["sign"] == "missing"]
    assert not grooves(part("kit", row["part"])).is_empty()
    colors = {brick.name: brick.color for brick in strict_3mf("kit/plate-1.3mf")}
    (own,) = [color for name, color in colors.items() if name.endswith("_missing")]
    assert list(colors.values()).count(own) == 1
    assert len(member("kit/plate-1.3mf", "3D/3dmodel.model").findall(".//{*}colorgroup")) == 3


@pytest.mark.costly
@pytest.mark.parametrize(
    ("identity", "phrases"),
    [
        (
            CORNER,
            [
                "completes the cube",
                "gives a3 = b3 + (a−b)a2 + (a−b)ab + (a−b)b2. Now take the missing brick away",
                "identity: a3−b3=",
            ],
        ),
        ("C(m+n,2)=C(m,2)+C(n,2)+mn", ["Now divide by 2"]),
        ("(a+b)^2=(a-b)^2+4ab", ["the tiles gives the identity: (a+b)2 = (a−b)2 + 4ab"]),
    ],
)
def test_the_proof_leads_from_the_box_to_the_identity_as_pasted(identity, phrases):
    run(f"kit {identity} --basis given -o kit")
    text = pages_of("kit")[0]
    assert [phrase for phrase in phrases if phrase.replace(" ", "") not in text] == []
