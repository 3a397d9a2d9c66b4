"""Finds plugins: installed ones by their entry points, and single files."""

import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib import metadata, util
from pathlib import Path
from typing import TypeAlias

from knickengine.base.errors import InputError, PluginError, located, unknown
from knickengine.engine.loading import Candidate
from knickengine.engine.registry import Registry
from knickengine.hookspecs import PROJECT

PluginSource: TypeAlias = str | os.PathLike[str] | object


def installed() -> list[Candidate]:
    def candidate(entry: metadata.EntryPoint) -> Candidate:
        @cache
        def origin() -> str:
            return f"{entry.dist.name} {entry.dist.version}" if entry.dist else entry.value

        return Candidate(entry.name, entry.load, origin)

    return sorted(map(candidate, metadata.entry_points(group=PROJECT)), key=lambda c: c.name)


def given_candidate(source: PluginSource) -> Candidate:
    if not isinstance(source, str | os.PathLike):
        name = getattr(source, "__name__", type(source).__name__)
        return Candidate(name, lambda: source, lambda: "object", source)
    path = Path(source)
    if path.suffix != ".py" or not path.is_file():
        raise InputError(f"{path}: there is no such Python file. Give the path of a FILE.py.")
    name = path.resolve().parent.name if path.stem == "__init__" else path.stem
    return Candidate(name, lambda: _import_file(name, path), lambda: path.name, path.absolute())


def _import_file(name: str, path: Path) -> object:
    specification = util.spec_from_file_location(f"{PROJECT}_file_{name}", path)
    assert specification is not None
    module = sys.modules[specification.name] = util.module_from_spec(specification)
    # From the source, since cached byte code misses an edit made within the same second.
    exec(compile(path.read_bytes(), str(path.resolve()), "exec"), module.__dict__)
    return module


def load_plugins(
    only: Sequence[str] | None, extra: Sequence[PluginSource], tolerant: bool = False
) -> Registry:
    """`only` selects among the installed plugins, in its order. The extra ones always load.

    A broken plugin that was asked for by name is an error, unless `tolerant`.
    """
    available = installed()
    given = [given_candidate(source) for source in extra]
    if only is None:
        chosen = available
    else:
        with located("plugins"):
            known = [candidate.name for candidate in available + given]
            for name in only:
                if name not in known:
                    raise unknown("plugin", name, known)
        chosen = [c for name in dict.fromkeys(only) for c in available if c.name == name]
    registry = Registry(chosen + given, [c.name for c in available if c not in chosen])
    asked_for = {*(only or ()), *(candidate.name for candidate in given)}
    for plugin in registry.plugins:
        if plugin.fault and plugin.candidate.name in asked_for and not tolerant:
            raise PluginError(
                f"plugin '{plugin.candidate.name}' is broken: {plugin.fault}. "
                "Repair it, or run without it."
            )
    return registry
