"""The public types, as mypy and pyright must both see them. `nox -s types` checks this file.

An ignore comment asserts an error: both checkers report one that is not needed.
"""

from typing import Any, Literal, assert_type

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from knickengine import Engine, Member, Result, Results, Step, read_member

Floats = NDArray[np.float64]
Names = NDArray[np.object_]
Status = Literal["pass", "fail", "not_applicable"]


def one_member(engine: Engine) -> None:
    member = Member(material="St37", section={"shape": "round", "d": 40}, length="2 m", force=5e4)
    assert_type(member, Member[float])
    assert_type(member.length, float | None)
    results = engine.check(member, steps=True)
    assert_type(results, Results[float])
    assert_type(results.status, Status)
    assert_type(results.cautions, list[str])
    assert_type(results.member["area"], float)
    assert_type(results.member["force"], float | None)
    assert_type(results.member["moment_top_y"], float | None)
    assert_type(results.member["section"], str)
    omega = results["omega"]
    assert_type(omega, Result[float])
    assert_type(omega.status, Status)
    assert_type(omega.regime, str | None)
    assert_type(omega.utilisation, float | None)
    if results["omega"].utilisation is not None:
        assert_type(round(results["omega"].utilisation, 3), float)
    assert_type(omega.steps[0], Step)
    assert_type(omega.steps[0].value, float)
    assert_type(omega.steps[0].formula, str | None)
    assert_type([own.capacity for own in results.values()], list[float | None])


def many_members(engine: Engine, lengths: Floats) -> None:
    results = engine.check(Member(material="St37", section="RD 40", length=lengths, force=5e4))
    assert_type(results, Results[Floats])
    assert_type(results.status, Names)
    assert_type(results.member["area"], Floats)
    assert_type(results["omega"].regime, Names)
    assert_type(results["omega"].utilisation, Floats)
    assert_type(float(results["omega"].utilisation.max()), float)
    assert_type(results["omega"].details["omega"], NDArray[Any])


def any_key_makes_many(lengths: Floats) -> None:
    assert_type(Member(material=["St37", "St52"]), Member[Floats])
    assert_type(Member(section=("RD 20", "RD 30")), Member[Floats])
    assert_type(Member(lateral_spring_top=[1.0, 2.0]), Member[Floats])
    assert_type(read_member("strut.toml", force="60 kN"), Member[float])
    assert_type(read_member("strut.toml", length=lengths), Member[Floats])


def an_array_in_a_section_makes_many(diameters: Floats) -> Member[Floats]:
    return Member(section={"shape": "round", "d": diameters})  # for mypy it is Member[Any]


def keys_of_plugins() -> None:
    assert_type(Member(axes="aisc", length_x="4 m", buckling_curve="b", own_key=2), Member[float])
    assert_type(Member(own_key=object()), Member[Any])


def wrong_values() -> None:
    Member(material=37)  # type: ignore
    Member(length={"value": 2})  # type: ignore


def without_a_parameter_either_kind_fits(engine: Engine, lengths: Floats) -> list[Results]:
    members: list[Member] = [Member(length=1), Member(length=lengths)]
    return [engine.check(member) for member in members]


def the_other_calls(engine: Engine, member: Member[float], ax: Axes) -> None:
    assert_type(engine.size(member, family="HEB")["omega"].mass, float | None)
    assert_type(engine.audit("St37", section="RD 40").findings[0].slenderness, float)
    assert_type(engine.report("strut.pdf", member), Results[float])
    assert_type(engine.plot("curves.svg", material=["St37", "St52"]), None)
    assert_type(engine.plot(member=member), Figure)
    assert_type(engine.plot(member=member, diagram="interaction"), Figure)
    assert_type(engine.plot(material="St37", ax=ax), Figure)
    engine.audit(37)  # type: ignore
