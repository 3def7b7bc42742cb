"""Find an order of the factors in which no live φ is negative."""

from collections.abc import Sequence

from brick2mesh.core.basis import Basis, State
from brick2mesh.core.polynomial import Factor


def buildable_order(basis: Basis, factors: Sequence[Factor]) -> tuple[Factor, ...] | None:
    """An order with no negative φ, or None. If any such order has a projection, this one does.

    The search is greedy. Each level takes the usable factor (one with no negative φ) that leaves
    the fewest live states, and breaks ties by the least shift/slope, s/a. It never needs to
    backtrack. In the binomial basis the range of usable s/a only widens, and it widens exactly when
    a level adds no state. In a persistent basis every s/a above some bound is usable, so taking the
    least leaves the easiest for later. A φ can be 0 only at an end of the range, so only the ends
    are compared.

    In the paper's listing the range can narrow, so a second search prefers the greatest s/a.
    """
    return _search(basis, factors, 1) or _search(basis, factors, -1)


def _search(basis: Basis, factors: Sequence[Factor], direction: int) -> tuple[Factor, ...] | None:
    waiting = sorted(factors, key=lambda factor: -factor.root * direction)
    states, order = {basis.root}, []
    for level in range(1, len(factors) + 1):
        kinds = list({factor.root: factor for factor in reversed(waiting)}.values())
        rows = (kinds[::-1], kinds) if len(kinds) > 1 else (kinds,)
        ends = [_first_usable(basis, level, states, row) for row in rows]
        if not (usable := [end for end in ends if end]):
            return None
        factor, states = min(usable, key=lambda end: len(end[1]))
        order.append(factor)
        waiting.remove(factor)
    return tuple(order)


def _first_usable(
    basis: Basis, level: int, states: set[State], factors: Sequence[Factor]
) -> tuple[Factor, set[State]] | None:
    """The first factor that gives no negative φ at a level, and the states that it leads to."""
    outermost_first = (min(states), max(states), *states)
    for factor in factors:
        if reached := _reached_states(basis, level, outermost_first, factor):
            return factor, reached
    return None


def _reached_states(
    basis: Basis, level: int, states: Sequence[State], factor: Factor
) -> set[State] | None:
    """Cut each of `states` by `factor`, and return the states reached with at least one copy.

    Return None if any branch has a negative number of copies, which would remove bricks.
    """
    reached = set()
    for state in states:
        for branch in basis.cut(level, state, factor):
            if branch.phi < 0:
                return None
            if branch.phi:
                reached.add(branch.state)
    return reached
