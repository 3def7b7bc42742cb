"""The bases that cut sides a·x + s, and `BASES`, which lists every basis by name.

To add a basis, write a class and add it to `BASES`.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from brick2mesh.core.basis import Basis, Branch, State
from brick2mesh.core.blocks import Class
from brick2mesh.core.edges import UNIT, Edge, bare_factor
from brick2mesh.core.parts import Parts
from brick2mesh.core.polynomial import Choose, Factor, Formula, Polynomial, Product
from brick2mesh.core.shifted import ShiftedBasis
from brick2mesh.errors import Fix, Phrase, RequestError


class Binomial(ShiftedBasis):
    """The paper's basis, following its definitions and not its program listing (`AsPrinted`)."""

    name = "binomial"

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        return _binomial_cut(level, state, factor, level, (state + 1, state))

    def class_formula(self, key: Class, factors: Sequence[Factor]) -> Formula:
        return Choose(Factor.shifted(factors[0].variable, len(factors) - key[0]), len(factors))


def _binomial_cut(
    j: int, k: int, factor: Factor, divisor: int, reached: tuple[State, State]
) -> tuple[Branch, ...]:
    """The paper's two branches at level j after k left turns. They lead to the `reached` states."""
    x, a, s = bare_factor(factor.variable), factor.slope, factor.shift
    return (
        Branch("1", Edge(x, -k, divisor), a * (j - k) - s, reached[0]),
        Branch("0", Edge(x, j - k, divisor), a * k + s, reached[1]),
    )


class _Listed(NamedTuple):
    k: int
    ones: int


class AsPrinted(Binomial):
    """The basis of the paper's program listing, in which a first left turn at level j sets k to j.

    So k is no longer the number of 1 bits, and the state holds both. When the listing draws, the
    edges of the three levels after the `hidden` ones have the divisors 1, 2 and 3, and not j.
    """

    root = _Listed(0, 0)

    def __init__(self, hidden: int = 0) -> None:
        self.hidden = hidden

    def sides(self, polynomial: Polynomial, unfold: bool) -> Product:
        sides = super().sides(polynomial, unfold)
        if sides.scale != 1 or any(factor.slope != 1 for factor in sides.factors):
            raise RequestError(
                Phrase("{as_printed} takes factors x + s only, and {} is not monic", sides),
                "The paper's listing has no slopes or constants.",
                [Fix("Follow the definitions", {"as_printed": False})],
            )
        return sides

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        divisor = level - self.hidden if level > self.hidden else level
        turned = _Listed(state.k + 1 if state.k else level, state.ones + 1)
        return _binomial_cut(level, state.k, factor, divisor, (turned, state))

    def class_of(self, state: State) -> Class:
        return (state.ones,)

    def has_equal_classes(self, factors: Sequence[Factor], leaves: Sequence[State]) -> bool:
        return super().has_equal_classes(factors, ()) and all(k == ones for k, ones in leaves)


class Persistent(ShiftedBasis):
    """The basis 1, (x − r₁), (x − r₁)(x − r₂), …"""

    roots: list[int]

    def __init__(self, name: str, roots: Sequence[int], noun: str = "") -> None:
        self.name, self.noun = name, noun
        self.roots = list(roots)

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        root = self.roots[state]
        return (
            Branch("1", Edge(bare_factor(factor.variable), -root), factor.slope, state + 1),
            Branch("0", UNIT, factor.slope * root + factor.shift, state),
        )

    def class_formula(self, key: Class, factors: Sequence[Factor]) -> Formula:
        return Product(tuple(Factor.shifted(factors[0].variable, -r) for r in self.roots[: key[0]]))


def _stepped_basis(name: str, step: int, polynomial: Polynomial, noun: str = "") -> Basis:
    """The persistent basis whose roots are 0, step, 2·step and so on."""
    return Persistent(name, [step * k for k in range(len(polynomial.factors))], noun)


BASES: dict[str, Callable[[Polynomial], Basis]] = {
    "binomial": lambda _: Binomial(),
    "falling": partial(_stepped_basis, "falling", 1),
    "rising": partial(_stepped_basis, "rising", -1),
    "power": partial(_stepped_basis, "power", 0, noun="algebra tile"),
    "parts": Parts,
}


GIVEN = "given"
"""The name under which a pasted identity gives the bricks, in place of a basis of this table."""


class Recipe(NamedTuple):
    """The options that say how to cut.

    If `roots` is set (one per factor, or one for all), it is used in place of `basis`.
    """

    basis: str | None = None
    roots: tuple[int, ...] | None = None
    order: str | None = None
    as_printed: bool = False
    unfold: bool = False


def choose_basis(polynomial: Polynomial, recipe: Recipe) -> Basis:
    usual = "parts" if polynomial.needs_parts else "binomial"
    name = "persistent" if recipe.roots else recipe.basis or usual
    if recipe.as_printed and name != "binomial":
        raise RequestError(
            Phrase(
                "{as_printed} applies to the binomial basis only, and this is the {} basis", name
            ),
            Phrase("Leave out {as_printed}, or the other basis."),
        )
    if name == GIVEN:
        raise RequestError(
            Phrase("{basis:given} takes its bricks from an identity with two sides and no Σ"),
            "For example: (a+b)^2 = (a-b)^2 + 4ab",
        )
    if not (roots := recipe.roots):
        return AsPrinted() if recipe.as_printed else BASES[name](polynomial)
    degree = len(polynomial.without_constant_sides().factors)
    if 1 < len(roots) < degree:
        raise RequestError(
            Phrase("{roots} gives {} roots for {:factor}", len(roots), degree),
            "Give one root per factor, or a single root for all.",
        )
    return Persistent(name, roots * degree if len(roots) == 1 else roots[:degree])
