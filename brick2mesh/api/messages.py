"""Messages as Python gives them: keywords in place of flags, and warnings in place of notes."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from brick2mesh.errors import Brick2MeshError, Fix, Text
from brick2mesh.jobs.remedies import advise
from brick2mesh.notation.phrasing import Voice
from brick2mesh.request.options import TABLE
from brick2mesh.request.request import Request


class Brick2MeshWarning(UserWarning):
    """What the command line would print as a note."""


class Keywords(Voice):
    """Formats options and fixes in messages as Python keyword arguments."""

    def __init__(self, request: Request) -> None:
        self.request = request

    def option(self, name: str, value: str) -> str:
        if not value:
            return name
        bare = value.replace(".", "", 1).isdigit() or not TABLE[name].metavar
        return f"{name}={value if bare else repr(value)}"

    def fix(self, fix: Fix) -> str:
        words = ", ".join(f"{name}={value!r}" for name, value in self.changes(fix).items())
        return f"{fix.job} with {words}" if fix.job else words

    def changes(self, fix: Fix) -> dict[str, Any]:
        """The keywords that apply a fix on top of the caller's. None unsets a displaced one."""
        changed = self.request.with_fix(fix)
        dropped = dict.fromkeys(name for name in self.request.typed if name not in changed.typed)
        if "spec" in fix.changes:
            return {**dropped, **fix.changes, "spec": changed.text}
        return {**dropped, **fix.changes}


@contextmanager
def worded_errors(request: Request | None = None) -> Iterator[None]:
    """Reword errors with Python keywords. Given a request, also attach the fixes that work."""
    try:
        yield
    except Brick2MeshError as error:
        voice = Keywords(request or Request(""))
        fixes, lack = advise(request, error) if request else ([], "")
        error.render(voice).fixes = [voice.changes(fix) for fix in fixes if not fix.job]
        for fix in fixes:
            error.add_note(f"{fix.reason}: {voice.fix(fix)}")
        if lack:
            error.add_note(voice(lack))
        raise


def warn(request: Request, notes: Iterable[Text]) -> None:
    for note in dict.fromkeys(map(Keywords(request), notes)):
        # Level 4 is the user's code, above this, the public function and its locking wrapper.
        warnings.warn(note, Brick2MeshWarning, stacklevel=4)
