"""A kit's files, as bytes."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from brick2mesh import progress
from brick2mesh.core.edges import Edge
from brick2mesh.formats import stl
from brick2mesh.formats.threemf import layouts
from brick2mesh.kit.instructions import instructions
from brick2mesh.kit.packing import Placement
from brick2mesh.kit.plan import Kit
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.swatches import Swatch
from brick2mesh.notation.algebra import term_text
from brick2mesh.notation.styles import AS_NAMED
from brick2mesh.notation.words import decimal

_COLUMNS = ["part", "count", "length_mm", "width_mm", "height_mm", "term", "edges", "color", "file"]
_SIGNS = {1: "added", -1: "removed", 0: "missing"}
_BOX_COLOR = Swatch((200, 200, 200))


class File(NamedTuple):
    """A file's name in the folder and its bytes. A mesh file also lists the solids in it."""

    name: str
    data: bytes
    solids: Sequence[Solid] = ()


def kit_files(kit: Kit, solids: Mapping[str, Solid], slicer: str | None) -> Iterator[File]:
    for part in kit.parts:
        yield _stl(part.file, [solids[part.letter]], kit.model.swatches)
    progress.stage("Packing plates")
    plates, names = kit.plates, list(kit.model.names())
    progress.stage("Writing plates")
    for number, spots in enumerate(plates, 1):
        progress.report(number - 1, len(plates))
        placed, swatches = _plate(kit, spots, solids, names)
        stem = f"plate-{number}"
        yield File(f"{stem}.3mf", layouts.encode_plate(stem, placed, swatches, slicer), placed)
        yield _stl(f"{stem}.stl", placed, swatches)
    for name in kit.box:
        yield _stl(f"{name}.stl", [solids[name]], [_BOX_COLOR])
    yield File("parts.csv", _parts_csv(kit))
    yield File("instructions.pdf", instructions(kit))


def _stl(name: str, members: Sequence[Solid], swatches: Sequence[Swatch]) -> File:
    return File(name, b"".join(stl.encode_solids(members, swatches)), members)


def _plate(
    kit: Kit, spots: Sequence[Placement], solids: Mapping[str, Solid], names: Sequence[str]
) -> tuple[list[Solid], list[Swatch]]:
    """Return a plate's bricks, positioned on the bed, and the colours of its filament slots."""

    @cache
    def rotated_solid(letter: str) -> Solid:
        x, y, z = solids[letter].vertices.T
        return solids[letter]._replace(vertices=np.column_stack((y.max() - y, x, z)))

    placed = []
    for brick, x, y, width, depth in spots:
        letter, color = kit.part_of[brick].letter, int(kit.model.color[brick])
        solid = rotated_solid(letter) if width < depth else solids[letter]
        placed.append(
            solid._replace(name=f"{letter} {names[brick]}", color=color, offset=(x, y, 0))
        )
    if not kit.plating.plate_per_color:
        return placed, kit.model.swatches
    # The printer has one filament, so whatever the colour, it is in slot 1.
    return [solid._replace(color=0) for solid in placed], [kit.model.swatches[placed[0].color]]


def _parts_csv(kit: Kit) -> bytes:
    """Write parts.csv. No cell starts with + or -, which a spreadsheet reads as a formula."""
    text = io.StringIO()
    columns = [*_COLUMNS, "sign"] if kit.layout.removed or kit.layout.missing else _COLUMNS
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for part in kit.parts:
        ways = (" by ".join(map(_edge_cell, way)) for way in part.edge_formulas)
        colors = "; ".join(kit.model.swatches[color].hex for color in kit.colors(part.bricks))
        cells = [part.letter, str(len(part.bricks)), *map(decimal, part.size)]
        cells += ["; ".join(part.terms), "; ".join(ways), colors, part.file]
        cells.append(_SIGNS[part.sign])
        writer.writerow(cells[: len(columns)])
    # Excel recognises UTF-8 only by a byte order mark.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _edge_cell(edge: Edge) -> str:
    text = term_text([edge], AS_NAMED)
    return f"({text})" if text.startswith("-") else text
