"""`brick2mesh info`."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from brick2mesh.cli import summary
from brick2mesh.cli.command import Command
from brick2mesh.cli.subject import subject_of
from brick2mesh.cli.suggest import suggestions
from brick2mesh.cli.terminal import Terminal, table
from brick2mesh.core.algebra import class_text, coefficient_text, term_text
from brick2mesh.core.bases import Parts
from brick2mesh.core.construction import Construction
from brick2mesh.core.facts import facts
from brick2mesh.core.identity import identity_latex, identity_lines, listed_terms
from brick2mesh.core.layout import lay_out
from brick2mesh.core.tree import Term, Tree
from brick2mesh.errors import Brick2MeshError
from brick2mesh.formats.export import plan_export
from brick2mesh.spec.notation import PRETTY, counted, elided
from brick2mesh.spec.request import Request

_WIDTH = 96
_SUMMANDS_SHOWN = 32
_TERMS_SHOWN = 256
_ROWS_SHOWN = 20


def run(request: Request, terminal: Terminal) -> None:
    """Print the identity, its terms, and whether and how it can be built."""
    tree, construction, notes = subject_of(request)
    if request.options.json:
        terminal.data(_json(facts(tree, construction)))
    elif request.options.latex:
        terminal.data([identity_latex(tree), "\n"])
    else:
        blocks = [identity_lines(tree, _WIDTH, _SUMMANDS_SHOWN), list(_terms(tree))]
        if construction:
            blocks += [_classes(tree), _sections(construction)]
            blocks += [list(_box(construction)), _advice(request, construction)]
        terminal.text([line for block in blocks if block for line in ("", *block)][1:])
    terminal.notes(notes)


def _json(found: dict[str, Any]) -> Iterator[str]:
    """One key, or one record of a list, to a line."""
    for index, (key, value) in enumerate(found.items()):
        text = json.dumps(value)
        if text.startswith("[{"):
            text = "[\n  " + ",\n  ".join(map(json.dumps, value)) + "]"
        yield f'{"," if index else "{"}\n"{key}": {text}'
    yield "\n}\n"


def _terms(tree: Tree) -> Iterator[str]:
    count = tree.nodes_per_height()[-1]
    if count > _TERMS_SHOWN or (terms := listed_terms(tree)) is None:
        yield f"The table of {counted(count, 'term')} is left out."
    elif isinstance(tree.basis, Parts):
        yield from table(("term", "q_S", "C_S"), map(_term_row, terms), "<<>")
    else:
        rows = [(_subset(term.bits), *_term_row(term)) for term in reversed(terms)]
        numeric = isinstance(terms[0].coefficient, int)
        yield from table(("S", "bits", "q_S", "C_S"), rows, "<<<>" if numeric else "<<<<")


def _subset(bits: str) -> str:
    members = [str(level) for level, bit in enumerate(bits, 1) if bit == "1"]
    return "{" + ",".join(members) + "}" if members else "∅"


def _term_row(term: Term) -> tuple[str, str, str]:
    return term.bits, term_text(term.edges, PRETTY), coefficient_text(term.coefficient, PRETTY)


def _classes(tree: Tree) -> list[str]:
    if isinstance(tree.basis, Parts):
        items = list(tree.classes().items())[::-1]
        rows = [(class_text(tree, key, PRETTY), PRETTY.number(count)) for key, count in items]
        return _short_table(("class", "count"), rows, "<>")
    rows = [(str(k), PRETTY.number(count)) for (k,), count in tree.classes().items()]
    return _short_table(("class k", "count"), rows, ">>")


def _sections(construction: Construction) -> list[str]:
    rows = [(s.number, PRETTY.number(s.repeats), f"{s.bricks:,}") for s in construction.sections]
    return (
        _short_table(("section", "repeats", "bricks"), rows, ">>>")
        if construction.tree.hidden
        else []
    )


def _short_table(header: Sequence[str], rows: Sequence[Sequence[object]], aligns: str) -> list[str]:
    if len(rows) > _ROWS_SHOWN:
        rows = [*rows[:4], ["…"] * len(header), *rows[-4:]]
    return list(table(header, rows, aligns))


def _box(construction: Construction) -> Iterator[str]:
    tree, solid = construction.tree, [s for s in construction.sections if s.bricks]
    yield f"Basis     {construction.basis_text.replace(' basis', '')}"
    if not isinstance(tree.basis, Parts):
        moved = " (reordered so that it builds)" * construction.reordered
        yield f"Shifts    {summary.shifts_text(construction)}{moved}"
    yield f"Values    {construction.values_text}"
    sides = [str(factor.value(construction.values)) for factor in tree.factors]
    yield f"Box       {elided(sides, ' × ')}, in the order of the factors"
    try:
        construction.check()
    except Brick2MeshError as error:
        yield f"Builds    no: {error.cause}"
    else:
        manner = "with removed bricks" if construction.solid.negative else "yes"
        count = counted(sum(section.bricks for section in solid), "brick")
        count += " in all sections" * (len(solid) > 1)
        vanished = sum(section.vanished for section in construction.sections)
        yield f"Builds    {manner}: {count}" + f" ({vanished:,} vanished)" * bool(vanished)
    if not tree.hidden:
        yield f"Projects  not needed in {tree.degree}D"
    else:
        sections = f"no: it has {len(solid)} distinct 3D sections"
        yield f"Projects  {sections if len(solid) > 1 else f'yes, from {tree.degree}D to 3D'}"


def _advice(request: Request, construction: Construction) -> list[str]:
    """Exports that work, where the plain one does not."""
    try:
        lay_out(construction)
    except Brick2MeshError as error:
        wanted = request.changed({"output": ["bricks.glb"]})
        return suggestions("export", plan_export, wanted, error) or str(error).splitlines()
    return []


command = Command(
    "info",
    run,
    subject_of,
    ['"x^3"', '"x^4" --basis falling --latex', "--symbolic 2"],
)
