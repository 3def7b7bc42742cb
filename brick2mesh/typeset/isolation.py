"""The only place where matplotlib is loaded, isolated from the user's matplotlib settings.

matplotlib reads `MPLBACKEND` and a `matplotlibrc` on import, and fails or warns if they are
invalid. Its `style` and `pyplot` modules also read the user's style sheets, so we never import
those.
"""

import logging
import os
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, chdir, contextmanager, suppress
from threading import RLock
from typing import Any

from brick2mesh.stopping import defer_signals

_LOCK = RLock()
"""matplotlib's settings, its parser and its fonts are shared by all threads."""


@contextmanager
def isolated_matplotlib(settings: Mapping[str, Any] | None = None) -> Iterator[None]:
    """A context in which to import and use matplotlib, with its default rcParams plus `settings`.

    On exit, the caller's rcParams, backend and environment are restored.
    """
    # Where its cache folder cannot be written, matplotlib sets MPLCONFIGDIR to a temporary one.
    with _LOCK, _restore_env("MPLCONFIGDIR"), _silence("matplotlib"), _silence("fontTools"):
        if "matplotlib" not in sys.modules:
            _import_without_settings()
            _apply_users_settings()
        import matplotlib

        # Read these as plain dicts, since looking up the backend would import pyplot to choose one.
        current = dict(dict.items(matplotlib.rcParams))
        wanted = dict(dict.items(matplotlib.rcParamsDefault)) | dict(settings or {})
        changes: Any = {k: v for k, v in wanted.items() if k != "backend" and v != current.get(k)}
        with matplotlib.rc_context(changes):
            # This import may write the font cache. A lock left on it would stall every later run.
            with defer_signals():
                import matplotlib.font_manager
            yield


def _import_without_settings() -> None:
    with _restore_env("MPLBACKEND"), _restore_env("MATPLOTLIBRC"), ExitStack() as stack:
        os.environ.pop("MPLBACKEND", None)
        os.environ["MATPLOTLIBRC"] = os.devnull
        # A matplotlibrc in the working folder takes precedence even over that variable.
        if os.path.exists("matplotlibrc"):
            stack.enter_context(chdir(os.path.dirname(__file__)))
        import matplotlib  # noqa: F401


def _apply_users_settings() -> None:
    """Load the user's settings, so that a caller who imports matplotlib after us still gets them.

    Errors in those settings are ignored.
    """
    import matplotlib

    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        path = matplotlib.matplotlib_fname()
        settings = matplotlib.rc_params_from_file(path, use_default_template=False)
        matplotlib.rcParams.update(settings)
        matplotlib.rcParamsOrig.update(settings)
    if backend := os.environ.get("MPLBACKEND"):
        with suppress(Exception):
            matplotlib.rcParams["backend"] = backend


@contextmanager
def _restore_env(variable: str) -> Iterator[None]:
    """Restore an environment variable on exit."""
    value = os.environ.get(variable)
    try:
        yield
    finally:
        if value is None:
            os.environ.pop(variable, None)
        else:
            os.environ[variable] = value


@contextmanager
def _silence(library: str) -> Iterator[None]:
    """Suppress a library's log messages, such as those about its font cache, within the block."""
    logger = logging.getLogger(library)
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)
