"""Decode a spec file, in any encoding that common editors save, and normalise its line ends."""

import codecs
import re

from brick2mesh.errors import RequestError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_RESAVE = "Save the file as UTF-8 text."


def decode(data: bytes) -> tuple[str, list[str]]:
    """Return the text without Markdown fences, and a note on each guessed encoding."""
    notes: list[str] = []
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise RequestError(f"it is damaged {encoding.upper()} text", _RESAVE) from None
    else:
        lines = data.removeprefix(codecs.BOM_UTF8).splitlines()
        text = "\n".join(_line(line, number, notes) for number, line in enumerate(lines, 1))
    if "\0" in text:
        raise RequestError("it holds binary data, not text", _RESAVE)
    # Old DOS tools end a file with Ctrl-Z.
    text = re.sub(r"\r\n?", "\n", text).rstrip("\x1a")
    return re.sub(r"(?m)^[ \t]*```\w*[ \t]*$", "", text), notes


def _wide_encoding(data: bytes) -> str | None:
    """Detect UTF-16 or UTF-32 by its BOM, or UTF-16 by the zero bytes that ASCII text has in it."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _line(line: bytes, number: int, notes: list[str]) -> str:
    """Decode a line as UTF-8, or else Windows-1252. Bad bytes in a comment affect only it."""
    content, mark, comment = line.partition(b"#")
    try:
        text = content.decode("utf-8")
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
        # The regex finds mojibake: UTF-8 sequences on a line that also has invalid bytes.
        if "\ufffd" in text or re.search("[ÂÃÎÏ][^\0-\x7f]|â[^\0-\x7f]{2}", text):
            raise RequestError(f"line {number} is not UTF-8 or Windows-1252", _RESAVE) from None
        notes.append(f"Line {number} of the spec is not UTF-8, so it was read as Windows-1252.")
    return text + (mark + comment).decode("utf-8", "replace")
