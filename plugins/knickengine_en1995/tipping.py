"""6.3.3: lateral-torsional buckling of a column that is also bent."""

import numpy as np

from knickengine.plugin import Axis, Case, Floats, Options, formula, translator

tr = translator(__name__)

_GLULAM_G_05 = 540.0
_TIPPING = tr("Factor for lateral-torsional buckling")


@formula("lam_rel_m", "", tr("Relative slenderness in bending"), "EN 1995-1-1, (6.30)")
def bending_slenderness(f_m_k: Floats, sigma_m_crit: Floats) -> Floats:
    return np.sqrt(f_m_k / sigma_m_crit)


@formula("sigma_m_crit", "N/mm²", tr("Critical bending stress"), "EN 1995-1-1, (6.31)")
def critical_bending(b: Floats, h: Floats, l_ef: Floats, E_05: Floats, G_05: Floats) -> Floats:
    """With I_z, I_tor and W_y of a rectangle."""
    return np.pi * b**2 * np.sqrt(E_05 * G_05 * (1 - 0.63 * b / h)) / (h * l_ef)


@formula("k_crit", "", _TIPPING, "EN 1995-1-1, (6.34)")
def tipping_inelastic(lam_rel_m: Floats) -> Floats:
    return np.minimum(1.56 - 0.75 * lam_rel_m, 1)


@formula("k_crit", "", _TIPPING, "EN 1995-1-1, (6.34)")
def tipping_elastic(lam_rel_m: Floats) -> Floats:
    return 1 / lam_rel_m**2


@formula("N_R_d", "N", tr("Design resistance"), tr("EN 1995-1-1, (6.35), solved for N"))
def tipping_column(N_c: Floats, m: Floats, k_crit: Floats, m_2: Floats) -> Floats:
    return 2 / (1 / N_c + m_2 + np.sqrt((1 / N_c + m_2) ** 2 + 4 * (m / k_crit) ** 2))


def tipping_capacity(
    case: Case, axis: Axis, timber: Options, centric: Floats, strong: Floats, weak: Floats
) -> Floats:
    """Of a rectangle that is bent about its strong axis and buckles about `axis`; else infinite.

    `strong` and `weak` are the bending utilisations per newton about the two axes.
    """
    size = case.section.dimensions
    width, depth = (size["b"], size["h"]) if axis.name == "z" else (size["h"], size["b"])
    applies = (depth > width) & (strong > 0)
    case = case.only(applies)
    length = np.maximum(axis.length, axis.buckling_length)
    E_05 = timber["elastic_modulus_05"]
    G_05 = min(E_05 / 16, _GLULAM_G_05) if timber["product"] == "glulam" else E_05 / 16
    critical = case.step(critical_bending, width, depth, length, E_05, G_05)
    slenderness = case.step(bending_slenderness, timber["bending_strength"], critical)
    elastic = slenderness > 1.4
    k_crit = np.where(
        elastic,
        case.only(elastic).step(tipping_elastic, slenderness),
        case.only(~elastic).step(tipping_inelastic, slenderness),
    )
    return np.where(applies, case.step(tipping_column, centric, strong, k_crit, weak), np.inf)
