"""The tool in real terminals, and under the samples' Makefile."""

import os
import pty
import shlex
import shutil
import signal
import subprocess
import termios
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support import SAMPLES, TOOL, contents, environment, process


def on_terminal(command, streams=("stdout", "stderr"), stop_at=None, **env):
    """A command's exit code, and all that it showed on a terminal. At `stop_at` it gets SIGTERM."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    env = environment(**{"TERM": "xterm", "NO_COLOR": "", **env})
    child = subprocess.Popen(command, env=env, **dict.fromkeys(streams, theirs))
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal, suppress(OSError):
        while chunk := terminal.read(4096):
            shown += chunk
            if stop_at and stop_at in shown:
                child.terminate()
    return child.wait(), shown


def test_binary_output_is_not_sent_to_a_terminal():
    code, shown = on_terminal([*TOOL, "export", "x", "--format", "stl", "-o", "-"])
    assert code == 2 and b"garble" in shown and b"\0" not in shown
    assert on_terminal([*TOOL, "export", "x", "--format", "obj", "-o", "-"])[0] == 0


def test_colour_needs_a_terminal_and_no_color_holds():
    command = [*TOOL, "export", "x", "-o", "a.stl"]
    assert b"\x1b[" in on_terminal(command)[1]
    assert b"\x1b[" not in on_terminal(command, NO_COLOR="1")[1]
    assert b"\x1b[" not in process("export x -o a.stl").stderr


def test_slow_work_shows_a_bar_on_a_terminal_only():
    """The output is a pipe that nobody reads until the bar has had its time."""
    export = f"{shlex.join(TOOL)} export x^20 --section 1 --format stl -o -"
    slow = export + " %s | (head -c 1; sleep 2.5; cat) >/dev/null"
    assert b"%|" in on_terminal(["sh", "-c", slow % ""])[1]
    assert on_terminal(["sh", "-c", slow % "-q"])[1] == b""
    assert (
        b"%|"
        not in subprocess.run(
            ["sh", "-c", slow % ""], env=environment(), capture_output=True
        ).stderr
    )


def test_a_signal_wipes_the_bar():
    os.mkfifo("unread.stl")
    code, shown = on_terminal([*TOOL, "export", "x^3", "-o", "unread.stl"], stop_at=b"unread.stl")
    *_, bar, wiped, rest = shown.split(b"\r")
    assert (code, wiped.strip(), rest) == (-signal.SIGTERM, b"", b"")
    assert len(wiped) >= len(bar.decode().rstrip()) > 0


@pytest.mark.parametrize("encoding", ["ascii", "latin-1", "cp437"])
def test_a_terminal_that_is_not_utf_8_gets_readable_text(encoding):
    def shown(line):
        result = process(line, env={"PYTHONIOENCODING": encoding})
        return (result.stdout + result.stderr).decode(encoding)

    assert shown("info x^4").startswith("x^4 = C(x,4) + 11*C(x+1,4)")
    for line in ("info x^3", "tree x1*x2 --outline", "export 'β+2' -o a.stl", "tree --symbolic 2"):
        assert not {"?", "\\"} & set(shown(line))


def test_the_samples_makefile_is_safe_in_parallel_and_then_does_nothing():
    shutil.copytree(SAMPLES, ".", ignore=shutil.ignore_patterns("out"), dirs_exist_ok=True)
    make = ["make", "--no-print-directory", f"BRICK2MESH={shlex.join(TOOL)}"]
    goals = ["all", "out/falling.obj", "out/latex.obj", "out/paper-3d/parts.csv"]
    subprocess.run([*make, "-j4", *goals], env=environment(), check=True, capture_output=True)
    specs = len(list(SAMPLES.glob("*.t*")))
    assert len([name for name in contents("out") if name.endswith((".glb", ".png"))]) == 2 * specs
    assert not list(Path().rglob("*.tmp"))
    assert subprocess.run([*make, "--question", *goals]).returncode == 0
