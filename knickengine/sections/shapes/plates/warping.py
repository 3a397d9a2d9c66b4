"""Shear centre and warping constant of a section joined from slabs, and what its cells add to I_t.

Thin-walled theory: in each slab the sectorial coordinate ω is that of an open strip plus a shift.
In an open section the shifts make ω continuous. Around a closed cell they cannot, and the misfit
that remains is Bredt's shear flow. Points are complex: y + i·z.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from knickengine.base.arrays import Floats
from knickengine.sections.shapes.plates.region import Slab, length

_GAUSS = np.array([-1, 1]) / 12**0.5


class Warping(NamedTuple):
    shear_centre: complex
    warping_constant: float
    torsion_of_cells: float


class _Strip(NamedTuple):
    """A slab, measured along its longer side. `stations` numbers the places of its joints."""

    centre: complex
    direction: complex
    width: float
    thickness: float
    stations: dict[float, int]

    def local(self, point: complex) -> complex:
        return (point - self.centre) / self.direction

    def swept(self, point: complex) -> float:
        return (self.centre.conjugate() * point).imag

    def swept_to(self, joint: complex) -> float:
        """Along the centre line, and then at right angles to it."""
        return self.swept(joint) + self.local(joint).real * self.local(joint).imag


class _Link(NamedTuple):
    """Without shear strain, the shift grows by `rise` from one station to the other."""

    first: int
    second: int
    rise: float
    stiffness: float


def warping_of(slabs: Sequence[Slab]) -> Warping:
    strips = [
        _Strip(
            complex(slab.start + slab.end, slab.low + slab.high) / 2,
            1 if slab.width >= slab.thickness else 1j,
            max(slab.width, slab.thickness),
            min(slab.width, slab.thickness),
            {},
        )
        for slab in slabs
    ]
    shifts, torsion_of_cells = _shifts(_links(slabs, strips))
    table = np.array([row for strip in strips for row in _samples(strip, shifts)])
    # The shear centre is the pole about which ω is least.
    fit = np.linalg.lstsq(table[:, :3], table[:, 3], rcond=None)[0]
    warping_constant = float(((table[:, 3] - table[:, :3] @ fit) ** 2).sum())
    return Warping(complex(fit[1], fit[2]), warping_constant, torsion_of_cells)


def _links(slabs: Sequence[Slab], strips: Sequence[_Strip]) -> list[_Link]:
    """Across each joint, and along each strip from joint to joint. Fills in the stations."""
    links: list[_Link] = []

    def station(strip: _Strip, joint: complex) -> int:
        number = sum(len(each.stations) for each in strips)
        return strip.stations.setdefault(length(0, strip.local(joint).real), number)

    for slab, own in zip(slabs, strips, strict=True):
        for index in slab.after:
            other, (low, high) = strips[index], slab.contact(slabs[index])
            joint = complex(slab.end, (low + high) / 2)
            rise = own.swept_to(joint) - other.swept_to(joint)
            stiffness = 2 * (high - low) / (own.thickness + other.thickness)
            links.append(_Link(station(own, joint), station(other, joint), rise, stiffness))
    for strip in strips:
        for (start, first), (end, second) in pairwise(sorted(strip.stations.items())):
            links.append(_Link(first, second, 0.0, strip.thickness / (end - start)))
    return links


def _shifts(links: Sequence[_Link]) -> tuple[Floats, float]:
    """The shifts of least strain energy, and that energy as a torsion constant."""
    if not links:
        return np.zeros(1), 0.0
    first, second, rise, stiffness = map(np.array, zip(*links, strict=True))
    stations = np.eye(max(first.max(), second.max()) + 1)
    differences = (stations[second] - stations[first])[:, 1:]
    weighted = differences.T * stiffness
    shifts = np.linalg.solve(weighted @ differences, weighted @ rise)
    return np.append(0, shifts), float(stiffness @ (differences @ shifts - rise) ** 2)


def _samples(strip: _Strip, shifts: Floats) -> list[Floats]:
    """1, z, −y and ω, weighted, at the Gauss points that integrate ω² exactly."""
    places, numbers = zip(*sorted(strip.stations.items() or [(0.0, 0)]), strict=True)
    rows = []
    for start, end in pairwise([-strip.width / 2, *places, strip.width / 2]):
        weight = (abs(end - start) * strip.thickness / 4) ** 0.5
        for along in (start + end) / 2 + (end - start) * _GAUSS:
            shift = np.interp(along, places, shifts[list(numbers)])
            for local in along + 1j * strip.thickness * _GAUSS:
                point = strip.centre + local * strip.direction
                omega = shift + strip.swept(point) - local.real * local.imag
                rows.append(weight * np.array([1, point.imag, -point.real, omega]))
    return rows
