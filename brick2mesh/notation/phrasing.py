"""Put a `Phrase` into words, for the command line or for Python."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from string import Formatter
from typing import Any, NamedTuple

from brick2mesh.core.edges import Edge
from brick2mesh.core.polynomial import Factor, Product
from brick2mesh.errors import Fix, Phrase, Text
from brick2mesh.notation.algebra import edge_text
from brick2mesh.notation.describe import values_text
from brick2mesh.notation.styles import PRETTY, TYPED
from brick2mesh.notation.words import format_count, shorten


class _OptionName(NamedTuple):
    name: str


class Voice(Formatter, ABC):
    """Formats a phrase's template. Each front end's subclass writes options and fixes its own way.

    A named field such as `{basis:power}` is an option and its value. A positional field takes one
    of the phrase's facts, and formats it by its type. `{:brick}` gives a count with that noun.
    """

    def __call__(self, text: Text) -> str:
        return text if isinstance(text, str) else self.vformat(text.template, text.facts, {})

    @abstractmethod
    def option(self, name: str, value: str) -> str:
        """An option's name, with its value unless that is empty."""

    @abstractmethod
    def fix(self, fix: Fix) -> str:
        """The text that tells the user how to apply a fix."""

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return args[key] if isinstance(key, int) else _OptionName(key)

    def format_field(self, value: Any, format_spec: str) -> str:
        match value:
            case _OptionName(name):
                return self.option(name, format_spec)
            case Fix():
                return self.fix(value)
            case Phrase():
                return self(value)
            case Factor():
                return TYPED.factor_in_product(value)
            case Product():
                return shorten(PRETTY.formula(value), 60)
            case Edge():
                return edge_text(value, PRETTY)
            case Mapping():
                return values_text(value)
        return (
            format_count(value, format_spec)
            if format_spec.isalpha()
            else format(value, format_spec)
        )
