"""The torsion of a region, from the better of its two cuts into slabs."""

from typing import NamedTuple

import numpy as np

from knickengine.sections.section import Section
from knickengine.sections.shapes.plates.region import Region, slabs_of
from knickengine.sections.shapes.plates.warping import warping_of
from knickengine.sections.torsion import TorsionProperties, along_principal_axes, strip

_ROUNDING = 1e-7


class _Cut(NamedTuple):
    """What a region gives when it is cut into slabs in one direction."""

    slabs: int
    torsion_constant: float
    warping_constant: float
    shear_centre: complex


def _cut(region: Region) -> _Cut:
    slabs = slabs_of(region)
    centre, warping, of_cells = warping_of(slabs)
    sizes = np.array([(slab.width, slab.thickness) for slab in slabs])
    of_strips = strip(sizes.max(axis=1), sizes.min(axis=1), 2).sum()
    return _Cut(len(slabs), of_strips + of_cells, warping, region.origin + centre)


def torsion_of(region: Region, section: Section) -> TorsionProperties:
    """Cutting only softens a section, so either direction is safe: take the one that cuts least."""
    across = _cut(region.transposed())
    cuts = [_cut(region), across._replace(shear_centre=1j * across.shear_centre.conjugate())]
    cuts = [cut for cut in cuts if cut.slabs == min(each.slabs for each in cuts)]
    torsion = max(cut.torsion_constant for cut in cuts)
    # The mean of two equal cuts keeps the symmetry of an equal angle.
    cuts = [cut for cut in cuts if cut.torsion_constant >= torsion * (1 - _ROUNDING)]
    offsets = along_principal_axes(section, sum(cut.shear_centre for cut in cuts) / len(cuts))
    # The sign of an offset that is only noise must not decide anything.
    noise = _ROUNDING * np.sqrt(section.inertia_max / section.area)
    along_1, along_2 = (np.where(np.abs(offset) < noise, 0.0, offset) for offset in offsets)
    return TorsionProperties(torsion, min(cut.warping_constant for cut in cuts), (along_1, along_2))
