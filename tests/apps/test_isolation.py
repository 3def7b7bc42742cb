"""The user's settings for matplotlib don't reach us, and ours don't reach the user."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import contents, environment, process

EXPORT = "export (a+b)^2 -o out/a.png -o out/a.pdf -o out/a.svg"
STALE = b"text.latex.unicode: True\nmathtext.default: tt\ntext.antialiased: False\nnonsense\n"
LATIN_1 = "# Größe\nlines.antialiased: False\n".encode("latin-1")
TYPESET = (
    "from brick2mesh.notation.lines import line\n"
    "from brick2mesh.notation.expressions import Power, Variable\n"
    "from brick2mesh.typeset.setting import typeset\n"
    "print(typeset(line(Power(Variable('x'), 2))))\n"
)


def exported(**variables):
    Path("out").mkdir(exist_ok=True)
    done = process(EXPORT, {name: str(value) for name, value in variables.items()})
    assert done.returncode == 0, done.stderr
    return done.stdout, done.stderr, contents("out")


def script(text, **variables):
    command = [sys.executable, "-c", text]
    done = subprocess.run(command, env=environment(**variables), capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_the_same_bytes_and_messages_whatever_the_settings_hold():
    plain = exported()
    Path("config/matplotlib/stylelib").mkdir(parents=True)
    Path("config/matplotlib/stylelib/old.mplstyle").write_bytes(LATIN_1)
    Path("config/matplotlib/matplotlibrc").write_bytes(LATIN_1)
    assert exported(XDG_CONFIG_HOME=Path("config").resolve(), MPLBACKEND="nonsense") == plain
    Path("stale").write_bytes(STALE + b"path.sketch: 5,10,3\npdf.compression: 0\n")
    assert exported(MATPLOTLIBRC="stale", MPLCONFIGDIR="stale/not-a-folder") == plain
    Path("matplotlibrc").write_bytes(LATIN_1)
    assert exported(MPLBACKEND="module://missing") == plain


@pytest.mark.parametrize("before", ["", "import matplotlib\n"])
def test_the_caller_keeps_their_settings_whenever_they_import_matplotlib(before):
    Path("matplotlibrc").write_text("mathtext.default: tt\nlines.linewidth: 7\n")
    report = (
        "import matplotlib, os, sys, logging\n"
        "print(dict(dict.items(matplotlib.rcParams)), matplotlib.rcParamsOrig['lines.linewidth'])\n"
        "print(sorted(os.environ.items()), os.getcwd(), 'matplotlib.pyplot' in sys.modules)\n"
        "print(logging.getLogger('matplotlib').level)\n"
    )
    setting, *after = script(before + TYPESET + report, MPLBACKEND="svg").splitlines()
    assert after == script(report, MPLBACKEND="svg").splitlines()
    assert "'backend': 'svg'" in after[0] and "STIXGeneralItalic" in setting
