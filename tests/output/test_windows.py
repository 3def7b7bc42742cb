"""Two faults of Windows, simulated: a drive that is not there, and a file that is held open."""

import errno
import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from brick2mesh.output import transaction
from tests.output.test_transaction import JOBS, with_old_output
from tests.support import contents, run

pytestmark = pytest.mark.usefixtures("text_booklets")


@pytest.mark.parametrize("job", JOBS)
def test_a_missing_drive_is_named(job, monkeypatch):
    monkeypatch.setattr(os.path, "lexists", lambda path: False)
    assert "there is no drive /\nConnect the drive" in run(JOBS[job].format("x^2"), 1).stderr
    assert contents() == {}


def test_an_empty_card_reader_is_no_fault_of_permissions(monkeypatch):
    def not_ready(target):
        error = PermissionError(errno.EACCES, "The device is not ready")
        error.winerror = 21
        raise error

    monkeypatch.setattr(transaction, "_mode_to_keep", not_ready)
    assert "not ready\nConnect the drive" in run("export x^2 -o a.stl", 1).stderr


def hold_open(path, by_any_name, monkeypatch):
    """Refuse to move, replace or remove a file, as Windows does while a program has it open."""
    held, status = Path(path).resolve(), os.stat(path)

    def is_held(name):
        is_link = os.path.exists(name) and os.path.samestat(os.stat(name), status)
        return is_link if by_any_name else Path(name).resolve() == held

    def guarded(function):
        def call(*names):
            if any(map(is_held, names)):
                raise PermissionError(errno.EACCES, "Access is denied")
            function(*names)

        return call

    monkeypatch.setattr(os, "replace", guarded(os.replace))
    monkeypatch.setattr(os, "unlink", guarded(os.unlink))


@pytest.mark.parametrize("platform", ["win32", "linux"])
@pytest.mark.parametrize(
    ("job", "held"),
    [("export", "a.stl"), ("export", "a.mtl"), ("export", "a.ply"), ("kit", "kit/parts.csv")],
)
def test_a_file_that_is_held_open_changes_nothing(job, held, platform, monkeypatch):
    before = with_old_output(job)
    monkeypatch.setattr(transaction, "sys", SimpleNamespace(platform=platform))
    hold_open(held, platform == "win32", monkeypatch)
    said = run(JOBS[job].format("x^3"), 1).stderr
    assert f"cannot write {held}: another program has it open\nClose it" in said
    assert contents() == before


def test_old_files_are_replaced_without_links(monkeypatch):
    before = with_old_output("export")
    monkeypatch.setattr(transaction, "sys", SimpleNamespace(platform="win32"))
    run(JOBS["export"].format("x^3").replace("new/deep/", ""))
    after = contents()
    assert after.keys() == before.keys() and after["a.stl"] != before["a.stl"]
