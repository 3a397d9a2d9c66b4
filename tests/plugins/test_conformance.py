"""Every bundled plugin and both examples get through the kit; faulty plugins do not."""

import numpy as np
import pytest
from attrs import evolve

from helpers import ALUMINIUM, RANKINE, engine, plugin
from knickengine.plugin import Outcome, Verification, formula
from knickengine.testing import assert_conforms

STUDY_FINDINGS = {
    "parabola-1a": {"jump"},
    "parabola-2a": {"jump"},
    "parabola-3a": {"jump"},
    "parabola-1b": {"jump", "above_euler"},
    "parabola-2b": {"jump", "above_euler"},
}
OPEN_SECTIONS = ["IPE 600", "UPN 200", "L 100x65x9", "T h=80 b=80 tf=10 tw=10", "SHS 200x5 CF"]


@pytest.mark.parametrize("method", engine().methods)
def test_each_method(method):
    materials = ["C24", "GL28h"] if method == "en1995" else ["St37"]
    assert_conforms(
        "compare", [method], materials=materials, expected_findings=STUDY_FINDINGS.get(method, ())
    )


def test_catalogue_sections():
    assert_conforms(
        "compare",
        ["en1993", "din18800", "aisc360", "secant"],
        materials=["St52"],
        sections=OPEN_SECTIONS,
    )


def test_elastic_supports():
    springs = {"rotational_spring_base": "20 kNm/rad", "lateral_spring_top": "500 N/mm"}
    assert_conforms("steelwork", ["tetmajer"], materials=["St37"], member=springs)


@pytest.mark.parametrize(
    ("regime", "material"),
    [("omega-historic", "grey-iron"), ("omega-timber", "pine"), ("omega-approximation", "St37")],
)
def test_other_sources_of_omega(regime, material):
    settings = {"methods.omega": {"regimes": [regime], "allowable_stress": 8}}
    assert_conforms("din4114", ["omega"], materials=[material], settings=settings)


def test_every_material():
    names = [entry.part.name for entry in engine()._rulebook.registry.materials.entries]
    # Some published lines end a few per cent off the hyperbola; Euler alone covers some steels.
    findings = {"jump", "above_euler", "gap"}
    assert_conforms(
        "compare",
        ["tetmajer", "en1995"],
        materials=names,
        sections=["RD 40"],
        expected_findings=findings,
    )


def test_the_examples():
    assert_conforms("rankine", ["rankine"], materials=["St37"], plugins=[RANKINE])
    assert_conforms("compare", ["johnson"], materials=["6082 T6"], plugins=[ALUMINIUM])


@formula("F_R", "N", "Capacity", "a test")
def sound(A, lam):
    return 100 * A / (1 + lam**2 / 5000)


@formula("F_R", "N", "Capacity", " ")
def unsourced(A, lam):
    return 100 * A / (1 + lam**2 / 5000)


@formula("F_R", "N", "Capacity", "a test")
def misprinted(A, lam):
    return 100 * A / (1 + lam**2 / 5000)


def conform(check, **changes):
    part = Verification(name="v", title="V", source="a test", check=check, load="service")
    settings = {"methods.own.verification": "v"}
    assert_conforms(
        "steelwork",
        ["own"],
        materials=["St37"],
        sections=["RD 40"],
        settings=settings,
        plugins=[plugin(verifications=[evolve(part, **changes)])],
    )


def using(rule, slenderness=lambda case: case.slenderness, factor=lambda case: 1):
    return lambda case: Outcome(
        capacity=case.step(rule, case.section.area, slenderness(case)) * factor(case)
    )


def refusing(reason):
    def check(case):
        case.refuse(reason)
        return using(sound)(case)

    return check


def test_a_sound_plugin_conforms_until_its_source_is_taken_away():
    conform(using(sound))
    with pytest.raises(AssertionError, match="'v' names no source"):
        conform(using(sound), source="")


@pytest.mark.parametrize(
    ("check", "fault"),
    [
        (using(sound, lambda case: case.slenderness.max()), "one by one"),
        (using(sound, factor=lambda case: np.where(case.slenderness > 200, np.nan, 1)), "NaN"),
        (using(sound, factor=lambda case: 0.9), "no step leads to the capacity"),
        (using(sound, factor=lambda case: 1e4 / case.force), "depends on the force"),
        (using(unsourced), "names no source"),
        (using(sound, lambda case: abs(case.slenderness - 50)), "rising"),
        (using(sound, lambda case: case.slenderness / 10), "above_euler"),
        (refusing(""), "without a reason"),
        (refusing("never"), "nothing was tested"),
    ],
)
def test_the_kit_can_fail(check, fault):
    with pytest.raises(AssertionError, match=fault):
        conform(check)


def test_the_kit_sees_a_step_that_computes_other_than_it_prints(monkeypatch):
    misprinted.record((1.0, 1.0), np.ones(1), None)
    monkeypatch.setattr(misprinted, "function", lambda A, lam: 90 * A / (1 + lam**2 / 5000))
    with pytest.raises(AssertionError, match="do not give its result"):
        conform(using(misprinted))
