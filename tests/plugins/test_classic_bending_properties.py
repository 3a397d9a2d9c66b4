"""What must hold for any member with moments, by timber's and the two classical methods."""

import numpy as np
import pytest

from helpers import result
from knickengine import Member

COUNT = 200
STEEL = ["HEB 200", "IPE 300", "RO 168.3x8", "SHS 150x8", "RD 120", "FL 200x80"]
TIMBER = ["FL 60x240", "FL 240x60", "FL 160x160", "RD 180"]
PLACES = ("base", "span", "top")
pytestmark = pytest.mark.parametrize("method", ["en1995", "omega-eccentric", "secant"])


def members(method, symmetric=True):
    """The keys that stay, and the loads in N and N·mm; a fifth have no force."""
    random, is_timber = np.random.default_rng(11), method == "en1995"
    sections = TIMBER if is_timber else STEEL if symmetric else [*STEEL, "UPN 200"]
    keys = {
        "material": random.choice(["C24", "GL28h"] if is_timber else ["St37", "St52"], COUNT),
        "section": random.choice(sections, COUNT),
        "length": random.choice([300, 2000, 4000], COUNT) * random.uniform(0.8, 1.2, COUNT),
        "lateral_load": random.choice(["uniform", "point"], COUNT),
    }
    loads = {"force": 10 ** random.uniform(3.5, 5.5, COUNT) * (random.random(COUNT) > 0.2)}
    for axis, size in (("y", 5e6), ("z", 1e6 * (random.random(COUNT) > 0.5))):
        for place in PLACES:
            loads[f"moment_{place}_{axis}"] = size * random.uniform(-1, 1, COUNT)
    return {key: own.tolist() for key, own in keys.items()}, loads


def check(method, keys, loads):
    def with_unit(values):
        return [f"{own:.17g} Nmm" for own in values] if np.ndim(values) else f"{values:.17g} Nmm"

    written = {key: with_unit(own) if "moment" in key else own for key, own in loads.items()}
    return result(method, Member(**keys, **written))


def same(found, expected):
    assert np.isfinite(expected).mean() > 0.6
    np.testing.assert_allclose(found, expected, rtol=1e-8)


def test_the_loads_times_the_found_factor_just_pass_and_so_do_all_smaller_ones(method):
    keys, loads = members(method, symmetric=False)
    given = check(method, keys, loads).utilisation
    known = np.isfinite(given)
    factor = np.where(known, 1 / given, 1)
    for share in (1, 0.999, 0.6, 0.05):
        found = check(method, keys, {key: share * factor * own for key, own in loads.items()})
        same(found.utilisation[known], np.full(known.sum(), share))
        assert (found.details["interaction"][known] <= 1 + 1e-9).all()
    assert known.mean() > 0.6


@pytest.mark.parametrize("share", [1e-9, 0.5, 1])
def test_a_moment_never_raises_the_capacity(method, share):
    keys, loads = members(method)
    loads["force"] += 1000

    def capacity(by, method=method):
        moments = {key: by * own for key, own in loads.items() if "moment" in key and by}
        own = keys if by else {key: keys[key] for key in ("material", "section", "length")}
        return check(method, own, {"force": loads["force"], **moments}).capacity

    centric = {"en1995": "en1995", "omega-eccentric": "omega", "secant": "tetmajer"}[method]
    bent = capacity(share)
    assert np.isfinite(bent).mean() > 0.6
    for higher in (capacity(0, centric), capacity(share / 2)):
        assert not (bent > higher * (1 + 1e-9)).any()


def test_turning_a_member_over_or_reversing_its_moments_changes_nothing(method):
    keys, loads = members(method)
    ends = {"base": "top", "top": "base"}
    turned = {"_".join(ends.get(word, word) for word in k.split("_")): v for k, v in loads.items()}
    opposite = {key: -own if "moment" in key else own for key, own in loads.items()}
    for other in (turned, opposite):
        same(check(method, keys, other).utilisation, check(method, keys, loads).utilisation)


def test_an_eccentricity_equals_its_constant_moment(method):
    keys, loads = members(method, symmetric=False)
    del keys["lateral_load"]
    force, offset = loads["force"] + 1000, loads["moment_top_y"] / 5e4
    for moment, eccentricity in (("moment_y", "eccentricity_z"), ("moment_z", "eccentricity_y")):
        same(
            check(method, keys, {"force": force, moment: force * offset}).capacity,
            check(method, keys, {"force": force, eccentricity: offset}).capacity,
        )


def test_arrays_equal_single_members(method):
    keys, loads = members(method, symmetric=False)
    many = check(method, keys, loads)
    for row in range(40):
        one = check(method, *({key: own[row] for key, own in t.items()} for t in (keys, loads)))
        assert (one.status, one.regime) == (many.status[row], many.regime[row])
        if one.utilisation is not None:
            assert one.utilisation == pytest.approx(many.utilisation[row], rel=1e-9)
