"""How every numba kernel is compiled and cached."""

import os
import pickle
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

# Enough to vectorise sums. Full fastmath would also make isnan false.
_VECTOR_MATH = {"reassoc", "arcp", "nsz", "contract"}


def kernel(function: Function) -> Function:
    """Compile a function that runs without the GIL and may reorder its arithmetic."""
    return _compile(function, fastmath=_VECTOR_MATH)


def exact_kernel(function: Function) -> Function:
    """Compile a function whose arithmetic stays exactly as written."""
    return _compile(function)


def inlined(function: Function) -> Function:
    """Compile a small function into each kernel that calls it, so that loops around it vectorise."""
    return _compile(function, fastmath=_VECTOR_MATH, inline="always")


def embedded(function: Function) -> Function:
    """Compile a kernel whose optimised code is copied into each kernel that calls it.

    Otherwise a fresh caller and a cached one run different copies, which may add up in different orders.
    """
    return _compile(function, fastmath=_VECTOR_MATH, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    try:
        dispatcher.enable_caching()
        # numba watches only the kernel's own file, so a change in a callee's would leave it stale.
        index = dispatcher._cache._cache_file
        index._source_stamp = (index._source_stamp, _callee_stamps(function.__module__))
        # Two processes that compile at once would otherwise file different code under one name.
        index._data_name_pattern = f"{os.getpid()}.{index._data_name_pattern}"
        dispatcher._cache.load_overload = partial(_load_cached, dispatcher._cache._load_overload)
    except (RuntimeError, AttributeError, OSError):
        pass  # No writable cache folder: compile afresh in each process.
    return cast(Function, dispatcher)


def _load_cached(load: Callable[[Any, Any], Any], signature: Any, context: Any) -> Any:
    """numba would first import its whole compiler and scipy.linalg. Cached code needs only its runtime."""
    rtsys.initialize(context)
    try:
        return load(signature, context)
    except (OSError, EOFError, pickle.UnpicklingError):
        return None  # A damaged cache: compile again.


@cache
def _callee_stamps(module: str) -> tuple[Any, ...]:
    """When each file changed whose kernels this module imports, directly or not."""
    sources = {
        value.py_func.__module__
        for value in vars(sys.modules[module]).values()
        if isinstance(value, numba.core.dispatcher.Dispatcher)
    }
    return tuple(
        (Path(str(sys.modules[source].__file__)).stat().st_mtime, _callee_stamps(source))
        for source in sorted(sources - {module})
    )
