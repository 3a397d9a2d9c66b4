"""A faulty plugin is named, and never yields a pass."""

import numpy as np
import pytest

from helpers import STRUT, bar, plugin, refusal, run, run_json
from knickengine import Engine, PluginError, PluginWarning
from knickengine.plugin import (
    Catalogue,
    Choice,
    Input,
    Material,
    Outcome,
    Piece,
    Preset,
    Profile,
    Regime,
    Slenderness,
    Verification,
    formula,
)

HEAD = "from knickengine.plugin import *\n"
BROKEN = {
    "import no_such_module": "no_such_module",
    "raise SystemExit(0)": "SystemExit",
    "def f(:": "SyntaxError",
    "x = 1": "implements no hook",
    HEAD
    + "@hookimpl\ndef knickengine_material(): return []": "Did you mean 'knickengine_materials'",
    HEAD + "def knickengine_materials(): return []": "lacks the decorator",
    HEAD + "@hookimpl\ndef knickengine_materials(name): return []": "name",
    HEAD + "@hookimpl\ndef knickengine_materials(): return 1 / 0": "ZeroDivisionError",
    HEAD + "@hookimpl\ndef knickengine_materials(): return ['St37']": "no Material",
    HEAD + "@hookimpl\ndef knickengine_regimes(): pass": "returned None",
    HEAD
    + "@hookimpl\ndef knickengine_materials():\n"
    + " return [Material(name='x', elastic_modulus=-1, source='')]": "not positive",
}


@pytest.mark.parametrize(("source", "cause"), BROKEN.items(), ids=BROKEN.values())
def test_a_broken_plugin_costs_a_warning_unless_it_is_needed(install, tmp_path, source, cause):
    install(source)
    done = run("check", STRUT, "--force", "1kN")
    assert done.exit_code == 0
    assert done.stderr.startswith("warning: plugin 'faulty' is broken") and cause in done.stderr
    listed = {entry["name"]: entry for entry in run_json("plugins")["plugins"]}
    assert (listed["faulty"]["status"], listed["euler"]["status"]) == ("broken", "ok")
    for needing in (
        ["--material", "faulty-steel"],
        ["--set", "methods.own.verification=faulty"],
        ["-c", "faulty"],
    ):
        done = run("check", STRUT, *needing)
        assert done.exit_code == 2 and "'faulty' is broken" in done.stderr.partition("error:")[2]
    (file := tmp_path / "own.py").write_text(source)
    assert "plugin 'own' is broken" in refusal("check", STRUT, "--plugin", file)


def test_a_second_plugin_under_a_taken_entry_point_breaks_both(install):
    install(HEAD + "@hookimpl\ndef knickengine_materials(): return []", name="euler")
    message = refusal("check", STRUT)
    assert "faulty 1.0" in message and "knickengine 0" in message


def checking(part, method, member=None, steps=False):
    hook = {Verification: "verifications", Regime: "regimes", Slenderness: "slenderness"}[
        type(part)
    ]
    engine = Engine.from_config(
        methods=["own"], settings={"methods.own": method}, plugins=[plugin(**{hook: [part]})]
    )
    return engine.check(member or bar(np.array([50, 80, 110])), steps=steps)


def overwrite(case):
    case.section.area[:] = 1e9


@formula("F_R", "N", "Capacity", "a test")
def unprintable(A):
    return np.where(A > 0, A, 0)


@pytest.mark.parametrize(
    ("check", "cause"),
    [
        (lambda case: 1 / 0, "ZeroDivisionError"),
        (lambda case: 1e6, "not an Outcome"),
        (lambda case: Outcome(capacity=np.ones(2)), "shape"),
        (lambda case: Outcome(capacity=np.ones((3, 1))), "shape"),
        (lambda case: Outcome(capacity=1e6, details={"x": np.ones(7)}), "shape"),
        (lambda case: Outcome(capacity=np.array([1e6, np.nan, 1e6])), "NaN"),
        (lambda case: Outcome(capacity=None), "NaN"),
        (lambda case: Outcome(capacity=-1e6), "negative"),
        (lambda case: Outcome(capacity=np.inf), "infinite"),
        (
            lambda case: case.governing(
                lambda case, axis: Outcome(capacity=np.nan if axis.name == "y" else 1e6)
            ),
            "NaN",
        ),
        (
            lambda case: case.governing(
                lambda case, axis: Outcome(capacity=np.nan if axis.name == "z" else 1e6)
            ),
            "NaN",
        ),
        (overwrite, "read-only"),
    ],
)
def test_a_faulty_verification(check, cause):
    part = Verification(name="v", title="", source="a test", check=check, load="service")
    with pytest.raises(PluginError, match=f"plugin 'custom': verification 'v'.*{cause}"):
        checking(part, {"verification": "v"})


def test_a_formula_that_cannot_be_printed():
    part = Verification(
        name="v",
        title="",
        source="a test",
        load="service",
        check=lambda case: Outcome(capacity=case.step(unprintable, case.section.area)),
    )
    with pytest.raises(PluginError, match=r"cannot show 'np\.where"):
        checking(part, {"verification": "v"}, bar(), steps=True)


@pytest.mark.parametrize(
    "piece",
    [
        None,
        Piece(value=lambda case, lam: 1 / 0, lower=0, upper=np.inf),
        Piece(value=lambda case, lam: lam * np.nan, lower=0, upper=np.inf),
        Piece(value=lambda case, lam: lam[:2], lower=0, upper=np.inf),
        Piece(value=lambda case, lam: 100.0, lower=0, upper=np.nan),
    ],
)
def test_a_faulty_regime(piece):
    part = Regime(name="r", title="", source="a test", piece=lambda case, options: piece)
    with pytest.raises(PluginError, match="plugin 'custom': regime 'r'"):
        checking(part, {"verification": "safety-factor", "regimes": ["r"], "safety": 2})


@pytest.mark.parametrize("length", [0.0, -1.0, np.nan, np.ones(2)])
def test_a_faulty_slenderness(length):
    part = Slenderness(name="s", title="", buckling_length=lambda support: length)
    with pytest.raises(PluginError, match="plugin 'custom': slenderness computation 's'"):
        checking(part, {"verification": "en1993", "slenderness": "s"})


def test_a_taken_name_is_an_error_that_names_both_plugins():
    twin = plugin(materials=[Material(name="ST 37", elastic_modulus=1e6, source="a test")])
    with pytest.warns(PluginWarning, match="'custom' and 'materials'"):
        engine = Engine.from_config(plugins=[twin])
    assert engine.check(bar(material="St52")).status == "pass"
    with pytest.raises(PluginError, match="'custom' and 'materials'"):
        engine.check(bar())


@pytest.mark.parametrize(
    ("hooks", "cause"),
    [
        (
            {"regimes": [Regime(name="euler", title="", source="", piece=print)]},
            "'custom' and 'euler'",
        ),
        ({"configurations": [Preset("steelwork", "")]}, "'custom' claims"),
        (
            {
                "configurations": [
                    Preset("own", 'joins = "steelwork"\n[methods.tetmajer]\nsafety = 1')
                ]
            },
            "'tetmajer' is claimed",
        ),
        (
            {
                "sections": [
                    Catalogue(
                        name="own",
                        title="",
                        profiles=list,
                        find=lambda name: Profile("round", {"d": 999}),
                    )
                ]
            },
            "'custom'",
        ),
        (
            {"sections": [Catalogue(name="own", title="", profiles=list, find=lambda name: 5)]},
            "no Profile",
        ),
        (
            {
                "slenderness": [
                    Slenderness(
                        name="s",
                        title="",
                        buckling_length=print,
                        inputs={"section_class": Input(Choice(["a"]), "")},
                    )
                ]
            },
            "member key",
        ),
    ],
)
def test_other_clashes(hooks, cause):
    with pytest.raises(PluginError, match=cause):
        Engine.from_config(plugins=[plugin(**hooks)]).check(bar(section="HEB 200"))


HOOK = HEAD + "@hookimpl\ndef knickengine_materials"


@pytest.mark.parametrize(
    ("source", "line"),
    [
        ("\n\ndef f(:", 3),
        ("\nimport no_such_module", 2),
        ("\neval('1 +')", 2),
        ("import json\ndef read():\n return json.loads('{')\nread()", 3),
        (HOOK + "():\n return [Material(name='x', elastic_modulus=-1, source='')]", 4),
        (HOOK + "(): return ['St37']", 2),
        (HOOK + "(name): return []", 2),
        (HEAD + "\ndef knickengine_materials(): return []", 3),
    ],
)
def test_a_broken_plugin_is_reported_with_its_file_and_line(install, tmp_path, source, line):
    install(source)
    (installed,) = tmp_path.glob("*.py")
    assert f"({installed}, line {line})" in run("check", STRUT).stderr
    (file := tmp_path / "own.py").write_text(source)
    assert f"({file}, line {line})" in run("check", STRUT, "--plugin", file).stderr
