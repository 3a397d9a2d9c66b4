"""6.3.2: a column under compression, or under compression and bending."""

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
    formula,
    translator,
    weaker,
)
from knickengine_en1995.classes import MATERIAL_DATA, characteristic_values
from knickengine_en1995.design_strengths import (
    CONDITIONS,
    bending_strength,
    compressive_strength,
    material_factors,
)
from knickengine_en1995.tipping import tipping_capacity

tr = translator(__name__)

SOURCE = "EN 1995-1-1:2004, 6.3.2"
# 6.1.6: k_m of each shape that is covered. Of these, only the rectangle can tip (6.3.3).
_K_M = {"rectangle": 0.7, "round": 1.0}

_STOCKY, _SLENDER = tr("stocky"), tr("flexural")
_SHAPE = tr("only solid rectangles and rounds are covered")


@formula("m", "1/N", tr("Bending utilisation per newton"), "EN 1995-1-1, 6.1.6")
def bending_share(e: Floats, W: Floats, f_m_d: Floats) -> Floats:
    return e / (W * f_m_d)


@formula("N_R_d", "N", tr("Design resistance"), tr("EN 1995-1-1, (6.19), (6.20), solved for N"))
def stocky_column(N_c: Floats, m: Floats, k_m: Floats, m_2: Floats) -> Floats:
    return 2 / (m + k_m * m_2 + np.sqrt((m + k_m * m_2) ** 2 + 4 / N_c**2))


@formula("lam_rel", "", tr("Relative slenderness"), "EN 1995-1-1, (6.21), (6.22)")
def relative_slenderness(lam: Floats, f_c_0_k: Floats, E_05: Floats) -> Floats:
    return lam / np.pi * np.sqrt(f_c_0_k / E_05)


@formula("N_c", "N", tr("Centric resistance"), "EN 1995-1-1, 6.3.2")
def centric_resistance(k_c: Floats, f_c_0_d: Floats, A: Floats) -> Floats:
    return k_c * f_c_0_d * A


@formula("N_R_d", "N", tr("Design resistance"), tr("EN 1995-1-1, (6.23), (6.24), solved for N"))
def slender_column(N_c: Floats, m: Floats, k_m: Floats, m_2: Floats) -> Floats:
    return 1 / (1 / N_c + m + k_m * m_2)


@formula("k_c", "", tr("Instability factor"), "EN 1995-1-1, (6.25), (6.26)")
def instability(k: Floats, lam_rel: Floats) -> Floats:
    return np.minimum(1 / (k + np.sqrt(k**2 - lam_rel**2)), 1)


@formula("k", "", tr("Auxiliary value"), "EN 1995-1-1, (6.27), (6.28)")
def auxiliary(beta_c: Floats, lam_rel: Floats) -> Floats:
    return 0.5 * (1 + beta_c * (lam_rel - 0.3) + lam_rel**2)


def _check(case: Case) -> Outcome:
    timber, section = characteristic_values(case.material), case.section
    if section.shape not in _K_M:
        raise NotApplicable(_SHAPE)
    f_c, E_05 = timber["compressive_strength"], timber["elastic_modulus_05"]
    is_glulam = timber["product"] == "glulam"
    k_mod, gamma = material_factors(case, is_glulam)
    f_c_d = case.step(compressive_strength, k_mod, f_c, gamma)
    offsets = {"y": np.abs(case.eccentricity_z), "z": np.abs(case.eccentricity_y)}
    eccentric = offsets["y"] + offsets["z"] > 0
    f_m_d = case.only(eccentric).step(bending_strength, k_mod, timber["bending_strength"], gamma)
    shares = {}
    for axis in case.axes:
        offset = offsets[axis.name]
        bent, modulus = case.about(axis).only(offset > 0), section.edge_moduli(axis.name, offset)[0]
        shares[axis.name] = bent.step(bending_share, offset, modulus, f_m_d)
    stocky = relative_slenderness(case.slenderness, f_c, E_05) <= 0.3
    k_m, beta_c = _K_M[section.shape], 0.1 if is_glulam else 0.2

    def check_axis(case: Case, axis: Axis) -> Outcome:
        relative = case.step(relative_slenderness, axis.slenderness, f_c, E_05)
        k_c = case.step(instability, case.step(auxiliary, beta_c, relative), relative)
        centric = case.step(centric_resistance, k_c, f_c_d, section.area)
        own, other = shares[axis.name], shares["z" if axis.name == "y" else "y"]
        capacity = np.where(
            stocky,
            case.only(eccentric & stocky).step(stocky_column, centric, own, k_m, other),
            case.only(eccentric & ~stocky).step(slender_column, centric, own, k_m, other),
        )
        outcome = Outcome(
            capacity=capacity,
            critical_stress=np.where(eccentric, np.nan, k_c * f_c),
            regime=Labels.where(stocky, _STOCKY, _SLENDER),
            details={"k_c": k_c, "relative_slenderness": relative},
        )
        if section.shape == "round" or not other.any():
            return outcome
        tipping = tipping_capacity(case, axis, timber, centric, other, own)
        return weaker(outcome, evolve(outcome, capacity=tipping, regime=tr("lateral-torsional")))

    outcome = case.governing(check_axis)
    return evolve(
        outcome, details={**outcome.details, "k_mod": k_mod, "gamma_M": gamma, "f_c_0_d": f_c_d}
    )


EN1995 = Verification(
    name="en1995",
    title=tr("Eurocode 5, timber"),
    source=SOURCE,
    status=tr(
        "EN 1995-1-1:2004 applies with a National Annex. Its second edition is not implemented."
    ),
    in_force=True,
    safety_factors=["γ_M = {gamma_M:g}", "k_mod = {k_mod:g}"],
    check=_check,
    load="design",
    loading="any",
    covers=("torsion",),
    options={
        **{key: declared.field for key, declared in CONDITIONS.items()},
        "gamma_M": Quantity(at_least=1),
    },
    inputs=CONDITIONS,
    material_data={"en1995": MATERIAL_DATA},
    pure=True,
)
