"""What a member's keys take, as type checkers and `help` see it."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from knickengine.model.material import Material

# `float` for one member, an array of floats for many, and Any where only the run can tell.
if TYPE_CHECKING:
    import typing_extensions

    Number = typing_extensions.TypeVar("Number", default=Any, covariant=True)
else:
    Number = TypeVar("Number", covariant=True)


class ProfileLike(Protocol):
    """A plugin's `Profile`."""

    @property
    def dimensions(self) -> Mapping[str, Any]: ...


class ArrayLike(Protocol):
    """An array, a series, or a quantity with its unit."""

    def __array__(self) -> Any: ...


One: TypeAlias = float | str | np.integer[Any] | np.floating[Any]
Many: TypeAlias = list[Any] | tuple[Any, ...] | range | NDArray[np.generic]
OneOrMany: TypeAlias = float | str | Sequence[Any] | ArrayLike
OneMaterial: TypeAlias = str | Mapping[str, object] | Material
OneSection: TypeAlias = str | Mapping[str, One | Sequence[Mapping[str, One]]] | ProfileLike
AnyMaterial: TypeAlias = OneMaterial | Sequence[OneMaterial] | ArrayLike
ManySections: TypeAlias = str | Mapping[str, One | Many] | ProfileLike | Many
SectionLike: TypeAlias = str | Mapping[str, object] | ProfileLike
AnySection: TypeAlias = SectionLike | Sequence[SectionLike] | ArrayLike
