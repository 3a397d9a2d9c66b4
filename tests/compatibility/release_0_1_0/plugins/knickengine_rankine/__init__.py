"""The Rankine–Gordon formula: one curve from crushing to elastic buckling."""

import math
from pathlib import Path

import numpy as np

from knickengine import plugin
from knickengine.plugin import Case, Floats, Options, Piece, Text, formula, hookimpl

SOURCE = Text("Rankine–Gordon formula", "Formel nach Rankine und Gordon")
NO_STRENGTH = Text("{0} has no crushing stress", "für {0} ist keine Quetschgrenze bekannt")
DATA = {"crushing_stress": plugin.Quantity("stress"), "constant": plugin.Quantity()}


@formula("a", "", Text("Rankine's constant", "Rankine-Konstante"), SOURCE)
def constant(sigma_c: Floats, E: Floats) -> Floats:
    return sigma_c / (np.pi**2 * E)


@formula("sigma_K", "N/mm²", Text("Critical stress", "Knickspannung"), SOURCE)
def critical_stress(sigma_c: Floats, a: Floats, lam: Floats) -> Floats:
    return sigma_c / (1 + a * lam**2)


def piece(case: Case, options: Options) -> Piece:
    material = case.material
    own = material.data.get("rankine", {})
    sigma_c = own.get("crushing_stress") or material.yield_stress
    if sigma_c is None:
        raise plugin.NotApplicable(NO_STRENGTH.format(material.name))
    a = own.get("constant") or case.step(constant, sigma_c, material.elastic_modulus)
    return Piece(
        value=lambda case, lam: case.step(critical_stress, sigma_c, a, lam), lower=0, upper=math.inf
    )


@hookimpl
def knickengine_regimes() -> list[plugin.Regime]:
    data = {"rankine": DATA}
    return [
        plugin.Regime(name="rankine", title=SOURCE, source=SOURCE, piece=piece, material_data=data)
    ]


@hookimpl
def knickengine_configurations() -> list[plugin.Preset]:
    return [plugin.Preset("rankine", Path(__file__).with_name("rankine.toml").read_text("utf-8"))]
