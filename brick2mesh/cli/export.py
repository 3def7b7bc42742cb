"""`brick2mesh export`."""

from brick2mesh.cli import summary
from brick2mesh.cli.command import Command
from brick2mesh.cli.terminal import Terminal
from brick2mesh.jobs.export import ExportPlan, WrittenFile, plan_export, run_export
from brick2mesh.jobs.targets import Target, own_options
from brick2mesh.notation.words import decimal, format_count
from brick2mesh.output.streams import STDOUT
from brick2mesh.request.request import Request

_CHOICE_WORDS = {
    "slicer": "laid out for PrusaSlicer, Bambu Studio and OrcaSlicer",
    "color_by": "coloured by class",
    "finish": "with {} on the bricks",
    "view": "seen from {}",
    "explode": "spread to show hidden bricks",
}


def run(request: Request, terminal: Terminal) -> None:
    """Write meshes, CAD files and pictures. Each -o's suffix picks its format."""
    plan = plan_export(request)
    outcome = run_export(plan)
    summary.say_model(terminal, request, outcome.written[0].model.scale)
    for written in outcome.written:
        terminal.say("Wrote", _description(written))
    printed = [
        item.model for item in outcome.written if "slicer" in item.output.target.format.options
    ]
    if printed and not terminal.quiet:
        summary.say_slots(terminal, printed[0])
    summary.say_pins(terminal, request, _pin_groups(plan))
    terminal.notes(outcome.notes)


def _description(written: WrittenFile) -> str:
    (target, choice, options, scale), files, _ = written
    text = "standard output" if target.path == STDOUT else " and ".join(files[:2])
    if options.split:
        text = f"{format_count(len(files), 'file')} in {target.path}"
    if scale.gap:
        text += f", with a gap of {decimal(scale.gap)} mm"
    # A view's angles mean little by themselves, and the pinned command has them.
    chosen = {name: v for name, v in choice.changes.items() if name != "view" or not options.auto}
    text += "".join(f", {_CHOICE_WORDS[name].format(v)}" for name, v in chosen.items())
    return f"{text}, verified" if options.verify and target.format.mesh else text


def _pin_groups(plan: ExportPlan) -> list[dict[str, object]]:
    """The options of each Pin command. Outputs with the same automatic choices share a command."""
    groups: dict[tuple[tuple[str, object], ...], list[Target]] = {}
    for target, choice, *_ in plan.outputs:
        groups.setdefault(tuple(choice.changes.items()), []).append(target)
    return [
        {**dict(chosen), **own_options(plan.request, targets)} for chosen, targets in groups.items()
    ]


command = Command(
    "export",
    run,
    [
        '"(x+2)(x+3)" --textbook -o tiles.png -o tiles.glb',
        '"(a+b)^3" --textbook --size 60 -o cube.3mf',
        '"x1*x2*x3*x4" --as-printed -o paper.glb',
        '"x^3" --basis falling --at 5 --size 60 --color-by class -o falling.3mf',
        '"x^5" --section all --explode 0.5 -o sections.png',
    ],
)
