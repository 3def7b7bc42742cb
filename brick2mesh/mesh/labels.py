"""Which formula is written for a brick, in a legend, on a picture or on the brick itself."""

from brick2mesh.core.blocks import Block
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Formula


def written_formula(layout: Layout, block: Block, color_by: str | None) -> Formula | None:
    """The formula that labels a block's bricks, or None if it is too long to write.

    It is written as in the identity, unless colours stand for terms: then it is the term's own.
    """
    return layout.subject.formula(block, color_by == "term")
