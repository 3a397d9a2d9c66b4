"""Euler's stress and load."""

import numpy as np

from knickengine.base.arrays import Floats
from knickengine.base.text import Text
from knickengine.model.formula import formula

THEORY = Text("theory of elastic stability", "Theorie der elastischen Stabilität")
POISSON = 0.3
_FLEXURAL = Text("Elastic critical load", "Ideale Knicklast")


@formula("sigma_E", "N/mm²", Text("Euler stress", "Eulersche Knickspannung"), THEORY)
def euler_stress(E: Floats, lam: Floats) -> Floats:
    return np.pi**2 * E / lam**2


@formula("N_cr", "N", _FLEXURAL, THEORY)
def flexural_load(E: Floats, I: Floats, s_k: Floats) -> Floats:
    return np.pi**2 * E * I / s_k**2
