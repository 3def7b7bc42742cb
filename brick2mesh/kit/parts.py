"""The distinct parts. Congruent bricks are one part, whatever their terms and colours."""

from fractions import Fraction
from string import ascii_uppercase
from typing import NamedTuple

from brick2mesh.core.algebra import edge_text
from brick2mesh.core.layout import Block
from brick2mesh.mesh.model import Model
from brick2mesh.spec.notation import Notation


class Part(NamedTuple):
    """Lengths run longest first, so that the largest face lies on the bed.

    `edges` is in units, and `size` in mm with the clearance taken off.
    """

    letter: str
    edges: tuple[Fraction, ...]
    size: tuple[Fraction, ...]
    bricks: list[int]
    blocks: list[Block]

    @property
    def file(self) -> str:
        return f"parts/part-{self.letter}-x{len(self.bricks)}.stl"

    @property
    def terms(self) -> list[str]:
        return list(dict.fromkeys(block.term for block in self.blocks))

    def formulas(self, notation: Notation) -> list[tuple[str, ...]]:
        """The edges as formulas, in the order of `size`: once for each way to write them."""
        ways = [
            sorted(zip(block.edges, block.formulas, strict=True), reverse=True)
            for block in self.blocks
        ]
        return list(dict.fromkeys(tuple(edge_text(e, notation) for _, e in way) for way in ways))


def distinct_parts(model: Model) -> list[Part]:
    """Lettered in the order in which they are first placed."""
    scale, blocks = model.scale, model.layout.blocks
    parts: dict[tuple[Fraction, ...], Part] = {}
    of_block = []
    for block in blocks:
        edges = tuple(sorted(block.edges, reverse=True))
        size = tuple(edge * scale.unit - scale.gap for edge in edges)
        of_block.append(parts.setdefault(edges, Part(letters(len(parts)), edges, size, [], [])))
        of_block[-1].blocks.append(block)
    for brick, index in enumerate(model.block.tolist()):
        of_block[index].bricks.append(brick)
    return list(parts.values())


def letters(index: int) -> str:
    """A, B, … Z, AA, AB, …"""
    before, last = divmod(index, len(ascii_uppercase))
    return (letters(before - 1) if before else "") + ascii_uppercase[last]
