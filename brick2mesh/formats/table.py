"""The formats. A new one is a module with an `Encoder`, and a row here."""

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from brick2mesh import limits

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model


class Encoded(NamedTuple):
    """A file's bytes, and the files that must lie beside it, by name."""

    chunks: Iterable[bytes]
    companions: Mapping[str, bytes] = MappingProxyType({})


Encoder = Callable[["Model", str | None], Encoded]
"""Takes the model and the file's stem, which is None where no companion can be written."""


class Format(NamedTuple):
    """`encoder` is `module.function`, imported on use to keep start-up short."""

    name: str
    encoder: str
    text: bool = False
    mesh: bool = True
    signed: bool = False
    gapped: bool = False
    groups: bool = False
    options: tuple[str, ...] = ()
    most_bricks: int = limits.MESH_BRICKS

    def encode(self, model: "Model", stem: str | None) -> Encoded:
        module, function = self.encoder.split(".")
        encoder: Encoder = getattr(import_module(f"brick2mesh.formats.{module}"), function)
        return encoder(model, stem)


def _picture(name: str, text: bool) -> Format:
    most = limits.PICTURE_BRICKS
    return Format(
        name, f"picture.{name}", text, mesh=False, signed=True, options=("steps",), most_bricks=most
    )


FORMATS = {
    row.name: row
    for row in (
        Format("stl", "stl.encode", gapped=True),
        Format("obj", "obj.encode", text=True, signed=True, groups=True, options=("up",)),
        Format("glb", "gltf.binary", signed=True, groups=True, options=("animate",)),
        Format("gltf", "gltf.embedded", text=True, signed=True, groups=True, options=("animate",)),
        Format("ply", "ply.encode"),
        Format("3mf", "threemf.encode", options=("slicer",), most_bricks=limits.THREEMF_BRICKS),
        _picture("png", text=False),
        _picture("svg", text=True),
    )
}
