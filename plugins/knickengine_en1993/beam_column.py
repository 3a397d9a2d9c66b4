"""6.3.3: a member in compression and bending. In the formulas, y is the strong axis."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Axis,
    Bending,
    Case,
    Floats,
    Formula,
    Labels,
    Loads,
    Mask,
    Outcome,
    Worksheet,
    first_failure,
    formula,
    translator,
    within_shear,
)
from knickengine_en1993 import annex_b, cross_section, lateral_torsional
from knickengine_en1993.class_in_bending import ClassLimits, class_limits
from knickengine_en1993.class_resistances import WITH_BENDING, ByClass, Resistances, resistances
from knickengine_en1993.classification import TABLE
from knickengine_en1993.resistance import Column

tr = translator(__name__)

_CODE = "EN 1993-1-1"
_MEMBER = tr("Compression and bending")
_MOMENT, _LARGEST = tr("Design moment"), tr("the largest along the member")
_FLAT = tr("The section lies flat. In the code's formulas, y stands for its strong axis z.")
_OTHER_CLASS = tr("The section is of a worse class where the member first fails.")
_BETTER_CLASS = tr("The member first fails under a smaller force, where its class is better.")
_ELASTIC_MODULUS = tr(
    "Class 4 takes A_eff of pure compression, and W_el, since bending alone allows it."
)
_CENTRIC, _TIPPING, _ABOUT_Y, _ABOUT_Z = "(6.46)", "(6.54)", "(6.61)", "(6.62)"
_SECTION, _Y_ALONE = "6.2.9", tr("(6.61) without the weak axis' moment")
_REGIMES = {
    _CENTRIC: tr("centric (6.46)"),
    _SECTION: tr("cross-section (6.2.9)"),
    _TIPPING: tr("lateral-torsional (6.54)"),
    _ABOUT_Y: tr("beam-column (6.61)"),
    _ABOUT_Z: tr("beam-column (6.62)"),
    _Y_ALONE: tr("beam-column (6.61)"),
}


class Figures(NamedTuple):
    """All that the inequalities need beside the loads."""

    strong: Axis
    weak: Axis
    shape: cross_section.Plastic
    limits: ClassLimits
    plastic_about_y_up_to: Floats
    by_class: ByClass
    centric: Floats
    can_tip: Mask
    C_my: Floats
    C_mz: Floats
    C_mLT: Floats


@formula("U", "", tr("Compression alone"), f"{_CODE}, (6.46)")
def centric(N_Ed: Floats, N_b_Rd: Floats) -> Floats:
    return N_Ed / N_b_Rd


@formula("U", "", tr("Lateral-torsional buckling"), f"{_CODE}, (6.54)")
def tipping(M_Ed: Floats, M_b_Rd: Floats) -> Floats:
    return M_Ed / M_b_Rd


@formula("n", "", tr("Share of the force"), f"{_CODE}, (6.61), (6.62)")
def force_share(N_Ed: Floats, N_b_Rd: Floats) -> Floats:
    return N_Ed / N_b_Rd


@formula("m", "", tr("Share of the moment"), f"{_CODE}, (6.61), (6.62)")
def moment_share(M_Ed: Floats, M_b_Rd: Floats) -> Floats:
    return M_Ed / M_b_Rd


@formula("U", "", _MEMBER, f"{_CODE}, (6.61)")
def about_y(n_y: Floats, k_yy: Floats, m_y: Floats, k_yz: Floats, m_z: Floats) -> Floats:
    return n_y + k_yy * m_y + k_yz * m_z


@formula("U", "", _MEMBER, f"{_CODE}, (6.62)")
def about_z(n_z: Floats, k_zy: Floats, m_y: Floats, k_zz: Floats, m_z: Floats) -> Floats:
    return n_z + k_zy * m_y + k_zz * m_z


def _inequalities(sheet: Worksheet, loads: Loads, own: Figures) -> dict[str, Floats]:
    N, M_y, M_z = loads.force, loads.moment(own.strong.name), loads.moment(own.weak.name)
    is_plastic, R = N <= own.limits.second, own.by_class.at(N, own.limits)
    y, z = sheet.about(own.strong), sheet.about(own.weak)
    bent_y, bent_z = y.only(M_y > 0), z.only(M_z > 0)
    sides = {
        _CENTRIC: sheet.only(N > 0).step(centric, N, own.centric),
        _SECTION: _cross_section((bent_y, bent_z, sheet), own, R, is_plastic, N, (M_y, M_z)),
        _TIPPING: own.can_tip * bent_y.only(own.can_tip).step(tipping, M_y, R.M_b_y),
    }
    n_y, n_z = y.step(force_share, N, R.N_b_y), z.step(force_share, N, R.N_b_z)
    m_y, m_z = bent_y.step(moment_share, M_y, R.M_b_y), bent_z.step(moment_share, M_z, R.M_b_z)
    rule_y, rule_z = annex_b.PLASTIC[own.shape.shape]
    k_yy = _by_class(bent_y, is_plastic, rule_y, own.C_my, R.lam_bar_y, n_y)
    k_zz = _by_class(bent_z, is_plastic, rule_z, own.C_mz, R.lam_bar_z, n_z)
    k_yz = y.only(M_z > 0).step(annex_b.across_from_z, 1 - 0.4 * is_plastic, k_zz)
    k_zy = annex_b.factor_zy(
        z.only(M_y > 0), is_plastic, own.can_tip, k_yy, R.lam_bar_z, n_z, own.C_mLT
    )
    sides[_ABOUT_Y] = y.step(about_y, n_y, k_yy, m_y, k_yz, m_z)
    sides[_ABOUT_Z] = z.step(about_z, n_z, k_zy, m_y, k_zz, m_z)
    # A second moment worsens the class, whose k_yy may be lower. That must not raise the capacity.
    if (was_plastic := ~is_plastic & (N <= own.plastic_about_y_up_to)).any():
        plastic = own.by_class.plastic
        n_y = N / plastic.N_b_y
        k_yy, m_y = rule_y(own.C_my, plastic.lam_bar_y, n_y), M_y / plastic.M_b_y
        alone = y.only(was_plastic & (n_y + k_yy * m_y > sides[_ABOUT_Y])).concerning(_Y_ALONE)
        sides[_Y_ALONE] = was_plastic * alone.step(about_y, n_y, k_yy, m_y, 0.0, 0.0)
    return sides


def _by_class(sheet: Worksheet, is_plastic: Mask, rule: Formula, *arguments: Floats) -> Floats:
    plastic = sheet.only(is_plastic).step(rule, *arguments)
    if is_plastic.all():
        return plastic
    return np.where(is_plastic, plastic, sheet.only(~is_plastic).step(annex_b.elastic, *arguments))


def _cross_section(
    sheets: tuple[Worksheet, Worksheet, Worksheet],
    own: Figures,
    R: Resistances,
    is_plastic: Mask,
    N: Floats,
    moments: tuple[Floats, Floats],
) -> Floats:
    (bent_y, bent_z, sheet), (M_y, M_z) = sheets, moments
    n = sheet.step(cross_section.force_share, N, R.N_c)
    left = sheet.only(~is_plastic).step(cross_section.elastic, n, M_y, R.M_c_y, M_z, R.M_c_z)
    if (yields := is_plastic & (n < 1)).any():
        sheets = bent_y.only(yields), bent_z.only(yields), sheet.only(yields & (M_y * M_z > 0))
        plastic = cross_section.plastic_left_side(sheets, own.shape, n, moments, (R.M_c_y, R.M_c_z))
        left = np.where(yields, np.maximum(plastic, n), left)
    return left


def beam_column(
    case: Case, bending: Bending, column: Column, gamma_M0: float, gamma_M1: float
) -> Outcome:
    section, f_y, force = case.section, column.f_y, case.force
    strong, weak = case.axes[:: -1 if bending.lies_flat else 1]
    case.note(_FLAT, where=bending.lies_flat)
    for axis in case.axes:
        moment = bending.about(axis.name).largest
        case.about(axis).only(moment > 0).value("M_Ed", moment, "N·mm", _MOMENT, _LARGEST)
    limits, about_strong = class_limits(case, bending, column)
    number = limits.class_at(force)
    case.concerning(WITH_BENDING).value("C", number, "", tr("Section class"), TABLE)
    case.note(_ELASTIC_MODULUS, where=number == 4)
    tips = lateral_torsional.tipping_of(case, bending, f_y)

    by_class, chi_LT = resistances(case, (strong, weak), column, limits, tips, (gamma_M0, gamma_M1))
    own_y, own_z = (annex_b.uniform_moment_factor(each) for each in (bending.strong, bending.weak))
    C_my = annex_b.flexural_moment_factor(case.about(strong), bending.strong, own_y)
    C_mz = annex_b.flexural_moment_factor(case.about(weak), bending.weak, own_z)
    C_mLT = np.where(tips.follows_diagram, own_y, 1.0)
    case.only(tips.can_tip).value("C_m_LT", C_mLT, "", annex_b.MOMENT_FACTOR, annex_b.B3)
    shape = cross_section.plastic_shape(case.only(number <= 2), bending.lies_flat)
    plastic_alone = np.where(bending.strong.largest > 0, about_strong.second, -1.0)
    figures = Figures(
        strong,
        weak,
        shape,
        limits,
        plastic_alone,
        by_class,
        column.outcome.capacity,
        tips.can_tip,
        C_my,
        C_mz,
        C_mLT,
    )
    changes = (
        limits.second,
        limits.third,
        np.where(plastic_alone > limits.second, plastic_alone, np.inf),
    )
    outcome = first_failure(case, _inequalities, figures, changes=changes)
    at_failure = np.maximum(limits.class_at(outcome.capacity * (force > 0) * (1 + 1e-9)), 2)
    case.note(_OTHER_CLASS, where=at_failure > np.maximum(number, 2))
    case.note(_BETTER_CLASS, where=at_failure < number)

    governs, sides = Labels.of(outcome.regime), outcome.details
    is_strong = governs.equals(_ABOUT_Y) | governs.equals(_Y_ALONE)
    is_strong = is_strong | (governs.equals(_SECTION) & (bending.strong.largest > 0))
    return Outcome(
        capacity=within_shear(case, outcome.capacity, f_y / np.sqrt(3) / gamma_M0),
        regime=Labels(tuple(_REGIMES[name] for name in governs.names), governs.codes),
        axis=Labels.where(is_strong, strong.name, weak.name),
        slenderness=np.where(is_strong, strong.slenderness, weak.slenderness),
        details={
            **column.outcome.details,
            "section_class": number,
            "effective_area": np.where(number == 4, column.area, section.area),
            "centric_capacity": column.outcome.capacity,
            "cross_section": sides[_SECTION],
            "interaction_6_61": sides[_ABOUT_Y],
            "interaction_6_62": sides[_ABOUT_Z],
            "M_cr": tips.M_cr,
            "chi_LT": chi_LT,
        },
    )
