"""Sees the unit that another library has attached to a value, without importing the library."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

PLAIN_TYPES = frozenset({float, int, str, list, tuple, type(None), np.float64, np.int64})
_UNIT_ATTRIBUTES = ("units", "unit", "dimensionality")
_NUMBER_AND_UNIT = re.compile(r"[-+]?[0-9][0-9.,]*+(?:[eE][-+]?[0-9]+)?+\s*(\S.*)")


def attached_unit(value: Any) -> Any:
    """A library's unit, or its name; None for a value that has none."""
    kind = type(value)
    if kind in PLAIN_TYPES or (kind is np.ndarray and value.dtype.kind not in "mM"):
        return None
    if (quantity := wrapped_quantity(value)) is not None:
        return attached_unit(quantity)
    if getattr(getattr(value, "dtype", None), "kind", None) in ("m", "M"):
        return value.dtype
    # pandas answers to any attribute that names a row, so only its attrs can be believed.
    if isinstance(attrs := getattr(value, "attrs", None), Mapping):
        return next((str(v) for k, v in attrs.items() if _names_a_unit(k) and str(v)), None)
    for name in _UNIT_ATTRIBUTES:
        if (unit := getattr(value, name, None)) is not None:
            return unit
    return _unit_of_subclass(value) if isinstance(value, float | int | np.ndarray) else None


def wrapped_quantity(value: Any) -> Any:
    """The quantity inside a column of pint-pandas or an array of xarray, or None."""
    if hasattr(getattr(value, "dtype", None), "units"):
        return getattr(getattr(value, "array", value), "quantity", None)
    is_labelled = hasattr(type(value), "dims") and hasattr(type(value), "data")
    return value.data if is_labelled and attached_unit(value.data) is not None else None


def _names_a_unit(key: object) -> bool:
    return str(key).strip("_").lower() in ("unit", "units", "dimension", "dimensions")


def _unit_of_subclass(value: Any) -> Any:
    """A number of an unknown library gives itself away by an attribute, or by how it prints."""
    for name, unit in getattr(value, "__dict__", {}).items():
        if _names_a_unit(name) and unit is not None:
            return unit
    if (unit := getattr(value, "dimensions", None)) is not None:
        return unit
    printed = None if isinstance(value, np.ndarray) else _NUMBER_AND_UNIT.fullmatch(str(value))
    return printed[1] if printed else None
