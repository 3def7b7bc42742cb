"""The size of a bevel, and the limits on finishing a model. No mesh or font is loaded here."""

from collections.abc import Iterator
from fractions import Fraction
from math import prod

from brick2mesh import limits
from brick2mesh.core.blocks import Block
from brick2mesh.core.polynomial import Formula
from brick2mesh.errors import Fix, LimitError, Phrase
from brick2mesh.mesh.labels import written_formula
from brick2mesh.mesh.scale import SINGLE, Scale
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import decimal

BEVEL_OF_MODEL, BEVEL_OF_EDGE = Fraction(1, 160), Fraction(1, 12)
"""A bevel is this share of the model's longest side, but at most this share of the edge it cuts."""

LEAVE_PLAIN = Fix("Leave the bricks plain", {"finish": "plain"})

_PLAIN_TRIANGLES, _BEVELLED_TRIANGLES = 12, 44
_CHARACTER_TRIANGLES = 850
"""Roughly how many triangles one engraved letter or digit adds to a brick, operators included."""


def least_length(scale: Scale) -> Fraction:
    """The shortest length in mm that survives float32, and readers that merge nearby vertices."""
    return max(max(scale.overall) * SINGLE.share, SINGLE.least)


def check_finish(
    scale: Scale, finish: str, upto: int | None, shared: bool, color_by: str | None
) -> None:
    """Raise a `LimitError` if the first `upto` bricks are too many or too thin for a finish.

    `shared` says that the format stores equal bricks as one mesh.
    """
    if finish == "plain":
        return
    bricks = len(range(len(scale.layout))[:upto])
    if bricks > limits.NAMED_BRICKS:
        cause = f"{bricks:,} bricks are past the limit of {limits.NAMED_BRICKS:,} for a finish"
        raise LimitError(cause, "No option lifts it.", [LEAVE_PLAIN])
    if scale.thinnest * BEVEL_OF_EDGE < least_length(scale):
        cause = f"a brick of {decimal(scale.thinnest)} mm is too thin to bevel in this model"
        raise LimitError(cause, Phrase("Choose another {at} or {size}."), [LEAVE_PLAIN])
    if finish == "formulas":
        _check_formulas(scale, bricks, shared, color_by)


def estimate_triangles(scale: Scale, finish: str, upto: int | None, color_by: str | None) -> int:
    """Estimate the triangles in the first `upto` bricks. The count is exact without formulas."""
    bricks = len(range(len(scale.layout))[:upto])
    if finish != "formulas":
        return bricks * (_PLAIN_TRIANGLES if finish == "plain" else _BEVELLED_TRIANGLES)
    return sum(
        count * _lettered_triangles(written_formula(scale.layout, block, color_by))
        for block, count in _shown_blocks(scale.layout.blocks, bricks)
    )


def _lettered_triangles(formula: Formula | None) -> int:
    characters = sum(map(str.isalnum, PRETTY.formula(formula))) if formula else 0
    return _BEVELLED_TRIANGLES + characters * _CHARACTER_TRIANGLES


def _check_formulas(scale: Scale, bricks: int, shared: bool, color_by: str | None) -> None:
    layout, edges = scale.layout, [Fix("Leave out the formulas", {"finish": "edges"})]
    solids: set[object] = set()
    triangles = 0
    for block, count in _shown_blocks(layout.blocks, bricks):
        formula = written_formula(layout, block, color_by)
        # Overlapping bricks are nudged apart, so that those of each parity have their own size.
        nudged = layout.overlaps and not scale.explode and block.sign < 0
        sizes = prod(min(run.copies, 2) for run in block.runs) if nudged else 1
        solids.update((block.edges, formula, block.sign, size) for size in range(sizes))
        if len(solids) > limits.LETTERED_SOLIDS:
            cause = f"formulas are past the limit of {limits.LETTERED_SOLIDS:,} different solids"
            raise LimitError(cause, "No option lifts it.", edges)
        triangles += count * _lettered_triangles(formula)
    most = limits.SHARED_TRIANGLES if shared else limits.FINISHED_TRIANGLES
    if triangles > most:
        cause = (
            f"formulas need about {round(triangles, -4):,} triangles, past the limit of {most:,}"
        )
        raise LimitError(cause, "No option lifts it.", edges)


def _shown_blocks(blocks: tuple[Block, ...], bricks: int) -> Iterator[tuple[Block, int]]:
    """The blocks that hold any of the first `bricks`, each with how many it holds."""
    for block in blocks:
        if block.first < bricks:
            yield block, sum(piece.bricks for piece in block.before(bricks))
