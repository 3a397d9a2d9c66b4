"""The two formulas of DIN 4114 for an eccentric load, and the plain stress check."""

from functools import reduce

import numpy as np
from attrs import evolve

from knickengine.plugin import Case, Floats, Labels, Outcome, Verification, formula, translator
from knickengine_eccentric.bending import COMPRESSED_EDGE, OTHER_EDGE, bendings

tr = translator(__name__)

SOURCE = "DIN 4114; Zindler, Das Omega-Verfahren nach DIN 4114, 1"
_PLAIN = tr("DIN 18800-1, general stress check")


@formula("sigma_N", "N/mm²", tr("Axial stress"), _PLAIN)
def axial_stress(F: Floats, A: Floats) -> Floats:
    return F / A


@formula("sigma_d", "N/mm²", COMPRESSED_EDGE, SOURCE)
def compressed_edge(F: Floats, e: Floats, W_d: Floats) -> Floats:
    return F * e / W_d


@formula("sigma_z", "N/mm²", OTHER_EDGE, SOURCE)
def other_edge(F: Floats, e: Floats, W_z: Floats) -> Floats:
    return F * e / W_z


@formula("sigma_d", "N/mm²", tr("Bending about both axes"), SOURCE)
def both_axes(sigma_d_y: Floats, sigma_d_z: Floats) -> Floats:
    return sigma_d_y + sigma_d_z


@formula("sigma_1", "N/mm²", tr("First formula"), SOURCE)
def first_formula(omega: Floats, sigma_N: Floats, sigma_d: Floats) -> Floats:
    return omega * sigma_N + 0.9 * sigma_d


@formula("sigma_2", "N/mm²", tr("Second formula"), SOURCE)
def second_formula(omega: Floats, sigma_N: Floats, lam: Floats, sigma_z: Floats) -> Floats:
    return omega * sigma_N + (300 + 2 * lam) / 1000 * sigma_z


@formula("sigma_3", "N/mm²", tr("Larger edge stress"), _PLAIN)
def edge_stress(sigma_N: Floats, sigma_d: Floats, sigma_z: Floats) -> Floats:
    return np.maximum(sigma_N + sigma_d, sigma_z - sigma_N)


@formula("F_R", "N", tr("Allowable load"), SOURCE)
def allowable_load(F: Floats, sigma_zul: Floats, sigma: Floats) -> Floats:
    return F * sigma_zul / sigma


def _stresses(case: Case, force: Floats, omega: Floats, lam: Floats) -> dict[str, Floats]:
    """NaN where the second formula does not apply."""
    about_y, about_z = bendings(case)
    compressed, other = [], []
    for axis, acts, e, W_d, W_z in (about_y, about_z):
        sheet = case.about(axis).only(acts)
        compressed.append(sheet.step(compressed_edge, force, e, W_d))
        other.append(sheet.step(other_edge, force, e, W_z))
    sigma_d = case.only(about_y.acts & about_z.acts).step(both_axes, *compressed)
    sigma_z, sigma_N = other[0] + other[1], case.step(axial_stress, force, case.section.area)
    first = case.step(first_formula, omega, sigma_N, sigma_d)
    centroid_is_nearer = sigma_z > sigma_d * (1 + 1e-9)
    second = case.only(centroid_is_nearer).step(second_formula, omega, sigma_N, lam, sigma_z)
    return {
        "formula_1": first,
        "formula_2": np.where(centroid_is_nearer, second, np.nan),
        "edge_stress": case.step(edge_stress, sigma_N, sigma_d, sigma_z),
    }


def _check(case: Case) -> Outcome:
    centric = case.centric()
    omega, allowable, general = (
        np.asarray(centric.details[key], float)
        for key in ("omega", "allowable_stress", "general_allowable_stress")
    )
    lam = case.slenderness if centric.slenderness is None else centric.slenderness
    stresses = _stresses(case, case.force, omega, lam)
    # From a unit load, so that the capacity does not depend on the force even by rounding.
    per_newton = _stresses(case.only(False), np.ones(1), omega, lam)
    limits = {"formula_1": allowable, "formula_2": allowable, "edge_stress": general}
    capacities = {key: limit / per_newton[key] for key, limit in limits.items()}
    capacity = reduce(np.fmin, capacities.values())
    governs: Labels | str = "formula_1"
    for key, own in capacities.items():
        case.step(allowable_load, case.force, limits[key], stresses[key])
        governs = Labels.where(own == capacity, key, governs)
    stress = np.fmax(stresses["formula_1"], stresses["formula_2"])
    details = {**centric.details, **stresses, "stress": stress, "governs": governs}
    return evolve(centric, capacity=capacity, details=details)


OMEGA_ECCENTRIC = Verification(
    name="omega-eccentric",
    title=tr("ω method, eccentric load"),
    source=SOURCE,
    check=_check,
    load="service",
    loading="eccentric",
    builds_on="omega",
    pure=True,
)
