"""The main job: check a request, then write its files."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from brick2mesh import limits, progress
from brick2mesh.choosing.outputs import format_choices
from brick2mesh.core.layout import Layout
from brick2mesh.errors import Fix, LimitError, Phrase, RequestError, Text
from brick2mesh.formats.encoding import Style
from brick2mesh.formats.table import Format
from brick2mesh.jobs.file_notes import file_notes
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.pipeline import layout_of
from brick2mesh.jobs.targets import Target, ceilings, check_target, choose_targets
from brick2mesh.mesh.finish_limits import LEAVE_PLAIN, check_finish, estimate_triangles
from brick2mesh.mesh.scale import PRINTING_GAP, Scale, choose_scale
from brick2mesh.mesh.settings import ColorSettings, ScaleSettings
from brick2mesh.output import streams
from brick2mesh.output.transaction import Transaction
from brick2mesh.request.choice import Choice
from brick2mesh.request.options import Options
from brick2mesh.request.request import Request

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model

_MOST_VERIFIED = {"stl": limits.VERIFIED_STL, "3mf": limits.VERIFIED_3MF}


class PlannedFile(NamedTuple):
    """One file to write. `choice` holds the options chosen for its format, as does `options`."""

    target: Target
    choice: Choice
    options: Options
    scale: Scale


class ExportPlan(NamedTuple):
    """An export that has passed every check."""

    request: Request
    layout: Layout
    outputs: list[PlannedFile]


class WrittenFile(NamedTuple):
    """The files written for one output, starting with the one that was named, and their model."""

    output: PlannedFile
    files: list[str]
    model: "Model"


class ExportOutcome(NamedTuple):
    written: list[WrittenFile]
    notes: list[Text]


def check_export(request: Request) -> None:
    """Raise any error that `plan_export` would, but skip the planning that cannot fail."""
    for target, scale in _scaled_targets(request):
        if request.options.verify or _has_sized_page(target, request.options):
            _plan_output(request, target, scale)


def _scaled_targets(request: Request) -> list[tuple[Target, Scale]]:
    """Pair each target with its scale. Raises if a target's format cannot hold the bricks."""
    targets, options = choose_targets(request), request.options
    bounds = [ceiling for target in targets for ceiling in ceilings(target, options)]
    layout = layout_of(request, ceilings=bounds)
    for target in targets:
        check_target(target, layout, options)
        if target.format.picture and not options.split:
            _check_sections(layout, options.upto)
        if layout.missing and not target.format.signed:
            _check_present(layout, target.format, options.upto)
    scaled = [(target, _scale(layout, target.format, options)) for target in targets]
    for (_, row), scale in scaled:
        if "finish" in row.options:
            check_finish(scale, options.finish, options.upto, row.shares, options.color_by)
    return scaled


def plan_export(request: Request) -> ExportPlan:
    """Check an export, and choose the options that suit each of its formats."""
    outputs = [_plan_output(request, *scaled) for scaled in _scaled_targets(request)]
    return ExportPlan(request, outputs[0].scale.layout, outputs)


def _plan_output(request: Request, target: Target, scale: Scale) -> PlannedFile:
    choice = format_choices(request, target.format, scale)
    options = request.options_with(choice.changes)
    output = PlannedFile(target, choice, options, _scale(scale.layout, target.format, options))
    if _has_sized_page(target, options):
        _check_page_fit(output)
    if options.verify and target.format.mesh and not (options.split or options.max_bricks):
        _check_verified_size(output)
    return output


def _check_sections(layout: Layout, upto: int | None) -> None:
    """Refuse a picture with too many panels."""
    starts = [0, *accumulate(section.bricks for section in layout.sections[:-1])]
    count, most = sum(start < (upto or len(layout)) for start in starts), limits.PICTURE_SECTIONS
    if count > most:
        raise LimitError(
            f"{count:,} sections are past the limit of {most:,} for a picture",
            Phrase("No option lifts it. Choose one {section}, or fewer bricks with {upto}."),
            [Fix("Draw one section", {"section": layout.sections[0].number})],
        )


def _check_present(layout: Layout, row: Format, upto: int | None) -> None:
    """Refuse a file that would be empty, because its format leaves out missing bricks."""
    first = min((block.first for block in layout.blocks if block.sign), default=len(layout))
    if first < min(upto or len(layout), len(layout)):
        return
    cause = f"there is nothing to write, as {row.name.upper()} leaves out missing bricks"
    if first == len(layout):
        raise RequestError(cause, Phrase("Every brick here is missing. Choose another {section}."))
    raise RequestError(
        cause,
        Phrase("The first brick that is there is number {:,}, so raise {upto}.", first + 1),
        [Fix("Go on to that brick", {"upto": first + 1})],
    )


def _check_verified_size(output: PlannedFile) -> None:
    """Refuse to read back a mesh that would take over about 10 s or 1 GB."""
    (_, row), _, options, scale = output
    finish = row.style(options.settings(Style)).finish
    if finish != "plain" and row.shares:
        return
    triangles = estimate_triangles(scale, finish, options.upto, options.color_by)
    if triangles > (most := _MOST_VERIFIED.get(row.name, limits.VERIFIED_OTHER)):
        cause = "about {:,} triangles are past the limit of {:,} for {verify} of {}"
        fixes = [
            Fix("Write it unchecked", {"verify": False}),
            *([] if finish == "plain" else [LEAVE_PLAIN]),
            Fix("Check it, however much memory that takes", {"max_bricks": len(scale.layout)}),
        ]
        raise LimitError(
            Phrase(cause, triangles, most, row.name.upper()),
            Phrase("{max_bricks} lifts the limit."),
            fixes,
        )


def _has_sized_page(target: Target, options: Options) -> bool:
    if not target.format.picture:
        return False
    from brick2mesh.formats.pictures.page import is_sized

    return is_sized(target.format.name, options.settings(Style))


def _check_page_fit(output: PlannedFile) -> None:
    """Check that a picture fits its page. With `split`, only each term's last brick is tried."""
    from brick2mesh.formats.pictures.page import check_fit
    from brick2mesh.mesh.model import build_model

    target, _, options, scale = output
    models = [model := build_model(scale, options.settings(ColorSettings), options.upto)]
    if options.split:
        last = {block: index for index, block in enumerate(model.block.tolist())}
        models = [model.part(index, index + 1) for index in last.values()]
    check_fit(target.format.name, models, options.settings(Style))


def _scale(layout: Layout, row: Format, options: Options) -> Scale:
    gap = PRINTING_GAP if row.gapped else 0
    return choose_scale(layout, options.settings(ScaleSettings), gap, precision=row.precision)


def run_export(plan: ExportPlan) -> ExportOutcome:
    """Write every target, or none. Streams go last, since they cannot be rolled back."""
    from brick2mesh.mesh.model import build_model

    targets = [output.target for output in plan.outputs]
    models: dict[object, Model] = {}
    outcome = ExportOutcome([], request_notes(plan.request, targets))
    with Transaction(plan.request.source) as transaction:
        for output in sorted(
            plan.outputs, key=lambda output: streams.is_stream(output.target.path)
        ):
            target, _, options, scale = output
            progress.stage(f"Writing {target.path}")
            if (key := (scale.gap, scale.explode, options.color_by)) not in models:
                models[key] = build_model(scale, options.settings(ColorSettings), options.upto)
            model = models[key] if target.format.signed else models[key].without_missing()
            files = []
            for path, bricks in _files(target, model, options.split):
                names, notes = _write(transaction, target._replace(path=path), bricks, options)
                files += names
                outcome.notes.extend(notes)
            outcome.written.append(WrittenFile(output, files, model))
    for (target, choice, options, _), files, model in outcome.written:
        outcome.notes.extend(
            [*choice.notes, *model.coloring.notes, *file_notes(target, files, model, options)]
        )
    return outcome


def _files(target: Target, model: "Model", split: bool) -> Iterator[tuple[str, "Model"]]:
    """The path and the bricks of each file: the whole model, or with `split` each brick."""
    if not split:
        yield target.path, model
        return
    for index, name in enumerate(model.names()):
        progress.report(index, len(model))
        yield str(Path(target.path, f"{name}.{target.format.name}")), model.part(index, index + 1)


def _write(
    transaction: Transaction, target: Target, model: "Model", options: Options
) -> tuple[list[str], Sequence[Text]]:
    """Encode a model, and stage its file in the transaction or send it to its stream.

    Returns the names of the files and the encoder's notes.
    """
    path, row = target
    stream = streams.is_stream(path)
    beside = target.companion
    style = row.style(options.settings(Style))._replace(companion=beside.name if beside else None)
    chunks, companion, notes = row.load()(model, style)
    verifies = options.verify and row.mesh
    if stream:
        if verifies:
            chunks = [data := b"".join(chunks)]
            _verify(data, target, model, style)
        streams.write_stream(path, chunks, row.text)
        return [path], notes
    staged = transaction.write(path, chunks)
    if verifies:
        _verify(staged, target, model, style)
    if beside:
        transaction.write(beside, [companion])
    return [path, str(beside)] if beside else [path], notes


def _verify(source: Path | bytes, target: Target, model: "Model", style: Style) -> None:
    from brick2mesh.jobs.verify import verify_bricks

    verify_bricks(source, target.path, target.format.name, model, style)
