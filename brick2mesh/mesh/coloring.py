"""Give every brick a colour from the palette, or one reserved for removed or missing bricks."""

from typing import NamedTuple

import numpy as np

from brick2mesh.core.layout import Layout
from brick2mesh.mesh.grid import Indices, Places
from brick2mesh.mesh.groups import Selection, renumber
from brick2mesh.mesh.painting import paint_groups
from brick2mesh.mesh.palettes import RED, is_reddish
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.mesh.shortage import sharing_note
from brick2mesh.mesh.swatches import GHOST, Swatch, replace_reds


class Coloring(NamedTuple):
    """The colours of a model. `color` is (n,), each brick's index into `swatches`.

    `by` says what a colour stands for. A swatch's filament slot is its index + 1.
    """

    by: str
    color: Indices
    swatches: list[Swatch]
    notes: list[str]


def color_bricks(
    layout: Layout, places: Places, paint: ColorSettings, missing: Swatch = GHOST
) -> Coloring:
    """Choose a colour for each brick in `places`.

    Removed bricks are red if they lie beside the added ones, and translucent if they overlap them.
    Missing bricks get the last swatch, which takes a filament slot only if it is opaque.
    """
    by = paint.color_by or "brick"
    if not (layout.removed or layout.missing):
        return _drop_unused(_from_palette(Selection(layout, places, slice(None)), by, paint, []))
    reserved = {}
    if layout.removed and not layout.overlaps:
        reserved[-1] = Swatch(RED, removed=True)
    if layout.missing:
        reserved[0] = missing
    signs = np.array([block.sign for block in layout.blocks], np.int8)[places.block]
    chosen = ~np.isin(signs, list(reserved))
    color = np.zeros(len(signs), np.int32)
    swatches: list[Swatch] = []
    notes: list[str] = []
    if chosen.any():
        printed = [swatch for swatch in reserved.values() if not swatch.translucent]
        bricks = Selection(layout, places, chosen)
        _, color[chosen], swatches, notes = _from_palette(bricks, by, paint, printed)
    if layout.overlaps:
        color[signs < 0] += len(swatches)
        swatches += [Swatch(swatch.rgb, removed=True, translucent=True) for swatch in swatches]
    for sign, swatch in reserved.items():
        color[signs == sign] = len(swatches)
        swatches.append(swatch)
    return _drop_unused(Coloring(by, color, swatches, notes))


def _from_palette(
    bricks: Selection, by: str, paint: ColorSettings, reserved: list[Swatch]
) -> Coloring:
    """Colour some bricks from the palette, leaving a filament slot for each `reserved` swatch."""
    beside_red = any(swatch.removed for swatch in reserved)
    slots = paint.slots and max(paint.slots - len(reserved), 1)
    palette, color, sharing = paint_groups(bricks, by, paint._replace(slots=slots), not beside_red)
    notes = []
    if sharing.short or slots:
        besides = ["red" if swatch.removed else "that of missing bricks" for swatch in reserved]
        notes.append(sharing_note(bricks, by, color, sharing, besides))
    if beside_red and any(map(is_reddish, palette[: color.max() + 1])):
        palette = replace_reds(palette)
        notes.append("Red is kept for removed bricks, so the palette's reds were replaced.")
    if paint.slots and paint.slots <= len(reserved):
        rules = " and ".join(
            "removed bricks are always red" if swatch.removed else "missing bricks are always pale"
            for swatch in reserved
        )
        needed = len(reserved) + 1
        notes = [f"{rules.capitalize()}, so this takes {needed} colours and not {paint.slots}."]
    return Coloring(by, color, [Swatch(rgb) for rgb in palette], notes)


def _drop_unused(coloring: Coloring) -> Coloring:
    """Remove the swatches that no brick uses, so that no filament slot is left empty."""
    used, color = renumber(coloring.color)
    return coloring._replace(color=color, swatches=[coloring.swatches[index] for index in used])
