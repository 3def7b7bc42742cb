"""The main job: check a request, then write its files."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from brick2mesh import limits, progress
from brick2mesh.core.construction import construct
from brick2mesh.core.layout import Layout, lay_out
from brick2mesh.formats import disk
from brick2mesh.formats.targets import Target, check_target, choose_targets
from brick2mesh.mesh.scale import PRINTING_GAP, Scale, choose_scale
from brick2mesh.spec.notation import decimal
from brick2mesh.spec.request import Request

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model


class Plan(NamedTuple):
    """An export that has passed every check. Making one costs nothing per brick."""

    layout: Layout
    targets: list[tuple[Target, Scale]]
    notes: list[str]


class Written(NamedTuple):
    """One `-o`: the files that it gave, its own first, and the model in them."""

    target: Target
    files: list[str]
    model: "Model"


@dataclass
class Outcome:
    written: list[Written] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def plan_export(request: Request) -> Plan:
    construction = construct(request.polynomial, request.options)
    targets, notes = choose_targets(request)
    layout = lay_out(construction)
    for target in targets:
        check_target(target, layout)
    gaps = [PRINTING_GAP if target.format.gapped else 0 for target in targets]
    scales = {gap: choose_scale(layout, gap) for gap in gaps}
    pairs = [(target, scales[gap]) for target, gap in zip(targets, gaps, strict=True)]
    return Plan(layout, pairs, request.notes + notes)


def run_export(plan: Plan) -> Outcome:
    """Write every target, or none. Streams go last, since they cannot be taken back."""
    from brick2mesh.mesh.model import build_models

    models = build_models([scale for _, scale in plan.targets], "brick")
    jobs = [(target, model) for (target, _), model in zip(plan.targets, models, strict=True)]
    outcome = Outcome(notes=plan.notes + models[0].coloring.notes)
    with disk.Transaction() as transaction:
        for target, model in sorted(jobs, key=lambda job: disk.is_stream(job[0].path)):
            progress.stage(f"Writing {target.path}")
            files = [
                name
                for path, bricks in _files(target, model)
                for name in _write(transaction, target._replace(path=path), bricks)
            ]
            outcome.written.append(Written(target, files, model))
    notes = outcome.notes + [note for item in outcome.written for note in _notes(item)]
    outcome.notes = list(dict.fromkeys(notes))
    return outcome


def _files(target: Target, model: "Model") -> Iterator[tuple[str, "Model"]]:
    if not model.options.split:
        yield target.path, model
        return
    for index, name in enumerate(model.names()):
        progress.report(index, len(model))
        yield str(Path(target.path, f"{name}.{target.format.name}")), model.part(index, index + 1)


def _write(transaction: disk.Transaction, target: Target, model: "Model") -> list[str]:
    path, row = target
    stream = disk.is_stream(path)
    chunks, companions = row.encode(model, None if stream else Path(path).stem)
    verifies = model.options.verify and row.mesh
    if stream:
        if verifies:
            chunks = [data := b"".join(chunks)]
            _verify(data, target, model)
        disk.write_stream(path, chunks, row.text)
        return [path]
    staged = transaction.write(path, chunks)
    if verifies:
        _verify(staged, target, model)
    beside = {str(Path(path).with_name(name)): data for name, data in companions.items()}
    for name, data in beside.items():
        transaction.write(name, [data])
    return [path, *beside]


def _verify(source: Path | bytes, target: Target, model: "Model") -> None:
    from brick2mesh.formats.verify import verify_bricks

    verify_bricks(source, target.path, target.format.name, model)


def _notes(written: Written) -> Iterator[str]:
    from brick2mesh.mesh.model import largest_growth

    (path, row), model = written.target, written.model
    options = model.options
    if row.groups and model.grouped and not options.split:
        yield (
            f"Past {limits.NAMED_BRICKS:,} bricks, glTF and OBJ group them by colour, "
            "so that Blender still opens the file."
        )
    if row.mesh and model.layout.removed and not options.explode:
        yield (
            "Removed bricks are translucent. So that no faces coincide, those that cancel others "
            f"are off by up to {decimal(largest_growth(model.scale))} mm. --explode unfolds them."
        )
    if row.name == "obj" and disk.is_stream(path):
        yield "This OBJ has no colours, because a stream has no place for the MTL file."
    if (
        row.gapped
        and not model.scale.gap
        and len(model) > 1
        and not (options.split or options.explode)
    ):
        yield "With no gap, an STL reader welds touching bricks into a mesh that is not watertight."
    if row.name == "3mf" and options.slicer in (None, "portable") and not options.split:
        yield "For PrusaSlicer add --slicer prusa: it would take this 3MF apart into loose bricks."
    if options.split:
        others = {str(file) for file in Path(path).glob(f"brick_*.{row.name}")} - set(written.files)
        if others:
            yield f"{path} also holds {len(others):,} brick files from another run. They were kept."
