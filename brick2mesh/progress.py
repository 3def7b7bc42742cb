"""How far the current job has come. The library writes here; a front end may watch."""

from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass
class Meter:
    """The running stage. `total` is 0 where its length cannot be known."""

    label: str = "Working"
    done: int = 0
    total: int = 0


watched: ContextVar[Meter | None] = ContextVar("watched", default=None)


def stage(label: str) -> None:
    """Begin a stage of unknown length."""
    if meter := watched.get():
        meter.label, meter.done, meter.total = label, 0, 0


def report(done: int, total: int) -> None:
    """Say how much of the running stage is done."""
    if meter := watched.get():
        meter.done, meter.total = done, total


def chunks(total: int, size: int) -> Iterator[slice]:
    """Yield slices of `size` items that cover `total`, and report progress before each."""
    for start in range(0, total, size):
        if total > size:
            report(start, total)
        yield slice(start, min(start + size, total))
