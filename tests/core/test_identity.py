"""The algebra, against sympy and the classical triangles."""

import re
from math import comb, factorial

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.functions.combinatorial.numbers import stirling

from brick2mesh.notation.styles import PLAIN
from tests.support import construction_of, data, run, spelled

BASES = ["", "--as-printed", "--basis falling", "--basis rising", "--basis power", "--roots 2"]
SHIFTS = st.lists(st.integers(-4, 5), min_size=1, max_size=4)


def total(info):
    return sum(sympy.sympify(t["coefficient"]) * sympy.sympify(t["basis"]) for t in info["terms"])


def counts(line):
    return {row["k"]: row["count"] for row in data(f"info {line}")["classes"]}


def one_variable(shifts):
    return "*".join(f"(x{shift:+})" for shift in shifts)


@given(SHIFTS, st.sampled_from([*BASES, "--basis parts", "--roots 3,-1,0,2", "--order auto"]))
def test_the_terms_sum_to_the_polynomial(shifts, basis):
    product = sympy.prod(sympy.Symbol(f"x{j}") + s for j, s in enumerate(shifts, 1))
    assert sympy.expand(total(data(f"info {spelled(shifts)} {basis}")) - product) == 0


@pytest.mark.costly
@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("degree", [1, 3, 4])
def test_the_identity_holds_for_symbolic_shifts(basis, degree):
    info = data(f"info --symbolic {degree} {basis}")
    assert sympy.expand(total(info) - sympy.sympify(info["polynomial"])) == 0


def grouped_sum(spec, **options):
    tree = construction_of(spec, **options).tree
    names = {"C": lambda above, below: sympy.expand_func(sympy.binomial(above, below))}
    pairs = tree.grouped_identity()
    return sum(n * sympy.sympify(PLAIN.formula(formula), names) for n, formula in pairs)


@given(SHIFTS, st.sampled_from(["binomial", "falling", "rising", "power", "parts"]))
def test_the_identity_grouped_by_class_holds(shifts, basis):
    text = one_variable(shifts)
    assert sympy.expand(grouped_sum(text, basis=basis) - sympy.sympify(text)) == 0


@pytest.mark.parametrize(
    "text", ["(a+b)*(a+c)*a", "(2*a+b)**2*(b+3)", "(a-b)*(a+b+1/2)", "(a+2*b+c)*(c+b)**3"]
)
def test_the_parts_identity_holds_where_it_is_not_symmetric(text):
    assert sympy.expand(grouped_sum(text) - sympy.sympify(text)) == 0
    assert sympy.expand(total(data(f"info '{text}'")) - sympy.sympify(text)) == 0


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 9, 40])
def test_class_counts_are_the_eulerian_stirling_and_lah_numbers(n):
    ks = range(1, n + 1)
    eulerian = [sum((-1) ** j * comb(n + 1, j) * (k - j) ** n for j in range(k)) for k in ks]
    lah = [comb(n - 1, k - 1) * factorial(n) // factorial(k) for k in ks]
    assert list(counts(f"x^{n}").values()) == eulerian
    assert counts(f"x^{n} --basis falling") == {k: stirling(n, k) for k in ks}
    assert list(counts(f"{one_variable(range(n))} --basis falling").values()) == lah
    assert counts(f"(x+1)^{n} --basis power") == {k: comb(n, k) for k in range(n + 1)}


def test_rows_of_the_triangles_as_the_oeis_lists_them():
    assert list(counts("x^5").values()) == [1, 26, 66, 26, 1]  # A008292
    assert list(counts("x^5 --basis falling").values()) == [1, 15, 25, 10, 1]  # A008277
    assert list(counts("0,1,2,3 --basis falling").values()) == [24, 36, 12, 1]  # A105278
    assert list(counts("(x+1)^3").values()) == [1, 4, 1]


def test_the_trinomial_cube_has_the_multinomial_coefficients():
    expected = sympy.expand(sympy.sympify("(a+b+c)**3")).as_coefficients_dict()
    found = {sympy.sympify(c["monomial"]): c["count"] for c in data("info (a+b+c)^3")["classes"]}
    assert found == dict(expected)


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("x^3", "x³ = C(x,3) + 4·C(x+1,3) + C(x+2,3)"),
        ("x+2", "x+2 = -C(x,1) + 2·C(x+1,1)"),
        ("y(x+3) --roots 1", "y(x+3) = (y-1)(x-1) + 4(y-1) + (x-1) + 4"),
        ("(a+b)(a+2)", "(a+b)(a+2) = a² + ab + 2a + 2b"),
        ("x^3 --latex", r"x^{3} = \binom{x}{3} + 4\,\binom{x + 1}{3} + \binom{x + 2}{3}"),
    ],
)
def test_the_identity_as_people_read_it(line, text):
    assert run(f"info {line}").stdout.splitlines()[0] == text


def test_long_latex_keeps_every_summand():
    latex = run("info x^30 --latex").stdout
    assert latex.startswith(r"\begin{aligned}") and latex.endswith("\\end{aligned}\n")
    factors = re.findall(r"(?:(\d+)\\,)?\\binom", latex)
    assert sum(int(factor or 1) for factor in factors) == factorial(30)
