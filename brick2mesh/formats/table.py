"""The table of formats. A new one is a module with an `Encoder`, its loader, and a row here."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.formats import loaders
from brick2mesh.formats.encoding import Encoder, Style
from brick2mesh.mesh.scale import DOUBLE, SINGLE, UNSCALED, Precision


class Format(NamedTuple):
    """What a format can hold, and how to load its encoder.

    `options` lists the format-specific options that it accepts, and `auto` holds its defaults in
    automatic mode. `companion` is the suffix of its sidecar file. A `signed` format can show bricks
    that overlap or are missing, and a `gapped` one has a gap by default. One that `groups` merges a
    large model's bricks by colour, and one that `shares` stores equal bricks as one mesh. A
    `parametric` one holds the whole layout, however few bricks it shows.
    """

    name: str
    load: Callable[[], Encoder]
    options: tuple[str, ...]
    text: bool = False
    signed: bool = False
    gapped: bool = False
    groups: bool = False
    shares: bool = False
    parametric: bool = False
    companion: str = ""
    auto: Mapping[str, object] = {}
    textbook_finish: str = "plain"
    most_bricks: int = limits.MESH_BRICKS
    precision: Precision = SINGLE

    @property
    def mesh(self) -> bool:
        """Whether it is a triangle mesh, which can be read back and verified."""
        return "verify" in self.options

    @property
    def picture(self) -> bool:
        return "view" in self.options

    def style(self, asked: Style) -> Style:
        """The requested style, with the finish reset to plain if this format supports none."""
        return asked if "finish" in self.options else asked._replace(finish="plain")


_SOLID = ("unit", "size")
_MESH = (*_SOLID, "verify")
_FINISHED = (*_MESH, "finish")
_PICTURE = ("label", "view", "title", "legend", "figure_width", "transparent")
_cad = partial(Format, options=_SOLID, text=True, most_bricks=limits.CAD_BRICKS, precision=DOUBLE)
_scene = partial(Format, signed=True, groups=True, textbook_finish="formulas")
_gltf = partial(_scene, options=(*_FINISHED, "normals", "animate"), shares=True)
_picture = partial(Format, signed=True, auto={"color_by": "class"}, precision=UNSCALED)
_still = partial(_picture, options=(*_PICTURE, "steps"), most_bricks=limits.PICTURE_BRICKS)

FORMATS = {
    row.name: row
    for row in (
        Format("stl", loaders.stl, _FINISHED, gapped=True),
        _scene("obj", loaders.obj, (*_FINISHED, "up", "kd"), text=True, companion=".mtl"),
        _gltf("glb", loaders.glb),
        _gltf("gltf", loaders.gltf, text=True),
        Format("ply", loaders.ply, _MESH),
        Format(
            "3mf",
            loaders.threemf,
            (*_FINISHED, "slicer"),
            auto={"slicer": "prusa"},
            textbook_finish="edges",
            most_bricks=limits.THREEMF_BRICKS,
        ),
        _cad("step", loaders.step),
        _cad("stp", loaders.step),
        _cad("scad", loaders.scad, parametric=True),
        _still("png", loaders.png, options=(*_PICTURE, "steps", "dpi")),
        _still("svg", loaders.svg, text=True),
        _still("pdf", loaders.pdf),
        _still("tex", loaders.tikz, text=True, most_bricks=limits.TIKZ_BRICKS),
        _picture("gif", loaders.gif, (*_PICTURE, "dpi"), most_bricks=limits.GIF_BRICKS),
    )
}
