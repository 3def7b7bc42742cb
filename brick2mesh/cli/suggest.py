"""Turn the fixes that work into commands that can be pasted."""

import shlex
from collections.abc import Iterator

from brick2mesh.errors import Brick2MeshError
from brick2mesh.remedies import Check, working_fixes
from brick2mesh.spec import jobs, values
from brick2mesh.spec.options import TABLE, Options, dashed, overridden
from brick2mesh.spec.request import Request


def suggestions(job: str, check: Check, request: Request, error: Brick2MeshError) -> list[str]:
    """Lines that give each fix's reason, then its command."""
    return [
        line
        for fix in working_fixes(request, error, check)
        for line in (f"{fix.reason}:", f"  {command_line(job, request.changed(fix.changes))}")
    ]


def command_line(job: str, request: Request) -> str:
    """A spec that cannot be read again, such as standard input, is written out in full."""
    spec = request.path or " ".join(request.text.split())
    options = request.typed if request.path else overridden(request.saved, request.typed)
    words = [
        word
        for name in sorted(jobs.option_names(job), key=lambda name: name == "output")
        if name in options
        for word in _words(name, options[name], overrides=bool(request.path))
    ]
    spec = "./" + spec if request.path and spec.startswith("-") else spec
    return shlex.join(["brick2mesh", job, *([spec] if spec else []), *words])


def _words(name: str, value: object, overrides: bool) -> Iterator[str]:
    if name == "output":
        for path in values.paths(value):
            yield from ("-o", path)
    elif TABLE[name].metavar:
        joint = "x" if name == "bed" else ","
        yield from (f"--{dashed(name)}", values.as_text(value).replace(",", joint))
    elif (chosen := values.flag(value)) != getattr(Options, name) or overrides:
        yield f"--{'' if chosen else 'no-'}{dashed(name)}"
