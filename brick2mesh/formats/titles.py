"""What a file of solids is called."""

from brick2mesh.core.layout import Layout
from brick2mesh.notation.identity import write_identity
from brick2mesh.notation.styles import Notation


def solid_title(layout: Layout, notation: Notation) -> str:
    """The polynomial. That is the whole box, so where bricks are missing it is the identity."""
    if layout.missing:
        return notation.write(write_identity(layout.subject.identity()).expression())
    return notation.formula(layout.subject.polynomial)
