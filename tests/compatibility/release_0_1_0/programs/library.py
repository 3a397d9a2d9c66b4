"""Each call, argument and attribute of the Python API."""

import sys
import warnings
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np

from knickengine import (
    Engine,
    InputError,
    KnickengineError,
    Member,
    PluginError,
    PluginWarning,
    Result,
    Results,
    Step,
    read_member,
)
from knickengine.plugin import Text
from knickengine.testing import assert_conforms

_RESULT = """method status reason axis slenderness regime capacity utilisation critical_stress
    safety details notes"""
_WORKSHOP = ["plugins/workshop.py"]


def _attributes(holder, names):
    return {name: getattr(holder, name) for name in names.split()}


def _raises(kind, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind:
        return True
    return False


def one_member():
    settings = {"methods.omega.load_case": "HZ"}
    engine = Engine.from_config("compare", ["omega", "secant"], settings=settings)
    results = engine.check(read_member(Path("members/strut.toml"), force="60 kN"), steps=True)
    last = results["omega"].steps[-1]
    texts = _attributes(last, "symbol formula numbers unit title source").values()
    return {
        "order": [engine.methods, list(results), len(results)],
        "types": [isinstance(results, Results), isinstance(results["omega"], Result)],
        "status": results.status,
        "member": results.member,
        "results": [_attributes(result, _RESULT) for result in results.values()],
        "as_dicts": [results.to_dict()["results"][0] == results["omega"].to_dict()],
        "step": [isinstance(last, Step), last.value, last.axis, "=" in str(last)],
        "texts": [isinstance(text, str) for text in texts],
        "shown": ["omega" in repr(results), "<table" in results._repr_html_()],
    }


def many_members():
    bars = Member(
        name=["a", "b", "c"],
        material=["St37", "St52", "C24"],
        section={"shape": "round", "d": np.array([30, 35, 40])},
        length=np.array([500, 1000, 2000]),
        end_case=np.array([1, 2, 3]),
        force=("50 kN", 900e3, 1e3),
    )
    results = Engine.from_config(config="compare", methods=["tetmajer", "omega"]).check(bars)
    return {
        "given": _attributes(bars, "name material length end_case force beta"),
        "status": results.status,
        "area": results.member["area"],
        "results": [_attributes(result, _RESULT) for result in results.values()],
        "as_dict": results.to_dict()["results"][1]["capacity"],
    }


def size():
    engine = Engine.from_config("din4114")
    column = Member(material="St37", length="4 m", end_case=2, force="550 kN")
    bar = Member(material="St37", section="RD 20", length=500, force=20e3)
    names = "method status reason section value area mass utilisation capacity slenderness regime"
    return {
        "family": _attributes(engine.size(column, family=["HEA", "HEB"])["omega"], names),
        "vary": _attributes(engine.size(bar, vary="d", step=0.5)["omega"], f"{names} notes"),
    }


def audit():
    found = Engine.from_config("compare", ["parabola-3a"]).audit(
        "St37", section="RD 30", tolerance=0.02
    )
    names = "method kind slenderness size start end section message"
    return {
        "findings": [_attributes(finding, names) for finding in found.findings],
        "safety_jumps": [_attributes(jump, names) for jump in found.safety_jumps],
        **_attributes(found, "audited skipped"),
    }


def batch():
    calls = []
    checked = Engine.from_config().batch(
        "lists/mapped.tsv",
        fill={"material": "S235", "end_case": 2},
        columns={"Lges": "length [cm]", "K": ""},
        sheet=None,
        compression="negative",
        decimal="comma",
        progress=lambda done, total: calls.append([done, total]),
    )
    checked.write("checked.parquet")
    return {
        **_attributes(checked, "status counts worst errors notes unused_columns"),
        "columns": checked.table.columns,
        "rows": checked.table.to_dicts(),
        "progress": calls[-1],
        "written": Path("checked.parquet").read_bytes()[:4].decode(),
    }


def documents():
    engine = Engine.from_config("workshop", ["shop"], plugins=_WORKSHOP)
    bar = Member(material="Shop steel", section="TR 30x6", length=900, shop_braces_z=1, force=5e3)
    engine.plot("bar.svg", bar, diagram="capacity", lang="de")
    results = engine.report("bar.html", bar, lang="de", project="Halle 2", author="A", date="Mai")
    page = Path("bar.html").read_text("utf-8")
    return {
        "status": results.status,
        "plot": "<svg" in Path("bar.svg").read_text("utf-8"),
        "report": [text in page for text in ("Halle 2", "Mai", "Werksnorm")],
    }


def errors():
    strut = read_member("members/strut.toml")
    faulty = Engine.from_config("faulty", plugins=["plugins/faulty.py"])
    twins = [SimpleNamespace(__name__=name, **_hooks("plugins/faulty.py")) for name in "ab"]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        Engine.from_config("steelwork", plugins=twins)
    return {
        "family": [issubclass(kind, KnickengineError) for kind in (InputError, PluginError)],
        "value_error": issubclass(InputError, ValueError),
        "input": _raises(InputError, Member, force="120"),
        "plugin": _raises(PluginError, faulty.check, strut),
        "warning": any(warning.category is PluginWarning for warning in caught),
    }


def _hooks(path):
    names = {}
    exec(Path(path).read_text("utf-8"), names)
    return {name: hook for name, hook in names.items() if name.startswith("knickengine_")}


def texts():
    text = Text("{0:.1f} of {name}", "{0:.1f} von {name}").format(1.5, name=Text("one", "eins"))
    return {"english": str(text), "german": text.de}


def installed_plugin():
    bar = Member(material="St37", section="RD 40", length=1000, force=1)
    with patch.object(sys, "path", [str(Path("site").resolve()), *sys.path]):
        stress = Engine.from_config("compare", ["perry"]).check(bar)["perry"].critical_stress
        assert_conforms("perry", ["perry"], materials=["St37"], sections=["RD 30"])
        module = import_module("knickengine_perry")
    del sys.modules["knickengine_perry"]
    as_module = Engine.from_config("perry", plugins=[module]).check(bar)["perry"]
    return {"critical_stress": [stress, as_module.critical_stress]}


def example_plugins():
    files = [f"plugins/knickengine_{name}/__init__.py" for name in ("aluminium", "rankine")]
    iron = {"base": "grey-iron", "rankine": {"crushing_stress": "550 MPa", "constant": 1 / 1600}}
    materials = ["St37", "EN AW-6060 T6", "AW-6061 T6", "6082 T6", iron]
    bars = Member(material=materials, section="RO 60x5", length=1200, end_case=2, force=30e3)
    results = Engine.from_config("compare", ["rankine"], plugins=files).check(bars)
    return _attributes(results["rankine"], "status capacity critical_stress")


def third_party_parts():
    engine = Engine.from_config("workshop", plugins=_WORKSHOP)
    spindles = Member(
        material="Werksstahl",
        section="tr 40 x 7",
        length=[400, 1200, 2000, 3400, 4400],
        shop_wear=["new", 0.1, 0.2, 0, 0],
        shop_play_y="0.5",
        force=9e3,
    )
    bar = {"material": "Shop steel", "section": "FL 50x30", "length": 1500, "force": 9e3}
    weakened = {"base": "Shop steel", "yield_stress": 250}
    variants = {
        "braced": {"shop_braces_y": 2},
        "eccentric": {"eccentricity_y": 5, "eccentricity_z": -4},
        "weakened": {"material": weakened},
        "twisting": {"section": "UPE 200", "buckling_length_torsion": "6 m"},
    }
    return {
        "spindles": _attributes(engine.check(spindles)["shop"], _RESULT),
        "undeclared_key": engine.check(spindles)["shop-code"].status,
        "sized": engine.size(Member(**bar), family="Spindel")["shop"].section,
        "rejected": _raises(InputError, engine.check, Member(**bar, shop_braces=1, end_case=1)),
        **{
            name: {m: [r.capacity, r.regime] for m, r in engine.check(Member(**bar | k)).items()}
            for name, k in variants.items()
        },
    }


def what_a_part_sees_of_a_section():
    settings = {"methods.shop-code.describe": "yes"}
    engine = Engine.from_config("workshop", ["shop-code"], settings=settings, plugins=_WORKSHOP)
    bar = {"material": "Shop steel", "length": 1500, "force": 9e3}
    return {
        name: engine.check(Member(**bar, section=name))["shop-code"].details
        for name in ("HEB 200", "L 100x65x9", "RHS 100x50x5")
    }


def conformance_kit():
    arguments = {"materials": ["Shop steel"], "sections": ["RD 30"], "plugins": _WORKSHOP}
    passed = assert_conforms(
        "workshop",
        methods=["shop"],
        member={"shop_wear": 0.1},
        settings={"methods.shop.safety": 2},
        expected_findings=["jump", "gap"],
        **arguments,
    )
    arguments["plugins"] = ["plugins/faulty.py"]
    arguments["materials"] = ["St37"]
    return {
        "passed": passed,
        "failed": _raises(AssertionError, assert_conforms, "faulty", **arguments),
    }
