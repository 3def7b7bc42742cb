"""`brick2mesh kit`."""

from brick2mesh.cli import summary
from brick2mesh.cli.command import Command
from brick2mesh.cli.terminal import Terminal
from brick2mesh.notation.describe import short_noun
from brick2mesh.notation.words import decimal, dimensions, format_count, format_list, in_words
from brick2mesh.request.request import Request


def run(request: Request, terminal: Terminal) -> None:
    """Write a printable puzzle: parts, plates, a tray and instructions."""
    from brick2mesh.jobs.kit import plan_kit, write_kit

    _, folder, kit, chosen = plan = plan_kit(request)
    outcome = write_kit(plan)
    model, bed = kit.model, dimensions(kit.plating.printer[:2])
    summary.say_model(terminal, request, model.scale)
    parts, plates = (
        format_count(len(kit.parts), "different part"),
        format_count(len(kit.plates), "plate"),
    )
    gap = f"with a gap of {decimal(model.scale.gap)} mm"
    terminal.say("Packed", f"{parts}, {gap}, on {plates} of {bed} mm")
    each = ", one for each section" if len(model.layout.sections) > 1 else ""
    for name, piece in kit.box.items():
        outside = dimensions(round(side, 1) for side in piece.outside)
        terminal.say(name.capitalize(), f"{outside} mm outside{each}")
    terminal.say("Wrote", f"{format_count(len(kit.parts), 'STL file')} in {folder / 'parts'}")
    for number, spots in enumerate(kit.plates, 1):
        text = format_count(len(spots), short_noun(model.layout.subject))
        if request.options.plate_per_color:
            text += f" in {model.swatches[model.color[spots[0].item]].hex}"
        terminal.say("Wrote", f"{folder / f'plate-{number}'}.3mf and .stl, with {text}")
    others = [path.name for path in outcome.files if path.parent == folder]
    others = [name for name in others if not name.startswith("plate-")]
    terminal.say("Wrote", f"{in_words(others)} in {folder}")
    if stale := [str(path.relative_to(folder)) for path in outcome.removed]:
        terminal.say("Deleted", f"from the earlier kit: {format_list(stale[:4], len(stale))}")
    if not request.options.plate_per_color:
        summary.say_slots(terminal, model)
    summary.say_pins(terminal, request, [chosen])
    terminal.notes(outcome.notes)


command = Command(
    "kit",
    run,
    [
        '"(x+2)(x+3)" --textbook -o tiles',
        '"(a+b+c)^3" --textbook --lid --printer mk4 --size 72 -o trinomial',
        '"x^3" --basis falling --at 4 --bed 180x180 --plate-per-color -o falling',
    ],
)
