"""The one place where a choice is made for the user: the first candidate that can be planned."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from brick2mesh.choosing import auto, textbook
from brick2mesh.errors import Brick2MeshError, Phrase
from brick2mesh.request.choice import Choice
from brick2mesh.request.request import Request

T = TypeVar("T")


class Rule(NamedTuple):
    """A way to choose. `passed_over` is the note for when it fails, with {} for the cause."""

    pick: Callable[[Request], Choice]
    passed_over: str = ""
    applies: Callable[[Request], bool] = lambda _: True


_STRICT = [Rule(auto.choose_strictly)]
_AUTO = [Rule(auto.choose)]
_TEXTBOOK = [
    Rule(textbook.choose, "These are not the bricks that a textbook would take. With those, {}."),
    Rule(textbook.choose_as_auto),
]


def first_workable(
    candidates: Iterable[T], plan: Callable[[T], object]
) -> tuple[T | None, list[tuple[T, Brick2MeshError]]]:
    """The first candidate for which `plan` raises no error, and those before it with theirs."""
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
    """The request with its choice filled in. `plan` raises the error that its job would.

    If no candidate can be planned, the first is returned, for the job to describe or to refuse.
    """
    options = request.options
    if options.symbolic:
        return request
    rules = _TEXTBOOK if options.textbook else _AUTO if options.auto else _STRICT
    if len(rules) == 1:
        return replace(request, choice=rules[0].pick(request))

    choices: dict[Rule, Choice] = {}

    def try_rule(rule: Rule) -> None:
        choices[rule] = rule.pick(request)
        plan(replace(request, choice=choices[rule]))

    taken, failures = first_workable((rule for rule in rules if rule.applies(request)), try_rule)
    if taken:
        notes = [Phrase(rule.passed_over, error.parts[0]) for rule, error in failures]
        choice = choices[taken]
        return replace(request, choice=choice._replace(notes=[*notes, *choice.notes]))
    if not choices:
        raise failures[0][1]
    return replace(request, choice=next(iter(choices.values())))
