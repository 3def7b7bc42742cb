"""Check a pasted identity, and find which side is the box and which basis the other side is in."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from math import prod

from brick2mesh.core.bases import GIVEN, Recipe
from brick2mesh.core.construction import construct
from brick2mesh.core.edges import volume
from brick2mesh.core.given.named import Factors, candidate_recipes, normal_form
from brick2mesh.core.polynomial import Polynomial, Product, whole
from brick2mesh.core.tree import Tree
from brick2mesh.errors import Fix, RequestError
from brick2mesh.notation.styles import PRETTY, SHORT, TYPED, Notation
from brick2mesh.notation.words import shorten
from brick2mesh.spec.algebra.expansion import Expanded, Expander, degree
from brick2mesh.spec.algebra.product import Splitter, needs_factoring
from brick2mesh.spec.algebra.writing import write_terms
from brick2mesh.spec.nodes import Node, spell


class FalseIdentityError(RequestError):
    """The two sides are different polynomials."""


def box_side(expander: Expander, sides: Sequence[Node]) -> Node:
    """The side to use as the box: preferably one with variables that is already a product."""
    return min(
        sides,
        key=lambda side: (not side.variables, needs_factoring(expander, side), side.kind == "sum"),
    )


def check_identity(expander: Expander, sides: Sequence[Node]) -> None:
    """Raise an error unless all the sides are the same polynomial.

    If the sides have different degrees and differ in only one variable, the message assumes an
    equation to solve. Otherwise it assumes a typing mistake.
    """
    first, *others = map(expander.expand, sides)
    for side, terms in zip(sides[1:], others, strict=True):
        if not (difference := expander.difference(first, terms, side)):
            continue
        box = box_side(expander, sides)
        formula = side if box.kind == "name" and side.variables else box
        fixes = [Fix("Build one side", {"spec": spell(formula)})]
        if not side.variables:
            fixes.append(Fix("Move everything to one side", {"spec": _text(difference, TYPED)}))
        fault = f"its sides differ by {shorten(_text(difference, PRETTY))}"
        if degree(first) == degree(terms) or len(set(chain(*difference))) > 1:
            remedy = "Check the signs and the exponents."
            raise FalseIdentityError(f"the identity is false: {fault}", remedy, fixes)
        raise FalseIdentityError(
            f"this is an equation, not an identity: {fault}",
            "Bricks can show only what is true at every value.",
            [*complete_square(difference), *fixes],
        )


def complete_square(terms: Expanded) -> list[Fix]:
    """The fix that builds x² + px = (x + p/2)² − (p/2)², for a quadratic in one variable."""
    x = max(terms, key=len, default=())[:1]
    if not x or set(terms) - {()} != {x, x * 2}:
        return []
    half = whole(Fraction(terms[x], terms[x * 2]) / 2)
    left, side = _text({x * 2: 1, x: 2 * half}, SHORT), _text({x: 1, (): half}, SHORT)
    return [Fix("Complete the square", {"spec": f"{left} = ({side})^2-{half**2}", "basis": GIVEN})]


def _text(terms: Expanded, notation: Notation) -> str:
    """Write a difference with its highest powers first, negated if it would start with a minus."""
    ordered = sorted(terms.items(), key=lambda item: (-len(item[0]), item[0]))
    sign = 1 if ordered[0][1] > 0 else -1
    return notation.write(write_terms({term: sign * c for term, c in ordered}))


def basis_of(expander: Expander, polynomial: Polynomial, side: Node) -> Recipe | None:
    """The basis in which the sum `side` is the polynomial's expansion, or None.

    The two are known to be equal, so it is enough that each summand is a multiple of a basis
    element.
    """
    if any(needs_factoring(expander, summand) for summand in _summands(side)):
        return None
    products = [Splitter(expander).split(summand) for summand in _summands(side)]
    shapes = {_shape(product) for product in products if product.scale}
    # A negative constant or slope can be cut only if unfolded. The recipe leaves that to the user.
    slopes = (f.coefficient(f.variables[0]) for f in polynomial.factors if f.degree == 1)
    is_negative = polynomial.scale < 0 or polynomial.scale * prod(slopes) < 0
    for unfold in (False, True) if is_negative else (False,):
        for recipe in candidate_recipes(polynomial, shapes):
            with suppress(RequestError):
                tried = recipe._replace(order="written", unfold=unfold)
                tree = construct(polynomial, tried, {}).tree
                fits = shapes <= set(map(_shape, _elements(tree)))
                if fits and (recipe.basis or not tree.negative_branch):
                    return recipe
    return None


def _summands(side: Node) -> Sequence[Node]:
    """The summands of a sum, or of the sum in a constant times a sum."""
    varying = [child for child in side.children if child.variables]
    if side.kind == "product" and len(varying) == 1:
        return _summands(varying[0])
    return side.children if side.kind == "sum" else [side]


def _elements(tree: Tree) -> list[Product]:
    if tree.has_equal_classes:
        return [formula.product for _, formula in tree.grouped_identity()]
    return [volume(term.edges) for term in tree.listed_terms() or () if term.coefficient]


def _shape(product: Product) -> Factors:
    return normal_form(product)[0]
