"""The expression tree, and how to write it as text that is safe in any shell."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from brick2mesh.notation import names
from brick2mesh.notation.styles import TYPED
from brick2mesh.spec.source import Span

_CALLS = {"choose": "C", "falling": "ff", "rising": "rf", "summation": "sum"}
_BINDING = {"equation": 0, "sum": 1, "negative": 2, "product": 3, "reciprocal": 3, "power": 4}
"""The precedence of each operator: a higher number binds more tightly."""
_SUMMAND, _FACTOR, _POWER, _ATOM = _BINDING["negative"], _BINDING["product"], _BINDING["power"], 5


class Node(NamedTuple):
    """A node of an expression, whose `kind` is number, name, doubt, or in `_BINDING` or `_CALLS`.

    A doubt is an ambiguous piece of text, and its children are the possible readings. The children
    of a summation are its body, its index and its two bounds. For a name such as x2, whose digits
    may be an exponent that lost its ^, `number` holds those digits.
    """

    kind: str
    start: int = 0
    end: int = 0
    children: tuple["Node", ...] = ()
    number: Fraction = Fraction(0)
    name: str = ""

    def walk(self) -> Iterator["Node"]:
        """Yield this node and its descendants in preorder, with only a doubt's first reading."""
        yield self
        for child in self.children[: 1 if self.kind == "doubt" else None]:
            yield from child.walk()

    def rewrite(self, change: Callable[["Node"], "Node"]) -> "Node":
        """Copy the tree, applying `change` to each node from the top down."""
        node = change(self)
        return node._replace(children=tuple(child.rewrite(change) for child in node.children))

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def has_sigma(self) -> bool:
        return any(node.kind == "summation" for node in self.walk())

    @property
    def variables(self) -> list[str]:
        return list(dict.fromkeys(node.name for node in self.walk() if node.kind == "name"))


def make_node(kind: str, *nodes: Node) -> Node:
    """Make a node whose span covers those of its children."""
    return Node(kind, min(node.start for node in nodes), max(node.end for node in nodes), nodes)


def join_nodes(kind: str, nodes: Sequence[Node]) -> Node:
    """Combine nodes under a new one of this `kind`, but return a single node unchanged."""
    return nodes[0] if len(nodes) == 1 else make_node(kind, *nodes)


def quotient(above: Node, below: Node) -> Node:
    return make_node("product", above, make_node("reciprocal", below))


def spell(node: Node, least: int = 0) -> str:
    """Write a node as text that parses back to it, bracketed if its precedence is below `least`."""
    first, *rest = node.children or (node,)
    binding = _BINDING.get(node.kind, _ATOM)
    match node.kind:
        case "number":
            text, binding = str(node.number), _ATOM if node.number.denominator == 1 else _FACTOR
        case "name":
            text = _spell_name(node.name)
        case "equation":
            text = " = ".join(map(spell, node.children))
        case "sum":
            texts = [spell(child, _SUMMAND) for child in node.children]
            text = texts[0] + "".join(t if t.startswith("-") else f"+{t}" for t in texts[1:])
        case "negative":
            text = "-" + spell(first, _FACTOR)
        case "product":
            text = _spell_part(first) + "".join(map(_spell_factor, rest))
        case "reciprocal":
            text = "1" + _spell_factor(node)
        case "power":
            text = f"{spell(first, _ATOM)}^{spell(rest[0], _ATOM)}"
        case _:
            text = f"{_CALLS[node.kind]}({','.join(map(spell, node.children))})"
    return f"({text})" if binding < least else text


def _spell_factor(node: Node) -> str:
    if node.kind == "reciprocal":
        return "/" + spell(node.children[0], _POWER)
    return "*" + _spell_part(node)


def _spell_part(node: Node) -> str:
    """Write a part of a product. One that is a product keeps its brackets, as it may be a side."""
    return spell(node, _POWER if node.kind == "product" else _FACTOR)


def _spell_name(name: str) -> str:
    """A name, with an underscore before its digits so that they are not taken for an exponent."""
    (stem, digits), text = names.parts_of(name), TYPED.name(name)
    return f"{stem}_{digits}" if digits and text == name and "_" not in stem else text
