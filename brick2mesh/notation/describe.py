"""A layout in a few words, for summaries and captions."""

from collections.abc import Sequence

from brick2mesh.core.expressions import Expression, Placeholder, Variable
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Number, Values
from brick2mesh.core.subject import BasisName, Subject
from brick2mesh.notation.expressions import equation
from brick2mesh.notation.lines import Line, join_parts, line
from brick2mesh.notation.styles import EXACT, PRETTY
from brick2mesh.notation.words import format_count, join_abridged, without_middle

_LISTED_NAMES, _LISTED_EDGES = 6, 4
_LONGEST_BOX = 40


def values_line(values: Values) -> Line:
    """The variables' values, as `x = y = 3` or as `x = 3, y = 4`."""
    if len(distinct := set(values.values())) > 1:
        pairs = [_assignment([Variable(name)], value) for name, value in values.items()]
        return join_parts(", ", without_middle(pairs))
    names = [Variable(name) for name in values]
    shown: Sequence[Expression] = (
        names if len(names) <= _LISTED_NAMES else [names[0], Placeholder.OMITTED, names[-1]]
    )
    return _assignment(shown, distinct.pop())


def _assignment(variables: Sequence[Expression], value: Number) -> Line:
    """The line `x = y = value`. A fraction is written with a slash, to fit in a sentence."""
    below = f"/{value.denominator}" if value.denominator != 1 else ""
    return line(equation(*variables, value.numerator), below)


def values_text(values: Values) -> str:
    return values_line(values).text(EXACT)


def basis_text(basis: BasisName) -> str:
    name, roots, as_printed = basis
    text = f"{name} basis"
    if roots:
        text += f" with roots {join_abridged([str(root) for root in roots], ',')}"
    return f"{text}, as printed" if as_printed else text


def brick_noun(subject: Subject) -> str:
    """What one of the bricks is called, such as `algebra tile`."""
    return subject.noun if subject.noun and subject.dimension < 3 else "brick"


def short_noun(subject: Subject) -> str:
    """`tile` or `brick`: the last word of `brick_noun`."""
    return brick_noun(subject).split()[-1]


def count_text(layout: Layout, upto: int | None = None) -> str:
    """`18 bricks (12 added, 6 removed)`, and any that are missing, vanished or left out."""
    text = format_count(len(layout), brick_noun(layout.subject))
    added = len(layout) - layout.removed - layout.missing if layout.removed else 0
    counts = {"added": added, "removed": layout.removed, "missing": layout.missing}
    if parts := [f"{count:,} {word}" for word, count in counts.items() if count]:
        text += f" ({', '.join(parts)})"
    if upto and upto < len(layout):
        text = f"the first {upto:,} of {text}"
    return f"{text} ({layout.vanished:,} vanished, having a zero edge)" if layout.vanished else text


def hidden_line(layout: Layout, index: int) -> Line:
    """A clause that lists the edges of a section's bricks beyond the three that are drawn.

    It is empty if no edge is hidden.
    """
    section = layout.sections[index]
    edges, differ = layout.subject.hidden(section)
    if not edges:
        return line()
    lengths = [line(edge) for edge in edges]
    listed = line(join_parts(", ", lengths[:-1]), " and " * (len(edges) > 1), lengths[-1])
    more = "a fourth edge" if len(edges) == 1 else f"{len(edges)} more edges"
    if differ:
        ending = line(", which differ from one repeat to another")
        if len(edges) <= _LISTED_EDGES:
            ending = line(ending, " and in the first are ", listed)
    else:
        ending = line(", ", listed) if len(edges) <= _LISTED_EDGES else line()
    subtracted = ", and the whole section is subtracted" if section.repeats < 0 else ""
    return line(f"each brick also has {more}", ending, subtracted)


def multiple_line(subject: Subject) -> Line:
    """A clause that says which multiple of the polynomial the bricks make. Empty if it is 1."""
    if subject.divisor == 1:
        return line()
    times, box = f"{PRETTY.number(subject.divisor)} times the polynomial", subject.box
    if subject.unfolded:
        return line(f"the bricks add up to {times}")
    named = line(", ", box, ",") if len(PRETTY.formula(box)) <= _LONGEST_BOX else line()
    return line("the box", named, f" is {times}")
