"""The coefficients of σ = a + b·λ − c·λ² in Models 1 to 4."""

from typing import TypeAlias

import numpy as np

from knickengine.plugin import Case, Floats, formula, translator

tr = translator(__name__)

SOURCE = "Zindler, Das Omega-Verfahren nach DIN 4114, 4.4"
COEFFICIENT = tr("Coefficient of the parabola")
UPPER_LIMIT = tr("Upper limit of the parabola")
_MODEL_1, _MODEL_2, _MODEL_3, _MODEL_4 = (f"{SOURCE}.{part}" for part in (2, 3, 4, 7))
_CORRECTED = tr("Corrected data: the source prints π·E for π²·E in b and c of Model 4.")

Coefficients: TypeAlias = tuple[Floats, Floats, Floats]


@formula("c", "N/mm²", COEFFICIENT, _MODEL_1)
def c_1(E: Floats, lam_F: Floats, lam_P: Floats) -> Floats:
    return np.pi**2 * E / ((lam_P - lam_F) * lam_P**3)


@formula("b", "N/mm²", COEFFICIENT, _MODEL_1)
def b_1(c: Floats, lam_F: Floats) -> Floats:
    return 2 * lam_F * c


@formula("a", "N/mm²", COEFFICIENT, _MODEL_1)
def a_1(sigma_F: Floats, c: Floats, lam_F: Floats) -> Floats:
    return sigma_F - lam_F**2 * c


def model_1(case: Case, sigma_F: float, lam_F: float, lam_P: float) -> Coefficients:
    """Peak at the crushing limit, and Euler's slope at the upper one."""
    c = case.step(c_1, case.material.elastic_modulus, lam_F, lam_P)
    b = case.step(b_1, c, lam_F)
    return case.step(a_1, sigma_F, c, lam_F), b, c


@formula("b", "N/mm²", COEFFICIENT, _MODEL_2)
def line_slope(a_0: Floats, sigma_F: Floats, lam_F: Floats) -> Floats:
    return (a_0 - sigma_F) / lam_F


@formula("c", "N/mm²", COEFFICIENT, _MODEL_2)
def c_2(b: Floats, lam_F: Floats, lam_P: Floats) -> Floats:
    return 3 * b / (2 * lam_F + lam_P)


@formula("a", "N/mm²", COEFFICIENT, _MODEL_2)
def a_2(a_0: Floats, b: Floats, lam_F: Floats, lam_P: Floats) -> Floats:
    return a_0 - (lam_F + 2 * lam_P) / (2 * lam_F + lam_P) * lam_F * b


def model_2(case: Case, sigma_F: float, lam_F: float, lam_P: float, a_0: float) -> Coefficients:
    """Through the crushing limit, close to the line."""
    b = case.step(line_slope, a_0, sigma_F, lam_F)
    c = case.step(c_2, b, lam_F, lam_P)
    return case.step(a_2, a_0, b, lam_F, lam_P), b, c


@formula("c", "N/mm²", COEFFICIENT, _MODEL_3)
def c_3(E: Floats, sigma_F: Floats, lam_F: Floats, lam_P: Floats) -> Floats:
    return (
        3
        * (np.pi**2 * E - sigma_F * lam_P**2)
        / (lam_P**2 * (lam_F**2 + lam_F * lam_P - 2 * lam_P**2))
    )


@formula("a", "N/mm²", COEFFICIENT, _MODEL_3)
def a_3(E: Floats, b: Floats, c: Floats, lam_P: Floats) -> Floats:
    return (c * lam_P - b) * lam_P + (np.pi / lam_P) ** 2 * E


def model_3(case: Case, sigma_F: float, lam_F: float, lam_P: float, a_0: float) -> Coefficients:
    """Through Euler's stress at the upper limit, close to the line."""
    E = case.material.elastic_modulus
    b = case.step(line_slope, a_0, sigma_F, lam_F)
    c = case.step(c_3, E, sigma_F, lam_F, lam_P)
    return case.step(a_3, E, b, c, lam_P), b, c


@formula("a", "N/mm²", COEFFICIENT, _MODEL_4)
def a_4(sigma_F: Floats) -> Floats:
    return sigma_F


@formula("b", "N/mm²", COEFFICIENT, _MODEL_4)
def b_4(E: Floats, sigma_F: Floats, lam_P: Floats) -> Floats:
    return 2 * (2 * np.pi**2 * E - sigma_F * lam_P**2) / lam_P**3


@formula("c", "N/mm²", COEFFICIENT, _MODEL_4)
def c_4(E: Floats, sigma_F: Floats, lam_P: Floats) -> Floats:
    return (3 * np.pi**2 * E - sigma_F * lam_P**2) / lam_P**4


def tangent_point(case: Case, sigma_F: float, lam_F: float) -> float:
    """Model 4's upper limit: the largest root of the source's cubic."""
    square = np.pi**2 * case.material.elastic_modulus / sigma_F
    root = np.roots([1, -lam_F / 2, -2 * square, 1.5 * lam_F * square]).real.max()
    return case.value("lam_P", root, "", UPPER_LIMIT, _MODEL_4).item()


def model_4(case: Case, sigma_F: float, lam_P: float) -> Coefficients:
    """Through the crushing limit, and tangent to Euler's hyperbola."""
    E = case.material.elastic_modulus
    case.note(_CORRECTED, "data")
    a = case.step(a_4, sigma_F)
    return a, case.step(b_4, E, sigma_F, lam_P), case.step(c_4, E, sigma_F, lam_P)
