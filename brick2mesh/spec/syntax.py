"""The grammar: tokens to an expression tree.

sum     = product {("+" | "-") product}
product = signed {["*" | "/"] signed}
signed  = {"+" | "-"} atom ["^" signed]
atom    = number | name | bracket sum bracket | "\\frac" atom atom
"""

from fractions import Fraction
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.errors import LimitError, RequestError, quoted
from brick2mesh.spec.source import Source
from brick2mesh.spec.tokens import Token, number

CLOSING = {"(": ")", "[": "]", "{": "}"}


class Node(NamedTuple):
    """`kind` is number, name, sum, product, negative, reciprocal or power."""

    kind: str
    start: int
    end: int
    children: tuple["Node", ...] = ()
    number: Fraction = Fraction(0)
    name: str = ""


def parse(source: Source, tokens: list[Token]) -> Node:
    """The expression that the tokens spell, to their end."""
    parser = _Parser(source, tokens)
    node = parser.sum()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return node


def _joined(kind: str, nodes: list[Node]) -> Node:
    return nodes[0] if len(nodes) == 1 else Node(kind, nodes[0].start, nodes[-1].end, tuple(nodes))


def _wrapped(kind: str, start: int, node: Node) -> Node:
    return Node(kind, start, node.end, (node,))


class _Parser:
    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self.source = source
        self.tokens = tokens
        self.index = 0
        self.depth = 0
        self.brackets = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def take(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def sum(self) -> Node:
        nodes = [self.product()]
        while self.next.kind in ("+", "-"):
            sign = self.take()
            node = self.product()
            nodes.append(_wrapped("negative", sign.start, node) if sign.kind == "-" else node)
        return _joined("sum", nodes)

    def product(self) -> Node:
        nodes = [self.signed()]
        while True:
            if self.next.kind in ("*", "/"):
                sign = self.take()
                node = self.signed()
                nodes.append(_wrapped("reciprocal", sign.start, node) if sign.kind == "/" else node)
            elif self.next.kind in ("name", "frac", *CLOSING):
                gap = self.source.folded[nodes[-1].end : self.next.start]
                if "\n" in gap and not self.brackets:
                    remedy = "Give one polynomial. To continue it, end the line before with *."
                    raise self.source.error(self.next.start, "a second line starts here", remedy)
                nodes.append(self.signed())
            else:
                return _joined("product", nodes)

    def signed(self) -> Node:
        start, negative = self.next.start, False
        while self.next.kind in ("+", "-"):
            negative ^= self.take().kind == "-"
        node = self.atom()
        if self.next.kind == "^":
            self.descend(self.take())
            exponent = self.signed()
            self.depth -= 1
            node = Node("power", node.start, exponent.end, (node, exponent))
        return _wrapped("negative", start, node) if negative else node

    def atom(self) -> Node:
        token = self.next
        if token.kind not in ("number", "name", "frac", *CLOSING):
            raise self.unexpected()
        self.take()
        if token.kind == "number":
            return Node("number", token.start, token.end, number=number(self.source, token))
        if token.kind == "name":
            return Node("name", token.start, token.end, name=token.text)
        self.descend(token)
        node = self.fraction() if token.kind == "frac" else self.bracket(token)
        self.depth -= 1
        return node._replace(start=token.start, end=self.tokens[self.index - 1].end)

    def fraction(self) -> Node:
        above, below = self.atom(), self.atom()
        return _joined("product", [above, _wrapped("reciprocal", below.start, below)])

    def bracket(self, opening: Token) -> Node:
        self.brackets += 1
        node = None if self.next.kind == "end" else self.sum()
        self.brackets -= 1
        closing = CLOSING[opening.kind]
        if node is None or self.next.kind == "end":
            cause = f"this open bracket {opening.kind} is never closed"
            raise self.source.error(opening.start, cause, f"Add {closing} after the factor.")
        if self.next.kind != closing:
            raise self.unexpected()
        self.take()
        return node

    def descend(self, token: Token) -> None:
        self.depth += 1
        if self.depth > limits.NESTING:
            cause = f"the nesting is past the limit of {limits.NESTING} levels"
            raise self.source.error(token.start, cause, "Remove needless brackets.", LimitError)

    def unexpected(self) -> RequestError:
        token = self.next
        cause, remedy = f"unexpected {quoted(token.text)}", "Write a product such as (x+1)(y+2)."
        if token.kind == "end":
            cause = "the polynomial ends too soon"
        elif token.kind == "number":
            remedy = "Write ^ before an exponent, and + or * before any other number."
        elif token.kind == ",":
            remedy = "Write a decimal comma as a point. A list of shifts holds numbers only: 0,1,2."
        elif token.kind == "=":
            remedy = "Give one side of the equation."
        elif token.kind in CLOSING.values():
            remedy = "Check that each bracket has its partner and something inside."
        return self.source.error(token.start, cause, remedy)
