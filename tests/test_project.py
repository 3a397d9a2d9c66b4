import re

import tomli

import knickengine
from helpers import ROOT
from knickengine import plugin

PROJECT = tomli.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def test_every_plugin_has_an_entry_point_and_falls_under_the_import_rules():
    packages = {path.name for path in (ROOT / "plugins").glob("knickengine_*")}
    rules = PROJECT["tool"]["importlinter"]
    assert set(PROJECT["project"]["entry-points"]["knickengine"].values()) == packages
    (isolation,) = (own for own in rules["contracts"] if own["type"] == "independence")
    assert set(rules["root_packages"]) == set(isolation["modules"]) == packages | {"knickengine"}


def test_the_public_names_are_the_documented_ones():
    for module, page in ((knickengine, "python.md"), (plugin, "plugin-api.md")):
        documented = set(re.findall(r"`@?(\w+)", (ROOT / "docs" / page).read_text("utf-8")))
        assert set(module.__all__) <= documented
