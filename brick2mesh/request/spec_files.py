"""Spec files: TOML with options, or plain text with a polynomial."""

import os
import re
import stat
import sys
import tomllib

from brick2mesh import limits
from brick2mesh.errors import FileError, LimitError, RequestError, quote_input
from brick2mesh.request.decoding import decode

_TOML_SIGN = re.compile(r"""(?im)^[^\S\n]*(?:["']?polynomial["']?|[\w-]+(?=\s*=\s*["']))\s*=""")
"""Text is taken for TOML if a line assigns to `polynomial`, or assigns a quoted string."""
_POLYNOMIAL_STRING = re.compile(
    r'''(?im)^([ \t]*"?polynomial"?[ \t]*=[ \t]*)("""[^"]*"""|"[^"\n]*")'''
)


def is_stream(spec: str) -> bool:
    """Whether SPEC can be read only once."""
    return spec == "-" or spec.startswith(("/dev/", "/proc/"))


def is_file(spec: str) -> bool:
    return is_stream(spec) or spec.lower().endswith((".toml", ".txt"))


def status(path: str) -> os.stat_result | None:
    """The `os.stat` of the spec, if it is a regular file, even one redirected to standard input."""
    try:
        found = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
    except (OSError, ValueError, AttributeError):
        return None
    return found if stat.S_ISREG(found.st_mode) else None


def load(path: str) -> tuple[dict[str, object], list[str]]:
    """The keys and values of a `.toml` file, a `.txt` file or a stream, and notes on reading it."""
    text, notes = decode(_bytes(path))
    if path.lower().endswith(".toml") or _TOML_SIGN.search(text):
        return _table(text), notes
    return {"polynomial": re.sub(r"#.*", "", text)}, notes


def _bytes(path: str) -> bytes:
    try:
        if path == "-":
            data = sys.stdin.buffer.read(limits.SPEC_BYTES + 1) if sys.stdin else b""
        else:
            with open(path, "rb") as file:
                data = file.read(limits.SPEC_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        remedy = f"Check the path. The current folder is {os.path.abspath('.')}."
        raise FileError(f"cannot read it: {reason}", remedy) from None
    if len(data) > limits.SPEC_BYTES:
        cause = f"it is past the limit of {limits.SPEC_BYTES:,} bytes for a spec file"
        raise LimitError(cause, "A spec holds one polynomial and its options.")
    return data


def _table(text: str) -> dict[str, object]:
    text = _repair_toml(text)
    if max(text.count("["), text.count("{")) > limits.NESTING and _nests_deeply(text):
        raise LimitError(f"its nesting is past the limit of {limits.NESTING} levels")
    try:
        return tomllib.loads(text, parse_float=lambda digits: digits.replace("_", ""))
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(text, error) from None
    except (ValueError, RecursionError):
        raise LimitError("a value in it is too long or too deeply nested") from None


def _nests_deeply(text: str) -> bool:
    depth = 0
    for char in text:
        depth = max(0, depth + (char in "[{") - (char in "]}"))
        if depth > limits.NESTING:
            return True
    return False


def _repair_toml(text: str) -> str:
    """Replace curly quotes and odd spaces, and keep LaTeX's `\\times` from becoming a tab."""
    text = re.sub(r"[^\S\n\t]", " ", text)
    text = re.sub(r"""(?m)^([^="'#\n]*=[ \t]*)[“”„]([^“”"\n]*)[“”]""", r'\1"\2"', text)
    text = re.sub(r"""(?m)^([^="'#\n]*=[ \t]*)[‘’]([^‘’'\n]*)[‘’]""", r"\1'\2'", text)

    def escape(match: re.Match[str]) -> str:
        return match[0] if len(match[0]) > 1 else r"\\"

    kept = r"\\(?:\\|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|[ \t]*\n|[nt](?![A-Za-z]))?"
    return _POLYNOMIAL_STRING.sub(lambda match: match[1] + re.sub(kept, escape, match[2]), text)


def _syntax_error(text: str, error: tomllib.TOMLDecodeError) -> RequestError:
    found = re.search(r"line (\d+)", str(error))
    lines = text.rstrip().split("\n")
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()
    remedy = 'Write key = value, with text in quotes: polynomial = "x^3".'
    if re.search(r"= *[-+]?\d+,\d", line):
        remedy = 'Write a decimal comma as a point (0.5), and a list in quotes ("3,4,5").'
    elif "overwrite" in str(error):
        remedy = "Give each key once."
    return RequestError(f"line {number} is not TOML: {quote_input(line)}\n{error}", remedy)
