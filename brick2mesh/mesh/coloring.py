"""Give every brick a colour, by brick, term, class, degree or shape."""

from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import filterfalse, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh import limits
from brick2mesh.core.blocks import Block
from brick2mesh.core.layout import Layout
from brick2mesh.mesh import contacts, grid, palettes
from brick2mesh.mesh.grid import Indices, Places
from brick2mesh.mesh.palettes import RGB, is_reddish
from brick2mesh.mesh.scale import Scale
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.mesh.swatches import GHOST, Swatch, extended, reds_replaced
from brick2mesh.notation.words import counted

GROUPINGS: dict[str, Callable[[Block], Hashable]] = {
    "term": lambda block: block.term,
    "class": lambda block: block.klass,
    "degree": lambda block: block.degree,
    "shape": lambda block: tuple(sorted(block.edges)),
}


class Coloring(NamedTuple):
    """`color` is (n,), an index into `swatches`. A swatch's filament slot is its index + 1."""

    by: str
    color: Indices
    swatches: list[Swatch]
    notes: list[str]


def color_bricks(layout: Layout, places: Places, paint: ColorSettings) -> Coloring:
    """Missing bricks share the last swatch, which takes no colour of the palette and no slot."""
    if not layout.missing:
        return _in_use(_color_present(layout, places, paint, slice(None)))
    present = np.array([block.sign != 0 for block in layout.blocks])[places.block]
    by, shades, swatches, notes = _color_present(layout, places, paint, present)
    color = np.full(len(present), len(swatches), np.int32)
    color[present] = shades
    return _in_use(Coloring(by, color, [*swatches, GHOST], notes))


def _color_present(
    layout: Layout, places: Places, paint: ColorSettings, present: NDArray[np.bool_] | slice
) -> Coloring:
    """Removed bricks are red where they lie beside the added ones, and translucent over them."""
    by = paint.color_by or "brick"
    if not layout.removed:
        return _Painter(layout, places, by, present).painted(paint)
    signs = np.array([block.sign for block in layout.blocks])[places.block]
    removed = signs[present] < 0
    if layout.overlaps:
        _, color, swatches, notes = _Painter(layout, places, by, present).painted(paint)
        faint = [Swatch(swatch.rgb, removed=True, translucent=True) for swatch in swatches]
        return Coloring(by, color + removed * np.int32(len(faint)), swatches + faint, notes)
    color, red = np.zeros(len(removed), np.int32), Swatch(palettes.RED, removed=True)
    if removed.all():
        return Coloring(by, color, [red], [])
    slots = paint.slots and max(paint.slots - 1, 1)
    added = _Painter(layout, places, by, signs > 0, True).painted(paint._replace(slots=slots))
    color[~removed], color[removed] = added.color, len(added.swatches)
    notes = added.notes
    if paint.slots == 1:
        notes = ["Removed bricks are always red, so this takes 2 colours and not 1."]
    return Coloring(by, color, [*added.swatches, red], notes)


class _Painter:
    """Colours some `bricks` from a palette. They get no red if they lie `beside_red` ones."""

    def __init__(
        self,
        layout: Layout,
        places: Places,
        by: str,
        bricks: NDArray[np.bool_] | slice,
        beside_red: bool = False,
    ) -> None:
        self.layout, self.places, self.by = layout, places, by
        self.bricks, self.beside_red = bricks, beside_red

    def painted(self, paint: ColorSettings) -> Coloring:
        """A given palette keeps its order, and a colour that it repeats has one slot."""
        given, group = self._palette_and_groups(paint)
        groups = int(group.max()) + 1
        given = _within(given, paint.slots)
        palette = list(dict.fromkeys(given))
        slot_of = {rgb: slot for slot, rgb in enumerate(palette)}
        slots = np.array([slot_of[rgb] for rgb in given], np.int32)
        color, notes = slots[group % np.int32(len(slots))], []
        short = groups > len(slots)
        by_class = short and 1 < len(palette) == paint.slots and self.by in ("term", "shape")
        if by_class:
            color = self._merged_within_classes(group, len(palette))
        elif short:
            fixed = (
                slots.tolist()
                if self.by == "degree" or (paint.palette and self.by != "brick")
                else []
            )
            color = self._apart(group, color, fixed)
        if short or paint.slots:
            notes.append(self._note(groups, color, by_class))
        if self.beside_red and any(map(is_reddish, palette[: color.max() + 1])):
            palette = reds_replaced(palette)
            notes.append("Red is kept for removed bricks, so the palette's reds were replaced.")
        return Coloring(self.by, color, [Swatch(rgb) for rgb in palette], notes)

    def _palette_and_groups(self, paint: ColorSettings) -> tuple[list[RGB], Indices]:
        """The colours in order, and for each brick a number that picks its colour from them."""
        if self.by == "degree":
            return self._degree_colors(paint.palette)
        given = list(paint.palette or palettes.NAMED[palettes.DEFAULT])
        if self.beside_red and not paint.palette:
            given = list(filterfalse(is_reddish, given))
        if self.by == "brick" and len(self.layout) > len(given):
            given = list(dict.fromkeys(given))
        if self.by != "brick":
            numbers = self._numbers(self.by)
        elif len(self.layout) <= len(_within(given, paint.slots)):
            numbers = np.arange(len(self.layout), dtype=np.int32)
        else:
            numbers = self.places.parity
        used, group = _renumbered(numbers[self.bricks])
        if not paint.palette:
            return extended(given, len(used), reds=not self.beside_red), group
        if self.by == "class" and len(given) > numbers.max():
            # Saved commands list a colour for every class, even one whose bricks are all removed.
            given = [given[number] for number in used]
        return given, group

    def _degree_colors(self, palette: Sequence[RGB] | None) -> tuple[list[RGB], Indices]:
        """A degree has the same colour in every model: the palette's first is for degree 0."""
        degrees = np.array([block.degree for block in self.layout.blocks], np.int32)
        highest = int(degrees.max())
        used, group = _renumbered(highest - degrees[self.places.block][self.bricks])
        colors = palette or extended(palettes.BY_DEGREE, highest + 1, reds=False)
        return [colors[(highest - below) % len(colors)] for below in used], group

    def _numbers(self, by: str) -> Indices:
        """(n,): each brick's group. Classes go in the identity's order, and others as placed."""
        key, blocks = GROUPINGS[by], self.layout.blocks
        ordered = sorted(blocks, key=lambda b: b.klass, reverse=True) if by == "class" else blocks
        numbers = {group: number for number, group in enumerate(dict.fromkeys(map(key, ordered)))}
        return np.array([numbers[key(block)] for block in blocks], np.int32)[self.places.block]

    @cached_property
    def _classes(self) -> Indices:
        return _renumbered(self._numbers("class")[self.bricks])[1]

    @cached_property
    def _touching(self) -> contacts.Pairs | None:
        """The pairs of bricks that share a face, or None where there are too many to check."""
        if len(self.layout) > limits.CONTACT_BRICKS:
            return None
        plain = Scale(self.layout, Fraction(1), Fraction(0), explode=0)
        low, high = grid.corners(plain, len(self.layout))
        return contacts.touching(low[self.bricks], high[self.bricks])

    def _apart(self, group: Indices, color: Indices, fixed: list[int]) -> Indices:
        """Too few colours shared out anew, so that few touching bricks match.

        The first groups keep the `fixed` colours.
        """
        if self._touching is None:
            return color
        nodes = np.arange(len(group), dtype=np.int32) if self.by == "brick" else group
        links = nodes[self._touching].astype(np.intp)
        chosen = contacts.color_graph(int(nodes.max()) + 1, links, int(color.max()) + 1, fixed)
        return chosen.astype(np.int32)[nodes]

    def _merged_within_classes(self, group: Indices, colors: int) -> Indices:
        """Each class gets its own colours, which its groups take in turn.

        With fewer colours than classes, a class has one colour, which it shares with others.
        """
        classes, groups = self._classes, int(group.max()) + 1
        if classes.max() >= colors:
            return self._apart(classes, classes % np.int32(colors), [])
        cells, cell = np.unique(classes.astype(np.int64) * groups + group, return_inverse=True)
        owner = cells // groups
        members = np.bincount(owner)
        shares = np.ones_like(members)
        for _ in range(colors - len(members)):
            shares[(members / shares).argmax()] += 1
        turn = np.arange(len(cells)) - owner.searchsorted(owner)
        chosen = (shares.cumsum() - shares)[owner] + turn % shares[owner]
        return np.array(chosen, np.int32)[cell]

    def _note(self, groups: int, color: Indices, by_class: bool) -> str:
        """Says how far the colours go, and whether touching bricks match."""
        by, colors = self.by, int(color.max()) + 1
        lead = f"With {counted(colors, 'colour')}" + (" besides red" if self.beside_red else "")
        if by != "brick" and groups > colors:
            lead += f" for {groups:,} {by}{'es' if by == 'class' else 's'}"
        if by_class:
            lead += ", merged by class"
        bricks = "touching added bricks" if self.beside_red else "touching bricks"
        if by == "brick" and groups <= colors:
            return f"{lead}, no {bricks} match."
        if self._touching is None:
            unchecked = f"that is not checked past {limits.CONTACT_BRICKS:,} bricks"
            return f"{lead}, {bricks} may match: {unchecked}."
        first, second = color[self._touching.T]
        if matches := int((first == second).sum()):
            return f"{lead}, {bricks} match in {counted(matches, 'place')}."
        return f"{lead}, no {bricks} match."


def _within(colors: list[RGB], slots: int | None) -> list[RGB]:
    """The start of a list of colours, up to the first for which the printer has no slot."""
    loaded = set(list(dict.fromkeys(colors))[:slots])
    return list(takewhile(loaded.__contains__, colors))


def _renumbered(numbers: Indices) -> tuple[list[int], Indices]:
    """The numbers in use, and each item's rank among them."""
    present = np.bincount(numbers) > 0
    return np.flatnonzero(present).tolist(), (present.cumsum(dtype=np.int32) - 1)[numbers]


def _in_use(coloring: Coloring) -> Coloring:
    """The same without the swatches that no brick has, so that no filament slot is left empty."""
    used, color = _renumbered(coloring.color)
    return coloring._replace(color=color, swatches=[coloring.swatches[index] for index in used])
