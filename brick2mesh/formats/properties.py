"""The metadata of a model and of each brick, which Blender shows as custom properties."""

from collections.abc import Iterator
from typing import Any

from brick2mesh.core.blocks import Block
from brick2mesh.core.layout import Layout
from brick2mesh.mesh.labels import written_formula
from brick2mesh.mesh.model import Model
from brick2mesh.notation.algebra import edge_text
from brick2mesh.notation.describe import hidden_line, multiple_line, values_text
from brick2mesh.notation.identity import Equation, write_heading
from brick2mesh.notation.lines import line
from brick2mesh.notation.styles import DOTTED, PLAIN, READING
from brick2mesh.notation.words import shorten

_NAME_BYTES = 63
"""The longest name that every version of Blender keeps."""
_MOST_SUMMANDS = 64
_LINE_LENGTH = 96
"""The terms that cancel are shown only in an identity of at most this many characters."""


def brick_properties(model: Model) -> Iterator[dict[str, Any]]:
    blocks = model.block.tolist()
    shared = {i: _block_properties(model.layout, model.layout.blocks[i]) for i in set(blocks)}
    for index, block in zip(model.indices.tolist(), blocks, strict=True):
        yield {"brick": index + 1, **shared[block]}


def _block_properties(layout: Layout, block: Block) -> dict[str, Any]:
    formula = written_formula(layout, block, None)
    return {
        "term": block.term,
        "class": block.klass[0],
        "formula": READING.formula(formula) if formula else block.term,
        "sign": block.sign,
        "section": layout.sections[block.section].number,
        "edges": [str(edge) for edge in block.edges],
        "formulas": [edge_text(edge, PLAIN) for edge in block.formulas],
    }


def model_properties(layout: Layout) -> dict[str, str]:
    """The identity, and the other facts needed to check it against the bricks.

    These are the variables' values, any multiple of the polynomial that the bricks make, and each
    section's hidden edges and repeats.
    """
    subject, several = layout.subject, len(layout.sections) > 1
    properties = {
        "identity": _identity(layout),
        "values": values_text(subject.values),
        "multiple": multiple_line(subject).reading,
    }
    for index, section in enumerate(layout.sections):
        ending = f"_{section.number}" if several else ""
        properties[f"hidden{ending}"] = hidden_line(layout, index).reading
        properties[f"repeats{ending}"] = str(section.repeats) if section.repeats != 1 else ""
    return {key: text for key, text in properties.items() if text}


def model_name(layout: Layout) -> str:
    """The identity where it is short enough for a name, and otherwise the polynomial."""
    heading = write_heading(layout.subject.identity())
    for version in (heading, heading.short_form):
        if len((text := _text(version)).encode()) <= _NAME_BYTES:
            return text
    polynomial = DOTTED.formula(layout.subject.polynomial)
    return shorten(polynomial, _NAME_BYTES // 2)


def _identity(layout: Layout) -> str:
    heading = write_heading(layout.subject.identity())
    return _text(heading if len(_text(heading)) <= _LINE_LENGTH else heading.short_form)


def _text(heading: Equation) -> str:
    return line(heading.expression(_MOST_SUMMANDS)).reading
