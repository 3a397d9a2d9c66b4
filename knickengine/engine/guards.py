"""No pass by omission: what the engine checks around every verification."""

import numpy as np
from attrs import evolve

from knickengine.base.arrays import Floats, Mask, floats
from knickengine.base.text import translator
from knickengine.engine.method import Method
from knickengine.engine.registry import Registry
from knickengine.mechanics.flexure import THEORY
from knickengine.mechanics.local_buckling import local_buckling_stress
from knickengine.mechanics.twisting import NO_TORSION, tipping_load, torsional_buckling
from knickengine.model.formula import formula
from knickengine.model.member import per_axis
from knickengine.rules.case import Case
from knickengine.rules.parts import Outcome, Slenderness, Verification
from knickengine.rules.worksheet import Log
from knickengine.sections.section import Section

tr = translator(__name__)

_JUST_BELOW = 1 - 1e-9
# A method that knows only flexure must leave at least this margin against twisting.
_TORSION_MARGIN = 2.5
# Above this share of the Euler load, a twisting mode is mostly the flexure that the method knows.
_MOSTLY_FLEXURAL = 0.8
# Above this one it is nothing else, as where a plate lies off centre by a hair.
_MERELY_FLEXURAL = 0.999
# No allowable stress is less than a third of the stress at which the member fails.
_LARGEST_SAFETY = 3.0

_ECCENTRIC = tr("the load is eccentric, and this method covers centric loads only")
_CENTRIC = tr("the load is centric, and this method covers eccentric loads only")
_UNREAD = tr("this method cannot account for {0}")
_SLENDER_PLATE = tr(
    "a thin part of the section buckles locally before the member does, which this method "
    "cannot account for"
)
_TWISTS = tr(
    "the member twists (torsional or lateral-torsional buckling) at less than 2.5 times the load "
    "that this method would allow"
)
_HELD = tr(
    "The capacity is lowered to keep a safety of 2.5 against twisting, which this method does not "
    "check."
)
_TWISTING_LOAD = tr("Elastic torsional-flexural load")
_BOUND = tr("the engine's own bound")
_NO_LOCAL = tr("Local buckling is not checked.")
_NO_DISTORTION = tr("Distortional buckling of lips and stiffeners is not checked.")
PRINCIPAL_AXES = tr(
    "inertia_y and inertia_z must be the principal ones, which an angle's about its legs are not."
)
_CAPPED = tr("The capacity is held below the Euler load, which no member can carry.")


@formula("F_R", "N", tr("Capacity against twisting"), _BOUND)
def _against_twisting(N_cr_TF: Floats, S_T: Floats) -> Floats:
    return N_cr_TF / S_T


def has_equal_inertias(section: Section) -> Mask:
    """Given so, they may be an angle's about its legs."""
    is_given = section.shape == "properties"
    return np.atleast_1d(is_given and np.isclose(section.inertia_y, section.inertia_z, rtol=0.01))


def _is_eccentric(case: Case) -> Mask:
    return np.asarray((case.eccentricity_y != 0) | (case.eccentricity_z != 0))


def refuse_what_is_not_covered(case: Case, method: Method, registry: Registry) -> None:
    eccentric = _is_eccentric(case)
    loading = method.verification.part.loading
    case.refuse(_ECCENTRIC, eccentric & (loading == "centric"))
    case.refuse(_CENTRIC, ~eccentric & (loading == "eccentric"))
    readers: list[Verification | Slenderness] = [
        *method.verifications,
        *(entry.part for entry in registry.slenderness.entries),
    ]
    read = {key for part in readers for name in part.inputs for key in per_axis(name)}
    for key in case.inputs:
        if key not in read and not registry.inputs[key].ignorable:
            case.refuse(_UNREAD.format(key))


def guard(case: Case, method: Method, outcome: Outcome, growth: Floats) -> Floats:
    """The capacity, held below the Euler load also after it has grown by the load factor."""
    covers, section, elastic = method.verification.part.covers, case.section, case.euler_stress
    case.note(PRINCIPAL_AXES, "assumption", has_equal_inertias(section))
    case.note(_NO_DISTORTION, "not_checked", section.shape == "plates")
    if "local_buckling" not in covers and section.shape not in ("round", "rectangle"):
        _guard_plates(case, outcome, elastic)
    is_centric = method.verification.part.loading == "centric"
    capacity = outcome.capacity
    if "torsion" not in covers and (section.is_open or not is_centric):
        capacity = _guard_twisting(case, capacity, np.maximum(_TORSION_MARGIN, growth))
    ceiling = elastic * (section.area * _JUST_BELOW / growth)
    if not (too_high := capacity > ceiling).any():
        return capacity
    case.note(_CAPPED, where=too_high)
    return floats(np.minimum(capacity, ceiling))


def _guard_plates(case: Case, outcome: Outcome, elastic: Floats) -> None:
    case.note(_NO_LOCAL, "not_checked")
    stress = outcome.critical_stress
    if stress is None:
        strength = case.material.yield_stress
        stress = np.minimum(
            elastic, strength or _LARGEST_SAFETY * outcome.capacity / case.section.area
        )
    case.refuse(
        _SLENDER_PLATE, local_buckling_stress(case.section, case.material.elastic_modulus) < stress
    )


def _guard_twisting(case: Case, capacity: Floats, margin: Floats) -> Floats:
    section = case.section
    case.note(NO_TORSION, "not_checked", section.is_open)
    if np.isnan(section.torsion_constant).all():
        return capacity
    quiet, flexural = evolve(case, log=Log(None)), case.euler_stress * section.area
    critical, eccentric = np.array([np.inf]), _is_eccentric(case)
    if section.is_open:
        load, twists, _ = torsional_buckling(quiet)
        critical = np.where(twists & (load < _MERELY_FLEXURAL * flexural), load, critical)
    if eccentric.any() and not section.skew:
        tipping = tipping_load(quiet, np.where(eccentric, margin * capacity, 0))
        critical = np.minimum(critical, tipping)
    if not (close := critical < margin * capacity).any():
        return capacity
    case.refuse(_TWISTS, close & (critical < _MOSTLY_FLEXURAL * flexural))
    held = case.only(close)
    held.note(_HELD)
    held.value("N_cr_TF", critical, "N", _TWISTING_LOAD, THEORY)
    return np.where(close, held.step(_against_twisting, critical, margin), capacity)
