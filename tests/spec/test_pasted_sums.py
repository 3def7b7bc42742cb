"""What was pasted is kept for headings, in its written form and with its value."""

import pytest
import sympy

from brick2mesh.notation.styles import PLAIN, PRETTY
from brick2mesh.spec.reading import read_polynomial


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"\sum_{k=1}^n k^2", "Σ_{k=1}^{n} k²"),
        (r"n^2 = \sum_{k=1}^n (2k-1)", "Σ_{k=1}^{n} (2k-1)"),
        ("Sum[Binomial[k+1, 2], {k, 1, n}]", "Σ_{k=1}^{n} C(k+1,2)"),
        (r"\left(\sum_{k=0}^{n-1} k\right)^2", "(Σ_{k=0}^{n-1} k)²"),
    ],
)
def test_the_sum_is_as_written(text, shown):
    assert PRETTY.write(read_polynomial(text).pasted_sum) == shown


@pytest.mark.parametrize(
    "text",
    [
        r"\left(\sum_{k=0}^{n-1} k\right)^2",
        r"n - 2\sum_{k=1}^{2n} k",
        r"\sum_{j=1}^n \sum_{k=1}^j k",
        r"n \sum_{k=1}^n (3k^2-3k+1) / 2",
        r"\sum_{k=1}^n k(k^2+1) - \sum_{k=1}^n k",
        r"\sum_{k=1}^n C(2k,2)",
        "sum(k,k=1..n) sum(k,k=1..n)",
        "sum(1,k=1..n^2)",
        "sum(-(k-1)*(-2)/0.5,k=1..n)",
        "sum(ff(k+1,2) + (k/2)^2*0,k=1..n)",
    ],
)
def test_sympy_gives_it_the_value_of_the_polynomial(text):
    found = read_polynomial(text)
    written, factored = (
        sympy.sympify(plain, {"C": sympy.binomial}).subs("n", 7).doit()
        for plain in (PLAIN.write(found.pasted_sum), PLAIN.product(found.factors, found.scale))
    )
    assert written == factored


def test_other_text_has_none():
    assert read_polynomial("n(n+1)/2").pasted_sum is None
