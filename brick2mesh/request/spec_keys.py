"""What the keys of a spec file mean."""

from collections.abc import Mapping

from brick2mesh.errors import RequestError
from brick2mesh.request import options, values

SPEC_VERSION = 1

_OWN_KEYS = ("polynomial", "spec-version")


def read_keys(table: Mapping[str, object]) -> tuple[str, dict[str, object]]:
    """The polynomial's text, and the raw options saved beside it."""
    saved = options.proper_names(table, *_OWN_KEYS)
    if (version := values.count(saved.pop("spec_version", SPEC_VERSION))) > SPEC_VERSION:
        raise RequestError(f"it is a spec of version {version}", "Upgrade brick2mesh to open it.")
    if "polynomial" not in saved and "symbolic" not in saved:
        raise RequestError("it has no polynomial", 'Add a line such as polynomial = "x^3".')
    polynomial = saved.pop("polynomial", "")
    options.read_options(saved, options.kebab_case)
    written = values.as_text(polynomial)
    return f"[{written}]" if isinstance(polynomial, list) else written, saved
