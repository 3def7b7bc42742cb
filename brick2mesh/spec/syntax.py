"""The grammar: tokens to an expression tree.

group         = sum ["choose" signed_power | "over" sum]
sum           = product {("+" | "-") product}
product       = signed_power {["*" | "/"] signed_power}
signed_power  = {"+" | "-"} suffixed_atom ["^" exponent]
suffixed_atom = atom ["!" | "_" atom | number | "C2"]
atom          = number | name | bracket group bracket | function bracket group {"," group} bracket
              | ("frac" | "binom") atom atom | "sum" bounds product | ("^" | "_") atom "C2"

Where a notation is ambiguous, the tree holds each likely reading under a node of the kind `doubt`.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from brick2mesh import limits
from brick2mesh.errors import LimitError, quote_input
from brick2mesh.notation import names
from brick2mesh.spec.functions import function_named
from brick2mesh.spec.nodes import Node, join_nodes, make_node, quotient
from brick2mesh.spec.source import Source
from brick2mesh.spec.tokens import Token, number

CLOSING = {"(": ")", "[": "]", "{": "}"}
FACTOR_STARTS = ("name", "function", "frac", "binom", "sum", *CLOSING)

_INFIXES = {"C": "choose", "P": "falling"}
_REMEDIES = {
    "number": "Write ^ before an exponent, and + or * before any other number.",
    ",": "Write a decimal comma as a point. A list of shifts holds numbers only: 0,1,2.",
    **dict.fromkeys(")]}", "Check that each bracket has its partner and something inside."),
}


def parse(source: Source, tokens: list[Token]) -> Node:
    """Parse the tokens as one expression, which must use all of them."""
    parser = _Parser(source, tokens)
    node = parser.group()
    parser.expect("end")
    return node


class _Parser:
    """A recursive descent parser, with a method for each rule of the grammar."""

    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self.source = source
        self.tokens = list(tokens)
        self.index = 0
        self.depth = 0
        self.brackets = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def at(self, *kinds: str) -> bool:
        """Whether the next tokens are of these kinds, in this order."""
        return tuple(t.kind for t in self.tokens[self.index : self.index + len(kinds)]) == kinds

    def take(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def accept(self, *kinds: str) -> Token | None:
        return self.take() if self.next.kind in kinds else None

    def expect(self, *kinds: str) -> Token:
        if token := self.accept(*kinds):
            return token
        token = self.next
        cause = (
            f"unexpected {quote_input(token.text)}"
            if token.text
            else "the polynomial ends too soon"
        )
        remedy = _REMEDIES.get(token.kind, "Write a product such as (x+1)(y+2).")
        raise self.source.error(token.start, cause, remedy)

    @contextmanager
    def descend(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > limits.NESTING:
            cause = f"the nesting is past the limit of {limits.NESTING} levels"
            raise self.source.error(self.next.start, cause, "Remove needless brackets.", LimitError)
        yield
        self.depth -= 1

    def group(self) -> Node:
        node = self.sum()
        if self.accept("choose"):
            return make_node("choose", node, self.signed_power())
        return quotient(node, self.sum()) if self.accept("over") else node

    def sum(self) -> Node:
        nodes = [self.product()]
        while sign := self.accept("+", "-"):
            node = self.product()
            nodes.append(_unary_node("negative", sign, node) if sign.kind == "-" else node)
        return join_nodes("sum", nodes)

    def product(self) -> Node:
        nodes = [self.signed_power()]
        while True:
            if sign := self.accept("*", "/"):
                node = self.signed_power()
                nodes.append(_unary_node("reciprocal", sign, node) if sign.kind == "/" else node)
            elif self.next.kind in FACTOR_STARTS:
                gap = self.source.folded[nodes[-1].end : self.next.start]
                if ("\n" in gap or "\\\\" in gap) and not self.brackets:
                    remedy = "Give one polynomial. To continue it, end the line before with *."
                    raise self.source.error(self.next.start, "a second line starts here", remedy)
                nodes.append(self.signed_power())
            else:
                return join_nodes("product", nodes)

    def signed_power(self) -> Node:
        first, negative = self.next, False
        while sign := self.accept("+", "-"):
            negative ^= sign.kind == "-"
        node = self.suffixed_atom()
        if self.accept("^"):
            with self.descend():
                node = self.power(node)
        return _unary_node("negative", first, node) if negative else node

    def power(self, base: Node) -> Node:
        """Parse what follows `^`: a power, a falling or rising power, or a doubt between them."""
        if self.at("{", "falling") or self.at("{", "rising"):
            self.take()
            node = self.power(base)
            self.expect("}")
            return node
        if mark := self.accept("falling", "rising"):
            return make_node(mark.kind, base, self.argument())
        doubtful = any(self.at("{", a, "number", b, "}") for a, b in ("()", "[]"))
        exponent = self.signed_power()
        if doubtful:
            return make_node(
                "doubt", *(make_node(k, base, exponent) for k in ("falling", "rising", "power"))
            )
        power = make_node("power", base, exponent)
        if re.fullmatch("C_[a-z]", base.name):
            chosen = make_node("choose", base._replace(name=base.name[-1]), exponent)
            return make_node("doubt", chosen, power)
        return power

    def suffixed_atom(self) -> Node:
        """Parse an atom and any suffix: a !, a subscript, a number, or the C2 of nC2."""
        first, node = self.next, self.atom()
        bracketed, touching = first.kind in CLOSING, node.end == self.next.start
        if self.accept("!"):
            return self.factorial(node)
        if bracketed and self.accept("_"):
            count = self.atom()
            return make_node(
                "doubt", make_node("falling", node, count), make_node("rising", node, count)
            )
        if touching and (bracketed or re.fullmatch("[a-z]", node.name)) and self.at_infix():
            return self.infix(node)
        if (bracketed or first.kind == "name") and self.at("number"):
            count = self.atom()
            return make_node(
                "doubt", make_node("power", node, count), make_node("product", node, count)
            )
        if first.kind == "name" and touching and self.at("(", "number", ")"):
            count = self.atom()
            indexed = node._replace(name=f"{node.name}{int(count.number)}", end=count.end)
            return make_node("doubt", make_node("product", node, count), indexed)
        if first.kind == "number" and self.at("frac") and not self.gap(node).strip():
            fraction = self.atom()
            mixed = make_node(
                "doubt", make_node("sum", node, fraction), make_node("product", node, fraction)
            )
            return mixed.children[1] if fraction.variables else mixed
        return node

    def gap(self, node: Node) -> str:
        return self.source.folded[node.end : self.next.start]

    def factorial(self, node: Node) -> Node:
        if node.variables or self.at("!"):
            remedy = "Write it out as a product such as x(x-1)(x-2), or as C(x,3)."
            raise self.source.error(node.start, "this factorial is not a polynomial", remedy)
        return make_node("falling", node, node)

    def at_infix(self) -> bool:
        return self.at("name") and bool(re.fullmatch(r"[CP]\d+", self.next.text))

    def infix(self, above: Node) -> Node:
        """Parse the C2 of nC2 or the P2 of nP2. `above` is the n."""
        token = self.take()
        below = Node("number", token.start, token.end, number=Fraction(token.text[1:]))
        return make_node(_INFIXES[token.text[0]], above, below)

    def atom(self) -> Node:
        token = self.expect("number", "^", "_", *FACTOR_STARTS)
        if token.kind == "number":
            return Node("number", token.start, token.end, number=number(self.source, token))
        if token.kind == "name":
            digits = Fraction(names.parts_of(token.text)[1] if token.bare else 0)
            return Node("name", token.start, token.end, number=digits, name=token.text)
        with self.descend():
            node = self.compound(token)
        return node._replace(start=token.start, end=self.tokens[self.index - 1].end)

    def compound(self, token: Token) -> Node:
        match token.kind:
            case "frac":
                return quotient(self.argument(), self.argument())
            case "binom":
                return make_node("choose", self.argument(), self.argument())
            case "function":
                return self.call(token)
            case "sum":
                return self.summation()
            case "^" | "_":
                above = self.atom()
                if not self.at_infix():
                    raise self.source.error(token.start, f"unexpected {quote_input(token.text)}")
                return self.infix(above)
        with self.bracket(token):
            return self.group()

    def argument(self) -> Node:
        r"""Parse a LaTeX argument. Without braces it is one character, so \frac12 is a half."""
        kind, text, start, end, bare = self.next
        if (kind == "number" and len(text) > 1 and text.isdigit()) or (bare and text[1:].isdigit()):
            pieces = (
                Token(kind, text[0], start, start + 1),
                Token("number", text[1:], start + 1, end),
            )
            self.tokens[self.index : self.index + 1] = pieces
        return self.atom()

    @contextmanager
    def bracket(self, opening: Token) -> Iterator[None]:
        closing = CLOSING[opening.kind]
        self.brackets += 1
        self.check_open(opening)
        yield
        self.check_open(opening)
        self.brackets -= 1
        self.expect(closing)

    def check_open(self, opening: Token) -> None:
        if self.at("end"):
            cause = f"this open bracket {opening.kind} is never closed"
            remedy = f"Add {CLOSING[opening.kind]} after the factor."
            raise self.source.error(opening.start, cause, remedy)

    def call(self, token: Token) -> Node:
        function = function_named(token.text)
        assert function
        with self.bracket(self.expect(*CLOSING)):
            first = self.group()
            if function.kind == "wrapper":
                while self.accept(","):
                    self.expect("name")
                return first
            if function.kind == "factorial":
                return self.factorial(first)
            self.expect(",")
            if function.kind == "summation":
                return make_node("summation", first, *self.bounds())
            second = self.group()
        if function.kind == "quotient":
            return quotient(first, second)
        return make_node(function.kind, first, second)

    def bounds(self) -> list[Node]:
        """Parse a sum's index and bounds: k,1,n or k=1..n, or only k=1 in the subscript of a Σ."""
        if opening := self.accept(*CLOSING):
            with self.descend(), self.bracket(opening):
                return self.bounds()
        index = self.expect("name")
        self.expect(",", "=")
        found = [Node("name", index.start, index.end, name=index.text), self.sum()]
        return [*found, self.sum()] if self.accept(",", "..") else found

    def summation(self) -> Node:
        upper = [self.argument()] if self.accept("^") else []
        self.expect("_")
        bounds = self.bounds() + upper
        if len(bounds) == 2:
            self.expect("^")
            bounds.append(self.argument())
        return make_node("summation", self.product(), *bounds)


def _unary_node(kind: str, sign: Token, node: Node) -> Node:
    return Node(kind, sign.start, node.end, (node,))
