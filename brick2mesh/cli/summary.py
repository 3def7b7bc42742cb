"""The lines that tell how a request was read and what came of it."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from brick2mesh.cli.terminal import Terminal
from brick2mesh.core.construction import Construction
from brick2mesh.core.layout import Layout
from brick2mesh.core.tree import Tree
from brick2mesh.jobs.command_line import command_line
from brick2mesh.jobs.pipeline import construction_of, packing_of
from brick2mesh.mesh.scale import Scale
from brick2mesh.notation.describe import (
    basis_text,
    count_text,
    hidden_line,
    multiple_line,
    values_text,
)
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import counted, decimal, dimensions, elided, listed, shortened
from brick2mesh.request.request import Request

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model

_SLOTS_SHOWN = 32
_SECTIONS_SHOWN = 8


def parameter_texts(tree: Tree) -> dict[str, str]:
    """The basis's parameters, such as the shifts, each as a short list under its name."""
    parameters = tree.basis.parameters(tree.factors).items()
    return {name: elided(list(map(str, numbers)), ",") for name, numbers in parameters}


def units_text(size: Sequence[Fraction]) -> str:
    return f"{elided(list(map(str, size)), ' × ')} units"


def say_choice(
    terminal: Terminal, request: Request, groups: Sequence[Mapping[str, object]] = ({},)
) -> None:
    """Say what was chosen automatically, and give the command that pins it for each of `groups`."""
    if request.options.auto and not request.options.symbolic:
        for index, reason in enumerate(request.choice.reasons):
            terminal.say("" if index else "Chose", terminal.voice(reason))
        terminal.say("Pin", "the choice, as for a Makefile, with:")
        for chosen in groups:
            terminal.command(command_line(request.pinned(chosen)))


def say_reading(terminal: Terminal, construction: Construction) -> None:
    text = shortened(PRETTY.formula(construction.tree.sides))
    if parameters := parameter_texts(construction.tree):
        text += f" ({', '.join(f'{name} {numbers}' for name, numbers in parameters.items())})"
    if construction.polynomial.expanded:
        text += ", factored"
    if construction.reordered:
        text += ", reordered so that it builds"
    terminal.say(
        "Read",
        f"{text}, {basis_text(construction.basis_name)}, at {values_text(construction.values)}",
    )


def say_layout(
    terminal: Terminal, request: Request, layout: Layout, scale: Scale | None = None
) -> None:
    """Say what was read and built. Its size is in mm, or in units if there is no scale."""
    if packing := packing_of(request):
        box, values = PRETTY.formula(layout.subject.box), values_text(layout.subject.values)
        terminal.say("Read", f"the box {shortened(box)}, given bricks, at {values}")
        if packing.opened:
            brackets = " and ".join(map(PRETTY.bracketed, packing.opened))
            terminal.say("", f"{brackets} had to be multiplied out for the bricks to fit")
    else:
        say_reading(terminal, construction_of(request))
    size = units_text(layout.size)
    if scale:
        size = f"{dimensions(scale.size)} mm, at {decimal(scale.unit)} mm per unit"
    boxes = f"{len(layout.sections)} boxes" if len(layout.sections) > 1 else "a box"
    room = "unfolded over" if layout.unfolded else f"in {boxes} of"
    terminal.say("Built", f"{count_text(layout, request.options.upto)} {room} {size}")
    if multiple := multiple_line(layout.subject):
        terminal.say("", str(multiple))
    degree, everyone = layout.subject.dimension, layout.subject.sections
    first = layout.sections[0]
    if degree > 3 and len(everyone) == 1:
        stands = (
            f"; each brick stands for {PRETTY.number(first.repeats)}" if first.repeats != 1 else ""
        )
        terminal.say("View", f"projected from {degree}D to 3D{stands}")
    elif len(layout.sections) > 1:
        repeats = [PRETTY.number(section.repeats) for section in layout.sections[:_SECTIONS_SHOWN]]
        times = listed(repeats, len(layout.sections))
        terminal.say("View", f"3D sections side by side along x, with repeats {times}")
    elif degree > 3:
        times = PRETTY.number(first.repeats)
        terminal.say("View", f"section {first.number} of {len(everyone)}, with repeats {times}")
    for index, section in enumerate(layout.sections[:_SECTIONS_SHOWN] if degree > 3 else ()):
        where = f"in section {section.number}, " if len(layout.sections) > 1 else ""
        terminal.say("", f"{where}{hidden_line(layout, index)}")


def say_slots(terminal: Terminal, model: "Model") -> None:
    """The legend from filament slot to colour."""
    from brick2mesh.mesh.legend import slot_texts

    texts = slot_texts(model)
    for color, text in list(texts.items())[:_SLOTS_SHOWN]:
        swatch = model.swatches[color]
        terminal.say(f"Slot {color + 1}", f"{swatch.hex}  {text}", swatch.rgb)
    if len(texts) > _SLOTS_SHOWN:
        terminal.say("", f"and {counted(len(texts) - _SLOTS_SHOWN, 'more slot')}")
