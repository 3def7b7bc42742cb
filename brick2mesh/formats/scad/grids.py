"""Write bricks in OpenSCAD when they form a grid of layers and rows.

A cut divides a box into layers, a layer into rows, or a row into bricks.
"""

from collections.abc import Iterator, Sequence
from textwrap import fill

from brick2mesh.core.design import Design, Grid, Slab
from brick2mesh.core.edges import volume
from brick2mesh.formats.scad.language import GRID_PROGRAM, MISSING, UNSEEN, Scad, tint
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.palettes import RED
from brick2mesh.mesh.swatches import Swatch

_KINDS = ("row", "layer", "box")
_REMOVED = tint(Swatch(RED))


class GridScript:
    """Writes an OpenSCAD function for each distinct cut, and those that list the bricks."""

    def __init__(self, model: Model, design: Design, scad: Scad) -> None:
        self.model, self.design, self.scad = model, design, scad
        self.cuts: list[dict[str, str]] = [{}, {}, {}]
        self.colors = self._term_colors()
        self.unseen = "" if model.coloring.by == "brick" else UNSEEN
        self.tints, self.color = self._brick_colors()

    def lines(self) -> Iterator[str]:
        design, scad = self.design, self.scad
        boxes = ", ".join(map(self._box, design.grids))
        yield "\n// A cut is a list of runs, each [copies, length, contents]. A box is cut into"
        yield "// layers along z, a layer into rows along y, and a row into bricks along x."
        if self.model.layout.unfolded:
            yield "// The red bricks are removed ones, which lie unfolded beside the added ones."
        for cuts in self.cuts:
            yield from (f"function {name} = {body};" for body, name in cuts.items())
        yield f"function sections() = concat({boxes});"
        yield from self.tints
        sound = "".join(f"{scad.any_of(choices)} && " for choices in design.needs)
        yield GRID_PROGRAM.format(
            least=", ".join(map(scad.condition, design.floors.values())),
            sound=f"{fill(sound, 90, subsequent_indent=' ' * 7)}\n       " if sound else "",
        )

    def _box(self, grid: Grid) -> str:
        """An OpenSCAD list that holds one section's box, or is empty when a hidden edge is 0."""
        box = f"[{self._cut(2, grid.layers, (grid.section.number,), grid.removed)}]"
        exists = " && ".join(map(self.scad.condition, grid.needs))
        return f"{exists} ? {box} : []" if exists else box

    def _cut(
        self, axis: int, slabs: Sequence[Slab], path: tuple[object, ...], removed: bool
    ) -> str:
        """Define an OpenSCAD function for a cut, unless an equal one exists, and return its call.

        `path` is the section's number and the marks of the enclosing slabs. `removed` says that the
        cut lies inside a removed slab.
        """
        runs = []
        for slab in slabs:
            below, is_removed = (*path, slab.mark), removed != slab.removed
            if axis:
                contents = self._cut(axis - 1, slab.parts, below, is_removed)
            elif slab.missing:
                contents = MISSING
            else:
                contents = _REMOVED if is_removed else self.colors.get(below, self.unseen)
            length = self.scad.formula(volume([slab.edge]))
            runs.append(f"[{', '.join(filter(None, (str(slab.copies), length, contents)))}]")
        body = f"[{', '.join(runs)}]"
        if len(body) > 76:
            body = "[\n    " + ",\n    ".join(runs) + "\n]"
        return self.cuts[axis].setdefault(body, f"{_KINDS[axis]}_{len(self.cuts[axis]) + 1}()")

    def _term_colors(self) -> dict[tuple[object, ...], str]:
        """Map each term's path (see `_cut`) to its colour, unless colouring is by brick."""
        model, layout = self.model, self.model.layout
        if model.coloring.by == "brick":
            return {}
        colors = dict(zip(model.places.block.tolist(), model.coloring.color.tolist(), strict=True))
        found = {}
        for index, block in enumerate(layout.blocks):
            marks = (run.mark for run in reversed(block.runs))
            swatch = model.coloring.swatches[colors[index]]
            found[(layout.sections[block.section].number, *marks)] = tint(swatch)
        return found

    def _brick_colors(self) -> tuple[list[str], str]:
        """Return the lines that define the colours, and the expression for one brick's colour."""
        model = self.model
        if model.coloring.by != "brick":
            return [], "brick[3]"
        tints = [tint(swatch) for swatch in model.swatches if not swatch.removed] or [UNSEEN]
        colors, parities = model.coloring.color.tolist(), model.places.parity.tolist()
        added = [pair for pair in zip(parities, colors, strict=True) if pair[1] < len(tints)]
        by_parity, index = dict(added), "n % len(tints())"
        if all(by_parity[parity] == color for parity, color in added):
            colors = [by_parity.get(parity, parity) for parity in range(8)]
            index = "place.x % 2 + 2 * (place.y % 2) + 4 * (place.z % 2)"
        listed = ", ".join(tints[color % len(tints)] for color in colors)
        definition = fill(f"function tints() = [{listed}];", 96, subsequent_indent="    ")
        return [definition], f"is_undef(brick[3]) ? tints()[{index}] : brick[3]"
