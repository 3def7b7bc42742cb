"""Faults leave nothing behind and keep the old output."""

import errno
import os
import resource
import subprocess
from pathlib import Path

import pytest

from brick2mesh.formats.table import FORMATS
from tests.support import TOOL, contents, environment, process, run

pytestmark = pytest.mark.usefixtures("text_booklets")

JOBS = {
    "export": "export {} -o a.stl -o a.obj -o new/deep/a.3mf -o a.ply",
    "split": "export {} --split --format obj -o parts",
    "kit": "kit {} -o kit",
}


def with_old_output(job):
    run(JOBS[job].format("x^2").replace("new/deep/", ""))
    return contents()


@pytest.mark.costly
@pytest.mark.parametrize(
    ("job", "spec", "most"),
    [
        ("export", "x^4 --at 17/3", 9_000),
        ("split", "x^3 --at 17/3 --gap 0", 300),
        ("kit", "x^3 --at 17/3", 9_000),
    ],
)
def test_a_write_that_runs_out_of_room_changes_nothing(job, spec, most):
    before = with_old_output(job)

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most, most))

    line = JOBS[job].format(spec)
    result = process(line, env={"PYTHONDONTWRITEBYTECODE": "1"}, preexec_fn=limit)
    assert result.returncode == 1
    assert b"File too large" in result.stderr and b"Traceback" not in result.stderr
    assert contents() == before


def test_a_full_device_undoes_the_other_outputs():
    before = with_old_output("export")
    result = process("export x^3 -o a.obj -o /dev/full --format stl")
    assert result.returncode == 1 and b"No space left" in result.stderr
    with open("/dev/full", "wb") as full:
        assert process("bricks x^3 --csv", stdout=full).returncode == 1
    assert contents() == before


@pytest.mark.costly
@pytest.mark.parametrize("fault", [OSError(errno.EIO, "failed"), KeyboardInterrupt()])
@pytest.mark.parametrize(
    ("job", "step"), [("export", n) for n in range(5)] + [("kit", 0), ("kit", 7)]
)
def test_a_fault_while_files_take_their_places_is_undone(job, step, fault, monkeypatch):
    before, replace, calls = with_old_output(job), os.replace, []

    def failing(source, target):
        calls.append(target)
        if len(calls) == step + 1:
            raise fault
        replace(source, target)

    monkeypatch.setattr(os, "replace", failing)
    run(JOBS[job].format("x^3"), 1)
    assert contents() == before


def without_privilege():
    """A prefix that makes permissions count. Root needs its power to override them taken away."""
    return ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []


@pytest.mark.parametrize("locked", ["a.mtl", "new"])
def test_a_missing_permission_changes_nothing(locked):
    with_old_output("export")
    Path("new").mkdir()
    Path(locked).chmod(0o555)
    before = contents()
    command = [*without_privilege(), *TOOL, *JOBS["export"].format("x^3").split()]
    result = subprocess.run(command, env=environment(), capture_output=True)
    assert result.returncode == 1 and b"Permission denied" in result.stderr
    assert contents() == before


def test_a_folder_in_the_way_changes_nothing():
    Path("a.mtl").mkdir()
    assert "Is a directory" in run("export x^3 -o a.stl -o a.obj", 1).stderr
    assert contents() == {"a.mtl": False}


def test_a_symlink_is_written_through_and_permissions_are_kept():
    Path("real.stl").write_text("old")
    Path("real.stl").chmod(0o640)
    Path("link.stl").symlink_to("real.stl")
    run("export x^3 -o link.stl")
    assert Path("link.stl").is_symlink()
    assert (Path("real.stl").stat().st_size, Path("real.stl").stat().st_mode & 0o777) == (
        3684,
        0o640,
    )


def test_dev_null_stays_a_device():
    assert "6 bricks" in run("export x^3 -o /dev/null --verify").stderr
    assert Path("/dev/null").is_char_device() and contents() == {}


def test_two_names_for_one_file_are_refused():
    assert "both write" in run("export x^3 -o a.obj -o a.mtl --format stl", 2).stderr
    assert contents() == {}


@pytest.mark.costly
@pytest.mark.parametrize("kind", FORMATS)
def test_a_failed_write_of_any_format_keeps_the_old_file(kind):
    Path(f"a.{kind}").write_text("old")
    assert "No space left" in run(f"export x^2 -o a.{kind} -o /dev/full --format {kind}", 1).stderr
    assert contents() == {f"a.{kind}": b"old"}
