"""The entry point. It takes over the signals before it imports anything slow."""

import atexit
import gc
import os
import sys

from brick2mesh.stopping import take_over_signals


def main() -> None:
    take_over_signals()
    # Nothing here multiplies large matrices, and starting BLAS's threads slows every run.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and trees make many objects and little garbage, so frequent collection wastes time.
    gc.set_threshold(200_000)
    exit_code: object = None
    # Exit handlers run in reverse order, so those that libraries register later still run.
    atexit.register(lambda: _skip_teardown(exit_code))
    from brick2mesh.cli.main import run

    try:
        run()
    except SystemExit as ending:
        exit_code = ending.code
        raise


def _skip_teardown(exit_code: object) -> None:
    """End the process before Python frees its modules, which can take a fifth of a second.

    `gc.freeze` would save that time too, but manifold3d then reports its live objects as leaks.
    After a crash or a failed flush this returns, and Python ends the process in its usual way.
    """
    if not isinstance(exit_code, int):
        return
    try:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
    except (OSError, ValueError):
        return
    os._exit(exit_code)


if __name__ == "__main__":
    main()
