"""H1 with chapter F and appendix 8, against published examples, two peers and hand calculations."""

from functools import partial
from math import pi

import numpy as np
import pytest

from helpers import data_rows, engine, result, run_json
from knickengine import Member

KIP, INCH = 4448.2216152605, 25.4
KIP_IN, KIP_FT = KIP * INCH, 12 * KIP * INCH
ORDINATES = [f"moment_{place}_{axis}" for axis in "yz" for place in ("base", "span", "top")]
H_4 = {"design_force": "30 kip", "moment_span_y": "90 kip-ft", "moment_span_z": "12 kip-ft"}
COUNT = 300


def member(section="W10x33", length="14 ft", **keys):
    load = {} if "force" in keys else {"design_force": 0}
    return Member(**{"material": "A992", "section": section, "length": length} | load | keys)


def check(design="LRFD", **keys):
    return result("aisc360", member(**keys), **({"design": design} if design == "ASD" else {}))


def nominal(axis="y", **keys):
    return check(**keys).details[f"M_c_{axis}"] / 0.9


def cautions(**keys):
    return " ".join(engine("aisc360").check(member(**keys)).cautions)


def test_design_example_h_1b():
    moments = {"moment_y": "250 kip-ft", "moment_z": "80 kip-ft", "second_order": "yes"}
    found = check(section="W14x99", design_force="400 kip", **moments)
    assert found.details["interaction"] == pytest.approx(0.929, abs=0.015)
    assert (found.regime, found.critical_stress) == ("interaction (H1-1a)", None)
    assert found.safety_factors == ["φ_c = 0.9", "φ_b = 0.9"]


def test_design_example_h_4():
    found = check(**H_4)
    assert found.details["interaction"] == pytest.approx(0.979, abs=0.003)
    assert (found.regime, found.axis) == ("interaction (H1-1b)", "y")
    assert found.details.keys() >= check(design_force=1).details.keys()


@pytest.mark.parametrize("design", ["LRFD", "ASD"])
def test_against_steelsnakes_and_pyaisc360(design):
    rows = [row for row in data_rows("aisc-beam-columns.csv") if row["design"] == design]

    def column(key):
        return np.array([row[key] or "nan" for row in rows], float)

    keys = {key: [row[key] for row in rows] for key in ("material", "section")}
    keys["design_force" if design == "LRFD" else "force"] = column("force") * KIP
    for axis in "yz":
        base, span, top = (column(f"{at}_{axis}") * KIP_IN for at in ("base", "span", "top"))
        span = np.where(np.isnan(span), (base + top) / 2, span)
        keys |= {f"moment_base_{axis}": base, f"moment_span_{axis}": span}
        keys[f"moment_top_{axis}"] = top
    found = check(design, length=column("length") * INCH, load_height=0, **keys).details
    for peer in ("steelsnakes", "pyaisc360"):
        np.testing.assert_allclose(found["interaction"], column(peer), 0.016)
    for axis in "yz":
        bent = column(f"base_{axis}") != 0
        expected = column(f"M_c_{axis}")[bent] * KIP_IN
        np.testing.assert_allclose(found[f"M_c_{axis}"][bent], expected, 0.016)


@pytest.mark.parametrize(
    ("section", "inches", "axis", "kip_inches"),
    [
        ("rectangle h=6in b=0.5in", 6, "y", 217.80),
        ("rectangle h=6in b=0.5in", 60, "y", 114.79),
        ("rectangle h=0.5in b=6in", 300, "z", 22.958),
        ("rectangle h=0.5in b=6in", 60, "y", 18.75),
        ("round d=2in", 60, "z", 62.832),
        ("I h=20in b=12in tf=0.375in tw=0.375in", 40, "y", 4732.6),
        ("I h=20in b=20in tf=0.375in tw=0.375in", 40, "y", 3416.6),
        ("I h=20in b=12in tf=0.375in tw=0.375in", 40, "z", 1038.3),
        ("I h=20in b=20in tf=0.375in tw=0.375in", 40, "z", 1427.6),
        ((20, 9), 40, "y", 3920.7),
        ((14, 20), 40, "z", 4237.5),
        ((12, 2), 400, "y", 880.16),
        ((2, 12), 1000, "z", 501.05),
        ("tube d=20in t=0.1in", 40, "y", 1480.9),
    ],
)
def test_bars_built_up_and_slender_sections(section, inches, axis, kip_inches):
    """By steelsnakes; the built-up I about y by pyaisc360, which also confirms the deep flat."""
    if isinstance(section, tuple):
        h, b = (side * INCH for side in section)
        section = {"shape": "box", "h": h, "b": b, "t": INCH / 4, "fabrication": "welded"}
    keys = {"material": "A572-50", "hss_wall": "design", f"moment_{axis}": 1}
    found = nominal(axis, section=section, length=inches * INCH, **keys)
    assert found == pytest.approx(kip_inches * KIP_IN, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "C_m", "feet"),
    [
        ({"moment_z": 1e6}, 1, 14),
        ({"moment_base_z": 1e6, "moment_top_z": 0.5e6}, 0.8, 14),
        ({"moment_base_z": 1e6, "moment_top_z": -1e6}, 0.2, 14),
        ({"moment_base_z": 1e6, "moment_span_z": 0.4e6}, 1, 14),
        ({"moment_base_z": 1e6, "length_y": "28 ft"}, 1, 14),
        ({"moment_z": 1e6, "beta": 0.8}, 1, 11.2),
        ({"moment_z": 1e6, "length": None, "buckling_length": "16 ft", "sway": "no"}, 1, 16),
        ({"eccentricity_y": 5, "second_order": "yes"}, 1, 14),
    ],
)
@pytest.mark.parametrize(("design", "alpha"), [("LRFD", 1), ("ASD", 1.6)])
def test_the_multiplier(keys, C_m, feet, design, alpha):
    P_e1 = pi**2 * 29_000 * 36.6 / (12 * feet) ** 2
    found = check(design, force="120 kip", load_factor=1, **keys).details["B_1_z"]
    assert found == pytest.approx(max(C_m / (1 - alpha * 120 / P_e1), 1), rel=1e-3)


def test_beyond_the_critical_load_the_member_fails():
    keys = {"design_force": "500 kip", "moment_z": "50 kip-ft"}
    found = check(**keys)
    assert found.status == "fail" and 500 / 253 < found.utilisation < 4
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in keys.items()]
    words = "check -m aisc360 --material A992 --section W10x33 --length 14ft".split()
    assert "P_e1" in str(run_json(*words, *flags))


def test_second_order_moments_still_leave_the_eccentricity_to_be_amplified():
    P, M, e = 150 * KIP, 10 * KIP_FT, INCH
    found = check(design_force=P, moment_z=M, eccentricity_y=e, second_order="yes").details
    B_1 = 1 / (1 - 150 / 371.16)
    expected = P / found["centric_capacity"] + 8 / 9 * (M + B_1 * P * e) / found["M_c_z"]
    assert found["interaction"] == pytest.approx(expected, rel=1e-4)


def test_second_order_end_moments_may_hide_a_larger_one_between_them():
    keys = {"design_force": "150 kip", "second_order": "yes", "axes": "en"}
    assert "P-δ" in cautions(moment_base_z="20 kip-ft", moment_top_z="20 kip-ft", **keys)
    assert check(moment_z="20 kip-ft", **keys).status == "pass"
    assert not cautions(moment_z="20 kip-ft", **keys)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"end_case": 1}, "second_order = yes"),
        ({"sway_y": "yes"}, "second_order = yes"),
        ({"length": None, "buckling_length": "14 ft"}, "sway = no"),
        ({"end_case": 1, "second_order": "yes", "eccentricity_z": 5}, "eccentricity"),
        ({"section": "U 200"}, "only for an I"),
        ({"section": "L 100x100x10"}, "only for an I"),
        ({"section": "I h=100 b=300 tf=20 tw=10"}, "so wide"),
        ({"section": "I h=1000 b=300 tf=20 tw=8"}, "F4"),
        ({"section": "box h=900 b=200 t=6"}, "slender"),
        ({"section": "CHS 1000x3", "design_force": 0}, "0.45"),
        ({"section": "SHS 100x100x5", "critical_moment": 1e6}, "critical_moment"),
        ({"section": "RO 100x5", "load_height": 500}, "load_height"),
        ({"length": 500, "moment_y": None, "moment_base_y": "100 kip-ft"}, "shear"),
    ],
)
def test_what_is_not_covered(keys, cause):
    found = check(**{"design_force": 1000, "moment_y": 1e6} | keys)
    assert found.status == "not_applicable" and cause in found.reason


@pytest.mark.parametrize(
    "keys",
    [
        {"end_case": 1, "moment_y": 1e6, "second_order": "yes"},
        {"end_case_z": 1, "moment_y": 1e6},
        {"section": "I h=1000 b=300 tf=20 tw=8", "moment_z": 1e6},
    ],
)
def test_a_refusal_concerns_only_its_own_axis_and_order(keys):
    assert check(design_force=1000, **keys).status == "pass"


@pytest.mark.parametrize(
    ("keys", "C_b"),
    [
        ({}, 12.5 / 7.5),
        ({"moment_top_y": -1e6}, 12.5 / 5.5),
        ({"moment_base_y": 0, "moment_span_y": 1e6, "lateral_load": "point"}, 12.5 / 9.5),
        ({"unbraced_length": "7 ft"}, 1),
        ({"end_case": 1, "second_order": "yes"}, 1),
    ],
)
def test_the_diagram_earns_credit_only_over_its_own_span(keys, C_b):
    assert check(**{"moment_base_y": 1e6} | keys).details["C_b"] == pytest.approx(C_b)


def test_an_assumed_load_height_gives_a_caution_and_a_given_one_counts():
    assert "Give load_height" in cautions(**H_4)
    on_top, at_centre = (check(**H_4, load_height=height) for height in ("4.9 in", 0))
    assert (on_top.status, at_centre.status) == ("fail", "pass")
    strengths = [nominal(**H_4, load_height=height) for height in (-100, 0, 50, 125, 500)]
    assert strengths[0] == strengths[1] and (np.diff(strengths[1:]) < 0).all()


@pytest.mark.parametrize(
    ("section", "feet"), [("W10x33", 14), ("RHS 300x50x6", 50), ("rectangle h=150 b=15", 4)]
)
def test_a_given_critical_moment_counts_as_the_length_that_has_it(section, feet):
    keys = {"section": section, "material": "S355", "moment_y": 1e6, "hss_wall": "design"}
    M_cr = result("en1993", member(length=f"{feet} ft", **keys)).details["M_cr"]
    long = nominal(length=f"{feet} ft", **keys)
    assert long < 0.95 * nominal(length=300, **keys)
    # The elastic strength of F7.4 lies 2.4 % above theory.
    assert 0.975 < nominal(length=300, critical_moment=M_cr, **keys) / long < 1.002
    assert nominal(length=f"{feet} ft", critical_moment=9 * M_cr, **keys) == long


@pytest.mark.parametrize("height", [None, 0, 400])
@pytest.mark.parametrize("load", ["uniform", "point", None])
def test_the_strength_never_exceeds_the_elastic_critical_moment(load, height):
    random = np.random.default_rng(5)
    keys = {key: random.uniform(-1e6, 1e6, COUNT) for key in ORDINATES[:: 1 if load else 2]}
    keys = {key: own for key, own in keys.items() if key.endswith("y")}
    keys |= {"length": random.uniform(3e3, 25e3, COUNT), "lateral_load": load}
    keys |= {"section": "IPE 400", "material": "S355", "load_height": height}
    share = nominal(**keys) / result("en1993", member(**keys)).details["M_cr"]
    assert 0.97 < share.max() < 1.005


def test_the_axis_is_that_of_the_largest_share():
    assert check(moment_y=1e6, moment_z=1e6).axis == "z"
    assert check(moment_y=1e7, moment_z=1e6).axis == "y"
    assert check(moment_y=1e6, design_force="100 kip").axis == "z"


@pytest.fixture(scope="module")
def members():
    random = np.random.default_rng(11)
    # Each with a rough squash load in kN and plastic moments in kNm.
    sizes = {
        "W14x99": (6400, 980, 470),
        "W12x26": (1700, 210, 46),
        "RHS 200x100x4": (750, 47, 29),
        "box h=80 b=240 t=6": (1200, 38, 84),
        "CHS 219.1x4": (860, 59, 59),
        "FL 120x40": (1600, 16, 50),
        "RD 80": (1700, 28, 28),
    }
    names = random.choice(list(sizes), COUNT)
    N, M_y, M_z = np.array([sizes[name] for name in names]).T
    keys = {"section": list(names), "length": random.uniform(3000, 7000, COUNT)}
    keys["material"] = list(random.choice(["A992", "A36"], COUNT))
    keys["force"] = 1e3 * N * random.uniform(0, 0.7, COUNT) ** 2
    for axis, M in (("y", M_y), ("z", M_z)):
        base, span, top = 4e5 * M * random.uniform(-1, 1, (3, COUNT)) * (random.random(COUNT) < 0.8)
        span = np.where(random.random(COUNT) < 0.5, span, (base + top) / 2)
        keys |= {f"moment_base_{axis}": base, f"moment_span_{axis}": span}
        keys[f"moment_top_{axis}"] = top
    return keys


@pytest.fixture(params=["LRFD", "ASD", "second order", "load height"])
def run(request):
    keys = {"second order": {"second_order": "yes"}, "load height": {"load_height": 40}}
    return partial(check, request.param, **keys.get(request.param, {}))


def scaled(keys, factor, names):
    return keys | {name: keys[name] * factor for name in names}


def test_the_factor_is_that_of_the_first_failure(members, run):
    first = run(**members)
    found, applies = first.utilisation, first.status != "not_applicable"
    assert applies.mean() > 0.95 and all("shear" in why for why in first.reason[~applies])
    for share in (1, 0.999, 0.9, 0.7, 0.5, 0.3, 0.1):
        again = run(**scaled(members, np.where(applies, share / found, 1), ["force", *ORDINATES]))
        np.testing.assert_allclose(again.utilisation[applies], share, 1e-8)
        assert not (again.details["interaction"][applies] > 1 + 1e-9).any()


@pytest.mark.parametrize("axis", "yz")
def test_a_moment_never_raises_a_capacity(members, run, axis):
    names = [name for name in ORDINATES if name.endswith(axis)]
    capacities = [run(**scaled(members, size, names)).capacity for size in (0, 1e-9, 1e-3, 0.5, 1)]
    assert np.isfinite(capacities).mean() > 0.95
    assert not (np.diff(capacities, axis=0) > 1e-9 * capacities[0]).any()


def test_turning_over_and_reversing_change_nothing(members, run):
    ends = {"base": "top", "top": "base", "span": "span"}
    turned = {f"moment_{a}_{x}": members[f"moment_{b}_{x}"] for a, b in ends.items() for x in "yz"}
    for changed in (members | turned, scaled(members, -1, ORDINATES)):
        np.testing.assert_allclose(run(**changed).utilisation, run(**members).utilisation, 1e-9)


@pytest.mark.parametrize("order", ["yes", "no"])
def test_an_eccentricity_equals_its_constant_first_order_moment(members, order):
    keys = {key: own for key, own in members.items() if key not in ORDINATES}
    M_y, M_z, force = members["moment_base_y"], members["moment_top_z"], members["force"]
    offsets = {"eccentricity_z": M_y / force, "eccentricity_y": M_z / force}
    expected = check(moment_y=M_y, moment_z=M_z, **keys).utilisation
    assert np.isfinite(expected).all()
    np.testing.assert_allclose(check(second_order=order, **offsets, **keys).utilisation, expected)


def test_an_array_equals_its_members_one_by_one(members):
    together = check(**members)
    for row in range(40):
        alone = result("aisc360", member(**{k: own[row] for k, own in members.items()}), steps=True)
        expected = pytest.approx(together.utilisation[row], rel=1e-9, nan_ok=True)
        assert (alone.utilisation or np.nan) == expected
        assert (alone.axis, alone.regime) == (together.axis[row], together.regime[row])
