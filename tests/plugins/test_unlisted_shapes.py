"""A code refuses a shape that it does not list, whatever the member says of curve and class."""

from importlib import import_module

import pytest
from attrs import evolve

from helpers import bar, plugin
from knickengine import Engine
from knickengine.sections import section


@pytest.mark.parametrize("given", [{}, {"buckling_curve": "c", "section_class": "1"}])
@pytest.mark.parametrize("code", ["aisc360", "din18800", "en1993", "en1995", "omega"])
def test_a_new_shape_is_refused(code, given, monkeypatch):
    # With the traits of a shape that every code covers, so that only its name is new.
    monkeypatch.setattr(
        section, "SHAPES", {**section.SHAPES, "unheard-of": section.SHAPES["round"]}
    )
    (bundled,) = import_module(f"knickengine_{code}").knickengine_verifications()
    member = bar(material="C24" if code == "en1995" else "S235", **given)
    method = {"verification": "reshaped"} | ({"regimes": ["omega-table"]} if bundled.needs else {})

    def status(shape):
        def check(case):
            return bundled.check(evolve(case, section=evolve(case.section, shape=shape)))

        engine = Engine.from_config(
            "compare",
            [code],
            settings={f"methods.{code}": method},
            plugins=[plugin(verifications=[evolve(bundled, name="reshaped", check=check)])],
        )
        return engine.check(member)[code].status

    assert status("round") == "pass"
    assert status("unheard-of") == "not_applicable"
