"""Torsion constant, warping constant and shear centre of the sections that can twist.

Thin-walled theory, with an allowance for the fillet at each junction that grows with the fourth
power of the circle inscribed there. The tests compare it with a finite-element solution.
"""

from typing import NamedTuple

import numpy as np
from attrs import evolve

from knickengine.base.arrays import Floats, Values, floats
from knickengine.sections.profile import Profile
from knickengine.sections.region import Region, region_of, slabs_of
from knickengine.sections.section import Section
from knickengine.sections.warping import warping_of

_ROUNDING = 1e-7


class _Cut(NamedTuple):
    """What a region gives when it is cut into slabs in one direction."""

    slabs: int
    torsion_constant: float
    warping_constant: float
    shear_centre: complex


def _strip(width: Floats, t: Floats, free_ends: int) -> Floats:
    return np.maximum(width - 0.315 * free_ends * t, 0) * t**3 / 3


def _tee_junction(tf: Floats, tw: Floats, r: Values) -> Floats:
    circle = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    thin, thick = np.minimum(tf, tw), np.maximum(tf, tw)
    return thin / thick * (0.145 + 0.1 * np.minimum(r / thick, 2)) * circle**4


def _corner_junction(tf: Floats, tw: Floats, r: Values) -> Floats:
    circle = 2 * (3 * r + tf + tw - np.sqrt(2 * (2 * r + tf) * (2 * r + tw)))
    thin, thick = np.minimum(tf, tw), np.maximum(tf, tw)
    return thin / thick * (0.07 + 0.076 * np.minimum(r / thick, 2)) * circle**4


def _along_principal_axes(section: Section, point: complex | np.ndarray) -> tuple[Floats, Floats]:
    offset = point - section.centroid_y - 1j * section.centroid_z
    turned = offset * np.exp(-1j * section.principal_angle)
    return turned.real, turned.imag


def _cut(region: Region) -> _Cut:
    slabs = slabs_of(region)
    centre, warping, of_cells = warping_of(slabs)
    sizes = np.array([(slab.width, slab.thickness) for slab in slabs])
    of_strips = _strip(sizes.max(axis=1), sizes.min(axis=1), 2).sum()
    return _Cut(len(slabs), of_strips + of_cells, warping, region.origin + centre)


def _of_plates(section: Section, region: Region) -> Section:
    """Cutting only softens a section, so either direction is safe: take the one that cuts least."""
    across = _cut(region.transposed())
    cuts = [_cut(region), across._replace(shear_centre=1j * across.shear_centre.conjugate())]
    cuts = [cut for cut in cuts if cut.slabs == min(each.slabs for each in cuts)]
    torsion = max(cut.torsion_constant for cut in cuts)
    # The mean of two equal cuts keeps the symmetry of an equal angle.
    cuts = [cut for cut in cuts if cut.torsion_constant >= torsion * (1 - _ROUNDING)]
    offsets = _along_principal_axes(section, sum(cut.shear_centre for cut in cuts) / len(cuts))
    # The sign of an offset that is only noise must not decide anything.
    noise = _ROUNDING * np.sqrt(section.inertia_max / section.area)
    along_1, along_2 = (np.where(np.abs(offset) < noise, 0.0, offset) for offset in offsets)
    return evolve(
        section,
        torsion_constant=floats(torsion),
        warping_constant=floats(min(cut.warping_constant for cut in cuts)),
        shear_centre_1=along_1,
        shear_centre_2=along_2,
    )


def with_torsion(section: Section, profile: Profile) -> Section:
    size = section.dimensions
    if section.shape == "plates":
        return _of_plates(section, region_of(profile.dimensions["plates"]))
    if section.shape == "rectangle":
        zero = floats(0.0)
        torsion = _strip(np.maximum(size["b"], size["h"]), section.thickness, 2)
        return evolve(
            section,
            torsion_constant=torsion,
            warping_constant=zero,
            shear_centre_1=zero,
            shear_centre_2=zero,
        )
    if section.shape not in ("I", "T", "U", "L"):
        return section
    h, b, r = size["h"], size["b"], size.get("r", 0.0)
    tf, tw = (size["t"], size["t"]) if section.shape == "L" else (size["tf"], size["tw"])
    along_1 = along_2 = floats(0.0)
    if section.shape == "I":
        torsion = 2 * (_strip(b, tf, 2) + _tee_junction(tf, tw, r)) + _strip(h - 2 * tf, tw, 0)
        warping = (section.inertia_z - (h - 2 * tf) * tw**3 / 12) * (h - tf) ** 2 / 4
    elif section.shape == "T":
        torsion = _strip(b, tf, 2) + _strip(h - tf, tw, 1) + _tee_junction(tf, tw, r)
        warping = (b * tf) ** 3 / 144 + ((h - tf / 2) * tw) ** 3 / 36
        along_2 = (h - tf) / 2 - section.centroid_z
    elif section.shape == "U":
        torsion = 2 * (_strip(b, tf, 2) + _corner_junction(tf, tw, r)) + _strip(h - 2 * tf, tw, 0)
        from_web = section.centroid_y + (b - tw) / 2
        spread = section.area * (h - tf) ** 2 / (4 * section.inertia_y)
        warping = (
            (h - tf) ** 2 / 4 * (section.inertia_z - section.area * from_web**2 * (spread - 1))
        )
        along_1 = -from_web * (1 + spread)
    else:
        torsion = _strip(h, tf, 2) + _strip(b - tf, tf, 1) + _corner_junction(tf, tf, r)
        warping = tf**3 / 36 * ((h - tf / 2) ** 3 + (b - tf / 2) ** 3)
        along_1, along_2 = _along_principal_axes(section, tf / 2 * (1 + 1j))
    return evolve(
        section,
        torsion_constant=torsion,
        warping_constant=np.maximum(warping, 0),
        shear_centre_1=along_1,
        shear_centre_2=along_2,
    )
