"""Annex B: the interaction factors. y is the strong axis."""

import numpy as np

from knickengine.plugin import Case, Diagram, Floats, Mask, Worksheet, formula, translator

tr = translator(__name__)

_B1, _B2 = tr("EN 1993-1-1, table B.1"), tr("EN 1993-1-1, table B.2")
B3 = tr("EN 1993-1-1, table B.3")
MOMENT_FACTOR = tr("Equivalent uniform moment factor")
_FACTOR = tr("Interaction factor")
_SWAY_FACTOR, _STOCKY = 0.9, 0.4
_SWAYS = tr("The member counts as swaying about {0}, so C_m is at least 0.9.")
_BRACED = tr("The member may be held between its ends about {0}, so C_m is 1.")


@formula("k", "", _FACTOR, _B1)
def plastic(C_m: Floats, lam_bar: Floats, n: Floats) -> Floats:
    """k_yy of classes 1 and 2, and k_zz of a hollow section."""
    return C_m * np.minimum(1 + (lam_bar - 0.2) * n, 1 + 0.8 * n)


@formula("k", "", _FACTOR, _B1)
def plastic_weak_axis(C_m: Floats, lam_bar: Floats, n: Floats) -> Floats:
    """k_zz of an I."""
    return C_m * np.minimum(1 + (2 * lam_bar - 0.6) * n, 1 + 1.4 * n)


@formula("k", "", _FACTOR, tr("EN 1993-1-1, table B.1: the larger of k_yy and k_zz of an I"))
def plastic_solid(C_m: Floats, lam_bar: Floats, n: Floats) -> Floats:
    """The table has no solid bars. One yields as the flanges of an I do about z."""
    return C_m * np.minimum(1 + np.maximum(lam_bar - 0.2, 2 * lam_bar - 0.6) * n, 1 + 1.4 * n)


@formula("k", "", _FACTOR, _B1)
def elastic(C_m: Floats, lam_bar: Floats, n: Floats) -> Floats:
    """k_yy and k_zz of classes 3 and 4."""
    return C_m * (1 + 0.6 * np.minimum(lam_bar, 1) * n)


@formula("k_yz", "", _FACTOR, _B1)
def across_from_z(c: Floats, k_zz: Floats) -> Floats:
    return c * k_zz


@formula("k_zy", "", _FACTOR, _B1)
def across_from_y(c: Floats, k_yy: Floats) -> Floats:
    return c * k_yy


@formula("k_zy", "", _FACTOR, _B2)
def twisting(c: Floats, lam_bar_z: Floats, n_z: Floats, C_m_LT: Floats) -> Floats:
    return 1 - c * np.minimum(lam_bar_z, 1) * n_z / (C_m_LT - 0.25)


@formula("k_zy", "", _FACTOR, _B2)
def twisting_stocky(lam_bar_z: Floats, n_z: Floats, C_m_LT: Floats) -> Floats:
    return np.minimum(0.6 + lam_bar_z, 1 - 0.1 * lam_bar_z * n_z / (C_m_LT - 0.25))


# k_yy and k_zz of classes 1 and 2
PLASTIC = {
    "I": (plastic, plastic_weak_axis),
    "box": (plastic, plastic),
    "tube": (plastic, plastic),
    "round": (plastic_solid, plastic_solid),
    "rectangle": (plastic_solid, plastic_solid),
}


def factor_zy(
    sheet: Worksheet,
    is_plastic: Mask,
    can_tip: Mask,
    k_yy: Floats,
    lam_bar_z: Floats,
    n_z: Floats,
    C_m_LT: Floats,
) -> Floats:
    rigid = sheet.only(~can_tip).step(across_from_y, 0.8 - 0.2 * is_plastic, k_yy)
    if not can_tip.any():
        return rigid
    is_stocky, sheet = is_plastic & (lam_bar_z < _STOCKY), sheet.only(can_tip)
    k_zy = sheet.only(~is_stocky).step(twisting, 0.05 + 0.05 * is_plastic, lam_bar_z, n_z, C_m_LT)
    if is_stocky.any():
        stocky = sheet.only(is_stocky).step(twisting_stocky, lam_bar_z, n_z, C_m_LT)
        k_zy = np.where(is_stocky, stocky, k_zy)
    # Beyond n_z = 1 the member has failed, and a negative factor would hide by how much.
    return np.where(can_tip, np.maximum(k_zy, 0), rigid)


def uniform_moment_factor(diagram: Diagram) -> Floats:
    """Table B.3, for a member whose ends are held."""
    M_h, M_s, psi, is_point = diagram.larger_end, diagram.span, diagram.psi, diagram.is_point
    straight = np.maximum(0.6 + 0.4 * psi, 0.4)
    if not diagram.sag.any():
        return straight
    alpha_s, alpha_h, reversal = M_s / M_h, M_h / M_s, np.minimum(psi, 0)
    hogging = (-0.2 * reversal if is_point else 0.1 * (1 - reversal)) - 0.8 * alpha_s
    end_governs = np.maximum(np.where(alpha_s >= 0, 0.2 + 0.8 * alpha_s, hogging), 0.4)
    alpha_h = np.where(alpha_h < 0, alpha_h * (1 + 2 * reversal), alpha_h)
    span_governs = 0.90 + 0.10 * alpha_h if is_point else 0.95 + 0.05 * alpha_h
    loaded = np.where(np.abs(M_s) <= np.abs(M_h), end_governs, span_governs)
    return np.where(diagram.sag == 0, straight, loaded)


def flexural_moment_factor(case: Case, diagram: Diagram, own: Floats) -> Floats:
    """C_my or C_mz, from the diagram's `own` factor."""
    case = case.only(diagram.largest > 0)
    case.note(_BRACED.format(diagram.axis), "assumption", diagram.is_braced & (own < 1))
    is_raised = diagram.sways & ~diagram.is_braced & (own < _SWAY_FACTOR)
    case.note(_SWAYS.format(diagram.axis), "assumption", is_raised)
    factor = np.where(diagram.is_braced, np.maximum(own, 1), np.where(is_raised, _SWAY_FACTOR, own))
    return case.value("C_m", factor, "", MOMENT_FACTOR, B3)
