"""Find the changes to a failed request that really work, by trying them without writing."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.choosing.chooser import choose
from brick2mesh.choosing.values import constant_roots
from brick2mesh.core.bases import BASES, Recipe
from brick2mesh.core.sides import UNFOLD
from brick2mesh.errors import (
    Brick2MeshError,
    BuildError,
    Fix,
    LimitError,
    NegativeCountError,
    Phrase,
    Text,
    WrongCommandError,
)
from brick2mesh.jobs.pipeline import construction_of
from brick2mesh.jobs.planners import OWN_BRICKS, check_request
from brick2mesh.request.request import Request

_FURTHER_FIXES = 4
"""How many more fixes may be joined to one that leaves another error."""

# Work is counted in states of a tree.
_TERM_WORK = 3
"""Laying out a term takes as long as building this many states."""
_CACHED_SPEEDUP = 8
"""A tree that was built before is cached, and checking it again is this many times quicker."""
_REFUSAL_WORK = limits.FIX_WORK // 20
"""The charge for a trial that gets no tree, so that at most twenty of those are made."""
_PATIENCE = 6
"""While no fix has been found, the search may do this many times the usual work."""

_TEXTBOOK = Fix("Build it as a textbook would", {"textbook": True}, final=True)
_TEXTBOOK_SUMMANDS = 48
"""The textbook is not tried on sides with more summands in all, as that would slow a refusal."""
_BASES_SHOWN = 2
_CONSTRUCTION = {"basis", "roots", "order", "signed", "unfold"}


class Advice(NamedTuple):
    """The fixes that work. If a valid request has none, `lack` is the sentence that says why."""

    fixes: list[Fix]
    lack: Text = ""


def advise(request: Request, error: Brick2MeshError) -> Advice:
    """The fixes that cure an error: the textbook's choice, its own, and other constructions."""
    search = _Search(request)
    search.run(error)
    if not search.found and isinstance(error, BuildError | LimitError):
        search.lifting = True
        search.run(error)
        if not search.found and isinstance(error, BuildError):
            cause = (search.obstacle or error).parts[0]
            return Advice([], Phrase("No command was found that builds it. In the end, {}.", cause))
    fixes: list[Fix] = []
    for fix in search.found:
        if not any(_repeats(fix, earlier) for earlier in fixes):
            fixes.append(fix)
    return Advice(sorted(fixes, key=lambda fix: bool(fix.job)))


def _repeats(fix: Fix, earlier: Fix) -> bool:
    """Whether a fix has the reason of an earlier one, or its job and all of its changes."""
    needed = (name in fix.changes and fix.changes[name] == v for name, v in earlier.changes.items())
    return fix.reason == earlier.reason or (fix.job == earlier.job and all(needed))


class _Search:
    """Tries fixes until it has enough, or has done its share of work.

    Work is counted in states and terms, never in time, so that every run says the same. Lifting the
    limit on bricks is the user's decision, so it is added to another fix only when `lifting`.
    """

    def __init__(self, request: Request) -> None:
        self.request = request
        self.found: list[Fix] = []
        self.obstacle: Brick2MeshError | None = None
        self.lifting = False
        self.work = 0
        self.recipes: set[Recipe] = set()

    def run(self, error: Brick2MeshError) -> None:
        choices = _other_choices(self.request, error)
        self.collect(choices, len(choices))
        self.collect(error.untried, len(error.untried))
        subtracts = isinstance(error, NegativeCountError)
        if subtracts or (isinstance(error, BuildError) and not self.found):
            for fixes, most in _constructions(self.request):
                self.collect(fixes, most)

    @property
    def spent(self) -> bool:
        """Whether to stop. The search goes on longer while it has nothing to offer."""
        return self.work > limits.FIX_WORK * (1 if self.found else _PATIENCE)

    def collect(self, fixes: Iterable[Fix], most: int) -> None:
        """Try fixes in turn, until `most` of them have been found to work."""
        wanted = len(self.found) + most
        for fix in fixes:
            if self.spent or len(self.found) == wanted:
                break
            if working := self.complete(fix):
                self.found.append(working)

    def complete(self, first: Fix) -> Fix | None:
        """Join further fixes to one until the request works, depth first. None if it never does."""
        waiting = [(first, 0)]
        while waiting and not self.spent:
            fix, added = waiting.pop()
            trial = self.request.changed(fix)
            if not (error := self.attempt(trial)):
                return fix
            if added < _FURTHER_FIXES and not fix.final:
                joined = (_join(fix, step) for step in self.next_steps(fix, trial, error))
                waiting += [(new, added + 1) for new in joined if new.changes != fix.changes][::-1]
        return None

    def next_steps(self, fix: Fix, trial: Request, error: Brick2MeshError) -> list[Fix]:
        """The fixes that may be joined to one after which the `trial` still has an error."""
        barred = {"spec"} if self.lifting else {"spec", "max_bricks"}
        recuts = _CONSTRUCTION & set(fix.changes)
        if recuts:
            # Unfolding makes any construction work, and is offered once, by itself.
            barred.add("unfold")
        steps = [step for step in error.untried if not barred & set(step.changes)]
        if set(fix.changes) <= {"output"}:
            steps = [*_other_choices(trial, error), *steps]
        if isinstance(error, NegativeCountError) and not recuts:
            steps += [other for fixes, _ in _constructions(trial) for other in fixes]
        return steps

    def attempt(self, trial: Request) -> Brick2MeshError | None:
        """Plan a request, count the work that took, and return its error if it has one."""
        self.work += self.cost(trial)
        try:
            check_request(trial)
        except Brick2MeshError as error:
            self.obstacle = error
            return error
        return None

    def cost(self, trial: Request) -> int:
        """The work of planning a request: building its tree, and laying out its terms."""
        try:
            construction = construction_of(choose(trial, lambda _: None))
        except Brick2MeshError:
            return len(trial.text) + _REFUSAL_WORK
        tree, is_cached = construction.drawn, construction.recipe in self.recipes
        self.recipes.add(construction.recipe)
        states, terms = sum(map(len, tree.cuts)), min(max(tree.leaves.values()), limits.DRAWN_TERMS)
        return states // (_CACHED_SPEEDUP if is_cached else 1) + _TERM_WORK * terms


def _join(fix: Fix, step: Fix) -> Fix:
    """Two fixes as one. It keeps the first reason, unless the step undoes the first fix."""
    changes = {**fix.changes, **step.changes}
    kept = not step.job and all(changes[name] == value for name, value in fix.changes.items())
    return Fix(fix.reason if kept else step.reason, changes, step.job or fix.job, step.final)


def _other_choices(request: Request, error: Brick2MeshError) -> list[Fix]:
    """The textbook's bricks and an identity's own, if the error may be the fault of the bricks."""
    if isinstance(error, WrongCommandError):
        return []
    with suppress(Brick2MeshError):
        claims = request.reading.claims
        sides = () if claims else request.polynomial.factors
        if sum(len(side.summands) for side in sides) > _TEXTBOOK_SUMMANDS:
            return []
        if isinstance(error, BuildError | LimitError) or not _has_construction(request):
            own = [OWN_BRICKS._replace(final=True)] if claims and not request.given_cut else []
            return own if request.options.textbook else [_TEXTBOOK, *own]
    return []


def _has_construction(request: Request) -> bool:
    try:
        chosen = choose(request, lambda _: None)
        return bool(chosen.given_cut or construction_of(chosen))
    except Brick2MeshError:
        return False


def _constructions(request: Request) -> list[tuple[Iterable[Fix], int]]:
    """Each way to cut that may add up differently, and how many of its kind to show."""
    return [
        ([Fix("Put the factors in another order", {"order": "auto"})], 1),
        (_other_bases(request), _BASES_SHOWN),
        ([Fix("Show the subtracted bricks too", {"signed": True})], 1),
        ([UNFOLD], 1),
    ]


def _other_bases(request: Request) -> Iterator[Fix]:
    """Fixes that name another basis, starting with one that never subtracts."""
    leave_listing = {"as_printed": False} if request.options.as_printed else {}
    with suppress(Brick2MeshError):
        if roots := constant_roots(request.polynomial).roots:
            yield Fix("Use bricks that never subtract", {"roots": roots[0], **leave_listing})
    for name in sorted(BASES, key=lambda name: name != "power"):
        yield Fix(f"Use the {name} basis", {"basis": name, **leave_listing})
