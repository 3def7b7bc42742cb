"""The short form takes any value that `export` takes, and refuses the others as it does."""

from hypothesis import given
from hypothesis import strategies as st

from tests.support import run

SPECS = [
    "(a+b)^3",
    "(a+b)^2",
    "(a-b)(a+2)",
    "(a+1)(b+2)",
    "(2a-3b)^4",
    "(120a+b)(a-7b)",
    "a*b^2",
    "(a+b+c+d+e+f+g+h)^2",
    "a(b+1)(b+2)/2",
]
VALUES = st.sampled_from(["0", "-1", "1", "1/2", "-7/2", "4", "1000"])


def test_a_value_of_zero_leaves_one_brick():
    assert "1 brick (7 vanished" in run('"(a+b)^3" --at b=0 -o a.stl').stderr


def test_a_negative_value_is_refused():
    assert "its edge b is negative" in run('"(a+b)^2" --at b=-1 -o a.stl', 3).stderr


@given(st.sampled_from(SPECS), st.dictionaries(st.sampled_from("ab"), VALUES, min_size=1))
def test_the_short_form_builds_whenever_auto_does(spec, values):
    words = [spec, "--at", ",".join(f"{name}={value}" for name, value in values.items())]
    short = run([*words, "-o", "a.stl"], None).exit_code
    assert short in (0, 3)
    assert short == 0 or run(["export", *words, "--auto", "-o", "a.stl"], None).exit_code
