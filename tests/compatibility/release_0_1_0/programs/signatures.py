"""The public names, and how each can be called."""

import inspect
from operator import attrgetter

import knickengine
import knickengine.plugin
import knickengine.testing

_CALLED = """read_member Engine.from_config Engine.check Engine.size Engine.audit Engine.batch
    Engine.plot Engine.report Result.to_dict Results.to_dict testing.assert_conforms"""
_CALLED_BY_PLUGINS = """Catalogue Choice Input Material NotApplicable Outcome PerRegime Piece Preset
    Profile Quantity Regime Series Slenderness Text Verification formula split_name weaker
    weakest_mode Case.step Case.value Case.note Case.refuse Case.fail Case.only Case.about
    Case.concerning Case.governing Case.curve Case.preview Case.piece Case.centric Support.step
    Support.value Support.note Support.reject Material.is_weakened Section.edge_moduli Labels.of
    Labels.where Labels.lookup Labels.equals"""


def _signature(function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return {
        "positional": [p.name for p in named if p.kind != p.KEYWORD_ONLY],
        "keywords": [p.name for p in named if p.kind != p.POSITIONAL_ONLY],
        "required": [p.name for p in named if p.default is p.empty],
        "defaults": {p.name: p.default for p in named if isinstance(p.default, str | int | float)},
    }


def names():
    modules = (knickengine, knickengine.plugin, knickengine.testing)
    return {m.__name__: {name: hasattr(m, name) for name in m.__all__} for m in modules}


def calls():
    return {name: _signature(attrgetter(name)(knickengine)) for name in _CALLED.split()}


def calls_by_plugins():
    plugin = knickengine.plugin
    return {name: _signature(attrgetter(name)(plugin)) for name in _CALLED_BY_PLUGINS.split()}
