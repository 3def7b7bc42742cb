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
from brick2mesh.notation.words import counted, shortened


class _OptionName(NamedTuple):
    name: str


class Voice(Formatter, ABC):
    """Fills in a phrase's template. Each front end says how it writes an option and a fix.

    A named field such as `{basis:power}` is an option. Any other takes one of the phrase's facts,
    which is written as its type suggests. A count may take its noun, as in `{:brick}`.
    """

    def __call__(self, text: Text) -> str:
        return text if isinstance(text, str) else self.vformat(text.template, text.facts, {})

    @abstractmethod
    def option(self, name: str, value: str) -> str:
        """An option's name, with its value unless that is empty."""

    @abstractmethod
    def fix(self, fix: Fix) -> str:
        """How to apply a fix."""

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
                return TYPED.bracketed(value)
            case Product():
                return shortened(PRETTY.formula(value), 60)
            case Edge():
                return edge_text(value, PRETTY)
            case Mapping():
                return values_text(value)
        return counted(value, format_spec) if format_spec.isalpha() else format(value, format_spec)
