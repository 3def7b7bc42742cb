"""OpenSCAD: the model as formulas, so that the same bricks fill the box at every value.

Our own names are functions, modules or locals, so they cannot clash with a variable's name.
"""

from collections.abc import Iterator, Sequence
from math import ceil
from textwrap import fill

from brick2mesh.core.design import Condition, Grid, Slab
from brick2mesh.core.edges import volume
from brick2mesh.core.expressions import Variable
from brick2mesh.core.layout import SECTION_SPACING
from brick2mesh.core.polynomial import magnitude
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.scad.language import PROGRAM, identifiers, parameter
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.palettes import RED
from brick2mesh.mesh.scale import SPREAD
from brick2mesh.mesh.swatches import Swatch
from brick2mesh.notation.describe import basis_text, multiple_line
from brick2mesh.notation.styles import PRETTY, Notation
from brick2mesh.notation.words import shortened

_KINDS = ("row", "layer", "box")
_UNSEEN = '"silver"'
"""The colour of a term that has no bricks at the values exported."""
_REMOVED = f'"{Swatch(RED).hex}"'


def encode(model: Model, style: Style) -> Encoded:
    return Encoded(["\n".join(_Script(model, style).lines()).encode() + b"\n"])


class _Script(Notation):
    """Writes a model's script. As a notation, it gives each variable its OpenSCAD name."""

    def __init__(self, model: Model, style: Style) -> None:
        self.model, self.subject = model, model.layout.subject
        one = isinstance(style.section, int)
        self.design = self.subject.design(model.layout.sections if one else self.subject.sections)
        variables = list(self.subject.values)
        *names, self.unit, self.gap, self.explode = identifiers(
            [*variables, "unit", "gap", "explode"]
        )
        self.names = dict(zip(variables, names, strict=True))
        self.cuts: list[dict[str, str]] = [{}, {}, {}]
        self.colors = self._term_colors()
        self.unseen = "" if model.coloring.by == "brick" else _UNSEEN

    def name(self, name: str) -> str:
        return self.names[name]

    def variable(self, variable: Variable) -> str:
        return self.names[variable.name]

    def lines(self) -> Iterator[str]:
        subject, design = self.subject, self.design
        title = shortened(PRETTY.formula(subject.polynomial), 160)
        yield f"// {title}, cut into the bricks of the {basis_text(subject.basis)}."
        if multiple := multiple_line(subject):
            yield f"// Here {multiple}."
        yield "// Written by brick2mesh. Millimetres, Z up. Open Window > Customizer for sliders."
        yield from self._parameters()
        boxes = ", ".join(map(self._box, design.grids))
        yield "\n// A cut is a list of runs, each [copies, length, contents]. A box is cut into"
        yield "// layers along z, a layer into rows along y, and a row into bricks along x."
        if subject.unfolded:
            yield "// The red bricks are removed ones, which lie unfolded beside the added ones."
        for cuts in self.cuts:
            yield from (f"function {name} = {body};" for body, name in cuts.items())
        yield f"function sections() = concat({boxes});"
        tints, color = self._brick_colors()
        yield from tints
        shown = self.model.shown
        whole = shown.stop == len(self.model.layout) and not shown.start
        sound = "".join(f"{self._any_of(choices)} && " for choices in design.needs)
        yield PROGRAM.format(
            least=", ".join(map(self._condition, design.floors.values())),
            sound=f"{fill(sound, 90, subsequent_indent=' ' * 7)}\n       " if sound else "",
            spread=[float(share) for share in SPREAD],
            spacing=SECTION_SPACING,
            first=shown.start,
            last="len(all) - 1" if whole else f"min({shown.stop}, len(all)) - 1",
            color=color,
        )
        yield f"model(sections(), {self.unit}, {self.gap}, {self.explode});"

    def _parameters(self) -> Iterator[str]:
        scale = self.model.scale
        yield "\n/* [Values] */"
        for variable, value in self.subject.values.items():
            _, sign, least = self.design.floors[variable]
            least = min(value, least + 1 if sign == ">" else least)
            if self.name(variable) != variable:
                yield f"// {PRETTY.name(variable)}"
            most = ceil(value + 2 * magnitude(value)) + 3
            yield parameter(self.name(variable), value, (least, most))
        yield "\n/* [Size] */\n// Millimetres per unit"
        yield parameter(self.unit, scale.unit)
        yield "// Millimetres between neighbours"
        yield parameter(self.gap, scale.gap)
        yield "// Spreads layers, rows and bricks apart"
        yield parameter(self.explode, scale.explode, (0, max(2, ceil(scale.explode))))

    def _condition(self, condition: Condition) -> str:
        return f"{self.linear(condition.factor)} {condition.relation} {condition.number}"

    def _any_of(self, choices: list[Condition]) -> str:
        text = " || ".join(map(self._condition, choices))
        return f"({text})" if len(choices) > 1 else text

    def _box(self, grid: Grid) -> str:
        """A list of the section, or an empty one while a hidden edge of 0 takes it away."""
        box = f"[{self._cut(2, grid.layers, (grid.section.number,), grid.removed)}]"
        exists = " && ".join(map(self._condition, grid.needs))
        return f"{exists} ? {box} : []" if exists else box

    def _cut(
        self, axis: int, slabs: Sequence[Slab], path: tuple[object, ...], removed: bool
    ) -> str:
        """The call that gives a cut, which may lie in a `removed` copy. Equal cuts share one."""
        runs = []
        for slab in slabs:
            below, is_removed = (*path, slab.mark), removed != slab.removed
            if axis:
                contents = self._cut(axis - 1, slab.parts, below, is_removed)
            else:
                contents = _REMOVED if is_removed else self.colors.get(below, self.unseen)
            length = self.formula(volume([slab.edge]))
            runs.append(f"[{', '.join(filter(None, (str(slab.copies), length, contents)))}]")
        body = f"[{', '.join(runs)}]"
        if len(body) > 76:
            body = "[\n    " + ",\n    ".join(runs) + "\n]"
        return self.cuts[axis].setdefault(body, f"{_KINDS[axis]}_{len(self.cuts[axis]) + 1}()")

    def _term_colors(self) -> dict[tuple[object, ...], str]:
        """Each term's colour, by its section's number and its marks. Colours by brick have none."""
        model, layout = self.model, self.model.layout
        if model.coloring.by == "brick":
            return {}
        colors = dict(zip(model.places.block.tolist(), model.coloring.color.tolist(), strict=True))
        found = {}
        for index, block in enumerate(layout.blocks):
            marks = (run.mark for run in reversed(block.runs))
            swatch = model.swatches[colors[index]]
            found[(layout.sections[block.section].number, *marks)] = f'"{swatch.hex}"'
        return found

    def _brick_colors(self) -> tuple[list[str], str]:
        """Lines that define the colours, and how a brick finds its own."""
        model = self.model
        if model.coloring.by != "brick":
            return [], "brick[3]"
        tints = [f'"{swatch.hex}"' for swatch in model.swatches if not swatch.removed] or [_UNSEEN]
        colors, parities = model.coloring.color.tolist(), model.places.parity.tolist()
        added = [pair for pair in zip(parities, colors, strict=True) if pair[1] < len(tints)]
        by_parity, index = dict(added), "n % len(tints())"
        if all(by_parity[parity] == color for parity, color in added):
            colors = [by_parity.get(parity, parity) for parity in range(8)]
            index = "place.x % 2 + 2 * (place.y % 2) + 4 * (place.z % 2)"
        listed = ", ".join(tints[color % len(tints)] for color in colors)
        definition = fill(f"function tints() = [{listed}];", 96, subsequent_indent="    ")
        return [definition], f"is_undef(brick[3]) ? tints()[{index}] : brick[3]"
