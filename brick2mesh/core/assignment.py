"""The values of the variables: those asked for, the defaults, and the least that work."""

from collections.abc import Mapping, Sequence

from brick2mesh.core.bases import Parts
from brick2mesh.core.tree import Tree
from brick2mesh.errors import RequestError, nearest, quoted
from brick2mesh.spec import names
from brick2mesh.spec.notation import counted
from brick2mesh.spec.polynomial import Factor, Number, Polynomial
from brick2mesh.spec.reading import read_polynomial
from brick2mesh.spec.values import Assignment

Values = Mapping[str, Number]


def assign(polynomial: Polynomial, tree: Tree, at: Sequence[Assignment] | None) -> Values:
    """A value for every variable. Those that `at` does not name take the default."""
    if at and not at[0].name:
        return _by_position(polynomial, [item.value for item in at])
    given: dict[str, Number] = {}
    for spelling, value in at or ():
        if (name := _variable(polynomial, spelling)) in given:
            raise RequestError(f"--at gives {name} twice", "Give each variable one value.")
        given[name] = value
    return default_values(polynomial.variables, tree) | given


def _by_position(polynomial: Polynomial, numbers: list[Number]) -> Values:
    variables = polynomial.variables
    if len(numbers) in (1, len(variables)):
        return dict(zip(variables, numbers * len(variables), strict=False))
    if len(numbers) == len(polynomial.factors) and len(set(numbers)) == 1:
        return dict.fromkeys(variables, numbers[0])
    raise RequestError(
        f"--at gives {len(numbers)} values for {counted(len(variables), 'variable')} "
        f"({', '.join(variables[:12])})",
        "Give one value for all, or one per variable. Write a decimal comma as a point: 3.5.",
    )


def _variable(polynomial: Polynomial, spelling: str) -> str:
    known = {names.identity(name): name for name in polynomial.variables}
    readings = [spelling]
    try:
        if len(found := read_polynomial(spelling).variables) == 1 and not spelling[0].isdigit():
            readings += found
    except RequestError:
        pass
    for reading in map(names.identity, readings):
        if reading in known:
            return known[reading]
    cause = f"--at names {quoted(spelling)}, which is not a variable of the polynomial"
    raise RequestError(cause, nearest(spelling, polynomial.variables))


def default_values(variables: Sequence[str], tree: Tree) -> dict[str, Number]:
    """The least integer from the degree up that makes every side and live edge positive."""
    if isinstance(tree.basis, Parts):
        return _distinct_values(variables, tree.factors)
    zeros = [-edge.constant for edge in tree.edges if edge.variable]
    zeros += [-factor.shift for factor in tree.factors]
    return dict.fromkeys(variables, max(tree.degree, max(zeros) + 1))


def _distinct_values(variables: Sequence[str], factors: Sequence[Factor]) -> dict[str, Number]:
    """Values that fall by 1 to the degree. Variables never subtracted rise to mend any side."""
    subtracted = {name for factor in factors for c, name in factor.summands if c < 0}
    ranked = sorted(variables, key=lambda name: name in subtracted)
    values = {name: len(factors) + place for place, name in enumerate(reversed(ranked))}
    rise = 0
    for factor in factors:
        if slope := sum(c for c, name in factor.summands if name and name not in subtracted):
            rise = max(rise, -factor.value(values) // slope + 1)
    return {name: values[name] + (0 if name in subtracted else rise) for name in variables}


def least_values(tree: Tree, values: Values) -> Values:
    """Raise the values that are too small to the least whole number that works."""
    if isinstance(tree.basis, Parts):
        return default_values(list(values), tree)
    zeros: dict[str, set[Number]] = {name: set() for name in values}
    for edge in tree.edges:
        if edge.variable:
            zeros[edge.variable].add(-edge.constant)
    for factor in tree.factors:
        zeros[factor.variable].add(1 - factor.shift)
    safe = {name: max(points | {values[name]}) for name, points in zeros.items()}
    if len(set(values.values())) == 1:
        safe = dict.fromkeys(values, max(safe.values()))
    # Only where an edge or a side passes 0 can a value start to work.
    for point in sorted(set().union(*zeros.values())):
        trial = {name: max(value, min(point, safe[name])) for name, value in values.items()}
        if all(factor.value(trial) > 0 for factor in tree.factors) and _edges_hold(tree, trial):
            return trial
    return safe


def _edges_hold(tree: Tree, values: Values) -> bool:
    states = {0}
    for cuts in tree.cuts:
        edges = [(b.edge.numerator(values), b.state) for state in states for b in cuts[state]]
        if any(length < 0 for length, _ in edges):
            return False
        states = {state for length, state in edges if length}
    return True


def as_option(values: Values) -> str:
    """Values as `--at` takes them."""
    if len(distinct := set(values.values())) == 1:
        return str(distinct.pop())
    return ",".join(f"{name}={value}" for name, value in values.items())
