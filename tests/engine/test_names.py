"""A user's or a third party's name goes before one that is bundled but not reserved.

The fixture takes bundled names off the reserved list, as if they had been added later.
"""

import pytest

from helpers import STRUT, bar, plugin, run
from knickengine import Engine, InputError, Member, PluginError, PluginWarning
from knickengine.engine.reserved import RESERVED
from knickengine.plugin import (
    Catalogue,
    Input,
    Material,
    Outcome,
    Preset,
    Profile,
    Quantity,
    Verification,
)


@pytest.fixture(autouse=True)
def added_later(monkeypatch):
    for what, name in (("material", "e335"), ("method", "secant"), ("configuration", "aisc")):
        monkeypatch.setitem(RESERVED, what, [own for own in RESERVED[what] if own != name])


def crushing_stress(engine, material):
    return engine.check(bar(10, material=material))["tetmajer"].critical_stress


@pytest.mark.filterwarnings("error")
def test_materials():
    line = {"tetmajer": {"a": 310, "b": 1.14}}
    theirs = Material(name="E 335", elastic_modulus=210e3, yield_stress=250, data=line, source="-")
    engine = Engine.from_config(plugins=[plugin(materials=[theirs])])
    assert crushing_stress(engine, "E335") == 250
    assert crushing_stress(engine, "St 60") == pytest.approx(335 - 6.2)
    for base in ("St37", "E335"):
        own = {"materials.E335": {"base": base, "yield_stress": 290}}
        assert crushing_stress(Engine.from_config(settings=own), "E335") == 290
    with pytest.raises(InputError, match="taken"):
        Engine.from_config(settings={"materials.St37": {"elastic_modulus": 1e5}})


def catalogue():
    rod = Profile("round", {"d": 20}, "HEB 200", family="HEB")
    find = {"HEB 200": rod}.get
    return plugin(sections=[Catalogue(name="own", title="", profiles=lambda: [rod], find=find)])


def test_sections(monkeypatch):
    monkeypatch.setitem(RESERVED, "catalogue", [])
    engine = Engine.from_config(plugins=[catalogue()])
    assert engine.check(bar(section="HEB 200")).member["area"] == pytest.approx(314.159)
    assert engine.size(bar(), family="HEB")["tetmajer"].area == pytest.approx(314.159)


def test_sizing_reports_a_clash_in_its_family():
    engine = Engine.from_config(plugins=[catalogue()])
    with pytest.raises(PluginError, match="'HEB 200' is claimed by the plugins"):
        engine.size(bar(), family="HEB")
    assert engine.size(bar(), family="HEA")["tetmajer"].section == "HEA 100"


def test_methods():
    own = {"verification": "secant", "regimes": ["johnson", "euler"], "safety": 2}
    preset = Preset("own", 'joins = "steelwork"\n[methods.secant]\nverification = "en1993"')
    member = bar(material="GG yield_stress=100MPa", eccentricity_z=1)
    by_the_user = Engine.from_config(settings={"methods.secant": own}).check(member)
    assert by_the_user["secant"].details["required_safety"] == 2
    joined = Engine.from_config(plugins=[plugin(configurations=[preset])])
    assert "chi" in joined.check(bar())["secant"].details


@pytest.mark.filterwarnings("error")
def test_configurations(tmp_path, monkeypatch):
    text = '[methods.own]\nverification = "en1993"'
    theirs = plugin(configurations=[Preset("aisc", text)])
    assert Engine.from_config("aisc", plugins=[theirs]).methods == ["own"]
    assert "aisc360" in Engine.from_config("compare", plugins=[theirs]).methods
    monkeypatch.chdir(tmp_path)
    (tmp_path / "aisc").write_text(text)
    assert Engine.from_config("aisc").methods == ["own"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("key", ["axes", "hss_wall", "length_x"])
def test_member_keys(key):
    part = Verification(
        name="v",
        title="",
        source="-",
        load="service",
        check=lambda case: Outcome(capacity=1e3 * case.inputs[key]),
        inputs={key: Input(Quantity(), "", ignorable=True)},
    )
    engine = Engine.from_config(
        "aisc", settings={"methods.own.verification": "v"}, plugins=[plugin(verifications=[part])]
    )
    tube = {"material": "A36", "section": "RO 100x5", "length": 2000, "force": 1}
    results = engine.check(Member(**tube, **{key: 7}))
    assert results["own"].capacity == 7e3
    plain = Engine.from_config("aisc").check(Member(**tube))
    assert results["aisc360"].capacity == plain["aisc360"].capacity


def test_two_plugins_with_one_configuration_spoil_the_run_that_it_joins():
    twins = [
        plugin(name, configurations=[Preset("own", f'joins = "aisc"\nmethods.{name} = {{}}')])
        for name in "ab"
    ]
    with pytest.warns(PluginWarning):
        assert Engine.from_config("din4114", plugins=twins).check(bar()).status == "pass"
    with pytest.raises(PluginError, match="'own' is claimed by the plugins 'a' and 'b'"):
        Engine.from_config("compare", plugins=twins)


def test_a_clash_of_keys_is_the_cause_that_a_spoilt_run_gives(install):
    install(
        "from knickengine.plugin import *\n@hookimpl\ndef knickengine_slenderness():\n"
        " inputs = {'section_class': Input(Quantity(), '')}\n"
        " return [Slenderness(name='s', title='', buckling_length=print, inputs=inputs)]"
    )
    error = run("check", STRUT, "-m", "en1993").stderr.partition("error: ")[2]
    assert error.startswith("the verification 'en1993' is needed") and "'faulty'" in error
    verdict = run("check", STRUT, "--force", "1kN").stdout.partition("Verdict: pass")[2]
    assert "en1993 could not run" in verdict and "'section_class'" in verdict
