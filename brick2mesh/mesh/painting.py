"""Give each group of bricks a colour from the palette."""

from collections.abc import Sequence
from itertools import filterfalse, takewhile

from brick2mesh.mesh import palettes, shortage
from brick2mesh.mesh.grid import Indices
from brick2mesh.mesh.groups import Selection, renumber
from brick2mesh.mesh.palettes import RGB, is_reddish
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.mesh.swatches import extend_palette


def paint_groups(
    bricks: Selection, by: str, paint: ColorSettings, reds: bool
) -> tuple[list[RGB], Indices, shortage.Sharing]:
    """Return the distinct colours, each brick's index into them, and how the groups share them.

    A user's palette keeps its order, and a colour that it repeats takes only one slot. The default
    palette is extended to the number of groups, and has no reddish colours unless `reds` is set.
    """
    if by == "degree":
        given, group = _degree_colors(bricks, paint.palette)
    else:
        given, group = _group_colors(bricks, by, paint, reds)
    given = _within_slots(given, paint.slots)
    palette = list(dict.fromkeys(given))
    slot_of = {rgb: slot for slot, rgb in enumerate(palette)}
    slots = [slot_of[rgb] for rgb in given]
    return palette, *shortage.share_colors(bricks, by, group, slots, paint)


def _group_colors(
    bricks: Selection, by: str, paint: ColorSettings, reds: bool
) -> tuple[list[RGB], Indices]:
    """Return the list of colours to use, and each brick's group, numbered from 0."""
    given = list(paint.palette or palettes.NAMED[palettes.DEFAULT])
    if not (reds or paint.palette):
        given = list(filterfalse(is_reddish, given))
    if by == "brick":
        if len(bricks.layout) - bricks.layout.missing > len(given):
            given = list(dict.fromkeys(given))
        numbers = bricks.brick_numbers(len(_within_slots(given, paint.slots)))
    else:
        numbers = bricks.group_numbers(by)
    used, group = renumber(numbers)
    if not paint.palette:
        return extend_palette(given, len(used), reds), group
    if by == "class" and len(given) >= len({b.klass for b in bricks.layout.blocks if b.sign}):
        # Saved commands list a colour for every class, even one whose bricks are all removed.
        given = [given[number] for number in used]
    return given, group


def _degree_colors(bricks: Selection, palette: Sequence[RGB] | None) -> tuple[list[RGB], Indices]:
    """Return a colour for each degree present, highest first, and each brick's index into them.

    Degree d takes colour d of the palette, so it has the same colour in every model.
    """
    highest = max(block.degree for block in bricks.layout.blocks)
    used, group = renumber(bricks.per_brick(lambda block: highest - block.degree))
    colors = palette or extend_palette(palettes.BY_DEGREE, highest + 1, reds=False)
    return [colors[(highest - below) % len(colors)] for below in used], group


def _within_slots(colors: list[RGB], slots: int | None) -> list[RGB]:
    """The longest prefix of `colors` that has at most `slots` distinct colours."""
    loaded = set(list(dict.fromkeys(colors))[:slots])
    return list(takewhile(loaded.__contains__, colors))
