"""A whole request: the polynomial, and options from the spec file under those typed."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from brick2mesh.errors import Brick2MeshError, RequestError
from brick2mesh.spec import files, names
from brick2mesh.spec.options import Options, overridden, read_options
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


def read_request(spec: str, typed: Mapping[str, object]) -> Request:
    """SPEC is a polynomial, a list of shifts, a spec file's path, or `-`."""
    if not files.is_file(spec):
        if re.search(r"[./]\w*[A-Za-z]", spec) and os.path.exists(spec):
            remedy = "Name it NAME.toml or NAME.txt, or pass it on standard input with -."
            raise RequestError(f"{spec} is not a spec file", remedy)
        return Request(spec, typed)
    try:
        text, saved, notes = files.load(spec)
    except Brick2MeshError as error:
        raise _in_file(error, "standard input" if spec == "-" else spec) from None
    return Request(text, typed, saved, None if files.is_stream(spec) else spec, tuple(notes))


def _in_file(error: Brick2MeshError, name: str) -> Brick2MeshError:
    return type(error)(f"{name}: {error.cause}", error.remedy, error.fixes)
