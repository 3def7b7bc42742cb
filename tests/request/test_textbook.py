"""`--textbook`, and the short form that implies it."""

import shlex
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import brick2mesh
from tests.support import contents, data, examples, model_of, run, suggested

NUMBERS = st.integers(-13, 13).filter(bool)
FACTORS = st.tuples(NUMBERS, st.sampled_from(["x", "y"]), NUMBERS, st.sampled_from(["1", "1", "z"]))


@pytest.mark.costly
@pytest.mark.parametrize(
    ("spec", "basis"),
    [
        ("x^2+3x+2", "power"),
        ("(x-2)^2", "power"),
        ("-3(x+2)", "power"),
        ("(5-x)(5+x)", "power"),
        ("x(x+1)(x+2)", "power"),
        ("(x+9)(x+9)", "power"),
        ("(x+9)(x+10)", "parts"),
        ("(x+1/2)^2", "parts"),
        ("(a+b)^4", "parts"),
        ("(1-x)yzw", "parts"),
        ("(1-x)y(z+1)w", "power"),
        ("x^2", "binomial"),
        ("5x^2", "binomial"),
        ("x^4", "binomial"),
        ("n(n+1)/2", "binomial"),
        ("n(n+1)(n+2)/6", "binomial"),
        ("m(m+1)n(n+1)/4", "binomial"),
        ("n(n+1)/3", "parts"),
        ("(x+2)(y+1)z", "power"),
        ("(x+1)(y+1)z", "binomial"),
        ("xyz", "binomial"),
        ("0,1,2", "binomial"),
        ("2x", "power"),
        ("6ab", "power"),
        ("(x+2)(y+3)(z+4)", "power"),
        ("(x-1)^4", "power"),
        ("-x^2", "power"),
        ("t^2 = t(t-1) + t", "falling"),
        ("(x+12)(x-11) = x^2+x-132", "power"),
        ("(5-x)(5+x) = 25-x^2", "given"),
        ("-3(x+2) = -3x-6", "power"),
    ],
)
def test_the_first_rule_that_applies(spec, basis):
    found = data([spec])
    assert (found["basis"], found["reason"]) == (basis, None)
    assert "Note" not in run([spec]).stderr


@settings(max_examples=examples(100))
@given(st.lists(FACTORS, min_size=1, max_size=2), st.sampled_from([1, 1, 2, -3]), st.booleans())
def test_an_exercise_gives_the_terms_that_multiplying_out_does(factors, constant, expand):
    written = sympy.Mul(constant, *(sympy.sympify(f"{a}*{x} + {s}*{u}") for a, x, s, u in factors))
    spec = str(written.expand() if expand else written)
    layout = brick2mesh.layout(spec, textbook=True)
    facts = brick2mesh.info(spec, textbook=True)
    assert not layout.overlaps
    assert all(term.as_coeff_Mul()[1].expand().is_Add is False for term in facts.identity.rhs.args)
    assert facts.identity.rhs == written.expand()
    areas = (
        b.sign * prod(high - low for low, high in zip(b.min, b.max, strict=True)) for b in layout
    )
    values = {name: sympy.Rational(value) for name, value in facts.at.items()}
    assert sum(areas) == Fraction(str(written.subs(values)))


def cells(spec):
    """Each brick's signed area at x = 101, and how many have it."""
    layout = brick2mesh.layout(spec, textbook=True, at=101)
    return Counter(b.sign * (b.max[0] - b.min[0]) * (b.max[1] - b.min[1]) for b in layout)


def test_the_tiles_of_a_difference_of_squares():
    assert cells("x^2-9") == {101**2: 1, 101: 3, -101: 3, -1: 9}


@pytest.mark.parametrize(
    ("spec", "first", "second"),
    [
        ("x^2-1/4", (101, Fraction(1, 2)), (101, Fraction(-1, 2))),
        ("1/25-x^2", (101, Fraction(1, 5)), (-101, Fraction(1, 5))),
        ("x^2+5/6x+1/6", (101, Fraction(1, 2)), (101, Fraction(1, 3))),
        ("x^2/4-1/9", (Fraction(101, 2), Fraction(1, 3)), (Fraction(101, 2), Fraction(-1, 3))),
    ],
)
def test_factored_fractions_stay_in_their_factors(spec, first, second):
    assert cells(spec) == Counter(map(prod, product(first, second)))


def test_a_tile_keeps_its_colour_from_one_exercise_to_the_next():
    colors = {}
    for spec in ("(x+1)^3", "x^2+7x+12", "x+5", "x(x+2)", "(x-1)^3", "2x^2(x+1)", "(x+12)(x+13)"):
        model = model_of(spec, textbook=True)
        for block, color in zip(model.block, model.color, strict=True):
            if (block := model.layout.blocks[block]).sign > 0:
                colors.setdefault(sum(block.klass), set()).add(model.swatches[color].hex)
    assert sorted(colors) == [0, 1, 2, 3]
    assert len(set.union(*colors.values())) == sum(map(len, colors.values())) == 4


@pytest.mark.parametrize("spec", ["x+1", "(x+1)(y-2)", "(x+1)^3", "(1-x)(y+1)(z+1)"])
def test_no_tile_is_a_whole_number_of_units(spec):
    values = list(map(Fraction, data([spec])["at"].values()))
    assert all(value.denominator > 1 for value in values) and len(set(values)) == len(values)


@pytest.mark.parametrize(
    "spec", ["(x+40)(x-25)", "(11x-3)(7x+12)", "(x+1/8)^2", "(a+20b)(a-15b)", "(x+1000)(y+900)"]
)
def test_every_cell_of_a_grid_has_room(spec):
    layout = brick2mesh.layout(spec, textbook=True)
    assert min(min(block.edges[:2]) for block in layout.blocks) >= max(layout.size[:2]) / 12


@pytest.mark.parametrize("spec", ["(x+1/8)^2", "(x+1000)(x+900)"])
def test_a_grid_is_a_slab_whatever_its_numbers(spec):
    width, depth, height = brick2mesh.scene(spec, textbook=True, finish="plain").extents
    assert max(width, depth) == pytest.approx(100) and 8 < height < 18


@pytest.mark.parametrize(
    ("options", "key", "value"),
    [
        ("--basis falling", "basis", "falling"),
        ("--roots 3", "roots", [3, 3]),
        ("--at y=9/2", "at", {"x": "13/3", "y": "9/2"}),
        ("--no-signed", "basis", "persistent"),
        ("--no-auto", "command", None),
    ],
)
def test_what_the_user_set_is_left_alone(options, key, value):
    assert data(f"(x-2)y {options}")[key] == value


def test_signed_alone_stays_folded():
    assert data("bricks (x-2)^2 --textbook --signed --at 5")["size"] == ["3", "3", "1"]


@pytest.mark.parametrize(
    "line",
    [
        "(x-9)^2 --max-bricks 5 -o a.stl",
        "(x-9)^2 --gap 12 --at 20 --thickness 3 -o a.stl",
        "(x-1)^90 -o a.gif",
        "(x-2)^2 --signed -o a.stl",
    ],
)
def test_what_only_auto_can_build_is_still_built_and_says_so(line):
    assert "not the bricks that a textbook would take" in run(line).stderr


def test_the_short_form_is_export_or_info_with_textbook():
    short, long = run("x^2-9"), run("info x^2-9 --textbook")
    assert (short.stdout, short.stderr) == (long.stdout, long.stderr)
    run("-o a.glb x^2-9")
    run("export x^2-9 --textbook -o b.glb")
    assert Path("a.glb").read_bytes() == Path("b.glb").read_bytes()
    run("-1,0 --output=a.stl")
    run("x^2+7x+12 --no-auto -o c.stl", 3)


@pytest.mark.costly
@pytest.mark.parametrize("spec", ["x^4", "x^2-9", "x^2-1/4", "(a-b)^4", "(x+20)^2", "a.toml"])
def test_the_pinned_commands_write_the_same_files(spec):
    Path("a.toml").write_text('polynomial = "(x-1)(x+2)"\ntextbook = true\nsize = 30')
    kinds = ("glb", "3mf", "stl", "svg")
    outputs = [word for kind in kinds for word in ("-o", f"out/a.{kind}")]
    commands = suggested(run([spec, *outputs]).stderr.partition("Note:")[0])
    first = contents("out")
    for name in first:
        Path("out", name).unlink()
    assert not any("Chose" in run(command).stderr for command in commands)
    assert contents("out") == first
    run(shlex.split(data([spec])["command"])[1:])
    assert Path("bricks.glb").read_bytes() == first["a.glb"]


def pinned(line):
    return " ".join(suggested(run(line).stderr.partition("Note:")[0]))


@pytest.mark.parametrize(
    ("line", "finish"),
    [
        ("x^3 -o a.glb", "formulas"),
        ("x^3 -o a.obj", "formulas"),
        ("x^3 -o a.3mf", "edges"),
        ("x^3 -o a.glb --no-label", "edges"),
        ("x^3 -o a.stl", None),
        ("export x^3 --auto -o a.glb", None),
    ],
)
def test_each_format_gets_its_finish(line, finish):
    assert f"--finish {finish}" in pinned(line) if finish else "--finish" not in pinned(line)
    assert "changed nothing" not in run(line).stderr


def test_a_model_that_is_too_large_steps_down_and_says_so():
    line = "x^30 --section 9 -o a.glb"
    assert "plain" in run(line).stderr.partition("Note:")[2] and "--finish" not in pinned(line)
    assert "past the limit" in run(f"{line} --finish edges", 2).stderr


@pytest.mark.usefixtures("text_booklets")
def test_a_kit_is_engraved_with_formulas_and_coloured_as_tiles():
    command = pinned("kit x^2-1 --textbook -o kit")
    assert "--engrave formula" in command and "--color-by degree" in command
    assert "--engrave" not in pinned("kit x^2-1 --textbook --no-label -o kit")


@pytest.mark.parametrize("spec", ["-q^2+4", "-h(h+2)", "-x^2+x+6", "-3(x+2)", "-(x+1)"])
def test_an_exercise_that_starts_with_a_minus_sign_is_no_option(spec):
    run([spec, "-qo", "a.stl"])
    assert Path("a.stl").exists()
