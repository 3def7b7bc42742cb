"""Write a request as a command that runs in sh, cmd.exe and PowerShell."""

import os
import re
import shlex
from collections.abc import Iterator

from brick2mesh.errors import Brick2MeshError, Fix
from brick2mesh.jobs.remedies import advise
from brick2mesh.notation.phrasing import Voice
from brick2mesh.request import job_options, values
from brick2mesh.request.options import TABLE, Options, kebab_case
from brick2mesh.request.request import Request

_BARE = re.compile(r"[\w./=+-]+", re.ASCII)
_UNSAFE = re.compile(r"""[$\\!%"`“”„\x00-\x1f]""")
"""Characters that at least one of the shells interprets even inside double quotes."""
_PLAIN_SPEC = re.compile(r"(?!')[\w +*/^().,=\[\]{}:'·×−-]+")


class Flags(Voice):
    """The command line's voice: an option is a flag, and a fix is the whole corrected command."""

    def __init__(self, request: Request) -> None:
        self.request = request

    def option(self, name: str, value: str) -> str:
        if value == "False" and not TABLE[name].metavar:
            return f"--no-{kebab_case(name)}"
        flag = "-o" if name == "output" else f"--{kebab_case(name)}"
        return f"{flag} {quote(value)}" if value and TABLE[name].metavar else flag

    def fix(self, fix: Fix) -> str:
        return command_line(self.request.with_fix(fix))


def suggestions(request: Request, error: Brick2MeshError) -> list[str]:
    """Lines that give each working fix's reason, then its command."""
    (fixes, lack), voice = advise(request, error), Flags(request)
    lines = [line for fix in fixes for line in (f"{fix.reason}:", f"  {voice.fix(fix)}")]
    return [voice(lack)] if lack else lines


def quote(word: str) -> str:
    """Quote an argument so that sh, cmd.exe and PowerShell all take it literally.

    No quoting does that for a character such as $, so then it is quoted for this system's shell.
    """
    if _BARE.fullmatch(word):
        return word
    return shlex.quote(word) if _UNSAFE.search(word) and os.name != "nt" else f'"{word}"'


def command_line(request: Request) -> str:
    """The command that reproduces a request.

    If its spec file can't be read again, as with a pipe, the polynomial and options are spelled
    out.
    """
    options = request.typed if request.path else request.raw
    words = [
        word
        for name in sorted(job_options.option_names(request.job), key=lambda name: name == "output")
        if name in options
        for word in _words(name, options[name], bool(request.path) and name in request.saved)
    ]
    return " ".join(["brick2mesh", request.job, *_spec(request), *map(quote, words)])


def _spec(request: Request) -> list[str]:
    if path := request.path:
        return [quote(_posix_path("./" + path if path.startswith("-") else path))]
    if not (text := request.text.strip()):
        return []
    return [f'"{text if _PLAIN_SPEC.fullmatch(text) else request.reading.spelling}"']


def _posix_path(path: str) -> str:
    return path.replace(os.sep, "/")


def _words(name: str, value: object, overrides: bool) -> Iterator[str]:
    """The command-line arguments that set an option.

    A flag at its default needs none, unless it `overrides` a spec file.
    """
    if name == "output":
        for path in values.paths(value):
            yield from ("-o", _posix_path(path))
    elif TABLE[name].metavar:
        text = values.as_text(value).replace(",", "x" if name == "bed" else ",")
        yield from (f"--{kebab_case(name)}", text)
    elif (chosen := values.flag(value)) != getattr(Options, name) or overrides:
        yield f"--{'' if chosen else 'no-'}{kebab_case(name)}"
