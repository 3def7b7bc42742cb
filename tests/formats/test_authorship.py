"""A file says that brick2mesh wrote it, and names none of our libraries."""

import re
from pathlib import Path
from zipfile import ZipFile

import pytest

from brick2mesh.formats.table import FORMATS
from tests.support import run

LIBRARIES = re.compile(rb"trimesh|mikedh|matplotlib|pillow|manifold3d|lib3mf|numpy", re.IGNORECASE)


def unpacked_bytes(path):
    if path.suffix != ".3mf":
        return path.read_bytes()
    with ZipFile(path) as package:
        return b"".join(map(package.read, package.namelist()))


@pytest.mark.costly
@pytest.mark.parametrize("command", ["export", "export --textbook"])
@pytest.mark.parametrize("kind", FORMATS)
def test_no_file_names_a_library(command, kind):
    run(f"{command} x^2 -o a.{kind}")
    assert [path for path in Path().iterdir() if LIBRARIES.search(unpacked_bytes(path))] == []


@pytest.mark.parametrize("line", ["x^2", "x^30 --section 5"])
def test_a_ply_of_any_size_gives_our_name(line):
    run(f"export {line} -o a.ply")
    assert Path("a.ply").read_bytes().split(b"\n")[2] == b"comment brick2mesh, millimetres, Z up"
