from math import pi, sqrt

import numpy as np
import pytest

from helpers import bar, engine, result
from knickengine import Engine, InputError

KGF = 0.0980665
# Table 4 of the handbook in kgf/cm², with its three misprints corrected (2517, 177, 118).
TABLE_4 = {
    105: (None, 1900, None, None),
    100: (None, 1960, None, 99),
    90: (2790, 2070, None, 118),
    80: (2850, 2190, 1645, 138),
    70: (2910, 2300, 2030, 157),
    60: (2970, 2420, 2517, 177),
    50: (3030, 2530, 3120, 196),
    40: (3095, 2640, 3830, 215),
    30: (3160, 2760, 4650, 235),
    20: (3220, 2870, 5580, 254),
    10: (3280, 2980, 6610, 274),
    5: (3310, None, 7180, 283),
}


@pytest.mark.parametrize("slenderness", TABLE_4)
def test_table_4_of_the_handbook(slenderness):
    names = ("medium-steel", "mild-steel", "grey-iron", "pine")
    for name, printed in zip(names, TABLE_4[slenderness], strict=True):
        if printed:
            found = result("tetmajer", bar(slenderness, material=f"{name}-handbook"))
            assert found.critical_stress / KGF == pytest.approx(printed, rel=0.005), name


@pytest.mark.parametrize(
    ("material", "at_70", "upper_limit"),
    [
        ("St37", 310 - 1.14 * 70, 104.44),
        ("S235", 310 - 1.14 * 70, 104.44),
        ("St52", 450 - 1.9 * 70, 84.54),
        ("S355", 450 - 1.9 * 70, 84.54),
        ("E295", 335 - 0.62 * 70, 89),
        ("E335", 335 - 0.62 * 70, 89),
        ("mild-steel", 310 * (1 - 0.00368 * 70), 105),
        ("medium-steel", 335 * (1 - 0.00185 * 70), 89),
        ("nickel-steel", 470 * (1 - 0.0049 * 70), 86),
        ("nickel-steel-handbook", 4700 * KGF * (1 - 0.0049 * 70), 86),
        ("grey-iron", 776 * (1 - 0.01546 * 70 + 0.00007 * 70**2), 80),
        ("pine", 29.3 * (1 - 0.00662 * 70), 100),
        ("St37-historic", (2890 - 8.175 * 70) * KGF, 100),
        ("St48-historic", (4690 - 26.175 * 70) * KGF, 100),
        ("St52-historic", (5890 - 38.175 * 70) * KGF, 100),
        ("low-alloy-historic", (4700 - 23.05 * 70) * KGF, 86),
        ("cast-iron-historic", (7760 - 120 * 70 + 0.53 * 70**2) * KGF, 80),
        ("softwood-historic", (300 - 2 * 70) * KGF, 100),
    ],
)
def test_each_line_and_its_upper_limit(material, at_70, upper_limit):
    lams = np.array([70, upper_limit - 0.01, upper_limit + 0.01])
    found = result("tetmajer", bar(lams, material=material))
    assert found.critical_stress[0] == pytest.approx(at_70)
    assert list(found.regime) == ["tetmajer-line", "tetmajer-line", "euler"]


@pytest.mark.parametrize(
    ("written", "name"),
    [
        *((each, "St37") for each in ("St 37", "ST37", "St 37-2", "st37", "St 38", "RSt 37-2")),
        ("S 235 JR", "S235"),
        ("S355J2+N", "S355"),
        ("St 52-3", "St52"),
        ("St 50", "E295"),
        ("St 60", "E335"),
        ("Grauguss", "grey-iron"),
        ("GG 15", "grey-iron"),
        ("GG", "grey-iron"),
        ("StE 460", "StE460"),
        ("StE690", "StE690"),
        ("GS 52", "GS52"),
        ("C 35 N", "C35N"),
    ],
)
def test_materials_are_found_however_they_are_spelt(written, name):
    assert engine("tetmajer").check(bar(material=written)).member["material"] == name


def test_three_ways_to_give_one_line():
    steel = {"elastic_modulus": 210_000, "yield_stress": 240}
    at_100 = pi**2 * 210_000 / 100**2
    b = (240 - at_100) / 40
    a = 240 + 60 * b
    for line in ({"a": a, "b": b}, {"sigma_0": a, "k1": b / a}, {"lambda_F": 60}):
        material = steel | {"tetmajer": line | {"lambda_P": 100}}
        found = result("tetmajer", bar(np.array([50, 80, 100]), material=material))
        assert found.critical_stress == pytest.approx([240, (240 + at_100) / 2, at_100])


@pytest.mark.parametrize("line", [{"a": 310}, {"a": 310, "b": 1, "k1": 0.1}, {"lambda_F": 60}, {}])
def test_an_incomplete_line_is_bad_input(line):
    with pytest.raises(InputError, match="incomplete or contradictory"):
        result("tetmajer", bar(material={"base": "St37", "tetmajer": line}))


@pytest.mark.parametrize(
    ("config", "factors"), [("steelwork", (1.5, 1.5, 3)), ("machinery", (3, 3, 5))]
)
def test_each_regime_has_its_safety_factor(config, factors):
    found = Engine.from_config(config).check(bar(np.array([30, 80, 150])))["tetmajer"]
    stresses = np.array([240, 310 - 1.14 * 80, pi**2 * 210_000 / 150**2])
    assert found.capacity == pytest.approx(stresses * 400 * pi / factors)


@pytest.mark.parametrize(
    ("case", "beta"), [(1, 2), ("pinned-pinned", 1), (3, 0.7), ("fixed-fixed", 0.5)]
)
def test_end_cases(case, beta):
    assert result("tetmajer", bar(100, end_case=case)).slenderness == pytest.approx(100 * beta)


def test_the_axis_with_the_lower_capacity_governs_even_if_it_is_the_stockier():
    # Model 1a jumps up at 104, from 160.8 to 191.6 N/mm².
    found = result("parabola-1a", bar(length=None, length_y=1039, length_z=1041), safety=1.5)
    assert (found.axis, found.regime) == ("y", "tetmajer-parabola")


def test_euler_alone_needs_only_the_more_slender_axis_in_its_range():
    assert result("euler", bar(200, length_y=300)).critical_stress == pytest.approx(51.815, 1e-4)
    assert result("euler", bar(100, length_y=300)).status == "not_applicable"


def test_without_a_proportional_limit_80_percent_of_yield_is_used():
    limit = pi * sqrt(210_000 / (0.8 * 460))
    found = result("euler", bar(np.array([limit - 0.1, limit + 0.1]), material="StE460"))
    assert list(found.status) == ["not_applicable", "pass"]


def test_below_the_handbooks_range_the_stress_is_held_and_crushing_is_said_to_be_unchecked():
    found = result("tetmajer", bar(2, material="mild-steel-handbook"))
    assert found.critical_stress == pytest.approx(3100 * KGF * (1 - 0.0368))
    assert any("Crushing is not checked" in note for note in found.notes)


def test_a_gap_is_never_bridged():
    found = result("tetmajer", bar(np.array([30, 80, 100, 120])), regimes=["crushing", "euler"])
    assert list(found.status) == ["pass", "not_applicable", "not_applicable", "pass"]


@pytest.mark.parametrize(
    "material",
    [
        {"base": "pine", "tetmajer": {"sigma_0": 293, "k1": 0.00662}},
        {"base": "grey-iron", "tetmajer": {"a": 761, "b": 11.8}},
        {"base": "St37", "yield_stress": 150},
        {"base": "pine", "strength": 5},
    ],
)
def test_a_line_that_cannot_be_right_passes_nothing(material):
    assert result("tetmajer", bar(10, material=material, force=1)).status == "not_applicable"


def test_the_parabola_takes_other_materials_own_limits_or_the_configurations():
    own = result("parabola-2a", bar(material="E295"))
    assert (own.details["lambda_F"], own.details["lambda_P"]) == pytest.approx((40 / 0.62, 89))
    assert any("study model" in note for note in own.notes)
    limits = {"tetmajer-parabola": {"lambda_F": 61, "lambda_P": 115}}
    assert result("parabola-2a", bar(), **limits).details["a"] == pytest.approx(224.051, 1e-5)
    assert result("parabola-4", bar(material="pine")).status == "not_applicable"


@pytest.mark.parametrize("base", ["St37", "St52", "E295", "pine"])
@pytest.mark.parametrize("key", ["proportional_limit", "yield_stress", "elastic_modulus"])
def test_a_weakened_material_never_carries_more_than_its_base(base, key):
    usual = {
        "St37": (190, 240, 21e4),
        "St52": (290, 360, 21e4),
        "E295": (260, 295, 21e4),
        "pine": (9.8, 29, 1e4),
    }
    value = usual[base][("proportional_limit", "yield_stress", "elastic_modulus").index(key)]
    lams = np.arange(1.0, 200)
    sound, weak = (
        result("tetmajer", bar(lams, material=m)).capacity
        for m in (base, {"base": base, key: 0.85 * value})
    )
    assert not (weak > sound * (1 + 1e-9)).any() and np.isfinite(weak).any()
