"""E7: the effective area of a section with slender elements."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import Case, Floats, formula, translator

tr = translator(__name__)

_LIMITS = tr("AISC 360, table B4.1a")
_AREA = tr("Effective area")
# c1 and c2 of table E7.1
_STIFFENED, _HOLLOW_WALL, _UNSTIFFENED = (0.18, 1.31), (0.20, 1.38), (0.22, 1.49)

_THIN_TUBE = tr("the tube's D/t is 0.45·E/F_y or more, which E7 does not cover")
_BUILT_UP = tr("No fabrication is given: an I without root radii is taken as built-up.")


class Element(NamedTuple):
    """Its limit λ_r is `limit`·√(E/F_y)."""

    width: Floats
    thickness: Floats
    number: int
    limit: Floats | float
    adjustment: tuple[float, float]


@formula("lam_r", "", tr("Limit of width to thickness"), _LIMITS)
def limiting_ratio(c: Floats, E: Floats, F_y: Floats) -> Floats:
    return c * np.sqrt(E / F_y)


@formula("F_el", "N/mm²", tr("Local buckling stress"), "AISC 360, (E7-5)")
def local_stress(c_2: Floats, lam_r: Floats, b: Floats, t: Floats, F_y: Floats) -> Floats:
    return (c_2 * lam_r * t / b) ** 2 * F_y


@formula("b_e", "mm", tr("Effective width"), "AISC 360, (E7-3)")
def effective_width(b: Floats, c_1: Floats, F_el: Floats, F_n: Floats) -> Floats:
    return b * np.minimum((1 - c_1 * np.sqrt(F_el / F_n)) * np.sqrt(F_el / F_n), 1)


@formula("A_e", "mm²", _AREA, "AISC 360, E7.1")
def less_ineffective(A: Floats, n: Floats, b: Floats, b_e: Floats, t: Floats) -> Floats:
    return A - n * (b - b_e) * t


@formula("A_e", "mm²", _AREA, "AISC 360, (E7-7)")
def tube_area(A: Floats, E: Floats, F_y: Floats, D: Floats, t: Floats) -> Floats:
    return A * np.minimum(0.038 * E * t / (F_y * D) + 2 / 3, 1)


def _elements(case: Case) -> list[Element]:
    section, size = case.section, case.section.dimensions
    if section.shape in ("box", "L"):
        welded = section.fabrication == "welded"
        box = (1.49, _STIFFENED) if welded else (1.40, _HOLLOW_WALL)
        rule = box if section.shape == "box" else (0.45, _UNSTIFFENED)
        return [Element(part.width, part.thickness, part.number, *rule) for part in section.plates]
    if section.shape not in ("I", "T", "U"):
        return []
    web, flange = section.plates
    made = section.fabrication
    rolled = np.atleast_1d(made == "rolled" if made else size.get("r", 0) > 0)
    case.note(_BUILT_UP, "assumption", ~rolled & (made is None and section.shape == "I"))
    k_c = np.clip(4 / np.sqrt(np.maximum(web.width / web.thickness, 1)), 0.35, 0.76)
    width = size["b"] if section.shape == "U" else size["b"] / 2
    limit = np.where(rolled, 0.56, 0.64 * np.sqrt(k_c))
    flanges = Element(width, flange.thickness, flange.number, limit, _UNSTIFFENED)
    if section.shape == "T":
        return [flanges, Element(size["h"], web.thickness, 1, 0.75, _UNSTIFFENED)]
    return [flanges, Element(web.width, web.thickness, 1, 1.49, _STIFFENED)]


def effective_area(case: Case, F_y: float, F_n: Floats) -> Floats:
    section, E, area = case.section, case.material.elastic_modulus, case.section.area
    if section.shape == "tube":
        D, t = section.dimensions["d"], section.dimensions["t"]
        case.refuse(_THIN_TUBE, 0.45 * E / F_y <= D / t)
        slender = 0.11 * E / F_y < D / t
        return np.where(slender, case.only(slender).step(tube_area, area, E, F_y, D, t), area)
    for b, t, number, limit, (c_1, c_2) in _elements(case):
        ratio = case.step(limiting_ratio, limit, E, F_y)
        if (slender := b / t > ratio * np.sqrt(F_y / F_n)).any():
            sheet = case.only(slender)
            local = sheet.step(local_stress, c_2, ratio, b, t, F_y)
            width = np.where(slender, sheet.step(effective_width, b, c_1, local, F_n), b)
            area = sheet.step(less_ineffective, area, number, b, width, t)
    return area
