"""Limits BLAS to one thread for a while. The limit holds for the whole process, so its users are counted."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from importlib import import_module
from typing import Any

_lock, _limit, _users = threading.Lock(), ExitStack(), 0


@cache
def _controller() -> Any:
    import_module("scipy.sparse.linalg")  # it brings a BLAS of its own
    return import_module("threadpoolctl").ThreadpoolController()


@contextmanager
def one_blas_thread() -> Iterator[int]:
    """Set the limit for the first caller, and restore the old setting when the last one leaves.

    The first caller is told how many threads BLAS had, and may use them itself. The others get 1.
    """
    global _users
    with _lock:
        threads = 1
        if not _users:
            threads = min((one.num_threads for one in _controller().lib_controllers), default=1)
            _limit.enter_context(_controller().limit(limits=1))
        _users += 1
    try:
        yield threads
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()
