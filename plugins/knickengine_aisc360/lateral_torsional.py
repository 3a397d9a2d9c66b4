"""Lateral-torsional buckling: F2.2, F7.4 and F11.2, with C_b of F1.

C_b knows no load height, and under a lateral load it can exceed the elastic factor. So M_n is held
to the elastic M_cr there. Where the member gives that M_cr, or a load height that lowers it, the
clause is read at the length at which its own elastic strength is M_cr.
"""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Alternative,
    Bending,
    Case,
    Diagram,
    Floats,
    Mask,
    critical_moment,
    formula,
    translator,
    unbraced_span,
)
from knickengine_aisc360.cross_section import steel

tr = translator(__name__)

_TIPPING, _GRADIENT = tr("Lateral-torsional buckling"), tr("Factor for the moment diagram")
_PLASTIC_UP_TO, _INELASTIC_UP_TO = tr("Limit of yielding"), tr("Limit of inelastic buckling")
_EQUIVALENT, _SAME_M_CR = tr("Equivalent unbraced length"), tr("the length that has this M_cr")
_GEOMETRY = tr("section geometry")
_SYMBOLS = tr("In the formulas of chapter F, r_y and I_y belong to the weak axis.")
_CAPPED = tr("M_n is held to the elastic critical moment, which C_b overrates here.")
_ONLY_A_CAP = tr("Chapter F knows no load height. The assumed one only holds M_n to M_cr.")
_ONLY_LOWERS = tr("critical_moment can lower the strength of chapter F, but not raise it.")
_IF_ON_TOP = tr("the lateral load really acts on the compressed edge")
_GIVE_HEIGHT = tr("Give load_height.")
_NO_RULE = tr(
    "chapter F does not let a square or round section tip, so it cannot account for "
    "critical_moment, or for a load_height above the section's depth"
)


class Beam(NamedTuple):
    """Where it `is_lengthened`, the elastic stress `F_0` sets the length, if that exceeds L_b."""

    M_p: Floats
    S: Floats
    C_b: Floats
    L_b: Floats
    is_lengthened: Mask
    F_0: Floats


@formula("C_b", "", _GRADIENT, "AISC 360, (F1-1)")
def gradient_factor(M_max: Floats, M_A: Floats, M_B: Floats, M_C: Floats) -> Floats:
    return 12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)


@formula("F_0", "N/mm²", tr("Critical stress under a constant moment"), tr("from M_cr"))
def uniform_stress(M_cr: Floats, C_b: Floats, S: Floats) -> Floats:
    return M_cr / (C_b * S)


@formula("M_n", "N·mm", _TIPPING, "AISC 360, (F2-2), F7.4")
def inelastic(
    C_b: Floats, M_p: Floats, F_y: Floats, S: Floats, L_b: Floats, L_p: Floats, L_r: Floats
) -> Floats:
    return np.minimum(C_b * (M_p - (M_p - 0.7 * F_y * S) * (L_b - L_p) / (L_r - L_p)), M_p)


@formula("r_ts", "mm", tr("Effective radius of gyration"), "AISC 360, (F2-7)")
def effective_radius(I_y: Floats, C_w: Floats, S: Floats) -> Floats:
    return np.sqrt(np.sqrt(I_y * C_w) / S)


@formula("j", "", tr("Torsion ratio"), "AISC 360, (F2-4), (F2-6)")
def torsion_ratio(J: Floats, S: Floats, h_o: Floats) -> Floats:
    return J / (S * h_o)


@formula("L_p", "mm", _PLASTIC_UP_TO, "AISC 360, (F2-5)")
def plastic_length(r_y: Floats, E: Floats, F_y: Floats) -> Floats:
    return 1.76 * r_y * np.sqrt(E / F_y)


@formula("F_L", "N/mm²", tr("Stress at first yield"), "AISC 360, F2.2, F7.4")
def first_yield(F_y: Floats) -> Floats:
    return 0.7 * F_y


@formula("L_r", "mm", _INELASTIC_UP_TO, "AISC 360, (F2-6)")
def elastic_length(r_ts: Floats, E: Floats, F_L: Floats, j: Floats) -> Floats:
    return 1.95 * r_ts * E / F_L * np.sqrt(j + np.sqrt(j**2 + 6.76 * (F_L / E) ** 2))


@formula("M_n", "N·mm", _TIPPING, "AISC 360, (F2-3), (F2-4)")
def elastic(C_b: Floats, E: Floats, L_b: Floats, r_ts: Floats, j: Floats, S: Floats) -> Floats:
    return C_b * np.pi**2 * E / (L_b / r_ts) ** 2 * np.sqrt(1 + 0.078 * j * (L_b / r_ts) ** 2) * S


@formula("L_p", "mm", _PLASTIC_UP_TO, "AISC 360, F7.4")
def box_plastic_length(E: Floats, r_y: Floats, J: Floats, A_g: Floats, M_p: Floats) -> Floats:
    return 0.13 * E * r_y * np.sqrt(J * A_g) / M_p


@formula("L_r", "mm", _INELASTIC_UP_TO, "AISC 360, F7.4")
def box_elastic_length(
    E: Floats, r_y: Floats, J: Floats, A_g: Floats, F_L: Floats, S: Floats
) -> Floats:
    return 2 * E * r_y * np.sqrt(J * A_g) / (F_L * S)


@formula("M_n", "N·mm", _TIPPING, "AISC 360, F7.4")
def box_elastic(E: Floats, C_b: Floats, J: Floats, A_g: Floats, L_b: Floats, r_y: Floats) -> Floats:
    return 2 * E * C_b * np.sqrt(J * A_g) / (L_b / r_y)


@formula("lam_b", "", tr("Slenderness in bending"), "AISC 360, F11.2")
def bar_slenderness(L_b: Floats, d: Floats, t: Floats) -> Floats:
    return L_b * d / t**2


@formula("M_n", "N·mm", _TIPPING, "AISC 360, (F11-3)")
def bar_inelastic(C_b: Floats, lam_b: Floats, F_y: Floats, E: Floats, S: Floats) -> Floats:
    return C_b * (1.52 - 0.274 * lam_b * F_y / E) * F_y * S


@formula("M_n", "N·mm", _TIPPING, "AISC 360, (F11-4), (F11-5)")
def bar_elastic(E: Floats, C_b: Floats, lam_b: Floats, S: Floats) -> Floats:
    return 1.9 * E * C_b / lam_b * S


def tipping_strength(
    case: Case, bending: Bending, diagram: Diagram, M_p: Floats
) -> tuple[Floats, Floats]:
    """M_n and C_b; infinite and NaN for the members that this diagram cannot tip."""
    section, depth = case.section, case.section.depth(diagram.axis)
    is_deep = section.inertia_max > section.inertia_min * (1 + 1e-9)
    gives_M_cr, height = bending.critical_moment is not None, bending.load_height
    case.refuse(_NO_RULE, ~is_deep & (gives_M_cr or (height is not None and height > depth)))
    can_tip = is_deep & (diagram.largest > 0) & (diagram is bending.strong)
    if not can_tip.any():
        return np.array([np.inf]), np.array([np.nan])

    case = case.only(can_tip)
    case.note(_SYMBOLS, where=section.shape != "rectangle")
    case.note(_ONLY_LOWERS, where=gives_M_cr)
    span = unbraced_span(case)
    C_b = _gradient_factor(case, diagram, span.follows_diagram)
    M_cr = np.array([np.inf])
    if (needs_M_cr := (span.sag > 0) | gives_M_cr).any():
        M_cr = np.where(needs_M_cr, critical_moment(case.only(needs_M_cr), span), np.inf)
    if height is None and not gives_M_cr:
        case.note(_ONLY_A_CAP, "assumption", span.sag > 0)
        case.caution(
            Alternative(_IF_ON_TOP, _GIVE_HEIGHT, {"load_height": depth / 2}), span.sag > 0
        )

    S = getattr(section, f"modulus_{diagram.axis}_plus")
    is_lengthened = ((span.load_height > 0) & (height is not None)) | gives_M_cr
    F_0 = case.only(is_lengthened).step(uniform_stress, M_cr, C_b, S)
    clause = {"I": _of_an_i, "box": _of_a_box, "rectangle": _of_a_flat}[section.shape]
    M_n = clause(case, Beam(M_p, S, C_b, span.length, is_lengthened, F_0))
    case.note(_CAPPED, where=M_cr < np.minimum(M_n, M_p))
    return np.where(can_tip, np.minimum(M_n, M_cr), np.inf), np.where(can_tip, C_b, np.nan)


def _gradient_factor(case: Case, diagram: Diagram, follows_diagram: Mask) -> Floats:
    earns_credit = follows_diagram & diagram.is_known
    quarters = (np.abs(diagram.at(share)) for share in (0.25, 0.5, 0.75))
    return np.where(
        earns_credit,
        case.only(earns_credit).step(gradient_factor, diagram.largest, *quarters),
        case.only(~earns_credit).value("C_b", 1.0, "", _GRADIENT, "AISC 360, F1"),
    )


def _length(case: Case, beam: Beam, at_F_0: Floats) -> Floats:
    is_longer = beam.is_lengthened & (at_F_0 > beam.L_b)
    case.only(is_longer).value("L_b", at_F_0, "mm", _EQUIVALENT, _SAME_M_CR)
    return np.where(is_longer, at_F_0, beam.L_b)


def _up_to_L_r(case: Case, beam: Beam, L_b: Floats, L_p: Floats, L_r: Floats) -> Floats:
    sheet, (_, F_y) = case.only((L_p < L_b) & (L_b <= L_r)), steel(case)
    M_n = sheet.step(inelastic, beam.C_b, beam.M_p, F_y, beam.S, L_b, L_p, L_r)
    return np.where(L_b > L_p, M_n, beam.M_p)


def _of_an_i(case: Case, beam: Beam) -> Floats:
    """F2.2."""
    section, size, (E, F_y) = case.section, case.section.dimensions, steel(case)
    r_ts = case.step(effective_radius, section.inertia_min, section.warping_constant, beam.S)
    j = case.step(torsion_ratio, section.torsion_constant, beam.S, size["h"] - size["tf"])
    L_b = _length(case, beam, elastic_length(r_ts, E, beam.F_0, j))
    L_p = case.step(plastic_length, case.axes[1].radius_of_gyration, E, F_y)
    L_r = case.step(elastic_length, r_ts, E, case.step(first_yield, F_y), j)
    beyond = case.only(L_b > L_r).step(elastic, beam.C_b, E, L_b, r_ts, j, beam.S)
    return np.where(L_b > L_r, beyond, _up_to_L_r(case, beam, L_b, L_p, L_r))


def _of_a_box(case: Case, beam: Beam) -> Floats:
    """F7.4."""
    section, (E, F_y) = case.section, steel(case)
    r_y, A_g = np.minimum(*(axis.radius_of_gyration for axis in case.axes)), section.area
    J = case.value("J", section.torsion_constant, "mm⁴", tr("Torsion constant"), _GEOMETRY)
    L_b = _length(case, beam, box_elastic_length(E, r_y, J, A_g, beam.F_0, beam.S))
    L_p = case.step(box_plastic_length, E, r_y, J, A_g, beam.M_p)
    L_r = case.step(box_elastic_length, E, r_y, J, A_g, case.step(first_yield, F_y), beam.S)
    beyond = case.only(L_b > L_r).step(box_elastic, E, beam.C_b, J, A_g, L_b, r_y)
    return np.where(L_b > L_r, beyond, _up_to_L_r(case, beam, L_b, L_p, L_r))


def _of_a_flat(case: Case, beam: Beam) -> Floats:
    """F11.2."""
    size, (E, F_y) = case.section.dimensions, steel(case)
    d, t = np.maximum(size["b"], size["h"]), np.minimum(size["b"], size["h"])
    L_b = _length(case, beam, 1.9 * E / beam.F_0 * t**2 / d)
    lam_b = case.step(bar_slenderness, L_b, d, t)
    yields, is_elastic = lam_b <= 0.08 * E / F_y, lam_b > 1.9 * E / F_y
    M_n = np.where(
        is_elastic,
        case.only(is_elastic).step(bar_elastic, E, beam.C_b, lam_b, beam.S),
        case.only(~yields & ~is_elastic).step(bar_inelastic, beam.C_b, lam_b, F_y, E, beam.S),
    )
    return np.where(yields, beam.M_p, M_n)
