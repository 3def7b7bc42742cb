"""3MF with names, standard colours and filament slots, in the layouts that slicers read.

trimesh's 3MF has no colours, differs on each run and fails lib3mf's strict reader. lib3mf itself
has no wheel for Linux on ARM. docs/slicers.md says what each slicer reads from where.
"""

from collections.abc import Sequence
from html import escape
from itertools import chain

import numpy as np

from brick2mesh.formats.encoding import SLICERS, Encoded, Style
from brick2mesh.formats.threemf import elements
from brick2mesh.formats.threemf.elements import Pieces, config, config_object
from brick2mesh.formats.threemf.package import MODEL, zip_package
from brick2mesh.formats.threemf.parts import Boxes, PartSource, Solids
from brick2mesh.formats.titles import solid_title
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.swatches import Swatch
from brick2mesh.notation.styles import TITLE

Files = dict[str, Pieces]

_PRUSA = "Metadata/Slic3r_PE_model.config"
_BAMBU = "Metadata/model_settings.config"
_AS_PRUSA = "PrusaSlicer-2.9.0+brick2mesh"
"""The `Application` under which PrusaSlicer 3, Bambu Studio and OrcaSlicer read `_PRUSA`."""
_BED_MIDDLE, _BED_MARGIN = 100, 15
"""In mm: the middle of a small bed, and the room for its clips and a brim."""


def encode(model: Model, style: Style) -> Encoded:
    """Encode a model as one assembly of plain or finished bricks."""
    parts, notes = _parts(model, style.finish)
    title = escape(solid_title(model.layout, TITLE))
    item = elements.item(parts.ids.stop, build_offset(model, style.slicer))
    layout = _volumes if SLICERS[style.slicer or "portable"].volumes else _components
    return Encoded([zip_package(layout(title, parts, item), quickly=parts.is_large)], notes=notes)


def encode_plate(
    title: str, solids: Sequence[Solid], swatches: Sequence[Swatch], slicer: str | None = None
) -> bytes:
    """Encode a kit's plate: separate parts, each in its position on the bed."""
    parts = Solids(solids, swatches)
    if slicer and SLICERS[slicer].resets_objects:
        files = _components(escape(title), parts, elements.item(parts.ids.stop))
    else:
        files = _separate_objects(escape(title), parts)
    return zip_package(files, quickly=parts.is_large)


def build_offset(model: Model, slicer: str | None) -> tuple[int, int, int]:
    """The translation, in whole mm, for a slicer that would leave a model in the bed's corner.

    It centres the model on a small bed, or moves a large model just clear of the bed's edges.
    """
    if not (slicer and SLICERS[slicer].keeps_places):
        return 0, 0, 0
    low, high = model.low.min(axis=0), model.high.max(axis=0)
    x, y, _ = np.maximum(_BED_MIDDLE - (low + high) / 2, _BED_MARGIN - low)
    return round(x), round(y), 0


def _parts(model: Model, finish: str) -> tuple[PartSource, Sequence[str]]:
    """Return the bricks and any notes on their finish. Lettering is engraved but not coloured."""
    if finish == "plain":
        return Boxes(model), ()

    from brick2mesh.mesh.finish import finish_model

    finished = finish_model(model, finish)
    return Solids(finished.solids(), model.swatches), finished.notes


def _components(title: str, parts: PartSource, item: str) -> Files:
    """The portable layout, which Cura reads: one object whose components are the parts."""
    number = parts.ids.stop
    objects = chain(
        parts.objects(),
        [f'<object id="{number}" type="model" name="{title}"><components>\n'],
        ['<component objectid="%s"/>\n' * len(parts.ids) % tuple(parts.ids)],
        ["</components></object>\n"],
    )
    settings = config_object(number, elements.BAMBU_NAME.format(name=title), parts.bambu_parts())
    model = elements.model(title, "brick2mesh", parts.swatches, objects, [item])
    return {MODEL: model, _BAMBU: config(settings)}


def _volumes(title: str, parts: PartSource, item: str) -> Files:
    """PrusaSlicer's layout: one mesh, cut into volumes by ranges of triangles."""
    number = parts.ids.stop
    mesh = chain(
        [f'<object id="{number}" type="model" name="{title}" pid="1" pindex="0">'],
        ["<mesh><vertices>\n"],
        parts.vertices(),
        ["</vertices><triangles>\n"],
        parts.triangles(),
        ["</triangles></mesh></object>\n"],
    )
    settings = config_object(number, elements.PRUSA_NAME.format(name=title), parts.prusa_volumes())
    model = elements.model(title, _AS_PRUSA, parts.swatches, mesh, [item])
    return {MODEL: model, _PRUSA: config(settings)}


def _separate_objects(title: str, parts: Solids) -> Files:
    """A top-level object for each part, with slots for PrusaSlicer, Bambu Studio and OrcaSlicer."""
    items = (elements.item(member.id, member.solid.offset) for member in parts.members)
    prusa: list[str | bytes] = []
    bambu: list[str | bytes] = []
    for member in parts.members:
        for_prusa, for_bambu = (
            (template % member.slot).format(name=member.name)
            for template in (elements.PRUSA_SETTINGS, elements.BAMBU_SETTINGS)
        )
        prusa += config_object(member.id, for_prusa, [member.prusa_volume(0)])
        bambu += config_object(member.id, for_bambu, [member.bambu_part()])
    model = elements.model(title, _AS_PRUSA, parts.swatches, parts.objects(in_place=False), items)
    return {MODEL: model, _PRUSA: config(prusa), _BAMBU: config(bambu)}
