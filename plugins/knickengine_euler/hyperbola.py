"""Euler's hyperbola, and the slenderness above which it holds."""

import math

import numpy as np

from knickengine.plugin import Case, Floats, Options, Piece, Regime, formula, translator

tr = translator(__name__)

SOURCE = "Zindler, Das λ-Verfahren, 1.1, 1.2"
_LIMIT = tr("Limit slenderness of the material")
_ESTIMATED = tr("{0} has no proportional limit: 0.8 × its yield stress is used.")
_NO_LIMIT = tr(
    "nothing tells where {0} buckles elastically; give its proportional_limit or yield_stress"
)
_NEEDED = tr(
    "The Euler load, with no safety factor, is {0:.5g} kN; it holds if σ_P ≥ {1:.4g} N/mm²."
)


@formula("sigma_K", "N/mm²", tr("Critical stress (Euler)"), SOURCE)
def critical_stress(E: Floats, lam: Floats) -> Floats:
    return np.pi**2 * E / lam**2


@formula("lam_P", "", _LIMIT, SOURCE)
def limit_slenderness(E: Floats, sigma_P: Floats) -> Floats:
    return np.pi * np.sqrt(E / sigma_P)


@formula("sigma_P", "N/mm²", tr("Proportional limit"), SOURCE)
def proportional_limit(sigma_F: Floats) -> Floats:
    return 0.8 * sigma_F


@formula("sigma_K", "N/mm²", tr("Critical stress (Euler)"), SOURCE)
def held_at_yield(sigma_K: Floats, sigma_F: Floats) -> Floats:
    return np.minimum(sigma_K, sigma_F)


def _elastic_limit(case: Case, at_yield: float) -> float:
    """λ_P from the best figure that the material has; infinite if it has none."""
    material, E = case.material, case.material.elastic_modulus
    if material.limit_slenderness:
        limit = max(material.limit_slenderness, at_yield)
        return case.value("lam_P", limit, "", _LIMIT, material.source).item()
    if material.proportional_limit:
        return case.step(limit_slenderness, E, material.proportional_limit).item()
    if material.yield_stress:
        case.note(_ESTIMATED.format(material.name), "assumption")
        estimate = case.step(proportional_limit, material.yield_stress)
        return case.step(limit_slenderness, E, estimate).item()
    return math.inf


def _piece(case: Case, options: Options) -> Piece:
    material, E = case.material, case.material.elastic_modulus
    at_yield = limit_slenderness(E, material.yield_stress).item() if material.yield_stress else 0.0
    limit = _elastic_limit(case, at_yield)
    # It takes over where its neighbour ends, but never above yield, or against the user's limit.
    is_firm = not at_yield or "limit_slenderness" in material.changed
    # A thick section keeps the range of a thin one, and is held at its own yield stress there.
    if nominal := material.nominal_yield_stress:
        at_yield = limit_slenderness(E, nominal).item()

    def stress(case: Case, lam: Floats) -> Floats:
        value = case.step(critical_stress, E, lam)
        if nominal and (sigma_F := material.yield_stress):
            return case.only(value > sigma_F).step(held_at_yield, value, sigma_F)
        return value

    if limit == math.inf and len(elastic := case.euler_stress * case.section.area) == 1:
        case.note(_NEEDED.format(elastic.item() / 1e3, case.euler_stress.item()), "hint")
    return Piece(
        value=stress,
        lower=limit,
        upper=math.inf,
        lowest=limit * (1 - 1e-12) if is_firm and limit < math.inf else at_yield,
        if_empty=_NO_LIMIT.format(material.name),
    )


HYPERBOLA = Regime(name="euler", title=tr("Euler"), source=SOURCE, piece=_piece, pure=True)
