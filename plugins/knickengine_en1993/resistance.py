"""6.3.1: the buckling resistance of a uniform member in compression."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Axis,
    Case,
    Floats,
    Labels,
    Outcome,
    formula,
    translator,
    weakest_mode,
)
from knickengine_en1993 import curves
from knickengine_en1993.classification import classify
from knickengine_en1993.grades import grade_of, yield_strength

tr = translator(__name__)


class Column(NamedTuple):
    """The members in pure compression. `modes` has each axis' curve and lowest critical load."""

    outcome: Outcome
    f_y: Floats
    section_class: Floats
    area: Floats
    modes: dict[str, tuple[Labels, Floats]]


@formula("lam_bar", "", tr("Relative slenderness"), "EN 1993-1-1, 6.3.1.2")
def relative_slenderness(A_eff: Floats, f_y: Floats, N_cr: Floats) -> Floats:
    return np.sqrt(A_eff * f_y / N_cr)


@formula("Phi", "", tr("Auxiliary value"), "EN 1993-1-1, (6.49)")
def auxiliary(alpha: Floats, lam_bar: Floats) -> Floats:
    return 0.5 * (1 + alpha * (lam_bar - 0.2) + lam_bar**2)


@formula("chi", "", tr("Reduction factor"), "EN 1993-1-1, (6.49)")
def reduction(Phi: Floats, lam_bar: Floats) -> Floats:
    return np.minimum(1 / (Phi + np.sqrt(Phi**2 - lam_bar**2)), 1)


@formula("N_b_Rd", "N", tr("Buckling resistance"), "EN 1993-1-1, (6.47), (6.48)")
def resistance(chi: Floats, A_eff: Floats, f_y: Floats, gamma_M1: Floats) -> Floats:
    return chi * A_eff * f_y / gamma_M1


def in_mode(
    case: Case, curve: Labels, N_cr: Floats, area: Floats, f_y: Floats, gamma: float
) -> Outcome:
    alpha = curve.lookup(curves.IMPERFECTION)
    source = curves.TABLE.format(curve.names[curve.codes[0]])
    case.value("alpha", alpha, "", tr("Imperfection factor"), source)
    lam_bar = case.step(relative_slenderness, area, f_y, N_cr)
    chi = case.step(reduction, case.step(auxiliary, alpha, lam_bar), lam_bar)
    return Outcome(
        capacity=case.step(resistance, chi, area, f_y, gamma),
        details={"chi": chi, "relative_slenderness": lam_bar, "curve": curve, "N_cr": N_cr},
    )


def as_column(case: Case, gamma: float) -> Column:
    grade = grade_of(case)
    # A weakened S460 loses the better curves that its low residual stresses earn.
    is_s460 = grade == "S460" and (case.material.yield_stress or 460) >= 460

    def of_the_section(case: Case) -> tuple[Floats, Floats, Floats, Labels, Labels]:
        f_y = yield_strength(case, grade)
        section_class, area = classify(case, f_y)
        first, second = (curves.buckling_curve(case, axis.name, is_s460) for axis in case.axes)
        return f_y, section_class, area, first, second

    f_y, section_class, area, *both = case.for_each_section(of_the_section)
    curve_about = {axis.name: curve for axis, curve in zip(case.axes, both, strict=True)}
    modes: dict[str, tuple[Labels, Floats]] = {}

    def check(sheet: Case, axis: Axis, N_cr: Floats) -> Outcome:
        curve = curve_about[axis.name]
        if case.bending:  # twisting comes last, and takes the place of z where it is lower
            modes[axis.name] = curve, np.minimum(N_cr, modes.get(axis.name, (curve, N_cr))[1])
        return in_mode(sheet, curve, N_cr, area, f_y, gamma)

    return Column(weakest_mode(case, check), f_y, section_class, area, modes)
