"""6.1.7: the shear that goes with the moment diagram."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import Bending, Case, Floats, Options, Worksheet, formula, translator
from knickengine_en1995.design_strengths import shear_strength

tr = translator(__name__)

# The largest shear stress of each shape over the mean one.
_PEAK = {"rectangle": 1.5, "round": 4 / 3}

_FORCE, _SLOPE = tr("Shear force"), tr("slope of the moment diagram")
_NO_STRENGTH = tr("the moments come with shear, and the table en1995 of {0} has no shear_strength")
_UNKNOWN = tr("Shear is not checked, since the diagram of the moments is not given.")
_MAY_GOVERN = tr(
    "If a uniform load causes this moment, the member fails in shear. Give the diagram."
)


@formula("tau_d", "N/mm²", tr("Design shear stress"), "EN 1995-1-1, 6.1.7")
def shear_stress(k_tau: Floats, V_d: Floats, k_cr: Floats, A: Floats) -> Floats:
    return k_tau * V_d / (k_cr * A)


@formula("U_v", "", tr("Shear"), "EN 1995-1-1, (6.13)")
def shear_ratio(tau_d: Floats, f_v_d: Floats) -> Floats:
    return tau_d / f_v_d


class Shear(NamedTuple):
    """`force` is the resultant of the largest shear forces that go with the two diagrams."""

    force: Floats
    peak: float
    k_cr: float
    area: Floats
    strength: Floats

    def left_side(self, sheet: Worksheet, factor: Floats) -> Floats:
        sheet = sheet.only(self.force > 0)
        stress = sheet.step(shear_stress, self.peak, factor * self.force, self.k_cr, self.area)
        return sheet.step(shear_ratio, stress, self.strength)


def shear_of(case: Case, bending: Bending, timber: Options, k_mod: float, gamma: float) -> Shear:
    force, strength = np.hypot(bending.shear("y"), bending.shear("z")), np.array([np.inf])
    sheet = case.only(force > 0)
    if (f_v_k := timber.get("shear_strength")) is None:
        sheet.refuse(_NO_STRENGTH.format(case.material.name))
    else:
        sheet.value("V_d", force, "N", _FORCE, _SLOPE)
        strength = sheet.step(shear_strength, k_mod, f_v_k, gamma)
    section = case.section
    shear = Shear(force, _PEAK[section.shape], case.options["k_cr"], section.area, strength)
    for diagram in (bending.y, bending.z):
        if not diagram.is_known:
            case.note(_UNKNOWN, "not_checked", diagram.largest > 0)
            simple_span = shear._replace(force=4 * diagram.largest / bending.length)
            case.caution(_MAY_GOVERN, simple_span.left_side(case.only(False), np.ones(1)) > 1)
    return shear
