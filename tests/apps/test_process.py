"""Signals at awkward moments, a full standard output, and what Windows does otherwise."""

import itertools
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT, contents, environment, process, run

INTERRUPTING = """
import contextlib, itertools, os, signal, sys

def interrupt():
    signal.raise_signal(signal.SIGINT)

def interrupt_and_catch():
    with contextlib.suppress(BaseException):
        interrupt()

class Finaliser:
    def __del__(self):
        interrupt()

def hook(event, arguments, steps=itertools.count()):
    if {moment}:
        {action}

sys.addaudithook(hook)
from brick2mesh.__main__ import main
main()
"""
LIKE_WINDOWS = """
import os, pathlib

def unlink(path, missing_ok=False, unlink=pathlib.Path.unlink):
    if str(path) in [os.path.realpath(f"/proc/self/fd/{n}") for n in range(100)]:
        raise PermissionError("the file is open")
    unlink(path, missing_ok)

pathlib.Path.unlink = unlink
"""


def interrupting(moment, action="interrupt()"):
    """Code that runs the tool, and acts at each audit event for which `moment` is true."""
    return INTERRUPTING.format(moment=moment, action=action)


def importing(module):
    return f"event == 'import' and arguments[0] == {module!r}"


def python(code, *words, **env):
    def default():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [sys.executable, "-c", code, *words]
    return subprocess.run(command, env=environment(**env), capture_output=True, preexec_fn=default)


@pytest.mark.parametrize(
    ("module", "action"),
    [
        ("click", "interrupt()"),
        ("brick2mesh.spec.tokens", "interrupt()"),
        ("numpy._core._exceptions", "interrupt()"),
        ("trimesh.util", "interrupt()"),
        ("matplotlib.mathtext", "interrupt()"),
        # trimesh tries its optional libraries under `except BaseException`.
        ("networkx", "interrupt()"),
        ("click", "interrupt_and_catch()"),
        ("trimesh", "interrupt_and_catch()"),
        ("click", "Finaliser()"),
        ("trimesh", "Finaliser()"),
    ],
)
def test_ctrl_c_while_importing_is_quiet(module, action):
    code = interrupting(importing(module), action)
    result = python(code, "x^3", "--verify", "-o", "new/a.stl", "-o", "a.glb")
    assert (result.returncode, result.stderr, list(contents())) == (-signal.SIGINT, b"", [])


@pytest.mark.parametrize("again", [False, True], ids=["once", "again while undoing"])
def test_ctrl_c_at_each_change_to_the_disk_leaves_the_old_files_or_the_new(again, tmp_path):
    line = "export x^3 -o a.obj -o new/a.stl"
    run(line)
    new, outcomes = contents(), []
    for step in itertools.count():
        (tmp_path / str(step)).mkdir()
        os.chdir(tmp_path / str(step))
        run("export x^2 -o a.obj")
        old = contents()
        change = "event in ('os.mkdir', 'os.link', 'os.rename', 'os.remove')"
        code = interrupting(f"{change} and next(steps) {'>=' if again else '=='} {step}")
        result = python(code, *line.split(), PYTHONDONTWRITEBYTECODE="1")
        if result.returncode == 0:
            break
        assert (result.returncode, result.stderr) == (-signal.SIGINT, b"")
        outcomes.append([old, new].index(contents()))
    assert outcomes == sorted(outcomes) and set(outcomes) == {0, 1}


def test_ctrl_c_leaves_matplotlibs_font_cache_whole_and_unlocked():
    code = interrupting(
        "event == 'open' and 'fontlist' in str(arguments[0]) and arguments[1] == 'w'"
    )
    result = python(code, "x^2", "-o", "a.png", MPLCONFIGDIR="cache")
    assert (result.returncode, result.stderr, os.listdir()) == (-signal.SIGINT, b"", ["cache"])
    (fonts,) = Path("cache").iterdir()
    assert json.loads(fonts.read_text())["ttflist"]


@pytest.mark.parametrize("line", ["--help", "--version", "kit --help", "info x", "tree x --json"])
def test_a_full_standard_output_is_an_error(line):
    with open("/dev/full", "wb") as full:
        result = process(line, stdout=full, env={"PYTHONUNBUFFERED": ""})
    assert result.returncode == 1
    assert result.stderr.startswith(b"Error: cannot write standard output: No space left")
    assert b"Traceback" not in result.stderr and b"Exception" not in result.stderr


def test_on_windows_ctrl_c_is_not_exit_code_3():
    code = interrupting(importing("click"), "sys.platform = 'win32'; interrupt_and_catch()")
    assert python(code, "x").returncode == 130


def test_on_windows_ctrl_c_removes_a_file_that_is_still_open():
    action = "held = open(arguments[0], 'xb'); sys.platform = 'win32'; interrupt()"
    moment = "event == 'open' and str(arguments[0]).endswith('.tmp') and next(steps) == 0"
    result = python(LIKE_WINDOWS + interrupting(moment, action), "export", "x", "-o", "a.stl")
    assert (result.returncode, result.stderr, list(contents())) == (130, b"", [])


def test_on_windows_a_star_is_no_pattern_of_file_names():
    Path("a.glb").touch()
    code = (
        "import os, types, click.core\n"
        "click.core.os = types.SimpleNamespace(**{**vars(os), 'name': 'nt'})\n"
        "from brick2mesh.__main__ import main\nmain()"
    )
    assert python(code, "info", "a*b").stdout.decode().startswith("ab = ")


def test_the_abridged_tests_pass_in_full(tmp_path):
    options = ["-q", "--in-full", "--ignore=tests/apps", f"--basetemp={tmp_path / 'inner'}"]
    command = [sys.executable, "-m", "pytest", "tests", *options]
    result = subprocess.run(command, cwd=ROOT, env=environment(), capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
