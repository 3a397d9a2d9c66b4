"""Threads, shared pieces and mixed materials change no result."""

import threading

import numpy as np
import pytest

from helpers import RANKINE, bar, plugin
from knickengine import Engine, InputError, Member
from knickengine.engine import members, run
from knickengine.plugin import Outcome, Verification

SECTIONS = ["HEB 200", "IPE 400", "UPN 200", "RD 40", "RD 90", "RO 88.9x4", "FL 60x120"]
FAMILIES = {
    "yield": lambda x: {"base": "S235", "yield_stress": 150 + 190 * x},
    "named": lambda x: {"base": "St52", "name": f"heat {x:.3f}", "yield_stress": 280 + 120 * x},
    "modulus": lambda x: {"base": "St37", "elastic_modulus": 190e3 + 25e3 * x},
    "limit": lambda x: {"base": "E295", "proportional_limit": 150 + 120 * x},
    "thick": lambda x: {"base": "C35N", "name": f"bar {x:.3f}", "shear_modulus": 7e4 + 1e4 * x},
    "own": lambda x: {
        "elastic_modulus": 6e4 + 16e4 * x,
        "yield_stress": 400 - 200 * x,
        "tetmajer": {"a": 335, "b": 0.62},
    },
    "no yield": lambda x: {"base": "mild-steel", "elastic_modulus": 2e5 + 1e4 * x},
    "timber": lambda x: {"base": "C24", "name": f"log {x:.3f}", "elastic_modulus": 1e4 + 2e3 * x},
}


@pytest.fixture(scope="module")
def every():
    return Engine.from_config("compare", plugins=[RANKINE])


@pytest.mark.parametrize("family", FAMILIES)
def test_like_materials_give_what_each_gives_alone(every, family, monkeypatch):
    random, count = np.random.default_rng(len(family)), 40
    member = Member(
        material=[FAMILIES[family](x) for x in random.random(count)],
        section=random.choice(SECTIONS, count).tolist(),
        length=random.uniform(300, 5000, count),
        eccentricity_z=random.choice([0, 0, 0, 10], count),
        force=10 ** random.uniform(4, 5.7, count),
    )
    mixed = every.check(member)
    columns, notes = mixed.to_columns(), [{*own.notes} for own in mixed.values()]
    monkeypatch.setattr(members, "_MANY_MATERIALS", count + 1)
    alone = every.check(member)
    assert notes == [{*own.notes} for own in alone.values()]
    for name, expected in alone.to_columns().items():
        if ".euler_" in name:  # a refused member has these only beside one that is not refused
            continue
        if isinstance(expected[0], float) and None not in list(expected):
            np.testing.assert_allclose(columns[name], expected, rtol=1e-9, err_msg=name)
        else:
            assert list(columns[name]) == list(expected), name


def recording(seen, pure):
    def check(case):
        seen.append((threading.current_thread(), case.material.yield_stress))
        return Outcome(capacity=case.section.area * case.material.yield_stress)

    part = Verification(name="v", title="", source="-", load="service", check=check, pure=pure)
    settings = {"methods.own.verification": "v"}
    return Engine.from_config(
        methods=["own"], settings=settings, plugins=[plugin(verifications=[part])]
    )


@pytest.mark.parametrize("pure", [True, False])
def test_only_a_pure_part_gets_threads_and_several_materials(pure):
    seen, stresses = [], np.linspace(200, 300, 20)
    own = recording(seen, pure)
    own.check(bar(length=np.full(200_000, 100.0)))
    assert {thread is threading.current_thread() for thread, _ in seen} == {not pure}
    seen.clear()
    found = own.check(bar(10, material=[{"base": "St37", "yield_stress": s} for s in stresses]))
    assert found["own"].capacity == pytest.approx(400 * np.pi * stresses)
    assert [type(stress) is float for _, stress in seen] == ([False] if pure else [True] * 20)


def test_threads_change_no_bit(every, monkeypatch):
    random, count = np.random.default_rng(1), 60_000
    member = Member(
        material="S355",
        section=random.choice(["HEB 200", "IPE 400", "SHS 100x5"], count).tolist(),
        length=random.uniform(300, 9000, count),
        force=3e5,
    )
    shipped = Engine.from_config("compare")
    threaded = shipped.check(member)
    monkeypatch.setattr(run, "_LEAST_FOR_THREADS", count)
    for name, expected in shipped.check(member).items():
        np.testing.assert_array_equal(threaded[name].capacity, expected.capacity)
        assert threaded[name].notes == expected.notes


def test_bad_data_among_like_materials_is_traced_to_its_member():
    line = {"lambda_F": 60, "lambda_P": 100}
    steels = [
        {"elastic_modulus": 21e4, "yield_stress": s, "tetmajer": line} for s in range(300, 190, -10)
    ]
    with pytest.raises(InputError, match=r"custom: tetmajer is incomplete.*index 10"):
        Engine.from_config().check(bar(material=steels))
