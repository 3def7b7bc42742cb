"""Find the changes to a failed request that really work, by trying them without writing."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from brick2mesh import limits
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
)
from brick2mesh.jobs.pipeline import construction_of
from brick2mesh.jobs.planners import check_request, resolve
from brick2mesh.request.request import Request

_FURTHER_FIXES = 4
_BASES_SHOWN = 2
_CONSTRUCTION = {"basis", "roots", "order", "signed", "unfold"}


class Advice(NamedTuple):
    """The fixes that work. If a valid request has none, `lack` is the sentence that says why."""

    fixes: list[Fix]
    lack: Text = ""


def advise(request: Request, error: Brick2MeshError) -> Advice:
    """The fixes that cure an error: its own and, if it subtracts, other constructions."""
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
    """Whether a fix has the reason of an earlier one, or needs all of that one's changes."""
    needed = (name in fix.changes and fix.changes[name] == v for name, v in earlier.changes.items())
    return fix.reason == earlier.reason or all(needed)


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
        self.collect(error.untried, len(error.untried))
        subtracts = isinstance(error, NegativeCountError)
        if subtracts or (isinstance(error, BuildError) and not self.found):
            for fixes, most in _constructions(self.request):
                self.collect(fixes, most)

    @property
    def spent(self) -> bool:
        """Whether to stop. The search goes on longer while it has nothing to offer."""
        return self.work > limits.FIX_WORK * (1 if self.found else 6)

    def collect(self, fixes: Iterable[Fix], most: int) -> None:
        """Try fixes in turn, until `most` of them have been found to work."""
        wanted = len(self.found) + most
        for fix in fixes:
            if self.spent or len(self.found) == wanted:
                break
            if completed := self.completed(fix, _FURTHER_FIXES):
                self.found.append(completed)

    def completed(self, fix: Fix, depth: int) -> Fix | None:
        """The fix, with the further changes that it needs. None if it leads nowhere."""
        trial = self.request.changed(fix)
        if not (error := self.attempt(trial)):
            return fix
        barred = {"spec"} if self.lifting else {"spec", "max_bricks"}
        if _CONSTRUCTION & set(fix.changes):
            # Unfolding makes any construction work, and is offered once, by itself.
            barred.add("unfold")
        further = [step for step in error.untried if not barred & set(step.changes)]
        if isinstance(error, NegativeCountError) and not _CONSTRUCTION & set(fix.changes):
            further += [other for fixes, _ in _constructions(trial) for other in fixes]
        for step in further if depth and not fix.final else ():
            changes = {**fix.changes, **step.changes}
            kept = not step.job and all(changes[name] == v for name, v in fix.changes.items())
            joined = Fix(
                fix.reason if kept else step.reason, changes, step.job or fix.job, step.final
            )
            moved = changes != fix.changes and not self.spent
            if moved and (found := self.completed(joined, depth - 1)):
                return found
        return None

    def attempt(self, trial: Request) -> Brick2MeshError | None:
        try:
            check_request(trial)
        except Brick2MeshError as error:
            self.obstacle = error
            return error
        finally:
            self.work += self.cost(trial)
        return None

    def cost(self, trial: Request) -> int:
        """The work that a trial took. A tree costs far less the second time, since it is kept."""
        with suppress(Brick2MeshError):
            construction = construction_of(resolve(trial))
            tree, known = construction.drawn, construction.recipe in self.recipes
            self.recipes.add(construction.recipe)
            terms = min(max(tree.leaves.values()), limits.DRAWN_TERMS)
            return sum(map(len, tree.cuts)) // (8 if known else 1) + 3 * terms
        return len(trial.text) + limits.FIX_WORK // 20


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
            yield Fix("Use a basis with constant roots", {"roots": roots[0], **leave_listing})
    for name in sorted(BASES, key=lambda name: name != "power"):
        yield Fix(f"Use the {name} basis", {"basis": name, **leave_listing})
