"""`brick2mesh bricks`.

Terms and fractions contain no comma, quote or line break, so they need no escaping. Rows are
therefore formatted directly, without `csv` or `json`, and are streamed to keep memory low.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice

from brick2mesh import progress
from brick2mesh.cli import summary
from brick2mesh.cli.command import Command
from brick2mesh.cli.terminal import Terminal, table
from brick2mesh.core.blocks import Section
from brick2mesh.core.layout import Layout
from brick2mesh.core.unprojected import WholeBox
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.pipeline import bricks_of
from brick2mesh.notation.words import format_count
from brick2mesh.request.request import Request

Record = tuple[object, ...]
"""A brick's term, sign and section, its two corners in 3D, and its min and max per extra axis."""

_COLUMNS = (
    "brick",
    "term",
    "sign",
    "section",
    "min_x",
    "min_y",
    "min_z",
    "max_x",
    "max_y",
    "max_z",
)
_PROGRESS_STEP = 10_000


def run(request: Request, terminal: Terminal) -> None:
    """List the exact corners of every brick, in the order placed."""
    found = bricks_of(request)
    if isinstance(found, WholeBox):
        box = found
        rows = (
            (term, sign, section, *low[:3], *high[:3], *_interleave(low[3:], high[3:]))
            for low, high, term, sign, section in box.rows(str)
        )
        size, shown = box.size, [section for section in box.sections if section.bricks]
        _list(request, terminal, rows, box.count, size, shown, pitch=Fraction())
        summary.say_reading(terminal, request)
        terminal.say("Built", f"{format_count(box.count, 'brick')}, {summary.units_text(size)}")
    else:
        layout = found
        _list(
            request,
            terminal,
            _rows(layout),
            len(layout),
            layout.size,
            layout.sections,
            layout.pitch,
        )
        summary.say_reading(terminal, request)
        summary.say_layout(terminal, request, layout, summary.units_text(layout.size))
    summary.say_pins(terminal, request)
    terminal.notes(request_notes(request))


def _rows(layout: Layout) -> Iterator[Record]:
    previous, facts = None, ("", 1, 1)
    for block, x, y, z in layout.spans(str):
        if block is not previous:
            previous, facts = block, (block.term, block.sign, layout.sections[block.section].number)
        yield *facts, x[0], y[0], z[0], x[1], y[1], z[1]


def _interleave(low: Sequence[str], high: Sequence[str]) -> list[str]:
    return [end for ends in zip(low, high, strict=True) for end in ends]


def _list(
    request: Request,
    terminal: Terminal,
    rows: Iterable[Record],
    count: int,
    size: Sequence[Fraction],
    sections: Sequence[Section],
    pitch: Fraction,
) -> None:
    """Print `count` rows, or as many as `upto` allows. `pitch` is the x step between sections."""
    options, further = request.options, range(4, len(size) + 1)
    header = (*_COLUMNS, *(f"{end}_{axis}" for axis in further for end in ("min", "max")))
    numbered = _number_rows(rows, min(count, options.upto or count))
    progress.stage("Listing bricks")
    if options.json:
        terminal.data(_json(numbered, size, sections, pitch))
    elif options.csv:
        line = ",".join(["%s"] * len(header)) + "\n"
        terminal.data([line % header])
        terminal.data(line % row for row in numbered)
    else:
        terminal.text(table(header, numbered, "><".ljust(len(header), ">")))


def _number_rows(rows: Iterable[Record], total: int) -> Iterator[Record]:
    for number, row in enumerate(islice(rows, total), 1):
        if not number % _PROGRESS_STEP:
            progress.report(number, total)
        yield number, *row


def _json(
    rows: Iterator[Record], size: Sequence[Fraction], sections: Sequence[Section], pitch: Fraction
) -> Iterator[str]:
    records = [
        {
            "section": section.number,
            "repeats": section.repeats,
            "bricks": section.bricks,
            "origin": [str(index * pitch), *["0"] * (len(size) - 1)],
        }
        for index, section in enumerate(sections)
    ]
    # These index a numbered row: the columns of _COLUMNS, then a min and a max per extra axis.
    lows = [4, 5, 6, *range(10, 2 * len(size) + 4, 2)]
    highs = [7, 8, 9, *range(11, 2 * len(size) + 4, 2)]
    low, high = (", ".join(f'"{{{column}}}"' for column in columns) for columns in (lows, highs))
    brick = '\n{{"min": [' + low + '], "max": [' + high + "], "
    brick += '"term": "{1}", "sign": {2}, "section": {3}}}'
    sides = json.dumps([str(side) for side in size])
    yield f'{{"size": {sides},\n"sections": {json.dumps(records)},\n"bricks": ['
    yield from (("" if row[0] == 1 else ",") + brick.format(*row) for row in rows)
    yield "\n]}\n"


command = Command(
    "bricks",
    run,
    ['"x^3"', "0,0,0,0 --as-printed --json", '"(x+2)yz" --signed --csv', '"x^5" --unprojected'],
)
