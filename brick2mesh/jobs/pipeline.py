"""From a request to its construction, its layout, its scale and its model, within the limits."""

from collections.abc import Sequence
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core import obstacles
from brick2mesh.core.bases import Recipe
from brick2mesh.core.blocks import Section
from brick2mesh.core.construction import Construction, construct
from brick2mesh.core.cutting import lay_out
from brick2mesh.core.layout import Layout
from brick2mesh.core.unprojected import WholeBox
from brick2mesh.errors import Fix, LimitError, Phrase, Text
from brick2mesh.mesh.scale import Scale, choose_scale
from brick2mesh.mesh.settings import ScaleSettings
from brick2mesh.notation.words import counted
from brick2mesh.request.request import Request


def construction_of(request: Request) -> Construction:
    options, values = request.options, request.fixed_values
    return construct(
        request.polynomial, options.settings(Recipe), values, options.section is not None
    )


class Ceiling(NamedTuple):
    """A limit on bricks that no option lifts, and what it is the limit for.

    It counts the bricks that are written, unless it holds for the `whole` layout. `escapes` are the
    fixes that would take the limit away.
    """

    most: int
    subject: Text
    whole: bool = False
    escapes: tuple[Fix, ...] = ()


_ANY_JOB = Ceiling(limits.MAGNITUDE, "any job", whole=True)
"""No greater number can be given as the limit on bricks."""


def layout_of(
    request: Request, max_bricks: int = limits.BRICKS, ceilings: Sequence[Ceiling] = ()
) -> Layout:
    """The layout, or the reason why there is none. `max_bricks` is the job's default."""
    construction, options = construction_of(request), request.options
    obstacles.check(construction, options.signed)
    chosen = obstacles.choose_sections(construction, options.section)
    total = sum(section.bricks for section in chosen)
    _check_limits(
        construction, chosen, total, options.max_bricks or max_bricks, options.upto, ceilings
    )
    return lay_out(construction, chosen, options.thickness)


def whole_box_of(request: Request) -> WholeBox:
    """The bricks in all their dimensions: those of the whole box, or every copy of one section."""
    construction, options = construction_of(request), request.options
    obstacles.check(construction, options.signed)
    chosen = obstacles.choose_sections(construction, options.section or "all")
    box = WholeBox(construction, chosen, options.thickness)
    _check_limits(construction, chosen, box.count, options.max_bricks or limits.BRICKS, None, ())
    return box


def bricks_of(request: Request) -> Layout | WholeBox:
    """What `bricks` lists."""
    return whole_box_of(request) if request.options.unprojected else layout_of(request)


def _check_limits(
    construction: Construction,
    chosen: Sequence[Section],
    total: int,
    allowed: int,
    upto: int | None,
    ceilings: Sequence[Ceiling],
) -> None:
    """Name the limit that binds: the lowest of those that nothing lifts, before the one that is."""
    sections = [section for section in chosen if section.bricks]
    smallest = min(sections, key=lambda section: section.bricks)
    cause: Text
    fixes = [Fix("Draw one section", {"section": smallest.number})] if len(sections) > 1 else []
    if sum(construction.solid.leaves[section.state] for section in sections) > limits.DRAWN_TERMS:
        cause = f"the layout is past the limit of {limits.DRAWN_TERMS:,} different terms"
        raise LimitError(cause, "No option lifts it.", fixes)
    for most, subject, whole, escapes in sorted([*ceilings, _ANY_JOB], key=lambda c: c.most):
        if (count := total if whole else min(total, upto or total)) > most:
            remedy = "No option lifts it." + (" Choose one {section}." if fixes else "")
            if not whole and total <= _ANY_JOB.most:
                remedy += " Fewer bricks can be written with {upto}."
                fixes.insert(0, Fix("Take the first bricks only", {"upto": most}))
            cause = Phrase("{:brick} are past the limit of {:,} for {}", count, most, subject)
            raise LimitError(cause, Phrase(remedy), [*escapes, *fixes])
    if total > allowed:
        raise LimitError(
            f"{counted(total, 'brick')} are past the limit of {allowed:,}",
            Phrase("{max_bricks} lifts the limit."),
            [*fixes, Fix("Allow that many bricks", {"max_bricks": total})],
        )


def scale_of(request: Request) -> Scale:
    return choose_scale(layout_of(request), request.options.settings(ScaleSettings))
