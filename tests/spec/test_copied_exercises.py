"""Exercises as they are copied: with a label before or after them, or without their exponents."""

import pytest

from brick2mesh.spec.reading import read_text
from tests.support import run, suggested

LABEL, LOST = "was taken for a label", "Exponents seem lost"


def assert_reads(text, meant, note):
    assert read_text(text).polynomial.factors == read_text(meant).polynomial.factors
    assert read_text(text).polynomial.scale == read_text(meant).polynomial.scale
    said = run(["info", text, "--textbook"]).stderr
    assert note in said if note else not read_text(text).notes


@pytest.mark.parametrize(
    ("text", "meant", "note"),
    [
        ("(ii) 25t^2 - 10t + 1", "(5t-1)^2", LABEL),
        ("(b) 2t^2+5t+3", "(t+1)(2t+3)", LABEL),
        ("(3) 4t^2+4t+1", "(2t+1)^2", LABEL),
        ("[c] 2(t+1)", "2(t+1)", LABEL),
        ("(b)2t^2+5t+3", "(t+1)(2t+3)", LABEL),
        (r"(iv)\quad 0.5t(t+1)", "t(t+1)/2", LABEL),
        ("(a) 4t2+4t+1", "(2t+1)^2", LOST),
        ("(iii) `(t - 4)^2`", "(t-4)^2", ""),
        ("(b) ``2t(t - 4)``.", "2t(t-4)", ""),
        ("[2] “(t - 4)^2”", "(t-4)^2", ""),
    ],
)
def test_a_label_may_stand_before_a_digit_or_a_code_span(text, meant, note):
    assert_reads(text, meant, note)


@pytest.mark.parametrize("gap", ["  ", " " * 30, "\t", "\u00a0\u00a0", r"\quad", r" \qquad "])
def test_a_number_after_a_wide_gap_may_be_a_factor(gap):
    assert_reads(f"t(t+1){gap}(2)", "t(t+1)", LABEL)
    assert suggested(run(["info", f"t(t+1){gap}(2)"]).stderr) == ['info "t*(t+1)*2"']
    assert_reads(f"t(t+1){gap}[2]", "2t(t+1)", "was read as a factor")


@pytest.mark.parametrize(
    "text", ["t(t+1)  (1)", "t(t+1) = t^2+t  (2)", "$t(t+1)$  (2)", "t(t+1) ... (2)"]
)
def test_a_number_that_could_change_nothing_gets_no_note(text):
    assert_reads(text, "t(t+1)", "")


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("(u + v)2 = u2 + 2uv + v2", "(u+v)^2"),
        ("u2 - v2 = (u - v)(u + v)", "(u-v)(u+v)"),
        ("u3 + 3u2v + 3uv2 + v3 = (u + v)3", "(u+v)^3"),
        ("u3 - u2v - uv2 + v3 = (u - v)2(u + v)", "(u-v)^2(u+v)"),
        ("(u + v)2 - (u - v)2 = 4uv", "4uv"),
        ("( u + v ) 2 = u 2 + 2 u v + v 2", "(u+v)^2"),
        ("u3 + v3 = (u + v)(u2 - uv + v2)", "(u+v)(u^2-uv+v^2)"),
        ("(ii) [t + 3]2 = t2 + 6t + 9", "(t+3)^2"),
    ],
)
def test_lost_exponents_are_restored_where_that_makes_an_identity_true(text, meant):
    assert_reads(text, meant, LOST)


@pytest.mark.parametrize("label", ["", "(b) "])
def test_a_restored_identity_ends_as_it_would_with_its_exponents(label):
    said = run(["info", f"{label}(u + v)2 - 2uv = u2 + v2"], 2).stderr
    assert LOST in said and "false" not in said
    assert said.splitlines()[0].endswith("does not factor, so it is not a box")


@pytest.mark.parametrize(
    "text",
    [
        *("(u+v)2", "(u+v)2 = 2u+2v", "(u+v)2 = u2+v2", "y = (u+v)2", "(u+1)2 + u2 + u"),
        *("(u+v)2.5 = u2", "(u)_2 = (u)2", "(b) (u+v)2", "(t) 2t+1", "(a)2-b2"),
    ],
)
def test_other_digits_after_a_bracket_stay_ambiguous(text):
    assert "is ambiguous" in run(["info", text], 2).stderr
