"""Euler's stress and load."""

import numpy as np

from knickengine.base.arrays import Floats
from knickengine.base.text import translator
from knickengine.model.formula import formula

tr = translator(__name__)

THEORY = tr("theory of elastic stability")
POISSON = 0.3
_FLEXURAL = tr("Elastic critical load")


@formula("sigma_E", "N/mm²", tr("Euler stress"), THEORY)
def euler_stress(E: Floats, lam: Floats) -> Floats:
    return np.pi**2 * E / lam**2


@formula("N_cr", "N", _FLEXURAL, THEORY)
def flexural_load(E: Floats, I: Floats, s_k: Floats) -> Floats:
    return np.pi**2 * E * I / s_k**2
