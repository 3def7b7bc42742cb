"""Print expressions as text: for programs, for people and for LaTeX.

SymPy's printers won't do, because they reorder factors, and here the order is that of the levels.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import log10

from brick2mesh.core.expressions import (
    BinomialCoefficient,
    Brackets,
    Chain,
    Expression,
    Multiple,
    Negative,
    Placeholder,
    Power,
    Quotient,
    Sigma,
    Times,
    Variable,
)
from brick2mesh.core.polynomial import Factor, Formula, Number, Product, magnitude
from brick2mesh.notation import latex, names
from brick2mesh.notation.expressions import expression, first_part, is_tall, last_part, needs_dot

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
SCIENTIFIC_FROM = 10**15
_RAISE = str.maketrans("0123456789", SUPERSCRIPTS)
_LOWER = str.maketrans("0123456789", SUBSCRIPTS)
_RUN = re.compile("[A-Za-z]{2,}")
_reads_back = lru_cache(maxsize=1024)(names.reads_back)


def scientific(number: Number) -> tuple[str, int] | None:
    """The four-digit mantissa and the exponent of a very large number, and otherwise None."""
    if magnitude(number) < SCIENTIFIC_FROM:
        return None
    exponent = int(log10(abs(int(number))))
    digits, _, carry = f"{float(Fraction(number) / 10**exponent):.3e}".partition("e")
    return digits, exponent + int(carry)


class Notation:
    """The plain style, which other programs can read: `x*(x - 1)**2/6`.

    `write` walks an expression. Another style overrides the methods that spell its parts.
    """

    minus = "-"
    factor_space = " "
    """The spacing around a + or a − inside a factor."""
    omitted, every_term = "…", "Σ C_S·q_S"

    def write(self, written: Expression) -> str:
        match written:
            case Variable():
                return self.variable(written)
            case Chain(items, tight):
                return "".join(self.sign(sign, tight) + self.write(item) for sign, item in items)
            case Brackets(inside, left, right):
                return self.brackets(inside, left, right)
            case Times(factors):
                later = (self.joint(a, b) + self.write(b) for a, b in pairwise(factors))
                return self.write(factors[0]) + "".join(later)
            case Multiple(coefficient, of):
                return self.write(coefficient) + self.coefficient_joint(written) + self.write(of)
            case Power(base, exponent):
                return self.power(self.write(base), exponent)
            case Quotient(above, below):
                return self.quotient(above, below)
            case BinomialCoefficient(above, below):
                return self.binomial(self.write(above), below)
            case Negative(of):
                return self.minus + self.write(of)
            case Sigma(index, low, high, body):
                return self.sigma(*map(self.write, (index, low, high, body)))
            case Placeholder():
                return self.omitted if written is Placeholder.OMITTED else self.every_term
        return self.number(written)

    def formula(self, formula: Formula, in_product: bool = False) -> str:
        """A formula as text. With `in_product`, a result that is a sum is put in brackets."""
        return self.write(expression(formula, in_product=in_product))

    def product(self, factors: Iterable[Factor], scale: Number = 1) -> str:
        return self.formula(Product(tuple(factors), scale))

    def linear(self, factor: Factor) -> str:
        """A factor without brackets."""
        return self.write(expression(factor))

    def factor_in_product(self, factor: Factor) -> str:
        """A factor as it stands in a product: in brackets, unless it is one variable or integer."""
        return self.write(expression(factor, in_product=True))

    def name(self, name: str) -> str:
        """A name, wrapped as `Symbol('name')` if our parser would otherwise misread it."""
        return name if _reads_back(name) else f"Symbol('{name}')"

    def variable(self, variable: Variable) -> str:
        """Beside x, the name x2 would be read back as x², so it is written x_2."""
        text = self.name(variable.name)
        if variable.beside_stem and text == variable.name:
            return "_".join(names.parts_of(variable.name))
        return text

    def number(self, number: Number) -> str:
        return str(number)

    def sign(self, sign: str, in_factor: bool) -> str:
        if sign in ("", "·"):
            return sign
        space = self.factor_space if in_factor else " "
        return space + (self.minus if sign == "-" else sign) + space

    def brackets(self, inside: Expression, left: str, right: str) -> str:
        return left + self.write(inside) + right

    def joint(self, left: Expression, right: Expression) -> str:
        """The separator between two factors."""
        return "*"

    def coefficient_joint(self, multiple: Multiple) -> str:
        """The separator between a coefficient and what it multiplies."""
        return "*"

    def power(self, base: str, exponent: int) -> str:
        return f"{base}**{exponent}"

    def quotient(self, above: Expression, below: int) -> str:
        return f"{self.write(above)}/{self.number(below)}"

    def binomial(self, above: str, below: int) -> str:
        return f"C({above},{below})"

    def sigma(self, index: str, low: str, high: str, body: str) -> str:
        return f"Sum({body}, ({index}, {low}, {high}))"


class _Typed(Notation):
    """The style of our own input, which the parser reads back as the same polynomial."""

    factor_space = ""

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^{exponent}"


class _Short(_Typed):
    """The input style without spaces or needless stars, for suggested commands: `x^2+10x`."""

    def sign(self, sign: str, in_factor: bool) -> str:
        return sign

    def coefficient_joint(self, multiple: Multiple) -> str:
        name = first_part(multiple.of)
        is_letter = isinstance(name, Variable) and name.name in set("abcdmnpqrstuvwxyz")
        return "" if is_letter and isinstance(multiple.coefficient, int) else "*"


class _Named(Notation):
    """The plain style without `Symbol(…)` around names, for people to read, as in a spreadsheet."""

    def name(self, name: str) -> str:
        return name


class _Title(_Typed, _Named):
    """For a title that a slicer or a CAD program shows, whose font may have no superscripts."""


class _Pretty(Notation):
    """For the names of models, which scripts rely on: `3·x₁(x₂-1)²/6`. Long numbers are rounded."""

    factor_space = ""

    def name(self, name: str) -> str:
        """Trailing digits become subscripts, unless the parser would then misread the name.

        For example, it reads x_ab₁ as x_a times b₁.
        """
        stem, digits = names.parts_of(name)
        if not _reads_back(name) or len(stem.partition("_")[2]) > 1:
            return name
        return stem + digits.translate(_LOWER)

    def number(self, number: Number) -> str:
        rounded = scientific(number)
        return "≈{}e{}".format(*rounded) if rounded else str(number)

    def joint(self, left: Expression, right: Expression) -> str:
        """A dot, except before a bracket. There too if it would look like a call, such as f(2x)."""
        end, start = last_part(left), first_part(right)
        if not isinstance(start, Brackets):
            return "·"
        stem = names.parts_of(end.name)[0] if isinstance(end, Variable) else ""
        is_call = (len(stem) > 1 or stem in ("f", "g")) and isinstance(start.inside, Multiple)
        return "·" if is_call else ""

    def coefficient_joint(self, multiple: Multiple) -> str:
        """No dot between an integer and a letter, as in 2x+1. But 2e+1 would read as a float."""
        base = first_part(multiple.of)
        stem = names.parts_of(base.name)[0] if isinstance(base, Variable) else ""
        is_letter = len(stem) == 1 and stem not in "eE"
        is_whole = isinstance(multiple.coefficient, int)
        return "" if multiple.close and is_letter and is_whole else "·"

    def power(self, base: str, exponent: int) -> str:
        return base + str(exponent).translate(_RAISE)

    def sigma(self, index: str, low: str, high: str, body: str) -> str:
        return f"Σ_{{{index}={low}}}^{{{high}}} {body}"


class _Close(_Pretty):
    """For the terminal: `6x` and `a²b`, with a dot only where our parser would need one."""

    def write(self, written: Expression) -> str:
        text = super().write(written)
        if isinstance(written, Times) and not all(map(names.is_product, _RUN.findall(text))):
            return DOTTED.write(written)
        return text

    def joint(self, left: Expression, right: Expression) -> str:
        are_letters = _is_letter(last_part(left)) and _is_letter(first_part(right))
        return "" if are_letters else super().joint(left, right)

    def coefficient_joint(self, multiple: Multiple) -> str:
        number, of = multiple.coefficient, multiple.of
        start = first_part(of.above if isinstance(of, Quotient) else of)
        is_whole = isinstance(number, int) and not scientific(number)
        is_close = is_whole and (isinstance(start, Brackets) or _is_letter(start))
        return "" if is_close else super().coefficient_joint(multiple)


def terminal_notation(written: Expression) -> Notation:
    """PRETTY, or DOTTED if a variable has a name such as xy, which would look like x times y."""
    has_lookalike = any(map(names.is_product, _RUN.findall(DOTTED.write(written))))
    return DOTTED if has_lookalike else PRETTY


def _is_letter(part: Expression) -> bool:
    """Whether it is a one-letter variable, such as x or x₂, that needs no dot beside it.

    C, P, E and e do need one, because nC2, nP2 and 2e+1 mean something else.
    """
    if not isinstance(part, Variable) or part.beside_stem:
        return False
    return bool(re.fullmatch(r"(?![CPEe])[A-Za-z]\d*", part.name))


class _Exact(_Pretty):
    """For the terminal, with every digit of a number."""

    def number(self, number: Number) -> str:
        return str(number)


class _Spoken(_Pretty):
    """The plain text of a typeset formula, for search and screen readers: `3a²b`, `(x−1)/2`."""

    minus = "−"

    def name(self, name: str) -> str:
        stem, index = names.stem_and_index(name)
        return stem + (index.translate(_LOWER) if index.isdigit() else index and f"_{index}")

    def number(self, number: Number) -> str:
        return self.minus + self.number(-number) if number < 0 else super().number(number)

    def joint(self, left: Expression, right: Expression) -> str:
        return "·" if needs_dot(left, right) else ""

    def coefficient_joint(self, multiple: Multiple) -> str:
        is_fraction = isinstance(multiple.coefficient, Fraction | Quotient)
        return "·" if is_fraction else self.joint(multiple.coefficient, multiple.of)

    def sigma(self, index: str, low: str, high: str, body: str) -> str:
        return f"Σ({index}={low}…{high}) {body}"


class _Latex(Notation):
    """LaTeX math, to paste between dollar signs."""

    omitted, every_term = r"\cdots", r"\sum_{S} C_S\,q_S"

    def name(self, name: str) -> str:
        return latex.variable(name, r"\mathit", r"\textit")

    def number(self, number: Number) -> str:
        above, below = number.as_integer_ratio()
        return str(above) if below == 1 else self.quotient(above, below)

    def joint(self, left: Expression, right: Expression) -> str:
        """A name of several letters gets a thin space beside it, as LaTeX ignores a plain one."""
        if isinstance(first_part(right), int):
            return r" \cdot "
        are_names = all(isinstance(part, Variable) for part in (last_part(left), first_part(right)))
        return r"\," if are_names and needs_dot(left, right) else " "

    def coefficient_joint(self, multiple: Multiple) -> str:
        return r"\,"

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^{{{exponent}}}"

    def quotient(self, above: Expression, below: int) -> str:
        return rf"\frac{{{self.write(above)}}}{{{below}}}"

    def binomial(self, above: str, below: int) -> str:
        return rf"\binom{{{above}}}{{{below}}}"

    def sigma(self, index: str, low: str, high: str, body: str) -> str:
        return rf"\sum_{{{index}={low}}}^{{{high}}} {body}"


class FigureLatex(_Latex):
    """LaTeX that matches our own typesetting, so that a label takes the room that we measured."""

    def name(self, name: str) -> str:
        is_letter = len(names.stem_and_index(name)[0]) == 1
        written = latex.variable(name, r"\mathrm", r"\textit" if is_letter else r"\textup")
        # A space ends a command such as \alpha, in case a letter comes next.
        return written + " " if written[-1].isalpha() and len(written) > 1 else written

    def number(self, number: Number) -> str:
        if number < 0:
            return self.minus + self.number(-number)
        if rounded := scientific(number):
            return r"{{\approx}}{}\times 10^{{{}}}".format(*rounded)
        return super().number(number)

    def joint(self, left: Expression, right: Expression) -> str:
        return self.sign("·", in_factor=False) if needs_dot(left, right) else " "

    def sign(self, sign: str, in_factor: bool) -> str:
        return r" \cdot " if sign == "·" else super().sign(sign, in_factor)

    def brackets(self, inside: Expression, left: str, right: str) -> str:
        """Brackets stretch to fit a fraction, a binomial coefficient or a Σ."""
        if left and right and is_tall(inside):
            return rf"\left({self.write(inside)}\right)"
        return super().brackets(inside, left, right)

    def coefficient_joint(self, multiple: Multiple) -> str:
        return self.joint(multiple.coefficient, multiple.of)

    def quotient(self, above: Expression, below: int) -> str:
        """A stacked fraction. Its numerator needs no brackets, unlike that of (x−1)/2."""
        bare = above.inside if isinstance(above, Brackets) else above
        return self.fraction(self.write(bare), self.number(below))

    def fraction(self, above: str, below: str) -> str:
        return rf"\dfrac{{{above}}}{{{below}}}"

    def binomial(self, above: str, below: int) -> str:
        return rf"\dbinom{{{above}}}{{{below}}}"

    def sigma(self, index: str, low: str, high: str, body: str) -> str:
        return rf"{{\displaystyle\sum_{{{index}={low}}}^{{{high}}}}}\,{body}"


SHORT = _Short()
PLAIN, TYPED, AS_NAMED, TITLE = Notation(), _Typed(), _Named(), _Title()
PRETTY, DOTTED, EXACT, READING = _Close(), _Pretty(), _Exact(), _Spoken()
LATEX, FIGURE_LATEX = _Latex(), FigureLatex()
