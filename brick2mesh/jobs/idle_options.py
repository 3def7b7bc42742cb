"""Notes on options that changed nothing, or that were followed only in part.

An option that was typed gets a note if its requirement is not met. An option from a spec file gets
none, because the same file is used for every command.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from brick2mesh.core import obstacles
from brick2mesh.core.construction import Construction
from brick2mesh.core.given.packing import Packing
from brick2mesh.core.tree import Tree
from brick2mesh.errors import Phrase, Text
from brick2mesh.formats.table import FORMATS
from brick2mesh.jobs.pipeline import packing_of, whole_box_of
from brick2mesh.jobs.targets import Target, suffixes_for
from brick2mesh.jobs.tree import ShownTree, tree_of
from brick2mesh.notation.words import join_abridged
from brick2mesh.request.options import Options
from brick2mesh.request.request import Request


@dataclass
class _Job:
    """A request that has succeeded, with the facts that the requirements ask about."""

    request: Request
    targets: Sequence[Target]

    @property
    def options(self) -> Options:
        return self.request.options

    @cached_property
    def shown_tree(self) -> ShownTree:
        return tree_of(self.request)

    @property
    def tree(self) -> Tree:
        return self.shown_tree.tree

    @property
    def box(self) -> Construction:
        assert self.shown_tree.construction
        return self.shown_tree.construction

    @cached_property
    def packing(self) -> Packing | None:
        return packing_of(self.request)

    @property
    def dimension(self) -> int:
        return len(self.packing.sides) if self.packing else self.tree.height

    @property
    def has_box(self) -> bool:
        """Whether the output shows a box, or one was needed to choose the basis or the order."""
        if self.options.symbolic:
            return False
        if self.request.given_cut:
            return True
        ordered = self.options.order == "auto" and (self.box.reordered or not self.box.projects)
        return (
            self.options.auto or ordered or not (self.request.job == "tree" or self.options.latex)
        )

    @property
    def bricks(self) -> int:
        if self.packing:
            return len(self.packing.cuboids)
        if self.options.unprojected:
            return whole_box_of(self.request).count
        return sum(s.bricks for s in obstacles.choose_sections(self.box, self.options.section))

    def heeds(self, name: str) -> bool:
        """Whether an option has an effect on any of the formats written."""
        if not self.targets or any(name in row.options for _, row in self.targets):
            return True
        if name == "label" and self.options.textbook and "finish" not in self.request.raw:
            return any(row.textbook_finish == "formulas" for _, row in self.targets)
        # A picture has no scale, but a gap is measured against it.
        return name in ("unit", "size") and bool(self.options.gap)


class _Requirement(NamedTuple):
    """The space-separated `options` have an effect only if `met` holds. `reason` says why not."""

    options: str
    met: Callable[[_Job], object]
    reason: Text


def _of_format(name: str) -> _Requirement:
    return _Requirement(
        name, lambda job: job.heeds(name), f"it applies to {suffixes_for(name)} only"
    )


_REQUIREMENTS = [
    _Requirement(
        "at section signed unfold thickness max_bricks",
        lambda job: job.has_box,
        "this output has no box",
    ),
    _Requirement(
        "auto textbook grouped order",
        lambda job: not job.options.symbolic,
        "the shifts are symbols",
    ),
    _Requirement(
        "grouped",
        lambda job: (
            not job.request.given_cut and job.request.polynomial != job.request.reading.polynomial
        ),
        "the sides are the same without it",
    ),
    _Requirement("thickness", lambda job: job.dimension < 3, "the box has all three sides"),
    _Requirement(
        "thickness", lambda job: job.request.job not in ("info", "tree"), "no brick is laid out"
    ),
    _Requirement(
        "section",
        lambda job: not job.packing and len(job.box.sections) > 1,
        "there is only one section",
    ),
    _Requirement(
        "unprojected",
        lambda job: job.dimension > 3 or job.request.job == "cuboids",
        "the box has at most three sides",
    ),
    _Requirement(
        "order signed unfold", lambda job: not job.request.given_cut, "the identity sets the cut"
    ),
    _Requirement("signed unfold", lambda job: job.box.solid.negative_branch, "no brick is removed"),
    _Requirement("upto", lambda job: job.bricks > (job.options.upto or 0), "that is every brick"),
    _Requirement("explode spacing", lambda job: job.bricks > 1, "there is only one brick"),
    _Requirement(
        "depth", lambda job: job.tree.height > (job.options.depth or 0), "that is the whole tree"
    ),
    _Requirement(
        "wall tray_clearance", lambda job: job.options.tray or job.options.lid, "there is no tray"
    ),
    _Requirement("engrave", lambda job: job.options.label is not False, "labels are turned off"),
    *map(_of_format, dict.fromkeys(name for row in FORMATS.values() for name in row.options)),
]


def request_notes(request: Request, targets: Sequence[Target] = ()) -> list[Text]:
    """Notes on how a request was read, and on the options that changed nothing.

    `targets` are the outputs, if the job is an export.
    """
    job = _Job(request, targets)
    ignored = () if request.given_cut else job.tree.basis.ignored.items()
    idle: dict[str, Text] = {name: reason for name, reason in ignored if name in request.typed}
    for need in _REQUIREMENTS:
        for name in set(need.options.split()) & set(request.typed) - set(idle):
            # A --no- flag that restates the default gets no note: it may override a spec file.
            restated = getattr(job.options, name) is False and getattr(Options, name) is False
            if not restated and not need.met(job):
                idle[name] = need.reason
    values = {name: "False" if getattr(job.options, name) is False else "" for name in idle}
    notes = [Phrase(f"{{{n}:{values[n]}}} changed nothing: {{}}.", idle[n]) for n in sorted(idle)]
    return [*request.notes, *notes, *_partial_effect_notes(job, set(request.typed) - set(idle))]


def _partial_effect_notes(job: _Job, heeded: set[str]) -> Iterator[Text]:
    """Notes on unused roots, and on files to which one of the `heeded` options does not apply."""
    options = job.options
    if options.roots and (spare := options.roots[max(degree := job.tree.degree, 1) :]):
        yield Phrase(
            "{roots} gives {} roots for {:factor}, so these were not used: {}.",
            *(degree + len(spare), degree, join_abridged(list(map(str, spare)), ",")),
        )
    unchecked = [path for path, row in job.targets if "verify" not in row.options]
    if "verify" in heeded and options.verify and unchecked:
        yield Phrase("{verify} cannot check {}: it reads back meshes only.", ", ".join(unchecked))
    plain = [path for path, row in job.targets if "finish" not in row.options and not row.picture]
    if "finish" in heeded and options.finish != "plain" and plain:
        yield Phrase(
            "{finish} leaves {} plain: it applies to {} only.",
            ", ".join(plain),
            suffixes_for("finish"),
        )
