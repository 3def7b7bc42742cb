"""The title that is stored in a file of solids."""

from brick2mesh.core.layout import Layout
from brick2mesh.notation.identity import write_identity
from brick2mesh.notation.styles import Notation


def solid_title(layout: Layout, notation: Notation) -> str:
    """The polynomial, or the identity if bricks are missing and so do not fill the whole box."""
    if layout.missing:
        return notation.write(write_identity(layout.subject.identity()).expression())
    return notation.formula(layout.subject.polynomial)
