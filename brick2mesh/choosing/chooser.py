"""The one place that chooses for the user, by taking the first candidate that can be planned."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from brick2mesh.choosing import auto, given, textbook
from brick2mesh.errors import Brick2MeshError, Phrase
from brick2mesh.request.choice import Choice
from brick2mesh.request.request import Request

T = TypeVar("T")


class Strategy(NamedTuple):
    """A way to choose. `passed_over` is the note to show if it fails, with {} for the cause."""

    pick: Callable[[Request], Choice]
    passed_over: str = ""
    applies: Callable[[Request], bool] = lambda _: True


_STRICT = [Strategy(auto.choose_strictly)]
_AUTO = [Strategy(auto.choose)]
_GIVEN = [Strategy(given.choose)]
_TEXTBOOK = [
    Strategy(given.choose, applies=given.suits),
    Strategy(
        textbook.choose, "These are not the bricks that a textbook would take. With those, {}."
    ),
    Strategy(textbook.choose_ungrouped, applies=textbook.should_group),
    Strategy(textbook.choose_as_auto),
]


def first_workable(
    candidates: Iterable[T], plan: Callable[[T], object]
) -> tuple[T | None, list[tuple[T, Brick2MeshError]]]:
    """The first candidate that `plan` accepts, or None, and each earlier one with its error."""
    failures = []
    for candidate in candidates:
        try:
            plan(candidate)
        except Brick2MeshError as error:
            failures.append((candidate, error))
        else:
            return candidate, failures
    return None, failures


def choose(request: Request, plan: Callable[[Request], object]) -> Request:
    """Return the request with its choice filled in. `plan` is a dry run that raises job errors.

    If no candidate can be planned, the first is returned, for the job to describe or to refuse.
    """
    options = request.options
    if options.symbolic:
        return request
    strategies = _TEXTBOOK if options.textbook else _AUTO if options.auto else _STRICT
    if request.given_cut:
        strategies = _GIVEN
    if len(strategies) == 1:
        return replace(request, choice=strategies[0].pick(request))

    choices: dict[Strategy, Choice] = {}

    def try_strategy(strategy: Strategy) -> None:
        choices[strategy] = strategy.pick(request)
        plan(replace(request, choice=choices[strategy]))

    taken, failures = first_workable(
        (strategy for strategy in strategies if strategy.applies(request)), try_strategy
    )
    if taken:
        notes = [Phrase(s.passed_over, error.parts[0]) for s, error in failures if s.passed_over]
        choice = choices[taken]
        return replace(request, choice=choice._replace(notes=[*notes, *choice.notes]))
    if not choices:
        (_, first), (_, last) = failures[0], failures[-1]
        if str(first) == str(last):
            raise last
        raise type(last)(
            last.parts[0], Phrase("{}\nAlso, {}.", last.parts[1], first.parts[0]), last.untried
        )
    return replace(request, choice=next(iter(choices.values())))
