"""Appendix 8: the force amplifies the first-order moments between the member's ends."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Alternative,
    Axis,
    Bending,
    Case,
    Floats,
    Loads,
    Worksheet,
    formula,
    translator,
)

tr = translator(__name__)

_SOURCE = tr("AISC 360, appendix 8")
_ALPHA = {"LRFD": 1.0, "ASD": 1.6}
_REQUIRED, _GRADIENT = tr("Required moment"), tr("Equivalent uniform moment factor")
_LARGEST = tr("the largest along the member")
_NO_CREDIT = tr("AISC 360, appendix 8: 1 unless end moments alone bend the span")
_SWAYS = tr(
    "the member counts as swaying, and its moments are of first order; their multiplier B₂ needs "
    "the whole storey. Give sway = no if both ends are held, or else second-order moments with "
    "second_order = yes"
)
_SWAYS_ECCENTRIC = tr(
    "the member counts as swaying, and the moment of its eccentricity is of first order. Give "
    "sway = no if both ends are held, or else put that moment into the second-order analysis"
)
_STIFFNESS = tr("P_e1 takes the whole E·I, as in the effective length method.")
_AMPLIFIED = tr("The given moments are of second order, and are not amplified again.")
_UNSTABLE = tr("The force reaches P_e1, so the moment grows without bound.")
_ENDS_ONLY = Alternative(
    tr("the second-order moments leave out the bow between the ends (P-δ)"),
    tr("Give the largest along the member as moment_y or moment_z."),
    {"second_order": "no"},
)


class Amplifier(NamedTuple):
    """About one axis. Of `second_order` moments, only that of the eccentricity `e` is amplified."""

    axis: Axis
    second_order: bool
    e: Floats
    alpha: float
    C_m: Floats
    P_e1: Floats


@formula("C_m", "", _GRADIENT, "AISC 360, (A-8-4)")
def end_moment_factor(M_1: Floats, M_2: Floats) -> Floats:
    return 0.6 - 0.4 * (M_1 / M_2)


@formula("P_e1", "N", tr("Elastic critical load without sway"), "AISC 360, (A-8-5)")
def critical_load(E: Floats, I: Floats, L_c1: Floats) -> Floats:
    return np.pi**2 * E * I / L_c1**2


@formula("B_1", "", tr("Multiplier for P-δ"), "AISC 360, (A-8-3)")
def multiplier(C_m: Floats, alpha: Floats, P_r: Floats, P_e1: Floats) -> Floats:
    return np.maximum(C_m / (1 - alpha * P_r / P_e1), 1)


@formula("M_r", "N·mm", _REQUIRED, "AISC 360, (A-8-1)")
def amplified(B_1: Floats, M_nt: Floats) -> Floats:
    return B_1 * M_nt


@formula("M_r", "N·mm", _REQUIRED, _SOURCE)
def with_amplified_eccentricity(M: Floats, B_1: Floats, P_r: Floats, e: Floats) -> Floats:
    return M + (B_1 - 1) * P_r * e


def amplifier(case: Case, bending: Bending, axis: Axis) -> Amplifier:
    diagram, second_order = bending.about(axis.name), bending.second_order
    e = np.abs(case.eccentricity_z if axis.name == "y" else case.eccentricity_y)
    bent = case.about(axis).only(diagram.largest > 0)
    is_straight = diagram.is_known & (diagram.sag == 0)
    if second_order:
        case.refuse(_SWAYS_ECCENTRIC, diagram.sways & (case.force * e > 0))
        bent.note(_AMPLIFIED)
        bent.caution(_ENDS_ONLY, is_straight & ~diagram.sways)
    else:
        bent.refuse(_SWAYS, diagram.sways)
    symbol = "M" if second_order else "M_nt"
    bent.value(symbol, diagram.largest, "N·mm", tr("Moment"), _LARGEST)

    sheet = bent.only((case.force > 0) & ((e > 0) | (not second_order)))
    sheet.note(_STIFFNESS, "assumption")
    earns_credit = is_straight & ~diagram.is_braced & (not second_order)
    # The specification's M₁/M₂ is negative in single curvature.
    M_1, M_2 = -diagram.psi * diagram.largest, diagram.largest
    C_m = np.where(
        earns_credit,
        sheet.only(earns_credit).step(end_moment_factor, M_1, M_2),
        sheet.only(~earns_credit).value("C_m", 1.0, "", _GRADIENT, _NO_CREDIT),
    )
    # Only members that do not sway use it, so their buckling length is L_c1.
    E = case.material.elastic_modulus
    P_e1 = sheet.step(critical_load, E, axis.inertia, axis.buckling_length)
    return Amplifier(axis, second_order, e, _ALPHA[case.options["design"]], C_m, P_e1)


def required_moment(sheet: Worksheet, loads: Loads, own: Amplifier) -> tuple[Floats, Floats]:
    """M_r and B₁. Both are infinite from P_e1 on, where the formula would turn negative."""
    P_r, M = loads.force, loads.moment(own.axis.name)
    grows = (P_r > 0) & (own.e > 0) if own.second_order else P_r > 0
    sheet, is_stable = sheet.only(grows), own.alpha * P_r < own.P_e1
    sheet.note(_UNSTABLE, where=~is_stable)
    B_1 = sheet.only(is_stable).step(multiplier, own.C_m, own.alpha, P_r, own.P_e1)
    B_1 = np.where(grows, np.where(is_stable, B_1, np.inf), 1.0)
    if own.second_order:
        return sheet.step(with_amplified_eccentricity, M, B_1, P_r, own.e), B_1
    return sheet.step(amplified, B_1, M), B_1
