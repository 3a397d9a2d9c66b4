"""Table 6.7: the resistances of a bent member, for each class that its section can take."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import Axis, Case, Floats, Mask, translator
from knickengine_en1993 import cross_section, lateral_torsional
from knickengine_en1993.class_in_bending import ClassLimits
from knickengine_en1993.resistance import Column, in_mode

tr = translator(__name__)

WITH_BENDING = tr("with bending")
_GEOMETRY = tr("section geometry")


class Resistances(NamedTuple):
    """Of one class. y is the strong axis."""

    N_c: Floats
    N_b_y: Floats
    N_b_z: Floats
    lam_bar_y: Floats
    lam_bar_z: Floats
    M_c_y: Floats
    M_c_z: Floats
    M_b_y: Floats
    M_b_z: Floats


class ByClass(NamedTuple):
    plastic: Resistances
    elastic: Resistances
    effective: Resistances

    def at(self, force: Floats, limits: ClassLimits) -> Resistances:
        worse = _either(force <= limits.third, self.elastic, self.effective)
        return _either(force <= limits.second, self.plastic, worse)


def _either(condition: Mask, chosen: Resistances, otherwise: Resistances) -> Resistances:
    if condition.all() or not condition.any():
        return chosen if condition.all() else otherwise
    pairs = zip(chosen, otherwise, strict=True)
    return Resistances(*(a if a is b else np.where(condition, a, b) for a, b in pairs))


def resistances(
    case: Case,
    axes: tuple[Axis, Axis],
    column: Column,
    limits: ClassLimits,
    tipping: lateral_torsional.Tipping,
    gammas: tuple[float, float],
) -> tuple[ByClass, Floats]:
    """With χ_LT and the steps of the class at the given load. The strong axis is the first."""
    section, f_y, number = case.section, column.f_y, limits.class_at(case.force)
    gamma_M0, gamma_M1 = gammas

    def against_force(holds: Mask, area: Floats) -> dict[str, Floats]:
        sheet = case.only(holds)
        found = {"N_c": sheet.step(cross_section.axial_resistance, area, f_y, gamma_M0)}
        for axis, letter in zip(axes, "yz", strict=True):
            own = sheet.about(axis).concerning(WITH_BENDING).only(area != column.area)
            mode = in_mode(own, *column.modes[axis.name], area, f_y, gamma_M1)
            found[f"N_b_{letter}"] = mode.capacity
            found[f"lam_bar_{letter}"] = np.asarray(mode.details["relative_slenderness"])
        return found

    def against_moments(holds: Mask, is_plastic: bool) -> tuple[dict[str, Floats], Floats]:
        found, reductions = {}, []
        for axis, letter in zip(axes, "yz", strict=True):
            is_bent = case.bending is not None and case.bending.about(axis.name).largest > 0
            sheet = case.about(axis).only(holds & is_bent)
            W = _modulus(sheet, axis, is_plastic)
            found[f"M_c_{letter}"] = sheet.step(cross_section.bending_resistance, W, f_y, gamma_M0)
            chi = lateral_torsional.reduction(sheet, tipping, W, f_y) if letter == "y" else 1.0
            found[f"M_b_{letter}"] = sheet.step(lateral_torsional.resistance, chi, W, f_y, gamma_M1)
            reductions.append(chi)
        return found, np.asarray(reductions[0])

    whole = against_force(number < 4, section.area)
    moments, chi_LT = against_moments(number <= 2, is_plastic=True)
    plastic = elastic = effective = Resistances(**whole, **moments)
    if (limits.second < np.inf).any():
        moments, elastic_chi_LT = against_moments(number > 2, is_plastic=False)
        elastic = effective = Resistances(**whole, **moments)
        chi_LT = np.where(number <= 2, chi_LT, elastic_chi_LT)
    if (limits.third < np.inf).any():
        effective = elastic._replace(**against_force(number == 4, column.area))
    return ByClass(plastic, elastic, effective), chi_LT


def _modulus(case: Case, axis: Axis, is_plastic: bool) -> Floats:
    if is_plastic:
        plastic = case.section.plastic_modulus(axis.name)
        return case.value("W_pl", plastic, "mm³", tr("Plastic section modulus"), _GEOMETRY)
    elastic = getattr(case.section, f"modulus_{axis.name}_plus")
    return case.value("W_el", elastic, "mm³", tr("Elastic section modulus"), _GEOMETRY)
