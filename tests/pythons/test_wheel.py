"""The wheel works, and is silent, on each Python and with the lowest dependencies declared.

The Pythons come from conda-forge. A missing micromamba is a failure.
"""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.docs.pages import blocks
from tests.support import ROOT

UV = [sys.executable, "-m", "uv"]
PYTHONS = {
    "3.11": "python=3.11",
    # Ubuntu 24.04 has this release. On it, manifold3d reports objects that are alive at exit.
    "3.12": "python=3.12.3",
    "3.13": "python=3.13",
    "newest": "python>3.13.99",
    "lowest": "python=3.11",
}
QUIETLY = 'brick2mesh() { command brick2mesh "$@" -q; }\n'
MESHES = " ".join(f"-o checked.{suffix}" for suffix in ("glb", "gltf", "stl", "obj", "ply", "3mf"))
COMMANDS = [
    'brick2mesh kit "x^3+x^2" --label --verify -o kit',
    f'brick2mesh export "x^4" --verify {MESHES}',
    f'brick2mesh export "x^4" --finish formulas --verify {MESHES}',
    'brick2mesh "a^2+2ab+b^2-c^2" -o factored.png',
    "brick2mesh info --symbolic 3",
]
API = """
import warnings, brick2mesh, sympy
warnings.simplefilter("ignore", brick2mesh.Brick2MeshWarning)
cube = sympy.Symbol("x") ** 3
brick2mesh.export(cube, "api.glb", finish="formulas", verify=True)
brick2mesh.make_kit(cube, "api-kit")
kept = brick2mesh.scene(cube, finish="formulas"), brick2mesh.info(cube).identity
"""


def call(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Build from a copy, since setuptools would pack what an earlier build left in the checkout."""
    source = tmp_path_factory.mktemp("source")
    shutil.copytree(ROOT / "brick2mesh", source / "brick2mesh", ignore=lambda *_: ["__pycache__"])
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    call(*UV, "build", "--wheel", "--python", sys.executable, source)
    (built,) = source.glob("dist/*.whl")
    return built


def lowest_versions():
    """Pin each dependency to its bound, so that a bound which cannot be installed is a failure."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert all(">=" in requirement for requirement in project["dependencies"])
    return [requirement.replace(">=", "==") for requirement in project["dependencies"]]


@pytest.fixture(params=PYTHONS)
def installed(request, wheel, tmp_path, monkeypatch):
    """Install the wheel in a new environment, and put that first on the path."""
    assert shutil.which("micromamba"), "Install micromamba, which fetches the Pythons."
    base, venv = tmp_path / "python", tmp_path / "venv"
    channel = ["--override-channels", "--channel", "conda-forge"]
    call("micromamba", "create", "--yes", "--prefix", base, *channel, PYTHONS[request.param])
    call(*UV, "venv", "--python", base / "bin/python", venv)
    python = ["--python", venv / "bin/python"]
    pins = lowest_versions() if request.param == "lowest" else []
    call(*UV, "pip", "install", *python, "--only-binary", ":all:", wheel, *pins)
    print(call(venv / "bin/python", "--version"), *call(*UV, "pip", "freeze", *python).split())
    monkeypatch.setenv("PATH", f"{venv / 'bin'}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path / "matplotlib"))
    monkeypatch.delenv("PYTHONPATH", raising=False)
    yield
    shutil.rmtree(venv)
    shutil.rmtree(base)


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    return done.returncode, done.stderr


def shell(script):
    return run("bash", "-e", "-o", "pipefail", "-c", QUIETLY + script)


@pytest.mark.usefixtures("installed")
def test_the_jobs_succeed_with_nothing_on_standard_error():
    readme = [block.code for block in blocks("README.md") if block.kind == "sh"]
    assert readme
    results = {script: shell(script) for script in readme + COMMANDS}
    results[API] = run("python", "-c", API)
    failures = [
        f"{script}\nexited with {code}, and printed:\n{errors}"
        for script, (code, errors) in results.items()
        if code or errors
    ]
    assert not failures, "\n".join(failures)

    # This job fails after its bricks are finished. It must print its error and nothing more.
    Path("file").touch()
    code, errors = shell('brick2mesh "x^4" -o file/cube.glb')
    assert code == 1 and errors.startswith("Error: ") and len(errors.splitlines()) <= 2, errors
