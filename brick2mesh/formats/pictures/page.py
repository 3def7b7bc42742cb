"""What all pictures share: their page, its limits, and the notes on what it could not show."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor, sqrt

from brick2mesh import limits
from brick2mesh.drawing.canvas import Canvas, Writing
from brick2mesh.drawing.sheet import Page, Sheet, some_of
from brick2mesh.drawing.writers.raster import SCREEN_DPI, pixel_size
from brick2mesh.errors import Fix, LimitError, Phrase, Text
from brick2mesh.formats.encoding import Style
from brick2mesh.mesh.model import Model
from brick2mesh.notation.lines import line
from brick2mesh.notation.words import decimal
from brick2mesh.typeset.faces import missing_note

_POINTS_PER_MM = float(72 / Fraction("25.4"))
_PRINT_DPI = 300


def check_page(style: Style) -> None:
    """Refuse a width or a resolution that no picture can have."""
    bounds = [
        ("figure_width", style.figure_width, limits.FIGURE_LEAST_MM, limits.FIGURE_MOST_MM, "mm"),
        ("dpi", style.dpi, limits.LEAST_DPI, limits.MOST_DPI, "dpi"),
    ]
    for name, value, least, most, unit in bounds:
        if value is not None and not least <= value <= most:
            side, limit = ("below", least) if value < least else ("past", most)
            given = Phrase(f"{{{name}:{{}}}}", decimal(value))
            raise LimitError(
                Phrase("{} is {} the limit of {:,} {}", given, side, limit, unit),
                f"Choose from {least:,} to {most:,} {unit}.",
                [Fix("Take the nearest that is allowed", {name: limit})],
            )


def sheet_of(model: Model, style: Style, text_room: float = 1) -> Sheet:
    """A model's sheet. It is refused where its texts cannot be broken to fit the width."""
    width = float(style.figure_width) * _POINTS_PER_MM if style.figure_width else None
    labelled = style.label is not False
    page = Page(width, style.title, style.legend, style.steps, labelled, style.view, text_room)
    sheet = Sheet(model, page)
    across, down = (side * sheet.zoom / _POINTS_PER_MM for side in sheet.ground.size)
    if style.figure_width and across > style.figure_width + 0.01:
        raise LimitError(
            f"a formula here cannot be broken to fit {decimal(style.figure_width)} mm: "
            f"the limit for this figure is about {ceil(across)} mm",
            Phrase("Use a larger {figure_width}, or {title:False} and {legend:False}."),
        )
    if down > limits.FIGURE_HEIGHT_MM:
        raise LimitError(
            f"the page would be {down:,.0f} mm tall, "
            f"past the limit of {limits.FIGURE_HEIGHT_MM:,} mm",
            Phrase("Use another {figure_width}, or draw one {section}."),
        )
    return sheet


def resolution(sheet: Sheet, style: Style, most_pixels: int) -> int:
    """The dpi of a page: that of a screen, or of print where the page has a given width."""
    dpi = style.dpi or (_PRINT_DPI if style.figure_width else SCREEN_DPI)
    width, height = pixel_size(sheet.ground, dpi * sheet.zoom)
    if width * height <= most_pixels:
        return dpi
    highest = floor(dpi * sqrt(most_pixels / ((width + 1) * (height + 1))))
    if not style.dpi and highest >= limits.LEAST_DPI:
        return highest
    raise LimitError(
        f"{width:,} × {height:,} pixels are past the limit of {most_pixels:,}",
        Phrase("Use {dpi:{}} or less, or a smaller {figure_width}.", highest)
        if highest >= limits.LEAST_DPI
        else Phrase("Use a smaller {figure_width}."),
    )


def document_title(model: Model) -> str:
    return line(model.layout.subject.polynomial).reading


def hidden_notes(sheet: Sheet) -> Iterator[Text]:
    if sheet.hidden:
        yield Phrase(
            "The picture shows no brick of {}. Another {view}, or {explode}, may show them.",
            str(some_of(sheet.hidden)),
        )


def picture_notes(sheet: Sheet, page: Canvas) -> list[Text]:
    """What a picture in our own fonts does not show: hidden classes, and missing letters."""
    texts = [mark for mark in page.marks if isinstance(mark, Writing)]
    missing = frozenset().union(*(text.setting.missing for text in texts))
    return [*hidden_notes(sheet), *([missing_note(missing)] if missing else [])]
