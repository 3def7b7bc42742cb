"""Check a request for a kit, then put its files in their folder, all together or not at all."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.choosing.given import puzzle_values
from brick2mesh.choosing.values import distinct_values
from brick2mesh.core import obstacles
from brick2mesh.core.polynomial import Values
from brick2mesh.core.sides import UNFOLD
from brick2mesh.errors import Fix, NegativeCountError, Phrase, RequestError, Text
from brick2mesh.formats.table import FORMATS
from brick2mesh.jobs.file_notes import slot_notes
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.pipeline import Ceiling, construction_of, layout_of, packing_of
from brick2mesh.kit import fit
from brick2mesh.kit.plan import Kit
from brick2mesh.kit.printers import choose_printer
from brick2mesh.kit.settings import MARGIN, SKIRT, Casing, PartFinish, Plating
from brick2mesh.mesh.scale import PRINTING_GAP
from brick2mesh.mesh.settings import ColorSettings, ScaleSettings
from brick2mesh.notation.words import decimal, format_count, format_list
from brick2mesh.output.manifest import KitFolder
from brick2mesh.output.streams import is_stream
from brick2mesh.output.transaction import Transaction
from brick2mesh.request.options import Options
from brick2mesh.request.request import Request
from brick2mesh.request.values import as_text

_LISTED_PARTS = 12
_USUAL_LAYER = 0.2


class KitPlan(NamedTuple):
    """A kit that has passed every check.

    `chosen` holds the options that were chosen automatically, which the Pin command must include.
    """

    request: Request
    folder: Path
    kit: Kit
    chosen: dict[str, object]


class KitOutcome(NamedTuple):
    """The result of writing a kit. `removed` lists an earlier kit's files that were deleted."""

    files: list[Path]
    removed: list[Path]
    notes: list[Text]


def plan_kit(request: Request) -> KitPlan:
    options = request.options
    folder = _folder(options)
    layout = layout_of(
        request, limits.KIT_BRICKS, [Ceiling(limits.PICTURE_BRICKS, "a kit", whole=True)]
    )
    if layout.overlaps:
        cause = (
            f"a kit cannot hold {format_count(layout.removed, 'removed brick')} inside the others"
        )
        model = Fix("Write a model that shows them", {"output": ["bricks.glb"]}, job="export")
        remedy = Phrase("A kit needs {unfold}, or an order or a basis that only adds.")
        raise NegativeCountError(cause, remedy, [UNFOLD, model])
    margins = (MARGIN, SKIRT) if options.margin is None else (options.margin, options.margin)
    printer = choose_printer(options.printer, options.bed)
    plating = Plating(printer, *margins, options.spacing, options.plate_per_color)
    colors = options.settings(ColorSettings)._replace(color_by=options.color_by or "shape")
    kit = Kit(layout, options.settings(ScaleSettings), colors, plating, options.settings(Casing))
    chosen: dict[str, object] = {}
    is_sized = options.size or options.unit
    if (options.textbook or layout.unfolded) and not is_sized and (size := fit.size_for_tiles(kit)):
        kit, chosen = kit.with_size(Fraction(size)), {"size": size}
    fit.check_fit(kit)
    return KitPlan(request, folder, kit, chosen)


def write_kit(plan: KitPlan) -> KitOutcome:
    # These imports are lazy, so that a refused request does not wait for matplotlib to load.
    from brick2mesh.kit.files import kit_files
    from brick2mesh.kit.solids import kit_solids

    (request, path, kit, _), options = plan, plan.request.options
    labelled = bool(options.engrave) if options.label is None else options.label
    surface = PartFinish(options.chamfer, (options.engrave or "letter") if labelled else None)
    pieces, engraving_notes = kit_solids(kit, surface)
    with Transaction(request.source) as transaction:
        folder = KitFolder(path, transaction, options.force)
        for name, data, solids in kit_files(kit, pieces, options.slicer):
            staged = folder.write(name, data)
            if options.verify and solids:
                from brick2mesh.jobs.verify import verify_solids

                verify_solids(staged, str(path / name), name.rpartition(".")[2], solids)
        removed, kept = folder.finish()
    notes: list[Text] = [*request_notes(request), *kit.model.coloring.notes]
    notes += _coincidence_notes(kit, request)
    if not options.plate_per_color:
        notes += [*slot_notes(kit.model, options.slots), *_purging_notes(kit)]
    notes += fit.thin_notes(kit)
    if options.gap is None and kit.scale.gap < PRINTING_GAP:
        notes.append(f"The gap is only {decimal(kit.scale.gap)} mm, because a brick is so thin.")
    notes += [f"{file} is from an earlier kit. It was changed, so it stays." for file in kept]
    return KitOutcome([path / name for name in folder.hashes], removed, [*notes, *engraving_notes])


def _coincidence_notes(kit: Kit, request: Request) -> Iterator[Text]:
    if not (letters := [part.letter for part in kit.parts if part.is_coincident]):
        return
    note = Phrase(
        "At {}, bricks of different formulas have one size, and so are one part: {}.",
        *(kit.layout.subject.values, format_list(letters[:_LISTED_PARTS], len(letters))),
    )
    if packing := packing_of(request):
        found: Values | None = puzzle_values(packing, request.polynomial.variables)
    else:
        found = distinct_values(construction_of(request), {})
    if found and found != kit.layout.subject.values:
        note = Phrase(
            "{} {at:{}} tells them apart.", note, as_text(obstacles.compact_values(found))
        )
    yield note


def _purging_notes(kit: Kit) -> Iterator[Text]:
    if changes := kit.filament_changes(_USUAL_LAYER):
        yield Phrase(
            "Colours share a plate, which takes about {} at {} mm a layer. The purging can double "
            "the filament. To print one colour at a time:\n  {}",
            format_count(round(changes, -1) or changes, "filament change"),
            decimal(_USUAL_LAYER),
            Fix("", {"plate_per_color": True}),
        )


def _folder(options: Options) -> Path:
    if len(options.output) == 1:
        (path,) = options.output
        if not is_stream(path) and Path(path).suffix.lower()[1:] not in FORMATS:
            return Path(path)
    raise RequestError(
        "a kit is a folder of files",
        Phrase("Name one folder with {output}."),
        [Fix("Write it to a folder", {"output": ["kit"]})],
    )
