"""Parse a whole text: split it at its equals signs, and set aside any name such as f(x)."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count, dropwhile, pairwise
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.errors import Fix, RequestError
from brick2mesh.spec import syntax
from brick2mesh.spec.nodes import Node, join_nodes, spell
from brick2mesh.spec.source import Source, Span
from brick2mesh.spec.tokens import Token, scan, shape
from brick2mesh.spec.wrapping import formula_span

Side = list[Token]

DOLLARS = re.compile(r"[^$]*\$+([^$]+)\$+[^$]*")
"""Text with one piece of LaTeX in it."""
_AFTER_WORDS = re.compile(r"(?:[^\W\d_]{2,}+[ ,]++){2,}+(.+)")

# Regexes for a side's `shape`. `_HEAD` matches y or f(x), and `_TITLE` also f(n+1) or words.
_ARGUMENTS = r"(?:\(n(?:,n)*\)|\[n(?:,n)*\])"
_HEAD = re.compile(rf"n|[nf]{_ARGUMENTS}")
_TITLE = re.compile(rf"(n+)(?:{_ARGUMENTS}|\([^()]*\))?")


class Application(NamedTuple):
    """A `name` before a bracket, as in p(t) or u[k], with the tokens `inside` the bracket."""

    name: Token
    is_square: bool
    inside: list[Token]
    span: Span

    @property
    def variables(self) -> set[str]:
        return {token.text for token in self.inside if token.kind == "name"}

    @property
    def is_lone(self) -> bool:
        """Whether the bracket holds one variable and nothing else."""
        return shape(self.inside).strip("[]") == "n"


@dataclass(frozen=True)
class Statement:
    """A text's `tokens`, split into sides at its equals signs.

    The `formulas` are the sides that it claims are equal. The `heads` are the sides that only name
    them, such as the f(x) of f(x) = x².
    """

    source: Source
    tokens: list[Token]
    formulas: list[Side]
    heads: list[Side]

    @cached_property
    def root(self) -> Node:
        """The tree of the formula, or of the equation between several."""
        with _offer_parts(self.source):
            return join_nodes(
                "equation", [syntax.parse(self.source, side) for side in self.formulas]
            )

    @cached_property
    def arguments(self) -> list[str]:
        """The arguments of a head, such as the x and y of f(x, y) = …."""
        return next(filter(None, map(_arguments, self.heads)), [])

    @cached_property
    def names(self) -> list[Token]:
        """Each use of a variable in the formulas."""
        return [token for side in self.formulas for token in side if token.kind == "name"]

    @cached_property
    def applications(self) -> list[Application]:
        return [found for side in self.formulas for found in _applications(self.source, side)]

    @cached_property
    def indices(self) -> set[str]:
        """The variables that are summed over."""
        return {node.children[1].name for node in self.root.walk() if node.kind == "summation"}

    @cached_property
    def bounds(self) -> set[str]:
        """The variables in the bounds of sums."""
        sums = (node for node in self.root.walk() if node.kind == "summation")
        return {name for node in sums for bound in node.children[2:] for name in bound.variables}

    def spell(self, root: Node) -> str:
        """Write a tree as text. With several arguments, prefix `p(y,x) =` to keep their order."""
        if len(self.arguments) < 2:
            return spell(root)
        used = set(root.variables)
        unused = next(name for name in chain("pq", map("p{}".format, count())) if name not in used)
        head = ",".join(spell(Node("name", name=name)) for name in self.arguments)
        return f"{unused}({head}) = {spell(root)}"


def statement_of(text: str) -> Statement:
    source = Source(text)
    with _offer_parts(source):
        tokens = scan(source)
    sides = _sides(tokens)
    formulas = [side for side in sides if [token.text for token in side] != ["0", ""]] or sides[:1]
    if len(formulas) > limits.NESTING:  # The search for heads is quadratic in the sides.
        return Statement(source, tokens, formulas, [])
    heads = []
    for side in list(formulas):
        others = [other for other in formulas if other is not side]
        first = side is formulas[0]
        if first and _arguments(side) and _HEAD.fullmatch(shape(side)):
            _refuse_recursion(source, side, others)
        if others and _is_head(side, others, first):
            heads.append(side)
            formulas = others
    return Statement(source, tokens, formulas, heads)


def _applications(source: Source, side: Side) -> Iterator[Application]:
    for index, (name, opening) in enumerate(pairwise(side)):
        bracket = source.brackets.get(opening.start)
        if name.kind != "name" or opening.kind not in ("(", "[") or not bracket:
            continue
        inside = side[index + 2 : bisect_left(side, bracket.close, key=lambda token: token.start)]
        found = Application(name, opening.kind == "[", inside, (name.start, bracket.close + 1))
        touching = source.folded[name.end : opening.start] in ("", "\\left")
        # A space means a product, but copying from a page also leaves one in f (x+1) and u [k].
        if touching or found.is_lone or name.text in ("f", "g"):
            yield found


def _sides(tokens: list[Token]) -> list[Side]:
    """Split the tokens at each = outside brackets. Drop empty sides, and add `end` to the rest."""
    sides: list[Side] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.kind in syntax.CLOSING) - (token.kind in syntax.CLOSING.values())
        if token.kind == "end" or (token.kind == "=" and depth <= 0):
            sides[-1].append(Token("end", "", token.start, token.start))
            sides.append([])
        else:
            sides[-1].append(token)
    return [side for side in sides if len(side) > 1]


def _arguments(head: Side) -> list[str]:
    bracketed = dropwhile(lambda token: token.kind == "name", head)
    return [token.text for token in bracketed if token.kind == "name"]


def _refuse_recursion(source: Source, head: Side, others: list[Side]) -> None:
    for token, after in pairwise(chain(*others)):
        if (token.kind, token.text, after.kind) == ("name", head[0].text, "("):
            cause = f"{token.text} is defined by itself, so this is not a polynomial"
            raise source.error(token.start, cause, "Give a closed formula.")


def _is_head(side: Side, others: list[Side], first: bool) -> bool:
    """Whether a side is only a name for the other sides, and not a formula.

    A name cannot occur in its own formula. Apart from that, y or f(x) is a name if it comes first.
    So is a first a(n+1) or a later f(n), if the formula uses n.
    """
    is_plain, title = _HEAD.fullmatch(shape(side)), _TITLE.fullmatch(shape(side))
    if first and is_plain and (not title or "," in shape(side)):
        return True  # Neither C(n,k) nor f(x,y) could be a product.
    if not title or not (first or is_plain):
        return False
    formulas = [other for other in others if not _HEAD.fullmatch(shape(other))] or others
    words, inside, used = (
        {token.text for token in tokens if token.kind == "name"}
        for tokens in (side[: len(title[1])], side[len(title[1]) :], chain(*formulas))
    )
    return not words & used and (inside <= used or bool(first and is_plain))


@contextmanager
def _offer_parts(source: Source) -> Iterator[None]:
    """Add fixes to a parse error: one of the last sides alone, or the formula without its words."""
    try:
        yield
    except RequestError as error:
        whole = source.folded[slice(*formula_span(source))]
        sides = whole.split("=")
        last = [side.strip(" \n&:") for side in sides[:-4:-1]] if len(sides) > 1 else []
        formulas = [text for text in last if re.search(r"[-+*^]|[)\d]\s*\(", text)]
        fixes = [Fix("Build one side, unchecked", {"spec": text}) for text in formulas]
        if found := DOLLARS.fullmatch(source.folded) or _AFTER_WORDS.fullmatch(whole):
            fixes.insert(0, Fix("Give the formula alone", {"spec": found[1]}))
        raise type(error)(*error.parts, fixes) from None
