"""Strip what gets copied along with a formula: prompts, tags, labels, quotes and punctuation."""

import re

from brick2mesh import limits
from brick2mesh.notation import names
from brick2mesh.spec.source import Source, Span

SPACE = r"(?:\s|~|\\[,;: ]|\\q?quad\b)"
_NUMBER = r"(?:[1-9]\d{0,3}(?:\.\d{1,3}){0,2}[a-h]?|[a-hA-H]|[ivx]{2,4})"
ITEM = rf"(?:\((?:{_NUMBER}|[a-z])\)|\[{_NUMBER}\])"
"""An exercise's number in brackets, which by itself could be a factor too."""
MARKS = r"[(\[](?i:(?:total:?\s*)?\d+\s*(?:marks?|points?|pts?\.?|punkte?|puntos?|分))[)\]]"

_ARGUMENTS = r"\w+|\([\w\s,]*\)"
_ARROW = r"\|?->|=>|→|↦|\\(?:mapsto|to)\b"
_MATHEMATICS = r"\$|\\\(|\\\[(?![A-Z][A-Za-z]+\])|\[(?i:i?tex|math|latex)\]|:*<math[^>]*>|##"
VERB = (
    r"(?i:factori[sz]e|factor|expand|simplify|solve|evaluate|multiply(?: out)?|let|return"
    r"|(?:prove|show|verify|check)(?: that| if)?)"
)
_INSTRUCTION = (
    rf"(?:{VERB}|(?i:find))"
    rf"(?i: (?:and {VERB}|completely|fully|of|the (?:following|product|equation|\w+nomial"
    r"|(?:quadratic )?expression)))+"
    rf"|{VERB}"
)
_OPENING_QUOTES, _CLOSING_QUOTES = "\"'`“‘„«「", "\"'`”’“»」"
_OPENERS = {
    "space and LaTeX": rf"{SPACE}+|\$latex\b|\\(?:ds|displaystyle|item)\b",
    "the start of mathematics": _MATHEMATICS,
    "an environment": r"\\begin\{(?!pmatrix)[a-z]+\*?\}",
    "Maxima, PARI": r"\(%[io]\d+\)|%\d+\s*=|\?\s",
    "Mathematica, IPython": r"(?:In|Out)\s*\[\d+\](?://\w+)?\s*(?::=|[=:])",
    "Python, MATLAB, Maple, Julia": r"(?:julia|gp\s?|octave(?::\d+)?)?>{1,3}",
    "an assignment in R": r"[\w.]+\s*<-\s",
    "the nth of a phrase that names it": r"[a-z]th\s+(?=[A-Za-z]{4}[A-Za-z ]*=)",
    "a bullet": r"[*◦▪‣][ \t]|[①-⒛Ⓐ-ⓩ❶-➓]",
    "a label in Markdown's bold": r"\*\*[^\W\d_]{3}[\w ]*(?::\*\*|\*\*:)",
    "an exercise's number": rf"(?:{_NUMBER}|[a-z]|\d\d)\)|{_NUMBER}(?:\.{SPACE}|\.(?=\$)|、)"
    rf"|{ITEM}[.)]\s|#\d+\.?\s|(?i:q|no\.|ex\.?|example|exercise|problem|question) ?{_NUMBER}[.)]\s"
    rf"|(?i:no\.|example|exercise|problem|question) {_NUMBER}\s|(?i:e\.g\.)",
    # In `n. (n+1)`, the letter may be a factor.
    "a later letter": r"(?P<letter>[i-w])\.\s(?!.*(?<![A-Za-z])(?P=letter))",
    "a conclusion": r"[∴⇒⟹]|\\(?:therefore|Rightarrow|implies)\b",
    "a number outside the mathematics": rf"\d{{0,3}}{ITEM}{SPACE}*"
    rf"(?=(?:{_MATHEMATICS}){{1,2}}\s*[^$\s]|{VERB}\s|[{_OPENING_QUOTES}])"
    rf"|\\text(?:bf|it|rm)?\{{\s*(?:{ITEM}|{_NUMBER}[.)])\s*\}}",
    "an exam's marks": MARKS,
    # In `factor - 1`, the word may be a variable.
    "a verb": rf"(?![a-z]+ - )(?:{_INSTRUCTION})\.?{SPACE}+(?![+*/^=\s])"
    rf"|\\(?:text|mathrm)\{{(?:{_INSTRUCTION})\s*:?\s*\}}(?={SPACE}*[\w(\\])",
    "a function of": rf"(?:\w+\s*:?=\s*)?(?:@\s*\([\w\s,]*\)|(?:{_ARGUMENTS})\s*(?:{_ARROW}))",
}
_LABEL = re.compile(r"(\w+|[^:=+*^]{1,80}(?<!\\)(?=:\s)):(?!=)")
"""What stands before a colon, such as `Example 2`, Maxima's `p` or Python's `lambda x`."""
_LETTERS = r"(?<![^\W\d_])[a-zα-ω]{1,2}(?![^\W\d_])"
_ALGEBRA = (
    rf"(?:{_LETTERS}\s*[-/]\s*(?:\d|{_LETTERS})|\d\s*[-/]\s*\d*{_LETTERS}|\)\s*\(|\\(?:frac|cdot)\b)"
    r"(?!.*(?<!\\)\b[^\W\d_]{4})"
)
"""Matches algebra with no word after it, so not the n-1 in `Sum of n-1 squares`."""
_BOUND = r"[a-z]\s*(?:>=?|≥|\\geq?)\s*-?\d+"
_CLOSERS = {
    "space and LaTeX": r"\\\\|\\[\]),;:! ]|\s|\$|\\(?:nonumber|notag|q?quad)",
    "an environment": r"\\end\{(?!pmatrix)[a-z]+\*?\}",
    "a forum's or a wiki's tag": r"\[/(?i:i?tex|math|latex)\]|</math>|##",
    "an equation's number": r"\\(?:tag|label)\*?\{[^{}]*\}"
    r"|(?:  |\t|\\q?quad\s*|\.{3,}\s*)\((?:\d[\d.]*|i{1,3})\)",
    "room for the answer, or a tick": r"=\s*_{2,}|[✓✔]|\s(?:completely|fully)",
    "a signature in the OEIS": r"\.\s+-\s+_[^_]+_.*",
    "a range": rf"(?:,|,?\s+(?:for|for all|with|where|if)\s)\s*{_BOUND}"
    r"|,?\s+for (?:all|every) [a-z]",
    "a method": r"\.(?:expand|factor|simplify)\(\)|//\s*(?:Expand|Factor|Simplify)",
    "an exam's marks": MARKS,
    "a mark": r"(?<!\.)\.|[;:?,。、؟،؛۔।॥։።]",
}
_OPENER = "|".join(_OPENERS.values())
_CLOSER = f"(?:{'|'.join(_CLOSERS.values())})$"
BARE = re.compile(r"(?!\*|[^(]*\)|.*[A-Za-z]{3})(?:[-+*/^()A-Za-z0-9] ?)*(?<! )")
"""Matches text of plain signs and no words, which is read without compiling the long regexes."""
_LONGEST_CLOSER = 120
_MARKED = re.compile(r"(\*\*|#)([^#]+)\1")
"""Markdown's bold, and the hashes that some forums put around mathematics."""
_WIKIPEDIA = re.compile(r"\{\\(?:display|text)style(?![A-Za-z])")


def formula_span(source: Source) -> Span:
    """The start and the end of the formula itself, in the folded text."""
    span = 0, len(source.folded)
    if BARE.fullmatch(source.folded):
        return span
    for _ in range(limits.NESTING):
        inner = _peel(source, *span)
        if inner == span:
            break
        span = inner
    return span


def _peel(source: Source, start: int, end: int) -> Span:
    """Remove the outermost layer of wrapping from a span, or return it unchanged if it has none."""
    text = source.folded
    end = start + len(text[start:end].rstrip(" \t\n"))
    if opener := re.compile(_OPENER).match(text, start, end):
        return opener.end(), end
    label = _LABEL.match(text, start, end)
    if label and not _is_formula(label[1].strip(), text[label.end() : end]):
        return label.end(), end
    if end - start > 1 and text[start] in _OPENING_QUOTES and text[end - 1] in _CLOSING_QUOTES:
        return start + 1, end - 1
    if found := _MARKED.fullmatch(text, start, end):
        return found.span(2)
    if inner := _wikipedia_span(source, start, end):
        return inner
    closer = re.compile(_CLOSER).search(text, max(start, end - _LONGEST_CLOSER), end)
    # The comma of `7,` makes it a list of shifts.
    if not closer or (closer[0] == "," and not any(map(str.isalpha, text[start:end]))):
        return start, end
    return start, closer.start()


def _is_formula(label: str, rest: str) -> bool:
    """Whether what stands before a colon is algebra, so that the colon may mean a division."""
    if re.search(_ALGEBRA, label):
        return True
    label, rest = (re.sub(r"\s", "", text) for text in (label, rest))
    monomial = re.fullmatch(r"[\d()]*([a-z]+)[\d()]*", label)
    divisor = re.fullmatch(r"[\d()]*([a-z]*)[\d()^{}]*", rest)
    if not monomial or not divisor or len(label) == 1:
        return False
    return set(divisor[1]) <= set(names.split(monomial[1]))


def _wikipedia_span(source: Source, start: int, end: int) -> Span | None:
    r"""Find the LaTeX in a formula copied from Wikipedia, which has the form {\displaystyle …}.

    A plain copy of the same symbols often comes before it.
    """
    found = _WIKIPEDIA.search(source.folded, start, end)
    bracket = source.brackets.get(found.start()) if found else None
    if not found or not bracket or bracket.close != end - 1:
        return None
    before, latex = source.folded[start : found.start()], source.folded[found.end() : end]
    return (found.end(), end - 1) if _symbols(before) in ([], _symbols(latex)) else None


def _symbols(text: str) -> list[str]:
    return sorted(re.findall("[A-Za-z0-9]", re.sub(r"\\[A-Za-z]+", "", text)))
