"""A pasted identity as terms, and the ways to read it as a box and its bricks."""

from collections import Counter
from math import lcm
from typing import NamedTuple

from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.expressions import Expression, Multiple
from brick2mesh.core.polynomial import Factor, Formula, Number, Product, Worded, whole

_MOST_PRODUCTS = 4
"""At most this many of an identity's terms are tried as its box."""


class Kind(NamedTuple):
    """A term of an identity, as a kind of brick: `count` bricks with these `edges`.

    An edge is linear or a number, and edges of 1 are left out. `words` is the term as the user
    wrote it, without its coefficient, or None if the edges already read that way. The product of
    the edges is `divisor` times `words`: for C(n,2) the edges are n and n − 1, and `divisor` is 2.
    A `missing` brick was subtracted from the box.
    """

    count: Number  # type: ignore[assignment]
    edges: tuple[Factor, ...] = ()
    words: Expression | None = None
    divisor: int = 1
    missing: bool = False

    @property
    def volume(self) -> Product:
        """The volume of one brick."""
        return volume([Edge.of(edge) for edge in self.edges])

    @property
    def degree(self) -> int:
        return sum(edge.degree for edge in self.edges)

    @property
    def spells_edges(self) -> bool:
        """Whether it is written like 3² or (2x)², which shows that its numbers are lengths."""
        monomials = (edge.summands[0] for edge in self.edges if len(edge.summands) == 1)
        return self.divisor == 1 and any(part.coefficient != 1 for part in monomials)

    def formula(self, multiple: Number = 1) -> Formula:
        """The formula for `multiple` times one brick's volume, in the user's notation."""
        product = Product(self.volume.factors, whole(self.volume.scale * multiple))
        if self.words is None:
            return product
        number = whole(multiple * self.divisor)
        return Worded(product, self.words if number == 1 else Multiple(number, self.words))


class Claim(NamedTuple):
    """An equation between two sums. `pasted` has every side of the identity, as it was written."""

    left: tuple[Kind, ...]
    right: tuple[Kind, ...]
    pasted: tuple[Expression, ...]

    @property
    def readings(self) -> list[tuple[tuple[Kind, ...], tuple[Kind, ...]]]:
        """Each way to take one side as the box and the other as its bricks."""
        both = [(self.left, self.right), (self.right, self.left)]
        return [(box, bricks) for box, bricks in both if len(bricks) > 1 or len(box) == 1]

    @property
    def variables(self) -> tuple[str, ...]:
        edges = (edge for kind in (*self.left, *self.right) for edge in kind.edges)
        return tuple(dict.fromkeys(name for edge in edges for name in edge.variables))


class Puzzle(NamedTuple):
    """One term of an identity as the `box`, and the others, moved across, as its `bricks`."""

    box: Kind
    bricks: tuple[Kind, ...]
    claim: Claim

    @property
    def only_adds(self) -> bool:
        return all(kind.count > 0 for kind in self.bricks)

    @property
    def multiple(self) -> int:
        """The lcm of the denominators of all the counts."""
        return lcm(*(kind.count.denominator for kind in (self.box, *self.bricks)))


def puzzles(claim: Claim) -> list[Puzzle]:
    """A puzzle for each term that may be the box. Those that subtract nothing come first."""
    terms = [(kind, 1) for kind in claim.left] + [(kind, -1) for kind in claim.right]
    signs = Counter(kind.count * side > 0 for kind, side in terms)
    side_lengths = {1: len(claim.left), -1: len(claim.right)}

    def rank(index: int) -> tuple[object, ...]:
        kind, side = terms[index]
        has_sum = any(len(edge.summands) > 1 for edge in kind.edges)
        is_alone = signs[kind.count * side > 0] == 1
        return not is_alone, side_lengths[side] > 1, -kind.degree, not has_sum, abs(kind.count)

    best = sorted(range(len(terms)), key=rank)[:_MOST_PRODUCTS]
    return [_puzzle(claim, terms, index) for index in best]


def _puzzle(claim: Claim, terms: list[tuple[Kind, int]], index: int) -> Puzzle:
    box, box_side = terms[index]
    sign = 1 if box.count > 0 else -1
    bricks = []
    for kind, side in terms[:index] + terms[index + 1 :]:
        count = -sign * side * box_side * kind.count
        bricks.append(kind._replace(count=count, missing=side == box_side and count > 0))
    return Puzzle(box._replace(count=sign * box.count), tuple(bricks), claim)
