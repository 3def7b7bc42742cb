"""Detect where the reader dropped or guessed something that could change the polynomial.

Each kind of guess has a function that looks for it in a statement, and returns a `Guess` to tell
the user, or None. The functions are listed in `GUESSES` and `CORRECTIONS` at the end.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise, takewhile
from typing import NamedTuple
from unicodedata import east_asian_width

from brick2mesh.errors import RequestError
from brick2mesh.notation import names
from brick2mesh.notation.styles import PRETTY, TYPED
from brick2mesh.notation.words import format_list, shorten
from brick2mesh.spec import wrapping
from brick2mesh.spec.algebra.expansion import Expander
from brick2mesh.spec.algebra.identities import FalseIdentityError
from brick2mesh.spec.algebra.product import exact_quotient
from brick2mesh.spec.nodes import Node, make_node
from brick2mesh.spec.source import Span
from brick2mesh.spec.statement import DOLLARS, Application, Statement
from brick2mesh.spec.syntax import CLOSING, FACTOR_STARTS
from brick2mesh.spec.tokens import Token, shape


class Guess(NamedTuple):
    """A `note` on how the text was read, and `advice` on how to get the other reading.

    `other` is the text rewritten to have that reading.
    """

    note: str
    advice: str
    other: str


_FACTOR_ENDS = ("name", "number", *CLOSING.values())
_NUMBER_FIRST = re.compile(rf"(?:{wrapping.ITEM}|\w+\.(?=\()|Q\d+(?=\s))(?P<gap>{wrapping.SPACE}*)")
_EXERCISE = re.compile(r"(?!\d+\s*[-+])[\w(].*[-+]")
"""A sum that may follow a label with no space. The 2 of (a)2-b is more likely an exponent."""
_NUMBER_LAST = re.compile(r"[(\[][1-9]\d?(?:\.\d+)?[)\]]$")
_GAP = re.compile(rf"{wrapping.SPACE}+")
_EQUATION_NUMBER = re.compile(r"\((?:\d+(?:\.\d+)?|i{1,3})\)")
_SHORT_WORD = re.compile(
    r"(?<![\w\\])(?i:[cdkm]m|ft|yd|sq|kg|d[txy]|so|do|by|i[fns]|e[gx]|try|why|add|pl[sz])\b"
)
"""Words and units that are so short that they are read as products of letters."""
_PADDED_WORD = re.compile(r"\\text\{(?:\s+\w+\s*|\w+\s+)\}")
_SQUARED = re.compile(r"\^(?:\d|\{\d\})")
_BETWEEN_PIECES = re.compile(r"(?:\$|\\\))\s*(?:\*|times)?\s*(?:\$|\\\()")
_FUNCTION_NAMES = frozenset([*"fghFGHφψ", "phi", "psi"])
_COUNTING_LETTERS = frozenset("ijkmnrtN")


def _subject(texts: Iterable[str]) -> str:
    """The start of a note, such as "a and b were"."""
    distinct = list(dict.fromkeys(texts))
    return f"{format_list(distinct[:4], len(distinct))} {'were' if len(distinct) > 1 else 'was'}"


# Text around the formula


def _number_as_factor(statement: Statement) -> Guess | None:
    """Detect a possible exercise number that was read as a factor, as in (2) x(x+1)."""
    if not (span := _numbering(statement)):
        return None
    note = f"{statement.source.excerpt(*span)} was read as a factor."
    return Guess(note, "If it is a label, leave it out", statement.source.replace_spans({span: ""}))


def _number_as_label(statement: Statement, error: RequestError | None) -> Guess | None:
    """Drop a possible exercise number if the text fails with it, or if it is a Roman numeral."""
    if not (span := _numbering(statement)):
        return None
    label = statement.source.excerpt(*span)
    if not error and not re.fullmatch(r"\((?:v?iii?|iv)\)", label):
        return None
    note = f"{label} was taken for a label, and left out."
    return Guess(note, "If it is a factor, write *", statement.source.replace_spans({span: ""}))


def _numbering(statement: Statement) -> Span | None:
    """Find the span of a possible exercise number, as in (2) x(x+1) or x(x+1) (2)."""
    text, start, end = statement.source.folded, statement.tokens[0].start, statement.tokens[-1].end
    if first := _NUMBER_FIRST.match(text, start, end):
        label, rest = text[start : first.start("gap")], text[first.end() : end]
        item = label.strip("()[].")
        repeated = sum(token.text == item for token in statement.names) > 1
        if first["gap"] and re.match(r"[-\w\\(\[{]", rest) and not (repeated and item > "h"):
            return start, first.start("gap")
        # With no space it is a factor in (3)(x+1), (x)(y+1)^2 and (a)(a+1)^2.
        is_exercise = _EXERCISE.match(rest) and not re.fullmatch(r"\([^()]*\)", rest)
        if is_exercise and not repeated and re.fullmatch(r"\d+|[a-h]|[iv]+", item):
            return start, first.start("gap")
    if not (last := _NUMBER_LAST.search(text, start, end)):
        return None
    ends = [token.end for token in statement.tokens if token.kind in _FACTOR_ENDS]
    before = max((end for end in ends if end <= last.start()), default=last.start())
    return last.span() if _GAP.fullmatch(text, before, last.start()) else None


def _equation_number(statement: Statement) -> Guess | None:
    """Detect a number that `wrapping` dropped because of the wide gap before it: `t(t+1)  (2)`.

    After an identity it cannot be a factor, since the identity is true without it.
    """
    source, last = statement.source, statement.formulas[-1][-2]
    gap = _GAP.match(source.folded, last.end)
    found = gap and _EQUATION_NUMBER.match(source.folded, gap.end())
    if not found or len(statement.formulas) > 1:
        return None
    note = f"{source.excerpt(*found.span())} was taken for a label, and left out."
    other = source.replace_spans({(last.end, found.start()): "*"})
    return Guess(note, "If it is a factor, write *", other)


def _dash_as_minus(statement: Statement) -> Guess | None:
    """Detect a leading "- " that was read as a minus, but may be a list's bullet.

    LaTeX is exempt, since programs that write it put such a space after a real minus.
    """
    if not re.match(r"\s*[-–] [^\\{]*$", statement.source.text):
        return None
    other = statement.source.folded.replace("-", "", 1)
    return Guess("The dash was read as a minus sign.", "If it marks a list, leave it out", other)


def _marks(statement: Statement) -> Guess | None:
    """Detect an exam's [3 marks], which `wrapping` dropped but which may be a factor."""
    found = re.search(wrapping.MARKS, statement.source.folded)
    if not found or any(found.start() <= token.start < found.end() for token in statement.names):
        return None
    note = f"{statement.source.excerpt(*found.span())} was left out."
    other = f"({statement.spell(statement.root)})*{found[0][1:-1]}"
    return Guess(note, "If it is a factor, write *", other)


def _product_as_name(statement: Statement) -> Guess | None:
    """Detect a side such as a(b+c) or ab that was read as a name, but may be a product.

    A plain y or f(x) is certainly a name, and is not reported.
    """
    for head in statement.heads:
        form, text = shape(head), statement.source.folded[head[0].start : head[-1].end]
        of_letters = len(form) > 1 and len(text.strip()) == len(form) and text.islower()
        if re.fullmatch(r"n+\((?!n\))[^,]*\)", form) or (set(form) == {"n"} and of_letters):
            note = f"{statement.source.excerpt(head[0].start, head[-2].end)} was taken for a name."
            advice = "If it is a product, the identity is false. Give that side alone"
            return Guess(note, advice, text.replace("(", "*(", 1))
    return None


def _pieces(statement: Statement) -> Guess | None:
    """Detect several pieces of LaTeX, as in $x+1$ $x+2$, that were read as one formula."""
    text = statement.source.folded[statement.tokens[0].start : statement.tokens[-1].end]
    if "=" in text or "\\textit" in text or not _BETWEEN_PIECES.search(text):
        return None
    note = "Several pieces of LaTeX were read as one formula."
    other = f"({_BETWEEN_PIECES.sub(')*(', text)})"
    return Guess(note, "If each is a factor, put it in brackets", other)


def _outside_dollars(statement: Statement) -> Guess | None:
    """Detect text outside the dollar signs that was read as formula: the `a b` of `$x+1$ a b`."""
    text, start, end = statement.source.folded, statement.tokens[0].start, statement.tokens[-1].end
    found = DOLLARS.fullmatch(text)
    if not found or "=" in text or (found.start(1) <= start and end <= found.end(1)):
        return None
    note = "What stands outside the dollar signs was read as part of the formula."
    return Guess(note, "If it is not, leave it out", found[1])


# What was read as a variable


def _words_as_variables(statement: Statement) -> Guess | None:
    """Detect words that were read as variables beside single letters: `calculate (t+1)^2`."""
    words, crosses = dict(_loose_words(statement)), _crosses(statement)
    taken = {position for start, end in words for position in range(start, end)}
    rest = [token for token in statement.names if token.start not in taken and token not in crosses]
    if not words or all(len(names.parts_of(token.text)[0]) > 1 for token in rest):
        return None
    other = re.sub(
        r"\(\s*\)|\[\s*\]", "", statement.source.replace_spans(dict.fromkeys(words, " "))
    )
    note = f"{_subject(words.values())} read as part of the formula."
    return Guess(note, "Leave out what is only a word", other)


def _loose_words(statement: Statement) -> Iterator[tuple[Span, str]]:
    """Yield the span and text of each word that is a factor only by implicit multiplication.

    The span includes the exponent of a unit such as cm².
    """
    text, tokens = statement.source.folded, statement.tokens
    uses = Counter(token.text for token in statement.names)
    following = {token.end: after for token, after in pairwise(tokens)}
    preceding = {token.start: before for before, token in pairwise(tokens)}
    for token in statement.names:
        short = _SHORT_WORD.match(text, token.start)
        is_word = _is_bare_word(statement, token) or _PADDED_WORD.match(text, token.start)
        if not short and not (is_word and uses[token.text] == 1 and token.text not in names.GREEK):
            continue
        end = short.end() if short else token.end
        before, after = preceding.get(token.start), following.get(end, tokens[-1])
        if before:
            has_coefficient = before.kind == "number" and before.end == token.start
            is_remark = (before.kind, after.kind) == ("(", ")")
            loose = is_remark or (before.kind in _FACTOR_ENDS and not has_coefficient)
        else:
            is_verb = re.fullmatch(wrapping.VERB, token.text)
            loose = bool(re.match(r"\s+-" if is_verb else r"\s+-\S", text[end : end + 4]))
        if loose or after.kind in ("number", *FACTOR_STARTS):
            exponent = _SQUARED.match(text, end)
            word = short[0] if short else token.text
            yield (token.start, exponent.end() if exponent else end), word


def _is_bare_word(statement: Statement, token: Token) -> bool:
    r"""Whether a name is two or more letters, written without markup such as \text{...}."""
    written = statement.source.folded[token.start : token.end]
    return written == token.text and len(written) > 1 and written.isalpha()


def _word_in_name(statement: Statement) -> Guess | None:
    """Detect a Chinese, Japanese or Korean word that was read as the start of a variable's name.

    These languages put no space between a word and the x after it.
    """
    for name in statement.names:
        word = "".join(takewhile(lambda char: east_asian_width(char) == "W", name.text))
        if word and name.text[len(word) :][:1].isalpha() and _is_bare_word(statement, name):
            note = f"{word} was read as part of a name."
            other = statement.source.replace_spans({(name.start, name.start + len(word)): ""})
            return Guess(note, "If it is a word, leave it out", other)
    return None


def _letters_as_word(statement: Statement) -> Guess | None:
    """Detect a short name, such as mab, that was read as one variable but may be a product.

    The evidence is that most of its letters also occur in other short names.
    """
    short = {token.text for token in statement.names if len(token.text) <= 4}
    holders = Counter(letter for name in short for letter in set(name))

    def is_shared(word: str) -> bool:
        shared = [letter for letter in set(word) if holders[letter] > (word in short)]
        return 2 * len(shared) > len(set(word)) and word not in names.GREEK

    if not (runs := _runs(statement, lambda word: len(word) <= 4 and is_shared(word))):
        return None
    note = f"{_subject(runs.values())} not split into letters."
    return Guess(note, "For a product, write * between them", _split(statement, runs))


def _word_as_letters(statement: Statement, error: RequestError | None) -> Guess | None:
    """If the text fails, split into a product each name whose letters are all variables too."""
    alone = {token.text for token in statement.names}
    if not error or not (runs := _runs(statement, alone.issuperset)):
        return None
    return Guess("", "", _split(statement, runs))


def _runs(statement: Statement, wanted: Callable[[str], bool]) -> dict[Span, str]:
    words = (token for token in statement.names if _is_bare_word(statement, token))
    return {(word.start, word.end): word.text for word in words if wanted(word.text)}


def _split(statement: Statement, runs: dict[Span, str]) -> str:
    return statement.source.replace_spans({span: "*".join(run) for span, run in runs.items()})


def _times_as_variable(statement: Statement) -> Guess | None:
    """Detect an x that was read as a variable, but may be a times sign."""
    if not (crosses := _crosses(statement)):
        return None
    other = statement.source.replace_spans({(cross.start, cross.end): "*" for cross in crosses})
    return Guess(f"{crosses[0].text} was read as a variable.", "To multiply, write *", other)


def _crosses(statement: Statement) -> list[Token]:
    """Each x that may be a times sign, as in `l x w`, `(a+b)x(c+d)` and `(x+1) x (x+2)`."""
    tokens = statement.tokens
    every = [token for token in statement.names if token.text in ("x", "X")]
    between = [
        (before, cross, after)
        for before, cross, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if cross.text in ("x", "X") and before.kind in _FACTOR_ENDS and after.text not in ("y", "z")
        if after.kind in FACTOR_STARTS
    ]
    is_variable = len(between) < len(every)
    found = []
    for before, cross, after in between:
        spaced = before.end < cross.start and cross.end < after.start
        bracketed = before.kind in CLOSING.values()
        chained = len(between) > 1 and before.kind == after.kind == "name"
        if (spaced and bracketed) if is_variable else (spaced or bracketed or chained):
            found.append(cross)
    return found


def _function_as_variable(statement: Statement) -> Guess | None:
    """Detect p(t) or f(t+1), which were read as products but may be function calls."""
    uses = Counter(token.text for token in statement.names)
    applied = Counter(found.name.text for found in statement.applications)
    calls = [
        found
        for found in statement.applications
        if uses[found.name.text] == applied[found.name.text] and _is_like_call(statement, found)
    ]
    if not calls:
        return None
    note = f"{_subject(statement.source.excerpt(*call.span) for call in calls)} read as a product."
    if statement.indices:
        return Guess(note, "For a function, write out its formula", "")
    other = statement.source.replace_spans({call.span: f" {call.name.text} " for call in calls})
    return Guess(note, "For a function, write out its formula, or give its value a letter", other)


def _is_like_call(statement: Statement, found: Application) -> bool:
    """Whether a letter before a bracket looks more like a function than like a coefficient."""
    letter, variables = found.name.text, found.variables
    if len(variables) != 1 or letter in variables:
        return letter in ("f", "g", "F", "G") and bool(variables)
    if letter in _FUNCTION_NAMES or found.is_square or found.is_lone:
        return True
    # The first letter of f(x) = a(x+1) is a coefficient.
    is_coefficient = found.name is statement.names[0] and letter not in ("p", "q", "P", "Q")
    defined = letter not in statement.arguments and variables <= {*statement.arguments}
    summed = letter not in statement.bounds and variables <= statement.indices
    return (defined and not is_coefficient) or summed


def _sigma_as_variable(statement: Statement) -> Guess | None:
    """Detect a Σ with no bounds, as in Σk², which was read as a variable."""
    pairs = (pair for side in statement.formulas for pair in pairwise(side))
    if not any(token.text == "Σ" and after.kind in FACTOR_STARTS for token, after in pairs):
        return None
    others = (side for side in statement.formulas if all(token.text != "Σ" for token in side))
    other = next((statement.source.folded[side[0].start : side[-1].end] for side in others), "")
    return Guess("Σ was read as a variable.", "For a sum, give bounds or a closed form", other)


def _digits_as_index(statement: Statement) -> Guess | None:
    """Detect a name such as x2, which was read as a variable but may be x^2 without its ^."""
    variables, lost = dict.fromkeys(statement.root.variables), set(suspects(statement.root))
    for token in statement.names:
        if token.bare and names.parts_of(token.text)[0] in variables:
            lost.add(token.text)
    if not (found := [name for name in variables if name in lost]):
        return None
    advice = f"For a power, write {'^'.join(names.parts_of(found[0]))}"
    note = f"{_subject(found)} read as {'variables' if len(found) > 1 else 'a variable'}."
    return Guess(note, advice, _spell_with_powers(statement, found))


def _digits_as_exponent(statement: Statement, error: RequestError | None) -> Guess | None:
    """Read x2 as x^2 if a sum has both x2 and x, or if an identity fails as it is written."""
    root, lost = statement.root, suspects(statement.root)
    doubts = [node for node in root.walk() if node.kind == "doubt"]
    if doubts:
        is_lost = root.kind == "equation" and all(map(_may_be_power, doubts))
    elif root.kind == "equation":
        is_lost = bool(lost) and isinstance(error, FalseIdentityError)
    else:
        is_lost = _shows_lost_exponents(root)
    if not is_lost:
        return None
    excerpt = statement.source.excerpt
    pairs = (doubt.children[0].children for doubt in doubts)
    parts = [(excerpt(*base.span), str(exponent.number)) for base, exponent in pairs]
    parts += map(names.parts_of, lost)
    powers = [f"{stem}{digits} as {PRETTY.power(stem, int(digits))}" for stem, digits in parts]
    note = f"Exponents seem lost in pasting, so we read {shorten(', '.join(powers))}."
    advice = "For a variable, write x_2" if lost else "For a product, write *"
    return Guess(note, advice, _spell_with_powers(statement, lost))


def _may_be_power(doubt: Node) -> bool:
    """Check whether a doubt is a whole number after a bracket or a name, as in (u+v)2 or u 2."""
    first = doubt.children[0]
    if first.kind != "power":
        return False
    exponent = first.children[1].number
    return exponent > 1 and exponent.denominator == 1


def suspects(root: Node) -> list[str]:
    """List the names such as x2 that may have lost their ^.

    If x1 or x_3 also occurs, the digits are indices, and x2 is not listed.
    """
    found = [(node, *names.parts_of(node.name)) for node in root.walk() if node.kind == "name"]
    indexed = {stem for node, stem, digits in found if digits and node.number < 2}
    lost = (node.name for node, stem, digits in found if digits and stem not in indexed)
    return list(dict.fromkeys(lost))


def _shows_lost_exponents(root: Node) -> bool:
    """Whether some sum has both x2 and x, but never in the same summand, as in x·x2."""
    stems = {name: names.parts_of(name)[0] for name in suspects(root)}

    def holds_both(node: Node) -> bool:
        variables = set(node.variables)
        return any(stems.get(name) in variables for name in variables)

    sums = (node for node in root.walk() if stems and node.kind == "sum")
    return any(holds_both(node) and not any(map(holds_both, node.children)) for node in sums)


def _spell_with_powers(statement: Statement, lost: Iterable[str]) -> str:
    """Write the statement with each `lost` name, such as x2, and each doubt as a power."""
    parts = {name: names.parts_of(name) for name in lost}

    def as_power(node: Node) -> Node:
        if node.kind == "doubt":
            return node.children[0]
        if node.name not in parts:
            return node
        stem, digits = parts[node.name]
        return make_node("power", Node("name", name=stem), Node("number", number=Fraction(digits)))

    return statement.spell(statement.root.rewrite(as_power))


# The scope of an operator


def _name_as_infix(statement: Statement) -> Guess | None:
    """Detect (t+1)C1, which was read as a binomial coefficient although C1 may be a variable.

    The usual forms, such as nC2, are not reported.
    """
    text, edits = statement.source.folded, {}
    for node in statement.root.walk():
        if node.kind in ("choose", "falling") and text[node.children[1].start] in "CP":
            above, below = node.children
            is_usual = above.name in _COUNTING_LETTERS and below.number > 1
            if below.kind == "number" and above.end == below.start and not is_usual:
                edits[below.start, below.end] = f"*{text[below.start]}_{below.number}"
    if not edits:
        return None
    subject = _subject(statement.source.excerpt(*span) for span in edits)
    note = f"{subject} read as in nC2 and nP2, which count choices."
    return Guess(note, "For a variable, write * before it", statement.source.replace_spans(edits))


def _short_divisor(statement: Statement) -> Guess | None:
    """Detect a divisor that may be meant to go on: 8t²/2t is read as (8t²/2)·t.

    1/2t is not reported, since 1/(2t) is not a polynomial.
    """
    source, expander, edits = statement.source, Expander(statement.source), {}
    signed = {after.start for sign, after in pairwise(statement.tokens) if sign.kind == "*"}

    def is_implied(factor: Node) -> bool:
        return factor.kind != "reciprocal" and factor.start not in signed

    for factors in (node.children for node in statement.root.walk() if node.kind == "product"):
        for index, divisor in enumerate(factors):
            if divisor.kind != "reciprocal":
                continue
            if implied := list(takewhile(is_implied, factors[index + 1 :])):
                above = make_node("product", *factors[:index])
                below = make_node("product", *divisor.children, *implied)
                with suppress(RequestError):
                    if quotient := exact_quotient(expander, above, below):
                        edits[above.start, below.end] = f"({TYPED.formula(quotient)})"
                break
    if not edits:
        return None
    note = f"In {source.excerpt(*min(edits))}, only the first factor after the / divides."
    return Guess(note, "If the rest is below the line too, cancel it", source.replace_spans(edits))


def _short_sum(statement: Statement) -> Guess | None:
    """Detect a Σ whose body may be meant to go on: Σ 2k − 1 is read as (Σ 2k) − 1."""
    for node in (node for node in statement.root.walk() if node.kind == "sum"):
        summations = [part for part in node.walk() if part.kind == "summation"]
        if not summations:
            continue
        body, last = summations[-1].children[0], node.children[-1]
        if body.end == summations[-1].end <= last.start and body.kind != "sum":
            other = statement.source.replace_spans({(body.start,) * 2: "(", (last.end,) * 2: ")"})
            note = f"The sum was read as that of {statement.source.excerpt(*body.span)} alone."
            return Guess(note, "If it goes on, put its terms in brackets", other)
    return None


GUESSES: tuple[Callable[[Statement], Guess | None], ...] = (
    _number_as_factor,
    _equation_number,
    _dash_as_minus,
    _marks,
    _product_as_name,
    _pieces,
    _outside_dollars,
    _words_as_variables,
    _word_in_name,
    _letters_as_word,
    _times_as_variable,
    _function_as_variable,
    _sigma_as_variable,
    _digits_as_index,
    _name_as_infix,
    _short_divisor,
    _short_sum,
)
"""Guesses that leave the text as written. A note or an error offers the other reading."""

Correction = Callable[[Statement, RequestError | None], Guess | None]
CORRECTIONS: tuple[Correction, ...] = (_number_as_label, _word_as_letters, _digits_as_exponent)
"""Guesses whose other reading is used, if it works. Each is passed the original text's error."""
