"""The one place that replaces files. A job's files appear together, or nothing changes."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from types import TracebackType
from typing import IO

from brick2mesh.errors import FileError
from brick2mesh.output.clashes import Claims
from brick2mesh.output.lock import lock_folder
from brick2mesh.output.streams import report_os_errors
from brick2mesh.stopping import on_signal

_FEW_CHUNKS = 8


@dataclass
class _Change:
    """A `target` to be replaced by `staged`, or removed if that is None. `backup` allows undo."""

    name: str
    target: Path
    staged: Path | None
    backup: Path
    begun: bool = False


class Transaction:
    """Stage files in a `with` block. If it succeeds, each is moved into place by atomic rename."""

    def __init__(self, source: os.stat_result | None = None) -> None:
        self._claims = Claims(source)
        self._changes: list[_Change] = []
        self._folders: list[Path] = []
        self._held = ExitStack()
        self._done = False

    def __enter__(self) -> "Transaction":
        self._held.enter_context(on_signal(self._tidy))
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        try:
            if kind is None:
                self._commit()
                self._done = True
        finally:
            # A caller's KeyboardInterrupt may cut the first attempt short. The second finishes it.
            try:
                self._tidy()
            finally:
                with self._held:
                    self._tidy()

    def lock(self, folder: Path) -> None:
        """Make a folder, and keep other transactions out of it until this one ends."""
        with report_os_errors(folder):
            folder = Path(os.path.realpath(folder))
            while True:
                self._make_folder(folder)
                with suppress(FileNotFoundError):
                    if self._held.enter_context(lock_folder(folder)):
                        return

    def write(self, path: str | Path, chunks: Iterable[bytes]) -> Path:
        """Write a file under a temporary name, and return that path. Symlinks are followed."""
        with report_os_errors(path):
            target = self._claims.claim(path)
            mode = _mode_to_keep(target)
            self._make_folder(target.parent)
            staged = _temporary_path(target)
            self._changes.append(_Change(str(path), target, staged, _temporary_path(target)))
            with open(staged, "xb") as file:
                _fill(file, iter(chunks))
            if mode is not None:
                staged.chmod(mode)
        return staged

    def remove(self, path: Path) -> None:
        self._claims.protect_source(path)
        self._changes.append(_Change(str(path), path, None, _temporary_path(path)))

    def _make_folder(self, folder: Path) -> None:
        if not os.path.lexists(folder):
            if folder == folder.parent:
                raise OSError(errno.ENODEV, f"there is no drive {folder}")
            self._make_folder(folder.parent)
            self._folders.append(folder)
            folder.mkdir(exist_ok=True)

    def _commit(self) -> None:
        for change in self._changes:
            with report_os_errors(change.name), _explain_file_in_use(change.name):
                if change.target.exists():
                    _back_up(change)
                change.begun = True
                if change.staged:
                    os.replace(change.staged, change.target)
                else:
                    change.target.unlink(missing_ok=True)

    def _tidy(self) -> None:
        """Remove the temporary files, and roll back the changes unless they were all committed.

        A signal handler may call this at any point of the transaction, even during another call.
        """
        while self._changes:
            change = self._changes[-1]
            with suppress(OSError):
                if not self._done:
                    _undo(change)
                change.backup.unlink(missing_ok=True)
            with suppress(OSError):
                if change.staged:
                    change.staged.unlink(missing_ok=True)
            self._changes.pop()
        if self._done:
            return
        for folder in reversed(self._folders):
            with suppress(OSError):
                folder.rmdir()


def _fill(file: IO[bytes], chunks: Iterator[bytes]) -> None:
    """Write the chunks. In a long file, a thread writes each while the next is made."""
    file.writelines(islice(chunks, _FEW_CHUNKS))
    if (first := next(chunks, None)) is None:
        return
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as writer:
        writing = writer.submit(file.write, first)
        for chunk in chunks:
            writing.result()
            writing = writer.submit(file.write, chunk)
        writing.result()


def _temporary_path(target: Path) -> Path:
    return target.parent / f".brick2mesh-{os.urandom(8).hex()}.tmp"


def _mode_to_keep(target: Path) -> int | None:
    """The old file's permissions, if it exists. A rename ignores them, so check them here."""
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return None
    if stat.S_ISDIR(mode) or not os.access(target, os.W_OK):
        code = errno.EISDIR if stat.S_ISDIR(mode) else errno.EACCES
        raise OSError(code, os.strerror(code))
    return stat.S_IMODE(mode)


@contextmanager
def _explain_file_in_use(name: str) -> Iterator[None]:
    """Report EACCES on a writable file as being open elsewhere, which is its meaning on Windows."""
    try:
        yield
    except PermissionError as error:
        if error.errno != errno.EACCES:
            raise
        raise FileError(
            f"cannot write {name}: another program has it open",
            "Close it there, or write to another name. No file was changed.",
        ) from None


def _back_up(change: _Change) -> None:
    """Back up the old file with a hard link, so its path always exists, or else by renaming."""
    # On Windows a link to a file that is held open might not be removable again.
    if sys.platform != "win32":
        # Some file systems, such as those of memory cards, have no hard links.
        with suppress(OSError):
            os.link(change.target, change.backup)
            return
    os.replace(change.target, change.backup)


def _undo(change: _Change) -> None:
    if change.backup.exists():
        change.begun = False
        if not (change.target.exists() and change.target.samefile(change.backup)):
            os.replace(change.backup, change.target)
    elif change.begun and change.staged and not change.staged.exists():
        change.target.unlink(missing_ok=True)
