"""The bending that an eccentric load causes about each axis."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import Axis, Case, Floats, Mask, NotApplicable, translator

tr = translator(__name__)

COMPRESSED_EDGE = tr("Bending, compressed edge")
OTHER_EDGE = tr("Bending, other edge")
_SKEW = tr("the section's principal axes are not y and z, so the eccentricity bends it about both")
_NO_MODULUS = tr("the section lacks modulus_{0}")
_BIAXIAL = tr("only a doubly symmetric section may be eccentric about both axes")
_NO_TIPPING = tr("Lateral-torsional buckling is not checked.")


class Bending(NamedTuple):
    """`compressed` and `other` are the moduli to the two edges; infinite without bending."""

    axis: Axis
    acts: Mask
    eccentricity: Floats
    compressed: Floats
    other: Floats

    @property
    def is_asymmetric(self) -> Mask:
        return ~np.isclose(self.compressed, self.other, rtol=1e-9, atol=0)


def bendings(case: Case) -> list[Bending]:
    """About y and about z. Refuses the members whose bending neither method covers."""
    section = case.section
    if section.skew:
        raise NotApplicable(_SKEW)
    case.note(_NO_TIPPING, "not_checked", section.is_open or section.shape == "rectangle")
    found = []
    for axis, offset in zip(case.axes, (case.eccentricity_z, case.eccentricity_y), strict=True):
        acts = offset != 0
        compressed, other = (
            np.where(acts, W, np.inf) for W in section.edge_moduli(axis.name, offset)
        )
        case.refuse(_NO_MODULUS.format(axis.name), np.isnan(compressed))
        found.append(Bending(axis, acts, np.abs(offset), compressed, other))
    about_y, about_z = found
    asymmetric = about_y.is_asymmetric | about_z.is_asymmetric
    case.refuse(_BIAXIAL, about_y.acts & about_z.acts & asymmetric)
    return found
