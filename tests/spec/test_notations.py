"""What people paste: each kind of notation, wrapper, identity and doubt."""

import pytest
import sympy

from brick2mesh.spec.reading import read_text
from tests.support import data, run, suggested

READINGS = {
    "(2*t + 1)*(3*t + 2)": ["6t² + 7t + 2", "(2t+1)(3t+2)", "6*t**2+7*t+2 == 0"],
    "(2*x + 1)*y/2": ["(x+0.5)y", "(x+1/2)*y", r"\left(x+\tfrac12\right) y"],
    "2*x + 2": ["2x+2"],
    "4*(y + 2)": [r"4 \cdot (y+2)"],
    "k*(k - 1)/2": [
        *("C(k,2)", "binomial(k, 2)", "Binomial[k, 2]", "nchoosek(k,2)", "math.comb(k, 2)"),
        *(r"\binom{k}{2}", r"\dbinom k2", r"{k \choose 2}", "k choose 2", "kC2", "ᵏC₂"),
        *(r"\begin{pmatrix} k \\ 2 \end{pmatrix}", "C(k,k-2)", r"{k(k-1) \over 2}", "k(k-1)/2!"),
        *(r"\frac12 k(k-1)", "Rational(1,2)*k*(k-1)", r"\sum_{i=1}^{k-1} i", "sum(i-1, i=1..k)"),
    ],
    "t*(t - 1)": [r"t^{\underline{2}}", r"t^\underline2", "FactorialPower[t, 2]", "ff(t,2)", "tP2"],
    "t*(t + 1)": [
        *(r"t^{\overline{2}}", "rf(t, 2)", "Pochhammer[t,2]", r"\mathbf{t}(\mathbf{t}+1)"),
        *("(%o7) t*(t+1)", "p : t*(t+1)$", "Out[4]= t (1 + t)", "In [2]: t*(t+1)", "sage: t^2+t"),
        *("Poly(t**2 + t, t, domain='ZZ')", "q = expand(t*(t+1))", ">>> t*(t+1)", "Factor[t^2+t]"),
        *("f = @(t) t.*(t+1);", "g := t -> t*(t+1):", "lambda t: t*(t+1)", "[tex]t(t+1)[/tex]"),
        *("Oblong numbers: a(t) = t*(t+1).", "A002378 a(t) = t*(t+1), t >= 0.", "t(t+1) = T_t"),
        *(r"{\displaystyle t(t+1),}", r"t ( t + 1 ) {\displaystyle t(t+1)}"),
        *(r"$$t^2+t \tag{4}$$", "Factorise t² + t.", "b) t^2+t = ?", "0 = t^2+t", "t.(t+1)"),
        *("t<sup>2</sup>+t", "t squared plus t", "f(t) = t^2+t", "Eq(t**2+t, 0)"),
        *("p <- t*(t+1)", "tth oblong number = t(t+1)"),
    ],
    "C*(x + 1)": ["C(x+1)"],
    "(a + b)*(b - a)": ["b^2-a^2"],
}
IDENTITIES = {
    "t^2 = t(t-1) + t": ("t**2", "falling"),
    r"x^3 &= 0+x^{\underline1}+3x^{\underline{2}}+x^{\underline{3}} \\": ("x**3", "falling"),
    "x^3 = 6C(x,3) + 6C(x,2) + x": ("x**3", "falling"),
    "C(t,2) + C(t+1,2) = t^2": ("t**2", "binomial"),
    r"(p+q)^2 &= p^2 + 2pq + q^2 \\": ("(p + q)**2", "parts"),
    "(t+1)^2 = t^2 + 2t + 1": ("(t + 1)**2", "power"),
    "x^2+5x+6 = x^2+2x+3x+6 = (x+3)(x+2)": ("(x + 3)*(x + 2)", "power"),
    "(x+1)(y+1) == xy+x+y+1": ("(x + 1)*(y + 1)", "power"),
    "(x+2)^2 = x(x+1) + 3x + 4": ("(x + 2)**2", "rising"),
    "x^2-1 = (x-1)^2 + 2(x-1)": ("(x + 1)*(x - 1)", "persistent"),
}
QUESTIONS = {
    "(p + q)2": ["(p + q)**2", "2*(p + q)"],
    "(x+3)2": ["(x + 3)**2", "2*(x + 3)"],
    "x 2": ["x**2", "2*x"],
    "(t)_{2}": ["t*(t - 1)", "t*(t + 1)"],
    "$t^{(2)}$": ["t*(t - 1)", "t*(t + 1)", "t**2"],
    "t⁽²⁾ = t^2 + t": ["t*(t + 1)"],
    "x(2)": ["2*x", "x2"],
    r"2\frac{1}{2}x": ["5*x/2", "x"],
    "Expandir (x+1)²": ["(x + 1)**2", "Expandir*(x + 1)**2"],
    "'x5'": ["x**5", "x5"],
    "(30+4)(10+2)": ["(a + b)*(c + d)"],
    "(t+1)^2 = t^2 + 1": ["(t + 1)**2"],
    "1+2+...+n = n(n+1)/2": ["n*(n + 1)/2"],
    "(5-t)(t+1)": [*["(5 - t)*(t + 1)"] * 3, "(t - 5)*(t + 1)"],
}


def info(text, *options):
    return data(["info", text, *options])


@pytest.mark.parametrize(
    ("text", "product"), [(text, product) for product, texts in READINGS.items() for text in texts]
)
def test_notation(text, product):
    assert info(text)["polynomial"] == product
    reading = read_text(text)
    assert reading.notes == ()
    assert read_text(reading.spelling).polynomial == reading.polynomial


@pytest.mark.costly
@pytest.mark.parametrize("power", range(5))
def test_a_sum_is_that_of_sympy(power):
    k, n = sympy.symbols("k n")
    closed = sympy.summation(k**power + n * k, (k, 2, 2 * n))
    text = rf"s = \sum_{{k=2}}^{{2n}} (k^{power} + nk) - ({closed}) + n^2"
    assert info(text)["polynomial"] == "n**2"


@pytest.mark.parametrize(("text", "expected"), IDENTITIES.items())
def test_an_identity_gives_its_box_and_its_basis(text, expected):
    found = info(text)
    assert (found["polynomial"], found["basis"]) == expected and found["buildable"]
    assert info(text, "--basis", "parts")["basis"] == "parts"


@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("-2(y+4) = -2y-8", "power"),
        ("-(a+b)^2 = -a^2-2ab-b^2", "parts"),
        ("(3-y)(3+y) = 9-y^2", "parts"),
        ("-t^2 = -t(t-1) - t", "falling"),
    ],
)
def test_a_negative_identity_gives_its_basis_too(text, basis):
    assert info(text, "--unfold")["basis"] == basis


@pytest.mark.parametrize("text", ["(a+b)^2 = (a-b)^2 + 4ab", r"\sum_{k=1}^n 2k = n(n+1)"])
def test_an_identity_in_no_basis_of_ours_gets_a_note(text):
    assert "cut the box another way" in run(["info", text]).stderr


def test_an_identity_that_subtracts_is_kept_unless_the_choice_is_ours():
    text = "(x-1)^2 = x^2 - 2x + 1"
    assert "of the power basis" in run(["bricks", text], 3).stderr
    assert "--basis given" in run(["bricks", text, "--auto"]).stderr


@pytest.mark.parametrize(
    ("text", "difference"),
    [("(t+1)^2 = t^2 + 1", "2t"), ("x^2+5x = -6", "x² + 5x + 6"), ("xy = xy = x/2", "xy - 1/2·x")],
)
def test_a_false_identity_shows_the_difference(text, difference):
    assert f"its sides differ by {difference}\n" in run(["info", text], 2).stderr


@pytest.mark.parametrize(
    ("text", "product", "note"),
    [
        ("t2 + 6t + 8", "(t + 2)*(t + 4)", "t2 as t²"),
        ("a3+3a2b+3ab2+b3", "(a + b)**3", "a3 as a³"),
        ("(a+b)(a-b) = a2 - b2", "(a + b)*(a - b)", "b2 as b²"),
        ("x3", "x3", "For a power, write x^3"),
        ("x2 + x + 1", "x_2 + x + 1", "For a power, write x^2"),
        ("(a+1) x (b+1)", "(a + 1)*x*(b + 1)", "To multiply, write *"),
    ],
)
def test_digits_after_a_letter(text, product, note):
    assert info(text)["polynomial"] == product
    assert note in run(["info", text]).stderr


@pytest.mark.parametrize("text", ["x1*x2*x3", "x_2*y_3", "x₂+y", "0,0,0"])
def test_plain_indices_get_no_note(text):
    assert run(["info", text]).stderr == ""


@pytest.mark.costly
@pytest.mark.parametrize(("text", "answers"), QUESTIONS.items())
def test_a_doubt_gets_a_working_command_for_each_answer(text, answers):
    commands = suggested(run(["export", text, "-o", "a.glb"], 2).stderr)
    for command in commands:
        run(command)
    described = [
        command.replace("export", "info").removesuffix(" -o a.glb") for command in commands
    ]
    assert [data(line)["polynomial"] for line in described] == answers


def test_numbers_become_values():
    (command,) = suggested(run(["bricks", "(30+4)(10+2)"], 2).stderr)
    assert data(command)["size"] == ["12", "34", "1"]


@pytest.mark.parametrize("text", ["width height = width(heigth+1)", "xy width = x(y+widht)"])
def test_a_slip_in_an_identity_does_not_make_its_left_side_a_name(text):
    assert "the identity is false" in run(["info", text], 2).stderr
