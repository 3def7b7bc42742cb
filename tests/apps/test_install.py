"""The package as a new user gets it, in an environment of its own outside the checkout."""

import shutil
import sys
from pathlib import Path

import pytest

from tests.apps.programs import call
from tests.readers import solids
from tests.support import ROOT


def wheel(source):
    call(sys.executable, "-m", "build", "--wheel", "--outdir", "dist", source)
    return next(Path("dist").glob("*.whl"))


def git_url(source):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Copy"]):
        call("git", *step, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("packed", [wheel, git_url])
def test_the_main_job_and_a_kit_work_once_installed(packed):
    source = Path("source").absolute()
    shutil.copytree(ROOT / "brick2mesh", source / "brick2mesh", ignore=lambda *_: ["__pycache__"])
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    call(sys.executable, "-m", "venv", "venv")
    call("venv/bin/pip", "install", "--no-compile", packed(source))
    shutil.rmtree(source)
    outputs = ["-o", "cube.glb", "-o", "cube.obj", "-o", "cube.stl"]
    call("venv/bin/brick2mesh", "export", "x1*x2*x3*x4", *outputs)
    assert [len(solids(name)) for name in outputs[1::2]] == [24] * 3
    call("venv/bin/brick2mesh", "kit", "x^3+x^2", "--label", "--verify", "-o", "kit")
    assert Path("kit/instructions.pdf").exists()
    assert list(Path("venv").rglob("brick2mesh/py.typed"))
    shutil.rmtree("venv")
