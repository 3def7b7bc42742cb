"""The rule for threads: one call of the API runs at a time.

Calls share libraries that are imported on first use, and threads that import one together can see
it half loaded. Loading matplotlib also changes the environment and, at times, the working folder.
One lock covers all of that, and whatever else the stages or their libraries share.
"""

from collections.abc import Callable
from functools import wraps
from threading import RLock
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

_LOCK = RLock()


def serialize_calls(function: Callable[P, T]) -> Callable[P, T]:
    """Make a function wait until no other thread is inside the API."""

    @wraps(function)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> T:
        with _LOCK:
            return function(*args, **kwargs)

    return wrapper
