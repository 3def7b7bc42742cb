"""Data goes to standard output. The summary, notes, progress and errors go to standard error."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import Any

import click

from brick2mesh.cli.bar import Bar
from brick2mesh.cli.encoding import make_readable
from brick2mesh.errors import Brick2MeshError, Text
from brick2mesh.jobs.command_line import Flags
from brick2mesh.output import streams
from brick2mesh.progress import Meter, watched
from brick2mesh.request.request import Request
from brick2mesh.stopping import on_signal

_BATCH = 2_000
_LABEL_WIDTH = 8


class Terminal:
    def __init__(self) -> None:
        self.quiet = False
        self.voice = Flags(Request(""))
        self._bar: Bar | None = None

    @contextmanager
    def progress(self) -> Iterator[None]:
        """Show a progress bar if the `with` block takes over a second and stderr is a terminal."""
        meter = Meter()
        token = watched.set(meter)
        if streams.is_terminal(sys.stderr) and not self.quiet:
            self._bar = Bar(meter)
        try:
            # Use a timeout: the bar's thread may be blocked on an import that was interrupted.
            with on_signal(lambda: self._clear(timeout=1)):
                yield
        finally:
            self._clear()
            watched.reset(token)

    def text(self, lines: Iterable[str]) -> None:
        """Print lines for people on standard output, in its own encoding."""
        pieces = (make_readable(line, sys.stdout) + "\n" for line in lines)
        self.data(pieces, getattr(sys.stdout, "encoding", None) or "utf-8")

    def data(self, pieces: Iterable[str], encoding: str = "utf-8") -> None:
        """Write text to standard output, by default as UTF-8 whatever the locale, for programs."""
        if streams.is_terminal(sys.stdout):
            self._clear()
        rest = iter(pieces)
        batches = iter(lambda: "".join(islice(rest, _BATCH)).encode(encoding), b"")
        streams.write_stream(streams.STDOUT, batches, text=True)

    def say(self, label: str, text: str, chip: tuple[int, int, int] | None = None) -> None:
        """Print a labelled line of the summary. `chip` is a colour to show before the text."""
        if not self.quiet:
            sample = _style("■ ", fg=chip) if chip and _has_color() else ""
            self._line(_style(f"{label:<{_LABEL_WIDTH}} ", bold=True) + sample + _stderr_text(text))

    def remark(self, line: str) -> None:
        """Print a line of the summary that has no label."""
        if not self.quiet:
            self._line(_stderr_text(line))

    def notes(self, notes: Iterable[Text]) -> None:
        if self.quiet:
            return
        for note in dict.fromkeys(map(self.voice, notes)):
            self._line(_style("Note: ", fg="yellow") + _stderr_text(note))

    def error(self, error: Brick2MeshError, advice: Iterable[str]) -> None:
        self._line(
            _style("Error: ", fg="red", bold=True) + _stderr_text(str(error.render(self.voice)))
        )
        for line in advice:
            self._line(_stderr_text(line))

    def _line(self, line: str) -> None:
        """Print a line on standard error. A failure is ignored, so that it doesn't fail the job."""
        self._clear()
        if sys.stderr:
            with suppress(OSError):
                print(line, file=sys.stderr, flush=True)

    def _clear(self, timeout: float | None = None) -> None:
        """Close the bar. It is unset first, so that a signal handler can't close it again."""
        bar, self._bar = self._bar, None
        if bar:
            bar.close(timeout)


def settle_output() -> None:
    """Flush standard output. If that fails, redirect it to the null device.

    Otherwise Python would report the same failure again as it exits.
    """
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def table(header: Sequence[str], rows: Iterable[Sequence[object]], aligns: str) -> Iterator[str]:
    """Format rows in columns, each aligned by its `<` or `>` in `aligns`.

    Only the first rows set the widths, so that a long table can be streamed.
    """
    cells = (
        [make_readable(str(cell), sys.stdout) for cell in row] for row in chain([header], rows)
    )
    first = list(islice(cells, _BATCH))
    widths = [max(map(len, column)) for column in zip(*first, strict=True)]
    pattern = "  ".join(f"{{:{a}{width}}}" for a, width in zip(aligns, widths, strict=True))
    return (pattern.format(*row).rstrip() for row in chain(first, cells))


def _has_color() -> bool:
    wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return wanted and streams.is_terminal(sys.stderr)


def _stderr_text(text: str) -> str:
    return make_readable(text, sys.stderr)


def _style(text: str, **style: Any) -> str:
    return click.style(_stderr_text(text), **style) if _has_color() else _stderr_text(text)
