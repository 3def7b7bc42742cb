"""Pack the bricks of an identity into its box, so that their corners agree as formulas.

Such a packing fills the box at every value that keeps the edges positive, and so proves the
identity. For the same reason it is enough to search at one such value, provided that lengths are
equal there only if their formulas are.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product
from math import isqrt, lcm, prod
from operator import sub
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.design import Cuboid
from brick2mesh.core.edges import Edge
from brick2mesh.core.given.claims import Kind, Puzzle
from brick2mesh.core.given.positive import positive_values
from brick2mesh.core.given.search import Budget, GaveUpError, Lengths, Placed, find_packing
from brick2mesh.core.polynomial import Factor, Number, Product, Summand, Values, magnitude, whole
from brick2mesh.errors import BuildError, LimitError, Phrase

_ONE = Factor((Summand(1),))
_MOST_BOXES = 8
"""How many ways are tried to share the box's coefficient among its sides."""
_SETUP_WORK = 60
"""The work of setting up a search, for each kind of brick and each variable."""
_SEARCH_SHARE = 0.7
"""One search may use this share of the work that is left, so that later ones are tried too."""


class Packing(NamedTuple):
    """The `sides` of a box from x on, its bricks, and the brackets that were multiplied out."""

    sides: tuple[Factor, ...]
    cuboids: tuple[Cuboid, ...]
    opened: tuple[Factor, ...]

    @property
    def edges(self) -> list[Edge]:
        """The different edges of its bricks."""
        return list(dict.fromkeys(edge for cuboid in self.cuboids for edge in cuboid.edges))


class _Pieces(NamedTuple):
    """Some equal bricks, and the index of the term that they come from."""

    kind: Kind
    term: int


def pack(puzzle: Puzzle, budget: Budget) -> Packing:
    """Pack the bricks as written, or else with as few brackets multiplied out as will do."""
    pieces = [
        _Pieces(kind._replace(count=int(kind.count * puzzle.multiple)), number)
        for number, kind in enumerate(puzzle.bricks)
    ]
    boxes = list(islice(_boxes(puzzle), _MOST_BOXES))
    _check_size(puzzle, pieces, boxes)
    gave_up = False
    try:
        for opened, bricks in _versions(pieces, budget):
            for sides in boxes:
                budget.spend(_SETUP_WORK * len(bricks) * (1 + len(puzzle.claim.variables)))
                own = Budget(int(budget.work * _SEARCH_SHARE), budget)
                try:
                    if cuboids := _search(sides, bricks, puzzle, own):
                        return Packing(sides, cuboids, opened)
                except GaveUpError:
                    gave_up = True

    except GaveUpError:
        gave_up = True
    count, box = sum(piece.kind.count for piece in pieces), Product(boxes[0][::-1])
    if gave_up:
        cause = "the search for a way to pack {:brick} into the box {} gave up, and one may exist"
    else:
        cause = "there is no packing of these {:brick} into the box {}, though the volumes agree"
    raise BuildError(Phrase(cause, count, box))


def _check_size(puzzle: Puzzle, pieces: Sequence[_Pieces], boxes: Sequence[object]) -> None:
    box, count = puzzle.box.formula().product, sum(piece.kind.count for piece in pieces)
    if not boxes:
        raise BuildError(
            Phrase(
                "the terms are not an expansion of {} in a named basis, "
                "and other bricks are packed in up to three dimensions only",
                box,
            )
        )
    if count > limits.PACKED_BRICKS:
        cause = "{:brick} are past the limit of {} for a packing"
        raise LimitError(Phrase(cause, count, limits.PACKED_BRICKS), "No option lifts it.")
    edges = [edge for kind in (puzzle.box, *puzzle.bricks) for edge in kind.edges]
    if not positive_values(edges, puzzle.claim.variables, {}):
        raise BuildError("no values were found that make every edge of these bricks positive")


def _boxes(puzzle: Puzzle) -> Iterator[tuple[Factor, ...]]:
    """Yield the box's sides for each way to spread its coefficient over them, most even first."""
    count, sides = int(puzzle.box.count * puzzle.multiple), puzzle.box.edges[::-1]
    if len(sides) > 3:
        count *= int(prod(side.value({}) for side in sides if not side.variables))
        sides = tuple(side for side in sides if side.variables)
    dimension = max(len(sides), *(kind.degree for kind in puzzle.bricks))
    if dimension > 3 or count > limits.MAGNITUDE:
        return
    widest = min(3, max(len(kind.edges) for kind in puzzle.bricks))
    sides += (_ONE,) * (max(dimension, widest if count == 1 else 0) - len(sides))
    apart = [(*sides, _ONE.times(count))] if count > 1 and len(sides) < 3 else []
    shares = sorted(_factorizations(count, len(sides)), key=sum)
    shared = [tuple(map(Factor.times, sides, numbers)) for numbers in shares]
    ways = [*apart, *shared] if len(sides) < 2 else [*shared[: _MOST_BOXES - 1], *apart]
    yield from {tuple(sorted(way)): way for way in ways}.values()


def _factorizations(number: int, count: int) -> list[tuple[int, ...]]:
    """Every way to write a number as an ordered product of `count` whole numbers."""
    small = [d for d in range(1, isqrt(number) + 1) if not number % d]
    divisors = sorted({*small, *(number // d for d in small)})
    ways: list[tuple[int, ...]] = [(number,)] if count else []
    for _ in range(count - 1):
        ways = [(*way[:-1], way[-1] // d, d) for way in ways for d in divisors if not way[-1] % d]
    return ways


def _versions(
    pieces: list[_Pieces], budget: Budget
) -> Iterator[tuple[tuple[Factor, ...], list[_Pieces]]]:
    """Yield the bricks as written, and then with one, two or more brackets multiplied out.

    Only brackets with no minus sign are multiplied out.
    """
    brackets = [
        (piece.term, place)
        for piece in pieces
        for place, edge in enumerate(piece.kind.edges)
        if len(edge.summands) > 1 and all(part.coefficient > 0 for part in edge.summands)
    ]
    seen, as_edges = set(), any(piece.kind.spells_edges for piece in pieces)
    for chosen in (c for size in range(len(brackets) + 1) for c in combinations(brackets, size)):
        budget.spend(_SETUP_WORK * len(pieces))
        opened = [(term, pieces[term].kind.edges[place]) for term, place in chosen]
        if (key := tuple(sorted(opened))) in seen:
            continue
        seen.add(key)
        bricks = [part for piece in pieces for part in _multiply_out(piece, chosen, as_edges)]
        budget.spend(_SETUP_WORK * len(bricks))
        if sum(brick.kind.count for brick in bricks) <= limits.PACKED_BRICKS:
            yield tuple(dict.fromkeys(edge for _, edge in opened)), bricks


def _multiply_out(
    piece: _Pieces, chosen: Sequence[tuple[int, int]], as_edges: bool
) -> Iterator[_Pieces]:
    """Split a kind of brick by multiplying out its `chosen` brackets.

    A summand such as 2x gives two bricks with the edge x or, if `as_edges`, one with the edge 2x.
    """
    kind, term = piece
    choices: list[list[tuple[Number, Factor]]] = []
    for place, edge in enumerate(kind.edges):
        if (term, place) in chosen:
            kind = kind._replace(words=None)
            counts = [1 if as_edges else part.coefficient.numerator for part in edge.summands]
            parts = zip(counts, edge.summands, strict=True)
            choices.append([(n, Factor((part,)).times(Fraction(1, n))) for n, part in parts])
        else:
            choices.append([(1, edge)])
    for choice in product(*choices):
        edges = tuple(edge for _, edge in choice if edge != _ONE)
        yield _Pieces(
            kind._replace(count=kind.count * prod(n for n, _ in choice), edges=edges), term
        )


def _search(
    sides: tuple[Factor, ...], bricks: Sequence[_Pieces], puzzle: Puzzle, budget: Budget
) -> tuple[Cuboid, ...]:
    """The cuboids of one packing, or (). Large bricks are tried first, and missing ones last."""
    fitted = [_fit_dimension(brick, len(sides)) for brick in bricks]
    edges = {edge for brick in fitted for edge in brick.kind.edges}
    values = positive_values([*sides, *edges], puzzle.claim.variables, {})
    if not values or any(len(brick.kind.edges) > len(sides) for brick in fitted):
        return ()
    code = _Code([*sides, *edges], values)
    alike: dict[tuple[bool, Lengths], list[_Pieces]] = {}
    for brick in fitted:
        lengths = tuple(sorted(map(code.length, brick.kind.edges)))
        alike.setdefault((brick.kind.missing, lengths), []).extend([brick] * int(brick.kind.count))
    keys = sorted(alike, key=lambda key: (key[0], -prod(key[1])))
    box = tuple(map(code.length, sides[::-1]))
    placed = find_packing(box, [(key[1], len(alike[key])) for key in keys], budget) or []
    cuboids = []
    for index, low, high in _mirror_toward_viewer(placed, box, lambda index: keys[index][0]):
        kind, term = alike[keys[index]].pop()
        by_length = {code.length(edge): Edge.of(edge) for edge in kind.edges}
        own = tuple(by_length[length] for length in map(sub, high[::-1], low[::-1]))
        corner, klass = tuple(map(code.factor, low[::-1])), (len(puzzle.bricks) - term,)
        formula = kind._replace(edges=tuple(e for e in kind.edges if e != _ONE)).formula()
        cuboids.append(Cuboid(corner, own, _name(kind), klass, int(not kind.missing), formula))
    return tuple(cuboids)


def _fit_dimension(brick: _Pieces, dimension: int) -> _Pieces:
    """Give a brick `dimension` edges: pad with 1s, or move extra constant edges into its count."""
    kind = brick.kind
    while len(kind.edges) > dimension and kind.degree < len(kind.edges):
        number = next(edge for edge in kind.edges if not edge.variables)
        place, count = kind.edges.index(number), kind.count * number.value({})
        if count.denominator > 1 or count > limits.PACKED_BRICKS:
            break
        edges = kind.edges[:place] + kind.edges[place + 1 :]
        kind = kind._replace(count=count, edges=edges, words=None)
    return brick._replace(
        kind=kind._replace(edges=kind.edges + (_ONE,) * (dimension - len(kind.edges)))
    )


def _mirror_toward_viewer(
    placed: list[Placed], box: Lengths, is_missing: Callable[[int], bool]
) -> Iterator[Placed]:
    """Mirror a packing so that its missing bricks lie toward the high end of every axis."""
    ghosts = [brick for brick in placed if is_missing(brick.kind)]
    flips = [sum(g.low[a] + g.high[a] - side for g in ghosts) < 0 for a, side in enumerate(box)]
    for kind, low, high in placed:
        ends = zip(flips, box, low, high, strict=True)
        spans = [(side - b, side - a) if flip else (a, b) for flip, side, a, b in ends]
        yield Placed(kind, *zip(*spans, strict=True))


def _name(kind: Kind) -> str:
    """A name for a kind of brick that is safe in a file name and a spreadsheet: ab, aminusb_b."""
    labels = []
    for edge in (edge for edge in kind.edges if edge != _ONE):
        parts = [
            ("minus" if c < 0 else "plus")
            + ("" if xs and c in (1, -1) else str(abs(c)))
            + "".join(xs)
            for c, xs in edge.summands
        ]
        labels.append("".join(parts).removeprefix("plus"))
    are_letters = all(len(label) == 1 and label.isalpha() for label in labels)
    return ("" if are_letters else "_").join(labels) or "1"


class _Code:
    """Encodes a linear formula as one integer, so that the search is both fast and exact.

    The leading digit is the formula's value, and the other digits are its coefficients. The base is
    so large that no sum of edges carries. So the integers add as the formulas do, are equal only if
    the formulas are, and compare as the lengths do at values very near to those given.
    """

    def __init__(self, factors: Sequence[Factor], values: Values) -> None:
        self.values = values
        numbers = [part.coefficient for factor in factors for part in factor.summands]
        self.unit = lcm(*(n.denominator for n in [*numbers, *(f.value(values) for f in factors)]))
        # Digits are signed, which needs a factor of 2. The rest of the 8 is a margin.
        self.base = 8 * limits.PACKED_BRICKS * int(max(map(magnitude, numbers)) * self.unit)

    def length(self, factor: Factor) -> int:
        number = 0
        for digit in (factor.value(self.values), *map(factor.coefficient, self.values)):
            number = number * self.base + int(digit * self.unit)
        return number

    def factor(self, length: int) -> Factor:
        """Decode an integer to its formula. This is the inverse of `length`."""
        summands: list[Summand] = []
        for name in reversed(list(self.values)):
            length, digit = divmod(length + self.base // 2, self.base)
            summands.insert(0, Summand(whole(Fraction(digit - self.base // 2, self.unit)), (name,)))
        constant = Fraction(length, self.unit) - Factor(tuple(summands)).value(self.values)
        return Factor(tuple(s for s in (*summands, Summand(whole(constant))) if s.coefficient))
