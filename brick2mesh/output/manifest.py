"""Replace an earlier kit in a folder, and never a file that is the user's.

A hidden manifest holds the hash of each file written. A file is ours only while it matches.
"""

import json
import os
import re
from hashlib import file_digest, sha256
from pathlib import Path

from brick2mesh.errors import FileError, Fix
from brick2mesh.output.streams import is_stream, report_os_errors
from brick2mesh.output.transaction import Transaction

MANIFEST = ".brick2mesh-kit.json"

_REMOVABLE = re.compile(r"plate-\d+\.(?:3mf|stl)|(?:tray|lid)\.stl|parts/part-[A-Z]+-x\d+\.stl")
"""The only names that may be deleted as leftovers of an earlier kit, whatever a manifest lists."""


class KitFolder:
    """Stages a kit's files in a transaction. Call `finish` after the last."""

    def __init__(self, path: Path, transaction: Transaction, force: bool) -> None:
        self.path = path
        self.transaction = transaction
        self.force = force
        transaction.lock(path)
        self.earlier = _read_manifest(path / MANIFEST)
        self.hashes: dict[str, str] = {}

    def write(self, name: str, data: bytes) -> Path:
        """Stage a file, and return the path of its temporary copy."""
        target = self.path / name
        if is_stream(str(target)):
            raise FileError(f"{target} is not a regular file", "Choose another folder.")
        self.hashes[name] = sha256(data).hexdigest()
        replaceable = None, self.earlier.get(name), self.hashes[name]
        if not self.force and _hash(target) not in replaceable:
            raise FileError(
                f"{target} was changed, or is not from an earlier kit",
                "No file was changed. Move it away, or choose another folder.",
                [Fix("Overwrite it", {"force": True})],
            )
        return self.transaction.write(target, [data])

    def finish(self) -> tuple[list[Path], list[Path]]:
        """Stage the manifest, and the removal of files left over from the earlier kit.

        Returns the leftovers to be removed, and those that are kept because the user changed them.
        """
        removed, kept = [], []
        for name, digest in self.earlier.items():
            target = self.path / name
            if name in self.hashes or not _REMOVABLE.fullmatch(name) or not target.is_file():
                continue
            if _hash(target) == digest and not target.is_symlink():
                self.transaction.remove(target)
                removed.append(target)
            else:
                kept.append(target)
        manifest = json.dumps({"sha256": self.hashes}, indent=1) + "\n"
        self.transaction.write(self.path / MANIFEST, [manifest.encode()])
        return removed, kept


def _hash(path: Path) -> str | None:
    if not os.path.isfile(path):
        return None
    with report_os_errors(path), open(path, "rb") as file:
        return file_digest(file, "sha256").hexdigest()


def _read_manifest(path: Path) -> dict[str, object]:
    """Each earlier file's hash by its name. A missing or damaged manifest lists no file."""
    try:
        return dict(json.loads(path.read_bytes())["sha256"].items()) if path.is_file() else {}
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}
