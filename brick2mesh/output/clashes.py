"""Stop a job's outputs from overwriting each other or the spec file that it was read from."""

import os
from contextlib import suppress
from pathlib import Path

from brick2mesh.errors import RequestError


class Claims:
    """The files that a job intends to write. `source` is the `os.stat` of its spec file, if any."""

    def __init__(self, source: os.stat_result | None) -> None:
        self.source = source
        self.files: dict[Path, str | Path] = {}
        self.folders: dict[Path, str | Path] = {}

    def claim(self, path: str | Path) -> Path:
        """Resolve a path's symlinks, reserve the resulting file, and return it."""
        target = Path(os.path.realpath(path))
        self.protect_source(path)
        if target in self.files:
            raise RequestError(f"two outputs would both write {path}", "Rename one of them.")
        if target in self.folders:
            raise _folder_clash(path, self.folders[target])
        for folder in target.parents:
            if folder in self.files:
                raise _folder_clash(self.files[folder], path)
            self.folders.setdefault(folder, path)
        self.files[target] = path
        return target

    def protect_source(self, path: str | Path) -> None:
        """Raise an error if the path resolves to the spec file."""
        with suppress(OSError):
            if self.source and os.path.samestat(self.source, os.stat(os.path.realpath(path))):
                cause = f"writing {path} would destroy the spec file that is being read"
                raise RequestError(cause, "Write to another file.")


def _folder_clash(file: str | Path, inner: str | Path) -> RequestError:
    return RequestError(f"{file} cannot be both a file and the folder of {inner}", "Rename one.")
