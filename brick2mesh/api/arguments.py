"""Convert the arguments of a public function to a request."""

import io
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any, Protocol, SupportsIndex

from brick2mesh import limits
from brick2mesh.api.keywords import Path
from brick2mesh.api.results import Layout
from brick2mesh.errors import RequestError
from brick2mesh.output.streams import Stream
from brick2mesh.request import values
from brick2mesh.request.choice import Choice
from brick2mesh.request.options import merge_options, proper_names
from brick2mesh.request.request import Request, check_names, read_request


class Expression(Protocol):
    """A SymPy expression, equation or `Poly`."""

    @property
    def free_symbols(self) -> Any: ...


Spec = Path | Layout | Expression | Iterable[SupportsIndex]

_SPECS = (
    "Give a polynomial as text or as a SymPy expression, a list of whole shifts, "
    "the path of a spec file, or a Layout."
)


def request_of(
    spec: object, keywords: Mapping[str, object], job: str
) -> tuple[Request, Mapping[str, Any]]:
    """The request, and the caller's SymPy symbol for each variable that has one."""
    typed = proper_names({name: value for name, value in keywords.items() if value is not None})
    check_names(typed, job)
    if spec is None and "symbolic" in typed:
        return Request("", typed, job=job), {}
    if isinstance(spec, Layout):
        base = spec._request
        shown = {"section": "all"} if len(spec.sections) > 1 else {}
        saved = merge_options(base.saved, {**base.typed, **shown})
        request = replace(base, typed=typed, saved=saved, path=None, job=job, choice=Choice())
        return request, spec._symbols
    if _is_from_sympy(spec):
        from brick2mesh.spec.expressions import read_expression

        reading, symbols = read_expression(spec)
        return Request(reading.spelling, typed, job=job, expression=reading), symbols
    return read_request(_text(spec), typed, job), {}


def _is_from_sympy(spec: object) -> bool:
    """Check without loading sympy, which is slow, for a caller who does not use it."""
    if "sympy" not in sys.modules:
        return False
    # Another thread may be halfway through importing it. This statement waits for that thread.
    import sympy

    return isinstance(spec, sympy.Basic)


def _text(spec: Any) -> str:
    if isinstance(spec, str | os.PathLike) and isinstance(text := os.fspath(spec), str):
        return text
    items = spec.tolist() if hasattr(spec, "tolist") else spec
    if isinstance(items, Sequence) and not isinstance(items, bytes | bytearray):
        # Truncate a huge list, keeping one item too many so that it still fails the limit.
        items = items[: limits.DEGREE + 1]
        if items and all(isinstance(item, Real) and not isinstance(item, bool) for item in items):
            return f"[{values.as_text(items)}]"
        raise RequestError(f"this {type(spec).__name__} is not a list of numbers", _SPECS)
    raise RequestError(f"a value of the type {type(spec).__name__} is not a spec", _SPECS)


def outputs(*given: object) -> list[object] | None:
    """Flatten arguments into one list. Each may be a path, an open file, a list or None."""
    lists = [
        item if isinstance(item, list | tuple) else [item] for item in given if item is not None
    ]
    items = [item for items in lists for item in items]
    return [_output(item, number) for number, item in enumerate(items, 1)] or None


def _output(item: Any, number: int) -> object:
    if not hasattr(item, "write") or isinstance(item, io.TextIOBase):
        return item
    name = getattr(item, "name", None)
    if getattr(item, "closed", False) or not getattr(item, "writable", lambda: True)():
        raise RequestError(f"output {number} is not open for writing", 'Open it with "wb".')
    return Stream(name if isinstance(name, str) else f"<stream {number}>", item)
