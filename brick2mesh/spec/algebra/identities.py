"""A whole identity: check it, find the side that is the box, and the basis of the other side."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import prod

from brick2mesh.core.bases import BASES, Recipe
from brick2mesh.core.construction import construct
from brick2mesh.core.edges import volume
from brick2mesh.core.polynomial import Number, Polynomial, Product
from brick2mesh.core.tree import Tree
from brick2mesh.errors import Fix, RequestError
from brick2mesh.notation.styles import PRETTY, TYPED, Notation
from brick2mesh.notation.words import shortened
from brick2mesh.spec.algebra.expansion import Expanded, Expander
from brick2mesh.spec.algebra.product import Monic, Splitter, monic, needs_factoring
from brick2mesh.spec.algebra.writing import write_terms
from brick2mesh.spec.nodes import Node, spelled

Factors = tuple[Monic, ...]
"""A product without its constant, and without the order of its factors."""


class FalseIdentityError(RequestError):
    """The two sides are different polynomials."""


def box_side(expander: Expander, sides: Sequence[Node]) -> Node:
    """The side that is a product, or is nearest to one, once all are found to be equal."""
    expansions = [expander.expand(side) for side in sides]
    box = min(
        sides,
        key=lambda side: (not side.variables, needs_factoring(expander, side), side.kind == "sum"),
    )
    for side, terms in zip(sides[1:], expansions[1:], strict=True):
        if difference := expander.difference(expansions[0], terms, side):
            formula = side if box.kind == "name" and side.variables else box
            fixes = [Fix("Build one side", {"spec": spelled(formula)})]
            if not side.variables:
                moved = _text(difference, TYPED)
                fixes.append(Fix("Move everything to one side", {"spec": moved}))
            text = shortened(_text(difference, PRETTY))
            cause = f"the identity is false: its sides differ by {text}"
            raise FalseIdentityError(cause, "Check the signs and the exponents.", fixes)
    return box


def _text(terms: Expanded, notation: Notation) -> str:
    """A difference as text: highest powers first, and turned so that the first is positive."""
    ordered = sorted(terms.items(), key=lambda item: (-len(item[0]), item[0]))
    sign = 1 if ordered[0][1] > 0 else -1
    return notation.write(write_terms({term: sign * c for term, c in ordered}))


def basis_of(expander: Expander, polynomial: Polynomial, side: Node) -> Recipe | None:
    """The basis in which a sum is the polynomial's expansion.

    The two are known to be equal, so it is enough that each summand is one of the basis's.
    """
    if any(needs_factoring(expander, summand) for summand in _summands(side)):
        return None
    products = [Splitter(expander).split(summand) for summand in _summands(side)]
    shapes = {_shape(product) for product in products if product.scale}
    # A negative constant or slope can be cut only for unfolding, which is the user's to ask for.
    slopes = (factor.coefficient(factor.variables[0]) for factor in polynomial.factors)
    is_negative = polynomial.scale < 0 or polynomial.scale * prod(slopes) < 0
    for unfold in (False, True) if is_negative else (False,):
        for recipe in _recipes(polynomial, shapes):
            with suppress(RequestError):
                tried = recipe._replace(order="written", unfold=unfold)
                tree = construct(polynomial, tried, {}).tree
                fits = shapes <= set(map(_shape, _elements(tree)))
                if fits and (recipe.basis or not tree.negative):
                    return recipe
    return None


def _summands(side: Node) -> Sequence[Node]:
    """The summands of a sum, or of the sum in a constant times a sum."""
    varying = [child for child in side.children if child.variables]
    if side.kind == "product" and len(varying) == 1:
        return _summands(varying[0])
    return side.children if side.kind == "sum" else [side]


def _recipes(polynomial: Polynomial, shapes: set[Factors]) -> Iterator[Recipe]:
    """The bases to try: the named ones, and then one with the roots that the summands show."""
    yield from map(Recipe, sorted(BASES, key=lambda name: name not in ("binomial", "power")))
    roots: list[Number] = []
    for shape in sorted(shapes, key=len):
        roots += (Counter(-dict(line).get("", 0) for line in shape) - Counter(roots)).elements()
    fitting = len(shapes) > 1 and len(roots) == len(polynomial.factors)
    if fitting and all(root.denominator == 1 for root in roots):
        yield Recipe(roots=tuple(map(int, roots if len(set(roots)) > 1 else roots[:1])))


def _elements(tree: Tree) -> list[Product]:
    if tree.has_equal_classes:
        return [formula.product for _, formula in tree.grouped_identity()]
    return [volume(term.edges) for term in tree.listed_terms() or () if term.coefficient]


def _shape(product: Product) -> Factors:
    return tuple(sorted(map(monic, product.factors)))
