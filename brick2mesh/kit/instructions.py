"""instructions.pdf, on A4: the challenge, the proof and the parts, and then the solution."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from brick2mesh import progress
from brick2mesh.core.edges import volume
from brick2mesh.drawing.arranging import above, beside, paragraph
from brick2mesh.drawing.canvas import FAINT, INK, MUTED, Canvas, Color, text_size
from brick2mesh.drawing.captions import section_caption, title
from brick2mesh.drawing.legend import legend_canvas
from brick2mesh.drawing.painter import Painter, lone_box
from brick2mesh.drawing.rulers import with_rulers
from brick2mesh.drawing.steps import Step, steps
from brick2mesh.drawing.view import View
from brick2mesh.drawing.writers.pdf import pdf
from brick2mesh.kit import explanation
from brick2mesh.kit.parts import Part
from brick2mesh.kit.plan import Kit
from brick2mesh.notation.expressions import expression
from brick2mesh.notation.identity import write_heading
from brick2mesh.notation.lines import Line, join_parts, line
from brick2mesh.notation.words import dimensions

_PAGE = (595, 842)
"""A4 in points, the unit of every length on the page."""
_MARGIN, _GAP = 48, 9
_WIDTH = _PAGE[0] - 2 * _MARGIN
_COLUMNS = 4
_CELL = _WIDTH / _COLUMNS
_PART_HEIGHT, _STEP_HEIGHT = 64, 92
_TITLE, _HEADING, _PROSE, _SMALL = 24, 15, 11, 9
"""Font sizes in points."""
_STEPS = 36
_WAYS = 3
"""How many of a part's formulas are written out."""
_UNCUT = (0.93, 0.94, 0.95, 1)


def instructions(kit: Kit) -> bytes:
    progress.stage("Drawing the instructions")
    booklet = Booklet(kit)
    return pdf(booklet.pages(), booklet.name.reading)


class Booklet:
    """Lays out the pages of the instructions from the top down, never splitting a block."""

    def __init__(self, kit: Kit) -> None:
        self.kit, self.layout = kit, kit.layout
        self.painter = Painter(kit.model)
        self.steps = steps(kit.model, _STEPS)
        self.name = line("The ", write_heading(kit.identity).left[-1], " puzzle")
        if text_size(self.name, _PROSE)[0] > _WIDTH:
            self.name = line("A polynomial puzzle")

    def pages(self) -> Iterator[Canvas]:
        """Yield each page as it is finished, so that only one is in memory at a time."""
        pages = (
            page for blocks in (self._puzzle(), self._solution()) for page in _paginate(blocks)
        )
        for number, page in enumerate(pages, 1):
            footer = line(self.name, f", page {number}")
            page.text((_PAGE[0] / 2, _PAGE[1] - 28), footer, 8, MUTED, "center")
            yield page

    def _puzzle(self) -> Iterator[Canvas]:
        """The blocks that a player may read first. None of them shows where a brick goes."""
        kit, layout = self.kit, self.layout
        size = min(_TITLE, 0.99 * _WIDTH / text_size(self.name, 1, bold=True)[0])
        yield paragraph(self.name, size, _WIDTH, bold=True)
        goal = lone_box(self.painter.view.within(120, 90), _UNCUT)
        challenge = _prose(explanation.challenge(kit), _WIDTH - goal.size[0] - 2 * _GAP)
        yield _with_heading("The challenge", beside([goal, challenge], 2 * _GAP, "center"))
        why = f"Why the {explanation.piece_name(layout)}s prove the identity"
        yield _with_heading(why, _prose(explanation.proof(kit)))
        yield _centre(title(layout, 14, _WIDTH, most_lines=12), _WIDTH)
        yield _prose(explanation.generality(layout))
        views = [View(np.array(part.size, float), self.painter.view.angles) for part in kit.parts]
        zoom = min(view.within(_CELL - 16, _PART_HEIGHT).zoom for view in views)
        cells = (self._part(index, replace(view, zoom=zoom)) for index, view in enumerate(views))
        yield from _grid("The parts", cells)

    def _solution(self) -> Iterator[Canvas]:
        painter, model = self.painter, self.kit.model
        view = painter.view.within(230, 150)
        finished = painter.draw(view, 0, painter.bricks_of(0))
        finished = with_rulers(finished, view, model.scale, 0, 10)
        if len(self.layout.sections) > 1:
            named = _caption(f"Section {self.layout.sections[0].number}", _PROSE)
            finished = above([finished, named], align="center")
        legend = legend_canvas(model, 10, _WIDTH - finished.size[0] - 3 * _GAP)
        yield _with_heading("The solution", beside([finished, legend], 3 * _GAP, "center"))
        letters = {part.letter: (line(part.letter),) for part in self.kit.parts}
        painter.texts = [letters[self.kit.part_of[brick].letter] for brick in range(len(model))]
        for section in range(len(self.layout.sections)):
            own = [
                (index, step) for index, step in enumerate(self.steps) if step.section == section
            ]
            caption = paragraph(section_caption(self.layout, section), _PROSE, _WIDTH)
            heading = "" if section else "Step by step"
            yield from _grid(heading, (self._step(*numbered) for numbered in own), caption)

    def _part(self, index: int, view: View) -> tuple[Canvas, Canvas]:
        """A part's picture, and what is written under it."""
        part, swatches = self.kit.parts[index], self.kit.model.swatches
        progress.report(index, len(self.kit.parts) + len(self.steps))
        fills = [swatches[color].rgba for color in self.kit.colors(part.bricks)]
        formulas = [line(formula) for formula in self.kit.formulas(part) if formula is not None]
        size = line(f"{dimensions(round(side, 1) for side in part.size)} mm")
        chips = Canvas()
        if len(fills) > 1:
            # Ten chips, 11 points apart, fill the width of a cell.
            for place, fill in enumerate(fills[:10]):
                chips.chip(place * 11, 4, 8, fill)
        texts = [
            _caption(f"{part.letter} × {len(part.bricks):,}", 12, bold=True),
            *(_caption(text, _PROSE) for text in _either(formulas)),
            *([] if part.sign else [_caption("missing", _SMALL, bold=True)]),
            *(_caption(text, _SMALL, MUTED) for text in [*_either(self._edges(part)), size]),
        ]
        return lone_box(view, fills[0], [line(part.letter)]), above([*texts, chips], 2, "center")

    def _edges(self, part: Part) -> list[Line]:
        """Each way to write a part's edges as formulas, longest first, less a tile's thickness."""
        ways = []
        for edges in map(list, part.edge_formulas):
            for thickness in part.blocks[0].formulas[len(self.layout.sides) :]:
                edges.remove(thickness)
            ways.append(
                join_parts(" × ", [expression(volume([e]), in_product=True) for e in edges])
            )
        return list(dict.fromkeys(ways))

    def _step(self, index: int, step: Step) -> tuple[Canvas, Canvas]:
        """A step's picture, and what is written under it."""
        parts, painter = len(self.kit.parts), self.painter
        progress.report(parts + index, parts + len(self.steps))
        so_far = range(painter.bricks_of(step.section).start, step.bricks.stop)
        view = painter.view.within(_CELL - 12, _STEP_HEIGHT)
        letters = Counter(self.kit.part_of[brick].letter for brick in step.bricks)
        counts = [f"{n} × {letter}" if n > 1 else letter for letter, n in letters.items()]
        text = _caption(
            f"{index + 1}. Add {', '.join(counts)}", _PROSE if len(counts) < 7 else _SMALL
        )
        return painter.draw(view, step.section, so_far, step.bricks.start), text


def _paginate(blocks: Iterable[Canvas]) -> Iterator[Canvas]:
    """Stack blocks down the page, and start a new page whenever one does not fit."""
    page, y = Canvas(*_PAGE), float(_MARGIN)
    for block in blocks:
        if y + block.size[1] > _PAGE[1] - _MARGIN and page.marks:
            yield page
            page, y = Canvas(*_PAGE), _MARGIN
        page.paste(block, _MARGIN, y)
        y += block.size[1] + _GAP
    yield page


def _either(ways: Sequence[Line]) -> list[Line]:
    """The first few of some alternatives, with "or" before all but the first."""
    more = [line(f"{len(ways) - _WAYS} more in parts.csv")] if len(ways) > _WAYS else []
    return [*ways[:1], *(line("or ", way) for way in [*ways[1:_WAYS], *more])]


def _prose(paragraphs: Iterable[Line], width: float = _WIDTH) -> Canvas:
    return above((paragraph(text, _PROSE, width) for text in paragraphs), _GAP / 2)


def _caption(text: Line | str, size: float, color: Color = INK, bold: bool = False) -> Canvas:
    return paragraph(text, size, _CELL - 8, color, "center", bold)


def _centre(canvas: Canvas, width: float) -> Canvas:
    return above([Canvas(width, 0), canvas], align="center")


def _with_heading(heading: str, block: Canvas) -> Canvas:
    rule = Canvas()
    rule.lines([[(0, 0), (_WIDTH, 0)]], FAINT)
    top = above([Canvas(0, 4), paragraph(heading, _HEADING, _WIDTH, bold=True), rule], 2)
    return above([top, block], _GAP)


def _grid(
    heading: str, cells: Iterable[tuple[Canvas, Canvas]], caption: Canvas | None = None
) -> Iterator[Canvas]:
    """Yield a block for each row of (picture, text) cells, the first with heading and caption."""
    waiting = iter(cells)
    while row := list(islice(waiting, _COLUMNS)):
        pictures, texts = (
            [_centre(item, _CELL) for item in items] for items in zip(*row, strict=True)
        )
        block = above([caption or Canvas(), beside(pictures, align="bottom"), beside(texts)], 5)
        yield _with_heading(heading, block) if heading else block
        heading, caption = "", None
