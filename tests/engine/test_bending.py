"""The keys of bending, the solver, and what holds for every method that takes moments."""

import numpy as np
import pytest
from attrs import evolve

from helpers import STRUT, bar, engine, plugin, refusal, result, run_json
from knickengine import Engine, InputError, Member, PluginError, read_member
from knickengine.plugin import Input, Outcome, Quantity, Verification, first_failure
from knickengine.testing import assert_conforms

COUNT = 600
ORDINATES = [f"moment_{place}_{axis}" for axis in "yz" for place in ("base", "span", "top")]
SECTIONS = {
    "St37": ["HEB 200", "IPE 300", "IPE 600", "HEA 300", "IPN 200", "RHS 200x100x5", "RO 100x5"],
    "St52": ["IPE 400", "HEA 800", "RHS 300x200x6.3", "box h=60 b=200 t=6", "RD 40", "FL 60x30"],
    "C24": ["FL 80x240", "FL 200x100", "RD 160"],
}


@pytest.fixture(scope="module", params=["uniform", "point"])
def members(request):
    """Doubly symmetric, with loads of the order of their resistance."""
    random = np.random.default_rng(len(request.param))
    pairs = [(material, own) for material, sections in SECTIONS.items() for own in sections]
    material, section = map(list, zip(*random.choice(pairs, COUNT).tolist(), strict=True))
    figures = engine("euler").check(bar(material=material, section=section)).member
    stress = np.where(np.array(material) == "C24", 8, 120)

    def share(zeros):
        return stress * random.uniform(-1, 1, COUNT) * (random.random(COUNT) > zeros)

    keys = {"material": material, "section": section, "lateral_load": request.param}
    for axis, zeros in (("y", 0.1), ("z", 0.5)):
        size = figures[f"modulus_{axis}_plus"] * (random.random(COUNT) > zeros)
        base, top = size * share(0), size * share(0.2)
        span = (base + top) / 2 + size * share(0.5)
        keys |= {
            f"moment_base_{axis}": base,
            f"moment_span_{axis}": span,
            f"moment_top_{axis}": top,
        }
    force = figures["area"] * abs(share(0.1))
    radius = np.sqrt(figures["inertia_min"] / figures["area"])
    return keys | {
        "force": np.where(keys["moment_base_y"] == 0, force + 1, force),
        "length": radius * random.uniform(15, 140, COUNT),
        "end_case_y": random.integers(1, 5, COUNT),
    }


def utilisations(keys):
    found = {name: own.utilisation for name, own in engine().check(Member(**keys)).items()}
    bent = keys.get("moment_base_y", keys.get("moment_y", keys.get("eccentricity_z"))) != 0
    taking = {name: own for name, own in found.items() if np.isfinite(own[bent]).any()}
    assert taking.keys() == {"en1993", "en1995", "aisc360", "omega-eccentric", "secant"}
    return taking


def scaled(keys, factor):
    return keys | {key: keys[key] * factor for key in ("force", *ORDINATES)}


def test_the_factor_is_that_of_the_first_failure(members):
    for name, found in utilisations(members).items():
        applies = np.isfinite(found)
        for share in (1, 0.999, 0.8, 0.6, 0.4, 0.15):
            again = result(name, Member(**scaled(members, np.where(applies, share / found, 1))))
            np.testing.assert_allclose(again.utilisation[applies], share, 1e-8, err_msg=name)
            assert not (again.details["interaction"][applies] > 1).any(), name


def test_a_member_that_breaks_an_inequality_fails(members):
    for found in engine().check(Member(**members)).values():
        broken = found.details.get("interaction", np.zeros(COUNT)) > 1
        assert (found.status[broken] == "fail").all()


@pytest.mark.parametrize("axes", ["y", "z", "yz"])
@pytest.mark.parametrize(("less", "more"), [(0, 1e-9), (1e-9, 1e-3), (0.5, 0.55), (0, 1)])
def test_a_moment_never_raises_a_capacity(members, axes, less, more):
    keys = members | {"force": members["force"] + 1}
    lower, higher = (
        engine().check(Member(**keys | {k: keys[k] * size for k in ORDINATES if k[-1] in axes}))
        for size in (less, more)
    )
    centric = {"omega-eccentric": "omega", "secant": "tetmajer"} if less == 0 else {}
    for name in higher:
        before = np.fmin(lower[name].capacity, lower[centric.get(name, name)].capacity)
        assert not (higher[name].capacity > before * (1 + 1e-9)).any(), name


def test_turning_over_and_reversing_change_nothing(members):
    turned = {
        k: members[k.replace("base", "top") if "base" in k else k.replace("top", "base")]
        for k in ORDINATES
    }
    expected = utilisations(members)
    for change in (turned, {key: -members[key] for key in ORDINATES}):
        for name, found in utilisations(members | change).items():
            np.testing.assert_allclose(found, expected[name], 1e-9, err_msg=name)


def test_an_eccentricity_equals_its_constant_moment(members):
    keys = {key: own for key, own in members.items() if key not in (*ORDINATES, "lateral_load")}
    keys["force"] = force = members["force"] + 1e3
    M_y, M_z = members["moment_base_y"], members["moment_top_z"]
    bent = utilisations(keys | {"moment_y": M_y, "moment_z": M_z})
    eccentric = utilisations(keys | {"eccentricity_z": M_y / force, "eccentricity_y": M_z / force})
    for name, found in eccentric.items():
        np.testing.assert_allclose(found, bent[name], 1e-9, err_msg=name)


def test_an_array_equals_its_members_one_by_one(members):
    together = utilisations(members)
    for row in range(12):
        keys = {key: own if isinstance(own, str) else own[row] for key, own in members.items()}
        for name, own in together.items():
            alone = result(name, Member(**keys)).utilisation or np.nan
            assert alone == pytest.approx(own[row], rel=1e-9, nan_ok=True), name


def test_moments_are_at_the_level_of_the_force():
    keys = {"section": "HEB 200", "length": 4000, "force": None}
    design = result("en1993", bar(**keys, design_force=450e3, moment_top_y=45e6))
    service = result("en1993", bar(**keys | {"force": 300e3}, moment_top_y=30e6))
    assert service.utilisation == pytest.approx(design.utilisation)
    assert service.capacity == pytest.approx(design.capacity / 1.5)
    alone = [
        result("en1993", bar(**keys | {k: 0}, moment_y=3e7)) for k in ("force", "design_force")
    ]
    assert alone[0].utilisation == pytest.approx(1.5 * alone[1].utilisation)


@pytest.mark.parametrize(
    ("text", "newton_millimetres"),
    [
        *((f"2 {unit}", 2e6) for unit in ("kNm", "kN·m", "kN-m", "kN.m", "kN m", "KNM")),
        ("2 kNcm", 2e4), ("2 Nmm", 2), ("2 MNm", 2e9),
        *((f"2 {unit}", 2 * 9.80665e6) for unit in ("Mpm", "tm", "mt")),
        *((f"2 {unit}", 2 * 1_355_817.95) for unit in ("kip·ft", "ft-kip", "k-ft")),
        ("2 kip-in", 2 * 112_984.829),
    ],
)  # fmt: skip
def test_units(text, newton_millimetres):
    found, expected = (result("en1993", bar(moment_y=own)) for own in (text, newton_millimetres))
    assert found.details["interaction"] == pytest.approx(expected.details["interaction"], rel=1e-7)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"moment_y": "20"}, "no unit"),
        ({"moment_y": "20 kN"}, "not a unit of moment"),
        ({"moment_y": "20 MN"}, "not a unit of moment"),
        ({"moment_y": 1, "moment_top_y": 1}, "contradict"),
        ({"moment_x": 1}, "torque"),
        ({"moment": 1}, "unknown key"),
        ({"torque": 1}, "unknown key"),
        ({"moment_span_y": 1, "lateral_load": "5 kN/m"}, "not a choice"),
        ({"moment_top_y": 1, "lateral_load": "point"}, "moment_span_y"),
        ({"force": 0, "moment_y": 0}, "no moment"),
        ({"force": 0}, "not positive"),
        ({"force": -1, "moment_y": 1}, "tensile"),
        ({"force": None, "moment_y": 1}, "may be 0"),
        ({"end_case": 4, "sway": "yes"}, "hold both ends"),
        ({"end_case_z": 1, "sway": "no"}, "free end"),
    ],
)
def test_bad_input(keys, cause):
    with pytest.raises(InputError, match=cause):
        engine().check(bar(**keys))


def test_a_files_moment_needs_a_unit_unless_it_is_nil(tmp_path):
    path = tmp_path / "member.toml"
    path.write_text(STRUT.read_text("utf-8").replace("material", "moment_y = 2\nmaterial", 1))
    assert "moment_y: 2 has no unit" in refusal("check", path)
    assert run_json("check", path, "--moment-y", "0")["results"][0]["status"] == "fail"


def test_axes_name_the_moments_too():
    keys = {"section": "IPE 300", "length": 3000}
    aisc = result("en1993", bar(**keys, axes="aisc", moment_x=2e7, moment_top_y=1e6))
    assert (
        aisc.utilisation
        == result("en1993", bar(**keys, moment_y=2e7, moment_top_z=1e6)).utilisation
    )


def own_method(check=lambda case: Outcome(capacity=np.array([5e3])), **declared):
    part = Verification(
        name="own", title="", source="a test", check=check, load="service", **declared
    )
    settings = {"methods.own.verification": "own"}
    return {
        "config": "compare",
        "methods": ["own"],
        "settings": settings,
        "plugins": [plugin(verifications=[part])],
    }


def own_result(member, *rule, **declared):
    return Engine.from_config(**own_method(*rule, **declared)).check(member)["own"]


@pytest.mark.parametrize("loading", ["centric", "eccentric", "any"])
def test_a_plugin_that_does_not_cover_moments_never_gets_them(loading):
    found = own_result(
        bar(moment_top_z=[1e-6, 0], eccentricity_y=(loading == "eccentric" and 1) or 0),
        loading=loading,
    )
    assert found.status.tolist() == ["not_applicable", "pass"] and "moments" in found.reason[0]


def test_a_plugins_own_key_keeps_its_meaning(tmp_path):
    def check(case):
        assert case.bending is None
        return Outcome(capacity=1e3 * case.inputs["moment_y"])

    chosen = own_method(check, inputs={"moment_y": Input(Quantity(), "In kNm")})
    (path := tmp_path / "m.toml").write_text("moment_y = 2")
    member = read_member(path, material="St37", section="RD 40", length=800, force=1e3)
    results = Engine.from_config(**chosen | {"methods": ["own", "en1993"]}).check(member)
    assert results["own"].capacity == 2e3 and results["en1993"].status == "not_applicable"


def stepped(case):
    """Fails from 3 kN to 4 kN, and again from 9 kN."""

    def sides(sheet, loads):
        return {"own": loads.force / np.where(loads.force <= 4e3, 3e3, 9e3)}

    return first_failure(case, sides, changes=[np.array([4e3])] * bool(case.options["declares"]))


TAKES_MOMENTS = {"loading": "any", "covers": ("moments",)}
DECLARES = {"options": {"declares": Quantity(default=1, at_least=0)}}


def test_the_solver_finds_the_first_failure_where_a_left_side_falls():
    found = own_result(
        bar(force=[1e3, 3.5e3, 6e3], moment_y=1), stepped, **TAKES_MOMENTS, **DECLARES
    )
    np.testing.assert_allclose(found.capacity, 3e3)
    np.testing.assert_allclose(found.details["interaction"], [1 / 3, 3.5 / 3, 6 / 9])


def test_a_plugin_cannot_pass_what_breaks_its_inequality():
    def check(case):
        return evolve(stepped(case), capacity=np.array([8e3]))

    found = own_result(bar(force=3.5e3, moment_y=1), check, **TAKES_MOMENTS, **DECLARES)
    assert found.status == "fail"


def test_a_plugin_that_covers_moments_must_state_inequalities():
    with pytest.raises(PluginError, match="first_failure"):
        own_result(bar(moment_y=1), **TAKES_MOMENTS)


@pytest.mark.parametrize(
    ("left_side", "fault"),
    [
        (lambda case, loads: loads.force / (2e4 + case.force) + loads.moment_y / 1e6, "in step"),
        (
            lambda case, loads: (
                loads.force / np.where(loads.moment_y > 0, 3e4, 2e4) + loads.moment_y / 1e6
            ),
            "raises",
        ),
    ],
)
def test_the_conformance_kit_tries_moments(left_side, fault):
    def check(case):
        return first_failure(case, lambda sheet, loads: {"own": left_side(case, loads)})

    with pytest.raises(AssertionError, match=fault):
        assert_conforms(
            **own_method(check, **TAKES_MOMENTS), materials=["St37"], sections=["RD 40"]
        )


BEAM = {"material": "S235", "section": "IPE 500", "length": 6000, "design_force": 0}


@pytest.mark.parametrize(
    ("keys", "caution"),
    [
        ({"moment_y": 285e6}, "lateral load on the compressed edge"),
        ({"moment_y": 150e6}, None),
        ({"design_force": 8e5, "sway_z": "yes"}, "β = 2"),
        ({"design_force": 8e5, "sway_z": "yes", "end_case": 2}, "β = 2"),
        ({"design_force": 8e5, "sway_z": "yes", "second_order": "yes"}, "β = 2"),
        ({"design_force": 8e5, "sway_z": "yes", "second_order": "yes", "moment_z": 1}, None),
        ({"design_force": 4e5, "beta": 1, "moment_base_z": 4e7, "moment_top_z": -4e7}, "sway_z"),
        ({"length": 3000, "end_case": 1, "moment_base_y": 280e6}, "free end"),
        (
            {
                "design_force": 8e5,
                "sway": "yes",
                "second_order": "yes",
                "moment_y": 1e6,
                "moment_z": 1,
            },
            "z with β = 2",
        ),
        (
            {"length": None, "buckling_length": 6000, "unbraced_length": 3000, "moment_y": 35e7},
            "no fork",
        ),
        ({"moment_y": 1e8, "unbraced_length": 6}, "shorter than"),
        ({"moment_base_y": 285e6, "moment_top_y": 285e6}, None),
        ({"moment_span_y": 350e6, "length_z": 2000}, "not against tipping"),
        ({"moment_span_y": 350e6, "length_z": 2000, "unbraced_length": 2000}, None),
        ({"design_force": 1e5, "moment_span_y": 200e6, "eccentricity_z": -900}, "other side"),
    ],
)
def test_cautions(keys, caution):
    results = engine("en1993").check(Member(**BEAM | keys))
    assert results.status == "pass"
    assert caution in str(results.cautions) if caution else not results.cautions


def status_of(method, **keys):
    return result(method, Member(**{"material": "S235", "section": "IPE 300"} | keys)).status


@pytest.mark.parametrize(
    "supports",
    [
        {"length": 3000, "end_case": 1},
        {"buckling_length": 6000, "sway": "yes"},
        {"length_y": 3000, "buckling_length_z": 6000},
    ],
)
def test_a_free_end_is_no_fork(supports):
    """The cantilever's eigenvalue is 121 kNm, by Ritz's method with warping held at its root."""
    keys = {**supports, "design_force": 0, "moment_y": 122e6}
    assert status_of("en1993", **keys, unbraced_length=3000) == "fail"


IPE_300 = {"shape": "properties", "area": 5380, "inertia_y": 8360e4, "inertia_z": 604e4}


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({}, "pass"),
        ({"unbraced_length": 10_000}, "not_applicable"),
        ({"critical_moment": 20e6}, "not_applicable"),
    ],
)
def test_a_section_of_properties_tips_too(keys, status):
    """Over 10 m, M_cr of an IPE 300 is 48 kNm."""
    section = IPE_300 | {"modulus_y": 557e3, "modulus_z": 80.5e3}
    keys = keys | {"length": 1500, "force": 1e4, "moment_y": 65e6}
    assert status_of("secant", section=section, **keys) == status


def test_a_key_that_a_plugin_has_taken_does_not_vanish_from_a_bent_member():
    inputs = {"unbraced_length": Input(Quantity("length"), "Its own", ignorable=True)}
    chosen = Engine.from_config(**own_method(inputs=inputs) | {"methods": ["en1993"]})
    found = chosen.check(bar(unbraced_length=9000, moment_y=[0, 1e3]))["en1993"]
    assert found.status.tolist() == ["pass", "not_applicable"]


@pytest.mark.parametrize("moment", [0, 30e6])
def test_the_member_twists_between_its_forks(moment):
    keys = {"material": "S355", "section": "IPE 400", "length_y": 8000, "length_z": 2000}
    keys |= {"design_force": 1400e3, "moment_top_y": moment, "unbraced_length": 8000}
    found, expected = (
        result("en1993", Member(**keys, buckling_length_torsion=own)) for own in (None, 8000)
    )
    assert found.status == "fail" and found.utilisation == expected.utilisation


def test_a_buckling_length_does_not_hide_a_cantilevers_shear():
    """Over 0.5 m, τ is 2.99 N/mm² against 2.46."""
    keys = {"material": "C24", "section": "FL 100x300", "design_force": 1e4, "moment_base_y": 20e6}
    assert result("en1995", Member(**keys, buckling_length=1000)).utilisation == pytest.approx(
        2.99 / 2.46, 0.005
    )


def test_a_tubes_shear_forces_add_as_vectors():
    moments = {
        f"moment_{end}_{axis}": sign * 40e6
        for end, sign in (("base", 1), ("top", -1))
        for axis in "yz"
    }
    keys = {"section": "CHS 168.3x10", "length": 400, "design_force": 1e4}
    assert status_of("en1993", **keys, **moments) == "not_applicable"


def test_like_materials_keep_their_own_strength():
    materials = [{"base": "S235", "yield_stress": 235 + 15 * n} for n in range(9)]
    keys = {"section": "HEB 200", "length": 600, "moment_base_y": 45e6, "moment_top_y": -45e6}
    together = engine().check(bar(material=materials, **keys))
    for row, material in enumerate(materials):
        for name, alone in engine().check(bar(material=material, **keys)).items():
            assert (alone.utilisation or np.nan) == pytest.approx(
                together[name].utilisation[row], nan_ok=True
            )


@pytest.mark.parametrize(
    ("by_buckling_length", "by_beta"),
    [
        ({"length": 1500, "buckling_length_z": 3000}, {"length": 1500, "beta_z": 2}),
        ({"buckling_length_y": 10_000, "buckling_length_z": 5000}, {"length": 5000, "beta_y": 2}),
    ],
)
@pytest.mark.parametrize(
    ("method", "material", "section"),
    [("en1993", "S235", "IPE 400"), ("en1995", "C24", "FL 100x300")],
)
def test_a_buckling_length_does_not_stretch_the_diagram(
    by_buckling_length, by_beta, method, material, section
):
    keys = {"material": material, "section": section, "force": 1e3, "moment_span_y": 1e7}
    found, true = (result(method, Member(**keys, **own)) for own in (by_buckling_length, by_beta))
    assert found.utilisation >= true.utilisation * (1 - 1e-9)
