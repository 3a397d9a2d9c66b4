"""6.3.1: the buckling resistance of a uniform member in compression."""

import numpy as np

from knickengine.plugin import (
    CURVE_AND_CLASS_INPUTS,
    TORSION_INPUTS,
    Axis,
    Case,
    Choice,
    Floats,
    Labels,
    Outcome,
    Quantity,
    Verification,
    formula,
    translator,
    weakest_mode,
)
from knickengine_en1993 import curves
from knickengine_en1993.classification import classify
from knickengine_en1993.grades import STRENGTHS, grade_of, yield_strength

tr = translator(__name__)

SOURCE = "EN 1993-1-1:2005, 6.3.1"
_RECOMMENDED_GAMMA = 1.0
_GAMMA = tr("The partial factor is γ_M1 = {0:.2f}.")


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


def _check(case: Case) -> Outcome:
    grade, gamma = grade_of(case), case.options["gamma_M1"] or _RECOMMENDED_GAMMA
    case.note(_GAMMA.format(gamma), "remark" if case.options["gamma_M1"] else "assumption")
    # A weakened S460 loses the better curves that its low residual stresses earn.
    is_s460 = grade == "S460" and (case.material.yield_stress or 460) >= 460

    def of_the_section(case: Case) -> tuple[Floats, Floats, Floats, Labels, Labels]:
        f_y = yield_strength(case, grade)
        section_class, area = classify(case, f_y)
        first, second = (curves.buckling_curve(case, axis.name, is_s460) for axis in case.axes)
        return f_y, section_class, area, first, second

    f_y, section_class, area, *both = case.for_each_section(of_the_section)
    curve_about = {axis.name: curve for axis, curve in zip(case.axes, both, strict=True)}

    def in_mode(case: Case, axis: Axis, N_cr: Floats) -> Outcome:
        curve = curve_about[axis.name]
        alpha = curve.lookup(curves.IMPERFECTION)
        source = curves.TABLE.format(curve.names[curve.codes[0]])
        case.value("alpha", alpha, "", tr("Imperfection factor"), source)
        lam_bar = case.step(relative_slenderness, area, f_y, N_cr)
        chi = case.step(reduction, case.step(auxiliary, alpha, lam_bar), lam_bar)
        return Outcome(
            capacity=case.step(resistance, chi, area, f_y, gamma),
            details={"chi": chi, "relative_slenderness": lam_bar, "curve": curve, "N_cr": N_cr},
        )

    outcome = weakest_mode(case, in_mode)
    details = {
        "f_y": f_y,
        "gamma_M1": gamma,
        "section_class": section_class,
        "effective_area": area,
    }
    return Outcome(
        capacity=outcome.capacity,
        regime=outcome.regime,
        axis=outcome.axis,
        slenderness=outcome.slenderness,
        critical_stress=outcome.capacity * gamma / case.section.area,
        details={**outcome.details, **details},
    )


EN1993 = Verification(
    name="en1993",
    title=tr("Eurocode 3, steel"),
    source=SOURCE,
    status=tr(
        "EN 1993-1-1:2005 applies with a National Annex. Its second edition is not implemented."
    ),
    in_force=True,
    safety_factors=["γ_M1 = {gamma_M1:g}"],
    check=_check,
    load="design",
    covers=("local_buckling", "torsion", "thickness"),
    options={"gamma_M1": Quantity(at_least=1)},
    inputs=CURVE_AND_CLASS_INPUTS | TORSION_INPUTS,
    material_data={"en1993": {"grade": Choice(tuple(STRENGTHS))}},
    pure=True,
)
