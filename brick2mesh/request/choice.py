"""The options that were chosen for the user."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from brick2mesh.core.polynomial import Polynomial
from brick2mesh.errors import Text


class Choice(NamedTuple):
    """The options that were chosen, as `changes`, and the `reasons` for them in plain words.

    They are ordinary options, so a command line can reproduce them. `respelled` is set if the
    polynomial was rewritten too, with its constant distributed differently among the factors.
    """

    changes: Mapping[str, object] = {}
    reasons: Sequence[Text] = ()
    notes: Sequence[Text] = ()
    respelled: Polynomial | None = None

    def with_changes(self, more: Mapping[str, object]) -> "Choice":
        return self._replace(changes={**self.changes, **more})
