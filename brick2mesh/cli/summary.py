"""The lines that tell what a request proved, how it was read and what came of it."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from brick2mesh.cli.terminal import Terminal
from brick2mesh.core.identity import Identity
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
    short_noun,
    values_text,
)
from brick2mesh.notation.identity import write_heading
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import (
    dimensions,
    format_count,
    in_words,
    join_abridged,
    round_roughly,
    shorten,
)
from brick2mesh.request.request import Request

if TYPE_CHECKING:
    from brick2mesh.mesh.model import Model

WIDTH = 96
_SUMMANDS_SHOWN = 10
_SLOTS_SHOWN = 32
_SECTIONS_SHOWN = 8


def parameter_texts(tree: Tree) -> dict[str, str]:
    """The basis's parameters, such as the shifts, each as a short list under its name."""
    parameters = tree.basis.parameters(tree.factors).items()
    return {name: join_abridged(list(map(str, numbers)), ",") for name, numbers in parameters}


def units_text(size: Sequence[Fraction]) -> str:
    return f"{join_abridged(list(map(str, size)), ' × ')} units"


def identity_lines(identity: Identity, most: int = _SUMMANDS_SHOWN) -> list[str]:
    """The identity that heads a model, with the middle of a sum left out past `most` summands."""
    stated = write_heading(identity)
    if not stated.complete:
        left = shorten(PRETTY.write(stated.left[-1]))
        return [f"{left} = the sum of its bricks, whose formulas are too many to list"]
    return stated.lines(WIDTH, most) if stated.sums else [PRETTY.write(stated.expression())]


def say_model(terminal: Terminal, request: Request, scale: Scale) -> None:
    """Print the identity that a model proves, and its bricks. `textbook` leaves out the basis."""
    if terminal.quiet:
        return
    for row in identity_lines(scale.layout.subject.identity()):
        terminal.remark(row)
    size = f"{dimensions(map(round_roughly, scale.size))} mm"
    if not request.options.textbook:
        say_reading(terminal, request)
        size += f", at {float(scale.unit):.3g} mm per unit"
    say_layout(terminal, request, scale.layout, size)


def say_reading(terminal: Terminal, request: Request) -> None:
    """Say which box is cut, in which basis and at which values, and why those were chosen."""
    if packing := packing_of(request):
        text, values = shorten(PRETTY.product(packing.sides[::-1])), request.fixed_values
        basis = "given bricks"
    else:
        construction = construction_of(request)
        text, values = shorten(PRETTY.formula(construction.tree.sides)), construction.values
        basis = basis_text(construction.basis_name)
        if parameters := parameter_texts(construction.tree):
            text += f" ({', '.join(f'{name} {numbers}' for name, numbers in parameters.items())})"
        if construction.polynomial.expanded:
            text += ", factored"
        if construction.reordered:
            text += ", reordered so that it builds"
    terminal.say("Read", f"{text}, {basis}, at {values_text(values)}")
    if not request.options.auto:
        return
    for index, reason in enumerate(request.choice.reasons):
        terminal.say("" if index else "Chose", terminal.voice(reason))


def say_layout(terminal: Terminal, request: Request, layout: Layout, size: str) -> None:
    """Say what was built, whose `size` is given in words."""
    each = "each slice " if len(layout.sections) > 1 else ""
    terminal.say("Built", f"{count_text(layout, request.options.upto)}, {each}{size}")
    for remark in remarks(request, layout):
        terminal.say("", remark)


def remarks(request: Request, layout: Layout) -> Iterator[str]:
    """Sentences on how the bricks differ from a plain box of the polynomial, if they do."""
    subject, noun = layout.subject, short_noun(layout.subject)
    if layout.unfolded and layout.removed:
        yield f"Removed {noun}s are red, and lie beside the others"
    if layout.missing:
        what = f"{noun} is" if layout.missing == 1 else f"{noun}s are"
        box = shorten(PRETTY.formula(subject.box))
        yield f"The missing {what} what the identity takes away from {box}"
    if (packing := packing_of(request)) and packing.opened:
        brackets = in_words(list(map(PRETTY.factor_in_product, packing.opened)))
        yield f"{brackets} had to be multiplied out for the {noun}s to fit"
    if multiple := str(multiple_line(subject)):
        yield multiple[0].upper() + multiple[1:]
    if subject.dimension > 3:
        yield _slices(layout)
        if len(layout.sections) == 1:
            yield f"In it, {hidden_line(layout, 0)}"
        elif not request.options.textbook:
            for index, section in enumerate(layout.sections[:_SECTIONS_SHOWN]):
                yield f"In slice {section.number}, {hidden_line(layout, index)}"


def _slices(layout: Layout) -> str:
    """A sentence on which sections of a box of over three sides are shown, and their repeats."""
    drawn, total = layout.sections, len(layout.subject.sections)
    if len(drawn) > 1:
        shown = f"its {len(drawn)} slices"
    else:
        shown = "one 3D slice" if total == 1 else f"slice {drawn[0].number} of its {total}"
    text = f"A box with {layout.subject.dimension} sides is shown as {shown}"
    repeats = [abs(section.repeats) for section in drawn]
    if set(repeats) == {1}:
        return text
    if len(drawn) > _SECTIONS_SHOWN:
        return f"{text}, which it holds up to {PRETTY.number(max(repeats))} times each"
    return f"{text}, which it holds {in_words(list(map(PRETTY.number, repeats)))} times"


def say_pins(
    terminal: Terminal, request: Request, groups: Sequence[Mapping[str, object]] = ({},)
) -> None:
    """Print a command that spells out every automatic choice, one for each group of outputs."""
    if request.options.auto and not request.options.symbolic:
        terminal.remark("To get exactly this in a Makefile:")
        for chosen in groups:
            terminal.remark(f"  {command_line(request.pin_choices(chosen))}")


def say_slots(terminal: Terminal, model: "Model") -> None:
    """Print each filament slot's colour, and the bricks that use it."""
    from brick2mesh.mesh.legend import slot_texts

    texts = slot_texts(model)
    for color, text in list(texts.items())[:_SLOTS_SHOWN]:
        swatch = model.swatches[color]
        terminal.say(f"Slot {color + 1}", f"{swatch.hex}  {text}", swatch.rgb)
    if len(texts) > _SLOTS_SHOWN:
        terminal.say("", f"and {format_count(len(texts) - _SLOTS_SHOWN, 'more slot')}")
