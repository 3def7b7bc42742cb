"""Find the changes to a failed request that really work, by trying them without writing."""

from collections.abc import Callable, Iterator, Mapping

from brick2mesh.core.bases import ROOT_STEPS
from brick2mesh.errors import Brick2MeshError, BuildError, Fix, NegativeCountError, RequestError
from brick2mesh.spec.monic import shifted_factors
from brick2mesh.spec.request import Request

Check = Callable[[Request], object]
"""Does all of a job short of writing, and raises what the job would."""

_FURTHER_FIXES = 4
_BASES_SHOWN = 2


def working_fixes(request: Request, error: Brick2MeshError, check: Check) -> list[Fix]:
    """The error's own fixes and, for a negative φ, other constructions, less those that fail."""

    def working(fixes: list[Fix], most: int) -> list[Fix]:
        found: list[Fix] = []
        for fix in fixes:
            changes = _completed(request, fix.changes, check, _FURTHER_FIXES)
            if changes is not None:
                found.append(Fix(fix.reason, changes))
            if len(found) == most:
                break
        return found

    found = working(list(error.fixes), len(error.fixes))
    if isinstance(error, NegativeCountError) or (isinstance(error, BuildError) and not found):
        found += working([Fix("Put the factors in another order", {"order": "auto"})], 1)
        found += working(list(_other_bases(request)), _BASES_SHOWN)
        found += working([Fix("Show the subtracted bricks too", {"signed": True})], 1)
    distinct = {str(sorted(fix.changes.items())): fix for fix in reversed(found)}
    return list(distinct.values())[::-1]


def _other_bases(request: Request) -> Iterator[Fix]:
    leave_listing = {"as_printed": False} if request.options.as_printed else {}
    for name in ("binomial", *ROOT_STEPS):
        yield Fix(f"Use the {name} basis", {"basis": name, **leave_listing})
    try:
        root = -min(factor.shift for factor in shifted_factors(request.polynomial))
        yield Fix("Use a basis with constant roots", {"roots": root, **leave_listing})
    except RequestError:
        pass
    yield Fix("Cut each factor into its summands", {"basis": "parts", **leave_listing})


def _completed(
    request: Request, changes: Mapping[str, object], check: Check, depth: int
) -> Mapping[str, object] | None:
    """The changes, with the further fixes that they need. None if they lead nowhere."""
    try:
        check(request.changed(changes))
    except Brick2MeshError as error:
        for fix in error.fixes if depth else ():
            more = {**changes, **fix.changes}
            if more != changes and (found := _completed(request, more, check, depth - 1)):
                return found
        return None
    return changes
