"""What the public functions return."""

import io
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from operator import index
from typing import Any, NamedTuple, SupportsIndex, overload

from brick2mesh.api.threads import serialize_calls
from brick2mesh.core import layout as core
from brick2mesh.core.identity import Identity
from brick2mesh.core.layout import Brick
from brick2mesh.errors import Brick2MeshError, Fix
from brick2mesh.jobs.planners import resolve
from brick2mesh.output.streams import Stream
from brick2mesh.request.request import Request


@dataclass(frozen=True, eq=False, repr=False)
class Layout(core.Layout, Sequence[Brick]):
    """The bricks of a box, as a sequence in the order placed. `size` is the box, in units.

    Layouts with the same bricks are equal. A layout can be passed as a spec, and a notebook
    displays it as a picture.
    """

    _request: Request
    _symbols: Mapping[str, Any]

    @overload
    def __getitem__(self, place: SupportsIndex) -> Brick: ...
    @overload
    def __getitem__(self, place: slice) -> list[Brick]: ...
    def __getitem__(self, place: SupportsIndex | slice) -> Brick | list[Brick]:
        if isinstance(place, slice):
            return [self.brick(number) for number in range(len(self))[place]]
        return self.brick(index(place) + (len(self) if index(place) < 0 else 0))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Layout):
            return NotImplemented
        if (self.size, len(self)) != (other.size, len(other)):
            return False
        same = (self.blocks, self.sections) == (other.blocks, other.sections)
        return same or all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash((self.size, len(self)))

    def _repr_png_(self) -> bytes | None:
        return self._picture("png")

    def _repr_svg_(self) -> str | None:
        return (self._picture("svg") or b"").decode() or None

    @serialize_calls
    def _picture(self, kind: str) -> bytes | None:
        """Render the layout for a notebook. Past the limits, None makes it show the repr."""
        from brick2mesh.jobs.export import plan_export, run_export

        file = io.BytesIO()
        changes = {"output": [Stream(f"picture.{kind}", file)], "split": False}
        with suppress(Brick2MeshError):
            run_export(plan_export(resolve(self._request.with_fix(Fix("", changes, "export")))))
        return file.getvalue() or None


@dataclass(frozen=True, repr=False)
class Info:
    """The keys of `info --json`, and the identity. With symbolic shifts, the geometry is None."""

    _identity: Identity = field(compare=False)
    _symbols: Mapping[str, Any] = field(compare=False)
    latex: str
    polynomial: str
    basis: str
    roots: list[int] | None
    variables: list[str]
    slopes: list[int | str] | None
    shifts: list[int | str] | None
    constant: str
    buildable: bool | None
    terms: list[dict[str, Any]] | None
    classes: list[dict[str, Any]] | None
    sections: list[dict[str, int]] | None
    command: str | None
    projects: bool | None = None
    at: dict[str, str] | None = None
    sides: list[str] | None = None
    reason: str | None = None

    @property
    @serialize_calls
    def identity(self) -> Any:
        """A `sympy.Eq` in the caller's own symbols. None where the terms are too many to list."""
        from brick2mesh.notation.symbolic import equation

        return equation(self._identity, self._symbols)

    def __repr__(self) -> str:
        return f"<Info on {self.polynomial} in the {self.basis} basis>"

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.latex}$"


class Row(NamedTuple):
    """A node of the tree, as in the paper's table. `children` is None outside the parts basis."""

    left: int
    right: int
    phi: int | str
    r: int | str
    h: int
    q: str
    live: bool
    children: list[int] | None = None
