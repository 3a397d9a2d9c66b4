"""The formulas of EN 1995-1-1 for columns."""

import numpy as np

from knickengine.plugin import Floats, formula, translator

tr = translator(__name__)

_RELATIVE = tr("Relative slenderness")
_CAPACITY = tr("Design resistance")
_TIPPING = tr("Factor for lateral-torsional buckling")


@formula("f_c_0_d", "N/mm²", tr("Design compressive strength"), "EN 1995-1-1, (2.14)")
def compressive_strength(k_mod: Floats, f_c_0_k: Floats, gamma_M: Floats) -> Floats:
    return k_mod * f_c_0_k / gamma_M


@formula("f_m_d", "N/mm²", tr("Design bending strength"), "EN 1995-1-1, (2.14)")
def bending_strength(k_mod: Floats, f_m_k: Floats, gamma_M: Floats) -> Floats:
    return k_mod * f_m_k / gamma_M


@formula("lam_rel", "", _RELATIVE, "EN 1995-1-1, (6.21), (6.22)")
def relative_slenderness(lam: Floats, f_c_0_k: Floats, E_05: Floats) -> Floats:
    return lam / np.pi * np.sqrt(f_c_0_k / E_05)


@formula("k", "", tr("Auxiliary value"), "EN 1995-1-1, (6.27), (6.28)")
def auxiliary(beta_c: Floats, lam_rel: Floats) -> Floats:
    return 0.5 * (1 + beta_c * (lam_rel - 0.3) + lam_rel**2)


@formula("k_c", "", tr("Instability factor"), "EN 1995-1-1, (6.25), (6.26)")
def instability(k: Floats, lam_rel: Floats) -> Floats:
    return np.minimum(1 / (k + np.sqrt(k**2 - lam_rel**2)), 1)


@formula("N_c", "N", tr("Centric resistance"), "EN 1995-1-1, 6.3.2")
def centric_resistance(k_c: Floats, f_c_0_d: Floats, A: Floats) -> Floats:
    return k_c * f_c_0_d * A


@formula("m", "1/N", tr("Bending utilisation per newton"), "EN 1995-1-1, 6.1.6")
def bending_share(e: Floats, W: Floats, f_m_d: Floats) -> Floats:
    return e / (W * f_m_d)


@formula("N_R_d", "N", _CAPACITY, tr("EN 1995-1-1, (6.23), (6.24), solved for N"))
def slender_column(N_c: Floats, m: Floats, k_m: Floats, m_2: Floats) -> Floats:
    return 1 / (1 / N_c + m + k_m * m_2)


@formula("N_R_d", "N", _CAPACITY, tr("EN 1995-1-1, (6.19), (6.20), solved for N"))
def stocky_column(N_c: Floats, m: Floats, k_m: Floats, m_2: Floats) -> Floats:
    return 2 / (m + k_m * m_2 + np.sqrt((m + k_m * m_2) ** 2 + 4 / N_c**2))


@formula("sigma_m_crit", "N/mm²", tr("Critical bending stress"), "EN 1995-1-1, (6.31)")
def critical_bending(b: Floats, h: Floats, l_ef: Floats, E_05: Floats, G_05: Floats) -> Floats:
    """With I_z, I_tor and W_y of a rectangle."""
    return np.pi * b**2 * np.sqrt(E_05 * G_05 * (1 - 0.63 * b / h)) / (h * l_ef)


@formula("lam_rel_m", "", tr("Relative slenderness in bending"), "EN 1995-1-1, (6.30)")
def bending_slenderness(f_m_k: Floats, sigma_m_crit: Floats) -> Floats:
    return np.sqrt(f_m_k / sigma_m_crit)


@formula("k_crit", "", _TIPPING, "EN 1995-1-1, (6.34)")
def tipping_inelastic(lam_rel_m: Floats) -> Floats:
    return np.minimum(1.56 - 0.75 * lam_rel_m, 1)


@formula("k_crit", "", _TIPPING, "EN 1995-1-1, (6.34)")
def tipping_elastic(lam_rel_m: Floats) -> Floats:
    return 1 / lam_rel_m**2


@formula("N_R_d", "N", _CAPACITY, tr("EN 1995-1-1, (6.35), solved for N"))
def tipping_column(N_c: Floats, m: Floats, k_crit: Floats, m_2: Floats) -> Floats:
    return 2 / (1 / N_c + m_2 + np.sqrt((1 / N_c + m_2) ** 2 + 4 * (m / k_crit) ** 2))
