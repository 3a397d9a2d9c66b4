"""H1.1: a doubly symmetric member in compression and bending."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Bending,
    Case,
    Floats,
    Labels,
    Loads,
    Outcome,
    Worksheet,
    first_failure,
    formula,
    translator,
)
from knickengine_aisc360.amplification import Amplifier, amplifier, required_moment
from knickengine_aisc360.flexure import flexural_strengths

tr = translator(__name__)

_SOURCE = "AISC 360, H1.1"
_COMBINED = tr("Compression and bending")
_MUCH_FORCE, _LITTLE_FORCE = tr("interaction (H1-1a)"), tr("interaction (H1-1b)")
_FROM = 0.2
_NIL, _NO_VALUE = np.zeros(1), np.array([np.nan])


class Plane(NamedTuple):
    """An axis about which some of the members are bent."""

    amplifier: Amplifier
    M_c: Floats


@formula("p", "", tr("Share of the force"), _SOURCE)
def force_share(P_r: Floats, P_c: Floats) -> Floats:
    return P_r / P_c


@formula("m", "", tr("Share of the moment"), _SOURCE)
def moment_share(M_r: Floats, M_c: Floats) -> Floats:
    return M_r / M_c


@formula("U", "", _COMBINED, "AISC 360, (H1-1a)")
def with_much_force(p: Floats, m_y: Floats, m_z: Floats) -> Floats:
    return p + 8 / 9 * (m_y + m_z)


@formula("U", "", _COMBINED, "AISC 360, (H1-1b)")
def with_little_force(p: Floats, m_y: Floats, m_z: Floats) -> Floats:
    return p / 2 + (m_y + m_z)


def _bending_terms(
    sheet: Worksheet, loads: Loads, planes: tuple[Plane, ...]
) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """M_r/M_c and B₁, by axis."""
    shares, multipliers = {"y": _NIL, "z": _NIL}, {"y": _NO_VALUE, "z": _NO_VALUE}
    for own, M_c in planes:
        name = own.axis.name
        is_bent = loads.moment(name) > 0
        bent = sheet.about(own.axis).only(is_bent)
        M_r, multipliers[name] = required_moment(bent, loads, own)
        shares[name] = np.where(is_bent, bent.step(moment_share, M_r, M_c), 0.0)
    return shares, multipliers


def _inequality(
    sheet: Worksheet, loads: Loads, P_c: Floats, planes: tuple[Plane, ...]
) -> dict[str, Floats]:
    m, _ = _bending_terms(sheet, loads, planes)
    p = sheet.only(loads.force > 0).step(force_share, loads.force, P_c)
    # The left side jumps at p = 0.2. It falls there only if it stays above 1, so no pass follows.
    much = sheet.only(p >= _FROM).step(with_much_force, p, m["y"], m["z"])
    little = sheet.only(p < _FROM).step(with_little_force, p, m["y"], m["z"])
    return {"H1-1": np.where(p >= _FROM, much, little)}


def beam_column(case: Case, bending: Bending, column: Outcome) -> Outcome:
    """`column` is the member's outcome under a centric load."""
    M_c, C_b = flexural_strengths(case, bending)
    planes = tuple(
        Plane(amplifier(case, bending, axis), M_c[axis.name])
        for axis in case.axes
        if bending.about(axis.name).largest.any()
    )
    capacity = first_failure(case, _inequality, column.capacity, planes).capacity

    given = Loads(np.ones(1), case.force, bending.y.largest, bending.z.largest)
    m, B_1 = _bending_terms(case.only(False), given, planes)
    p = force_share(case.force, column.capacity)
    # The axis is that of the largest of the three shares.
    by_force = p >= np.maximum(m["y"], m["z"])
    is_y = np.where(by_force, Labels.of(column.axis).equals("y"), m["y"] >= m["z"])
    details = {**column.details, "centric_capacity": column.capacity, "C_b": C_b}
    for name in "yz":
        is_bent = bending.about(name).largest > 0
        details[f"M_c_{name}"] = np.where(is_bent, M_c[name], np.nan)
        details[f"B_1_{name}"] = np.where(is_bent, B_1[name], np.nan)
    return Outcome(
        capacity=capacity,
        regime=Labels.where(p >= _FROM, _MUCH_FORCE, _LITTLE_FORCE),
        axis=Labels.where(is_y, "y", "z"),
        slenderness=np.where(is_y, *(axis.slenderness for axis in case.axes)),
        details=details,
    )
