"""6.2.9: the cross-section under a force and moments. y is the strong axis."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import Case, Floats, Worksheet, formula, translator

tr = translator(__name__)

CROSS_SECTION = tr("cross-section")
_CODE = "EN 1993-1-1"
_REDUCED = tr("Plastic moment, less the force's share")
_WEB_SHARE, _EXPONENT = tr("Share of the webs"), tr("Exponent")
_CHECK = tr("Cross-section")


class Plastic(NamedTuple):
    """What 6.2.9.1 needs to know of a shape. `a_w` and `a_f` are the webs' shares of the area."""

    shape: str
    a_w: Floats
    a_f: Floats


@formula("N_c_Rd", "N", tr("Resistance of the cross-section"), f"{_CODE}, (6.10), (6.11)")
def axial_resistance(A_eff: Floats, f_y: Floats, gamma_M0: Floats) -> Floats:
    return A_eff * f_y / gamma_M0


@formula("M_c_Rd", "N·mm", tr("Resistance of the cross-section"), f"{_CODE}, (6.13) – (6.15)")
def bending_resistance(W: Floats, f_y: Floats, gamma_M0: Floats) -> Floats:
    return W * f_y / gamma_M0


@formula("n", "", tr("Share of the force"), f"{_CODE}, (6.9)")
def force_share(N_Ed: Floats, N_c_Rd: Floats) -> Floats:
    return N_Ed / N_c_Rd


@formula("U", "", _CHECK, f"{_CODE}, (6.31)")
def one_axis(M_Ed: Floats, M_N_Rd: Floats) -> Floats:
    return M_Ed / M_N_Rd


@formula("M_N_Rd", "N·mm", _REDUCED, f"{_CODE}, (6.32)")
def solid(M_c_Rd: Floats, n: Floats) -> Floats:
    return M_c_Rd * (1 - n**2)


@formula("M_N_Rd", "N·mm", _REDUCED, f"{_CODE}, (6.36), (6.39), (6.40)")
def flanged(M_c_Rd: Floats, n: Floats, a: Floats) -> Floats:
    return M_c_Rd * np.minimum((1 - n) / (1 - 0.5 * a), 1)


@formula("M_N_Rd", "N·mm", _REDUCED, f"{_CODE}, (6.37), (6.38)")
def weak_axis_of_i(M_c_Rd: Floats, n: Floats, a: Floats) -> Floats:
    return M_c_Rd * (1 - (np.maximum(n - a, 0) / (1 - a)) ** 2)


@formula("M_N_Rd", "N·mm", _REDUCED, f"{_CODE}, 6.2.9.1 (6)")
def tubular(M_c_Rd: Floats, n: Floats) -> Floats:
    return M_c_Rd * (1 - n**1.7)


@formula("a", "", _WEB_SHARE, f"{_CODE}, 6.2.9.1 (5)")
def web_share(A: Floats, b: Floats, t_f: Floats) -> Floats:
    return np.minimum((A - 2 * b * t_f) / A, 0.5)


@formula("U", "", _CHECK, f"{_CODE}, (6.41)")
def both_axes(U_y: Floats, alpha: Floats, U_z: Floats, beta: Floats) -> Floats:
    return U_y**alpha + U_z**beta


@formula("beta", "", _EXPONENT, f"{_CODE}, 6.2.9.1 (6)")
def exponent_of_i(n: Floats) -> Floats:
    return np.maximum(5 * n, 1)


@formula("alpha", "", _EXPONENT, f"{_CODE}, 6.2.9.1 (6)")
def exponent_of_box(n: Floats) -> Floats:
    """At most 6, which also holds beyond the pole."""
    return 1.66 / np.maximum(1 - 1.13 * n**2, 1.66 / 6)


@formula("U", "", _CHECK, f"{_CODE}, (6.42), (6.44)")
def elastic(n: Floats, M_y_Ed: Floats, M_y_Rd: Floats, M_z_Ed: Floats, M_z_Rd: Floats) -> Floats:
    return n + M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd


def plastic_shape(case: Case, lies_flat: bool) -> Plastic:
    section, size = case.section, case.section.dimensions
    a_w = a_f = np.zeros(1)
    if section.shape == "I":
        a_w = a_f = np.maximum(case.step(web_share, section.area, size["b"], size["tf"]), 0)
    elif section.shape == "box":
        a_w, a_f = (
            case.about(axis).step(web_share, section.area, size[side], size["t"])
            for axis, side in zip(case.axes, "bh", strict=True)
        )
    return Plastic(section.shape, *((a_f, a_w) if lies_flat else (a_w, a_f)))


def plastic_left_side(
    sheets: tuple[Worksheet, Worksheet, Worksheet],
    shape: Plastic,
    n: Floats,
    moments: tuple[Floats, Floats],
    resistances: tuple[Floats, Floats],
) -> Floats:
    """The largest of (6.31) and (6.41). The sheets are for y, for z, and for both together."""
    (about_y, about_z, biaxial), (M_y, M_z) = sheets, resistances
    alpha: Floats | float
    beta: Floats | float
    match shape.shape:
        case "I":
            M_y = about_y.step(flanged, M_y, n, shape.a_w)
            M_z = about_z.step(weak_axis_of_i, M_z, n, shape.a_w)
            alpha, beta = 2.0, biaxial.step(exponent_of_i, n)
        case "box":
            M_y = about_y.step(flanged, M_y, n, shape.a_w)
            M_z = about_z.step(flanged, M_z, n, shape.a_f)
            alpha = beta = biaxial.step(exponent_of_box, n)
        case "tube":
            M_y, M_z = about_y.step(tubular, M_y, n), about_z.step(tubular, M_z, n)
            alpha = beta = 2.0
        case _:  # a round bar keeps more of its moment than the rectangle of (6.32)
            M_y, M_z = about_y.step(solid, M_y, n), about_z.step(solid, M_z, n)
            alpha = beta = 2.0 if shape.shape == "round" else 1.0
    U_y, U_z = about_y.step(one_axis, moments[0], M_y), about_z.step(one_axis, moments[1], M_z)
    left = np.maximum(U_y, U_z)
    if (is_biaxial := np.minimum(U_y, U_z) > 0).any():
        left = np.maximum(left, is_biaxial * biaxial.step(both_axes, U_y, alpha, U_z, beta))
    return left
