"""Escape any name or prose so that pdflatex compiles it with no package but amsmath."""

import re
import unicodedata
from functools import lru_cache

from brick2mesh.notation import names

_GREEK = {
    letter: "\\" + name
    for name, letter in names.GREEK.items()
    if letter in "ΓΔΘΛΞΠΣΥΦΨΩ" or (letter.islower() and name != "omicron")
}
_SIGNS = {"×": r"\times", "·": r"\cdot", "−": "-", "≈": r"\approx", "≤": r"\le", "≥": r"\ge"}
_SIGNS |= {"<": "<", ">": ">", "|": "|", "\\": r"\backslash", "$": r"\$", "{": r"\{", "}": r"\}"}
_SPELLINGS = {
    **{char: rf"\({command}\)" for char, command in (_GREEK | _SIGNS).items()},
    **{char: "\\" + char for char in "_%&#"},
    "^": r"\^{}",
    "~": r"\~{}",
    '"': "''",
    "…": r"\dots{}",
    "–": "--",
    "—": "---",
}
_CHARACTERS = {spelling: char for char, spelling in _SPELLINGS.items()}
_SPELLED = re.compile("|".join([r"\[U\+([0-9A-F]{4,5})\]", *map(re.escape, _CHARACTERS)]))
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
"""The combining accents that LaTeX's default font encoding has."""


def stand_in(char: str) -> str:
    """The placeholder for a character that LaTeX lacks: its code point, so names stay distinct."""
    return f"[U+{ord(char):04X}]"


def can_set(char: str) -> bool:
    """Whether pdflatex can typeset a character without further packages."""
    parts = unicodedata.normalize("NFD", char)
    is_accented = char <= "ž" and len(parts) == 2 and parts[0].isascii() and parts[1] in _ACCENTS
    return " " <= char <= "~" or char in _SPELLINGS or char in "ßæÆøØœŒłŁı" or is_accented


def escape(text: str) -> str:
    """Escape text for LaTeX's text mode."""
    return "".join(_SPELLINGS.get(char, char) if can_set(char) else stand_in(char) for char in text)


def name_from(content: str) -> str:
    """Undo `escape`, to recover a variable's name from LaTeX that we wrote."""
    return _SPELLED.sub(lambda m: chr(int(m[1], 16)) if m[1] else _CHARACTERS[m[0]], content)


@lru_cache(maxsize=1024)
def variable(name: str, math_font: str, text_font: str) -> str:
    """A variable's name for math mode.

    A stem of several letters is set in `math_font`. One that math mode can't hold, or that the
    parser would take for a keyword, is set in `text_font`.
    """
    stem, index = names.stem_and_index(name)
    if index and index not in _GREEK and not (index.isascii() and index.isalnum()):
        stem, index = name, ""
    if stem in _GREEK:
        written = _GREEK[stem]
    elif not (stem.isascii() and stem.isalpha()) or _is_reserved(stem):
        written = f"{text_font}{{{escape(stem)}}}"
    else:
        written = f"{math_font}{{{stem}}}" if len(stem) > 1 else stem
    return f"{written}_{{{_GREEK.get(index, index)}}}" if index else written


def _is_reserved(word: str) -> bool:
    """Whether our parser would take a word in a math font for a function or for prose."""
    return word.lower() in names.WORDS or bool(names.function_in(word, True))
