"""The array types of the one path that serves one member and a million.

Every per-member value is one-dimensional. A value that all members share has length 1 and
is left to broadcast.
"""

from array import array as packed
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import count
from operator import itemgetter
from typing import Any, TypeAlias, TypeVar

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from knickengine.base.attached_units import attached_unit
from knickengine.base.spread import Spread

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = Floats | float
Rows: TypeAlias = NDArray[np.intp] | slice

_Value = TypeVar("_Value")
_Array = TypeVar("_Array", bound=NDArray[Any])


_FLOAT = np.dtype(np.float64)


def floats(value: Values) -> Floats:
    kind = type(value)
    if kind is np.ndarray and value.dtype is _FLOAT and value.ndim:  # type: ignore[union-attr]
        return value  # type: ignore[return-value]
    if kind is np.float64 or kind is float or kind is int:
        return np.array((value,), _FLOAT)
    if isinstance(value, Spread):
        return value
    if kind is not np.ndarray and attached_unit(value) is not None:
        raise TypeError("a value has a unit attached, where plain numbers in N and mm belong")
    array = np.asarray(value, dtype=np.float64)
    return array if array.ndim else array.reshape(1)


# NumPy's own reductions take ten times as long on a single member.
def any_of(mask: Mask) -> bool:
    return bool(mask if mask.size == 1 else np.asarray(mask).any())


def all_of(mask: Mask) -> bool:
    return bool(mask if mask.size == 1 else np.asarray(mask).all())


def extremes(values: Floats) -> tuple[float, float]:
    """The least and the greatest; both are NaN if any value is."""
    if values.size == 1:
        return values.item(), values.item()
    return float(np.asarray(values).min()), float(np.asarray(values).max())


def amended(value: _Value, /, **attributes: Any) -> _Value:
    """As `attrs.evolve`, which would take most of a small check's time. Nothing is validated."""
    changed = object.__new__(type(value))
    changed.__dict__.update(value.__dict__, **attributes)
    return changed


def read_only(array: _Array) -> _Array:
    """Protect an array that several plugins will see."""
    array.setflags(write=False)
    return array


def take(array: _Array, rows: Rows) -> _Array:
    if len(array) == 1:
        return array
    return read_only(array[rows] if isinstance(rows, slice) else array.take(rows))  # type: ignore[return-value]


_PIECE = 2**13
_FIRST = read_only(np.zeros(1, np.int8))


@frozen(eq=False, slots=False)
class Labels:
    """One name per member, such as its regime, kept as positions in a short list of names."""

    names: tuple[Any, ...]
    codes: NDArray[np.integer[Any]]

    @classmethod
    def of(cls, value: object) -> "Labels":
        return value if isinstance(value, Labels) else cls((value,), _FIRST)

    @classmethod
    def collect(cls, values: Sequence[Hashable]) -> "Labels":
        positions: defaultdict[Hashable, int] = defaultdict(count().__next__)
        codes = packed("I")
        # The fastest loop that Python has, in pieces that stay in the processor's cache.
        for start in range(0, len(values), _PIECE):
            found = itemgetter(*(piece := values[start : start + _PIECE]))(positions)
            codes += packed("I", found if len(piece) > 1 else [found])
        return cls(tuple(positions), np.frombuffer(codes, np.uintc).astype(np.intp))

    @classmethod
    def where(cls, condition: Mask, chosen: object, otherwise: object) -> "Labels":
        """`np.where` for names."""
        if condition.size == 1:
            return cls.of(chosen if condition else otherwise)
        first, second = cls.of(chosen), cls.of(otherwise)
        if first.names == second.names:
            return cls(first.names, np.where(condition, first.codes, second.codes))
        names = first.names + second.names
        shifted = second.codes.astype(np.min_scalar_type(-len(names))) + len(first.names)
        return cls(names, np.where(condition, first.codes, shifted))

    def __len__(self) -> int:
        return len(self.codes)

    def lookup(self, table: Mapping[Any, float]) -> Floats:
        """The table's number for each member's name; NaN where it has none."""
        return np.array([table.get(name, np.nan) for name in self.names], float).take(self.codes)

    def equals(self, name: object) -> Mask:
        matches = [code for code, own in enumerate(self.names) if own == name]
        return np.asarray(
            self.codes == matches[0] if len(matches) == 1 else np.isin(self.codes, matches)
        )

    def to_array(self) -> NDArray[np.object_]:
        return np.fromiter(self.names, object, len(self.names)).take(self.codes)
