"""Names and prose in LaTeX that pdflatex compiles with amsmath alone, whatever they hold."""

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
    """What is printed for a character that cannot be: its code point, so that names stay apart."""
    return f"[U+{ord(char):04X}]"


def can_set(char: str) -> bool:
    """Whether pdflatex has a character without further packages."""
    parts = unicodedata.normalize("NFD", char)
    is_accented = char <= "ž" and len(parts) == 2 and parts[0].isascii() and parts[1] in _ACCENTS
    return " " <= char <= "~" or char in _SPELLINGS or char in "ßæÆøØœŒłŁı" or is_accented


def escaped(text: str) -> str:
    """Any text, for LaTeX's text mode."""
    return "".join(_SPELLINGS.get(char, char) if can_set(char) else stand_in(char) for char in text)


def name_from(content: str) -> str:
    """The name that `escaped` wrote as `content`."""
    return _SPELLED.sub(lambda m: chr(int(m[1], 16)) if m[1] else _CHARACTERS[m[0]], content)


@lru_cache(maxsize=1024)
def variable(name: str, math_font: str, text_font: str) -> str:
    """A name for math mode. A word is set in `math_font`, and what must be text in `text_font`."""
    stem, index = names.stem_and_index(name)
    if index and index not in _GREEK and not (index.isascii() and index.isalnum()):
        stem, index = name, ""
    if stem in _GREEK:
        written = _GREEK[stem]
    elif not (stem.isascii() and stem.isalpha()) or _is_reserved(stem):
        written = f"{text_font}{{{escaped(stem)}}}"
    else:
        written = f"{math_font}{{{stem}}}" if len(stem) > 1 else stem
    return f"{written}_{{{_GREEK.get(index, index)}}}" if index else written


def _is_reserved(word: str) -> bool:
    """Whether the reader would take a word in a mathematical font for a function or for prose."""
    return word.lower() in names.WORDS or bool(names.function_in(word, True))
