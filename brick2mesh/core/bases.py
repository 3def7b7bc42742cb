"""One rule per basis: how a level cuts its side, given the state reached so far."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.errors import RequestError
from brick2mesh.spec.monic import shifted_factors, summed_factors
from brick2mesh.spec.notation import PLAIN, counted
from brick2mesh.spec.options import Options
from brick2mesh.spec.polynomial import Factor, Number, Polynomial, Summand, magnitude

State = int
"""All that a path must remember. The root's is 0, and it is k unless a basis says otherwise."""
Class = tuple[int, ...]
"""What the terms of a class share. Its first item is k."""

_RADIX = limits.DEGREE + 1


class Edge(NamedTuple):
    """The length (slope · variable + constant) / divisor. A fixed length has no variable."""

    variable: str
    constant: Number
    divisor: int = 1
    slope: Number = 1

    def numerator(self, values: Mapping[str, Number]) -> Number:
        return self.constant + (self.slope * values[self.variable] if self.variable else 0)

    def value(self, values: Mapping[str, Number]) -> Fraction:
        return Fraction(self.numerator(values), self.divisor)


class Branch(NamedTuple):
    """`phi` copies of `edge`, leading to `state`. `bit` is the branch's mark in a term."""

    bit: str
    edge: Edge
    phi: int
    state: State


class Basis(ABC):
    name: str

    @abstractmethod
    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        """The branches below a node, left first. Levels count from 1."""

    def class_of(self, state: State) -> Class:
        return (state,)

    def turns(self, state: State) -> int:
        """The k that the rule uses in this state."""
        return state

    def term(self, bits: Sequence[str]) -> str:
        return "".join(bits)


class Binomial(Basis):
    """The paper's basis, by its definitions."""

    name = "binomial"

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        return _binomial_cut(level, state, factor, level, (state + 1, state))


def _binomial_cut(
    j: int, k: int, factor: Factor, divisor: int, reached: tuple[State, State]
) -> tuple[Branch, ...]:
    x, s = factor.variable, factor.shift
    return (
        Branch("1", Edge(x, -k, divisor), j - k - s, reached[0]),
        Branch("0", Edge(x, j - k, divisor), k + s, reached[1]),
    )


class AsPrinted(Binomial):
    """The paper's listing, in which a first left turn at level j sets k to j.

    So k is no longer the number of 1 bits, and the state holds both. When the listing draws,
    it divides the levels after the `hidden` ones by 1, 2 and 3.
    """

    def __init__(self, hidden: int = 0) -> None:
        self.hidden = hidden

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        k, ones = divmod(state, _RADIX)
        divisor = level - self.hidden if level > self.hidden else level
        turned = (k + 1 if k else level) * _RADIX + ones + 1
        return _binomial_cut(level, k, factor, divisor, (turned, state))

    def class_of(self, state: State) -> Class:
        return (state % _RADIX,)

    def turns(self, state: State) -> int:
        return state // _RADIX


class Persistent(Basis):
    """The basis 1, (x − r₁), (x − r₁)(x − r₂), …"""

    def __init__(self, name: str, roots: Sequence[int]) -> None:
        self.name = name
        self.roots = roots

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        root = self.roots[state]
        return (
            Branch("1", Edge(factor.variable, -root), 1, state + 1),
            Branch("0", Edge("", 1), root + factor.shift, state),
        )


class Parts(Basis):
    """Each factor is cut into its summands. A subtracted summand has φ = −1.

    The state counts how often each distinct edge was taken, as the digits of one number.
    """

    name = "parts"

    def __init__(self, polynomial: Polynomial) -> None:
        self.variables = polynomial.variables
        summands = [part for factor in polynomial.factors for part in factor.summands]
        edges = dict.fromkeys(map(_edge_of, summands))
        self.weights = {edge: _RADIX**place for place, edge in enumerate(reversed(edges))}
        letters = all(len(label) == 1 and label.isalpha() for label in map(_label, edges))
        self.joint = "" if letters else "*"
        self.from_root = {f: list(map(self._branch, f.summands)) for f in set(polynomial.factors)}

    def _branch(self, part: Summand) -> Branch:
        edge = _edge_of(part)
        return Branch(_label(edge), edge, 1 if part.coefficient > 0 else -1, self.weights[edge])

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        branches = self.from_root[factor]
        return tuple(Branch(bit, edge, phi, state + step) for bit, edge, phi, step in branches)

    def class_of(self, state: State) -> Class:
        exponents = dict.fromkeys(self.variables, 0)
        for edge in self.weights:
            state, taken = divmod(state, _RADIX)
            if edge.variable:
                exponents[edge.variable] += taken
        return tuple(exponents.values())

    def turns(self, state: State) -> int:
        return self.class_of(state)[0]

    def term(self, bits: Sequence[str]) -> str:
        return self.joint.join(bits)


def _edge_of(part: Summand) -> Edge:
    size = magnitude(part.coefficient)
    return Edge(part.variable, 0, 1, size) if part.variable else Edge("", size)


def _label(edge: Edge) -> str:
    if not edge.variable:
        return str(edge.constant)
    return PLAIN.scaled(edge.slope, edge.variable).replace("*", "")


ROOT_STEPS = {"falling": 1, "rising": -1, "power": 0}
"""The named persistent bases, whose roots are 0, step, 2 · step, …"""


def choose_basis(polynomial: Polynomial, options: Options) -> tuple[Basis, tuple[Factor, ...]]:
    """The basis that a request means, and the factors in the form that it cuts."""
    summed = any(len(factor.variables) > 1 for factor in polynomial.factors)
    name = "persistent" if options.roots else options.basis or ("parts" if summed else "binomial")
    if options.as_printed and name != "binomial":
        raise RequestError(
            f"--as-printed applies to the binomial basis only, and this is the {name} basis",
            "Leave out --as-printed, or the other basis.",
        )
    if name == "parts":
        return Parts(polynomial), summed_factors(polynomial)
    factors = shifted_factors(polynomial)
    if name == "binomial":
        return AsPrinted() if options.as_printed else Binomial(), factors
    roots = options.roots or tuple(ROOT_STEPS[name] * k for k in range(len(factors)))
    if 1 < len(roots) < len(factors):
        raise RequestError(
            f"--roots gives {len(roots)} roots for {counted(len(factors), 'factor')}",
            "Give one root per factor, or a single root for all.",
        )
    return Persistent(name, roots * len(factors) if len(roots) == 1 else roots), factors
