"""The one table of options, which the command line, spec files and the Python API all use."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple, TypeVar

from brick2mesh import limits
from brick2mesh.core.bases import BASES, GIVEN
from brick2mesh.core.polynomial import Number
from brick2mesh.errors import Phrase, RequestError, Text, option, quote_input, spelling_hint
from brick2mesh.formats.encoding import SLICERS
from brick2mesh.formats.table import FORMATS
from brick2mesh.kit.printers import PRINTERS
from brick2mesh.mesh import palettes
from brick2mesh.mesh.settings import COLOR_BY_CHOICES
from brick2mesh.request import values
from brick2mesh.request.palette import read_palette

Settings = TypeVar("Settings")


class Option(NamedTuple):
    """An option's parser and its help. A flag has an empty `metavar`."""

    read: Callable[[object], object]
    metavar: str
    help: str


def _value(read: Callable[[object], object], metavar: str, text: str, default: Any = None) -> Any:
    return field(default=default, metadata={"option": Option(read, metavar, text)})


def _choice(words: str, text: str, default: str | None = None) -> Any:
    return _value(values.choice(*words.split("|")), words, text, default)


def _flag(text: str, default: bool | None = False) -> Any:
    return _value(values.flag, "", text, default)


_length = values.millimetres(values.positive)
_space = values.millimetres(values.non_negative)


@dataclass(frozen=True)
class Options:
    """The options of a request. `None` leaves the choice to the job."""

    auto: bool = _flag(
        "Choose only what it takes to build, where you set none: a basis that only adds bricks, "
        "an order, sections and values."
    )
    textbook: bool = _flag(
        "Choose all that you don't set as a textbook would: algebra tiles or a grid for an "
        "exercise, one colour for like terms, and formulas on the bricks."
    )
    at: tuple[values.Assignment, ...] | None = _value(
        values.assignments,
        "VALUES",
        "Values of the variables: 3 for all, 3,4,5 in order, or x=3,y=7/2 by name. "
        "Default: the least integer, from the degree up, that makes every edge positive.",
    )
    basis: str | None = _choice(
        "|".join([*BASES, GIVEN]),
        "What the bricks are: binomial coefficients, x(x-1)..., x(x+1)..., powers of x, the "
        "products of the factors' summands, or the terms of a pasted identity. "
        "Default: binomial, or parts for a factor such as a+b or x^2+1.",
    )
    grouped: bool = _flag(
        "Take the sides of the box method: a monomial such as 2x, or a common factor, is one side, "
        "and sums stay as written. Always so where the factors are not all linear."
    )
    roots: tuple[int, ...] | None = _value(
        values.integers,
        "R1,R2,...",
        "Cut into the bricks 1, (x-R1), (x-R1)(x-R2), ... Give a root per factor, or one for all.",
    )
    order: str | None = _choice(
        "written|auto",
        "With auto, reorder the factors if the written order does not build or project. "
        "Default: written, or auto for an expanded polynomial or a binomial coefficient.",
    )
    section: int | str | None = _value(
        values.section, "N|all", "Above three factors: draw this 3D section, or all side by side."
    )
    signed: bool = _flag("Where the identity subtracts, show removed bricks over the added ones.")
    unfold: bool = _flag(
        "Lay removed bricks beside the added ones, in red, as with algebra tiles. Implies --signed."
    )
    as_printed: bool = _flag(
        "Give the tables and cuboids that the paper 'Building Bricks with Bricks' prints. "
        "They come from its program, which departs from its definitions."
    )
    thickness: Number = _value(
        values.positive, "U", "How thick a flat box is, in units of length. Default: 1.", 1
    )
    max_bricks: int | None = _value(
        values.count,
        "N",
        f"Refuse more bricks than this. Default: {limits.BRICKS:,}; kit: {limits.KIT_BRICKS:,}.",
    )

    unit: Number | None = _value(
        _length, "MM", "How many millimetres the length 1 is. Default: 10 in export."
    )
    size: Number | None = _value(
        _length,
        "MM",
        "The box's longest side. Default: 60 in kit, or more for small algebra tiles.",
    )
    gap: Number | None = _value(
        _space,
        "MM",
        "Clearance between neighbours, in total: every face moves in by half. "
        "Default: 0; STL and kit: 0.2, or less if a brick is too thin.",
    )
    color_by: str | None = _choice(
        "|".join(COLOR_BY_CHOICES),
        "What a colour stands for. With brick, touching bricks never match. With class, like terms "
        "match. With degree, x^2, x and 1 have the colours of algebra tiles. "
        "Default: brick; kit: shape.",
    )
    palette: tuple[palettes.RGB, ...] | None = _value(
        partial(read_palette, palettes.NAMED),
        "NAME|COLOURS",
        f"One of {', '.join(palettes.NAMED)}, or a list such as 'red,#0072B2'. "
        f"Default: {palettes.DEFAULT}, which suits colour-blind viewers.",
    )
    finish: str = _choice(
        "plain|edges|formulas",
        "Give a mesh's bricks dark, bevelled edges, or those and their formula on each face. "
        "Default: plain.",
        "plain",
    )
    slots: int | None = _value(values.count, "N", "Fit the colours to a printer's N filaments.")

    output: tuple[str, ...] = _value(
        values.paths, "PATH", "Where to write. Missing folders are created.", ()
    )
    format: str | None = _choice(
        "|".join(FORMATS), "The format for -o -, for --split, or with no suffix."
    )
    split: bool = _flag("Take -o as a folder, and write one file per brick in --format.")
    up: str = _choice("y|z", "OBJ's up axis: y for Blender, z for slicers. Default: y.", "y")
    kd: str = _choice(
        "linear|srgb",
        "OBJ's colours: linear for Blender, srgb for three.js. Default: linear.",
        "linear",
    )
    normals: bool = _flag(
        "In glTF and GLB, store flat normals, as the Filament renderer needs. "
        "A brick is then no longer one closed solid."
    )
    slicer: str | None = _choice(
        "|".join(SLICERS),
        "The slicer that a 3MF is for: prusa, bambu and orca share one layout. "
        "Default: portable; kit: prusa.",
    )
    upto: int | None = _value(
        values.count, "K", "Only the first K bricks, with their places and colours."
    )
    explode: Number = _value(
        values.non_negative, "F", "Spread layers, rows and bricks apart. Try 0.5 or 1.", 0
    )
    animate: bool = _flag("In glTF and GLB, put the bricks in place one by one.")
    steps: bool = _flag("In a still picture, draw a panel per brick, row or layer.")
    view: tuple[Number, Number] | None = _value(
        values.view,
        "AZIMUTH,ELEVATION",
        "Where a picture is seen from, in degrees. "
        "Default: 57,25, or another corner if that hides a class; for a flat box, 270,90.",
    )
    title: bool = _flag("Leave out a picture's heading.", True)
    legend: bool = _flag("Leave out a picture's legend.", True)
    figure_width: Number | None = _value(
        _length,
        "MM",
        "The width of a picture's page. The drawing shrinks, and text stays legible. "
        "Default: cropped to the drawing; TikZ: 120.",
    )
    dpi: int | None = _value(
        values.count, "N", "Pixels per inch of a PNG or a GIF. Default: 144; with a width, 300."
    )
    transparent: bool = _flag("Give a picture no background.")
    verify: bool = _flag("Read the meshes back and check them before keeping them.")

    printer: str | None = _value(
        partial(values.printer, PRINTERS),
        "NAME",
        f"Take the bed, its height and the areas to keep clear from: {', '.join(PRINTERS)}.",
    )
    bed: tuple[Number, ...] | None = _value(
        values.bed, "WxD[xH]", "The print bed in mm, and the height to check. Default: 220x220x250."
    )
    margin: Number | None = _value(
        _space, "MM", "Bed left free, per side. Default: 12 for a skirt, or 5 for a large part."
    )
    spacing: Number = _value(_length, "MM", "Between parts on a plate, in total. Default: 3.", 3)
    plate_per_color: bool = _flag("Keep each plate to one colour, for single-filament printers.")
    chamfer: Number = _value(
        _space,
        "MM",
        "Bevel of every edge, per side of it. Default: 0.4; at most a quarter of a part.",
        Fraction(2, 5),
    )
    label: bool | None = _flag(
        "Write formulas on a picture, or engrave a kit's parts. Default: on in pictures only.", None
    )
    engrave: str | None = _choice(
        "letter|formula",
        "What --label cuts into each part's top: its letter, or its formula too. Implies it. "
        "Default: letter.",
    )
    tray: bool = _flag("Leave out the tray that holds the puzzle.", True)
    lid: bool = _flag("Also write lid.stl, which goes over the tray and carries the identity.")
    tray_clearance: Number = _value(
        _space, "MM", "Room inside the tray and the lid, per side. Default: 0.3.", Fraction(3, 10)
    )
    wall: Number = _value(
        _length, "MM", "The thickness of the tray and the lid. Default: 1.6.", Fraction(8, 5)
    )
    force: bool = _flag("Overwrite files that were changed, or not written by an earlier kit.")

    json: bool = _flag("Print JSON.")
    csv: bool = _flag("Print CSV.")
    unprojected: bool = _flag("List the whole box, with a coordinate for each of its sides.")
    latex: bool = _flag("Print the identity as LaTeX.")
    outline: bool = _flag("Draw the tree, with empty subtrees marked.")
    dot: bool = _flag("Print the tree as Graphviz input.")
    symbolic: int | None = _value(
        values.count, "N", "In place of SPEC: N factors with symbolic shifts s1, s2, ..."
    )
    depth: int | None = _value(values.count, "H", "Print the tree down to this height only.")
    max_rows: int = _value(
        values.count,
        "N",
        f"Refuse a tree of more rows than this. Default: {limits.TREE_ROWS:,}.",
        limits.TREE_ROWS,
    )
    quiet: bool = _flag("Print nothing but data and errors.")

    def settings(self, kind: type[Settings]) -> Settings:
        """Fill the named tuple `kind` with the options that have the same names as its fields."""
        return kind(**{name: getattr(self, name) for name in kind.__annotations__ if name in TABLE})


TABLE: dict[str, Option] = {item.name: item.metadata["option"] for item in fields(Options)}

_RIVALS = [
    ("unit", "size"),
    ("printer", "bed"),
    ("basis", "roots"),
    ("json", "csv", "latex", "outline", "dot"),
]


_IMPLIED = {"textbook": "auto", "unfold": "signed"}
"""A flag that turns on another. Turning the other off turns off both."""

ALIASES = {"clearance": "gap", "colour_by": "color_by", "plate_per_colour": "plate_per_color"}
"""Other spellings of options. Each works on the command line, in a spec file and in Python."""


def kebab_case(name: str) -> str:
    return name.replace("_", "-")


def proper_names(given: Mapping[str, object], *also: str) -> dict[str, object]:
    """Normalise the keys of a spec file, or Python's keywords, to the names in the table.

    A key may be any spelling that the command line takes: an alias, or `no-` before a flag. Keys
    that are listed in `also` are accepted too.
    """
    found: dict[str, object] = {}
    for key, value in given.items():
        word = re.sub(r"[-\s]", "_", key.strip().lstrip("-").lower())
        name, opposite = (ALIASES.get(w, w) for w in (word, word.removeprefix("no_")))
        if opposite != name and opposite in TABLE and not TABLE[opposite].metavar:
            name, value = opposite, not values.flag(value)
        if name not in TABLE and kebab_case(name) not in also:
            known = [*map(kebab_case, [*TABLE, *ALIASES]), *also]
            cause = f"{quote_input(kebab_case(name))} is not an option"
            raise RequestError(cause, spelling_hint(kebab_case(name), known))
        if name in found:
            raise RequestError(
                f"{kebab_case(name)} is given twice, in two spellings", "Keep only one."
            )
        found[name] = value
    return found


def merge_options(base: Mapping[str, object], top: Mapping[str, object]) -> dict[str, object]:
    """Merge two sets of options, with `top` taking precedence over `base`.

    An option in `top` also removes from `base` those that it excludes, as `size` does `unit`. A
    value of None unsets an option.
    """
    chosen = {name for name, value in top.items() if value is not False}
    displaced = {name for group in _RIVALS if chosen & set(group) for name in group}
    displaced |= {_IMPLIED[name] for name in chosen & set(_IMPLIED)}
    joined = {name: value for name, value in base.items() if name not in displaced} | dict(top)
    return {name: value for name, value in joined.items() if value is not None}


def read_options(raw: Mapping[str, object], named: Callable[[str], Text] = option) -> Options:
    """Parse and check raw option values. `named` formats an option's name for an error."""
    found: dict[str, Any] = {}
    for name, value in raw.items():
        try:
            found[name] = TABLE[name].read(value)
        except RequestError as error:
            raise error.within(named(name)) from None
    for group in _RIVALS:
        if len(given := [named(name) for name in group if found.get(name)]) > 1:
            raise RequestError(Phrase("{} and {} exclude each other", *given[:2]), "Give only one.")
    for flag, implied in _IMPLIED.items():
        if found.get(flag):
            found[flag] = found.setdefault(implied, True)
    return Options(**found)
