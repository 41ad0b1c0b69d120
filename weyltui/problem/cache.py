"""The one cache of spectra and of what is computed from them. Problems and scenes hold no results."""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import numpy as np

Result = TypeVar("Result")
MOST_BYTES, MOST_RESULTS = 250_000_000, 40

_lock = threading.Lock()
# Each result, with the size of each of its arrays and their total. The oldest comes first.
_recent: dict[Hashable, tuple[Any, dict[int, int], int]] = {}
# A result that is too large to keep is still found for as long as the screen shows it.
_in_use: WeakValueDictionary[Hashable, Any] = WeakValueDictionary()


def _array_sizes(result: object) -> dict[int, int]:
    sizes, seen, waiting = {}, set(), [result]
    while waiting:
        item = waiting.pop()
        if isinstance(item, np.ndarray):
            owner = item.base if isinstance(item.base, np.ndarray) else item
            sizes[id(owner)] = owner.nbytes
        elif id(item) not in seen:
            seen.add(id(item))
            if isinstance(item, tuple | list):
                waiting += item[:1000]
            elif type(item).__module__.startswith("weyltui"):
                waiting += getattr(item, "__dict__", {}).values()
    return sizes


def _is_too_large() -> bool:
    """Results share arrays, but counting each only once is slow, and rarely needed."""
    if sum(total for _, _, total in _recent.values()) <= MOST_BYTES:
        return False
    distinct = {key: size for _, sizes, _ in _recent.values() for key, size in sizes.items()}
    return sum(distinct.values()) > MOST_BYTES


def cached(key: Hashable, compute: Callable[[], Result]) -> Result:
    """Return the result that is kept under this key, or compute it. The oldest results make room."""
    with _lock:
        if entry := _recent.pop(key, None):
            _recent[key] = entry
            return entry[0]
        result = _in_use.get(key)
    if result is not None:
        return result
    result = compute()
    sizes = _array_sizes(result)
    with _lock:
        _recent[key] = result, sizes, sum(sizes.values())
        with suppress(TypeError):  # a tuple takes no weak reference
            _in_use[key] = result
        while len(_recent) > MOST_RESULTS or (len(_recent) > 1 and _is_too_large()):
            del _recent[next(iter(_recent))]
    return result


def clear() -> None:
    with _lock:
        _recent.clear()
        _in_use.clear()
