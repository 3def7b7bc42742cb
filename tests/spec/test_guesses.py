"""What the reader drops or guesses, it says, and of ordinary text it says nothing."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import brick2mesh
from brick2mesh.notation.styles import LATEX, PLAIN
from brick2mesh.spec import guesses
from brick2mesh.spec.reading import read_text
from brick2mesh.spec.statement import statement_of
from tests.docs.pages import quoted, rows, text
from tests.support import data, run, suggested

GUESSED = {
    "(7) (y+2)(y+6)": ("7*(y + 2)*(y + 6)", "(y + 2)*(y + 6)"),
    "（c）（y＋2）²": ("c*(y + 2)**2", "(y + 2)**2"),
    r"[4]\quad y^2": ("4*y**2", "y**2"),
    "12.(y+1)(y+2)": ("12*(y + 1)*(y + 2)", "(y + 1)*(y + 2)"),
    "y(y+2) (5)": ("5*y*(y + 2)", "y*(y + 2)"),
    "y(y+2)  (5)": ("y*(y + 2)", "5*y*(y + 2)"),
    "(iii) y(y+2)": ("y*(y + 2)", "iii*y*(y + 2)"),
    "(e) y^2+8y+15": ("(y + 3)*(y + 5)", None),
    "(2) y^2+7y+3": ("(2*y + 1)*(y + 3)", None),
    "(r) (y+1)^2": ("r*(y + 1)**2", "(y + 1)**2"),
    "- y(y+2)": ("-y*(y + 2)", "y*(y + 2)"),
    "$y(y+2)$ a b": ("y*(y + 2)*a*b", "y*(y + 2)"),
    "计算y^2": ("计算y**2", "y**2"),
    "Σj^2": ("Σ*j**2", None),
    "y(y+2) (1 point)": ("y*(y + 2)", "y*(y + 2)*point"),
    "k(y+1) = 2y+2": ("2*y + 2", "k*(y + 1)"),
    "uv = w^2": ("w**2", "u*v"),
    r"\(y+1\) \(y+2\)": ("2*y + 2", "(y + 1)*(y + 2)"),
    "berechne (y+4)^2": ("berechne*(y + 4)**2", "(y + 4)**2"),
    "FOIL(y+4)(y+5)": ("FOIL*(y + 4)*(y + 5)", "(y + 4)*(y + 5)"),
    "y(y+4) (easy)": ("y*(y + 4)*easy", "y*(y + 4)"),
    "y(y+4) cm²": ("y*(y + 4)*c*m**2", "y*(y + 4)"),
    r"y^2 \text{ units}": ("y**2*units", "y**2"),
    "pie+pin": ("pie + pin", "(e + n)*i*p"),
    "nab*(a+b)": ("nab*(a + b)", "n*a*b*(a + b)"),
    "base X height": ("base*X*height", "base*height"),
    "(p+1)x(q+1)": ("(p + 1)*x*(q + 1)", "(p + 1)*(q + 1)"),
    "(x+4) x (x+5)": ("(x + 4)*x*(x + 5)", "(x + 4)*(x + 5)"),
    "lxwxh": ("l*x*w*x*h", "l*w*h"),
    "y u(y)": ("y*u*y", "y*u"),
    r"2g\left(y+3\right)": ("2*g*(y + 3)", "2*g"),
    "a(n) = n b(n-1)": ("n*b*(n - 1)", "n*b"),
    r"\sum_{j=1}^m c(j+1)": ("c*m*(m + 3)/2", None),
    "y4": ("y4", "y**4"),
    "y2+4y+3": ("(y + 1)*(y + 3)", "y_2 + 4*y + 3"),
    "(y+2)P2": ("(y + 1)*(y + 2)", "(y + 2)*P2"),
    "nC1": ("n", "n*C1"),
    "12a^2b ÷ 4ab": ("3*a**2*b*a*b", "3*a"),
    "(y^2+y)/2(y+1)": ("y*(y + 1)**2/2", "y/2"),
    r"\sum_{j=1}^m j - 1": ("(m - 1)*(m + 2)/2", "m*(m - 1)/2"),
}
"""How each text is read, and the other reading if that is a box."""
UNREMARKED = {
    "(y + 3)*(y + 4)": [
        *("y^2+7y+12", "208. (y+3)(y+4)", "f. (y+3)(y+4)", "iv) (y+3)(y+4)", "ⓑ (y+3)(y+4)"),
        *(r"(a) \((y+3)(y+4)\)", r"\textbf{(2)} $(y+3)(y+4)$", "(b) Expand (y+3)(y+4)"),
        *("Exercise 6.3 (y+3)(y+4)", "Q2. (y+3)(y+4)", "• (y+3)(y+4)", "Part 1-2: (y+3)(y+4)"),
        *("Factor completely y²+7y+12.", r"factor\:y^2+7y+12", r"\text{Expand } (y+3)(y+4)"),
        *("〖(y+3)〗(y+4)", "(y+3)(y+4)؟", "«(y+3)(y+4)»", r"(y+3)\centerdot(y+4)"),
        *(r"(y+3)\: (y+4)", "h(y) = (y+3)(y+4)", "A = A(y) = (y+3)(y+4)", "$(y+3)$ $(y+4)$"),
        *("Sum of y-1 things: (y+3)(y+4)", "(1) (y+3)(y+4)", "p. (y+3)(y+4)"),
        *(r"(2)\quad $(y+3)(y+4)$", "No. 4 Find the product of (y+3)(y+4)"),
        *("**Answer:** (y+3)(y+4) ✓", "**(y+3)(y+4)**", r"\therefore (y+3)(y+4) = ___"),
    ],
    "5*(y + 1)": ["5(y+1)", "(5)(y+1)", "5 (y+1)"],
    "-5*(y + 1)": ["-5(y+1)", "Expand -5(y+1)", "Simplify − 5(y+1)"],
    "y*(y + 1)/2": ["1/2y(y+1)", "y/2(y+1)", "sum_(j=1)^y j", "∑_(j=1)^y▒j", r"\sum^y_{j=1} j"],
    "y**3/2": ["y^2/2*y", r"\frac{y^2}{2}y"],
    "a*(y + 1)*(y + 2)": ["a(y+1)(y+2)", "f(y) = a(y+1)(y+2)"],
    "h*(a + b)/2": ["h(a+b)/2"],
    "f*(f + 2)": ["f(f+2)", "(f)(f+2)"],
    "(x - 1)*x*(x + 1)": ["(x-1)x(x+1)"],
    "2*x*y": ["2 x y", "2xy"],
    "width*(y + 1)": ["width*(y+1)", r"\text{width} (y+1)"],
    "(a + b)**2*n": ["na²+2nab+nb²"],
    "(a + b)*c*e": ["(a+b)ce = ace+bce"],
    "(2*e + 1)*(3*e + 2)": ["(2e+1)(3e+2)", "6e^2+7e+2"],
    "(2*e + 3*f)**2": ["(2e+3f)^2"],
    "1500*y": ["1.5e+3y"],
}
REFUSED = {
    "y = y(y+1)": "its sides differ by",
    "c(y) = cy^2": "its sides differ by",
    "y(y-2) : y": "holds no formula",
    "12ab: 4b": "holds no formula",
    "sum(c(j), j=1..m)": "indexed variable",
    "Sum[c[[2j]], {j, 1, m}]": "indexed variable",
    "c [j] (j+1)": "indexed variable",
    r"\sum_{j=1}^m c_{2j}": "not a polynomial in its bounds",
    "2e-3*y": "two ways",
    "n. (n+1)": "unexpected '.'",
    "a.b": "unexpected '.'",
    "(1) " * 60 + "y^257": "degree limit",
    "〖" * 60 + "y" + "〗" * 60: "50 levels",
    "sum_(j=1)^y j^257": "degree limit",
    "(y+1)C" + "9" * 30: "degree limit",
}
OFFERED = {
    "work out y^2+3y+2": "(y + 1)*(y + 2)",
    r"\sum_{j=1}^m 2j-1": "m**2",
    "y = y^2": "y**2",
    "Find all the roots of y^2-9": "(y + 3)*(y - 3)",
    "Why is $y^2$ a square?": "y**2",
    "2Σj = m(m+1)": "m*(m + 1)",
}


def polynomial(line):
    return data([*line, "--unfold"] if isinstance(line, list) else f"{line} --unfold")["polynomial"]


def assert_says(spec, reading, other):
    said = run(["info", spec, "--unfold" if reading[0] == "-" else "--no-unfold"]).stderr
    assert said.count("Note: ") == 1 and polynomial(["info", spec]) == reading
    assert [polynomial(line) for line in suggested(said)] == ([other] if other else [])


@pytest.mark.costly
@pytest.mark.parametrize(("spec", "readings"), GUESSED.items())
def test_a_guess_is_said_once_with_the_other_command(spec, readings):
    assert_says(spec, *readings)


def test_the_manual_is_true():
    table = list(rows(text("docs/polynomials.md"), "Guess"))
    assert table
    for _, *cells in table:
        assert_says(*(quoted(cell)[0] for cell in cells))


@pytest.mark.parametrize("find", guesses.GUESSES)
def test_every_kind_of_guess_has_an_example(find):
    assert any(find(statement_of(spec)) for spec in GUESSED)


@pytest.mark.parametrize(
    ("spec", "reading"), [(s, r) for r, specs in UNREMARKED.items() for s in specs]
)
def test_plain_text_gets_no_note(spec, reading):
    assert polynomial(["info", spec]) == reading and read_text(spec).notes == ()


@pytest.mark.parametrize(("spec", "reason"), REFUSED.items(), ids=range(len(REFUSED)))
def test_refusal(spec, reason):
    assert reason in run(["info", spec], 2).stderr


@pytest.mark.parametrize(("spec", "other"), OFFERED.items())
def test_a_refusal_offers_the_other_reading(spec, other):
    assert other in map(polynomial, suggested(run(["info", spec], 2).stderr))


@pytest.mark.parametrize("name", ["timesß", "x_αβ", "let", "Csum", "factor", "C", "if"])
@pytest.mark.parametrize("notation", [PLAIN, LATEX])
def test_no_guess_takes_a_printed_name_for_something_else(name, notation):
    for spec in (f"Symbol('{name}')*(2y+1)", f"Symbol('{name}')-1", f"y*Symbol('{name}')*z"):
        first = read_text(spec).polynomial
        assert read_text(notation.product(first.factors)).polynomial == first


def test_python_is_warned_in_its_own_words():
    with pytest.warns(brick2mesh.Brick2MeshWarning, match=r"\(7\) was read .*\n  spec='y\^2'"):
        brick2mesh.export("(7) y^2", "a.stl")


LETTERS = st.sampled_from("abcdefghijkmnpqrstuvwxyz")
NUMBERS = st.sampled_from(["", "2", "7", "12", "1/5", "0.5"])


@given(
    LETTERS, LETTERS, st.lists(st.tuples(NUMBERS, NUMBERS, st.booleans()), min_size=2, max_size=2)
)
def test_a_school_exercise_is_read_with_no_note(x, y, pairs):
    """Two binomials, such as (2x-7y)(1/5x+12y)."""
    factors = [
        f"({a}{x}{'-' if minus else '+'}{b + y if x != y else b or 3})" for a, b, minus in pairs
    ]
    reading = read_text("".join(factors))
    values = {x: 101, y: 1009}
    expected = sympy.prod(
        sympy.Rational(a or 1) * values[x]
        + (-1) ** minus * (sympy.Rational(b or 1) * values[y] if x != y else sympy.Rational(b or 3))
        for a, b, minus in pairs
    )
    found = reading.polynomial
    assert found.scale * sympy.prod(f.value(values) for f in found.factors) == expected
    assert reading.notes == ()
