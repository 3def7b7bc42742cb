"""The words around a drawing: its title, what it shows, and what a section leaves out."""

from brick2mesh.core.layout import Layout
from brick2mesh.drawing.arranging import paragraph
from brick2mesh.drawing.canvas import Canvas, text_size
from brick2mesh.mesh.model import Model
from brick2mesh.notation.describe import (
    basis_text,
    count_text,
    hidden_line,
    multiple_line,
    short_noun,
    values_line,
)
from brick2mesh.notation.expressions import equation
from brick2mesh.notation.identity import write_heading
from brick2mesh.notation.lines import Line, line
from brick2mesh.notation.styles import PRETTY

_SUMMANDS = (27, 7)
"""The limits on a title's summands, which are tried in turn until it fits."""
_FULLEST = 0.97
_SHRINKING = 0.82
"""A title shrinks to fill at most _FULLEST of one line, but not below this share of its size."""


def title(layout: Layout, size: float, width: float, most_lines: int = 4) -> Canvas:
    """Typeset the identity in at most `most_lines` lines.

    If it is too long, the middle of the sum is left out, and failing that the whole sum.
    """
    stated = write_heading(layout.subject.identity())
    if stated.collects and text_size(line(stated.expression()), size * _SHRINKING)[0] > width:
        stated = stated.short_form
    versions = [line(stated.expression(most)) for most in _SUMMANDS if stated.complete]
    for text in [*versions, line(equation(*stated.left))]:
        fitting = width / text_size(text)[0] * _FULLEST
        canvas = paragraph(text, max(min(size, fitting), size * _SHRINKING), width, align="center")
        if len(canvas.marks) <= most_lines and canvas.size[0] <= width:
            break
    return canvas


def summary(model: Model) -> Line:
    """A sentence that says what is drawn.

    Tiles and grids get no variable's value, because pupils would take it for the answer.
    """
    layout, subject = model.layout, model.layout.subject
    count, multiple = count_text(layout, model.shown.stop), multiple_line(subject)
    if model.shown.start:
        count = f"{short_noun(subject)} {model.shown.stop:,} of {count_text(layout)}"
    text = line(count[0].upper() + count[1:])
    if not subject.noun:
        text = line(
            text, f", {basis_text(subject.basis)}, drawn with ", values_line(subject.values)
        )
    return line(text, "; " if multiple else "", multiple, ".")


def section_caption(layout: Layout, index: int) -> Line:
    """A caption that says which section is drawn and which edges are hidden. Empty up to 3D."""
    subject, section = layout.subject, layout.sections[index]
    if subject.dimension <= 3:
        return line()
    whole = f"{subject.dimension}D {'model' if layout.unfolded else 'box'}"
    shown = f"The {whole}, seen in 3D"
    if (sections := len(subject.sections)) > 1:
        shown = f"Section {section.number} of {sections} of the {whole}"
    repeats = abs(section.repeats)
    stands = f" Each brick here stands for {PRETTY.number(repeats)}." if repeats != 1 else ""
    return line(f"{shown}: ", hidden_line(layout, index), ".", stands)


def short_caption(layout: Layout, index: int) -> Line:
    """A section's number, its repeats, and whether it is subtracted."""
    section = layout.sections[index]
    repeats = abs(section.repeats)
    times = f", {PRETTY.number(repeats)} repeats" if repeats != 1 else ""
    return line(f"Section {section.number}{times}", ", subtracted" if section.repeats < 0 else "")
