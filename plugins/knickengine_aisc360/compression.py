"""E1, E3 and E4: the compressive strength, against flexural and torsional buckling."""

import numpy as np

from knickengine.plugin import Axis, Case, Floats, Outcome, formula, translator, weakest_mode
from knickengine_aisc360.slender_elements import effective_area

tr = translator(__name__)

_STRESS = tr("Nominal stress")
_SLENDER = tr("L_c/r is above the recommended 200.")


@formula("P_c", "N", tr("Design strength (LRFD)"), "AISC 360, E1")
def design_strength(P_n: Floats) -> Floats:
    return 0.9 * P_n


@formula("P_c", "N", tr("Allowable strength (ASD)"), "AISC 360, E1")
def allowable_strength(P_n: Floats) -> Floats:
    return P_n / 1.67


@formula("F_e", "N/mm²", tr("Elastic buckling stress"), "AISC 360, E3, E4")
def elastic_stress(N_cr: Floats, A: Floats) -> Floats:
    return N_cr / A


@formula("F_n", "N/mm²", _STRESS, "AISC 360, (E3-2)")
def inelastic(F_y: Floats, F_e: Floats) -> Floats:
    return 0.658 ** (F_y / F_e) * F_y


@formula("F_n", "N/mm²", _STRESS, "AISC 360, (E3-3)")
def elastic(F_e: Floats) -> Floats:
    return 0.877 * F_e


@formula("P_n", "N", tr("Nominal strength"), "AISC 360, (E3-1), (E7-1)")
def nominal_strength(F_n: Floats, A_e: Floats) -> Floats:
    return F_n * A_e


def compressive_strength(case: Case, F_y: float, nominal_area: Floats) -> Outcome:
    """P_c. The critical stress refers to the `nominal_area`, which has the whole wall."""
    basis, gross = case.options["design"], case.section.area
    case.note(_SLENDER, where=case.slenderness > 200)

    def in_mode(case: Case, axis: Axis, N_cr: Floats) -> Outcome:
        F_e = case.step(elastic_stress, N_cr, gross)
        yields = F_y / F_e <= 2.25
        F_n = np.where(
            yields,
            case.only(yields).step(inelastic, F_y, F_e),
            case.only(~yields).step(elastic, F_e),
        )
        area = effective_area(case, F_y, F_n)
        P_n = case.step(nominal_strength, F_n, area)
        return Outcome(
            capacity=case.step(design_strength if basis == "LRFD" else allowable_strength, P_n),
            critical_stress=P_n / nominal_area,
            details={"F_e": F_e, "F_n": F_n, "P_n": P_n, "effective_area": area},
        )

    return weakest_mode(case, in_mode)
