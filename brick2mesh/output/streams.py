"""Write to pipes, devices and open files, which cannot be rolled back, and report OS errors."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any

from brick2mesh.errors import FileError, Phrase, RequestError

STDOUT = "-"

_REMEDIES = {
    errno.ENOSPC: "Free some space, or write to another disk.",
    errno.EACCES: "Write to a folder and file that you may change.",
    errno.EROFS: "Write to a folder and file that you may change.",
    errno.ENODEV: "Connect the drive, or write to another.",
    errno.EISDIR: "Give the name of a file. A folder is what kit writes.",
    errno.ENOTDIR: "A part of the path is a file. Choose another folder.",
}
_ABSENT_DRIVE = (15, 21, 53, 67)
"""Windows's codes for a wrong drive, an empty card reader, and a server or share not found."""


class Stream(str):
    """A caller's open file, wrapped as a string of its name so that it can be passed as a path."""

    file: IO[bytes]

    def __new__(cls, name: str, file: IO[bytes]) -> "Stream":
        stream = super().__new__(cls, name)
        stream.file = file
        return stream


def is_stream(path: str) -> bool:
    """Whether a path must be written directly, like a pipe or a device, rather than replaced."""
    if isinstance(path, Stream) or re.match(r"-$|/dev/(stdout$|stderr$|fd/)|/proc/", path):
        return True
    try:
        mode = os.stat(path).st_mode
    except OSError:
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))


def write_stream(path: str, chunks: Iterable[bytes], text: bool) -> None:
    with (
        report_os_errors("standard output" if path == STDOUT else path),
        _open_stream(path) as file,
    ):
        if not text and is_terminal(file):
            raise RequestError(
                "this format is binary, and would garble the terminal",
                Phrase("Give {output} a file name, or redirect the output with > or |."),
            )
        try:
            file.writelines(chunks)
            file.flush()
        except OSError as error:
            if sys.platform == "win32" and error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, "the pipe is closed") from None
            raise


def is_terminal(file: IO[Any] | None) -> bool:
    """Whether a file is a terminal. On Windows nul claims to be one, but has no size."""
    try:
        return bool(file and file.isatty() and os.get_terminal_size(file.fileno()))
    except (OSError, ValueError):
        return False


@contextmanager
def _open_stream(path: str) -> Iterator[IO[bytes]]:
    if isinstance(path, Stream):
        yield path.file
    elif path != STDOUT:
        with open(path, "ab") as file:
            yield file
    elif sys.stdout is None:
        raise OSError(errno.EBADF, "it is closed")
    else:
        yield sys.stdout.buffer


@contextmanager
def report_os_errors(path: object) -> Iterator[None]:
    """Convert OSError to FileError. BrokenPipeError passes, for the caller to handle silently."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        is_absent = getattr(error, "winerror", None) in _ABSENT_DRIVE
        remedy = _REMEDIES.get(errno.ENODEV if is_absent else error.errno or 0, "")
        cause = f"cannot write {path}: {error.strerror or error}"
        raise FileError(cause, f"{remedy} No file was changed.".strip()) from None
