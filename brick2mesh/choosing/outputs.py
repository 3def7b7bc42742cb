"""The options that are chosen for one output, because they suit its format."""

from brick2mesh.choosing.chooser import first_workable
from brick2mesh.errors import Phrase, Text
from brick2mesh.formats.table import Format
from brick2mesh.mesh.finish_limits import check_finish
from brick2mesh.mesh.scale import Scale
from brick2mesh.request.choice import Choice
from brick2mesh.request.options import Options
from brick2mesh.request.request import Request

_FINISHES = ("formulas", "edges", "plain")
_STEPPED_DOWN = {"edges": "The bricks carry no formulas", "plain": "The bricks are left plain"}


def format_choices(request: Request, row: Format, scale: Scale) -> Choice:
    """Choose the slicer, finish, view and explosion that suit a format, if they are not set."""
    options, named = request.options, request.raw
    chosen = {
        name: row.auto[name] for name in row.auto if options.auto and not getattr(options, name)
    }
    notes: list[Text] = []
    if options.textbook and "finish" not in named:
        finish, notes = _best_finish(row, scale, options)
        chosen |= {} if finish == "plain" else {"finish": finish}
    if row.picture:
        from brick2mesh.drawing.viewpoint import choose_viewpoint

        chosen |= choose_viewpoint(
            scale,
            options.upto,
            options.view,
            may_spread="explode" not in named,
            stepwise=options.split or (options.steps and "steps" in row.options),
            every_brick=options.auto or scale.layout.subject.basis.name == "given",
            textbook=options.textbook,
        )
    return Choice(chosen, notes=notes)


def _best_finish(row: Format, scale: Scale, options: Options) -> tuple[str, list[Text]]:
    """The format's textbook finish or, past a limit, a simpler one with a note that says why."""
    finishes = _FINISHES[_FINISHES.index(row.textbook_finish) :]
    finish, failures = first_workable(
        (finish for finish in finishes if finish != "formulas" or options.label is not False),
        lambda finish: check_finish(scale, finish, options.upto, row.shares, options.color_by),
    )
    assert finish, "plain bricks are within every limit"
    return finish, [Phrase("{}: {}.", _STEPPED_DOWN[finish], e.parts[0]) for _, e in failures[-1:]]
