"""The legend: a row for each formula, with its colours and its count of bricks."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from brick2mesh.drawing.arranging import above, beside, paragraph
from brick2mesh.drawing.canvas import Canvas
from brick2mesh.mesh.legend import Entry, legend
from brick2mesh.mesh.model import Model
from brick2mesh.notation.describe import short_noun
from brick2mesh.notation.expressions import expression
from brick2mesh.notation.lines import Line, line
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import format_count

_ENTRIES = 16
_CHIPS = 8
_STRIPE = 0.3
"""Each colour after a row's first widens its chip by this many ems."""
_ROW_GAP, _COLUMN_GAP = 0.4, 1.4


def legend_canvas(model: Model, size: float, width: float, most_columns: int = 5) -> Canvas:
    """Draw the legend, in as many columns as fit in `width`."""
    entries = legend(model)
    shown = entries if len(entries) <= _ENTRIES + 1 else entries[:_ENTRIES]
    colors = [sorted(entry.colors)[:_CHIPS] for entry in shown]
    chip_width = size * (1 + _STRIPE * (max(map(len, colors)) - 1))
    rows = []
    for entry, own in zip(shown, colors, strict=True):
        chip = _chip([model.swatches[color].rgba for color in own], chip_width, size)
        text = paragraph(_entry_line(model, entry), size, width - chip_width - size / 2)
        rows.append(beside([chip, text], size / 2, "center"))
    if more := len(entries) - len(shown):
        rows.append(paragraph(f"and {format_count(more, 'more formula')}", size, width))
    for columns in range(min(most_columns, len(rows)), 0, -1):
        if (table := _table(rows, columns, size)).size[0] <= width:
            break
    return table


def _entry_line(model: Model, entry: Entry) -> Line:
    """A row's text, such as `3a²b: 6 bricks, standing for 12`. A removed brick has a minus sign."""
    count, sign = sum(entry.colors.values()), -1 if entry.removed else 1
    noun = "missing " * entry.missing + short_noun(model.layout.subject)
    some = f"{entry.subtracted:,} of them " if entry.subtracted < count else ""
    return line(
        entry.term and f"{entry.term}, ",
        expression(entry.formula, sign) if entry.formula else f"class {entry.block.klass[0]}",
        " (stretched)" if model.layout.subject.stretched else "",
        f": {format_count(count, noun)}",
        f", {some}in a subtracted section" if entry.subtracted else "",
        f", standing for {PRETTY.number(entry.weight)}" if entry.weight != count else "",
    )


def _chip(fills: Sequence[Sequence[float]], width: float, height: float) -> Canvas:
    """A rectangle with a stripe of each colour."""
    canvas, stripe = Canvas(), np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    places = np.array([[(place, 0)] for place in range(len(fills))])
    canvas.polygons((stripe + places) * (width / len(fills), height), fills)
    return canvas


def _table(rows: Sequence[Canvas], columns: int, size: float) -> Canvas:
    """Arrange the legend's rows in column-major order, with neighbours aligned across columns."""
    count = ceil(len(rows) / columns)
    heights = [max(row.size[1] for row in rows[place::count]) for place in range(count)]
    cells = [
        beside([Canvas(0, heights[index % count]), row], align="center")
        for index, row in enumerate(rows)
    ]
    stacks = (
        above(cells[top : top + count], _ROW_GAP * size) for top in range(0, len(rows), count)
    )
    return beside(stacks, _COLUMN_GAP * size)
