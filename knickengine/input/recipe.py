"""The pickled form of a rulebook, whose parts are functions that do not pickle."""

import os
import sys
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from attrs import field, frozen

from knickengine.base.errors import InputError, PluginError
from knickengine.engine.loading import Candidate
from knickengine.engine.registry import Registry
from knickengine.engine.rulebook import Configuration, Rulebook
from knickengine.hookspecs import PROJECT
from knickengine.input.fingerprints import Fingerprint, of_package, of_plugin
from knickengine.input.plugins import given_candidate, installed


class _Module(NamedTuple):
    name: str
    file: str | None


@frozen(kw_only=True)
class Recipe:
    """The configuration as it was read, and how to find and recognise each plugin.

    Recipes are equal if they are of one engine, and its plugins have not changed in between.
    """

    engine_id: bytes
    fingerprints: tuple[tuple[str, Fingerprint], ...]
    configuration: Configuration = field(eq=False)
    selected: tuple[str, ...] = field(eq=False)
    sources: tuple[tuple[str, object], ...] = field(eq=False)
    left_out: tuple[str, ...] = field(eq=False)


def recipe_of(rulebook: Rulebook, engine_id: bytes) -> Recipe:
    candidates = [plugin.candidate for plugin in rulebook.registry.plugins]
    return Recipe(
        engine_id=engine_id,
        fingerprints=_fingerprints(rulebook.registry),
        configuration=rulebook.configuration,
        selected=rulebook.selected,
        sources=tuple((own.name, _portable(own.source)) for own in candidates),
        left_out=rulebook.registry.left_out,
    )


@lru_cache(maxsize=16)  # a pool sends the engine again with each task
def rulebook_from(recipe: Recipe) -> Rulebook:
    available = installed()
    candidates = [_found(name, source, available) for name, source in recipe.sources]
    registry = Registry(candidates, recipe.left_out)
    for (name, there), (_, here) in zip(recipe.fingerprints, _fingerprints(registry), strict=True):
        if differing := sorted({what for what, _ in there ^ here}):
            faults = [f"Note that {fault}." for fault in registry.faults]
            raise _unlike(f"{name} differs in {', '.join(differing[:5])}", *faults)
    return Rulebook(recipe.configuration, registry, recipe.selected)


def _fingerprints(registry: Registry) -> tuple[tuple[str, Fingerprint], ...]:
    plugins = ((f"plugin '{own.candidate.name}'", of_plugin(own)) for own in registry.plugins)
    return (PROJECT, of_package(PROJECT)), *plugins


def _portable(source: object) -> object:
    if not isinstance(source, ModuleType):
        return source
    file = getattr(source, "__file__", None)
    return _Module(source.__name__, file and os.path.abspath(file))


def _found(name: str, source: object, available: list[Candidate]) -> Candidate:
    if source is None:
        # Of two that share a name both are broken, and stay so if each is found once.
        for candidate in available:
            if candidate.name == name:
                available.remove(candidate)
                return candidate
        raise _unlike(f"plugin '{name}' is not installed")
    if isinstance(source, _Module):
        source = _imported(source) or source.file
    if source is None:
        raise _unlike(f"plugin '{name}' cannot be imported")
    try:
        return given_candidate(source)._replace(name=name)
    except InputError:
        raise _unlike(f"the file {source} of plugin '{name}' is missing") from None


def _imported(module: _Module) -> ModuleType | None:
    with suppress(Exception, SystemExit):  # loading its file will tell the cause
        return sys.modules.get(module.name) or import_module(module.name)
    return None


def _unlike(cause: str, *notes: str) -> PluginError:
    remedy = "Give both sides the same plugins, or make the engine where it is used."
    return PluginError(
        " ".join([f"the pickled engine cannot be restored: {cause}.", remedy, *notes])
    )
