"""Formulas as glyphs and outlines, and where they break."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import CrossSection, JoinType

from brick2mesh.core.expressions import Brackets, Power, Sigma, Variable
from brick2mesh.core.polynomial import Choose, Factor, Product
from brick2mesh.notation.expressions import expression, total
from brick2mesh.notation.lines import line
from brick2mesh.spec.reading import read_polynomial
from brick2mesh.typeset.breaking import stackings, wrap_lines
from brick2mesh.typeset.faces import BOLD, BOOK, HEAVY, missing_note
from brick2mesh.typeset.isolation import isolated_matplotlib
from brick2mesh.typeset.outlines import curves, rings
from brick2mesh.typeset.setting import typeset
from tests.support import construction_of, equation_of, examples

FACES = [BOOK, BOLD, HEAVY]
BINOMIAL = Choose(Factor.shifted("x", 1), 4)


def formula(spec):
    polynomial = read_polynomial(spec)
    return Product(polynomial.factors, polynomial.scale)


def letters(setting):
    return "".join(run.text for run in setting.runs)


def by_letter(setting):
    return {run.text: run for run in setting.runs}


@pytest.mark.parametrize("face", FACES)
def test_variables_are_italic_powers_are_raised_and_no_dot_is_set(face):
    setting = typeset(line(formula("3a^2 b")), face)
    runs = by_letter(setting)
    assert letters(setting) == "3a2b"
    assert [runs[char].font for char in "3a2b"] == [face.upright, face.italic] * 2
    assert runs["2"].y > 0.3 and runs["2"].size < 1 and abs(runs["b"].y) < 0.01


@pytest.mark.parametrize("face", FACES)
def test_binomials_and_fractions_are_stacked_at_full_size(face):
    binomial, fraction = (typeset(line(f), face) for f in (BINOMIAL, formula("(x+1)/4")))
    for runs in map(by_letter, (binomial, fraction)):
        assert runs["x"].y > 0.3 and runs["4"].y < -0.3 and runs["x"].size == runs["4"].size == 1
    (bracket,), (bar,) = by_letter(binomial)["("].boxes(), fraction.rules
    assert bracket.top - bracket.bottom > 1.6 and not binomial.rules
    assert 0 < bar.y < 0.4 and bar.width > 1.5 and letters(fraction) == "x+14"


def test_words_stay_apart_and_differ_from_products():
    setting = typeset(line(formula("Symbol('xy')*x*y*width")))
    assert letters(setting) == "xy·xy·width"
    assert [run.font for run in setting.runs[:5]] == [BOOK.upright] * 3 + [BOOK.italic] * 2


def test_a_removed_brick_has_its_sign():
    formulas = [formula("x-1"), formula("2a*b"), BINOMIAL]
    readings = [line(expression(f, sign=-1)).reading for f in formulas]
    assert readings == ["−(x−1)", "−2ab", "−C(x+1,4)"]


@pytest.mark.parametrize("face", FACES)
@pytest.mark.parametrize("name", ["a$b", "\\frac", "50%", "{#}", "größe", "ширина", "αβ", "אב"])
def test_a_name_stays_text(name, face):
    for part in (Variable(name), name):
        setting = typeset(line(part), face)
        assert letters(setting) == name and not setting.missing


@given(st.text(min_size=1, max_size=5), st.sampled_from(FACES))
@settings(max_examples=examples(60))
def test_any_text_can_be_set_and_drawn(text, face):
    setting = typeset(line(text, Product((Factor.shifted(text, 1),) * 2)), face)
    assert all(run.font.has(char) for run in setting.runs for char in run.text)
    assert setting.missing <= set(text) and CrossSection(rings(setting)).area() > 0


def test_a_character_that_no_font_has_gets_a_stand_in_and_a_note():
    setting = typeset(line(formula("宽*(高+1)")))
    assert setting.missing == {"宽", "高"} and letters(setting) == "[U+5BBD]([U+9AD8]+1)"
    assert "宽, 高" in missing_note(setting.missing)


@pytest.mark.parametrize("face", FACES)
def test_the_outlines_are_those_of_matplotlibs_own_text(face):
    text = "Bog 8"
    with isolated_matplotlib():
        from matplotlib.font_manager import FontProperties
        from matplotlib.textpath import TextPath

        theirs = TextPath((0, 0), text, 100, FontProperties(fname=face.upright.path))
        shape = CrossSection([ring[:0:-1] / 100 for ring in theirs.to_polygons()])
    setting = typeset(line(text), face)
    ours = CrossSection(rings(setting, 0.001))
    assert (ours - shape).area() + (shape - ours).area() < 0.05 * shape.area()
    assert ours.bounds() == pytest.approx(setting.ink, abs=0.01)
    assert curves(setting)[0].max(axis=0) == pytest.approx(setting.ink[2:])


def test_the_tolerance_bounds_the_error_and_saves_points():
    setting = typeset(line(BINOMIAL, formula("3a^2")), HEAVY)
    fine, coarse = (CrossSection(rings(setting, tolerance)) for tolerance in (0.0005, 0.02))
    assert coarse.num_vert() < fine.num_vert() / 2
    assert (fine - coarse.offset(0.021, JoinType.Round)).area() < 1e-6


def thin_share(setting, stroke):
    """The share of the ink that a round pen of some width cannot reach."""
    shape = CrossSection(rings(setting, 0.002))
    reached = shape.offset(-stroke / 2, JoinType.Round).offset(stroke / 2, JoinType.Miter, 4)
    return max((piece - reached).area() / piece.area() for piece in shape.decompose())


def test_every_stroke_of_the_heavy_face_suits_a_nozzle():
    parts = [BINOMIAL, *map(formula, ["(a-b)^2 c^3/6", "x1^4 (y+5)^7 (n-8)*9z"])]
    assert thin_share(typeset(line(*parts), HEAVY), 0.08) < 0.1
    assert thin_share(typeset(line(*parts), BOLD), 0.08) > 0.3


def test_a_product_breaks_between_factors_and_a_term_never_does():
    def rows(written):
        found = []
        for setting in stackings(written, HEAVY):
            baselines = [run.y for run in setting.runs]
            starts = np.flatnonzero(np.diff(baselines) < -0.9) + 1
            found.append(["".join(row) for row in np.split(list(letters(setting)), starts)])
        return found

    assert rows(expression(formula("x(x-1)(x-2)"))) == [
        ["x(x−1)(x−2)"],
        ["x(x−1)", "(x−2)"],
        ["x", "(x−1)", "(x−2)"],
    ]
    assert (
        len(stackings(expression(BINOMIAL), HEAVY))
        == len(rows(expression(formula("3a^2 b c"))))
        == 1
    )
    cube = equation_of(construction_of("(a+b)^3").tree).expression()
    assert rows(cube)[1] == ["(a+b)3", "=a3+3a2b+3ab2+b3"]


def test_an_identity_breaks_before_its_signs():
    worpitzky = line(equation_of(construction_of("x^6").tree).expression())
    assert [text.reading for text in wrap_lines(worpitzky, 20)] == [
        "x⁶ = C(x,6) + 57C(x+1,6) + 302C(x+2,6)",
        "+ 302C(x+3,6) + 57C(x+4,6) + C(x+5,6)",
    ]


@settings(max_examples=examples(40))
@given(
    st.sampled_from(["x^5", "(a+b+c+d+e+f+g)^2", "x(x+1)(x+2)(y+3)(y+4)", "width*(height+1)"]),
    st.floats(6, 40),
)
def test_wrapped_lines_fit_and_leave_nothing_out(spec, width):
    tree = construction_of(spec, basis="parts").tree
    text = line("The identity, ", equation_of(tree).expression(8), ", holds everywhereandalways")
    lines = wrap_lines(text, width)
    assert max(typeset(each).width for each in lines) <= width + 1e-6
    assert "".join(each.reading for each in lines).replace(" ", "") == text.reading.replace(" ", "")


def test_a_very_long_fraction_is_set_and_wrapped():
    long = line(Product(tuple(Factor.shifted("x", i % 9) for i in range(256)), Fraction(1, 6)))
    lines = wrap_lines(long, 30)
    assert lines[0].reading.startswith("1/6") and max(typeset(each).width for each in lines) <= 30
    assert sum(letters(typeset(each)).count("x") for each in lines) == 256


def test_deeply_nested_sums_are_set():
    nested = k = Variable("k")
    for _ in range(25):
        nested = Power(Brackets(Sigma(k, k, k, Brackets(total([(1, nested), (-1, 1)])))), 2)
    assert letters(typeset(line(nested))).count("∑") == 25
