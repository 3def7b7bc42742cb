"""Keep mathematics readable on a terminal whose encoding lacks its symbols."""

import re
from typing import TextIO

from brick2mesh.notation.names import GREEK
from brick2mesh.notation.styles import SUBSCRIPTS, SUPERSCRIPTS

_SIGNS = {"·": "*", "×": "x", "−": "-", "…": "...", "≈": "~", "∅": "{}", "Σ": "sum", "■": "#"}
_SIGNS |= {"├": "|", "└": "`", "│": "|", "─": "-"}
_ASCII = str.maketrans({letter: name for name, letter in GREEK.items()} | _SIGNS)
_DIGITS = str.maketrans(SUPERSCRIPTS + SUBSCRIPTS, "0123456789" * 2)
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def make_readable(text: str, stream: TextIO | None) -> str:
    """Escape control characters except newline, and fall back to ASCII if the stream needs it."""
    text = _CONTROLS.sub(lambda match: repr(match[0])[1:-1], text)
    if text.isascii():
        return text
    encoding = getattr(stream, "encoding", None) or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = re.sub(f"[{SUPERSCRIPTS}]+", r"^\g<0>", text).translate(_DIGITS).translate(_ASCII)
    return text.encode(encoding, "backslashreplace").decode(encoding)
