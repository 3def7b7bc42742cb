"""`--auto`, whose rule stays as it was released."""

import shlex
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brick2mesh
from tests.core.test_slopes import CONSTANTS, text
from tests.support import contents, data, examples, run, suggested

LINES = st.lists(st.tuples(st.integers(1, 4), st.integers(-7, 7)), min_size=1, max_size=3)


@pytest.mark.parametrize(
    ("spec", "basis", "roots"),
    [
        ("x^2+7x+12", "power", [0, 0]),
        ("x^2-4", "persistent", [2, 2]),
        ("(x-2)(x-4)(x-5)", "persistent", [5, 5, 5]),
        ("(3x+2)(x+4)", "power", [0, 0]),
        ("(3x-4)y", "persistent", [2, 2]),
        ("(x+2)(y+1)z", "binomial", None),
        ("5x^2", "binomial", None),
        ("x^6", "binomial", None),
        ("(a+b)(a-b)", "parts", None),
    ],
)
def test_the_first_basis_that_only_adds(spec, basis, roots):
    found = data(["info", spec, "--auto"])
    assert (found["basis"], found["roots"], found["reason"]) == (basis, roots, None)


@settings(max_examples=examples(150))
@given(LINES, CONSTANTS, st.sampled_from(["xxx", "xyz", "xyx"]))
def test_three_factors_always_build_at_values_that_do_not_mislead(lines, constant, names):
    spec = text(lines, constant, names)
    layout = brick2mesh.layout(spec, auto=True)
    assert not layout.removed and not layout.vanished
    values, levels = layout.subject.values, min(3, layout.subject.dimension)
    edges = {edge for block in layout.blocks for edge in block.formulas[:levels]}
    assert all(a.value(values) != b.value(values) for a, b in combinations(edges, 2))
    if any(not edge.variable for edge in edges):
        assert min(values.values()) >= 4
    pinned = shlex.split(brick2mesh.info(spec, auto=True).command)
    assert "--auto" not in pinned
    assert data(["bricks", *pinned[2:-2]]) == data(["bricks", spec, "--auto"])


def test_any_degree_gets_edges_that_differ():
    assert Fraction(data("info x^30 --auto")["at"]["x"]) == 30 + Fraction(1, 3)


@pytest.mark.parametrize(
    ("options", "key", "value"),
    [
        ("--basis falling", "basis", "falling"),
        ("--roots 3", "roots", [3, 3]),
        ("--order written", "basis", "power"),
        ("--at y=9/2", "at", {"x": "4", "y": "9/2"}),
        ("--basis binomial --order written", "command", None),
    ],
)
def test_what_the_user_set_is_left_alone(options, key, value):
    assert data(f"info (x+2)y --auto {options}")[key] == value


@pytest.mark.costly
@pytest.mark.parametrize("spec", ["x^5", "(x+2)(y+1)z", "x^2-1", "$t^2 = t(t-1)+t$", "a.toml"])
def test_the_pinned_commands_write_the_same_files(spec):
    Path("a.toml").write_text('polynomial = "x^4"\nauto = true\nsize = 30')
    outputs = [word for kind in ("glb", "3mf", "svg") for word in ("-o", f"out/a.{kind}")]
    commands = suggested(run(["export", spec, "--auto", *outputs]).stderr.partition("Note:")[0])
    first = contents("out")
    for name in first:
        Path("out", name).unlink()
    assert not any("Chose" in run(command).stderr for command in commands)
    assert contents("out") == first


def test_the_choice_is_told():
    summary = run("export x^2+5x+6 --auto -o a.glb").stderr
    assert "the power basis, since the binomial basis would take bricks away" in summary
    assert (
        "--basis power would give algebra tiles" in run("export (x+1)(x+2) --auto -o a.glb").stderr
    )
    assert "tiles" not in run("export x^3 --auto -o a.glb").stderr


@pytest.mark.usefixtures("text_booklets")
def test_a_kit_takes_the_first_section():
    assert "slice 1 of its 2" in run("kit x^5 --auto --no-tray -o kit").stderr


@pytest.mark.parametrize(
    ("word", "meant"), [("exprot", "export"), ("kti", "kit"), ("Info", "info"), ("brcks", "bricks")]
)
def test_a_mistyped_command_is_not_a_variable(word, meant):
    for rest in ("", "x^3 -o a.stl", "-o a.stl"):
        assert f"Did you mean {meant}?" in run(f"{word} {rest}", 2).stderr
    assert contents() == {} and data(["xyz"])["variables"] == list("xyz")
