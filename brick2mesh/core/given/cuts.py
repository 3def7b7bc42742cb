"""Find how the bricks of an identity fit into its box. docs/construction.md gives the rule."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.construction import Construction
from brick2mesh.core.given.claims import Claim, Puzzle, puzzles
from brick2mesh.core.given.named import named_cut
from brick2mesh.core.given.packing import Packing, pack
from brick2mesh.core.given.search import Budget, GaveUpError
from brick2mesh.core.polynomial import Formula, Number, magnitude
from brick2mesh.errors import Brick2MeshError, BuildError, Fix


class GivenCut(NamedTuple):
    """A puzzle, and its solution: a construction in a named basis, or a packing."""

    puzzle: Puzzle
    solution: Construction | Packing

    @property
    def kinds(self) -> list[tuple[Number, Formula, int]]:
        """The count, formula and sign of each kind of brick, in the order of the identity."""
        if isinstance(self.solution, Packing):
            cuboids = sorted(self.solution.cuboids, key=lambda cuboid: -cuboid.klass[0])
            counts = Counter((cuboid.formula, cuboid.sign) for cuboid in cuboids)
            return [(count, *key) for key, count in counts.items()]
        return [
            (magnitude(k.count), k.formula(), 0 if k.missing else 1 if k.count > 0 else -1)
            for k in self.puzzle.bricks
        ]


def find_cut(claims: tuple[Claim, ...]) -> GivenCut:
    """The first cut that works for any of the claims. Raises an error if there is none."""
    found = _cut_or_error(claims)
    if isinstance(found, Brick2MeshError):
        raise type(found)(
            *found.parts, [Fix("Cut the box another way", {"basis": None, "auto": True})]
        )
    return found


@lru_cache(maxsize=4)
def _cut_or_error(claims: tuple[Claim, ...]) -> GivenCut | Brick2MeshError:
    """The error is returned, so that it is cached too and a hopeless search runs only once."""
    everyone = [puzzle for claim in claims for puzzle in puzzles(claim)]
    adding = [puzzle for puzzle in everyone if puzzle.only_adds and puzzle.bricks]
    packing_budget, basis_budget = Budget(limits.PACKING_WORK), Budget(limits.PACKING_WORK)
    errors: list[Brick2MeshError] = []
    try:
        for puzzle in adding:
            if found := named_cut(puzzle, False, basis_budget):
                return GivenCut(puzzle, found)
            try:
                return GivenCut(puzzle, pack(puzzle, packing_budget))
            except Brick2MeshError as error:
                errors.append(error)
        for puzzle in everyone:
            if found := named_cut(puzzle, True, basis_budget):
                return GivenCut(puzzle, found)
    except GaveUpError:
        return BuildError("the search for a basis that has these terms gave up, and one may exist")
    no_box = BuildError(
        "no product stands alone once the subtracted terms are moved across, so there is no box"
    )
    return next(iter(errors), no_box)
