"""What an encoder is given, and what it gives back."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from brick2mesh.core.polynomial import Number
from brick2mesh.errors import Text

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model


class Slicer(NamedTuple):
    """How a slicer wants a 3MF.

    One that reads `volumes` takes an assembly as one mesh cut into ranges, and not as components.
    One that `keeps_places` never moves a model onto its bed. One that `resets_objects` forgets the
    name and the extruder of each top-level object, so that a plate has to be one assembly.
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
    """What an encoder is told besides the model.

    `companion` is the name of the file that will lie beside this one, where one can.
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
    """The bytes of a file, those of any file that lies beside it, and notes for the user."""

    chunks: Iterable[bytes]
    companion: bytes = b""
    notes: Sequence[Text] = ()


Encoder = Callable[["Model", Style], Encoded]
