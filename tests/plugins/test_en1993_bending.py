"""6.2.9, 6.3.2 and 6.3.3, against published examples, a peer and hand calculations."""

from math import pi, sqrt

import numpy as np
import pytest

from helpers import data_rows, engine, result
from knickengine import Member

KNM = 1e6


def beam(section="IPE 500", length=6000, design_force=0, material="S235", **keys):
    return Member(
        material=material, section=section, length=length, design_force=design_force, **keys
    )


def check(member, **options):
    return result("en1993", member, **options)


@pytest.mark.parametrize(
    ("member", "left_sides"),
    [
        pytest.param(
            beam(
                "I h=352.5 b=318.4 tw=23 tf=37.7 r=15.2",
                4200,
                3440e3,
                "S275",
                beta_y=0.7,
                moment_base_y=420 * KNM,
                moment_top_y=-420 * KNM,
                moment_base_z=110 * KNM,
            ),
            (0.66, 0.97),
            id="Gardner and Nethercot, Designers' Guide to EN 1993-1-1, 6.10",
        ),
        pytest.param(
            beam(
                "SHS 150x150x6.3",
                3500,
                600e3,
                "S355",
                moment_base_y=20 * KNM,
                moment_base_z=5 * KNM,
            ),
            (0.86, 0.79),
            id="SCI P374, example 5",
        ),
        pytest.param(beam(design_force=500e3, moment_y=150 * KNM), (0.70, 1.00), id="computed"),
    ],
)
def test_worked_values(member, left_sides):
    found = check(member).details
    assert (found["interaction_6_61"], found["interaction_6_62"]) == pytest.approx(
        left_sides, abs=0.015
    )
    assert found["interaction"] == pytest.approx(max(left_sides), abs=0.015)


def test_the_worked_critical_moment():
    assert check(beam(moment_y=1)).details["M_cr"] == pytest.approx(422 * KNM, rel=0.005)


@pytest.mark.parametrize(("height", "expected"), [(None, 0.93), (250, 0.93), (0, 0.77)])
def test_a_beam_without_a_force(height, expected):
    found = check(beam(moment_span_y=250 * KNM, load_height=height))
    assert found.utilisation == pytest.approx(expected, abs=0.015) and found.capacity is None


def test_against_steelsnakes():
    rows = data_rows("steelsnakes-beam-columns.csv")
    columns = {key: [row[key] for row in rows] for key in rows[0]}
    names = {key: columns.pop(key) for key in ("material", "section")}
    numbers = {key: np.array(own, float) for key, own in columns.items()}
    expected = {key: numbers.pop(key) for key in ("class", "6.61", "6.62", "cross-section")}
    found = check(Member(**names, **numbers)).details
    np.testing.assert_array_equal(found["section_class"], expected["class"])
    np.testing.assert_allclose(found["interaction_6_61"], expected["6.61"], 0.01)
    np.testing.assert_allclose(found["interaction_6_62"], expected["6.62"], 0.01)
    # Under two moments the peer gives (6.41) alone, and we the larger of it and (6.31).
    assert (found["cross_section"] > 0.985 * expected["cross-section"]).all()
    single = numbers["moment_base_y"] * numbers["moment_base_z"] == 0
    np.testing.assert_allclose(
        found["cross_section"][single], expected["cross-section"][single], 0.04
    )


def test_an_end_that_yields_fails_although_the_member_checks_pass():
    """M_N = M_pl·(1 − n)/(1 − a/2), with the catalogue's figures for HEB 200."""
    n, a = 800e3 / (7808 * 235), 1 - 2 * 200 * 15 / 7808
    moment = 1.02 * 642.5e3 * 235 * (1 - n) / (1 - a / 2)
    found = check(beam("HEB 200", 2500, 800e3, moment_base_y=moment, moment_top_y=-moment))
    assert max(found.details[f"interaction_6_6{n}"] for n in (1, 2)) < 1.1
    assert found.details["cross_section"] == pytest.approx(1.02, abs=0.002)
    assert found.status == "fail"


@pytest.mark.parametrize(
    ("section", "axis", "modulus"),
    [
        ("RD 40", "y", 40**3 / 6),
        ("FL 60x30", "y", 60 * 30**2 / 4),
        ("RO 100x5", "z", (100**3 - 90**3) / 6),
    ],
)
def test_what_cannot_tip_carries_its_plastic_moment(section, axis, modulus):
    found = check(beam(section, 5000, **{f"moment_{axis}": KNM}), gamma_M0=1.1)
    assert found.utilisation == pytest.approx(1.1 * KNM / (modulus * 235), rel=1e-4)


@pytest.mark.parametrize(("section", "axis"), [("FL 10x200", "y"), ("FL 200x10", "z")])
def test_a_flat_tips_about_whichever_axis_is_strong(section, axis):
    """By 6.3.2.2 with curve d, and Prandtl's critical moment."""
    critical = pi / 3000 * sqrt(210e3 * 200 * 10**3 / 12 * 81e3 * (200 - 6.3) * 10**3 / 3)
    square = (plastic := 10 * 200**2 / 4 * 235) / critical
    phi = (1 + 0.76 * (sqrt(square) - 0.2) + square) / 2
    found = check(beam(section, 3000, **{f"moment_{axis}": KNM}))
    assert found.utilisation == pytest.approx(KNM / plastic * (phi + sqrt(phi**2 - square)), 1e-6)


def test_the_general_case_takes_curve_b_for_a_narrow_rolled_i():
    square = (plastic := 2194e3 * 235) / (422 * KNM)
    phi = (1 + 0.34 * (sqrt(square) - 0.2) + square) / 2
    found = check(beam(moment_y=200 * KNM), lateral_torsional="general")
    assert found.utilisation == pytest.approx(
        200 * KNM / plastic * (phi + sqrt(phi**2 - square)), 3e-3
    )


@pytest.mark.parametrize(
    ("base", "span", "top", "uniform", "point"),
    [
        (100, 50, 0, 0.6, 0.6),
        (100, 0, -100, 0.4, 0.4),
        (100, 80, 20, 0.84, 0.84),
        (100, -60, 50, 0.58, 0.48),
        (100, -60, -50, 0.63, 0.58),
        (0, 100, 0, 0.95, 0.90),
        (50, 100, 0, 0.975, 0.95),
        (-50, 100, -20, 0.925, 0.85),
        (-50, 100, 50, 0.975, 0.95),
    ],
)
def test_table_b3(base, span, top, uniform, point):
    moments = {"moment_base_z": base * 1e4, "moment_span_z": span * 1e4, "moment_top_z": top * 1e4}
    for load, expected in (("uniform", uniform), ("point", point)):
        steps = check(beam("HEB 200", **moments, lateral_load=load), steps=True).steps
        assert [s.value for s in steps if s.symbol == "C_m"] == [pytest.approx(expected)]


@pytest.mark.parametrize(
    ("supports", "expected"),
    [
        ({}, 0.4),
        ({"end_case": 4}, 0.4),
        ({"sway": "yes"}, 0.9),
        ({"beta": 2}, 0.9),
        ({"length": None, "buckling_length": 6000}, 0.9),
        ({"length": None, "buckling_length": 6000, "sway": False}, 0.4),
        ({"length_z": 3000}, 1),
        ({"beta_z": 0.5}, 1),
    ],
)
def test_sway_and_braces_take_the_diagrams_credit_away(supports, expected):
    steps = check(beam(moment_base_z=KNM, moment_top_z=-KNM, **supports), steps=True).steps
    assert [s.value for s in steps if s.symbol == "C_m"] == [pytest.approx(expected)]


def test_the_class_falls_as_the_force_grows():
    """IPE 600 in S355 has c/(t·ε) = 52.65, which gives these limits by table 5.2."""
    forces = np.outer([679e3, 1065e3, 3840e3], [0.99, 1.01]).ravel()
    found = check(beam("IPE 600", 3000, forces, "S355", moment_y=100 * KNM))
    assert found.details["section_class"].tolist() == [1, 2, 2, 3, 3, 4]


def test_twisting_takes_the_place_of_z():
    keys = {
        "design_force": 500e3,
        "moment_z": 1e-3,
        "beta_z": 0.25,
        "buckling_length_torsion": 6000,
    }
    centric = check(beam("HEA 200", **keys | {"moment_z": 0}))
    assert centric.regime == "torsional"
    assert check(beam("HEA 200", **keys)).details["interaction_6_62"] == pytest.approx(
        centric.utilisation
    )


def test_gamma_m0_limits_a_stocky_centric_member():
    found = check(beam("RD 40", 50, 1e5), gamma_M0=1.1)
    assert found.capacity == pytest.approx(pi * 400 * 235 / 1.1)


def test_shear_ends_the_capacity_and_then_the_method():
    """Half of V_pl of HEB 200 is 168.4 kN, with the catalogue's A_v of 24.83 cm²."""
    shears = np.array([0.5, 0.99, 1.01]) * 2483 * 235 / sqrt(3) / 2
    found = check(beam("HEB 200", 600, 1e3, moment_base_y=shears * 300, moment_top_y=-shears * 300))
    assert found.status.tolist() == ["pass", "pass", "not_applicable"]
    np.testing.assert_allclose(found.utilisation[:2], [0.5, 0.99], 1e-3)
    assert "shear" in found.reason[2]


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ("UPN 200", "6.3.3 covers only"),
        ("L 100x100x10", "6.3.3 covers only"),
        ("I h=100 b=300 tf=20 tw=10", "so wide"),
        ("I h=300 b=300 tf=8 tw=10", "class 4 in bending alone"),
        ("I h=1200 b=300 tf=30 tw=8", "class 4 in bending alone"),
        ("SHS 300x300x6", "class 4 in bending alone"),
    ],
)
def test_what_is_not_covered(section, cause):
    found = engine("en1993").check(beam(section, moment_y=KNM))["en1993"]
    assert found.status == "not_applicable" and cause in found.reason
