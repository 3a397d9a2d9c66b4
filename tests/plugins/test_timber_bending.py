"""EN 1995 with moments. Expected values are calculated here, from the standard's formulas."""

from math import hypot, pi, sqrt

import numpy as np
import pytest

from helpers import result, run
from knickengine import Member

# C24 under a medium-term load.
F_C, F_M, F_V = (0.8 * strength / 1.3 for strength in (21, 24, 4))
E, G = 7400, 7400 / 16
OWN = {"product": "softwood", "compressive_strength": 21, "bending_strength": 24}
OWN |= {"elastic_modulus_05": E}


def check(section, length, force=0, material="C24", options=None, **keys):
    """Moments are in kNm."""
    keys = {key: f"{own} kNm" if "moment" in key else own for key, own in keys.items()}
    if isinstance(section, tuple):
        section = {"shape": "rectangle", "b": section[0], "h": section[1]}
    member = Member(material=material, section=section, length=length, design_force=force, **keys)
    return result("en1995", member, steps=True, **options or {})


def k_c(length, side):
    relative = length * sqrt(12) / side / pi * sqrt(21 / E)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    return 1 / (k + sqrt(k**2 - relative**2))


def k_crit(b, h, effective):
    torsion = h * b**3 / 3 * (1 - 0.63 * b / h)
    critical = pi * sqrt(E * h * b**3 / 12 * G * torsion) / (effective * b * h**2 / 6)
    relative = sqrt(24 / critical)
    return 1 / relative**2 if relative > 1.4 else min(1.56 - 0.75 * relative, 1)


def test_a_post_with_end_moments_about_both_axes_meets_6_23():
    found = check((160, 160), 3000, 80e3, moment_base_y=-4, moment_top_y=2, moment_top_z=1)
    expected = 80e3 / 160**2 / (k_c(3000, 160) * F_C) + (4e6 + 0.7e6) / (160**3 / 6) / F_M
    assert found.details["interaction"] == pytest.approx(expected)
    assert (found.capacity, found.axis) == (pytest.approx(80e3 / expected), "y")


def test_the_interaction_of_a_stocky_post_is_the_left_side_of_6_19():
    found = check((200, 200), 500, 300e3, moment_y=5)
    compression, bending = 7.5 / F_C, 3.75 / F_M
    assert found.details["interaction"] == pytest.approx(compression**2 + bending)
    factor = 1 / found.utilisation
    assert (factor * compression) ** 2 + factor * bending == pytest.approx(1)


def test_a_round_adds_both_moments_in_full():
    found = check("RD 200", 4000, moment_span_y=3, moment_span_z=4)
    assert found.utilisation == pytest.approx(7e6 / (pi * 200**3 / 32) / F_M)
    assert (found.capacity, found.regime) == (None, "bending")


@pytest.mark.parametrize(
    ("keys", "effective"),
    [
        ({"moment_span_y": 5}, 0.9 * 6000 + 600),
        ({"moment_span_y": 5, "load_height": 0}, 0.9 * 6000),
        ({"moment_span_y": 5, "load_height": -150}, 0.9 * 6000),
        ({"moment_span_y": 5, "lateral_load": "point"}, 6000 + 600),
        ({"moment_span_y": 5, "unbraced_length": 3000}, 3000 + 600),
        ({"moment_span_y": 5, "moment_base_y": 1, "moment_top_y": 1}, 6000 + 600),
        ({"moment_base_y": 5, "end_case": 1}, 12_000),
        ({"moment_top_y": -5}, 6000),
        ({"moment_y": 5}, 6000),
    ],
)
def test_a_beam_meets_6_33_upright_and_lying_flat(keys, effective):
    expected = 5e6 / (60 * 300**2 / 6) / (k_crit(60, 300, effective) * F_M)
    turned = {key.replace("_y", "_z"): own for key, own in keys.items()}
    for found in (check((60, 300), 6000, **keys), check((300, 60), 6000, **turned)):
        assert found.details["interaction"] == pytest.approx(expected)
        assert found.utilisation == pytest.approx(expected)
        assert found.regime == "lateral-torsional"


def test_a_plank_bent_about_its_weak_axis_does_not_tip():
    found = check((300, 60), 6000, moment_span_y=1)
    assert found.utilisation == pytest.approx(1e6 / (300 * 60**2 / 6) / F_M)


def test_a_beam_column_meets_6_35():
    found = check((60, 300), 6000, 2000, moment_span_y=6)
    bending = 6e6 / (60 * 300**2 / 6) / (k_crit(60, 300, 6000) * F_M)
    expected = bending**2 + 2000 / 18_000 / (k_c(6000, 60) * F_C)
    assert found.details["interaction"] == pytest.approx(expected)


@pytest.mark.parametrize("b", [60, 300])
def test_a_given_critical_moment_counts(b):
    found = check((b, 300), 6000, moment_span_y=2, critical_moment=4)
    assert found.utilisation == pytest.approx(2 / 4 * 24 / F_M)


def is_stable(moments, sag, is_point, height, b, h, length):
    """G·I_t·φ'' + (M²/(E·I_z) + q·z_g)·φ = 0 between forks, by finite differences."""
    count, step = len(moments), length / (len(moments) + 1)
    torsion = G * h * b**3 / 3 * (1 - 0.63 * b / h)
    load = np.full(count, 8 * sag / length**2)
    if is_point:
        load = 4 * sag / length / step * (np.arange(count) == count // 2)
    stiffness = torsion / step**2 * (2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1))
    softening = moments**2 / (E * h * b**3 / 12) + load * height
    return np.linalg.eigvalsh(stiffness - np.diag(softening))[0] > 0


@pytest.mark.parametrize("lateral_load", ["uniform", "point"])
@pytest.mark.parametrize("height", [0, 200, 201, 600, 4000])
def test_the_critical_stress_is_not_above_the_eigenvalue(lateral_load, height):
    random, x = np.random.default_rng(height), np.linspace(0, 1, 81)
    shape = 1 - np.abs(2 * x - 1) if lateral_load == "point" else 4 * x * (1 - x)
    for base, top in [(0, 0), (-0.5, -0.5), (-1, 0), *random.uniform(-1.5, 1.5, (8, 2))]:
        b, length = random.choice([40, 120, 300]), random.choice([1200, 3000, 9000])
        moments = base + (top - base) * x + shape
        keys = {"moment_base_y": base, "moment_span_y": moments[40], "moment_top_y": top}
        found = check((b, 400), length, lateral_load=lateral_load, load_height=height, **keys)
        stress = next(step.value for step in found.steps if step.symbol == "σ_m,crit")
        # From 43 N/mm² on k_crit is 1. Far above, table 6.1 is too kind to a stub.
        factor = 0.99 * min(stress, 100) * b * 400**2 / 6 / np.abs(moments).max()
        is_point = lateral_load == "point"
        assert is_stable(factor * moments[1:-1], factor, is_point, height, b, 400, length)


def test_a_load_above_a_section_without_a_tipping_rule_is_refused():
    assert check("RD 200", 4000, moment_span_y=3, load_height=100).status == "pass"
    assert "above the edge" in check("RD 200", 4000, moment_span_y=3, load_height=900).reason


@pytest.mark.parametrize(
    ("section", "keys", "stress"),
    [
        ((100, 200), {"moment_span_y": 6}, 1.5 * 48e3 / 20_000),
        ((100, 200), {"moment_base_y": 9, "moment_top_y": -9}, 1.5 * 36e3 / 20_000),
        ("RD 200", {"moment_span_y": 4, "moment_span_z": 3}, hypot(32e3, 24e3) / (7500 * pi)),
    ],
)
def test_a_short_beam_meets_6_13(section, keys, stress):
    for k_cr, options in ((0.67, {}), (0.5, {"k_cr": 0.5})):
        found = check(section, 500, options=options, **keys)
        assert found.utilisation == pytest.approx(stress / k_cr / F_V)
        assert found.regime == "shear"


def test_a_timber_without_a_shear_strength_takes_only_moments_without_shear():
    wood = {"elastic_modulus": 11_000, "en1995": OWN}
    assert "shear_strength" in check((100, 200), 1000, material=wood, moment_span_y=6).reason
    assert check((100, 200), 1000, 1e3, material=wood, eccentricity_z=50).status == "pass"
    wood["en1995"] = OWN | {"shear_strength": 2}
    found = check((100, 200), 1000, material=wood, moment_span_y=6)
    assert found.utilisation == pytest.approx(1.8 / 0.67 / (F_V / 2))


def test_a_moment_without_its_diagram_gets_a_caution_where_shear_could_govern():
    beam = "--material", "C24", "--section", "FL 100x200", "--design-force", "0kN"
    for length, warned in (("1m", True), ("3m", False)):
        shown = run("check", "-m", "en1995", *beam, "--length", length, "--moment-y", "6kNm")
        assert shown.exit_code == 0 and ("fails in shear" in shown.stdout) == warned
