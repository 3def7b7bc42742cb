"""The process skips Python's teardown, and loses nothing by it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import environment, process

KEEPING = """
import atexit, os, sys
import brick2mesh.cli.main
from brick2mesh.__main__ import main

class Kept:
    def __del__(self, write=os.write):
        write(1, b"torn down")

def run():
    sys.kept = Kept()
    atexit.register(print, "handled", end=";")
    {ending}

brick2mesh.cli.main.run = run
main()
"""


def ended(ending):
    command = [sys.executable, "-c", KEEPING.format(ending=ending)]
    env = environment(PYTHONUNBUFFERED="")
    return subprocess.run(command, env=env, capture_output=True, text=True)


@pytest.mark.costly
@pytest.mark.parametrize("code", [0, 1, 2, 3])
def test_exit_handlers_run_and_output_is_flushed_but_nothing_is_torn_down(code):
    done = ended(f"sys.exit({code})")
    assert (done.returncode, done.stdout, done.stderr) == (code, "handled;", "")


def test_a_crash_keeps_its_traceback_and_exit_code():
    done = ended("1 / 0")
    assert done.returncode == 1 and "ZeroDivisionError" in done.stderr


def test_matplotlib_still_removes_its_temporary_cache():
    Path("file").touch()
    Path("temporary").mkdir()
    env = {"MPLCONFIGDIR": "file/not-a-folder", "TMPDIR": os.path.abspath("temporary")}
    done = process("x^2 -q -o a.png", env)
    assert (done.returncode, done.stderr, os.listdir("temporary")) == (0, b"", [])
