"""Lock a folder against other processes. The OS releases the lock if the process dies.

The filelock package is not used, since it would leave a lock file among the user's files.
"""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def lock_folder(folder: Path) -> Iterator[bool]:
    """Lock a folder. If another process has the lock, wait for it, or on Windows raise an error.

    Yields False if the folder was replaced during the wait. If it is gone, raises
    FileNotFoundError.
    """
    if sys.platform == "win32":
        try:
            handle = os.open(folder / ".brick2mesh.lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            raise OSError(errno.EBUSY, "another kit is being written there") from None
    else:
        handle = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        yield sys.platform == "win32" or _wait(handle, folder)
    finally:
        os.close(handle)


def _wait(handle: int, folder: Path) -> bool:
    import fcntl

    # Some network file systems have no locks, and a kit is still wanted there.
    with suppress(OSError):
        fcntl.flock(handle, fcntl.LOCK_EX)
    return os.path.samestat(os.fstat(handle), os.stat(folder))
