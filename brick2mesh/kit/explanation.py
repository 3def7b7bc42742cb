"""The booklet's prose: the challenge, and why the bricks prove the identity."""

from collections.abc import Iterator

from brick2mesh import limits
from brick2mesh.core.identity import Identity
from brick2mesh.core.layout import Layout
from brick2mesh.kit.box import is_flat
from brick2mesh.kit.plan import Kit
from brick2mesh.notation.describe import hidden_line, values_line
from brick2mesh.notation.identity import write_identity
from brick2mesh.notation.lines import Line, join_parts, line
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import dimensions, format_count, format_list

_LISTED_SECTIONS, _LISTED_PARTS, _LISTED_SUMMANDS = 6, 12, 27


def piece_name(layout: Layout) -> str:
    return "tile" if is_flat(layout) else "brick"


def challenge(kit: Kit) -> Iterator[Line]:
    """The paragraphs that say what to build, without saying how."""
    layout, sections = kit.layout, len(kit.layout.sections)
    piece, size = piece_name(layout), kit.scale.size[: 2 if is_flat(layout) else 3]
    pieces = f"all {format_count(len(layout), piece)}" if len(layout) > 1 else f"the {piece}"
    measures = f"{dimensions(round(side, 1) for side in size)} mm"
    if layout.unfolded:
        spaces = f"{sections} spaces" if sections > 1 else "a space"
        yield line(
            f"Fit {pieces} into {spaces} of {measures}. "
            f"Then work out what they come to, counting each red {piece} as negative."
        )
    else:
        one, several = _shape_names(layout)
        shapes = f"{sections} {several}, each" if sections > 1 else f"a {one}"
        yield line(f"Use {pieces} to build {shapes} of {measures}, with no gaps.")
    if sections > 1 and kit.box:
        files = " and ".join(f"{name}.stl" for name in kit.box)
        yield line(f"Each has a tray of its own: print {files} {sections} times.")
    if layout.missing:
        yield _missing_paragraph(kit)
    yield line("The steps are at the back, so try it on your own first.")


def _missing_paragraph(kit: Kit) -> Line:
    """Introduce the parts that the identity subtracts from the box."""
    layout, piece = kit.layout, piece_name(kit.layout)
    letters = [part.letter for part in kit.parts if not part.sign]
    names = format_list(letters[:_LISTED_PARTS], len(letters))
    whole = "product" if layout.unfolded else _shape_names(layout)[0]
    if layout.missing == 1:
        return line(
            f"The pale {piece}, {names}, is the missing one: the identity takes it away, "
            f"and it completes the {whole}."
        )
    return line(
        f"The {layout.missing:,} pale {piece}s, {names}, are the missing ones: the identity takes "
        f"them away, and they complete the {whole}."
    )


def proof(kit: Kit) -> Iterator[Line]:
    """The paragraphs that lead up to the identity."""
    layout = kit.layout
    subject, piece, measure = layout.subject, piece_name(layout), _measure(layout)
    whole = line("the product of the factors")
    if len(subject.box.factors) <= limits.LISTED_FACTORS:
        whole = line(subject.box)
    if layout.unfolded:
        yield line(
            "To multiply out ",
            whole,
            f", cut each factor into pieces, some of them negative. Each {piece} is one way to "
            "multiply a piece from every factor, and has those pieces as its edges.",
        )
        yield line(
            f"A red {piece} is a negative product. It is taken away, and so cancels a {piece} of "
            "the same formula that has no minus sign. Since it lies beside the others, the "
            f"{measure} that they all take up is not the value of the polynomial."
        )
    else:
        shape = (
            f"whole {subject.dimension}D box" if subject.dimension > 3 else _shape_names(layout)[0]
        )
        yield line(
            f"The {measure} of the {shape} is ",
            whole,
            f". The {piece}s fill it with no gap and no overlap, and the {measure} of each is the "
            "formula under it in the list of parts.",
        )
    yield from _hidden_paragraph(layout)
    adding = (
        f"adding up the {piece}s with their signs" if layout.unfolded else f"adding up the {piece}s"
    )
    if len(kit.identity.pasted) > 1:
        yield from _rearrangement(kit, adding)
        return
    if subject.divisor != 1:
        adding += f", and dividing by {PRETTY.number(subject.divisor)},"
    yield line(f"So {adding} gives the polynomial in a second way:")


def _rearrangement(kit: Kit, adding: str) -> Iterator[Line]:
    """Lead from the equation that the bricks show to the identity as it was pasted."""
    layout, subject = kit.layout, kit.layout.subject
    shown = write_identity(Identity(subject.box, kit.identity.sums[-1:]))
    equation = line(shown.expression(_LISTED_SUMMANDS))
    pasted = line(write_identity(kit.identity).expression())
    # If one is an anagram of the other, take them to differ only in the order of their terms.
    if sorted(equation.reading) == sorted(pasted.reading):
        yield line(f"So {adding} gives the identity:")
        return
    yield line(f"So {adding} gives ", equation if shown.complete else "the same again", ".")
    steps = []
    if layout.missing:
        piece = piece_name(layout) + "s" * (layout.missing > 1)
        steps.append(f"take the missing {piece} away from both sides")
    if subject.divisor != 1:
        steps.append(f"divide by {PRETTY.number(subject.divisor)}")
    steps.append("rearrange the terms")
    yield line(f"Now {format_list(steps, len(steps))}, and you have the identity:")


def generality(layout: Layout) -> Iterator[Line]:
    """The paragraphs that follow the identity: why it holds beyond the values that were printed."""
    subject, piece = layout.subject, piece_name(layout)
    # Pupils would take a value beside their exercise for its answer.
    made_for = "one size of each variable" if subject.noun else values_line(subject.values)
    yield line(
        f"These {piece}s were made for ",
        made_for,
        f". At other values that keep every edge positive, the {piece}s have other sizes and fit "
        "together in the same way, so the identity is no accident of these sizes.",
    )
    if layout.vanished:
        vanished = format_count(layout.vanished, f"more {piece}")
        yield line(f"At these sizes an edge of 0 leaves out {vanished}.")
    if subject.stretched:
        yield line("The paper's listing stretches the bricks out of proportion to their formulas.")


def _hidden_paragraph(layout: Layout) -> Iterator[Line]:
    """For a box of over three sides, a paragraph on what is built and which edges are hidden."""
    if layout.subject.dimension <= 3:
        return
    everyone = sum(section.bricks > 0 for section in layout.subject.sections)
    shown = "Only three dimensions can be built, but a brick's formula counts all of its edges."
    if len(layout.sections) < everyone:
        shown += (
            f" You build one of {everyone} different sections, and the identity counts them all."
        )
    sentences = [line(shown)]
    for index, section in enumerate(layout.sections[:_LISTED_SECTIONS]):
        place = f"In section {section.number}" if everyone > 1 else "Here"
        sentences.append(line(f"{place}, ", hidden_line(layout, index), "."))
        if (repeats := abs(section.repeats)) != 1:
            sentences.append(line(f"Each stands for {PRETTY.number(repeats)} in the identity."))
    if len(layout.sections) > _LISTED_SECTIONS:
        sentences.append(line("The steps give the hidden edges of the other sections."))
    yield join_parts(" ", sentences)


def _measure(layout: Layout) -> str:
    return ("length", "area", "volume")[len(layout.sides) - 1]


def _shape_names(layout: Layout) -> tuple[str, str]:
    """The singular and the plural name of the finished shape."""
    is_regular = len(set(layout.sides)) == 1
    if len(layout.sides) == 1:
        return "row", "rows"
    if is_flat(layout):
        return ("square", "squares") if is_regular else ("rectangle", "rectangles")
    return ("cube", "cubes") if is_regular else ("box", "boxes")
