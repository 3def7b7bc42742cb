"""From a request to its construction, its layout, its scale and its model, within the limits."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.choosing.given import puzzle_values
from brick2mesh.core import obstacles
from brick2mesh.core.bases import Recipe
from brick2mesh.core.blocks import Section
from brick2mesh.core.construction import Construction, construct
from brick2mesh.core.cutting import lay_out
from brick2mesh.core.given.layouts import apply_given_terms, lay_out_packing, packing_fault
from brick2mesh.core.given.named import pasted_heading
from brick2mesh.core.given.packing import Packing
from brick2mesh.core.identity import Identity
from brick2mesh.core.layout import Layout
from brick2mesh.core.obstacles import compact_values
from brick2mesh.core.unprojected import WholeBox
from brick2mesh.errors import BuildError, Fix, LimitError, Phrase, RequestError, Text
from brick2mesh.mesh.scale import Scale, choose_scale
from brick2mesh.mesh.settings import ScaleSettings
from brick2mesh.notation.words import format_count
from brick2mesh.request.request import Request


def construction_of(request: Request) -> Construction:
    """A request's construction. Raises if its bricks are a packing, which has no tree."""
    options, values = request.options, request.fixed_values
    if cut := request.given_cut:
        if isinstance(cut.solution, Construction):
            return cut.solution.with_values(values)
        raise BuildError(
            "these bricks are packed into their box, and a packing has no tree",
            "brick2mesh bricks lists them.",
            [Fix("List the bricks", {}, job="bricks")],
        )
    return construct(
        request.polynomial, options.settings(Recipe), values, options.section is not None
    )


def packing_of(request: Request) -> Packing | None:
    cut = request.given_cut
    return cut.solution if cut and isinstance(cut.solution, Packing) else None


class Ceiling(NamedTuple):
    """A hard limit of `most` bricks, which no option raises. `subject` names it in the error.

    It applies to the bricks that are written, or to the entire layout if `whole` is set. `escapes`
    are fixes that avoid the limit.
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
    """Lay out a request's bricks, or raise the reason why that can't be done.

    `max_bricks` is the job's limit, for when the user has set none.
    """
    options = request.options
    allowed = options.max_bricks or max_bricks
    if packing := packing_of(request):
        layout = _packed_layout(request, packing)
        _check_limits(layout.sections, len(layout), allowed, options.upto, ceilings)
        return layout
    construction, chosen = _buildable_sections(request, options.section)
    _check_limits(chosen, sum(s.bricks for s in chosen), allowed, options.upto, ceilings)
    return _in_pasted_words(request, lay_out(construction, chosen, options.thickness))


def whole_box_of(request: Request) -> WholeBox:
    """The box's bricks in all its dimensions, even when it has more than three.

    If the request chooses one section, only the copies of that section are included.
    """
    options = request.options
    construction, chosen = _buildable_sections(request, options.section or "all")
    box = WholeBox(construction, chosen, options.thickness, partial(_in_pasted_words, request))
    _check_limits(chosen, box.count, options.max_bricks or limits.BRICKS, None, ())
    return box


def bricks_of(request: Request) -> Layout | WholeBox:
    """What `bricks` lists. A packing has at most three sides, so it is never projected."""
    is_whole = request.options.unprojected and not packing_of(request)
    return whole_box_of(request) if is_whole else layout_of(request)


def _packed_layout(request: Request, packing: Packing) -> Layout:
    values, options = request.fixed_values, request.options
    if fault := packing_fault(packing, values):
        working = compact_values(puzzle_values(packing, request.polynomial.variables))
        raise BuildError(
            Phrase("these bricks do not exist at {}: {}", values, fault),
            Phrase("Values that work are {}.", working),
            [Fix("Use values that work", {"at": working})],
        )
    if isinstance(options.section, int) and options.section > 1:
        cause = Phrase("{section:{}}: there is only 1 section", options.section)
        raise RequestError(cause, "", [Fix("Draw the box", {"section": None})])
    assert request.given_cut
    return lay_out_packing(request.given_cut.puzzle, packing, values, options.thickness)


def _in_pasted_words(request: Request, layout: Layout) -> Layout:
    """Give a layout the pasted identity as its heading, if its bricks show that identity."""
    if cut := request.given_cut:
        return apply_given_terms(cut.puzzle, layout)
    if not request.reading.is_identity:
        return layout

    def identity() -> Identity:
        own = layout.subject.identity()
        pasted = pasted_heading(request.reading.claims, construction_of(request))
        return own._replace(pasted=pasted or own.pasted)

    return replace(layout, subject=replace(layout.subject, identity=identity))


def _buildable_sections(
    request: Request, wanted: int | str | None
) -> tuple[Construction, list[Section]]:
    """The construction and its `wanted` sections. Raises if they cannot be laid out."""
    construction = construction_of(request)
    obstacles.check(construction, request.options.signed or construction.recipe.unfold)
    chosen = obstacles.choose_sections(construction, wanted)
    terms = sum(construction.solid.leaves[section.state] for section in chosen if section.bricks)
    if terms > limits.DRAWN_TERMS:
        cause = f"the layout is past the limit of {limits.DRAWN_TERMS:,} different terms"
        raise LimitError(cause, "No option lifts it.", _one_section(chosen))
    return construction, chosen


def _one_section(chosen: Sequence[Section]) -> list[Fix]:
    sections = [section for section in chosen if section.bricks]
    smallest = min(sections, key=lambda section: section.bricks)
    return [Fix("Draw one section", {"section": smallest.number})] if len(sections) > 1 else []


def _check_limits(
    chosen: Sequence[Section],
    total: int,
    allowed: int,
    upto: int | None,
    ceilings: Sequence[Ceiling],
) -> None:
    """Raise if there are too many bricks.

    The hard limits are checked first, lowest first, and then `allowed`, which the user can raise.
    """
    fixes = _one_section(chosen)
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
            f"{format_count(total, 'brick')} are past the limit of {allowed:,}",
            Phrase("{max_bricks} lifts the limit."),
            [*fixes, Fix("Allow that many bricks", {"max_bricks": total})],
        )


def scale_of(request: Request) -> Scale:
    return choose_scale(layout_of(request), request.options.settings(ScaleSettings))
