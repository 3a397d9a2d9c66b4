import pickle
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context

import numpy as np
import pytest

from helpers import RANKINE, STRUT, bar, engine
from knickengine import Engine, InputError, Member, PluginError, read_member
from knickengine.engine.rulebook import Rulebook
from knickengine.input import recipe
from knickengine.output.result import refusal_of

PLUGIN = """
from knickengine.plugin import Outcome, Verification, hookimpl

STRESSES = {"St37": 100.0}

def check(case):
    return Outcome(capacity=case.section.area * STRESSES[case.material.name])

@hookimpl
def knickengine_verifications():
    return [Verification(name="own", title="Own", source="a test", check=check, load="service")]
"""
OWN = {"methods": ["own"], "settings": {"methods.own.verification": "own"}}


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture
def module(tmp_path, monkeypatch):
    (tmp_path / "own_rules.py").write_text(PLUGIN)
    monkeypatch.syspath_prepend(tmp_path)
    yield import_module("own_rules")
    del sys.modules["own_rules"]


def test_a_spawned_pool_gives_the_same_results(tmp_path, monkeypatch, module):
    shutil.copytree(RANKINE.parent, tmp_path / "rankine")
    (office := tmp_path / "office.toml").write_text(
        'extends = "compare"\n[methods.tetmajer]\nsafety = 4\n[methods.own]\nverification = "own"'
    )
    monkeypatch.chdir(tmp_path)
    original = Engine.from_config(
        "office.toml",
        settings={"methods.omega.load_case": "HZ"},
        plugins=["rankine/__init__.py", module],
    )
    office.unlink()
    monkeypatch.chdir(tmp_path.parent)
    members = [read_member(STRUT), bar(np.array([50, 120]), name=["a", "b"])]
    original.check(members[0], steps=True)  # what it caches is no difference
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        found = list(pool.map(original.check, members))
        with pytest.raises(InputError, match="unknown material"):
            pool.submit(original.check, bar(material="cheese")).result()
    assert [own.to_dict() for own in found] == [original.check(m).to_dict() for m in members]
    assert found[0]["tetmajer"].safety_factors == ["S = 4"]
    assert found[0]["own"].capacity and found[0]["rankine"].capacity


def test_results_arrive_whole_and_compute_nothing(monkeypatch):
    chosen = Engine.from_config("compare", ["omega", "en1995"])
    member = bar(length=30)
    original, sent = (
        chosen.check(member, steps=True),
        pickle.dumps(chosen.check(member, steps=True)),
    )
    expected = original.to_dict(), repr(original), repr(original.to_columns())
    monkeypatch.delattr(Rulebook, "run")
    copy = copied(pickle.loads(sent))
    assert (copy.to_dict(), repr(copy), repr(copy.to_columns())) == expected

    def german(results):
        omega = results["omega"]
        texts = [results.cautions[0], omega.notes[0], omega.steps[0].title]
        return [text.de for text in (*texts, refusal_of(results["en1995"]))]

    assert german(copy) == german(original) and copy.cautions[0].de != copy.cautions[0]
    assert copied(original["omega"]).to_dict() == original["omega"].to_dict()


def test_a_member_keeps_its_keys_and_its_arrays_stay_read_only():
    member = Member(length=[1, 2], end_case="fixed-free", axes="aisc", own={"a": 1})
    assert repr(copied(member)) == repr(member) and not copied(member).length.flags.writeable


@pytest.mark.parametrize("keys", [{"material": "cheese"}, {"length": [1, -1]}, {"force": "1"}])
def test_an_error_keeps_its_message(keys):
    with pytest.raises(InputError) as caught:
        engine("euler").check(bar(**keys))
    copy = copied(caught.value)
    assert isinstance(copy, InputError) and str(copy) == str(caught.value)


def test_an_engine_loads_its_plugins_once_in_a_process(monkeypatch):
    original = Engine.from_config("compare", ["euler"])
    assert copied(original).methods == ["euler"]
    monkeypatch.delattr(recipe, "Registry")
    assert copied(copied(original)).methods == ["euler"]


def test_a_setting_that_the_caller_changes_later_plays_no_part():
    regimes = ["euler"]
    method = {"verification": "safety-factor", "regimes": regimes, "safety": 2}
    original = Engine.from_config(methods=["own"], settings={"methods.own": method})
    regimes[0] = "johnson"
    assert copied(original).check(bar(150))["own"].regime == "euler"


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (PLUGIN.replace("100.0", "200.0"), "differs in STRESSES"),
        (PLUGIN.replace("area *", "area * 2 *"), "differs in 'own'"),
        ("def f(:", "SyntaxError"),
        (None, "is missing"),
    ],
    ids=["data", "code", "broken", "gone"],
)
def test_a_plugin_file_that_has_changed_is_refused(tmp_path, source, cause):
    (file := tmp_path / "own.py").write_text(PLUGIN)
    original = Engine.from_config(**OWN, plugins=[file])
    file.write_text(source) if source else file.unlink()
    copy = copied(original)
    with pytest.raises(PluginError, match=cause):
        copy.check(bar())


def test_a_variable_that_was_changed_on_one_side_is_refused(module):
    original = Engine.from_config(**OWN, plugins=[module])
    module.STRESSES["St37"] = 50.0
    sent = pickle.dumps(original)
    del sys.modules["own_rules"]
    with pytest.raises(PluginError, match="differs in STRESSES"):
        pickle.loads(sent).check(bar())


def test_an_installed_plugin_must_be_there_and_a_new_one_plays_no_part(install, monkeypatch):
    without = pickle.dumps(Engine.from_config())
    before = recipe.installed()
    install(PLUGIN)
    with_plugin = pickle.dumps(Engine.from_config(**OWN))
    assert "own" not in pickle.loads(without)._rulebook.registry.verifications
    monkeypatch.setattr(recipe, "installed", lambda: before)
    with pytest.raises(PluginError, match="'faulty' is not installed"):
        pickle.loads(with_plugin).check(bar())
