"""The array types that graphs are made of."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
Array = TypeVar("Array", bound=NDArray[Any])


def frozen(array: Array) -> Array:
    """Make an array that nobody else holds read-only, so that tasks can share it."""
    array.flags.writeable = False
    return array


def frozen_copy(values: Any, dtype: type) -> NDArray[Any]:
    """A read-only, contiguous array of these values; one that is so already is reused."""
    if isinstance(values, np.ndarray):
        flags = values.flags
        if not flags.writeable and flags.c_contiguous and values.dtype == dtype:
            return values
    return frozen(np.array(values, dtype=dtype, order="C"))
