"""What an encoder is given, and what it gives back."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from brick2mesh.core.polynomial import Number
from brick2mesh.errors import Text

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model


class Slicer(NamedTuple):
    """How a 3MF must be written for one slicer.

    With `volumes`, it reads an assembly as one mesh divided into ranges of triangles, not as
    components. With `keeps_places`, it does not move a model onto its bed. With `resets_objects`,
    it discards the name and extruder of each top-level object, so a plate has to be one assembly.
    """

    volumes: bool = False
    keeps_places: bool = False
    resets_objects: bool = False


SLICERS = {
    "portable": Slicer(),
    **dict.fromkeys(("prusa", "bambu", "orca"), Slicer(volumes=True)),
    "cura": Slicer(keeps_places=True, resets_objects=True),
}


class Style(NamedTuple):
    """The options that an encoder is given with the model.

    `companion` is the name of the sidecar file, such as an OBJ's MTL, or None if none is written.
    """

    finish: str = "plain"
    up: str = "y"
    kd: str = "linear"
    slicer: str | None = None
    normals: bool = False
    animate: bool = False
    steps: bool = False
    label: bool | None = None
    view: tuple[Number, Number] | None = None
    title: bool = True
    legend: bool = True
    figure_width: Number | None = None
    dpi: int | None = None
    transparent: bool = False
    section: int | str | None = None
    companion: str | None = None


class Encoded(NamedTuple):
    """An encoder's result: the file in chunks, the bytes of any sidecar file, and notes to show."""

    chunks: Iterable[bytes]
    companion: bytes = b""
    notes: Sequence[Text] = ()


Encoder = Callable[["Model", Style], Encoded]
