import pytest

from helpers import EXAMPLES, RANKINE, STRUT, bar, refusal, run_json
from knickengine import Engine

PARABOLAS = [f"parabola-{model}" for model in ("1a", "1b", "2a", "2b", "3a", "3b", "4")]


@pytest.mark.parametrize(
    ("name", "methods"),
    [
        ("steelwork", ["tetmajer", "secant"]),
        ("machinery", ["tetmajer", "secant"]),
        ("din4114", ["omega", "omega-eccentric"]),
        ("parabola-models", ["tetmajer", *PARABOLAS]),
        ("eurocode", ["en1993", "en1995"]),
        ("aisc", ["aisc360"]),
    ],
)
def test_shipped(name, methods):
    assert Engine.from_config(name).methods == methods
    assert set(methods) < set(Engine.from_config("compare").methods)


def test_a_users_configuration():
    results = Engine.from_config(EXAMPLES / "office.toml").check(bar(30, material="My Steel"))
    assert list(results) == ["tetmajer", "secant", "my-method", "omega"]
    assert results["tetmajer"].critical_stress == 215


def test_extends_is_relative_to_the_file_and_later_layers_win(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "base.toml").write_text(
        'extends = "steelwork"\nmethods.tetmajer.safety = { euler = 4, crushing = 2 }'
    )
    (own := tmp_path / "sub" / "own.toml").write_text(
        'extends = "../base.toml"\nmethods.tetmajer.safety.euler = 5', "utf-16"
    )
    engine = Engine.from_config(own, settings={"methods.tetmajer.safety.crushing": "2,5"})
    details = engine.check(bar(length=[100, 800, 2000]))["tetmajer"].details
    assert list(details["required_safety"]) == [2.5, 1.5, 5]


def test_only_the_listed_plugins_load(tmp_path):
    (path := tmp_path / "own.toml").write_text(
        'extends = "steelwork"\nplugins = ["materials", "euler", "tetmajer-line"]'
    )
    tetmajer, secant = run_json("check", STRUT, "-c", path)["results"]
    assert tetmajer["capacity"] == pytest.approx(104_960) and "needs 'secant'" in secant["reason"]
    assert "leaves out" in refusal("check", STRUT, "-c", path, "--section", "HEB 200")


def test_a_plugins_configuration_is_found_by_name_and_joins_compare():
    assert Engine.from_config("rankine", plugins=[RANKINE]).methods == ["rankine"]
    settings = {"methods.rankine.safety": 4}
    joined = Engine.from_config("compare", settings=settings, plugins=[RANKINE])
    assert joined.check(bar())["rankine"].details["required_safety"] == 4
    assert "rankine" not in Engine.from_config("steelwork", plugins=[RANKINE]).methods


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('extends = "own.toml"', "cycle"),
        ('extends = "other.toml"', "cycle"),
        ('extends = "steelwrok"', "Did you mean 'steelwork'"),
        ('extends = "none.toml"', "cannot be read"),
        ("extends = 5", "no name"),
        ('extend = "steelwork"', "Did you mean 'extends'"),
        ('plugins = ["eular"]', "Did you mean 'euler'"),
        ("", "has no method"),
        ("methods = 5", "expected a table"),
        ("[methods.a]", "verification is missing"),
        ('[methods.a]\nverification = "omga"', "Did you mean 'omega'"),
        ('[methods.a]\nverification = "omega"', "Name its regimes"),
        ('[methods.a]\nverification = "omega"\nregimes = ["euler"]', "needs omega"),
        ('[methods.a]\nverification = "safety-factor"\nregimes = ["euler"]', "no value for euler"),
        ('[materials.a]\nbase = "b"\n[materials.b]\nbase = "a"', "cycle"),
        ('[materials.St37]\nelastic_modulus = "70 GPa"', "name is taken"),
        ('extends = "din4114"\nmethods.omega.allowable_stress = 240', "has no unit"),
    ],
)
def test_bad_configurations(tmp_path, content, cause):
    (tmp_path / "other.toml").write_text('extends = "own.toml"')
    (path := tmp_path / "own.toml").write_text(content)
    message = refusal("check", STRUT, "-c", path)
    assert "own.toml" in message and cause in message


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("methods.tetmajer.safety.euler=0.9", "safety: euler: 0.9 is below 1"),
        ("methods.tetmajer.safety=0.9", "below 1"),
        ("methods.tetmajer.safety.euler=nan", "not a finite"),
        ("methods.tetmajer.safety.eular=5", "Did you mean 'euler'"),
        ("methods.tetmajer.safty=5", "Did you mean 'safety'"),
        ("methods.tetmayer.safety=5", "verification is missing"),
        ("methods.tetmajer.tetmajer-parabola.model=4", "unknown key"),
        ("methods.parabola-4.tetmajer-parabola.model=5", "Choose from: 1a"),
        ("methods.omega.load_case=X", "Choose from: H, HZ"),
        ("methods.en1993.gamma_M1=0.9", "below 1"),
        ("length=5m", "unknown key 'length'"),
        ("methods", "has no '='"),
    ],
)
def test_bad_settings_are_refused_even_for_a_method_that_does_not_run(setting, cause):
    message = refusal("check", STRUT, "-m", "tetmajer", "--set", setting)
    assert "--set" in message and cause in message


def test_a_method_outside_the_configuration():
    (found,) = run_json("check", STRUT, "-c", "steelwork", "-m", "omega")["results"]
    assert found["utilisation"] == pytest.approx(1.712, abs=5e-4)
    assert "unknown method 'omegga'" in refusal("check", STRUT, "-c", "steelwork", "-m", "omegga")
