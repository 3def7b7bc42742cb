"""The scanner. Plain, Unicode, LaTeX and Mathematica spellings become the same tokens.

The text is never evaluated, so sympy's parsers, which run it as Python, are not an option.
"""

import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.errors import LimitError, quote_input
from brick2mesh.notation import latex, names
from brick2mesh.spec.functions import function_named
from brick2mesh.spec.source import Source
from brick2mesh.spec.wrapping import BARE, formula_span


class Token(NamedTuple):
    """A piece of text. Its `kind` is number, name, function, end, one of `_ALIASES`, or a sign.

    `bare` marks a name whose digits directly follow its letters, like x2, and so may be an
    exponent.
    """

    kind: str
    text: str
    start: int
    end: int
    bare: bool = False


_END = "(?![A-Za-z])"
_GREEK_LETTER = r"[Α-Ωα-ω]"
_LETTER = rf"(?:(?!{_GREEK_LETTER})[^\W\d_])"
_ALIASES = {
    rf"\\(?:(?:bold|big)?cdotp?|centerdot|sdot|bullet|times|ast){_END}|\\\[Times\]|\.\*|\.(?=\()"
    r"|\\(?:mathbin|boldsymbol|bm)\{\\cdot\}|&(?:middot|sdot|times);": "*",
    "&minus;": "-",
    rf"\./|\\div{_END}": "/",
    rf":=|==|\\equiv{_END}": "=",
    r"\\\{": "{",
    r"\\\}|</sup>": "}",
    "<sup>": "^ {",
    r"\\begin\{pmatrix\}": "(",
    r"\\end\{pmatrix\}": ")",
    r"\\\\(?=[^\\]*\\end\{pmatrix\})": "choose",
    rf"choose(?!{_LETTER}|[_(\[])|\\choose{_END}": "choose",
    rf"\\over{_END}": "over",
    rf"\\[cdt]?frac{_END}": "frac",
    rf"\\[dt]?binom{_END}": "binom",
    rf"\\underline{_END}": "falling",
    rf"\\(?:overline|bar){_END}": "rising",
    rf"\\sum{_END}|∑|(?:Σ|\\Sigma|[Ss]um)(?=_[{{(]\s*\w+\s*=)": "sum",
    r"\.\.(?!\.)": "..",
    **{rf"{word}(?!{_LETTER}|_)": " ".join(signs) for word, signs in names.OPERATORS.items()},
}
"""A regex for each alternative spelling, and the kinds of the tokens that it stands for."""
_FONT = r"\\(?:text(?:it|bf|rm)?|math(?:rm|it|bf|sf|normal)|boldsymbol|bm|operatorname)"
_ALTERNATIVES = {
    **{f"alias{index}": spelling for index, spelling in enumerate(_ALIASES)},
    "skip": r"""\s+|[$~&]|\{\}|\\[,;:!\ ()\]\\]|\\\[(?![A-Z][A-Za-z]+\])
        |\\(?:begin|end)\{[a-z]+\*?\}|\\(?:text)?color\{\w+\}|(?:sympy|sp|math)\.(?=[A-Za-z])
        |\\(?:m?left|m?right|[Bb]igg?[lr]?|q?quad|(?:thin|en)?space|(?:display|text)style|ds|paren
        |boxed|limits|mathop)(?![A-Za-z])|\\hspace\{[^{}]*\}
        |,\s*domain\s*=\s*'?(?:ZZ|QQ|RR)'?""",
    "number": r"(?:\d+\.\d+|\d+|\.\d+)(?:[eE][+-]?\d+(?!\.?\d))?",
    "subscript": r"Subscript\[\s*(?P<stem>[^\W\d_]+|\\\[\w+\])\s*,\s*(?P<index>\w+)\s*\]",
    "symbol": r"""Symbol\(['"](?P<name>[^\W\d_]\w*)['"]\)""",
    "escaped": r"""\\textit\{(?![\d_])
        (?P<content>(?:\w|\\_|\[U\+[0-9A-F]{4,5}\]|\\\(\\[A-Za-z]+\\\))+)\}""",
    "word": rf"{_FONT}\s*\{{\s*(?P<inner>{_LETTER}\w*)\s*\}}",
    "font": _FONT + _END,
    "dots": r"\.\.\.|⋯|\\[cl]?dots",
    "command": r"\\\[[A-Za-z]+\]|\\[A-Za-z]+",
    "letters": rf"{_GREEK_LETTER}|{_LETTER}+",
    "power": r"\*\*|\.\^",
    "sign": r"[-+*/^()\[\]{},;=!_]",
}
_BARE_ALTERNATIVES = {
    "skip": r"\s",
    **{kind: _ALTERNATIVES[kind] for kind in ("number", "letters", "power", "sign")},
}
"""The patterns for text that matches `BARE`. Compiling all would add 10 ms to every start."""
_STANDS_FOR = {f"alias{index}": kinds.split() for index, kinds in enumerate(_ALIASES.values())}
_CALL = re.compile(rf"(?:{_FONT}\{{)?([A-Za-z_]{{1,24}})\}}?\s*(?:\\left)?(?=[(\[])")
_INDEX = re.compile(
    rf"""(\d+) | _(\d+) | _\{{\s*(\w+|\\[A-Za-z]+)\s*\}} | <sub>(\w+)</sub> | \[(\d+)\]
    | \[\[(\d+)\]\] | _({_GREEK_LETTER})
    | _({_LETTER})(?={_LETTER}_) | _({_LETTER}+(?:_{_LETTER}+)*\d*) | _(?=\s*[,\]])""",
    re.VERBOSE,
)
_SIGNED_EXPONENT = re.compile(r"([\d.]+)([eE])([+-])(\d+)")
_REMEDIES = {
    ":": "A label before a colon holds no formula. To divide by a number, write /.",
    ".": "Write * to multiply. A dot belongs between the digits of a number.",
    **dict.fromkeys("<>≤≥≠", "Give the polynomial alone, or an identity."),
}


def scan(source: Source) -> list[Token]:
    """Tokenise a text, skipping any wrapping around the formula. The last token is an `end`."""
    text, (start, end) = source.folded, formula_span(source)
    alternatives = _BARE_ALTERNATIVES if BARE.fullmatch(text) else _ALTERNATIVES
    pattern = re.compile("|".join(f"(?P<{k}>{v})" for k, v in alternatives.items()), re.VERBOSE)
    tokens: list[Token] = []
    while start < end:
        match = pattern.match(text, start, end)
        if not match:
            remedy = _REMEDIES.get(text[start], "Use letters, numbers, brackets and + - * ^.")
            raise source.error(start, f"unexpected {quote_input(text[start])}", remedy)
        found = _call(source, start) or list(_tokens(source, match))
        tokens += found
        start = found[-1].end if found else match.end()
    return [*_one_spelling(list(_with_letter_e(source, tokens))), Token("end", "", end, end)]


def _with_letter_e(source: Source, tokens: list[Token]) -> Iterator[Token]:
    """Decide whether the e in a number such as 2e+1 is a variable or scientific notation.

    It is split into 2·e + 1 where e is plainly a variable. Otherwise 2.5e+1 is read as 25, and 2e+1
    is refused as ambiguous.
    """
    letters = {token.text for token in tokens if token.kind == "name"}
    for token in tokens:
        found = token.kind == "number" and _SIGNED_EXPONENT.match(source.folded, token.start)
        if not found or found.end() != token.end:
            yield token
            continue
        is_whole = found[1].isdigit()
        # e is a variable if there is no other, as in (2e+1)^2, or only d and f, as in (2e+3f)^2.
        if found[2] in letters or (is_whole and letters <= set("dfDF")):
            for group, kind in enumerate(("number", "name", found[3], "number"), 1):
                yield Token(kind, found[group], *found.span(group))
        elif is_whole:
            remedy = "Write the number in full, or put * before the variable e."
            raise source.error(token.start, f"{token.text} can be read in two ways", remedy)
        else:
            yield token


def _one_spelling(tokens: list[Token]) -> list[Token]:
    """Spell each variable as it first appears, so that `alpha` and `α` are one."""
    first: dict[str, str] = {}
    return [
        t._replace(text=first.setdefault(names.identity(t.text), t.text)) if t.kind == "name" else t
        for t in tokens
    ]


def _call(source: Source, start: int) -> list[Token]:
    """The token of a function's name, if one starts here. C(x,1) is a call, but C(x+1) is not."""
    if (match := _CALL.match(source.folded, start)) and (function := function_named(match[1])):
        bracket = source.brackets.get(match.end())
        is_name = match[0].startswith(names.ITALICS)
        if (function.arguments == 1 and not is_name) or (bracket and bracket.has_comma):
            return [Token("function", match[1], start, match.end())]
    return []


def shape(tokens: list[Token]) -> str:
    """Summarise tokens for a regex, a character each: n for a name, f a function, 0 a number."""
    kinds = {"name": "n", "function": "f", "number": "0", "end": ""}
    return "".join(kinds.get(t.kind, t.kind if len(t.kind) == 1 else "?") for t in tokens)


def number(source: Source, token: Token) -> Fraction:
    """The exact value of a number token."""
    digits, _, exponent = token.text.lower().partition("e")
    if len(token.text) > limits.DIGITS or len(digits) + abs(int(exponent or 0)) > limits.DIGITS:
        cause = f"this number is past the limit of {limits.DIGITS} digits"
        raise source.error(token.start, cause, "Use a smaller number.", LimitError)
    return Fraction(token.text)


def _tokens(source: Source, match: re.Match[str]) -> Iterator[Token]:
    text, (start, end) = match[0], match.span()
    match match.lastgroup:
        case "number":
            yield Token("number", text, start, end)
        case str(alias) if alias in _STANDS_FOR:
            for kind in _STANDS_FOR[alias]:
                number = kind.isdigit()
                yield Token("number" if number else kind, kind if number else text, start, end)
        case "power":
            yield Token("^", text, start, end)
        case "sign":
            yield Token(text, text, start, end)
        case "dots":
            remedy = "Write every factor, or a sum as \\sum_{k=1}^n k^2."
            raise source.error(start, "the dots leave something out", remedy)
        case "symbol":
            yield _name(source, match["name"], start, end)
        case "subscript":
            stem = match["stem"]
            stem = _greek(source, stem, start) if stem.startswith("\\") else stem
            yield _name(source, _with_index(stem, match["index"]), start, end)
        case "escaped":
            yield _indexed_name(source, latex.name_from(match["content"]), start, end)
        case "word":
            _refuse_function(source, match["inner"], start, end)
            yield _indexed_name(source, match["inner"], start, end)
        case "command":
            yield _indexed_name(source, _greek(source, text, start), start, end)
        case "letters":
            yield from _variables(source, text, start, end)


def _variables(source: Source, run: str, start: int, end: int) -> Iterator[Token]:
    singles: list[str]
    if re.match(rf"_{_LETTER}{{2}}(?!_)", source.folded[end : end + 4]):
        singles, last = [], run
    else:
        _refuse_function(source, run, start, end)
        *singles, last = names.split(run)
    for offset, letter in enumerate(singles, start):
        yield Token("name", letter, offset, offset + 1)
    yield _indexed_name(source, last, start + len(singles), end)


def _refuse_function(source: Source, run: str, start: int, end: int) -> None:
    rest = source.folded[end : end + 40]
    spaced = source.folded[start - 1 : start].isspace() and rest[:1].isspace()
    is_italic = source.folded.startswith(names.ITALICS, start)
    is_link = run in ("of", "is", "if", "or", "to") and not is_italic
    if run.lower() in names.WORDS or (spaced and is_link):
        raise source.error(start, f"{quote_input(run)} is a word", "Give the formula alone.")
    function = names.function_in(run, rest.startswith("("))
    is_word = len(names.split(run)) == 1 and len(run) > 1
    applied = (is_word or run in "fg") and re.match(r"\(\s*\w+\s*\)(?!\s*[:&]?=)", rest)
    bracketed = len(run) > 2 and run[0].isupper() and re.match(r"\[(?!\[?\d+\])(?!.*=)", rest)
    if function:
        remedy = "Write a product of factors such as (x+1)(y+2), and name variables otherwise."
        raise source.error(start, f"{function} is a function, so this is not a polynomial", remedy)
    if applied or bracketed:
        remedy = f"If {run} is a variable, write * after it."
        raise source.error(start, f"{run} looks like a function here", remedy)


def _greek(source: Source, command: str, start: int) -> str:
    word = command.strip("\\[]")
    if command.startswith("\\["):
        word = word.removeprefix("Curly")
        word = word.removeprefix("Capital") if word.startswith("Capital") else word.lower()
    if letter := names.GREEK.get(word.removeprefix("var")):
        return letter
    if names.function_in(word, False) == word:
        raise source.error(start, f"{word} is a function, so this is not a polynomial")
    remedy = "Write the factors out, such as x_1 (x_2 + 1)."
    raise source.error(start, f"unknown command {command[:40]}", remedy)


def _indexed_name(source: Source, stem: str, start: int, end: int) -> Token:
    """A name with the subscript that follows it, if any."""
    index = _INDEX.match(source.folded, end)
    if not index:
        return _name(source, stem, start, end)
    subscript = next((group for group in index.groups() if group), "")
    if subscript.startswith("\\"):
        subscript = _greek(source, subscript, end)
    token = _name(source, _with_index(stem, subscript), start, index.end())
    return token._replace(bare=bool(index[1]))


def _with_index(stem: str, index: str) -> str:
    return stem + index if not index or index.isdigit() else f"{stem}_{index}"


def _name(source: Source, name: str, start: int, end: int) -> Token:
    for char in name:
        if char != "_" and unicodedata.category(char) not in ("Lu", "Ll", "Lt", "Lo", "Nd"):
            position = max(start, source.folded.find(char, start))
            raise source.error(position, f"unexpected {quote_input(char)}")
    if len(name) > limits.NAME_LENGTH:
        cause = f"this name is past the limit of {limits.NAME_LENGTH} characters"
        raise source.error(start, cause, "Use a shorter name.", LimitError)
    return Token("name", name, start, end)
