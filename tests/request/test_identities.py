"""What the short form and the strict commands do with a pasted identity."""

import json
from pathlib import Path

import pytest
import sympy

import brick2mesh
from tests.support import data, run, suggested

PINWHEEL = "(a+b)^2 = (a-b)^2 + 4ab"
OTHER_WAY = "cut the box another way"


@pytest.mark.costly
@pytest.mark.parametrize(
    ("text", "basis"),
    [
        (PINWHEEL, "given"),
        ("x^2+6x = (x+3)^2-9", "given"),
        ("n^2 = 2C(n,2) + n", "given"),
        ("27-m^3", "given"),
        ("(x+3)^2 = x^2+6x+9", "power"),
        ("(a-b)^2 = a^2-2ab+b^2", "parts"),
        ("n^2 = C(n,2) + C(n+1,2)", "binomial"),
        ("t^3 = t(t-1)(t-2) + 3t(t-1) + t", "falling"),
    ],
)
def test_the_short_form_takes_its_own_bricks_and_pins_them(text, basis):
    assert data([text])["basis"] == basis
    said = run([text, "-o", "a.gltf"]).stderr
    first = Path("a.gltf").read_bytes()
    assert OTHER_WAY not in said
    run(suggested(said)[0])
    assert Path("a.gltf").read_bytes() == first


@pytest.mark.parametrize(
    ("text", "heading", "formulas"),
    [
        ("C(n,2)+C(n,3)=C(n+1,3)", "C(n,2) + C(n,3) = C(n+1,3)", {"2C(n,2)", "6C(n,3)"}),
        ("n^2 = 2C(n,2) + n", "n² = 2C(n,2) + n", {"2C(n,2)", "n"}),
        ("x^2+5x+6 = (x+2)(x+3)", "x² + 5x + 6 = (x+2)(x+3)", {"x²", "x", "1"}),
        (PINWHEEL, "(a+b)² = (a−b)² + 4ab", {"(a−b)²", "ab"}),
        ("x^3-8", "x³ − 8 = (x−2)(x²+2x+4)", {"x²(x−2)", "2x(x−2)", "4(x−2)", "8"}),
    ],
)
def test_the_model_is_in_the_users_words(text, heading, formulas):
    run([text, "-o", "a.gltf"])
    parent, *bricks = json.loads(Path("a.gltf").read_text())["nodes"]
    assert parent["extras"]["identity"] == heading
    assert {brick["extras"]["formula"] for brick in bricks} == formulas


@pytest.mark.parametrize(
    "line",
    [f'"{PINWHEEL}"', '"(x+3)^2 = x^2+6x+9" --basis falling', '"x^2+6x = (x+3)^2-9" --basis power'],
)
def test_a_strict_command_offers_the_identitys_own_bricks(line):
    said = run(f"export {line} -o a.stl").stderr
    (offer,) = suggested(said)
    assert OTHER_WAY in said and "--basis given" in offer
    assert OTHER_WAY not in run(offer).stderr


def test_a_strict_error_offers_them_too():
    said = run('export "x^2-6x = (x-3)^2-9" -o a.stl', 3).stderr
    run(next(offer for offer in suggested(said) if "--basis given" in offer))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("(5x)^2 = (3x)^2 + (4x)^2", "there is no packing"),
        ("(a+b)^2 + (a-b)^2 = 2a^2 + 2b^2", "no product stands alone"),
    ],
)
def test_bricks_that_do_not_fit_are_passed_over_with_the_reason(text, reason):
    said = run([text, "-o", "a.stl"]).stderr
    assert OTHER_WAY in said and reason in said


@pytest.mark.parametrize("text", ["x^3+8 = (x+2)(x^2-2x+4)", "x(x^2+3x+1) = x^3+3x^2+x"])
def test_a_grid_that_shows_the_identity_gets_no_note(text):
    assert "Note" not in run([text, "-o", "a.stl"]).stderr


def test_values_that_rule_its_bricks_out_are_answered_with_some_that_work():
    said = run([PINWHEEL, "--at", "a=1,b=2", "-o", "a.stl"]).stderr
    assert "a-b is negative" in said and "Values that work are a = 5, b = 2" in said


def test_a_packing_has_no_tree():
    said = run(["tree", PINWHEEL, "--basis", "given"], 3).stderr
    assert "no tree" in said and len(data(suggested(said)[0])["bricks"]) == 5
    assert data(["tree", PINWHEEL, "--textbook"])["nodes"]


def test_info_has_the_keys_of_any_other_construction():
    found = data(["info", "a^2-b^2 = (a+b)(a-b)", "--basis", "given"])
    assert set(found) == set(data("info x^2"))
    assert (found["polynomial"], found["shifts"], found["slopes"]) == ("a**2 - b**2", None, None)
    added = (t["coefficient"] * sympy.S(t["basis"]) for t in found["terms"] if not t["missing"])
    assert sympy.expand(sum(added)) == sympy.S(found["polynomial"])


def test_python_and_spec_files_take_it():
    a, b = sympy.symbols("a b")
    Path("a.toml").write_text(f'polynomial = "{PINWHEEL}"\nbasis = "given"\n')
    for spec in (sympy.Eq((a + b) ** 2, (a - b) ** 2 + 4 * a * b), "a.toml"):
        assert len(brick2mesh.layout(spec, basis="given")) == 5
        stated = brick2mesh.info(spec, basis="given").identity
        assert stated.lhs == (a + b) ** 2 and stated.rhs == (a - b) ** 2 + 4 * a * b


@pytest.mark.parametrize(
    ("text", "square"),
    [
        ("x^2+10x-2", "x^2+10x = (x+5)^2-25"),
        ("x^2+10x = 39", "x^2+10x = (x+5)^2-25"),
        ("t^2-3t+1 = 0", "t^2-3t = (t-3/2)^2-9/4"),
        ("2y^2+y = 7", "y^2+1/2*y = (y+1/4)^2-1/16"),
    ],
)
def test_a_quadratic_is_offered_the_square_that_completes_it(text, square):
    for command in ("", "export"):
        offers = suggested(run(f'{command} "{text}" -o a.stl', 2).stderr)
        run(next(offer for offer in offers if f'"{square}"' in offer))


def test_an_equation_is_not_taken_for_a_slip():
    said = run('"t^2 + 8t = 20"', 2).stderr
    assert "an equation, not an identity" in said and "Check the signs" not in said
