"""Grids whose sides are not linear, and that allowing them costs the large jobs nothing."""

from tests.benchmarks.timing import TOOL, compare, export, released

LINEAR = "(12a-5b)(3a+7b)"
BEFORE = "7b46c57"
"""The commit of version 0.2.0, whose sides were all linear."""


def comparisons():
    peer = [*TOOL, LINEAR, "-o", "out.stl"]
    for spec in ("(x+2)(x^2+3x+1)", "(2x^2-3y^4)(2x^2+3y^4)"):
        yield compare(f"`{spec}` to STL", [*TOOL, spec, "-o", "out.stl"], f"`{LINEAR}`", peer, 1.3)
    info = [*TOOL, "info", "x^256"]
    yield compare("`info x^256`", info, "0.2.0", released(info, BEFORE), 1.15)
    large = export("x^100 --section 50", "stl")
    yield compare("970,200 bricks to STL", large, "0.2.0", released(large, BEFORE), 1.15)


def hard_to_factor():
    """The slowest known within the limits. The first has 16 or more factors modulo every prime."""
    # A job's peak memory includes that of this process, so sympy is loaded as late as it can be.
    import sympy

    x, y = sympy.symbols("x y")
    big = 10**20
    hard = [
        sympy.swinnerton_dyer_poly(5, x) * sympy.swinnerton_dyer_poly(2, x),
        sympy.prod((big + k) * x**5 * y + (big - k) * x * y**k + big + 7 * k for k in (2, 3, 5)),
        x**18 - y**18,
    ]
    return [str(sympy.expand(polynomial)).replace(" ", "") for polynomial in hard]
