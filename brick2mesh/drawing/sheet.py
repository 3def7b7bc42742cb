"""A whole picture: a heading, a grid of panels with their rulers and captions, and the legend."""

from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from brick2mesh import limits
from brick2mesh.drawing.arranging import above, beside, even_paragraph
from brick2mesh.drawing.canvas import MUTED, Canvas, text_size
from brick2mesh.drawing.captions import section_caption, short_caption, summary, title
from brick2mesh.drawing.labels import LabelSizes
from brick2mesh.drawing.legend import legend_canvas
from brick2mesh.drawing.painter import Painter, Panel
from brick2mesh.drawing.rulers import with_rulers
from brick2mesh.drawing.steps import steps
from brick2mesh.drawing.view import Angles, View
from brick2mesh.drawing.viewpoint import hidden_classes
from brick2mesh.mesh.model import Model
from brick2mesh.notation.lines import Line, join_parts, line

_WIDEST = 720
"""The default width for layout, in points. A wider page is laid out at this and scaled up."""
_LARGEST, _SINGLE, _TALLEST = 400, 220, 1.25
"""The greatest width of a drawing and of a single brick, and the greatest height-to-width ratio."""
_BESIDE_LEGEND, _BESIDE_SHARE = 300, 0.62
"""The least width of a panel that has the legend beside it, and its least share of the page."""
_SECTION_WIDTH, _STEP_WIDTH = 11, 6.5
"""The least width of a section's panel and of a step's, in ems."""
_RULED_SHARE = 0.55
"""Rulers are left out where the drawing would get less than this share of its panel's width."""
_LEAST_TEXT = 8
"""The smallest text that journals accept, in points."""
_RULED_PANELS, _STEPS, _HIDDEN_NAMED = 16, 24, 4
"""The most panels that get rulers, the most steps, and the most hidden classes that are named."""
_SHORT_FORMULA = 4.5
"""A step's caption gives its brick's formula if that is at most this many ems wide."""


class Page(NamedTuple):
    """The options of a picture. `width` is in points, or None to crop the page to its contents.

    `text_room` multiplies the space reserved for each text, for a writer with wider fonts.
    """

    width: float | None = None
    title: bool = True
    legend: bool = True
    steps: bool = False
    labelled: bool = True
    angles: Angles | None = None
    text_room: float = 1


class _Measures(NamedTuple):
    """In points: the width within the margins, a margin, and the sizes of the texts."""

    width: float
    margin: float
    text: float
    small: float
    title: float
    labels: LabelSizes


def _measures(page: Page) -> _Measures:
    """The measures of a page. A given width means print, with main text of at least 9 points."""
    if page.width is None:
        margin, labels = 14, LabelSizes(_LEAST_TEXT, most=22)
        return _Measures(_WIDEST - 2 * margin, margin, text=15, small=13, title=22, labels=labels)
    width = min(page.width, _WIDEST)
    # A line is 48 ems long, and the other sizes are in proportion to the main text.
    text, least = max(9, width / 48) * page.text_room, _LEAST_TEXT * page.text_room
    # The extra `text_room` already pads a label, so it then needs no margin.
    labels = LabelSizes(least, text * 4 / 3, 0.1 if page.text_room == 1 else 0)
    return _Measures(width - 2, 1, text, max(least, text * 0.87), text * 1.2, labels)


class Sheet:
    """The layout of a picture. Everything except the bricks is drawn once, on the canvas `ground`.

    The anchors of `ground` are the top left corners of the panels, and the final page is `ground`
    scaled by `zoom`. `hidden` lists the formulas of the classes that cannot be seen. `is_crowded`
    means that there are so many sections that they get short captions and no labels.
    """

    def __init__(self, model: Model, page: Page) -> None:
        self.options, self.measures = page, _measures(page)
        self.painter = Painter(model, page.angles, page.labelled)
        self.is_crowded = len(self.painter.sections()) > limits.LABELLED_SECTIONS
        self.painter.labelled &= not self.is_crowded
        self.zoom = max(1, (page.width or 0) / _WIDEST)
        self.hidden = [] if page.steps or len(model) == 1 else self._hidden_formulas()
        captions = _step_panels(self.painter) if page.steps else self._section_panels()
        self.panels = list(captions)

        size, side_legend = self.measures.text, self._side_legend()
        taken = side_legend.size[0] + 2 * size if side_legend.marks else 0
        self.view, grid = self._grid(list(captions.values()), self.measures.width - taken)
        parts = [self._heading(), beside([grid, side_legend], 2 * size, "center")]
        if page.steps:
            parts += map(self._note, self._section_panels().values())
        if page.legend and not side_legend.marks:
            parts.append(legend_canvas(model, size, self.measures.width))
        if page.legend and self.hidden:
            parts.append(self._note(line("Hidden in this view: ", some_of(self.hidden), ".")))
        self.ground = self._add_margins(above(parts, size * 0.8, "center"))

    def page(self) -> Canvas:
        """The finished picture."""
        canvas = Canvas()
        canvas.paste(self.ground, 0, 0)
        drawings = self.painter.draw_panels(self.view, self.panels, self.measures.labels)
        for drawing, origin in zip(drawings, self.ground.anchors, strict=True):
            canvas.paste(drawing, *origin + drawing.low)
        return canvas.scale_by(self.zoom)

    def _section_panels(self) -> dict[Panel, Line]:
        layout = self.painter.model.layout
        caption = short_caption if self.is_crowded else section_caption
        return {panel: caption(layout, panel.section) for panel in self.painter.sections()}

    def _hidden_formulas(self) -> list[Line]:
        painter, blocks = self.painter, self.painter.model.layout.blocks
        return [
            line(*painter.formula(index) or [f"class {blocks[index].klass[0]}"])
            for index in hidden_classes(painter)
        ]

    def _note(self, text: Line, width: float | None = None) -> Canvas:
        return even_paragraph(text, self.measures.small, width or self.measures.width, MUTED)

    def _heading(self) -> Canvas:
        if not self.options.title:
            return Canvas()
        model, measures = self.painter.model, self.measures
        identity = title(model.layout, measures.title, measures.width)
        return above([identity, self._note(summary(model))], measures.text * 0.4, "center")

    def _side_legend(self) -> Canvas:
        """The legend in one column, where a lone panel has room for that beside it."""
        size, width = self.measures.text, self.measures.width
        if self.options.legend and len(self.panels) == 1:
            column = legend_canvas(self.painter.model, size, width, most_columns=1)
            left = width - column.size[0] - 2 * size
            if left >= max(_BESIDE_LEGEND, _BESIDE_SHARE * width) and column.size[1] <= _LARGEST:
                return column
        return Canvas()

    def _grid(self, captions: list[Line], width: float) -> tuple[View, Canvas]:
        """Lay out the panels' rulers and captions in rows. Return their shared view and the canvas.

        With many panels, a page of fixed width grows only taller, and any other also grows wider.
        """
        gap, columns = self.measures.text, _columns(len(self.panels))
        narrowest = (_STEP_WIDTH if self.options.steps else _SECTION_WIDTH) * self.measures.text
        fitting = max(1, int((width + gap) / (narrowest + gap)))
        cell = (width + gap) / min(columns, fitting) - gap
        if self.options.width:
            columns = min(columns, fitting)
        view, frames = self._fit_view(cell)
        low = np.min([frame.low for frame in frames], axis=0)
        high = np.max([frame.high for frame in frames], axis=0)
        cells = []
        for frame, caption in zip(frames, captions, strict=True):
            frame.reach(np.array([low, high]))
            frame.anchors.append(np.zeros(2))
            cells.append(above([frame, self._note(caption, cell)], gap / 3, "center"))
        strut = Canvas(max(each.size[0] for each in cells), 0)
        cells = [above([strut, each], align="center") for each in cells]
        rows = (beside(cells[at : at + columns], gap) for at in range(0, len(cells), columns))
        return view, above(rows, gap)

    def _fit_view(self, width: float) -> tuple[View, list[Canvas]]:
        """The largest view that fits a width with rulers, and a canvas of rulers for each panel.

        The rulers are dropped if they would shrink the drawing too much.
        """
        painter, measures = self.painter, self.measures
        largest = min(width, _SINGLE if len(painter.model) == 1 else _LARGEST)
        view = plain = painter.view.within(largest, largest * _TALLEST)
        ruled = (
            self.options.labelled and not self.options.steps and len(self.panels) <= _RULED_PANELS
        )
        while ruled and view.zoom >= plain.zoom * _RULED_SHARE:
            scale, sizes = painter.model.scale, (measures.text, measures.labels.least)
            frames = [
                with_rulers(Canvas(*view.size), view, scale, panel.section, *sizes)
                for panel in self.panels
            ]
            excess = max(f.high[0] for f in frames) - min(f.low[0] for f in frames) - width
            if excess <= 0:
                return view, frames
            view = view.within(max(view.size[0] - excess - 1, view.size[0] / 2), view.size[1])
        return plain, [Canvas(*plain.size) for _ in self.panels]

    def _add_margins(self, contents: Canvas) -> Canvas:
        """Centre the contents within margins. The page is wider than asked only if they need it."""
        (width, height), margins = contents.size, 2 * self.measures.margin
        across: float = ceil(width + margins)
        if self.options.width:
            across = max(width, self.measures.width) + margins
        canvas = Canvas(across, ceil(height + margins))
        canvas.paste(contents, (across - width) / 2, margins / 2)
        return canvas


def some_of(formulas: list[Line]) -> Line:
    """The first few of some formulas, and how many more there are."""
    more = len(formulas) - _HIDDEN_NAMED
    return line(
        join_parts(", ", formulas[:_HIDDEN_NAMED]), f" and {more:,} more" if more > 0 else ""
    )


def _step_panels(painter: Painter) -> dict[Panel, Line]:
    sections, panels = painter.model.layout.sections, {}
    for section, bricks, caption in steps(painter.model, _STEPS):
        panel = Panel(section, range(painter.bricks_of(section).start, bricks.stop), bricks.start)
        place = f"section {sections[section].number}, " if len(sections) > 1 else ""
        own = painter.texts[bricks.start] if len(bricks) == 1 else ()
        formula = [line(": ", text) for text in own if text_size(text)[0] <= _SHORT_FORMULA]
        panels[panel] = line(place, caption, *formula)
    return panels


def _columns(panels: int) -> int:
    """The number of columns for a roughly square grid, plus one if that fills its last row."""
    least = ceil(sqrt(panels))
    return least + 1 if panels > 2 and panels % least and not panels % (least + 1) else least
