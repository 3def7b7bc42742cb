"""What the command line does on Ctrl-C, SIGTERM or SIGHUP: undo unfinished work, and end.

The handler does both itself, and never returns to the code that it interrupted. Raising an
exception would not be enough. Python drops one that is raised in a finaliser, and trimesh catches
every kind around its optional imports, so the job would go on and replace the user's files.

`finally` blocks therefore don't run. Work that leaves something outside the process says how to
undo it with `on_signal`, or is finished first under `defer_signals`. The Python API leaves the
signals to its caller, and there these two do nothing.
"""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_SIGNALS = [getattr(signal, n) for n in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, n)]
_WINDOWS_DESCRIPTORS = 8192

_clean_ups: list[Callable[[], None]] = []
_received: list[int] = []
_must_finish = False


def take_over_signals() -> None:
    """Handle the signals from now on, except one that is ignored, as SIGHUP is under nohup."""
    for number in _SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _receive)


@contextmanager
def on_signal(clean_up: Callable[[], None]) -> Iterator[None]:
    """Call `clean_up` if a signal ends the process in this block. It must be safe at any point."""
    _clean_ups.append(clean_up)
    try:
        yield
    finally:
        _clean_ups.remove(clean_up)


@contextmanager
def defer_signals() -> Iterator[None]:
    """Defer signals until the end of this block, which should be short and must not be nested."""
    global _must_finish
    _must_finish = True
    try:
        yield
    finally:
        _must_finish = False
        if _received:
            _stop(_received[0])


def _receive(number: int, frame: object) -> None:
    """Stop on the first signal. A later one must not cut the clean-up short."""
    if not _received:
        _received.append(number)
        if not _must_finish:
            _stop(number)


def _stop(number: int) -> None:
    """Clean up, innermost first, and re-raise the signal, so that a shell loop or make stops too.

    Windows cannot delete open files, so they are closed first. Re-raising there would give exit
    code 3, which we use for something else, so it exits with 128 plus the signal's number.
    """
    if sys.platform == "win32":
        os.closerange(3, _WINDOWS_DESCRIPTORS)
    for clean_up in _clean_ups[::-1]:
        with suppress(Exception):
            clean_up()
    if sys.platform != "win32":
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)
    os._exit(128 + number)
