"""Find the fixes that make a failed request work, by giving each candidate a dry run."""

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

# The unit of work is building one state of a tree.
_TERM_WORK = 3
"""Laying out a term takes as long as building this many states."""
_CACHED_SPEEDUP = 8
"""A tree that was built before is cached, and checking it again is this many times quicker."""
_REFUSAL_WORK = limits.FIX_WORK // 20
"""The cost of a trial that fails before it has a tree. The usual budget allows twenty."""
_PATIENCE = 6
"""While no fix has been found, the search may do this many times the usual work."""

_TEXTBOOK = Fix("Build it as a textbook would", {"textbook": True}, final=True)
_TEXTBOOK_SUMMANDS = 48
"""If the sides have more summands than this in all, trying the textbook would be too slow."""
_BASES_SHOWN = 2
_CONSTRUCTION = {"basis", "roots", "order", "signed", "unfold"}


class Advice(NamedTuple):
    """The fixes that work. If a valid request has none, `lack` is a sentence that says why."""

    fixes: list[Fix]
    lack: Text = ""


def advise(request: Request, error: Brick2MeshError) -> Advice:
    """Search for fixes that cure an error.

    The candidates are the textbook's choice, the fixes that the error proposes, and other
    constructions.
    """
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
    """Whether a fix is redundant: it has an earlier one's reason, or its job and changes."""
    needed = (name in fix.changes and fix.changes[name] == v for name, v in earlier.changes.items())
    return fix.reason == earlier.reason or (fix.job == earlier.job and all(needed))


class _Search:
    """Tries fixes until it has found enough, or has used up its budget of work.

    Work is counted in states and terms, never in time, so that the result is deterministic. Raising
    the limit on bricks is the user's decision, so it is added to another fix only if `lifting` is
    set.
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
    def is_over_budget(self) -> bool:
        """Whether the budget is used up. It is larger for as long as no fix has been found."""
        return self.work > limits.FIX_WORK * (1 if self.found else _PATIENCE)

    def collect(self, fixes: Iterable[Fix], most: int) -> None:
        """Try fixes in turn, until `most` of them have been found to work."""
        wanted = len(self.found) + most
        for fix in fixes:
            if self.is_over_budget or len(self.found) == wanted:
                break
            if working := self.complete(fix):
                self.found.append(working)

    def complete(self, first: Fix) -> Fix | None:
        """Add more fixes to `first`, depth first, until the request works. None if none does."""
        waiting = [(first, 0)]
        while waiting and not self.is_over_budget:
            fix, added = waiting.pop()
            trial = self.request.with_fix(fix)
            if not (error := self.attempt(trial)):
                return fix
            if added < _FURTHER_FIXES and not fix.final:
                joined = (_join(fix, step) for step in self.next_steps(fix, trial, error))
                waiting += [(new, added + 1) for new in joined if new.changes != fix.changes][::-1]
        return None

    def next_steps(self, fix: Fix, trial: Request, error: Brick2MeshError) -> list[Fix]:
        """The fixes to try on top of `fix`, given that its `trial` still failed with `error`."""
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
        """Give a request a dry run, charge its cost to the budget, and return its error if any."""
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
    """Merge two fixes. The result has the first one's reason, unless `step` overrides that fix."""
    changes = {**fix.changes, **step.changes}
    kept = not step.job and all(changes[name] == value for name, value in fix.changes.items())
    return Fix(fix.reason if kept else step.reason, changes, step.job or fix.job, step.final)


def _other_choices(request: Request, error: Brick2MeshError) -> list[Fix]:
    """Fixes that switch to the textbook's bricks or to a pasted identity's own.

    There are none unless the choice of bricks may have caused the error.
    """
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
    """Groups of fixes that cut the box another way, each with how many of the group to show."""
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
