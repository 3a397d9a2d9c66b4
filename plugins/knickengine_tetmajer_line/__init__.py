"""Tetmajer's line, and crushing below it."""

import math
from typing import NamedTuple

import numpy as np

from knickengine.plugin import (
    Case,
    Floats,
    InputError,
    Material,
    NotApplicable,
    Options,
    Piece,
    Quantity,
    Regime,
    euler_stress,
    formula,
    hookimpl,
    translator,
)
from knickengine_tetmajer_line.lines import CORRECTIONS, LINES

tr = translator(__name__)

SOURCE = "Zindler, Das λ-Verfahren, 1.1, 1.2"
_FORMS = "Zindler, Das λ-Verfahren, 3.3, 3.4"
_DATA = {
    "tetmajer": {
        "a": Quantity("stress"),
        "b": Quantity("stress", at_least=0),
        "c": Quantity("stress", at_least=-math.inf),
        "sigma_0": Quantity("stress"),
        "k1": Quantity(at_least=0),
        "k2": Quantity(at_least=-math.inf),
        "lambda_F": Quantity(at_least=0),
        "lambda_P": Quantity(),
        "lambda_min": Quantity(),
    }
}
_STRESS = tr("Critical stress (Tetmajer)")
_COEFFICIENT = tr("Coefficient of the line")
_CRUSHING_LIMIT = tr("Limit of crushing")
_NO_LINE = tr("no Tetmajer line is known for {0}")
_NO_YIELD = tr("{0} has no yield stress")
_NO_END = tr("the Tetmajer line of {0} has no upper limit; give its lambda_P or proportional_limit")
_MISFIT = tr("the Tetmajer line of {0} does not fall to its yield stress before the elastic range")
_NOT_CRUSHED = tr("Crushing is not checked: no yield stress is known for {0}.")
_HELD = tr("Below λ = {0:g}, where the line begins, the critical stress keeps its value there.")


@formula("sigma_K", "N/mm²", _STRESS, SOURCE)
def line(a: Floats, b: Floats, lam: Floats) -> Floats:
    return a - b * lam


@formula("sigma_K", "N/mm²", _STRESS, _FORMS)
def curved_line(a: Floats, b: Floats, c: Floats, lam: Floats) -> Floats:
    return a - b * lam + c * lam**2


@formula("sigma_K", "N/mm²", tr("Critical stress (crushing)"), SOURCE)
def crushing(sigma_F: Floats) -> Floats:
    return sigma_F


@formula("sigma_K", "N/mm²", _STRESS, SOURCE)
def held_at_yield(sigma_K: Floats, sigma_F: Floats) -> Floats:
    return np.minimum(sigma_K, sigma_F)


@formula("lam_F", "", _CRUSHING_LIMIT, SOURCE)
def crushing_limit(a: Floats, b: Floats, sigma_F: Floats) -> Floats:
    return (a - sigma_F) / b


@formula("lam_F", "", _CRUSHING_LIMIT, _FORMS)
def curved_crushing_limit(a: Floats, b: Floats, c: Floats, sigma_F: Floats) -> Floats:
    return 2 * (a - sigma_F) / (b + np.sqrt(b**2 - 4 * c * (a - sigma_F)))


@formula("b", "N/mm²", _COEFFICIENT, _FORMS)
def slope_from_k1(sigma_0: Floats, k_1: Floats) -> Floats:
    return sigma_0 * k_1


@formula("c", "N/mm²", _COEFFICIENT, _FORMS)
def curvature_from_k2(sigma_0: Floats, k_2: Floats) -> Floats:
    return sigma_0 * k_2


@formula("b", "N/mm²", _COEFFICIENT, _FORMS)
def slope_from_limits(sigma_F: Floats, sigma_E: Floats, lam_F: Floats, lam_P: Floats) -> Floats:
    return (sigma_F - sigma_E) / (lam_P - lam_F)


@formula("a", "N/mm²", _COEFFICIENT, _FORMS)
def intercept_from_limits(sigma_F: Floats, b: Floats, lam_F: Floats) -> Floats:
    return sigma_F + b * lam_F


class Line(NamedTuple):
    a: float
    b: float
    c: float
    lambda_F: float
    lambda_P: float
    lambda_min: float


def _coefficients(case: Case, given: Options) -> tuple[float, float, float]:
    material, keys = case.material, set(given) - {"lambda_P", "lambda_min"}
    if keys - {"c"} == {"a", "b"}:
        return given["a"], given["b"], given.get("c", 0.0)
    if keys - {"k2"} == {"sigma_0", "k1"}:
        a, k2 = given["sigma_0"], given.get("k2")
        b = case.step(slope_from_k1, a, given["k1"]).item()
        return a, b, case.step(curvature_from_k2, a, k2).item() if k2 else 0.0
    if (
        keys == {"lambda_F"}
        and given["lambda_F"] < given.get("lambda_P", 0)
        and material.yield_stress
    ):
        lower, upper = given["lambda_F"], given["lambda_P"]
        sigma_F = material.nominal_yield_stress or material.yield_stress
        elastic = case.step(euler_stress, material.elastic_modulus, upper)
        b = case.step(slope_from_limits, sigma_F, elastic, lower, upper).item()
        if b > 0:
            return case.step(intercept_from_limits, sigma_F, b, lower).item(), b, 0.0
    raise InputError(
        f"material {material.name}: tetmajer is incomplete or contradictory. Give a and b (and c); "
        "or sigma_0 and k1 (and k2); or, with a yield stress, lambda_F and a larger lambda_P at "
        "which Euler's stress is below yield."
    )


def _line_of(case: Case) -> Line:
    material = case.material
    data = material.data.get("tetmajer")
    if data is None:
        if material.grade not in LINES:
            raise NotApplicable(_NO_LINE.format(material.name))
        data = LINES[material.grade]
        if material.grade in CORRECTIONS:
            case.note(CORRECTIONS[material.grade], "data")
    given = {key: value for key, value in data.items() if value is not None}
    a, b, c = _coefficients(case, given)
    upper = given.get("lambda_P") or case.piece("euler").lower
    if "tetmajer" not in material.data:
        upper = min(upper, _published_end(material))
    if upper == math.inf:
        raise NotApplicable(_NO_END.format(material.name))
    lower, sigma_F = 0.0, material.yield_stress
    if sigma_F and a > sigma_F:
        arguments = (curved_crushing_limit, a, b, c) if c else (crushing_limit, a, b)
        lower = case.step(*arguments, sigma_F).item()
        if not lower < (end := min(upper, _yield_slenderness(case))):
            # Only a thick section may yield below the whole line; else the data contradict.
            nominal = material.nominal_yield_stress or 0
            if not a - b * upper + c * upper**2 < nominal:
                raise NotApplicable(_MISFIT.format(material.name))
            lower = end * (1 - 1e-9)
    return Line(a, b, c, lower, upper, given.get("lambda_min", 0.0))


def _published_end(material: Material) -> float:
    """A lower proportional limit must not draw the base's line out beyond its own end."""
    sigma_P = material.changed.get("proportional_limit", material.proportional_limit)
    own = math.pi * math.sqrt(material.elastic_modulus / sigma_P) if sigma_P else math.inf
    stated = material.changed.get("limit_slenderness", material.limit_slenderness)
    return float(stated or own) if material.changed else math.inf


def _yield_slenderness(case: Case) -> float:
    """Where Euler's hyperbola reaches the yield stress."""
    return math.pi * math.sqrt(case.material.elastic_modulus / (case.material.yield_stress or 1))


def _line_piece(case: Case, options: Options) -> Piece:
    a, b, c, lower, upper, lowest = _line_of(case)
    if case.material.yield_stress is None:
        case.note(_NOT_CRUSHED.format(case.material.name), "not_checked")

    def stress(case: Case, lam: Floats) -> Floats:
        if lowest:
            case.note(_HELD.format(float(lowest)), where=lam < lowest)
            lam = np.maximum(lam, lowest)
        value = case.step(curved_line, a, b, c, lam) if c else case.step(line, a, b, lam)
        if case.material.nominal_yield_stress and (sigma_F := case.material.yield_stress):
            return case.only(value > sigma_F).step(held_at_yield, value, sigma_F)
        return value

    details = {"a": a, "b": b, "c": c, "lambda_F": lower, "lambda_P": upper}
    return Piece(value=stress, lower=lower, upper=upper, details=details)


def _crushing_piece(case: Case, options: Options) -> Piece:
    sigma_F = case.material.yield_stress
    if sigma_F is None:
        raise NotApplicable(_NO_YIELD.format(case.material.name))
    try:
        upper = _line_of(case.only(False)).lambda_F
    except NotApplicable:
        upper = 0.0
    return Piece(
        value=lambda case, lam: case.step(crushing, sigma_F),
        lower=0.0,
        upper=upper,
        highest=_yield_slenderness(case),
    )


@hookimpl
def knickengine_regimes() -> list[Regime]:
    return [
        Regime(
            name=name,
            title=title,
            source=SOURCE,
            piece=piece,
            material_data=_DATA,
            requires=["euler"],
        )
        for name, title, piece in (
            ("crushing", tr("Crushing"), _crushing_piece),
            ("tetmajer-line", tr("Tetmajer line"), _line_piece),
        )
    ]
