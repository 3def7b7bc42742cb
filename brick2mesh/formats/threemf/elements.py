"""The XML of a 3MF's model and of the slicers' settings, as templates with `%s` for each number.

Resource ids are assigned in this order: a colour group per swatch, an object per part, and then any
assembly.
"""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from brick2mesh.formats.threemf.package import SCHEMAS
from brick2mesh.mesh.swatches import Swatch

Pieces = Iterable[str | bytes]

VERTEX = '<vertex x="%s" y="%s" z="%s"/>\n'
TRIANGLE = '<triangle v1="%s" v2="%s" v3="%s"/>\n'
PAINTED_TRIANGLE = TRIANGLE.replace("/>", ' pid="%s" p1="0"/>')
OBJECT = (
    '<object id="%s" type="model" name="{name}" pid="%s" pindex="0">\n<metadatagroup>'
    '<metadata name="cura:extruder_nr" preserve="1">%s</metadata></metadatagroup>\n'
    "<mesh><vertices>\n{vertices}</vertices><triangles>\n{triangles}</triangles></mesh></object>\n"
)
"""A part, with its id, its slot, and its extruder, which Cura counts from 0."""

PRUSA_NAME = '<metadata type="object" key="name" value="{name}"/>'
PRUSA_SETTINGS = PRUSA_NAME + '<metadata type="object" key="extruder" value="%s"/>'
PRUSA_VOLUME = (
    '<volume firstid="%s" lastid="%s">' + PRUSA_SETTINGS.replace("object", "volume") + "</volume>\n"
)
"""A range of triangles, with its slot."""

BAMBU_NAME = '<metadata key="name" value="{name}"/>'
BAMBU_SETTINGS = BAMBU_NAME + '<metadata key="extruder" value="%s"/>'
BAMBU_PART = '<part id="%s" subtype="normal_part">' + BAMBU_SETTINGS + "</part>\n"
"""An object's id, with its slot."""

_CURA = "http://software.ultimaker.com/xml/cura/3mf/2015/10"


def triangles(faces: NDArray[np.int64], template: str = TRIANGLE) -> str:
    return template * len(faces) % tuple(faces.ravel().tolist())


def item(number: int, offset: Sequence[float] = ()) -> str:
    """The build's <item> element, which puts an object on the bed, moved by `offset` in mm."""
    if not any(offset):
        return f'<item objectid="{number}"/>\n'
    shift = " ".join(f"{length:.9g}" for length in offset)
    return f'<item objectid="{number}" transform="1 0 0 0 1 0 0 0 1 {shift}"/>\n'


def model(
    title: str, application: str, swatches: Sequence[Swatch], objects: Pieces, items: Pieces
) -> Pieces:
    """The XML of the model file. `title` must already be escaped."""
    yield (
        f'<model unit="millimeter" xml:lang="en-US" xmlns="{SCHEMAS}/core/2015/02" '
        f'xmlns:m="{SCHEMAS}/material/2015/02" xmlns:cura="{_CURA}">\n'
        f'<metadata name="Title">{title}</metadata>\n'
        f'<metadata name="Application">{application}</metadata>\n<resources>\n'
    )
    # OrcaSlicer reads only one colour from a group, so each colour has its own group.
    for slot, swatch in enumerate(swatches, 1):
        yield f'<m:colorgroup id="{slot}"><m:color color="{swatch.hex}FF"/></m:colorgroup>\n'
    yield from chain(objects, ["</resources>\n<build>\n"], items, ["</build>\n</model>\n"])


def config_object(number: int, settings: str, members: Pieces) -> Pieces:
    """The <object> element in a slicer's settings file, with its volumes or parts."""
    return chain([f'<object id="{number}">{settings}\n'], members, ["</object>\n"])


def config(objects: Pieces) -> Pieces:
    """A slicer's settings file."""
    return chain(["<config>\n"], objects, ["</config>\n"])
