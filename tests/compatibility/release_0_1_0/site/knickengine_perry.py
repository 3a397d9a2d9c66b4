import math

import numpy as np

from knickengine.plugin import (
    NotApplicable,
    Piece,
    Preset,
    Quantity,
    Regime,
    Text,
    euler_stress,
    formula,
    hookimpl,
)

SOURCE = "Perry's formula"
CONFIGURATION = """
joins = "compare"

[methods.perry]
verification = "safety-factor"
regimes = ["perry"]
safety = 1.7
"""


@formula("sigma_m", "N/mm²", Text("Mean stress", "Mittelwert"), SOURCE)
def mean(sigma_F, sigma_E, a, lam):
    return (sigma_F + (1 + a * lam) * sigma_E) / 2


@formula("sigma_K", "N/mm²", Text("Critical stress", "Knickspannung"), SOURCE)
def critical(sigma_m, sigma_F, sigma_E):
    return sigma_m - np.sqrt(sigma_m**2 - sigma_F * sigma_E)


def piece(case, options):
    E, sigma_F = case.material.elastic_modulus, case.material.yield_stress
    if sigma_F is None:
        raise NotApplicable(f"{case.material.name} has no yield stress")

    def stress(case, lam):
        sigma_E = case.step(euler_stress, E, lam)
        sigma_m = case.step(mean, sigma_F, sigma_E, options["bow"], lam)
        return case.step(critical, sigma_m, sigma_F, sigma_E)

    return Piece(value=stress, lower=0, upper=math.inf)


@hookimpl
def knickengine_regimes():
    options = {"bow": Quantity(default=0.003)}
    return [Regime(name="perry", title="Perry", source=SOURCE, piece=piece, options=options)]


@hookimpl
def knickengine_configurations():
    return [Preset("perry", CONFIGURATION)]
