"""What a user should know about the files that were written."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from brick2mesh import limits
from brick2mesh.errors import Fix, Phrase, Text
from brick2mesh.jobs.targets import Target
from brick2mesh.notation.words import decimal
from brick2mesh.output import streams
from brick2mesh.request.options import Options

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model

USUAL_SLOTS = 4


def slot_notes(model: "Model", slots: int | None) -> Iterator[Text]:
    if not slots and (needed := model.used_colors[-1] + 1) > USUAL_SLOTS:
        yield Phrase(
            "This needs {} filament slots, and a slicer silently prints those that your printer "
            "lacks in its first colour. To fit {}:\n  {}",
            *(needed, USUAL_SLOTS, Fix("", {"slots": USUAL_SLOTS})),
        )


def file_notes(
    target: Target, files: list[str], model: "Model", options: Options
) -> Iterator[Text]:
    from brick2mesh.mesh.model import largest_growth

    path, row = target
    if row.groups and model.is_grouped and not options.split:
        yield (
            f"Past {limits.NAMED_BRICKS:,} bricks, glTF and OBJ group them by colour, "
            "so that Blender still opens the file."
        )
    if row.mesh and model.layout.overlaps and not options.explode:
        yield Phrase(
            "Removed bricks are translucent. So that no faces coincide, those that cancel others "
            "are off by up to {} mm. {unfold} lays them beside the others.",
            decimal(largest_growth(model.scale)),
        )
    if len(model) < len(model.shown):
        yield "Missing bricks are left out of STL, PLY, 3MF, STEP and OpenSCAD."
    if row.companion and streams.is_stream(path):
        yield "This OBJ has no colours, because a stream has no place for the MTL file."
    if (
        row.gapped
        and not model.scale.gap
        and len(model) > 1
        and not (options.split or options.explode)
    ):
        yield "With no gap, an STL reader welds touching bricks into a mesh that is not watertight."
    if "slicer" in row.options:
        yield from slot_notes(model, options.slots)
        if options.slicer in (None, "portable") and not options.split:
            yield Phrase(
                "For PrusaSlicer, Bambu Studio or OrcaSlicer add {slicer:prusa}: "
                "they would take this 3MF apart, or lose its slots."
            )
    if model.layout.subject.stretched and (row.picture or "slicer" in row.options):
        yield "The listing stretches these bricks, so they are out of proportion to their formulas."
    if options.split:
        others = {str(file) for file in Path(path).glob(f"brick_*.{row.name}")} - set(files)
        if others:
            yield f"{path} also holds {len(others):,} brick files from another run. They were kept."
