"""Yielding and local buckling in bending: F2.1, F3.2, F6, F7.1 to F7.3, F8 and F11.1."""

import numpy as np

from knickengine.plugin import Case, Floats, Formula, Mask, Plate, formula, translator
from knickengine_aisc360.slender_elements import BUILT_UP, flange_coefficient

tr = translator(__name__)

_LIMITS, _GEOMETRY = tr("AISC 360, table B4.1b"), tr("section geometry")
_PLASTIC, _LOCAL = tr("Plastic moment"), tr("Local buckling")
_NONCOMPACT = tr("Limit of a noncompact element")
_FLANGE, _WEB = tr("flange"), tr("web")
_THIN_WEB = tr("the web is not compact in bending, and F4 and F5 are not implemented")
_SLENDER_WEB = tr("the box's webs are slender in bending, for which F7.3 is not implemented")
_THIN_TUBE = tr("the tube's D/t is 0.45·E/F_y or more, which F8 does not cover")


@formula("M_p", "N·mm", _PLASTIC, "AISC 360, (F2-1), (F7-1), (F8-1)")
def plastic_moment(F_y: Floats, Z: Floats) -> Floats:
    return F_y * Z


@formula("M_p", "N·mm", _PLASTIC, "AISC 360, (F6-1), F11.1")
def limited_plastic_moment(F_y: Floats, Z: Floats, c: Floats, S: Floats) -> Floats:
    return np.minimum(F_y * Z, c * F_y * S)


@formula("lam", "", tr("Width to thickness"), _LIMITS)
def width_ratio(b: Floats, t: Floats) -> Floats:
    return b / t


@formula("lam_p", "", tr("Limit of a compact element"), _LIMITS)
def compact_limit(c: Floats, E: Floats, F_y: Floats) -> Floats:
    return c * np.sqrt(E / F_y)


@formula("lam_r", "", _NONCOMPACT, _LIMITS)
def noncompact_limit(c: Floats, E: Floats, F_y: Floats) -> Floats:
    return c * np.sqrt(E / F_y)


@formula("lam_r", "", _NONCOMPACT, _LIMITS)
def built_up_limit(k_c: Floats, E: Floats, F_y: Floats) -> Floats:
    return 0.95 * np.sqrt(k_c * E / (0.7 * F_y))


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F3-1), (F6-2)")
def noncompact_flange(
    M_p: Floats, F_y: Floats, S: Floats, lam: Floats, lam_p: Floats, lam_r: Floats
) -> Floats:
    return M_p - (M_p - 0.7 * F_y * S) * (lam - lam_p) / (lam_r - lam_p)


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F3-2)")
def slender_flange(E: Floats, k_c: Floats, S: Floats, lam: Floats) -> Floats:
    return 0.9 * E * k_c * S / lam**2


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F6-3), (F6-4)")
def slender_flange_weak_axis(E: Floats, S: Floats, lam: Floats) -> Floats:
    return 0.7 * E / lam**2 * S


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F7-2), (F7-6)")
def noncompact_wall(
    M_p: Floats, F_y: Floats, S: Floats, lam: Floats, lam_p: Floats, lam_r: Floats
) -> Floats:
    return M_p - (M_p - F_y * S) * (lam - lam_p) / (lam_r - lam_p)


@formula("b_e", "mm", tr("Effective width"), "AISC 360, (F7-4), (F7-5)")
def effective_width(t: Floats, E: Floats, F_y: Floats, c: Floats, b: Floats) -> Floats:
    return np.minimum(1.92 * t * np.sqrt(E / F_y) * (1 - c / (b / t) * np.sqrt(E / F_y)), b)


@formula("e", "mm", tr("Shift of the neutral axis"), _GEOMETRY)
def axis_shift(b: Floats, b_e: Floats, t: Floats, H: Floats, A: Floats) -> Floats:
    return (b - b_e) * t * (H - t) / 2 / (A - (b - b_e) * t)


@formula("S_e", "mm³", tr("Effective section modulus"), _GEOMETRY)
def effective_modulus(I: Floats, b: Floats, b_e: Floats, t: Floats, H: Floats, e: Floats) -> Floats:
    return (I - (b - b_e) * t * (t**2 / 12 + (H - t) / 2 * ((H - t) / 2 + e))) / (H / 2 + e)


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F7-3)")
def slender_wall(F_y: Floats, S_e: Floats) -> Floats:
    return F_y * S_e


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F8-2)")
def noncompact_tube(E: Floats, D: Floats, t: Floats, F_y: Floats, S: Floats) -> Floats:
    return (0.021 * E / (D / t) + F_y) * S


@formula("M_n", "N·mm", _LOCAL, "AISC 360, (F8-3), (F8-4)")
def slender_tube(E: Floats, D: Floats, t: Floats, S: Floats) -> Floats:
    return 0.33 * E / (D / t) * S


def about_y(case: Case) -> tuple[Floats, Floats]:
    return _strengths(case, "y", case.section.modulus_y_plus)


def about_z(case: Case) -> tuple[Floats, Floats]:
    return _strengths(case, "z", case.section.modulus_z_plus)


def steel(case: Case) -> tuple[float, float]:
    """E and F_y, of a material that the method has accepted."""
    return case.material.elastic_modulus, case.material.yield_stress or np.nan


def _strengths(case: Case, axis: str, S: Floats) -> tuple[Floats, Floats]:
    """M_p, and what local buckling leaves of it."""
    shape, (_, F_y) = case.section.shape, steel(case)
    Z = case.value("Z", case.section.plastic_modulus(axis), "mm³", tr("Plastic modulus"), _GEOMETRY)
    case.value("S", S, "mm³", tr("Elastic section modulus"), _GEOMETRY)
    if case.section.is_hollow or (shape, axis) == ("I", "y"):
        M_p = case.step(plastic_moment, F_y, Z)
    else:
        M_p = case.step(limited_plastic_moment, F_y, Z, 1.5 if shape == "rectangle" else 1.6, S)
    match shape:
        case "I":
            return M_p, _of_an_i(case, axis, M_p, S)
        case "box":
            return M_p, _of_a_box(case, axis, M_p, S)
        case "tube":
            return M_p, _of_a_tube(case, M_p, S)
    return M_p, M_p


def _of_an_i(case: Case, axis: str, M_p: Floats, S: Floats) -> Floats:
    """F3.2 about y, and F6.2 about z."""
    section, size, (E, F_y) = case.section, case.section.dimensions, steel(case)
    flange, is_rolled = case.concerning(_FLANGE), section.is_rolled | (axis == "z")
    h = np.where(is_rolled, section.plates[0].width, size["h"] - 2 * size["tf"])
    if axis == "y":
        web = case.concerning(_WEB)
        is_thin = web.step(width_ratio, h, size["tw"]) > web.step(compact_limit, 3.76, E, F_y)
        case.refuse(_THIN_WEB, is_thin)
        case.note(BUILT_UP, "assumption", ~is_rolled & (section.fabrication is None))
    k_c = flange_coefficient(h / size["tw"])
    lam = flange.step(width_ratio, size["b"] / 2, size["tf"])
    lam_p = flange.step(compact_limit, 0.38, E, F_y)
    flange = flange.only(lam > lam_p)
    lam_r = np.where(
        is_rolled,
        flange.only(is_rolled).step(noncompact_limit, 1.0, E, F_y),
        flange.only(~is_rolled).step(built_up_limit, k_c, E, F_y),
    )
    noncompact = _noncompact(flange, noncompact_flange, M_p, S, (lam, lam_p, lam_r))
    if axis == "y":
        slender = flange.only(lam > lam_r).step(slender_flange, E, k_c, S, lam)
    else:
        slender = flange.only(lam > lam_r).step(slender_flange_weak_axis, E, S, lam)
    return np.where(lam > lam_r, slender, noncompact)


def _of_a_box(case: Case, axis: str, M_p: Floats, S: Floats) -> Floats:
    """F7.2 and F7.3. About z, the walls change their roles."""
    section, (E, F_y) = case.section, steel(case)
    webs, flanges = section.plates[:: 1 if axis == "y" else -1]
    limit, c = (1.49, 0.34) if section.fabrication == "welded" else (1.40, 0.38)
    by_web, is_slender = _of_a_wall(case.concerning(_WEB), webs, (2.42, 5.70), M_p, S)
    case.refuse(_SLENDER_WEB, is_slender)
    flange = case.concerning(_FLANGE)
    by_flange, is_slender = _of_a_wall(flange, flanges, (1.12, limit), M_p, S)
    sheet, b, t, H = flange.only(is_slender), flanges.width, flanges.thickness, section.depth(axis)
    b_e = sheet.step(effective_width, t, E, F_y, c, b)
    e = sheet.step(axis_shift, b, b_e, t, H, section.area)
    S_e = sheet.step(effective_modulus, section.principal_inertias[axis], b, b_e, t, H, e)
    return np.minimum(by_web, np.where(is_slender, sheet.step(slender_wall, F_y, S_e), by_flange))


def _of_a_wall(
    case: Case, wall: Plate, limits: tuple[float, float], M_p: Floats, S: Floats
) -> tuple[Floats, Mask]:
    """M_n unless the wall is slender, and where it is."""
    lam = case.step(width_ratio, wall.width, wall.thickness)
    lam_p = case.step(compact_limit, limits[0], *steel(case))
    lam_r = case.only(lam > lam_p).step(noncompact_limit, limits[1], *steel(case))
    return _noncompact(case, noncompact_wall, M_p, S, (lam, lam_p, lam_r)), lam > lam_r


def _noncompact(
    case: Case, line: Formula, M_p: Floats, S: Floats, ratios: tuple[Floats, Floats, Floats]
) -> Floats:
    (lam, lam_p, lam_r), (_, F_y) = ratios, steel(case)
    M_n = case.only((lam_p < lam) & (lam <= lam_r)).step(line, M_p, F_y, S, *ratios)
    return np.where(lam > lam_p, M_n, M_p)


def _of_a_tube(case: Case, M_p: Floats, S: Floats) -> Floats:
    """F8.2."""
    D, t, (E, F_y) = case.section.dimensions["d"], case.section.dimensions["t"], steel(case)
    case.refuse(_THIN_TUBE, 0.45 * E / F_y <= D / t)
    is_compact, is_slender = 0.07 * E / F_y >= D / t, 0.31 * E / F_y < D / t
    M_n = np.where(
        is_slender,
        case.only(is_slender).step(slender_tube, E, D, t, S),
        case.only(~is_compact & ~is_slender).step(noncompact_tube, E, D, t, F_y, S),
    )
    return np.where(is_compact, M_p, np.minimum(M_n, M_p))
