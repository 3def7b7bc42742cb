"""A request: the polynomial and its options. Typed options override those of the spec file."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

from brick2mesh.core.bases import GIVEN
from brick2mesh.core.given.cuts import GivenCut, find_cut
from brick2mesh.core.polynomial import Polynomial, Product, Values
from brick2mesh.errors import Brick2MeshError, Fix, Phrase, RequestError, Text
from brick2mesh.notation.styles import TYPED
from brick2mesh.request import job_options, spec_files
from brick2mesh.request.assignment import given_values
from brick2mesh.request.choice import Choice
from brick2mesh.request.options import Options, merge_options, read_options
from brick2mesh.request.spec_keys import read_keys
from brick2mesh.spec.reading import Reading, read_text


@dataclass(frozen=True)
class Request:
    """A polynomial, the options that were `typed`, those `saved` in its spec file, and the job.

    `path` is the spec file, unless that was a stream. `source` is the file's `os.stat` result,
    which keeps an output from overwriting it. `expression` is set if the input was a SymPy
    expression, and `text` is then only for display. `choice` is empty until `choosing` has filled
    it in.
    """

    text: str
    typed: Mapping[str, object] = field(default_factory=dict)
    saved: Mapping[str, object] = field(default_factory=dict)
    path: str | None = None
    file_notes: tuple[str, ...] = ()
    job: str = "export"
    expression: Reading | None = None
    source: os.stat_result | None = None
    choice: Choice = field(default_factory=Choice)

    @cached_property
    def raw(self) -> dict[str, object]:
        """The typed and saved options that belong to this job, with their values still unparsed."""
        own = job_options.option_names(self.job)
        return {k: value for k, value in merge_options(self.saved, self.typed).items() if k in own}

    @cached_property
    def options(self) -> Options:
        """The user's options, and those chosen for them."""
        return read_options(merge_options(self.raw, self.choice.changes))

    def options_with(self, more: Mapping[str, object]) -> Options:
        """The options, overridden by `more`, which were chosen for one output."""
        return replace(self, choice=self.choice.with_changes(more)).options

    @property
    def fixed_values(self) -> Values:
        """The values that the options give to the variables."""
        return given_values(self.polynomial, self.options.at)

    @cached_property
    def reading(self) -> Reading:
        with self._reading_errors(self.file_notes):
            return self.expression or read_text(self.text)

    @contextmanager
    def _reading_errors(self, notes: Sequence[Text]) -> Iterator[None]:
        """Add the spec file's name to an error, and `notes` on guesses that may be its cause."""
        try:
            yield
        except RequestError as error:
            cause, remedy = error.parts
            for note in notes:
                remedy = Phrase("{}\n{}", remedy, note) if remedy else note
            error = type(error)(cause, remedy, error.untried)
            raise error.within(self.path) if self.path else error from None

    @cached_property
    def polynomial(self) -> Polynomial:
        """The product whose box is cut."""
        reading = self.reading
        if cut := self.given_cut:
            return reading.reorder(Polynomial(cut.puzzle.box.edges, cut.puzzle.claim.variables))
        with self._reading_errors([*self.file_notes, *reading.notes]):
            found = reading.grouped_polynomial if self.options.grouped else reading.polynomial
        return self.choice.respelled or found

    @property
    def given_cut(self) -> GivenCut | None:
        """How a pasted identity's own bricks fill its box, if the options ask for those bricks."""
        is_given = self.options.basis == GIVEN and not self.options.as_printed
        return (
            find_cut(self.reading.claims)
            if is_given and self.text and self.reading.claims
            else None
        )

    @property
    def notes(self) -> list[Text]:
        """What the user should check about how the request was read."""
        if self.options.symbolic:
            return []
        return [*self.file_notes, *self.reading.notes, *self.choice.notes]

    def with_fix(self, fix: Fix) -> "Request":
        """A copy of the request with a fix applied, and its automatic choices cleared."""
        typed, job = merge_options(self.typed, fix.changes), fix.job or self.job
        if "spec" not in typed:
            return replace(self, typed=typed, job=job, choice=Choice())
        spec = typed.pop("spec")
        text = TYPED.formula(spec) if isinstance(spec, Product) else str(spec)
        return Request(text, typed, self.saved, job=job, source=self.source)

    def pin_choices(self, changes: Mapping[str, object] = {}, job: str = "") -> "Request":
        """A copy of the request with its automatic choices made explicit, and `changes` applied."""
        chosen: dict[str, object] = {}
        if self.options.auto:
            chosen = {**self.choice.changes, "auto": False, "textbook": False}
        if respelled := self.choice.respelled:
            chosen["spec"] = Product(respelled.factors, respelled.scale)
        return self.with_fix(Fix("", {**chosen, **changes}, job))


def check_names(typed: Iterable[str], job: str) -> None:
    own = job_options.option_names(job)
    for name in typed:
        if name not in own:
            raise RequestError(f"{name} is not an option of {job}", f"It takes {', '.join(own)}.")


def read_request(spec: str, typed: Mapping[str, object], job: str) -> Request:
    """The request for a SPEC: a polynomial, a list of shifts, a spec file's path, or `-`."""
    check_names(typed, job)
    if not spec_files.is_file(spec):
        if re.search(r"[./]\w*[A-Za-z]", spec) and os.path.exists(spec):
            remedy = "Name it NAME.toml or NAME.txt, or pass it on standard input with -."
            raise RequestError(f"{spec} is not a spec file", remedy)
        return Request(spec, typed, job=job)
    spec = os.path.expanduser(spec)
    try:
        table, notes = spec_files.load(spec)
        text, saved = read_keys(table)
    except Brick2MeshError as error:
        raise error.within("standard input" if spec == "-" else spec) from None
    path = None if spec_files.is_stream(spec) else spec
    return Request(text, typed, saved, path, tuple(notes), job, source=spec_files.status(spec))
