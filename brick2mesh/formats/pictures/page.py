"""What all pictures share: their page, its limits, and the notes on what it could not show."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import ceil, floor, prod, sqrt

from brick2mesh import limits
from brick2mesh.drawing.canvas import Canvas, Writing
from brick2mesh.drawing.sheet import Page, Sheet, some_of
from brick2mesh.drawing.writers import tikz
from brick2mesh.drawing.writers.raster import SCREEN_DPI, pixel_size
from brick2mesh.errors import Fix, LimitError, Phrase, Text
from brick2mesh.formats.encoding import Style
from brick2mesh.mesh.model import Model
from brick2mesh.notation.lines import line
from brick2mesh.notation.words import decimal
from brick2mesh.typeset.faces import missing_note

_POINTS_PER_MM = float(72 / Fraction("25.4"))
_PRINT_DPI = 300
_ARTICLE_MM = 120
"""The width of a TikZ picture, unless one is given. It fits the text of LaTeX's `article`."""
_MOST_PIXELS = {"png": limits.PIXELS, "gif": limits.GIF_PIXELS}
_ANY_WIDTH = Fix("Let the page take the width that suits it", {"figure_width": None})


def check_page(style: Style) -> None:
    """Raise a `LimitError` if the figure's width or resolution is out of range."""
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


def is_sized(kind: str, style: Style) -> bool:
    """Whether a page's width or resolution is fixed. If not, the page adapts to the limits."""
    return bool(style.figure_width or kind == "tex" or (style.dpi and kind in _MOST_PIXELS))


def check_fit(kind: str, models: Iterable[Model], style: Style) -> None:
    """Lay out each model's page without drawing it, to raise any error that its encoder would."""
    sheets = (sheet_of(kind, model, style) for model in models)
    largest = max(sheets, key=lambda sheet: prod(sheet.ground.size))
    if kind in _MOST_PIXELS:
        resolution(kind, largest, style)


def sheet_of(kind: str, model: Model, style: Style) -> Sheet:
    """Lay out a model's sheet for a format, or raise a `LimitError` if it is too wide or tall."""
    if kind == "tex":
        style = style._replace(figure_width=style.figure_width or _ARTICLE_MM)
    text_room, steps = tikz.TEXT_ROOM if kind == "tex" else 1, style.steps and kind != "gif"
    width = float(style.figure_width) * _POINTS_PER_MM if style.figure_width else None
    labelled = style.label is not False
    page = Page(width, style.title, style.legend, steps, labelled, style.view, text_room)
    sheet = Sheet(model, page)
    across, down = (side * sheet.zoom / _POINTS_PER_MM for side in sheet.ground.size)
    if style.figure_width and across > style.figure_width + 0.01:
        raise LimitError(
            f"a formula here cannot be broken to fit {decimal(style.figure_width)} mm: "
            f"the limit for this figure is about {ceil(across)} mm",
            Phrase("Use a larger {figure_width}, or {title:False} and {legend:False}."),
            [
                Fix("Widen the figure", {"figure_width": ceil(across)}),
                Fix("Leave out the heading and the legend", {"title": False, "legend": False}),
            ],
        )
    if down > limits.FIGURE_HEIGHT_MM:
        first = model.layout.sections[sheet.panels[0].section].number
        raise LimitError(
            f"the page would be {down:,.0f} mm tall, "
            f"past the limit of {limits.FIGURE_HEIGHT_MM:,} mm",
            Phrase("Use another {figure_width}, or draw one {section}."),
            [_ANY_WIDTH, Fix("Draw one section", {"section": first})],
        )
    return sheet


def resolution(kind: str, sheet: Sheet, style: Style) -> int:
    """Choose the dpi of a page. The default is for print if it has a width, else for a screen.

    If that gives too many pixels, the default is lowered, but a dpi that the user set is an error.
    """
    dpi = style.dpi or (_PRINT_DPI if style.figure_width else SCREEN_DPI)
    (width, height), most_pixels = pixel_size(sheet.ground, dpi * sheet.zoom), _MOST_PIXELS[kind]
    if width * height <= most_pixels:
        return dpi
    highest = floor(dpi * sqrt(most_pixels / ((width + 1) * (height + 1))))
    while prod(pixel_size(sheet.ground, highest * sheet.zoom)) > most_pixels:
        highest -= 1
    if not style.dpi and highest >= limits.LEAST_DPI:
        return highest
    cause = f"{width:,} × {height:,} pixels are past the limit of {most_pixels:,}"
    if highest < limits.LEAST_DPI:
        raise LimitError(cause, Phrase("Use a smaller {figure_width}."), [_ANY_WIDTH])
    raise LimitError(
        cause,
        Phrase("Use {dpi:{}} or less, or a smaller {figure_width}.", highest),
        [Fix("Take the highest resolution that fits", {"dpi": highest})],
    )


def document_title(model: Model) -> str:
    return line(model.layout.subject.polynomial).reading


def hidden_notes(sheet: Sheet) -> Iterator[Text]:
    if sheet.is_crowded and sheet.options.labelled:
        yield Phrase(
            "Past {} sections, a picture has no labels and only short captions. "
            "A picture of one {section} has both in full.",
            limits.LABELLED_SECTIONS,
        )
    if sheet.hidden:
        yield Phrase(
            "The picture shows no brick of {}. Another {view}, or {explode}, may show them.",
            str(some_of(sheet.hidden)),
        )


def picture_notes(sheet: Sheet, page: Canvas) -> list[Text]:
    """Notes on what a picture fails to show: hidden classes, and glyphs that our fonts lack."""
    texts = [mark for mark in page.marks if isinstance(mark, Writing)]
    missing = frozenset().union(*(text.setting.missing for text in texts))
    return [*hidden_notes(sheet), *([missing_note(missing)] if missing else [])]
