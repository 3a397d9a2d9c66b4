"""E1, E3 and E4: the compressive strength, against flexural and torsional buckling."""

import numpy as np
from attrs import evolve

from knickengine.plugin import (
    TORSION_INPUTS,
    Alternative,
    Axis,
    Case,
    Choice,
    Floats,
    NotApplicable,
    Outcome,
    Verification,
    formula,
    translator,
    weakest_mode,
)
from knickengine_aisc360.design_wall import INPUTS, with_design_wall
from knickengine_aisc360.slender_elements import effective_area
from knickengine_aisc360.steels import STEELS

tr = translator(__name__)

SOURCE = tr("AISC 360-22, chapter E")
_STRESS = tr("Nominal stress")
_NO_STEEL = tr("{0} is no structural steel")
_NO_SHAPE = tr("the slender elements and the torsion of this section cannot be derived")
_NO_STRENGTH = tr("the yield stress of {0} does not hold above a thickness of {1:g} mm")
_FOREIGN = tr("{0} is not an ASTM steel; its own yield stress and modulus are used.")
_IF_FACTORED = tr("the load factor is {0:g}, as ASCE 7 has it")
_GIVE_FACTOR = tr("Give load_factor.")
# The factors of live and of dead load. Each is the worse one for converting to that basis.
_LOAD_FACTORS = {"LRFD": 1.6, "ASD": 1.2}
_SLENDER = tr("L_c/r is above the recommended 200.")
_BASIS = {
    "LRFD": tr("LRFD with φ_c = 0.90. It presumes the load factors of ASCE 7, which reach 1.6."),
    "ASD": tr("ASD with Ω_c = 1.67."),
}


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


def _yield_stress(case: Case) -> float:
    """F_y. Refuses a material, a section or a thickness for which it does not hold."""
    material, section = case.material, case.section
    if material.kind != "structural-steel" or material.yield_stress is None:
        raise NotApplicable(_NO_STEEL.format(material.name))
    if not section.is_standard:
        raise NotApplicable(_NO_SHAPE)
    case.note(_FOREIGN.format(material.name), where=material.grade not in STEELS)
    if (limit := material.thickness_limit) and not material.yield_by_thickness:
        too_thick = section.thickness > limit * (1 + 1e-9)
        case.refuse(_NO_STRENGTH.format(material.name, float(limit)), too_thick)
    return material.yield_stress


def _check(case: Case) -> Outcome:
    F_y, basis, nominal_area = _yield_stress(case), case.options["design"], case.section.area
    case.note(_BASIS[basis])
    factor = _LOAD_FACTORS[basis]
    other_factor = Alternative(_IF_FACTORED.format(factor), _GIVE_FACTOR, {"load_factor": factor})
    case.caution(other_factor, case.assumes_load_factor)
    case = with_design_wall(case)
    gross = case.section.area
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

    outcome = weakest_mode(case, in_mode)
    safety = {"phi_c": 0.9} if basis == "LRFD" else {"Omega_c": 1.67}
    return evolve(outcome, details={**outcome.details, "F_y": F_y, "design": basis, **safety})


AISC360 = Verification(
    name="aisc360",
    title=tr("AISC 360, steel"),
    source=SOURCE,
    status=tr("AISC 360-22 is the United States' specification for structural steel buildings."),
    in_force=True,
    safety_factors=["φ_c = {phi_c:g}", "Ω_c = {Omega_c:g}"],
    check=_check,
    load=lambda options: "design" if options["design"] == "LRFD" else "service",
    covers=("local_buckling", "torsion"),
    options={"design": Choice(("LRFD", "ASD"), default="LRFD")},
    inputs=INPUTS | TORSION_INPUTS,
    pure=True,
)
