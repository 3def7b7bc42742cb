"""The meshes to print. Each is oriented for printing, with its minimum corner at the origin."""

from collections import defaultdict

import numpy as np
from manifold3d import Manifold, Mesh64

from brick2mesh import progress
from brick2mesh.core.expressions import Expression
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Number
from brick2mesh.kit.box import Lid, Tray
from brick2mesh.kit.engraving import LEAST_LETTER, Inscription, lid_inscription, part_inscription
from brick2mesh.kit.parts import Part
from brick2mesh.kit.plan import Kit
from brick2mesh.kit.settings import ENGRAVING_DEPTH, PartFinish
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.solids import BOTTOM, TOP, Engraving, bevelled_box
from brick2mesh.notation.words import decimal, format_list

_PART_BORDER = 0.6
"""The least border around a part's engraving, and the least thickness under it, in mm."""
_BORDER_SHARE = 0.05
"""The border is this fraction of the part's width, if that is more."""
_LID_BORDER = 3

_PART_NOTES = {
    "several": "These parts carry their letter alone, as each stands for several formulas: {}.",
    "letter": "These parts carry their letter alone, as their formula does not fit legibly: {}.",
    "": f"These parts have no room for a letter {decimal(LEAST_LETTER)} mm tall: {{}}.",
}
_LID_NOTES = {
    "polynomial": "The lid carries the polynomial alone, as the identity does not fit legibly.",
    "": "The lid is blank, as not even the polynomial fits legibly.",
}


def kit_solids(kit: Kit, surface: PartFinish) -> tuple[dict[str, Solid], list[str]]:
    """Build the solids, keyed by each part's letter and by "tray" and "lid".

    Also return notes on those that lack some of their engraving.
    """
    solids: dict[str, Solid] = {}
    lacking: dict[str, list[str]] = defaultdict(list)
    progress.stage("Making parts")
    for done, part in enumerate(kit.parts):
        progress.report(done, len(kit.parts))
        formula, *others = kit.formulas(part)
        solid, says = _part_solid(part, None if others else formula, surface)
        solids[part.letter] = solid._replace(color=int(kit.model.color[part.bricks[0]]))
        if surface.engraving and says != surface.engraving:
            lacking["several" if says and others else says].append(part.letter)
    notes = [
        _PART_NOTES[why].format(format_list(some[:12], len(some))) for why, some in lacking.items()
    ]
    if kit.tray:
        solids["tray"] = _tray_solid(kit.tray, surface.chamfer)
    if kit.lid:
        solids["lid"], says = _lid_solid(kit.lid, kit.identity, surface.chamfer)
        if says != "identity":
            notes.append(_LID_NOTES[says])
    return solids, notes


def _part_solid(part: Part, formula: Expression | None, surface: PartFinish) -> tuple[Solid, str]:
    """Build a part with its largest face down. Also return its inscription's `says`, or ""."""
    size = np.array(part.size, float)
    chamfer = min(float(surface.chamfer), size[2] / 4)
    inscription = None
    if surface.engraving and size[2] >= ENGRAVING_DEPTH + _PART_BORDER:
        wanted = formula if surface.engraving == "formula" else None
        border = max(_PART_BORDER, size[1] * _BORDER_SHARE)
        inscription = part_inscription(part.letter, wanted, size[:2] - 2 * (chamfer + border))
    solid = _block(f"part {part.letter}", size, chamfer, TOP, inscription)
    return solid, inscription.says if inscription else ""


def _tray_solid(tray: Tray, chamfer: Number) -> Solid:
    """Build the tray, with its two high walls at x = 0 and y = 0."""
    wall, outside = float(tray.wall), np.array(tray.outside, float)
    room = Manifold.cube((*map(float, tray.inside[:2]), outside[2])).translate((wall, wall, wall))
    above_lip = Manifold.cube(2 * outside).translate((wall, wall, float(tray.wall + tray.lip)))
    return _hollow_out(_block("tray", outside, min(float(chamfer), wall / 4)), room + above_lip)


def _lid_solid(lid: Lid, identity: Identity, chamfer: Number) -> tuple[Solid, str]:
    """Build the lid with its top on the bed. Also return its inscription's `says`, or ""."""
    wall, outside = float(lid.wall), np.array(lid.outside, float)
    bevel = min(float(chamfer), wall / 4, float(ENGRAVING_DEPTH))
    inscription = lid_inscription(identity, outside[:2] - 2 * _LID_BORDER)
    room = Manifold.cube((*map(float, lid.inside[:2]), outside[2]))
    room = room.translate((wall, wall, float(lid.wall + ENGRAVING_DEPTH)))
    solid = _hollow_out(_block("lid", outside, bevel, BOTTOM, inscription), room)
    return solid, inscription.says if inscription else ""


def _block(
    name: str, size: Floats, chamfer: float, face: int = TOP, inscription: Inscription | None = None
) -> Solid:
    cuts = {face: Engraving(inscription.outline, float(ENGRAVING_DEPTH))} if inscription else {}
    shape = bevelled_box(size, chamfer, cuts)
    return Solid(name, shape.vertices + size / 2, shape.faces, 0)


def _hollow_out(block: Solid, hollow: Manifold) -> Solid:
    mesh = (Manifold(Mesh64(block.vertices, block.faces.astype(np.uint64))) - hollow).to_mesh64()
    vertices, faces = np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.int64)
    return block._replace(vertices=vertices, faces=faces)
