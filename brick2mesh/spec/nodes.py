"""The expression tree, and its spelling in signs that are safe in any shell."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from brick2mesh.notation import names
from brick2mesh.notation.styles import TYPED
from brick2mesh.spec.source import Span

_CALLS = {"choose": "C", "falling": "ff", "rising": "rf", "summation": "sum"}
_BINDING = {"equation": 0, "sum": 1, "negative": 2, "product": 3, "reciprocal": 3, "power": 4}


class Node(NamedTuple):
    """A part of an expression, whose `kind` is number, name, doubt, or in `_BINDING` or `_CALLS`.

    The children of a doubt are its possible readings. Those of a summation are its body, its index
    and its two bounds. A name's `number` is its digits, where they may be a lost exponent.
    """

    kind: str
    start: int = 0
    end: int = 0
    children: tuple["Node", ...] = ()
    number: Fraction = Fraction(0)
    name: str = ""

    def walk(self) -> Iterator["Node"]:
        """This node and all below it. Of a doubt, only the first reading is walked."""
        yield self
        for child in self.children[: 1 if self.kind == "doubt" else None]:
            yield from child.walk()

    def rewritten(self, change: Callable[["Node"], "Node"]) -> "Node":
        """A copy of the tree with `change` made to each node, from the top down."""
        node = change(self)
        return node._replace(children=tuple(child.rewritten(change) for child in node.children))

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def has_sigma(self) -> bool:
        return any(node.kind == "summation" for node in self.walk())

    @property
    def variables(self) -> list[str]:
        return list(dict.fromkeys(node.name for node in self.walk() if node.kind == "name"))


def made(kind: str, *nodes: Node) -> Node:
    """A node that spans its children."""
    return Node(kind, min(node.start for node in nodes), max(node.end for node in nodes), nodes)


def joined(kind: str, nodes: Sequence[Node]) -> Node:
    return nodes[0] if len(nodes) == 1 else made(kind, *nodes)


def quotient(above: Node, below: Node) -> Node:
    return made("product", above, made("reciprocal", below))


def spelled(node: Node, least: int = 0) -> str:
    """Text that reads back as the node, in brackets if it binds less tightly than `least`."""
    first, *rest = node.children or (node,)
    binding = _BINDING.get(node.kind, 5)
    match node.kind:
        case "number":
            text, binding = str(node.number), 5 if node.number.denominator == 1 else 3
        case "name":
            text = _spelled_name(node.name)
        case "equation":
            text = " = ".join(map(spelled, node.children))
        case "sum":
            texts = [spelled(child, 2) for child in node.children]
            text = texts[0] + "".join(t if t.startswith("-") else f"+{t}" for t in texts[1:])
        case "negative":
            text = "-" + spelled(first, 3)
        case "product":
            text = spelled(first, 3) + "".join(map(_spelled_factor, rest))
        case "reciprocal":
            text = "1" + _spelled_factor(node)
        case "power":
            text = f"{spelled(first, 5)}^{spelled(rest[0], 5)}"
        case _:
            text = f"{_CALLS[node.kind]}({','.join(map(spelled, node.children))})"
    return f"({text})" if binding < least else text


def _spelled_factor(node: Node) -> str:
    return (
        "/" + spelled(node.children[0], 4) if node.kind == "reciprocal" else "*" + spelled(node, 3)
    )


def _spelled_name(name: str) -> str:
    """A name, with an underscore before its digits so that they are not taken for an exponent."""
    (stem, digits), text = names.parts_of(name), TYPED.name(name)
    return f"{stem}_{digits}" if digits and text == name and "_" not in stem else text
