"""A polynomial's text, normalised to plain characters, and errors that point into the original."""

import unicodedata
from collections.abc import Mapping
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from brick2mesh.errors import RequestError

_LOOKALIKES = {
    **dict.fromkeys("−–—‐‑‒―﹣˗➖", "-"),
    **dict.fromkeys("·⋅×∙•∗✕✖⨯⨉⁎・⸱\u2062", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("ˆ∧", "^"),
    **dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff\ufe0f", ""),
    **dict.fromkeys("≔≡", "="),
    **dict(zip("〖〗【】⟮⟯❨❩", "()[]()()", strict=True)),
    # Word writes these before the body of a sum, and in place of a missing bracket.
    **dict.fromkeys("▒├┤", " "),
}
_RAISED = {"<super>": ("^{", "}"), "<sub>": ("_{", "}")}
_CONTEXT = 36
"""How many characters an error shows on each side of its caret."""

Span = tuple[int, int]
"""The start and the end of a stretch of the folded text."""


def _kind(char: str) -> str:
    """A character's Unicode decomposition tag, such as <super> or <wide>, if it has one."""
    return unicodedata.decomposition(char).partition(" ")[0]


def fold(char: str) -> str:
    """Normalise one character: italic, full-width and lookalike forms become the plain one."""
    if char.isdecimal():
        return str(int(char))
    if char not in _LOOKALIKES and _kind(char).startswith("<") and _kind(char) != "<circle>":
        # The space keeps the mixed number 2½ from reading as 21/2.
        lead = " " if _kind(char) == "<fraction>" else ""
        return lead + "".join(_LOOKALIKES.get(c, c) for c in unicodedata.normalize("NFKC", char))
    return _LOOKALIKES.get(char, char)


class Bracket(NamedTuple):
    """The position of a bracket's `close`, and whether there is a comma directly inside it."""

    close: int
    has_comma: bool


class Source:
    """The user's `text`, and its normalised form, `folded`, which is what the scanner reads.

    All positions are offsets into the folded text. A SymPy expression has an empty source.
    """

    def __init__(self, text: str) -> None:
        self.text = unicodedata.normalize("NFC", text)
        pieces: list[tuple[int, str]] = []
        for kind, group in groupby(enumerate(self.text), lambda item: _kind(item[1])):
            run = [(index, fold(char)) for index, char in group]
            opening, closing = _RAISED.get(kind, ("", ""))
            pieces += [(run[0][0], opening), *run, (run[-1][0], closing)]
        self.folded = "".join(piece for _, piece in pieces)
        self._origin = [index for index, piece in pieces for _ in piece] + [len(self.text)]

    @cached_property
    def brackets(self) -> dict[int, Bracket]:
        """A map from the position of each opening bracket to its `Bracket`, if it is closed."""
        found, opened, commas = {}, [], set()
        for position, char in enumerate(self.folded):
            if char in "([{":
                opened.append(position)
            elif char == "," and opened and self.folded[position - 1] != "\\":
                commas.add(opened[-1])
            elif char in ")]}" and opened:
                start = opened.pop()
                found[start] = Bracket(position, start in commas)
        return found

    def excerpt(self, start: int, end: int) -> str:
        """The user's original text for a span of the folded text, shortened to fit a line."""
        text = " ".join(self.text[self._origin[start] : self._origin[end - 1] + 1].split())
        return text if len(text) <= 60 else text[:57] + "..."

    def replace_spans(self, edits: Mapping[Span, str]) -> str:
        """The folded text with some spans replaced. If two overlap, only the first is applied."""
        pieces, position = [], 0
        for (start, end), text in sorted(edits.items()):
            if start >= position:
                pieces += [self.folded[position:start], text]
                position = end
        return "".join(pieces) + self.folded[position:]

    def error(
        self, position: int, cause: str, remedy: str = "", kind: type[RequestError] = RequestError
    ) -> RequestError:
        """An error that shows the line, with a caret under the position."""
        if not self.text:
            return kind(cause, remedy)
        index = self._origin[position]
        before = self.text[:index].rpartition("\n")[2]
        after = self.text[index:].partition("\n")[0]
        line = self.text.count("\n", 0, index) + 1
        where = f"line {line}, " if "\n" in self.text.strip() else ""
        left = _printable(before[-_CONTEXT:])
        width = sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in left)
        picture = f"  {left}{_printable(after[:_CONTEXT])}\n  {' ' * width}^"
        return kind(f"{cause} ({where}column {len(before) + 1})\n{picture}", remedy)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)
