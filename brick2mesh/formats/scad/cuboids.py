"""Write bricks in OpenSCAD when they form no grid, so each has its own corner and edges."""

from collections.abc import Iterator
from textwrap import fill

from brick2mesh.core.design import Design
from brick2mesh.core.edges import volume
from brick2mesh.formats.scad.language import CUBOID_PROGRAM, MISSING, UNSEEN, Scad, tint
from brick2mesh.mesh.model import Model
from brick2mesh.notation.styles import PRETTY


class CuboidScript:
    """Writes a line for each brick, and the OpenSCAD functions that compute their places."""

    color = "brick[3]"

    def __init__(self, model: Model, design: Design, scad: Scad) -> None:
        self.model, self.design, self.scad = model, design, scad

    def lines(self) -> Iterator[str]:
        scad, coloring = self.scad, self.model.coloring
        yield "\n// Each brick is [corner, edges, colour], along x, y and z."
        yield "function sections() = [["
        tints = (tint(coloring.swatches[color]) for color in coloring.color)
        for cuboid in self.design.cuboids:
            corner = ", ".join(scad.linear(at) if at.summands else "0" for at in cuboid.corner)
            edges = ", ".join(scad.formula(volume([edge])) for edge in cuboid.edges)
            color = next(tints, UNSEEN if cuboid.sign else MISSING)
            yield f"    [[{corner}], [{edges}], {color}], // {PRETTY.formula(cuboid.formula)}"
        yield "]];"
        needs = list(map(scad.any_of, self.design.needs))
        sound = fill(" && ".join(needs), 90, subsequent_indent=" " * 7)
        yield CUBOID_PROGRAM.format(sound=sound, needs=", ".join(needs))
