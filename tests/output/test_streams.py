"""What Windows does otherwise with a pipe and with NUL."""

import errno
import io
import os
import sys

import pytest

from brick2mesh.output import streams


def test_on_windows_a_closed_pipe_is_einval(monkeypatch):
    class Closed(io.BytesIO):
        def flush(self):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(BrokenPipeError):
        streams.write_stream(streams.Stream("pipe", Closed()), [b"data"], text=True)


def test_on_windows_nul_is_no_terminal():
    class Nul(io.FileIO):
        def isatty(self):
            return True

    with Nul(os.devnull, "w") as file:
        assert file.isatty() and not streams.is_terminal(file)
