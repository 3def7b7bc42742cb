"""Reuse colours when there are fewer than groups, so that few touching bricks match."""

from typing import NamedTuple

import numpy as np

from brick2mesh import limits
from brick2mesh.mesh import contacts
from brick2mesh.mesh.grid import Indices
from brick2mesh.mesh.groups import Selection, renumber
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.notation.words import format_count


class Sharing(NamedTuple):
    """How the colours were shared among a number of `groups`.

    `short` says that there were too few colours, and `by_class` that groups were merged by class.
    """

    groups: int
    short: bool
    by_class: bool


def share_colors(
    bricks: Selection, by: str, group: Indices, slots: list[int], paint: ColorSettings
) -> tuple[Indices, Sharing]:
    """Return each brick's colour, and how the colours were shared.

    `slots[i]` is the colour of group i. If the list is too short, its colours are reused.
    """
    groups, colors = int(group.max()) + 1, max(slots) + 1
    short = groups > len(slots)
    by_class = short and 1 < colors == paint.slots and by in ("term", "shape")
    color = np.array(slots, np.int32)[group % np.int32(len(slots))]
    if by_class:
        color = _merge_within_classes(bricks, group, colors)
    elif short and by == "brick":
        color = _separate(bricks, np.arange(len(group), dtype=np.int32), color, [])
    elif short:
        color = _separate(bricks, group, color, slots if by == "degree" or paint.palette else [])
    return color, Sharing(groups, short, by_class)


def _separate(bricks: Selection, group: Indices, color: Indices, fixed: list[int]) -> Indices:
    """Reassign the groups' colours so that as few touching bricks as possible match.

    The first groups keep the `fixed` colours.
    """
    if bricks.touching_pairs is None:
        return color
    links = group[bricks.touching_pairs].astype(np.intp)
    chosen = contacts.color_graph(int(group.max()) + 1, links, int(color.max()) + 1, fixed)
    return chosen.astype(np.int32)[group]


def _merge_within_classes(bricks: Selection, group: Indices, colors: int) -> Indices:
    """Divide the colours among the classes, and cycle through a class's colours for its groups.

    Classes with more groups get more colours. With fewer colours than classes, each class has one
    colour, which other classes may have too.
    """
    classes, groups = renumber(bricks.group_numbers("class"))[1], int(group.max()) + 1
    if classes.max() >= colors:
        return _separate(bricks, classes, classes % np.int32(colors), [])
    cells, cell = np.unique(classes.astype(np.int64) * groups + group, return_inverse=True)
    owner = cells // groups
    members = np.bincount(owner)
    shares = np.ones_like(members)
    for _ in range(colors - len(members)):
        shares[(members / shares).argmax()] += 1
    turn = np.arange(len(cells)) - owner.searchsorted(owner)
    chosen = (shares.cumsum() - shares)[owner] + turn % shares[owner]
    return np.array(chosen, np.int32)[cell]


def sharing_note(
    bricks: Selection, by: str, color: Indices, sharing: Sharing, besides: list[str]
) -> str:
    """A note on how many colours were used, and whether any touching bricks match.

    `besides` names the reserved colours, which are not counted.
    """
    groups, colors = sharing.groups, int(color.max()) + 1
    lead = f"With {format_count(colors, 'colour')}"
    if besides:
        lead += f" besides {' and '.join(besides)}"
    if by != "brick" and groups > colors:
        lead += f" for {groups:,} {by}{'es' if by == 'class' else 's'}"
    if sharing.by_class:
        lead += ", merged by class"
    noun = "touching added bricks" if besides else "touching bricks"
    if by == "brick" and groups <= colors:
        return f"{lead}, no {noun} match."
    if bricks.touching_pairs is None:
        unchecked = f"that is not checked past {limits.CONTACT_BRICKS:,} bricks"
        return f"{lead}, {noun} may match: {unchecked}."
    first, second = color[bricks.touching_pairs.T]
    if matches := int((first == second).sum()):
        return f"{lead}, {noun} match in {format_count(matches, 'place')}."
    return f"{lead}, no {noun} match."
