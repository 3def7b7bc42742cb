"""Choose the options for the `given` basis, and decide when `textbook` uses that basis."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise, product
from operator import mul

from brick2mesh.choosing import textbook
from brick2mesh.choosing.trials import own_recipe
from brick2mesh.core.bases import GIVEN
from brick2mesh.core.construction import Construction
from brick2mesh.core.given.cuts import find_cut
from brick2mesh.core.given.named import has_words, normal_form
from brick2mesh.core.given.packing import Packing
from brick2mesh.core.given.positive import positive_values
from brick2mesh.core.obstacles import compact_values
from brick2mesh.core.polynomial import Number, Product, Values, whole
from brick2mesh.errors import Brick2MeshError
from brick2mesh.request.choice import Choice
from brick2mesh.request.request import Request

_SMALL = range(1, 10)
_SEARCHED_TOGETHER = {1: range(1, 40), 2: range(1, 20), 3: _SMALL}
"""By the number of free variables, the values of which every combination is tried."""
_STEPS = [Fraction(n, 12) for n in (3, 4, 6, 8, 9, 15, 16, 18, 24, 36)]
"""Each variable is also tried at these multiples of its present value, besides `_SMALL`."""
_DISTINCT = 1.2
"""One edge is plainly longer than another if it is this many times as long."""
_TOLERANCE = 1e-9
_AMPLE_SHARE = 1 / 4
"""An edge of this share of the longest side is thick enough to hold and to label."""


def suits(request: Request) -> bool:
    """Whether `textbook` should use the `given` basis for an identity, and not a named basis."""
    if own_recipe(request) or not request.reading.claims:
        return False
    with suppress(Brick2MeshError):
        puzzle, solution = cut = find_cut(request.reading.claims)
        if sum(count for count, _, _ in cut.kinds) == 1:
            return False
        if isinstance(solution, Construction) and not any(kind.missing for kind in puzzle.bricks):
            is_own = request.reading.recipe == solution.recipe._replace(order=None, unfold=False)
            # The box may be the negative of the product, which the basis shows with red bricks.
            boxes = (
                solution.tree.sides,
                Product(request.reading.polynomial.without_constant_sides().factors),
            )
            is_same = is_own and len({normal_form(box)[0] for box in boxes}) == 1
            return not (is_same and has_words(solution.tree, puzzle.bricks))
    return True


def choose(request: Request) -> Choice:
    """Choose the `given` basis and its values, plus the options that `auto` or `textbook` add."""
    options, choice = request.options, Choice({"basis": GIVEN})
    request = replace(request, choice=choice)
    cut = request.given_cut
    assert cut
    fixed, variables = request.fixed_values, request.polynomial.variables
    if isinstance(cut.solution, Construction):
        found = cut.solution.with_values(fixed)
        named = textbook.choice_of(request, found, "").changes
        wanted = {"at": True, "section": options.auto, "color_by": options.textbook}
        choice = choice.with_changes({name: named[name] for name in named if wanted.get(name)})
    elif len(fixed) < len(variables):
        values = puzzle_values(cut.solution, variables, tuple(fixed.items()))
        choice = choice.with_changes({"at": compact_values(values)})
    choice = choice._replace(reasons=[] if options.basis else ["the identity's own bricks"])
    return textbook.add_looks(request, choice) if options.textbook else choice


@lru_cache(maxsize=4)
def puzzle_values(
    packing: Packing, variables: tuple[str, ...], fixed: tuple[tuple[str, Number], ...] = ()
) -> Values:
    """Values that make a good puzzle of a packing, keeping those that are `fixed`.

    Every edge is positive, different formulas have plainly different lengths, and no brick is a
    sliver. A flat brick's thickness counts as an edge, so that no tile looks like a cube.
    """
    edges = [edge.factor for edge in packing.edges if edge.degree]
    numbers = {float(edge.constant) for edge in packing.edges if not edge.degree}
    numbers |= {1.0} if len(packing.sides) < 3 else set()
    free = [name for name in variables if name not in dict(fixed)]
    if not (feasible := positive_values(edges, variables, dict(fixed))):
        return {name: dict(fixed).get(name, 1) for name in variables}
    distinct = {tuple(map(edge.coefficient, ("", *variables))) for edge in edges}
    lines = [[float(number) for number in line] for line in distinct]
    sides = [[float(side.coefficient(x)) for x in ("", *variables)] for side in packing.sides]

    def merit(values: Values) -> tuple[float, ...]:
        """A score to maximize. It is rounded so that near ties go to small whole values."""
        point = [1.0, *map(float, values.values())]
        lengths = sorted([*numbers, *(sum(map(mul, line, point)) for line in lines)])
        if lengths[0] <= _TOLERANCE:
            return (0,)
        longest = max(sum(map(mul, side, point)) for side in sides)
        thinnest = min(sum(map(mul, line, point)) for line in lines)
        ratios = [longer / shorter for shorter, longer in pairwise(lengths)]
        return (
            1,
            -sum(ratio < 1 + _TOLERANCE for ratio in ratios),
            round(min([*ratios, _DISTINCT]) * min(thinnest / longest, _AMPLE_SHARE), 2),
            sum(value.denominator == 1 for value in values.values()),
            -longest,
            -sum(point),
            *point,
        )

    start = feasible

    def best(trials: Iterable[Values]) -> Values:
        return max([start, *({**start, **trial} for trial in trials)], key=merit)

    if len(free) in _SEARCHED_TOGETHER:
        choices = product(_SEARCHED_TOGETHER[len(free)], repeat=len(free))
        start = best(dict(zip(free, numbers, strict=True)) for numbers in choices)
    for name in free * 2:
        start = best(
            {name: value} for value in [*_SMALL, *(whole(start[name] * s) for s in _STEPS)]
        )
    return start
