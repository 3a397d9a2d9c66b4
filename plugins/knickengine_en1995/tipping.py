"""6.3.3: the factor k_crit for lateral-torsional buckling."""

import numpy as np

from knickengine.plugin import (
    Bending,
    Case,
    Floats,
    Mask,
    Options,
    formula,
    translator,
    unbraced_span,
)

tr = translator(__name__)

_GLULAM_G_05 = 540.0
_TIPPING = tr("Factor for lateral-torsional buckling")
_LENGTH, _TABLE = tr("Effective length"), tr("EN 1995-1-1, table 6.1")
_ENERGY = tr("elastic theory, for a bar between forks")
_CRITICAL = tr("Critical bending stress")
_OWN_MOMENT = tr("critical_moment is taken to rest on the 5 % values of the stiffness.")
_TOO_HIGH = tr(
    "the load acts above the edge, which is covered only for a rectangle that is bent about its "
    "strong axis"
)


@formula("l_ef", "mm", _LENGTH, _TABLE)
def effective_length(k_l: Floats, L_b: Floats) -> Floats:
    return k_l * L_b


@formula("l_ef", "mm", tr("Effective length, load on the compressed edge"), _TABLE)
def loaded_on_the_edge(k_l: Floats, L_b: Floats, h: Floats) -> Floats:
    return k_l * L_b + 2 * h


@formula("a", "mm", tr("Allowance for the load height"), _ENERGY)
def height_allowance(
    z_g: Floats, M_q: Floats, M: Floats, b: Floats, h: Floats, E_05: Floats, G_05: Floats
) -> Floats:
    """For a point load, which is the worse; with I_z and I_tor of a rectangle."""
    return np.pi / 4 * z_g * M_q / M * np.sqrt(E_05 / (G_05 * (1 - 0.63 * b / h)))


@formula("l_ef", "mm", tr("Effective length, load beyond the table"), _ENERGY)
def loaded_beyond_the_table(l_ef: Floats, a: Floats, L_b: Floats) -> Floats:
    return np.maximum(l_ef, a + np.sqrt(a**2 + L_b**2))


@formula("lam_rel_m", "", tr("Relative slenderness in bending"), "EN 1995-1-1, (6.30)")
def bending_slenderness(f_m_k: Floats, sigma_m_crit: Floats) -> Floats:
    return np.sqrt(f_m_k / sigma_m_crit)


@formula("sigma_m_crit", "N/mm²", _CRITICAL, "EN 1995-1-1, (6.31)")
def given_critical_bending(M_cr: Floats, W: Floats) -> Floats:
    return M_cr / W


@formula("sigma_m_crit", "N/mm²", _CRITICAL, "EN 1995-1-1, (6.31)")
def critical_bending(b: Floats, h: Floats, l_ef: Floats, E_05: Floats, G_05: Floats) -> Floats:
    """With I_z, I_tor and W_y of a rectangle."""
    return np.pi * b**2 * np.sqrt(E_05 * G_05 * (1 - 0.63 * b / h)) / (h * l_ef)


@formula("k_crit", "", _TIPPING, "EN 1995-1-1, (6.34)")
def tipping_inelastic(lam_rel_m: Floats) -> Floats:
    return np.minimum(1.56 - 0.75 * lam_rel_m, 1)


@formula("k_crit", "", _TIPPING, "EN 1995-1-1, (6.34)")
def tipping_elastic(lam_rel_m: Floats) -> Floats:
    return 1 / lam_rel_m**2


def tipping_factor(case: Case, bending: Bending, timber: Options) -> tuple[Mask, Floats]:
    """Which members can tip, and their k_crit."""
    strong, size = bending.strong, case.section.dimensions
    b, h = (size["d"], size["d"]) if case.section.shape == "round" else (size["b"], size["h"])
    b, h = np.minimum(b, h), np.maximum(b, h)
    tips = (strong.largest > 0) & ((h > b) | (bending.critical_moment is not None))
    if bending.load_height is not None:
        edge = np.where(strong.largest > 0, h, b) / 2
        case.refuse(_TOO_HIGH, ~tips & (bending.load_height > edge * (1 + 1e-9)))
    if not tips.any():
        return tips, np.ones(1)
    case = case.only(tips)
    if bending.critical_moment is None:
        critical = _critical_stress(case, bending, timber, b, h)
    else:
        case.note(_OWN_MOMENT, "assumption")
        modulus = case.section.edge_moduli(strong.axis, np.ones(1))[0]
        critical = case.step(given_critical_bending, bending.critical_moment, modulus)
    slenderness = case.step(bending_slenderness, timber["bending_strength"], critical)
    elastic = slenderness > 1.4
    return tips, np.where(
        elastic,
        case.only(elastic).step(tipping_elastic, slenderness),
        case.only(~elastic).step(tipping_inelastic, slenderness),
    )


def _critical_stress(case: Case, bending: Bending, timber: Options, b: Floats, h: Floats) -> Floats:
    E_05 = timber["elastic_modulus_05"]
    G_05 = min(E_05 / 16, _GLULAM_G_05) if timber["product"] == "glulam" else E_05 / 16
    diagram, (L_b, follows_diagram, M_q, z_g) = bending.strong, unbraced_span(case)
    is_simple_span = follows_diagram & ~diagram.is_braced & (diagram.larger_end == 0)
    k_l = np.where(is_simple_span & (not diagram.is_point), 0.9, 1.0)
    l_ef = np.where(
        z_g > 0,
        case.only(z_g > 0).step(loaded_on_the_edge, k_l, L_b, h),
        case.only(z_g <= 0).step(effective_length, k_l, L_b),
    )
    # The table knows no load above the edge, and none whose own moment exceeds the largest.
    beyond = (z_g > h / 2 * (1 + 1e-9)) | ((z_g > 0) & (M_q > diagram.largest * (1 + 1e-9)))
    if beyond.any():
        sheet = case.only(beyond)
        a = sheet.step(height_allowance, z_g, M_q, diagram.largest, b, h, E_05, G_05)
        l_ef = np.where(beyond, sheet.step(loaded_beyond_the_table, l_ef, a, L_b), l_ef)
    return case.step(critical_bending, b, h, l_ef, E_05, G_05)
