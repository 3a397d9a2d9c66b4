"""6.3.2: the instability factor k_c about one axis."""

import numpy as np

from knickengine.plugin import Axis, Case, Floats, Labels, Mask, Options, formula, translator

tr = translator(__name__)

_STOCKY, _SLENDER = tr("stocky"), tr("flexural")


@formula("lam_rel", "", tr("Relative slenderness"), "EN 1995-1-1, (6.21), (6.22)")
def relative_slenderness(lam: Floats, f_c_0_k: Floats, E_05: Floats) -> Floats:
    return lam / np.pi * np.sqrt(f_c_0_k / E_05)


@formula("k_c", "", tr("Instability factor"), "EN 1995-1-1, (6.25), (6.26)")
def instability(k: Floats, lam_rel: Floats) -> Floats:
    return np.minimum(1 / (k + np.sqrt(k**2 - lam_rel**2)), 1)


@formula("k", "", tr("Auxiliary value"), "EN 1995-1-1, (6.27), (6.28)")
def auxiliary(beta_c: Floats, lam_rel: Floats) -> Floats:
    return 0.5 * (1 + beta_c * (lam_rel - 0.3) + lam_rel**2)


def instability_figures(case: Case, axis: Axis, timber: Options) -> dict[str, Floats]:
    """k_c and the relative slenderness, under their keys in `details`."""
    f_c, E_05 = timber["compressive_strength"], timber["elastic_modulus_05"]
    beta_c = 0.1 if timber["product"] == "glulam" else 0.2
    relative = case.step(relative_slenderness, axis.slenderness, f_c, E_05)
    k_c = case.step(instability, case.step(auxiliary, beta_c, relative), relative)
    return {"k_c": k_c, "relative_slenderness": relative}


def is_stocky(case: Case, timber: Options) -> Mask:
    """About both axes."""
    f_c, E_05 = timber["compressive_strength"], timber["elastic_modulus_05"]
    return relative_slenderness(case.slenderness, f_c, E_05) <= 0.3


def column_regime(stocky: Mask) -> Labels:
    return Labels.where(stocky, _STOCKY, _SLENDER)
