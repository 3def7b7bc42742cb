"""Find the named basis, if there is one, in which the terms of an identity expand its box."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from math import prod

from brick2mesh import limits
from brick2mesh.core.bases import BASES, Recipe
from brick2mesh.core.collecting import tree_identity
from brick2mesh.core.construction import Construction, construct
from brick2mesh.core.edges import UNIT, Edge, volume
from brick2mesh.core.expressions import BinomialCoefficient, Expression
from brick2mesh.core.given.claims import Claim, Kind, Puzzle
from brick2mesh.core.given.search import Budget
from brick2mesh.core.polynomial import Choose, Factor, Number, Polynomial, Product, whole
from brick2mesh.core.tree import Tree
from brick2mesh.errors import LimitError, RequestError

Monic = tuple[tuple[str, Number], ...]
"""A factor divided by its leading coefficient, as a key that all its multiples share."""
Factors = tuple[Monic, ...]
"""A product without its constant, and without the order of its factors."""


_STATE_WORK = 20
"""Building one state of a tree takes about as long as this many tests of a fit."""


@lru_cache(maxsize=4096)
def monic_key(factor: Factor) -> Monic:
    terms = factor.times(Fraction(1, factor.lead)).terms()
    return tuple(("*".join(monomial), c) for monomial, c in sorted(terms.items()))


def normal_form(product: Product) -> tuple[Factors, Number]:
    """A product as its monic factors and their coefficient. Like terms have the same factors."""
    leads = (factor.lead for factor in product.factors)
    return tuple(sorted(map(monic_key, product.factors))), product.scale * prod(leads)


def candidate_recipes(polynomial: Polynomial, terms: set[Factors]) -> Iterator[Recipe]:
    """The bases to try: the named ones, and then one with the roots that the terms show."""
    yield from map(Recipe, sorted(BASES, key=lambda name: name not in ("binomial", "power")))
    roots: list[Number] = []
    for factors in sorted(terms, key=len):
        roots += (Counter(-dict(line).get("", 0) for line in factors) - Counter(roots)).elements()
    fitting = len(terms) > 1 and len(roots) == len(polynomial.factors)
    if fitting and all(root.denominator == 1 for root in roots):
        yield Recipe(roots=tuple(map(int, roots if len(set(roots)) > 1 else roots[:1])))


def named_cut(puzzle: Puzzle, unfold: bool, budget: Budget) -> Construction | None:
    """Find a construction whose terms are a puzzle's bricks. It may subtract only if `unfold`."""
    factors = tuple(edge for edge in puzzle.box.edges if edge.variables)
    numbers = (edge.value({}) for edge in puzzle.box.edges if not edge.variables)
    variables = tuple(dict.fromkeys(name for factor in factors for name in factor.variables))
    if not factors or not (unfold or puzzle.only_adds):
        return None
    polynomial = Polynomial(factors, variables, whole(puzzle.box.count * prod(numbers)))
    recipes = list(candidate_recipes(polynomial, {normal_form(k.volume)[0] for k in puzzle.bricks}))
    if any(part.coefficient.denominator > 1 for factor in factors for part in factor.summands):
        # Other bases would clear the fractions, and so cut a multiple of the box that was written.
        recipes.insert(0, Recipe("parts"))
    for recipe in recipes:
        for order in ("auto", "written"):
            try:
                found = construct(polynomial, recipe._replace(order=order, unfold=unfold), {})
            except LimitError:
                budget.spend(_STATE_WORK * limits.STATES)
                break
            except RequestError:
                break
            is_allowed = (unfold and not recipe.roots) or not found.tree.negative_branch
            if is_allowed and has_terms(found.tree, puzzle.bricks):
                return found
            budget.spend(_STATE_WORK * sum(map(len, found.tree.cuts)))
            if not found.reordered:
                break
    return None


def has_terms(tree: Tree, kinds: Sequence[Kind]) -> bool:
    """Whether `kinds` are the terms of a tree, either one by one or with like terms collected.

    Missing bricks must make up a whole class, in which no brick is removed.
    """
    if tree.has_equal_classes and len(tree.grouped_identity()) > len(kinds):
        return False
    if not (sums := tree_identity(tree, unfolded=True).sums):
        return False
    share = Fraction(1, tree.divisor)
    cells, collected = (_totals((n * share, f.product) for n, f in sums[i]) for i in (0, -1))
    if _totals((kind.count, kind.volume) for kind in kinds) not in (cells, collected):
        return False
    if not _has_bricks(tree, [kind for kind in kinds if kind.spells_edges]):
        return False
    missing = _totals((kind.count, kind.volume) for kind in kinds if kind.missing)
    return all(
        cells.get((factors, sign)) == total and (factors, not sign) not in cells
        for (factors, sign), total in missing.items()
    )


def has_words(tree: Tree, kinds: Sequence[Kind]) -> bool:
    """Whether a tree that passed `has_terms` writes the terms as the user did, apart from order."""
    are_binomials = all(isinstance(f, Choose) for _, f in tree_identity(tree).sums[-1])
    wanted = BinomialCoefficient if are_binomials else type(None)
    return all(isinstance(kind.words, wanted) for kind in kinds)


def _has_bricks(tree: Tree, kinds: Sequence[Kind]) -> bool:
    """Whether a tree has bricks with exactly the edges of `kinds`: 3² is one brick, not nine."""
    if not kinds:
        return True

    def bricks(counted: Iterable[tuple[Number, Iterable[Edge]]]) -> dict[object, Number]:
        found: dict[object, Number] = {}
        for count, edges in counted:
            key = tuple(sorted(normal_form(volume([edge])) for edge in edges if edge != UNIT))
            found[key] = found.get(key, 0) + count
        return {key: count for key, count in found.items() if count}

    cut = bricks((term.coefficient, term.edges) for term in tree.listed_terms() or ())
    wanted = bricks((kind.count * tree.divisor, map(Edge.of, kind.edges)) for kind in kinds)
    return wanted.items() <= cut.items()


def _totals(terms: Iterable[tuple[Number, Product]]) -> dict[tuple[Factors, bool], Number]:
    """Add up like terms, keeping positive and negative ones separate."""
    totals: dict[tuple[Factors, bool], Number] = {}
    for count, product in terms:
        factors, coefficient = normal_form(product)
        key = factors, count * coefficient > 0
        totals[key] = totals.get(key, 0) + count * coefficient
    return totals


def shown_sides(
    claims: Sequence[Claim], construction: Construction
) -> Iterator[tuple[Claim, Sequence[Kind]]]:
    """Yield each side of an identity that is a construction's bricks, where another is its box."""
    for claim in claims:
        for box, bricks in claim.readings:
            is_product = len(box) == 1 or not construction.polynomial.expanded
            if is_product and has_terms(construction.tree, bricks):
                yield claim, bricks


def pasted_heading(claims: Sequence[Claim], construction: Construction) -> tuple[Expression, ...]:
    """The sides as pasted, if one is the box and another has the formulas of its bricks."""
    shown = shown_sides(claims, construction)
    return next((c.pasted for c, bricks in shown if has_words(construction.tree, bricks)), ())
