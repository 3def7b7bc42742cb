"""What real processes write: under a signal, in different settings, and two at once."""

import signal
import subprocess
import time
from pathlib import Path

import pytest

from brick2mesh.formats.table import FORMATS
from tests.output.test_transaction import with_old_output
from tests.support import (
    TOOL,
    contents,
    environment,
    process,
    run,
)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize(
    ("job", "line"),
    [
        ("export", "export x^100 --section 50 -o a.obj -o a.stl"),
        ("kit", "kit x^13 --section 5 --size 150 -o kit"),
    ],
)
def test_a_signal_changes_nothing(job, line, number):
    before = with_old_output(job)
    child = subprocess.Popen(
        [*TOOL, *line.split()],
        env=environment(),
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    while not any(Path().rglob("*.tmp")):
        assert child.poll() is None
        time.sleep(0.005)
    child.send_signal(number)
    assert child.communicate()[1] == b""
    assert child.returncode == -number
    assert contents() == before


def test_bytes_depend_on_the_request_alone():
    formats = " ".join(f"-o a.{s}" for s in FORMATS)
    settings = [
        {"PYTHONHASHSEED": "1", "LC_ALL": "C.UTF-8", "TZ": "UTC"},
        {"PYTHONHASHSEED": "2", "LC_ALL": "POSIX", "PYTHONUTF8": "0", "TZ": "Asia/Tokyo"},
    ]
    for folder, env in zip(("one", "another"), settings, strict=True):
        Path(folder).mkdir()
        Path(folder, "matplotlibrc").write_text(
            f"font.size: {len(folder)}\nfigure.facecolor: 0.{len(folder)}"
        )
        for line in (
            f"export '(a+b+c)^3' --slots 4 {formats}",
            "kit xy+xz+y^2+yz --label -o kit",
        ):
            assert process(line, env=env, cwd=folder).returncode == 0
        Path(folder, "matplotlibrc").unlink()
    assert contents("one") == contents("another")


def test_two_kits_at_once_leave_one_whole_kit():
    lines = ["kit x^5 --section all --bed 100x100 -q", "kit (a+b+c)^3 --bed 100x100 -q"]
    children = [
        subprocess.Popen([*TOOL, *line.split(), "-o", "kit"], env=environment()) for line in lines
    ]
    assert [child.wait() for child in children] == [0, 0]
    for index, line in enumerate(lines):
        run(f"{line} -o {index}")
    assert contents("kit") in (contents("0"), contents("1"))
