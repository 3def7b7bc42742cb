"""A summary says what was proved, and the short form speaks as a school book does."""

import re
from collections import Counter

import pytest
import sympy
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from brick2mesh.notation.styles import SUPERSCRIPTS
from tests.support import data, run, suggested

PAPERS_WORDS = re.compile(r"φ|q_S|C_S|\bS\b|bits|shifts|basis|level|project|class", re.IGNORECASE)
EXERCISES = ["(x+3)^2", "x^2-5x+6", "(2a+3b)(a+b)", "(a-b)^4", "(x+1)^3", "x^2+6x=(x+3)^2-9"]


def prose(text):
    return "\n".join(line for line in text.splitlines() if not line.startswith("  brick2mesh "))


def parsed(text):
    text = re.sub(f"[{SUPERSCRIPTS}]", lambda found: f"**{SUPERSCRIPTS.index(found[0])} ", text)
    spaced = re.sub("(?<=[a-z])(?=[a-z(])", "*", text)
    return parse_expr(spaced, transformations=(*standard_transformations, implicit_multiplication))


def test_the_short_form_says_what_was_proved_built_and_written():
    assert run("(x+3)(x+4) -o a.glb").stderr.splitlines() == [
        "(x+3)(x+4) = x² + 7x + 12",
        "Built    20 algebra tiles, 83 × 73 × 10 mm",
        "Wrote    a.glb, with formulas on the bricks",
        "To get exactly this in a Makefile:",
        '  brick2mesh export "(x+3)(x+4)" --finish formulas --at 13/3 --basis power '
        "--color-by degree -o a.glb",
    ]


@pytest.mark.parametrize(
    ("line", "identity"),
    [
        ("export x^3 -o a.stl", "x³ = C(x,3) + 4·C(x+1,3) + C(x+2,3)"),
        ("export (a+b)^3 --auto -o a.stl", "(a+b)³ = a³ + 3a²b + 3ab² + b³"),
        ("x^2+2x+1=(x+1)^2 -o a.stl", "x² + 2x + 1 = (x+1)²"),
        ("kit (a+b)^2=(a-b)^2+4ab --basis given -o kit", "(a+b)² = (a-b)² + 4ab"),
    ],
)
def test_a_summary_opens_with_the_identity(line, identity, text_booklets):
    assert run(line).stderr.splitlines()[0] == identity


@pytest.mark.parametrize("spec", ["x^40", "".join(f"(x{k}+1)" for k in range(1, 14))])
def test_a_huge_identity_is_shortened(spec):
    text = run(f"export {spec} --section 1 --upto 1 -o a.stl").stderr.partition("Read")[0]
    assert " = " in text and len(text) < 200 and not PAPERS_WORDS.search(text)


def test_given_bricks_say_what_is_missing_and_what_was_multiplied_out():
    assert run("a^2-b^2=(a+b)(a-b) -o a.glb").stderr.splitlines()[1:4] == [
        "Built    3 tiles (1 missing), 50 × 50 × 10 mm",
        "         The missing tile is what the identity takes away from a²",
        "         (a+b) had to be multiplied out for the tiles to fit",
    ]


def test_a_box_of_many_sides_is_shown_as_slices():
    assert "A box with 5 sides is shown as its 2 slices\n" in run("x^5 -o a.stl").stderr
    assert "its 3 slices, which it holds 1, 4 and 1 times" in run("x^6 -o a.stl").stderr
    assert "as slice 2 of its 3, which it holds 4" in run("x^6 --section 2 -o a.stl").stderr


@pytest.mark.costly
@pytest.mark.parametrize("spec", [*EXERCISES, "x^5", "a^3-b^3"])
def test_the_short_form_has_none_of_the_papers_words(spec):
    for text in (run([spec]).stdout, run([spec, "-o", "a.stl"]).stderr):
        assert suggested(text) and not PAPERS_WORDS.search(prose(text))


@pytest.mark.parametrize("spec", EXERCISES)
def test_the_kinds_of_brick_add_up_to_the_polynomial(spec):
    rows = [row.split() for row in run([spec]).stdout.split("\n\n")[1].splitlines()[1:]]
    signs = {(): 1, ("removed",): -1, ("missing",): 0}
    total = sum(parsed(formula) * int(n) * signs[tuple(rest)] for formula, n, *rest in rows)
    assert sympy.expand(total - parsed(spec.partition("=")[0].replace("^", "**"))) == 0
    counts = Counter(brick["sign"] for brick in data(["bricks", spec, "--textbook"])["bricks"])
    assert Counter(signs[tuple(rest)] for _, n, *rest in rows for _ in range(int(n))) == counts


def test_given_bricks_have_the_same_table_in_the_strict_info():
    blocks = run("info (a+b)^2=(a-b)^2+4ab --basis given").stdout.split("\n\n")
    assert blocks[1].splitlines() == ["tile    how many", "(a-b)²         1", "ab             4"]


def test_the_table_counts_the_whole_box_too_where_slices_repeat():
    assert re.search(r"C\(x\+2,6\) +146 +302\n", run("x^6").stdout)


def test_the_short_form_says_why_there_is_no_model():
    text = run("(x+1)^2 --at -1").stdout
    assert text.startswith("(x+1)² = x² + 2x + 1\n\nThere is no model: (x+1)² cannot be built at")
    assert [run(command) for command in suggested(text)]


def test_the_strict_info_keeps_the_papers_table_and_does_not_contradict_itself():
    text = run("info 0,2,0,0").stdout
    assert "bits" in text and "Builds    no" in text and "Projects" not in text
    assert "Projects  yes" in run("info 0,2,0,0 --signed").stdout


@pytest.mark.costly
@pytest.mark.parametrize("spec", ["(x+2)(x-3)", "(a+b)^3", "a^3-b^3"])
def test_a_booklet_names_no_basis_and_no_value(spec, monkeypatch):
    words = []

    def keep_words(pages, _):
        words.extend(mark.text.reading for p in pages for mark in p.marks if hasattr(mark, "text"))
        return b""

    monkeypatch.setattr("brick2mesh.kit.instructions.pdf", keep_words)
    run(["kit", spec, "--textbook", "--no-label", "-o", "kit"])
    text = " ".join(words)
    assert "no accident" in text and not re.search(r"basis|\b[abx] = \d", text)
