"""Which formula is written for a brick, in a legend, on a picture or on the brick itself."""

from brick2mesh.core.blocks import Block
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Formula


def written_formula(layout: Layout, block: Block, color_by: str | None) -> Formula | None:
    """As the identity has it, or by its term where colours stand for terms. None if too long."""
    return layout.subject.formula(block, color_by == "term")
