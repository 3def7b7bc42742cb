"""Sides that are not linear, and monomials as sides."""

from collections import Counter, defaultdict
from itertools import product
from math import prod
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import brick2mesh
from brick2mesh.drawing.captions import title
from brick2mesh.notation.identity import write_heading
from brick2mesh.notation.lines import line
from brick2mesh.notation.styles import LATEX, PLAIN, PRETTY, TYPED
from brick2mesh.spec.reading import read_text
from tests.support import (
    construction_of,
    contents,
    data,
    examples,
    model_of,
    process,
    run,
    suggested,
)

EXERCISES = {
    "(x+2)(x^2+3x+1)": "x+2, x^2+3x+1",
    "(y-3)(y^2-5y+2)": "y-3, y^2-5y+2",
    "(w-7)(w^2-9w+10)": "w-7, w^2-9w+10",
    "(x^2+3)(x+2)": "x^2+3, x+2",
    "(2x^2-3y^4)(2x^2+3y^4)": "2x^2-3y^4, 2x^2+3y^4",
    "(3pq+5)(6pq-11)": "3pq+5, 6pq-11",
    "(a+b)(a^2-ab+b^2)": "a+b, a^2-ab+b^2",
    "(2x+3)(4x^2-6x+9)": "2x+3, 4x^2-6x+9",
    "(x^2+2x+3)(x^2-x+4)": "x^2+2x+3, x^2-x+4",
    "(p^2-1/2)(p^2+1/2)": "p^2-1/2, p^2+1/2",
    "(3x^2-2)^2": "3x^2-2, 3x^2-2",
    "(5m^2-9n^5)^2": "5m^2-9n^5, 5m^2-9n^5",
    "(u^2+v)^3": "u^2+v, u^2+v, u^2+v",
    "(x+5)(x^2+4x+3)(x^2+1)": "x+5, x^2+4x+3, x^2+1",
    "4x^3(x^4-3x+7)": "4x^3, x^4-3x+7",
    "5q^3(q^2-2q+6)": "5q^3, q^2-2q+6",
    "-2y(4y^2+3y-5)": "-2y, 4y^2+3y-5",
    "-3(x^2+2x-4)": "-3, x^2+2x-4",
    "2ab(3a^2-ab+4b^2)": "2ab, 3a^2-ab+4b^2",
    "3x(x^2+5x+6)": "3x, x^2+5x+6",
    "x^3+125": "x+5, x^2-5x+25",
    "8x^3+27y^3": "2x+3y, 4x^2-6xy+9y^2",
    "x^3+1/8": "x+1/2, x^2-1/2x+1/4",
    "16z^4-1": "2z+1, 2z-1, 4z^2+1",
    "16-x^4": "2+x, 2-x, 4+x^2",
    "x^3+3x^2+2x+6": "x+3, x^2+2",
    "x^4+5x^2+6": "x^2+2, x^2+3",
    "x^2y^2-25": "xy+5, xy-5",
    "6x^2+2x+10x^3": "2x, 5x^2+3x+1",
    "10q^2+50": "10, q^2+5",
    "-4a^3+36a^2-8a": "-4a, a^2-9a+2",
    "12k^2j+24k^2j^2": "12k^2j, 2j+1",
    "8x-2x^3": "2x, 2+x, 2-x",
    "6x+9": "3, 2x+3",
    "-6x-9": "-3, 2x+3",
    "3a+3b": "3, a+b",
    "12(5x+7)": "12, 5x+7",
    "2x(x+3)": "2x, x+3",
    "-x(x-4)": "-x, x-4",
    "x^2(x+1)": "x^2, x+1",
    "(2x)(3y)": "2x, 3y",
    "(3x^2)(-4x^3)": "3x^2, -4x^3",
    "(7-y)(7+y)": "7-y, 7+y",
    "(x^2-1)(x+2)": "x+1, x-1, x+2",
    "x(y+1)(z+2)": "x, y+1, z+2",
}


def expanded(text):
    parser = sympy.parsing.sympy_parser
    # Python would read 2j as an imaginary number.
    return parser.parse_expr(text.replace("j", " j"), transformations="all").expand()


def heading(spec, **options):
    identity = brick2mesh.layout(spec, **options).subject.identity()
    return line(write_heading(identity).expression()).reading


@pytest.mark.costly
@pytest.mark.parametrize(("spec", "sides"), EXERCISES.items())
def test_an_exercise(spec, sides):
    layout, facts = brick2mesh.layout(spec, textbook=True), brick2mesh.info(spec, textbook=True)
    written = [TYPED.linear(side).replace("*", "") for side in reversed(layout.subject.sides)]
    assert ", ".join(written) == sides
    assert facts.identity.rhs == facts.identity.lhs.expand() == expanded(spec)
    volume = sum(block.sign * block.bricks * prod(block.edges) for block in layout.blocks)
    thickness = layout.size[2] if len(written) == 2 else 1
    assert volume / thickness == expanded(spec).subs(layout.subject.values)
    assert not layout.overlaps
    if facts.basis == "parts":
        shortest = min(min(block.edges[: len(written)]) for block in layout.blocks)
        assert shortest >= max(layout.size) / 16


@pytest.mark.parametrize("spec", ["(x+2)(x^2+3x+1)", "(a+b)(a^2+ab+b^2)", "(x^4+x^2)(x^2+2x^4)"])
def test_like_terms_have_one_colour_and_others_differ(spec):
    model, colors = model_of(spec, textbook=True), defaultdict(set)
    for block, color in zip(model.block, model.color, strict=True):
        formula = model.layout.subject.formula(model.layout.blocks[block], False)
        colors[formula.factors].add(color)
    assert len(colors) == len(expanded(spec).args) == len(set.union(*colors.values()))
    assert set(map(len, colors.values())) == {1}


def test_an_unfolded_side_keeps_the_order_written():
    bricks = data("bricks x(x^2-5x+2) --unfold")["bricks"]
    assert [brick["term"] for brick in bricks] == ["x*x^2", "x*5x", "x*2"]


@pytest.mark.parametrize(
    "spec", ["2x(x+3)", "6x+9", "12k^2j+24k^2j^2", "x^3+1/8", r"\left(2x\right)(y)", "(7-y)(7+y)"]
)
def test_the_pinned_command_gives_the_same_bricks(spec):
    run([spec, "-o", "short.stl"])
    (pinned,) = suggested(run([spec, "-o", "pinned.stl"]).stderr)
    Path("pinned.stl").unlink()
    run(pinned)
    assert Path("pinned.stl").read_bytes() == Path("short.stl").read_bytes()


def test_a_strict_command_groups_linear_factors_only_when_asked():
    assert data("info 2x(x+3) --at 5")["sides"] == ["2", "5", "8"]
    assert data("info 2x(x+3) --at 5 --grouped")["sides"] == ["10", "8"]
    assert data("2x(x+3) --at 5 --no-grouped")["sides"] == ["2", "5", "8"]
    assert "changed nothing" in run("info (x+1)(x+2) --grouped").stderr


def test_what_needs_the_ungrouped_sides_is_still_built():
    said = run("(a+b)^2x^3 --section 3 -o a.stl").stderr
    assert "not the bricks" in said and "--grouped" not in said


def test_a_sympy_expression_is_grouped_too():
    x, y = sympy.symbols("x y")
    found = brick2mesh.info(3 * x * y**2 * (1 + 3 * x + x**2) ** 2)
    assert found.polynomial == "3*x*y**2*(x**2 + 3*x + 1)**2"
    assert (len(found.sides), found.slopes, found.shifts) == (3, None, None)
    assert brick2mesh.info(2 * x * (x + 3), grouped=True, at=5).sides == ["10", "8"]


def test_the_formats_and_the_tree():
    kinds = ["stl", "glb", "obj", "ply", "3mf", "step", "scad", "svg", "tex"]
    run(["-2x(x^2-3x+1)", *(word for kind in kinds for word in ("-o", f"a.{kind}")), "--verify"])
    assert all(contents()[f"a.{kind}"] for kind in kinds)
    assert "pow(x, 2)" in Path("a.scad").read_text()
    assert [node["q"] for node in data("tree x(x^2+1)")["nodes"]] == ["1", "x", "x**2", "1"]


@pytest.mark.parametrize("option", ["--basis binomial", "--basis power", "--roots 1"])
def test_another_basis_refuses_with_a_fix_that_runs(option):
    said = run(f"export x(x^2+1) {option} -o a.stl", 2).stderr
    assert "(x^2+1) is not linear" in said
    run(suggested(said)[0])


@pytest.mark.parametrize("spec", ["x^2+1", "x^2-2", "-(x^2+x+1)", "(x^2+1)/2", "xy+1", "a^2+b^2"])
def test_what_has_no_factor_is_refused(spec):
    assert "does not factor" in run([spec], 2).stderr


@pytest.mark.parametrize(
    ("command", "limit"),
    [
        ("x^37+1", "factors that are not linear"),
        ("x^19+y^19", "factors that are not linear"),
        ("x^29-1", "26 summands"),
        ("(x^2+1)^129", "degree limit"),
        ("(x^2+1)(2)^256x^255", "degree limit"),
        ("(x^100+1)(x+1) --at 2", "limit for a length"),
        ("(x^100+1)(x+1) --at 1/2", "limit for a length"),
        ("(x^250+1)(x+1) --at 1.0000000000000000001", "limit for a length"),
    ],
)
def test_a_limit(command, limit):
    said = run(f"export {command} -o a.stl", 2).stderr
    assert limit in said
    for fix in suggested(said):
        run(fix)


@pytest.mark.parametrize("spec", ["(x^200+1)(x+1)", "(x^40+y^40)(x-1)", "x^255(x+1)"])
def test_a_high_power_gets_values_within_the_limits(spec):
    assert data([spec])["reason"] is None


def test_a_negative_value_builds_where_no_edge_is_negative():
    assert data("bricks (x^2+1)(x^4+2) --at=-2")["size"] == ["18", "5", "1"]
    assert "x³ is negative (-8)" in run("bricks (x^2+1)(x^3+20) --at=-2", 3).stderr


def test_written_sides_need_no_sympy():
    said = process("(x+2)(x^2+3x+1) -o a.stl", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert b"numpy" in said and b"sympy" not in said


@pytest.mark.parametrize(
    ("text", "meant", "note"),
    [
        ("(a) x^2+5x", "x(x+5)", "taken for a label"),
        ("(2) x^3+8", "x^3+8", "taken for a label"),
        ("(2)(x+1)(x^2+1)", "2(x+1)(x^2+1)", "read as a factor"),
        ("(x+2)(x2+1) = x3+2x2+x+2", "(x+2)(x^2+1)", "seem lost"),
        ("6x^2(x^2+1)/2x", "3x^3(x^2+1)", "3*x*(x^2+1)"),
    ],
)
def test_a_guess_is_still_made_and_said(text, meant, note):
    assert sympy.sympify(data(["info", text])["polynomial"]).expand() == expanded(meant)
    assert note in run(["info", text]).stderr


MONOMIALS = st.builds(
    "{}{}".format, st.integers(-12, 12).filter(bool), st.sampled_from(["", "x", "x^2", "yx^3", "e"])
)
SIDES = st.lists(
    MONOMIALS, min_size=1, max_size=3, unique_by=lambda text: text.lstrip("-0123456789")
)


@settings(max_examples=examples(25))
@given(st.lists(SIDES.map("+".join), min_size=1, max_size=2))
def test_printed_sides_read_back(sides):
    spec = "".join(f"({side})" for side in [*sides, "x^2+1", "y+1"]).replace("e", "*e")
    tree, point = construction_of(spec, unfold=True).tree, {"x": 101, "y": 10007, "e": 53}
    meant = expanded(spec).subs(point)
    for notation in (PLAIN, TYPED, PRETTY, LATEX):
        again = read_text(notation.formula(tree.sides)).polynomial
        assert again.scale * prod(f.value(point) for f in again.factors) == meant


def test_no_product_of_three_shifts_is_headed_by_itself():
    bases = Counter()
    for a, b, c in product(range(-2, 3), repeat=3):
        tree = construction_of(f"(x+{a})(y+{b})(z+{c})", textbook=True).tree
        assert len(tree.classes()) > 1
        bases[tree.basis.name] += 1
    assert bases["binomial"]


@pytest.mark.parametrize(
    ("spec", "options", "text"),
    [
        ("2x", {"textbook": True}, "2x"),
        ("6ab", {"textbook": True}, "6ab"),
        ("x+3", {"textbook": True}, "x+3"),
        ("0,1,2", {}, "x₁(x₂+1)(x₃+2)"),
        ("(2x)(3y)", {"textbook": True}, "(2x)(3y) = 6xy"),
        ("2x(x+3) = 2x^2+6x", {"textbook": True}, "2x(x+3) = 2x² + 6x"),
        ("(x+1)x", {"order": "auto", "basis": "binomial"}, "(x+1)x = 2C(x+1,2)"),
        (
            "(x^2-y^4)(x^2+y^4)",
            {"textbook": True},
            "(x²−y⁴)(x²+y⁴) = x⁴ + x²y⁴ − x²y⁴ − y⁸ = x⁴ − y⁸",
        ),
    ],
)
def test_a_heading(spec, options, text):
    assert heading(spec, **options) == text


@pytest.mark.parametrize(("spec", "signs"), [("(a-b)^2", 2), ("(a-b)^4", 1)])
def test_cancelling_terms_are_shown_only_on_one_line(spec, signs):
    layout = brick2mesh.layout(spec, textbook=True)
    assert [mark.text.reading.count("=") for mark in title(layout, 14, 500).marks] == [signs]
    assert run([spec]).stdout.partition("\n\n")[0].count("=") == signs
    assert run([spec, "--latex"]).stdout.count("=") == 2
