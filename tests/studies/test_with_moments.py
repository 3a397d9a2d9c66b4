import math

import numpy as np
import pytest

from helpers import EXAMPLES, bar, engine
from knickengine import InputError, read_member
from knickengine.studies.curves import capacity_curve
from knickengine.studies.interaction import boundary

BEAM_COLUMN = EXAMPLES / "beam-column.toml"


def traced(study, method, member, load):
    rulebook = engine(method)._rulebook
    return study(rulebook, rulebook.methods[0], rulebook.resolve(member), load)


@pytest.mark.parametrize(
    "loads",
    [
        {"moment_y": 1e5},
        {"moment_y": 1e5, "force": 0},
        {"eccentricity_z": 100},
        {"moment_y": 1.5e5, "eccentricity_z": -50},
    ],
)
def test_the_boundary_of_din_4114_is_its_straight_line(loads):
    trace = traced(boundary, "omega-eccentric", bar(**loads), 1e5)
    known = (trace.x > 0) & (trace.value > 25e3)  # where buckling governs, not the plain stress
    area, modulus, omega = math.pi * 20**2, math.pi * 40**3 / 32, 1.55
    stress = omega * trace.value[known] / area + 0.9 * trace.x[known] / modulus
    assert stress == pytest.approx(140, rel=1e-5) and known.sum() > 150
    assert np.nanmin(trace.x) < 1 and np.nanmin(trace.value) < 1


def test_the_members_ray_meets_the_boundary_at_its_utilisation():
    member = read_member(BEAM_COLUMN, eccentricity_y="10 mm", moment_top_z="-4 kNm")
    utilisation = engine("en1993").check(member)["en1993"].utilisation
    trace = traced(boundary, "en1993", member, 6e7)
    misses = np.hypot(trace.x * utilisation / 6e7 - 1, trace.value * utilisation / 7.5e5 - 1)
    assert misses.min() < 1e-9


def test_a_refusal_is_a_gap_and_a_centric_method_has_no_boundary():
    beam = bar(section="IPE 300", length="6 m", moment_y=1e6)
    assert (
        engine("secant")
        .check(bar(section="IPE 300", length="6 m", moment_y=1e6, force=0))["secant"]
        .reason.startswith("the member twists")
    )
    trace = traced(boundary, "secant", beam, 1e6)
    assert np.isnan(trace.x[-1]) and not np.isnan(trace.x).all()
    assert traced(boundary, "omega", beam, 1e6) is None


def test_the_unbraced_length_grows_with_the_member():
    def beam(metres):
        lengths = {"length": metres * 1e3, "unbraced_length": metres * 500}
        return bar(material="S235", section="IPE 300", force=0, moment_y=5e7, **lengths)

    trace = traced(capacity_curve, "en1993", beam(4), 5e7)
    utilisation = engine("en1993").check(beam(10))["en1993"].utilisation
    assert (trace.x[-1], trace.value[-1]) == pytest.approx((1e4, 5e7 / utilisation))


def test_sizing_under_a_moment_alone():
    answer = engine("secant").size(bar(force=0, moment_y=5e5), vary="d")["secant"]
    assert answer.value == pytest.approx((1.5 * 5e5 / 240 * 32 / math.pi) ** (1 / 3), abs=1e-3)
    assert answer.capacity is None and answer.interaction == pytest.approx(1, abs=1e-3)


def test_sizing_a_family_heeds_the_moments():
    member = read_member(BEAM_COLUMN)
    answer = engine("en1993").size(member, family="HEB")["en1993"]
    around = engine("en1993").check(read_member(BEAM_COLUMN, section=["HEB 180", "HEB 200"]))
    assert answer.section == "HEB 200" and around.status.tolist() == ["fail", "pass"]
    with pytest.raises(InputError, match="one section only"):
        engine("en1993").size(read_member(BEAM_COLUMN, critical_moment=1e9), family="HEB")
