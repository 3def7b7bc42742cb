from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from brick2mesh import Brick2MeshError
from brick2mesh.core.polynomial import Factor
from brick2mesh.core.sides import sloped_sides
from brick2mesh.spec.reading import read_polynomial
from tests.support import contents, run

SPELLINGS = {
    "x:0 x:0 x:0": ["x^3", "x**3", "x³", "x^{3}", "x^(3)", "xxx", "x x²", "𝑥³", "ｘ＾３", "“x^3”"],
    "X:0 X:0 X:0": ["X^3"],
    "x:0 y:0 z:0": [
        "x*y*z",
        "xyz",
        "x y z",
        "x\u00a0y\u2009z",
        "x\u200byz.",
        "f[x_, y_, z_] := x y z",
    ],
    "x1:0 x2:0 x3:0": ["x1*x2*x3", "x1x2x3", "x₁x₂x₃", "x[1] x[2] x[3]", "0,0,0", "{0, 0, 0}"],
    "x1:0 x2:0 x3:0 x4:0": ["x1*x2*x3*x4", "{0, 0, 0, 0}", "0 0 0 0"],
    "x1:0 x2:0 x3:1": ["x_1 x_2 (x_3 + 1)", "Subscript[x,1] Subscript[x,2] (Subscript[x,3]+1)"],
    "x1:0 x2:-1": [r"$x_{1} \cdot \left(x_{2} - 1\right)$", r"\[ x_1 \times \bigl(x_2-1\bigr) \]"],
    "x:0 x:-1 x:-2": ["x(x-1)(x-2)", "x·(x − 1)·(x − 2)", "x^3 - 3x^2 + 2x", "x[x–1]{x—2}"],
    "x:0 y:1 z:2": ["x × (y+1) × (z+2)"],
    "x:1 x:1 y:2": ["(x+1)^2 (y+2)"],
    "x:1 y:2": ["(1+x)(2+y)", "(x+1.0)(y+2)", "p(x,y) = (x+1)(y+2)", r"\frac{(2x+2)(y+2)}{2}"],
    "x:-1 y:-1": ["(1-x)(1-y)"],
    "width:0 height:0 depth:1": ["width*height*(depth+1)", "width height (depth+1)"],
    "E:0 I:0 S:1": ["E*I*(S+1)"],
    "lambda:0 beta:1": ["lambda*(beta+1)"],
    "α:0 β:1": ["α(β+1)", r"\alpha(\beta+1)", r"\[Alpha] (\[Beta] + 1)"],
    "alpha:0 alpha:1": ["alpha(α+1)"],
    "p:0 q:0 r:0 i:0 j:0 k:0 a:0 b:0 x:0 y:0": ["pqr ijk abxy"],
    "größe:0 mu:0": ["größe mu"],
    "qty:0 x:0": [r"\text{qty} x"],
    "x:0 y:1": ["x*y + x"],
    "x2:1 x10:0": ["x10*x2 + x10"],
    "x1:0 x2:1 x3:2": ["0,1,2", "(0, 1, 2)", "0;1;2"],
    "x1:1 x2:0": ["[1, 0]"],
    "x1:-1 x2:0": ["-1,0", "−1, 0"],
    "x1:7": ["[7]"],
}
REFUSALS = {
    "x^2 + 1": "x^2 + 1 does not factor, so it is not a box",
    "x*y + 1": "does not factor",
    "-x^3": "the negative constant -1",
    "(1-x)(y+1)": "the factor (1-x) has a negative slope",
    "binomial(x,1000000000)": "degree limit",
    r"x^{\underline{257}}": "degree limit",
    "rf(x,200)^2": "degree limit",
    "binomial(x,y)": "not a whole number",
    "ff(x,1/2)": "not a whole number",
    "1000000000!x": "degree limit",
    "2000000000x": "1,000,000,000",
    r"\sum_{k=1}^n x_k": "not a polynomial in its bounds",
    "C(" * 60 + "x" + ",1)" * 60: "50 levels",
    "n choose 2 + 1": "unexpected '+'",
    "x and y": "'and' is a word",
    "a(n) = n*a(n-1)": "defined by itself",
    r"x^2 \\ y^2": "a second line",
    "1+2+...+n": "dots",
    "x^2 <= y": "unexpected '<'",
    "x/y": "not a polynomial",
    "x/0": "divides by 0",
    "x^-1": "the exponent -1",
    "x^1.5": "the exponent 1.5",
    "x^y": "the exponent y",
    "sin(x)*y": "sin is a function",
    "sinx": "sin is a function",
    r"\sqrt{x}": "sqrt is a function",
    "Gamma[x] y": "looks like a function",
    "f(x) y": "looks like a function",
    "(x+1)(y+2": "never closed (column 6)\n  (x+1)(y+2\n       ^\n",
    "x.real": "unexpected '.' (column 2)\n  x.real\n   ^\n",
    "x²(y+1))": "(column 8)",
    "x^2 3": "unexpected '3'",
    "(x+1,5)y": "decimal comma",
    "x!": "factorial is not a polynomial",
    "7": "no variable",
    "x-x": "is 0",
    "": "empty",
    "0,1.5": "not an integer",
    "x^1000000": "degree limit",
    "open('made', 'w')": "column",
    "__import__('os').mkdir('made')": "column 1",
}


def factors(text):
    return sloped_sides(read_polynomial(text), unfold=False).factors


@pytest.mark.parametrize(
    ("text", "reading"), [(text, reading) for reading, texts in SPELLINGS.items() for text in texts]
)
def test_spelling(text, reading):
    assert " ".join(f"{f.variable}:{f.shift}" for f in factors(text)) == reading


@pytest.mark.parametrize(("text", "reason"), REFUSALS.items())
def test_refusal(text, reason):
    assert reason in run(["export", text, "-o", "a.stl"], 2).stderr
    assert contents() == {}


NAMES = st.sampled_from(["x", "y", "x2", "x10", "width", "β", "T"])
PRODUCTS = st.lists(st.builds(Factor.shifted, NAMES, st.integers(-9, 9)), min_size=1, max_size=5)


@given(PRODUCTS, st.sampled_from([str, sympy.latex, sympy.mathematica_code]))
def test_what_sympy_prints_expanded_factors_back(product, printer):
    expanded = sympy.expand(sympy.prod(sympy.Symbol(f.variable) + f.shift for f in product))
    assert sorted(factors(printer(expanded))) == sorted(product)


LEAVES = st.sampled_from(["x", "y", "1", "2", "3"])
EXPRESSIONS = st.recursive(
    LEAVES,
    lambda inner: st.one_of(
        st.builds("{}{}{}".format, inner, st.sampled_from("+-*"), inner),
        st.builds("({})".format, inner),
        st.builds("({})**2".format, inner),
        st.builds("-{}".format, inner),
        st.builds("{}/2".format, inner),
    ),
    max_leaves=6,
)


@given(st.lists(EXPRESSIONS, min_size=1, max_size=2))
def test_precedence_is_that_of_sympy(pieces):
    text, values = "x*" + "*".join(f"({piece})" for piece in pieces), {"x": 17, "y": 101}
    expression = sympy.sympify(text)
    try:
        polynomial = read_polynomial(text)
    except Brick2MeshError:
        parts = sympy.factor_list(expression)[1]
        assert expression.expand() == 0 or any(sympy.total_degree(p) > 1 for p, _ in parts)
        return
    value = Fraction(polynomial.scale)
    for factor in polynomial.factors:
        value *= factor.value(values)
    assert value == expression.subs(values)


def test_a_lost_superscript_gets_a_note():
    assert "For a power, write x^2" in run("info 'x2 (x+1)'").stderr
