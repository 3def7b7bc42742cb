"""Find values at which some linear formulas are all positive, by Fourier–Motzkin elimination.

The answer is exact. sympy can do this too, but importing it takes longer than a small export.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul, sub

from brick2mesh.core.edges import bare_factor
from brick2mesh.core.polynomial import Factor, Number, Values, whole

Line = tuple[Fraction, ...]
"""The constant of a linear formula, and then the coefficient of each variable."""

_MOST_LINES = 2_000
"""Each variable that is eliminated can square the number of formulas, so past this we give up."""


def positive_values(
    factors: Iterable[Factor], variables: Sequence[str], fixed: Values
) -> Values | None:
    """Small values that make every factor positive, keeping those that are `fixed`.

    The other variables are positive too, if they can be. None if no such values are found.
    """
    free = [name for name in variables if name not in fixed]
    origin = {**dict.fromkeys(free, 0), **fixed}

    def line(factor: Factor) -> Line:
        return tuple(map(Fraction, (factor.value(origin), *map(factor.coefficient, free))))

    lines = set(map(line, factors))
    for wanted in (lines | {line(bare_factor(name)) for name in free}, lines):
        if (found := _solve(wanted, len(free))) is not None:
            values = {**fixed, **dict(zip(free, found, strict=True))}
            return {name: values[name] for name in variables}
    return None


def _solve(lines: set[Line], count: int) -> list[Number] | None:
    """Solve for `count` variables, by eliminating the last and then substituting back."""
    if not count:
        return [] if all(constant > 0 for (constant,) in lines) else None
    # Divided by its last coefficient, a line bounds the last variable from below or from above.
    floors = {tuple(-c / line[-1] for c in line[:-1]) for line in lines if line[-1] > 0}
    ceilings = {tuple(-c / line[-1] for c in line[:-1]) for line in lines if line[-1] < 0}
    if len(floors) * len(ceilings) > _MOST_LINES:
        return None
    gaps = {tuple(map(sub, ceiling, floor)) for floor in floors for ceiling in ceilings}
    if (values := _solve(gaps | {line[:-1] for line in lines if not line[-1]}, count - 1)) is None:
        return None
    lows, highs = (
        [sum(map(mul, b, [1, *values])) for b in bounds] for bounds in (floors, ceilings)
    )
    low = max(lows, default=min(highs, default=2) - 2)
    high = min(highs, default=low + 2)
    return [*values, low // 1 + 1 if low // 1 + 1 < high else whole(Fraction(low + high, 2))]
