"""`brick2mesh info`."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from brick2mesh import limits
from brick2mesh.cli import summary
from brick2mesh.cli.command import Command
from brick2mesh.cli.terminal import Terminal, table
from brick2mesh.core import obstacles
from brick2mesh.core.construction import Construction
from brick2mesh.core.cutting import subject_of
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Formula, sorted_formula
from brick2mesh.core.tree import Term, Tree
from brick2mesh.errors import Brick2MeshError
from brick2mesh.jobs.command_line import Flags, command_line, suggestions
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.info import export_error, info_record, plain_export
from brick2mesh.jobs.pipeline import layout_of
from brick2mesh.jobs.tree import identity_of, tree_of
from brick2mesh.notation.algebra import coefficient_text, term_text
from brick2mesh.notation.describe import (
    basis_text,
    brick_noun,
    count_text,
    multiple_line,
    values_text,
)
from brick2mesh.notation.identity import write_identity
from brick2mesh.notation.phrasing import Voice
from brick2mesh.notation.styles import PRETTY
from brick2mesh.notation.words import format_count, join_abridged, shorten
from brick2mesh.request.request import Request

_SUMMANDS_SHOWN = 32
_TERMS_SHOWN = 256
_ROWS_SHOWN = 20
_BLOCKS_COUNTED = 4096
_SIGNS = {1: "", 0: "missing", -1: "removed"}


def run(request: Request, terminal: Terminal) -> None:
    """Print the identity, and whether and how its bricks can be built."""
    options = request.options
    if options.json:
        terminal.data(_json(info_record(request, terminal.voice)))
    elif options.latex:
        terminal.data([write_identity(identity_of(request)).latex(), "\n"])
    else:
        is_plain = (options.textbook or request.given_cut) and not options.symbolic
        blocks = (_plain_blocks if is_plain else _paper_blocks)(request, terminal.voice)
        terminal.text([line for block in blocks if block for line in ("", *block)][1:])
    terminal.notes(request_notes(request))


def _plain_blocks(request: Request, voice: Voice) -> list[list[str]]:
    """The identity and its kinds of brick, for a reader who has not seen the paper."""
    whole = request.choice.with_changes({"section": request.options.section or "all"})
    try:
        layout = layout_of(replace(request, choice=whole), limits.MAGNITUDE)
    except Brick2MeshError as error:
        heading = summary.identity_lines(identity_of(request), _SUMMANDS_SHOWN)
        return [heading, [f"There is no model: {voice(error.parts[0])}."], _advice(request)]
    heading = summary.identity_lines(layout.subject.identity(), _SUMMANDS_SHOWN)
    sentences = [f"In all, {count_text(layout)}", *summary.remarks(request, layout)]
    return [heading, _kinds(layout), [f"{text}." for text in sentences], _advice(request)]


def _paper_blocks(request: Request, voice: Voice) -> list[list[str]]:
    """The identity, the paper's table of terms and, unless the shifts are symbols, the box."""
    tree, construction = tree_of(request)
    heading = write_identity(identity_of(request)).lines(summary.WIDTH, _SUMMANDS_SHOWN)
    blocks = [heading, list(_terms(tree))]
    if construction:
        blocks += [_classes(tree), _sections(construction)]
        blocks += [list(_box(construction, request, voice)), _advice(request)]
    return blocks


def _json(found: dict[str, Any]) -> Iterator[str]:
    """A record as JSON, with one line per key, and one per item in a list of records."""
    for index, (key, value) in enumerate(found.items()):
        text = json.dumps(value)
        if text.startswith("[{"):
            text = "[\n  " + ",\n  ".join(map(json.dumps, value)) + "]"
        yield f'{"," if index else "{"}\n"{key}": {text}'
    yield "\n}\n"


def _kinds(layout: Layout) -> list[str]:
    """A table of the kinds of brick, with their counts in the model and in the whole box.

    The second count is left out if it is the same as the first.
    """
    if len(layout.blocks) > _BLOCKS_COUNTED:
        return ["The kinds of brick are too many to list."]
    names: dict[Formula, str] = {}
    drawn: Counter[tuple[str, int]] = Counter()
    held: Counter[tuple[str, int]] = Counter()
    for block in sorted(layout.blocks, key=lambda block: (block.sign, block.klass), reverse=True):
        if not (formula := layout.subject.formula(block, False)):
            return ["The bricks' formulas are too long to list."]
        if (key := sorted_formula(formula)) not in names:
            names[key] = shorten(PRETTY.formula(formula), 60)
        repeats = layout.sections[block.section].repeats
        kind = names[key], block.sign if repeats > 0 else -block.sign
        drawn[kind] += block.bricks
        held[kind] += block.bricks * abs(repeats)
    header = [brick_noun(layout.subject), "how many"]
    counts = [drawn]
    if held != drawn:
        header.append("in the whole box")
        counts.append(held)
    rows = [
        (name, *(PRETTY.number(count[name, sign]) for count in counts), _SIGNS[sign])
        for name, sign in drawn
    ]
    return _short_table([*header, ""], rows, f"<{'>' * len(counts)}<")


def _terms(tree: Tree) -> Iterator[str]:
    count = tree.nodes_per_height()[-1]
    if count > _TERMS_SHOWN or (terms := tree.listed_terms()) is None:
        yield f"The table of {format_count(count, 'term')} is left out."
    elif tree.basis.left_turns(terms[0].bits) is None:
        yield from table(("term", "q_S", "C_S"), map(_term_row, terms), "<<>")
    else:
        rows = [(_subset(tree, term), *_term_row(term)) for term in reversed(terms)]
        numeric = isinstance(terms[0].coefficient, int)
        yield from table(("S", "bits", "q_S", "C_S"), rows, "<<<>" if numeric else "<<<<")


def _subset(tree: Tree, term: Term) -> str:
    levels = tree.basis.left_turns(term.bits)
    return "{" + ",".join(map(str, levels)) + "}" if levels else "∅"


def _term_row(term: Term) -> tuple[str, str, str]:
    return term.bits, term_text(term.edges, PRETTY), coefficient_text(term.coefficient, PRETTY)


def _classes(tree: Tree) -> list[str]:
    numbered, named = [], []
    for key, count in tree.classes().items():
        if monomial := tree.basis.class_monomial(key):
            named.append((PRETTY.formula(monomial), PRETTY.number(count)))
        else:
            numbered.append((key[0], PRETTY.number(count)))
    if named:
        return _short_table(("class", "count"), named[::-1], "<>")
    return _short_table(("class k", "count"), numbered, ">>")


def _sections(construction: Construction) -> list[str]:
    rows = [(s.number, PRETTY.number(s.repeats), f"{s.bricks:,}") for s in construction.sections]
    return (
        _short_table(("section", "repeats", "bricks"), rows, ">>>")
        if construction.tree.hidden_levels
        else []
    )


def _short_table(header: Sequence[str], rows: Sequence[Sequence[object]], aligns: str) -> list[str]:
    if len(rows) > _ROWS_SHOWN:
        rows = [*rows[:4], ["…"] * len(header), *rows[-4:]]
    return list(table(header, rows, aligns))


def _box(construction: Construction, request: Request, voice: Voice) -> Iterator[str]:
    tree, solid = construction.tree, [s for s in construction.sections if s.bricks]
    for index, reason in enumerate(request.choice.reasons):
        yield f"{'' if index else 'Chose':<10}{voice(reason)}"
    yield f"Basis     {basis_text(construction.basis_name).replace(' basis', '')}"
    for name, numbers in summary.parameter_texts(tree).items():
        moved = construction.reordered and name == "shifts"
        yield f"{name.capitalize():<10}{numbers}" + (
            " (reordered so that it builds)" if moved else ""
        )
    yield f"Values    {values_text(construction.values)}"
    sides = [str(factor.value(construction.values)) for factor in tree.levels]
    label = "Sides" if construction.unfolded else "Box"
    yield f"{label:<10}{join_abridged(sides, ' × ')}, in the order of the factors"
    if multiple := multiple_line(subject_of(construction)):
        yield f"Constant  {tree.sides.scale}: {multiple}"
    try:
        obstacles.check(construction, request.options.signed)
    except Brick2MeshError as error:
        yield f"Builds    no: {error.render(voice).cause}"
        yield f"{'':<10}{error.remedy}"
        return
    manner = "with removed bricks" if construction.solid.negative_branch else "yes"
    manner += ", unfolded" if construction.unfolded else ""
    count = format_count(sum(section.bricks for section in solid), "brick")
    count += " in all sections" if len(solid) > 1 else ""
    vanished = sum(section.vanished for section in construction.sections)
    yield f"Builds    {manner}: {count}" + (f" ({vanished:,} vanished)" if vanished else "")
    if not tree.hidden_levels:
        yield f"Projects  not needed in {tree.height}D"
    else:
        sections = f"no: it has {len(solid)} distinct 3D sections"
        yield f"Projects  {sections if len(solid) > 1 else f'yes, from {tree.height}D to 3D'}"


def _advice(request: Request) -> list[str]:
    """The export command that reproduces the automatic choices, or fixes if it would fail."""
    wanted = plain_export(request)
    if error := export_error(request):
        advice = suggestions(wanted, error)
        return advice or str(error.render(Flags(wanted))).splitlines()
    return ["To build exactly this:", f"  {command_line(wanted)}"] if request.options.auto else []


command = Command(
    "info",
    run,
    ['"(x+3)^2" --textbook', '"x^3"', '"x^4" --basis falling --latex', "--symbolic 2"],
)
