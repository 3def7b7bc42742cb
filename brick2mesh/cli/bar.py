"""A progress bar on its own thread, so that it also moves during one long library call."""

import sys
import threading

from brick2mesh.cli.encoding import make_readable
from brick2mesh.progress import Meter

_DELAY, _TICK = 1.0, 0.1
_MEASURED = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
_UNMEASURED = "{desc} ... {elapsed}"


class Bar:
    """Draws a meter's progress on standard error. It appears after one second."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._draw, daemon=True)
        self._thread.start()

    def close(self, timeout: float | None = None) -> None:
        """Take the bar off the screen, waiting at most `timeout` seconds for its thread."""
        self._closing.set()
        self._thread.join(timeout)

    def _draw(self) -> None:
        if self._closing.wait(_DELAY):
            return
        from tqdm import tqdm

        # tqdm's default is a multiprocessing lock, whose semaphore would leak on a signal.
        tqdm.set_lock(threading.RLock())
        meter = self._meter
        with tqdm(desc="Working", file=sys.stderr, leave=False, bar_format=_UNMEASURED) as bar:
            while True:
                bar.n, bar.total = meter.done, max(meter.total, meter.done, 1)
                bar.bar_format = _MEASURED if meter.total else _UNMEASURED
                bar.set_description_str(make_readable(meter.label[:40], sys.stderr))
                if self._closing.wait(_TICK):
                    return
