"""DIN 18800-2, 3.2: the buckling resistance of a member in centric compression."""

import numpy as np
from attrs import evolve

from knickengine.plugin import (
    CURVE_AND_CLASS_INPUTS,
    TORSION_INPUTS,
    Axis,
    Case,
    Floats,
    Outcome,
    Quantity,
    Verification,
    formula,
    translator,
    weakest_mode,
)
from knickengine_din18800.curves import IMPERFECTION, buckling_curve
from knickengine_din18800.grades import yield_strength
from knickengine_din18800.width_limits import refuse_slender_parts

tr = translator(__name__)

SOURCE = "DIN 18800-2, 3.2"
_CURVE = tr("DIN 18800-2, curve {0}")
_UNCONFIRMED = tr(
    "The curve and the b/t limits could not be confirmed against a printed copy of DIN 18800."
)


@formula("lam_bar_K", "", tr("Relative slenderness"), SOURCE)
def relative_slenderness(A: Floats, f_y_k: Floats, N_cr: Floats) -> Floats:
    return np.sqrt(A * f_y_k / N_cr)


@formula("k", "", tr("Auxiliary value"), SOURCE)
def auxiliary(alpha: Floats, lam_bar_K: Floats) -> Floats:
    return 0.5 * (1 + alpha * (lam_bar_K - 0.2) + lam_bar_K**2)


@formula("kappa", "", tr("Reduction factor"), SOURCE)
def reduction(k: Floats, lam_bar_K: Floats) -> Floats:
    return np.minimum(1 / (k + np.sqrt(k**2 - lam_bar_K**2)), 1)


@formula("N_R_d", "N", tr("Buckling resistance"), SOURCE)
def resistance(kappa: Floats, A: Floats, f_y_k: Floats, gamma_M: Floats) -> Floats:
    return kappa * A * f_y_k / gamma_M


def _check(case: Case) -> Outcome:
    f_y, area, gamma = yield_strength(case), case.section.area, case.options["gamma_M"]
    refuse_slender_parts(case, f_y)
    case.note(_UNCONFIRMED, "data")

    def in_mode(case: Case, axis: Axis, N_cr: Floats) -> Outcome:
        curve = buckling_curve(case, axis.name)
        alpha, source = curve.lookup(IMPERFECTION), _CURVE.format(curve.names[curve.codes[0]])
        case.value("alpha", alpha, "", tr("Imperfection factor"), source)
        lam_bar = case.step(relative_slenderness, area, f_y, N_cr)
        kappa = case.step(reduction, case.step(auxiliary, alpha, lam_bar), lam_bar)
        return Outcome(
            capacity=case.step(resistance, kappa, area, f_y, gamma),
            critical_stress=kappa * f_y,
            details={"kappa": kappa, "relative_slenderness": lam_bar, "curve": curve},
        )

    outcome = weakest_mode(case, in_mode)
    return evolve(outcome, details={**outcome.details, "f_y": f_y, "gamma_M": gamma})


DIN18800 = Verification(
    name="din18800",
    title=tr("DIN 18800-2, steel"),
    source=SOURCE,
    status=tr("DIN 18800 is withdrawn."),
    in_force=False,
    safety_factors=["γ_M = {gamma_M:g}"],
    check=_check,
    load="design",
    covers=("local_buckling", "torsion", "thickness"),
    options={"gamma_M": Quantity(default=1.1, at_least=1)},
    inputs=CURVE_AND_CLASS_INPUTS | TORSION_INPUTS,
    pure=True,
)
