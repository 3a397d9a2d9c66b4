"""What results hold, as type checkers see it. Nothing here is imported in a run."""

from typing import Any, Generic, Literal, Protocol, TypeAlias, TypedDict, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from knickengine.base.arrays import Floats

Status: TypeAlias = Literal["pass", "fail", "not_applicable"]
Names: TypeAlias = NDArray[np.object_]

_Number = TypeVar("_Number", covariant=True)
_OfOne = TypeVar("_OfOne", covariant=True)
_OfMany = TypeVar("_OfMany", covariant=True)


class _Holder(Protocol[_Number]):
    @property
    def _number(self) -> _Number: ...


class PerMember(Protocol[_OfOne, _OfMany]):
    """An attribute that has one type for a single member, and another for many."""

    @overload
    def __get__(self, holder: _Holder[float], owner: Any = None, /) -> _OfOne: ...
    @overload
    def __get__(self, holder: _Holder[Floats], owner: Any = None, /) -> _OfMany: ...


_Figure = TypeVar("_Figure")
_Optional = TypeVar("_Optional")
_Text = TypeVar("_Text")
_Name = TypeVar("_Name")


class _MemberRecord(TypedDict, Generic[_Figure, _Optional, _Text, _Name]):
    name: _Name | None
    material: _Text
    section: _Text
    force: _Figure | None
    design_force: _Figure | None
    moment_y: _Figure | None
    moment_base_y: _Figure | None
    moment_span_y: _Figure | None
    moment_top_y: _Figure | None
    moment_z: _Figure | None
    moment_base_z: _Figure | None
    moment_span_z: _Figure | None
    moment_top_z: _Figure | None
    eccentricity_y: _Figure | None
    eccentricity_z: _Figure | None
    area: _Figure
    inertia_y: _Figure
    inertia_z: _Figure
    inertia_min: _Figure
    inertia_max: _Figure
    centroid_y: _Optional
    centroid_z: _Optional
    modulus_y_plus: _Optional
    modulus_y_minus: _Optional
    modulus_z_plus: _Optional
    modulus_z_minus: _Optional


OneMember: TypeAlias = _MemberRecord[float, float | None, str, str]
ManyMembers: TypeAlias = _MemberRecord[Floats, Floats, Names, str | list[Any]]
