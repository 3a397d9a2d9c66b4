"""6.3.2: the resistance to lateral-torsional buckling. y is the strong axis."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Bending,
    Case,
    Diagram,
    Floats,
    Labels,
    Mask,
    critical_moment,
    flexural_load,
    formula,
    translator,
    unbraced_span,
)
from knickengine_en1993.curves import IMPERFECTION

tr = translator(__name__)

_CODE = "EN 1993-1-1"
_CURVES = ("a", "b", "c", "d")
_A, _B, _C, _D = range(4)
_REDUCTION, _AUXILIARY = tr("Reduction for lateral-torsional buckling"), tr("Auxiliary value")
_CURVE = tr("EN 1993-1-1, tables 6.3 to 6.5: curve {0}")
_WAIVED = tr("A box with h/b ≤ 10/λ̄_z is taken not to tip over.")
_ROLLED = tr("Lateral-torsional buckling follows 6.3.2.3, with the recommended values.")


class Tipping(NamedTuple):
    """What does not depend on the class. `k_c` is None where 6.3.2.2 holds."""

    can_tip: Mask
    follows_diagram: Mask
    M_cr: Floats
    alpha: Floats
    k_c: Floats | None


@formula("M_b_Rd", "N·mm", tr("Resistance of the member to bending"), f"{_CODE}, (6.55)")
def resistance(chi_LT: Floats, W: Floats, f_y: Floats, gamma_M1: Floats) -> Floats:
    return chi_LT * W * f_y / gamma_M1


@formula("lam_bar_LT", "", tr("Relative slenderness in bending"), f"{_CODE}, 6.3.2.2")
def relative_slenderness(W: Floats, f_y: Floats, M_cr: Floats) -> Floats:
    return np.sqrt(W * f_y / M_cr)


@formula("Phi_LT", "", _AUXILIARY, f"{_CODE}, (6.56)")
def general_auxiliary(alpha_LT: Floats, lam_bar_LT: Floats) -> Floats:
    return 0.5 * (1 + alpha_LT * (lam_bar_LT - 0.2) + lam_bar_LT**2)


@formula("chi_LT", "", _REDUCTION, f"{_CODE}, (6.56)")
def general_reduction(Phi_LT: Floats, lam_bar_LT: Floats) -> Floats:
    return np.minimum(1 / (Phi_LT + np.sqrt(Phi_LT**2 - lam_bar_LT**2)), 1)


@formula("Phi_LT", "", _AUXILIARY, f"{_CODE}, (6.57)")
def rolled_auxiliary(alpha_LT: Floats, lam_bar_LT: Floats) -> Floats:
    return 0.5 * (1 + alpha_LT * (lam_bar_LT - 0.4) + 0.75 * lam_bar_LT**2)


@formula("chi_LT", "", _REDUCTION, f"{_CODE}, (6.57)")
def rolled_reduction(Phi_LT: Floats, lam_bar_LT: Floats) -> Floats:
    return np.minimum(
        1 / (Phi_LT + np.sqrt(Phi_LT**2 - 0.75 * lam_bar_LT**2)), np.minimum(1, 1 / lam_bar_LT**2)
    )


@formula("f", "", tr("Factor for the moment diagram"), f"{_CODE}, 6.3.2.3 (2)")
def diagram_factor(k_c: Floats, lam_bar_LT: Floats) -> Floats:
    return np.minimum(1 - 0.5 * (1 - k_c) * (1 - 2 * (lam_bar_LT - 0.8) ** 2), 1)


@formula("chi_LT_mod", "", _REDUCTION, f"{_CODE}, (6.58)")
def modified_reduction(chi_LT: Floats, f: Floats, lam_bar_LT: Floats) -> Floats:
    return np.minimum(chi_LT / f, np.minimum(1, 1 / lam_bar_LT**2))


def tipping_of(case: Case, bending: Bending, f_y: Floats) -> Tipping:
    can_tip = _can_tip(case, bending, f_y) & (bending.strong.largest > 0)
    if not can_tip.any():
        return Tipping(can_tip, can_tip, np.array([np.nan]), np.zeros(1), None)
    sheet = case.only(can_tip)
    span = unbraced_span(sheet)
    M_cr = np.where(can_tip, critical_moment(sheet, span), np.nan)
    option = case.options["lateral_torsional"]
    is_general = option == "general" or case.section.shape != "I"
    sheet.note(_ROLLED, "assumption", not is_general and option is None)
    curve = _curve(case, is_general)
    source = _CURVE.format(curve.names[curve.codes[0]])
    alpha = sheet.value(
        "alpha_LT", curve.lookup(IMPERFECTION), "", tr("Imperfection factor"), source
    )
    k_c = None
    if not is_general:
        k_c = np.where(span.follows_diagram, _correction(bending.strong), 1.0)
        sheet.only(k_c < 1).value(
            "k_c", k_c, "", tr("Correction factor"), tr("EN 1993-1-1, table 6.6")
        )
    return Tipping(can_tip, span.follows_diagram, M_cr, alpha, k_c)


def _can_tip(case: Case, bending: Bending, f_y: Floats) -> Mask:
    section = case.section
    if section.shape == "I" or bending.critical_moment is not None:
        return np.ones(1, bool)
    is_deep = section.inertia_max > section.inertia_min
    if section.shape != "box":
        return is_deep
    span = unbraced_span(case.only(False))
    N_cr = flexural_load(case.material.elastic_modulus, section.inertia_min, span.length)
    depth, width = section.depth(bending.strong.axis), section.depth(bending.weak.axis)
    is_slender = depth / width > 10 / np.sqrt(section.area * f_y / N_cr)
    can_tip = (is_deep & is_slender) | (span.load_height > depth)
    case.note(_WAIVED, "assumption", is_deep & ~can_tip & (bending.strong.largest > 0))
    return np.asarray(can_tip)


def _curve(case: Case, is_general: bool) -> Labels:
    """Tables 6.4 and 6.5."""
    if case.section.shape != "I":
        return Labels(_CURVES, np.array([_D]))
    size = case.section.dimensions
    is_narrow = size["h"] > 2 * size["b"] * (1 + 1e-12)
    return Labels(
        _CURVES, np.where(case.section.is_rolled, _A if is_general else _B, _C) + is_narrow
    )


def _correction(diagram: Diagram) -> Floats:
    """Table 6.6, for end moments alone or a lateral load alone. 1 is always safe."""
    between_pins = np.where(diagram.larger_end == 0, 0.86 if diagram.is_point else 0.94, 1.0)
    return np.where(diagram.sag == 0, 1 / (1.33 - 0.33 * diagram.psi), between_pins)


def reduction(case: Case, tipping: Tipping, W: Floats, f_y: Floats) -> Floats:
    """χ_LT; 1 for the members that cannot tip."""
    if not tipping.can_tip.any():
        return np.ones(1)
    case, alpha = case.only(tipping.can_tip), tipping.alpha
    lam_bar = case.step(relative_slenderness, W, f_y, tipping.M_cr)
    if tipping.k_c is None:
        chi = case.step(general_reduction, case.step(general_auxiliary, alpha, lam_bar), lam_bar)
    else:
        chi = case.step(rolled_reduction, case.step(rolled_auxiliary, alpha, lam_bar), lam_bar)
        modified = case.only(tipping.k_c < 1)
        f = modified.step(diagram_factor, tipping.k_c, lam_bar)
        chi = modified.step(modified_reduction, chi, f, lam_bar)
    return np.where(tipping.can_tip, chi, 1.0)
