"""A whole request: the polynomial, and options from the spec file under those typed."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from brick2mesh.errors import Brick2MeshError, RequestError
from brick2mesh.spec import files, jobs, names
from brick2mesh.spec.options import Options, check_name, overridden, read_options
from brick2mesh.spec.polynomial import Polynomial
from brick2mesh.spec.reading import read_polynomial


@dataclass(frozen=True)
class Request:
    """`path` is the spec file, if there is one that could be read again."""

    text: str
    typed: Mapping[str, object] = field(default_factory=dict)
    saved: Mapping[str, object] = field(default_factory=dict)
    path: str | None = None
    file_notes: tuple[str, ...] = ()

    @cached_property
    def options(self) -> Options:
        return read_options(overridden(self.saved, self.typed))

    @cached_property
    def polynomial(self) -> Polynomial:
        try:
            return read_polynomial(self.text)
        except RequestError as error:
            # An encoding that had to be assumed may be the real cause.
            remedy = "\n".join(filter(None, [error.remedy, *self.file_notes]))
            error = type(error)(error.cause, remedy, error.fixes)
            raise _in_file(error, self.path) if self.path else error from None

    @property
    def notes(self) -> list[str]:
        """What the user should check about how the request was read."""
        notes = list(self.file_notes)
        for name in self.polynomial.variables:
            stem, digits = names.parts_of(name)
            if digits and stem in self.polynomial.variables:
                notes.append(f"{name} was read as a variable. For a power, write {stem}^{digits}.")
        return notes

    def changed(self, changes: Mapping[str, object]) -> "Request":
        """This request with other options, or with another spelling under `polynomial`."""
        typed = overridden(self.typed, changes)
        if "polynomial" not in typed:
            return replace(self, typed=typed)
        text = str(typed.pop("polynomial"))
        return Request(text, overridden(self.saved, typed))


def read_request(spec: str, typed: Mapping[str, object], job: str) -> Request:
    """SPEC is a polynomial, a list of shifts, a spec file's path, or `-`."""
    own = jobs.option_names(job)
    for name in typed:
        check_name(name)
        if name not in own:
            raise RequestError(f"{name} is not an option of {job}", f"It takes {', '.join(own)}.")
    if not files.is_file(spec):
        if re.search(r"[./]\w*[A-Za-z]", spec) and os.path.exists(spec):
            remedy = "Name it NAME.toml or NAME.txt, or pass it on standard input with -."
            raise RequestError(f"{spec} is not a spec file", remedy)
        return Request(spec, typed)
    try:
        text, saved, notes = files.load(spec)
    except Brick2MeshError as error:
        raise _in_file(error, "standard input" if spec == "-" else spec) from None
    saved = {name: value for name, value in saved.items() if name in own}
    return Request(text, typed, saved, None if files.is_stream(spec) else spec, tuple(notes))


def _in_file(error: Brick2MeshError, name: str) -> Brick2MeshError:
    return type(error)(f"{name}: {error.cause}", error.remedy, error.fixes)
