"""A caller's type checker knows the keywords."""

import subprocess
import sys
from pathlib import Path

from tests.support import ROOT, environment

RIGHT = """
import io
import brick2mesh

box = brick2mesh.layout([0, 1, 2], at={"x1": 3.5}, auto=True)
term: str = box[-1].term
brick2mesh.export(box, "a.glb", io.BytesIO(), format="glb", colour_by="class", size=60)
brick2mesh.make_kit("x^3", "kit", bed=(180, 180), tray=False)
latex: str = brick2mesh.info("x^3", basis="falling").latex
height: int = brick2mesh.tree(symbolic=2)[0].h
"""
WRONG = """import brick2mesh
brick2mesh.layout("x", bases="power")
brick2mesh.layout("x", signed="maybe")
brick2mesh.scene("x", bed="1x1")
brick2mesh.layout(3)
"""


def test_mypy_passes_right_calls_and_catches_wrong_ones():
    Path("right.py").write_text(RIGHT)
    Path("wrong.py").write_text(WRONG)
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", "right.py", "wrong.py"]
    result = subprocess.run(
        command, env=environment(MYPYPATH=str(ROOT)), capture_output=True, text=True
    )
    faults = [line.split(": error")[0] for line in result.stdout.splitlines() if ": error" in line]
    assert faults == [f"wrong.py:{line}" for line in (2, 3, 4, 5)], result.stdout
