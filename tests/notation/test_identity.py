"""The identity of an unfolded model shows its terms before it collects them."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from brick2mesh.core.polynomial import Factor, Product
from brick2mesh.notation.lines import line
from brick2mesh.notation.styles import PLAIN, TYPED
from brick2mesh.spec.reading import read_polynomial
from tests.support import construction_of, equation_of


def unfolded(spec, basis):
    return equation_of(construction_of(spec, basis=basis, unfold=True).tree, unfolded=True)


@pytest.mark.parametrize(
    ("spec", "basis", "text"),
    [
        ("(x-3)(x+3)", "power", "(x−3)(x+3) = x² + 3x − 3x − 9 = x² − 9"),
        ("(x-2)^2", "power", "(x−2)² = x² − 2x − 2x + 4 = x² − 4x + 4"),
        ("-2(x-4)", "power", "−2(x−4) = −2x + 8"),
        ("(x-2)(y+3)", "power", "(x−2)(y+3) = xy + 3x − 2y − 6"),
        ("(x-1)y(x+1)", "power", "(x−1)y(x+1) = x²y + xy − xy − y = x²y − y"),
        ("(7-y)(7+y)", "parts", "(7−y)(7+y) = 49 + 7y − 7y − y² = 49 − y²"),
        ("(2-x)(x+3)", "parts", "(2−x)(x+3) = 2x + 6 − x² − 3x = 6 − x − x²"),
        ("(5-x)(5+x)", "power", "(5−x)(5+x) = 25 + 5x − 5x − x² = 25 − x²"),
        ("(x-y)(x+y+1)", "parts", "(x−y)(x+y+1) = x² + xy + x − xy − y² − y = x² − y² + x − y"),
        ("(2a-b)(2a+b)", "parts", "(2a−b)(2a+b) = 4a² + 2ab − 2ab − b² = 4a² − b²"),
        (
            "(x-1)^3 (x+1)^3",
            "power",
            "(x−1)³(x+1)³ = x⁶ + 3x⁵ − 3x⁵ + 6x⁴ − 9x⁴ + 10x³ − 10x³ + 9x² − 6x² + 3x − 3x − 1"
            " = x⁶ − 3x⁴ + 3x² − 1",
        ),
    ],
)
def test_terms_and_then_their_sum(spec, basis, text):
    assert line(unfolded(spec, basis).expression()).reading == text


LINES = st.builds(Factor.shifted, st.sampled_from("xxy"), st.integers(-3, 3), st.integers(1, 2))


@given(
    st.builds(
        Product, st.lists(LINES, min_size=1, max_size=6).map(tuple), st.sampled_from([1, -2])
    ),
    st.sampled_from(["power", "parts", "falling"]),
)
def test_sympy_finds_every_side_equal(product, basis):
    spec = TYPED.formula(product)
    left, sums, *_ = unfolded(spec, basis)
    for side in (*left, *sums):
        assert sympy.expand(sympy.sympify(f"{PLAIN.write(side)} - ({spec})")) == 0


def test_a_long_identity_leaves_out_what_cancels_and_is_wrapped():
    found = unfolded("(x-3)(x+3)(x-2)", "power")
    assert found.lines(30, 32) == ["(x-3)(x+3)(x-2) = x³ - 2x² - 9x", "                + 18"]
    assert unfolded("(x-3)(x+3)", "power").latex() == (
        r"(x - 3) (x + 3) = x^{2} + 3\,x - 3\,x - 9 = x^{2} - 9"
    )


@pytest.mark.parametrize(
    "spec",
    [
        r"\sum_{k=1}^n k^2",
        r"\left(\sum_{k=0}^{n-1} k\right)^2",
        r"\sum_{j=1}^n \sum_{k=1}^j k",
        r"n \sum_{k=1}^n (3k^2-3k+1) / 2",
        r"\sum_{k=1}^n k(k^2+1) - \sum_{k=1}^n k",
    ],
)
def test_a_pasted_sum_opens_the_identity_and_reads_back(spec):
    polynomial = read_polynomial(spec)
    found = equation_of(construction_of(spec).tree, pasted=polynomial.pasted_sum)
    assert "Σ" in line(found.left[0]).reading
    for text in (found.latex(), "\n".join(found.lines(200, 32))):
        again = read_polynomial(text)
        assert (sorted(again.factors), again.scale) == (
            sorted(polynomial.factors),
            polynomial.scale,
        )


def test_words_stay_apart_in_latex():
    found = equation_of(construction_of("width*height*x*y", basis="power").tree)
    assert found.latex().startswith(r"\mathit{width}\,\mathit{height}\,x y = ")
