"""Formulas that stand in for the tables of DIN 4114."""

import numpy as np

from knickengine.plugin import Floats, formula, translator

tr = translator(__name__)

SOURCE = "Zindler, Das Omega-Verfahren nach DIN 4114, 4.2"
APPROXIMATION = "Zindler, Das Omega-Verfahren nach DIN 4114, 1"
OMEGA = tr("Buckling factor")


@formula("omega", "", OMEGA, f"{SOURCE} (ω₁)")
def st37(lam: Floats) -> Floats:
    return 0.99 + lam / 731.08 + lam**2 / 155.86**2 + lam**3 / 141.23**3


@formula("omega", "", OMEGA, f"{SOURCE} (ω₂, ω₄)")
def st37_elastic(lam: Floats) -> Floats:
    return lam**2 / 76.95**2


@formula("omega", "", OMEGA, f"{SOURCE} (ω₃)")
def st37_tube(lam: Floats) -> Floats:
    return np.maximum(
        1.19 - lam / 51.09 + lam**2 / 39.4**2 - lam**3 / 51.06**3 + lam**4 / 73.02**4, 1
    )


@formula("omega", "", OMEGA, f"{SOURCE} (ω₅)")
def st52(lam: Floats) -> Floats:
    return 1 + lam / 475.67 + lam**2 / 177.24**2 + lam**3 / 107.03**3


@formula("omega", "", OMEGA, f"{SOURCE} (ω₆, ω₈)")
def st52_elastic(lam: Floats) -> Floats:
    return lam**2 / 62.85**2


@formula("omega", "", OMEGA, f"{SOURCE} (ω₇)")
def st52_tube(lam: Floats) -> Floats:
    return 1.38 - lam / 25.3 + lam**2 / 26.01**2 - lam**3 / 36.18**3 + lam**4 / 54.09**4


@formula("omega", "", OMEGA, f"{SOURCE} (≈ ω₇)")
def st52_tube_substitute(lam: Floats) -> Floats:
    return np.maximum(0.68 + lam / 41.08 - lam**2 / 44.01**2 + lam**3 / 60.23**3, 1)


@formula("omega", "", OMEGA, APPROXIMATION)
def st37_short(lam: Floats) -> Floats:
    return 1 + lam / 728 + lam**2 / 153**2 + lam**3 / 143**3


@formula("omega", "", OMEGA, APPROXIMATION)
def st37_short_elastic(lam: Floats) -> Floats:
    return lam**2 / 77**2
