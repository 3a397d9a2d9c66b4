"""The secant method: the load at which an edge of the deflected member first yields."""

from collections.abc import Callable

import numpy as np
from attrs import evolve

from knickengine.plugin import (
    Axis,
    Case,
    Floats,
    Labels,
    NotApplicable,
    Outcome,
    Quantity,
    Verification,
    flexural_load,
    formula,
    translator,
    weaker,
)
from knickengine_eccentric.bending import COMPRESSED_EDGE, OTHER_EDGE, Bending, bendings

tr = translator(__name__)

SOURCE = tr("secant formula (second-order theory)")
_CUSTOMARY_RATIO = 0.25
_HALVINGS = 60
# Closer to the Euler load, six printed digits no longer reproduce the stress.
_PRINTABLE = 0.99

_REGIME = tr("secant")
_FIRST_YIELD = tr("Load at first yield")
_SOLVED = tr("solves σ_max = σ_F")
_SOLVED_CENTRIC = tr("solves σ_max = σ_F with e·c/i² = 0.25")
_NO_YIELD = tr("{0} has no yield stress")
_NO_CURVE = tr(
    "Where no curve covers the centric load, the secant formula with e·c/i² = 0.25 stands in."
)


def _bending_stress(P: Floats, e: Floats, W: Floats, N_cr: Floats) -> Floats:
    return P * e / (W * np.cos(np.pi / 2 * np.sqrt(P / N_cr)))


compressed_edge = formula("sigma_b_d", "N/mm²", COMPRESSED_EDGE, SOURCE)(_bending_stress)
other_edge = formula("sigma_b_z", "N/mm²", OTHER_EDGE, SOURCE)(_bending_stress)


@formula("sigma_max", "N/mm²", tr("Larger edge stress"), SOURCE)
def edge_stress(P: Floats, A: Floats, sigma_b_d: Floats, sigma_b_z: Floats) -> Floats:
    return np.maximum(P / A + sigma_b_d, sigma_b_z - P / A)


@formula("F_R", "N", tr("Allowable load"), SOURCE)
def allowable_load(P: Floats, S: Floats) -> Floats:
    return P / S


def _largest_stress(case: Case, load: Floats, bent: list[tuple[Bending, Floats]]) -> Floats:
    compressed = other = np.zeros(1)
    for (axis, acts, e, W_d, W_z), critical in bent:
        if acts.any():
            sheet = case.about(axis).only(acts)
            compressed = compressed + sheet.step(compressed_edge, load, e, W_d, critical)
            other = other + sheet.step(other_edge, load, e, W_z, critical)
    return case.step(edge_stress, load, case.section.area, compressed, other)


def _first_yield(stress: Callable[[Floats], Floats], yield_stress: float, limit: Floats) -> Floats:
    """By bisection, ending on the safe side of the root."""
    low, step = np.zeros(1), limit
    for _ in range(_HALVINGS):
        step = step / 2
        trial = np.minimum(low + step, limit * (1 - 1e-12))
        low = np.where(stress(trial) <= yield_stress, trial, low)
    return low


def _critical_load(case: Case, axis: Axis) -> Floats:
    E = case.material.elastic_modulus
    return case.about(axis).step(flexural_load, E, axis.inertia, axis.buckling_length)


def _centric(case: Case, axis: Axis, yield_stress: float, safety: float) -> Outcome:
    """The capacity about one axis without eccentricity, which the eccentric one cannot exceed."""
    outcome = case.centric(axis)
    capacity, regime = outcome.capacity, outcome.regime
    if (uncovered := np.isnan(capacity)).any():
        sheet, area = case.about(axis).only(uncovered), case.section.area
        sheet.note(_NO_CURVE, "assumption")
        critical = _critical_load(sheet, axis)
        load = _first_yield(
            lambda P: P / area + compressed_edge(P, _CUSTOMARY_RATIO, area, critical),
            yield_stress,
            np.minimum(critical, yield_stress * area),
        )
        sheet.value("P", load, "N", _FIRST_YIELD, _SOLVED_CENTRIC)
        capacity = np.where(uncovered, sheet.step(allowable_load, load, safety), capacity)
        regime = Labels.where(uncovered, _REGIME, regime)
    return Outcome(capacity=capacity, regime=regime, axis=axis.name, slenderness=axis.slenderness)


def _check(case: Case) -> Outcome:
    yield_stress, area, quiet = case.material.yield_stress, case.section.area, case.only(False)
    if yield_stress is None:
        raise NotApplicable(_NO_YIELD.format(case.material.name))
    safety = case.options["yield_safety"] or next(iter(case.options["safety"].values()))
    centric = weaker(*(_centric(case, axis, yield_stress, safety) for axis in case.axes))
    bent = [(each, _critical_load(case.only(each.acts), each.axis)) for each in bendings(case)]
    limit = np.minimum(*(np.where(each.acts, critical, np.inf) for each, critical in bent))
    highest = np.minimum(limit, yield_stress * area)
    load = _first_yield(lambda P: _largest_stress(quiet, P, bent), yield_stress, highest)
    case.value("P", load, "N", _FIRST_YIELD, _SOLVED)
    _largest_stress(case.only(load < _PRINTABLE * limit), load, bent)
    about_y, about_z = (each for each, _ in bent)
    z_is_slenderer = about_z.axis.slenderness >= about_y.axis.slenderness
    y_governs = about_y.acts & ~(about_z.acts & z_is_slenderer)
    bending = Outcome(
        capacity=case.step(allowable_load, load, safety),
        regime=_REGIME,
        axis=Labels.where(y_governs, "y", "z"),
        slenderness=np.where(y_governs, about_y.axis.slenderness, about_z.axis.slenderness),
    )
    details = {
        "first_yield_load": load,
        "required_safety": safety,
        "centric_capacity": centric.capacity,
        "stress": np.where(case.force < limit, _largest_stress(quiet, case.force, bent), np.nan),
    }
    return evolve(weaker(bending, centric), details=details)


SECANT = Verification(
    name="secant",
    title=tr("Secant method"),
    source=SOURCE,
    check=_check,
    load="service",
    loading="eccentric",
    builds_on="safety-factor",
    options={"yield_safety": Quantity(at_least=1)},
    pure=True,
)
