"""OpenSCAD: the model as formulas, so that the same bricks fill the box at every value.

Our own names are functions, modules or locals, so they cannot clash with a variable's name.
"""

from collections.abc import Iterator
from math import ceil

from brick2mesh.core.design import Design
from brick2mesh.core.layout import SECTION_SPACING, Layout
from brick2mesh.core.polynomial import magnitude
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.scad.cuboids import CuboidScript
from brick2mesh.formats.scad.grids import GridScript
from brick2mesh.formats.scad.language import MISSING, MODEL_PROGRAM, Scad, parameter
from brick2mesh.formats.titles import solid_title
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.scale import SPREAD, Scale
from brick2mesh.notation.describe import basis_text, multiple_line
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import shorten


def encode(model: Model, style: Style) -> Encoded:
    return Encoded(["\n".join(_lines(model, style)).encode() + b"\n"])


def _lines(model: Model, style: Style) -> Iterator[str]:
    layout, subject, shown = model.layout, model.layout.subject, model.shown
    design = subject.design(layout.sections if isinstance(style.section, int) else subject.sections)
    scad = Scad(list(subject.values))
    bricks = (CuboidScript if design.cuboids else GridScript)(model, design, scad)
    yield from _heading(layout)
    yield from _parameters(model.scale, design, scad)
    yield from bricks.lines()
    whole = len(shown) == len(layout)

    yield MODEL_PROGRAM.format(
        spread=[float(share) for share in SPREAD],
        spacing=SECTION_SPACING,
        first=shown.start,
        last="len(all) - 1" if whole else f"min({shown.stop}, len(all)) - 1",
        present=f"if (brick[3] != {MISSING}) " if design.has_missing else "",
        color=bricks.color,
    )
    yield f"model(sections(), {scad.unit}, {scad.gap}, {scad.explode});"


def _heading(layout: Layout) -> Iterator[str]:
    subject, title = layout.subject, shorten(solid_title(layout, PRETTY), 160)
    if layout.missing:
        box = shorten(PRETTY.formula(subject.box), 160)
        yield f"// {title}: the bricks of {box}, less those that are missing."
    else:
        yield f"// {title}, cut into the bricks of the {basis_text(subject.basis)}."
    if multiple := multiple_line(subject):
        yield f"// Here {multiple}."
    yield "// Written by brick2mesh. Millimetres, Z up. Open Window > Customizer for sliders."


def _parameters(scale: Scale, design: Design, scad: Scad) -> Iterator[str]:
    yield "\n/* [Values] */"
    for variable, value in scale.layout.subject.values.items():
        _, sign, least = design.floors[variable]
        least = min(value, least + 1 if sign == ">" else least)
        if scad.name(variable) != variable:
            yield f"// {PRETTY.name(variable)}"
        most = ceil(value + 2 * magnitude(value)) + 3
        yield parameter(scad.name(variable), value, (least, most))
    yield "\n/* [Size] */\n// Millimetres per unit"
    yield parameter(scad.unit, scale.unit)
    yield "// Millimetres between neighbours"
    yield parameter(scad.gap, scale.gap)
    yield "// Spreads layers, rows and bricks apart"
    yield parameter(scad.explode, scale.explode, (0, max(2, ceil(scale.explode))))
