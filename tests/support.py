"""Ways to run the tool and to measure what it writes, shared by the tests."""

import json
import os
import shlex
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
from click.testing import CliRunner
from hypothesis import settings

from brick2mesh.cli.main import cli
from brick2mesh.core.collecting import tree_identity
from brick2mesh.jobs import pipeline
from brick2mesh.jobs.planners import resolve
from brick2mesh.mesh.model import build_model
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.notation.identity import write_identity
from brick2mesh.request.request import Request

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "samples"
PAPER = json.loads((ROOT / "tests/data/paper.json").read_text())
TOOL = [sys.executable, "-m", "brick2mesh"]
KITS = {
    "3d": "x1*x2*x3",
    "4d": "x1*x2*x3*x4",
    "falling": "x^3 --basis falling",
    "trinomial": "(a+b+c)^3",
}


def run(line, code=0, stdin=None):
    """Run a command line in this process, and insist on its exit code unless that is None."""
    words = shlex.split(line) if isinstance(line, str) else [str(word) for word in line]
    result = CliRunner().invoke(cli, words, input=stdin, catch_exceptions=False)
    assert code in (None, result.exit_code), result.output
    return result


def data(line):
    words = shlex.split(line) if isinstance(line, str) else line
    return json.loads(run([*words, "--json"]).stdout)


def environment(**changes):
    return {**os.environ, "PYTHONPATH": str(ROOT), **changes}


def process(line, env=None, **options):
    """Run a command line in a process of its own."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([*TOOL, *shlex.split(line)], env=environment(**env or {}), **options)


def suggested(text):
    """The commands that a message suggests, less the program's name."""
    lines = [line.strip() for line in text.splitlines() if line.startswith("  brick2mesh ")]
    return [line.removeprefix("brick2mesh ") for line in lines]


def spelled(shifts):
    return f"[{','.join(map(str, shifts))}]"


def request_of(spec, options):
    return resolve(Request(spec, options, job="scene"))


def construction_of(spec, **options):
    return pipeline.construction_of(request_of(spec, options))


def model_of(spec, **options):
    request = request_of(spec, options)
    colors = request.options.settings(ColorSettings)
    return build_model(pipeline.scale_of(request), colors, request.options.upto)


def exact_boxes(line, unit=10, gap=0):
    """(n, 2, 3): the corners that `bricks` lists, in mm."""
    bricks = data(f"bricks {line}")["bricks"]
    ends = [[[float(Fraction(c) * unit) for c in b[end]] for end in ("min", "max")] for b in bricks]
    return np.array(ends) + np.array([[gap / 2], [-gap / 2]])


def shared_lengths(low, high):
    """(n, n, k): how far each two boxes overlap on each axis. Negative is a distance apart."""
    return np.minimum(high[:, None], high) - np.maximum(low[:, None], low)


def overlapping(low, high, slack=1e-9):
    """The pairs of boxes that share some volume."""
    return np.argwhere(np.triu((shared_lengths(low, high) > slack).all(axis=2), 1)).tolist()


def contents(folder="."):
    """Everything below a folder, hidden files too, with the bytes of each file."""
    paths = sorted(Path(folder).rglob("*"))
    return {str(p.relative_to(folder)): p.is_file() and p.read_bytes() for p in paths}


def equation_of(tree, **options):
    return write_identity(tree_identity(tree, **options))


def examples(count):
    """How many examples a property test takes: all of them with --in-full, and else a share."""
    return count * settings().max_examples // settings.get_profile("seeded").max_examples
