"""The distinct parts. Congruent bricks of one sign are one part, whatever their terms."""

from fractions import Fraction
from string import ascii_uppercase
from typing import NamedTuple

from brick2mesh.core.blocks import Block
from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.polynomial import sorted_formula
from brick2mesh.mesh.scale import Scale


class Part(NamedTuple):
    """A shape to print, and the bricks that have it.

    `edges` is in units, and `size` in mm with the gap subtracted. Both are sorted longest first, so
    that the largest face lies on the bed.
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
    def sign(self) -> int:
        return self.blocks[0].sign

    @property
    def terms(self) -> list[str]:
        return list(dict.fromkeys(block.term for block in self.blocks))

    @property
    def is_coincident(self) -> bool:
        """Whether it has bricks of different formulas, which are congruent only at these values."""
        return len({sorted_formula(volume(block.formulas)) for block in self.blocks}) > 1

    @property
    def edge_formulas(self) -> list[tuple[Edge, ...]]:
        """Each distinct way to write the three edges as formulas, in the order of `size`."""
        ways = [
            sorted(zip(block.edges, block.formulas, strict=True), key=_edge_order, reverse=True)
            for block in self.blocks
        ]
        return list(dict.fromkeys(tuple(formula for _, formula in way) for way in ways))


def distinct_parts(scale: Scale) -> list[Part]:
    """The layout's parts, lettered in the order in which they are first placed."""
    congruent: dict[tuple[tuple[Fraction, ...], int], list[Block]] = {}
    for block in scale.layout.blocks:
        congruent.setdefault((tuple(sorted(block.edges, reverse=True)), block.sign), []).append(
            block
        )
    return [
        Part(
            letters(index),
            edges,
            tuple(edge * scale.unit - scale.gap for edge in edges),
            sorted(brick for block in blocks for brick in block.indices()),
            blocks,
        )
        for index, ((edges, _), blocks) in enumerate(congruent.items())
    ]


def letters(index: int) -> str:
    """The name of the part at an index: A, B, … Z, AA, AB, …"""
    before, last = divmod(index, len(ascii_uppercase))
    return (letters(before - 1) if before else "") + ascii_uppercase[last]


def _edge_order(measured: tuple[Fraction, Edge]) -> tuple[object, ...]:
    """A sort key: by length, and edges of equal length by their formulas."""
    length, edge = measured
    return length, edge.variable, edge.constant, edge.divisor, edge.factor
