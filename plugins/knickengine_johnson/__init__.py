"""The Johnson parabola: from the yield stress at λ = 0 to a tangent on Euler's hyperbola."""

import numpy as np

from knickengine.plugin import (
    Case,
    Floats,
    NotApplicable,
    Options,
    Piece,
    Regime,
    Text,
    formula,
    hookimpl,
)

SOURCE = Text("Johnson's parabolic formula", "Parabelformel nach Johnson")
_NO_YIELD = Text("{0} has no yield stress", "für {0} ist keine Streckgrenze bekannt")
_SOFTENS = Text(
    "Johnson's parabola is for steel. Aluminium softens earlier, and may carry much less.",
    "Die Johnson-Parabel gilt für Stahl. Aluminium erweicht früher und kann weit weniger tragen.",
)


@formula("lam_c", "", Text("Transition to Euler", "Übergang zu Euler"), SOURCE)
def transition(E: Floats, sigma_F: Floats) -> Floats:
    return np.pi * np.sqrt(2 * E / sigma_F)


@formula("sigma_K", "N/mm²", Text("Critical stress (Johnson)", "Knickspannung (Johnson)"), SOURCE)
def parabola(sigma_F: Floats, lam: Floats, lam_c: Floats) -> Floats:
    return sigma_F * (1 - lam**2 / (2 * lam_c**2))


def _piece(case: Case, options: Options) -> Piece:
    sigma_F = case.material.yield_stress
    if sigma_F is None:
        raise NotApplicable(_NO_YIELD.format(case.material.name))
    upper = case.step(transition, case.material.elastic_modulus, sigma_F).item()

    def stress(case: Case, lam: Floats) -> Floats:
        case.caution(_SOFTENS, case.material.kind == "aluminium")
        return case.step(parabola, sigma_F, lam, upper)

    return Piece(
        value=stress,
        lower=0.0,
        upper=upper,
        details={"lambda_c": upper},
    )


@hookimpl
def knickengine_regimes() -> list[Regime]:
    title = Text("Johnson parabola", "Johnson-Parabel")
    return [Regime(name="johnson", title=title, source=SOURCE, piece=_piece)]
