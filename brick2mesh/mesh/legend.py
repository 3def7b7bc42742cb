"""What the colours stand for, in formulas and counts."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from brick2mesh.core.blocks import Block
from brick2mesh.core.polynomial import Formula, sorted_formula
from brick2mesh.mesh.groups import GROUPINGS
from brick2mesh.mesh.labels import written_formula
from brick2mesh.mesh.model import Model
from brick2mesh.notation.describe import short_noun
from brick2mesh.notation.styles import PRETTY, TITLE
from brick2mesh.notation.words import format_count, format_list, shorten

_ROW_WIDTH, _NAME_WIDTH, _TERM_WIDTH = 90, 240, 14
_ADJECTIVES = {1: "", -1: "removed ", 0: "missing "}


@dataclass
class Entry:
    """One row of the legend: the bricks that share a formula, a sign and a colour group.

    `colors` maps each colour to its count of bricks. `block` is the first block with such bricks,
    and `formula` is unsigned. `weight` is how many bricks of the whole box they stand for, counting
    their sections' repeats. `subtracted` is how many of them lie in a subtracted section.
    """

    name: str
    term: str
    block: Block
    formula: Formula | None
    colors: dict[int, int] = field(default_factory=dict)
    weight: int = 0
    subtracted: int = 0

    @property
    def removed(self) -> bool:
        return self.block.sign < 0

    @property
    def missing(self) -> bool:
        return self.block.sign == 0


def legend(model: Model) -> list[Entry]:
    """The entries for added bricks, then for removed ones, then for missing ones.

    When colouring by brick, class or degree, each of these follows the order of the identity.
    Otherwise it follows the order in which the bricks are placed.
    """
    layout, by, swatches = model.layout, model.coloring.by, len(model.swatches)
    pairs, counts = np.unique(
        model.block.astype(np.int64) * swatches + model.color, return_counts=True
    )
    rows = [
        (layout.blocks[pair // swatches], pair % swatches, count)
        for pair, count in zip(pairs.tolist(), counts.tolist(), strict=True)
    ]
    if by in ("brick", "class", "degree"):
        rows.sort(key=lambda row: row[0].klass, reverse=True)
    entries: dict[Hashable, Entry] = {}
    for block, color, count in sorted(rows, key=lambda row: (row[0].sign == 0, row[0].sign < 0)):
        formula = written_formula(layout, block, by)
        group = GROUPINGS[by](block) if by in GROUPINGS else None
        key = group, sorted_formula(formula) if formula else block.klass, block.sign
        if key not in entries:
            term = _term_label(block, formula) if by == "term" else ""
            name = f"{term}  " * bool(term) + _name(model, block, formula)
            entries[key] = Entry(name, term, block, formula)
        entry = entries[key]
        entry.colors[color] = entry.colors.get(color, 0) + count
        repeats = layout.sections[block.section].repeats
        entry.weight += count * abs(repeats)
        entry.subtracted += count if repeats < 0 else 0
    return list(entries.values())


def slot_texts(model: Model) -> dict[int, str]:
    """For each colour in use, a short list of the bricks that have it."""
    held: dict[int, Counter[tuple[str, int]]] = {color: Counter() for color in model.used_colors}
    for entry in legend(model):
        for color, count in entry.colors.items():
            held[color][entry.name, entry.block.sign] += count
    noun = short_noun(model.layout.subject)
    texts = {}
    for color, counts in held.items():
        rows = [
            f"{name}: {format_count(n, _ADJECTIVES[s] + noun)}" for (name, s), n in counts.items()
        ]
        texts[color] = format_list([shorten(row, _ROW_WIDTH) for row in rows[:3]], len(rows))
    return texts


def _name(model: Model, block: Block, formula: Formula | None) -> str:
    minus = "-" if block.sign < 0 and model.layout.unfolded else ""
    name = f"class {block.klass[0]}"
    if formula:
        name = shorten(minus + PRETTY.formula(formula, in_product=bool(minus)), _NAME_WIDTH)
    if model.layout.subject.stretched:
        name += " (stretched)"
    return name


def _term_label(block: Block, formula: Formula | None) -> str:
    """A term's name, or an empty string if that would only repeat its formula."""
    characters = sorted(block.term.replace("*", ""))
    repeats = formula and characters == sorted(TITLE.formula(formula).replace("*", ""))
    return "" if repeats else shorten(block.term, _TERM_WIDTH)
