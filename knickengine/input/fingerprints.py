"""Tells whether a plugin is the same in two processes."""

import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from enum import Enum
from functools import cache, cached_property, partial
from hashlib import sha256
from numbers import Number
from pathlib import Path, PurePath
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any, TypeAlias

import attrs
import numpy as np

from knickengine.engine.loading import Plugin, all_parts
from knickengine.hookspecs import PROJECT

# A digest for each thing that may differ, with the name that a message gives it.
Fingerprint: TypeAlias = frozenset[tuple[str, str]]

_INSTALLED = re.compile(r"(site|dist)-packages")


@cache
def of_package(name: str) -> Fingerprint:
    """By its code and its data files."""
    folder, digest = Path(sys.modules[name].__file__ or "").parent, sha256()
    for path in sorted(folder.rglob("*")):
        if (
            path.suffix in (".py", ".csv", ".toml")
            and "presets" not in path.relative_to(folder).parts
        ):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return frozenset({("its files", digest.hexdigest())})


def of_plugin(plugin: Plugin) -> Fingerprint:
    """A third party's is read from memory: its file or its variables may have changed since."""
    if plugin.fault:
        return frozenset({("being broken", "")})
    if plugin.candidate.source is None and plugin.candidate.is_bundled:
        return of_package(f"{PROJECT}_{plugin.candidate.name.replace('-', '_')}")
    reader = _Reader()
    parts = {(f"'{part.name}'", reader.digest(part, None)) for part in all_parts(plugin)}
    version = plugin.candidate.origin() if plugin.candidate.source is None else ""
    return frozenset({*parts, *reader.variables, ("its version", version)})


class _Reader:
    """Follows parts to their functions, and those to the variables that they name.

    `home` is the package of the function through which a value was reached.
    """

    def __init__(self) -> None:
        self.variables: set[tuple[str, str]] = set()
        self._seen: set[tuple[int, str]] = set()
        self._trail: list[int] = []

    def digest(self, value: Any, home: str | None) -> str:
        if value is None or isinstance(value, str | bytes | Number | Enum | PurePath | range):
            return repr(value)
        if id(value) in self._trail:
            return "itself"
        self._trail.append(id(value))
        digests = [self.digest(each, home) for each in self._contents(value, home)]
        self._trail.pop()
        ordered = sorted(digests) if isinstance(value, set | frozenset) else digests
        return sha256(repr([type(value).__name__, *ordered]).encode()).hexdigest()

    def _contents(self, value: Any, home: str | None) -> list[Any]:
        match value:
            case np.ndarray() | np.generic():
                return [value.shape, value.tolist() if value.dtype == object else value.tobytes()]
            case Mapping():  # which may have been filled from a set
                return [frozenset(self.digest(item, home) for item in value.items())]
            case list() | tuple() | set() | frozenset():
                return list(value)
            case CodeType():
                return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
            case FunctionType() if _is_own(value.__module__, home):
                return self._of_function(value)
            case MethodType():
                return [value.__func__, value.__self__]
            case partial():
                return [value.func, value.args, value.keywords]
            case property() | cached_property():
                return [value.fget if isinstance(value, property) else value.func]
            case type() if _is_own(value.__module__, home):
                return [value.__bases__, _written_in(value)]
            case type() | ModuleType():
                return [value.__name__.strip("_").removeprefix("mp_")]
        kind = type(value)
        if _is_own(kind.__module__, home):
            return [kind, _state(value)]
        if kind is SimpleNamespace or kind.__module__.partition(".")[0] == PROJECT:
            return [_state(value)]
        return [getattr(value, name, None) for name in ("__name__", "__wrapped__")]

    def _of_function(self, function: FunctionType) -> list[Any]:
        home, names = function.__module__.partition(".")[0], _names_in(function.__code__)
        self._read_variables(function.__globals__, names, home)
        cells = []
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # it was never assigned
                cells.append(cell.cell_contents)
        own = [function.__code__, function.__defaults__, function.__kwdefaults__, cells]
        return [self.digest(own, home)]

    def _read_variables(self, variables: Mapping[str, Any], names: list[str], home: str) -> None:
        """Each by itself, so that one which many functions name is read once."""
        for name in names:
            value = variables.get(name)
            if name.startswith("__") or name not in variables:
                continue
            if isinstance(value, ModuleType):
                place = id(value), " ".join(names)
                if _is_own(value.__name__, home) and place not in self._seen:
                    self._seen.add(place)
                    self._read_variables(vars(value), names, home)
            elif (place := (id(variables), name)) not in self._seen:
                self._seen.add(place)
                trail, self._trail = self._trail, []
                self.variables.add((name, self.digest(value, home)))
                self._trail = trail


def _is_own(module: str | None, home: str | None) -> bool:
    """Whether the module belongs to the plugin, and is no library that it uses."""
    package = (module or "builtins").partition(".")[0]
    if package in (PROJECT, "numpy", *sys.stdlib_module_names):
        return False
    file = getattr(sys.modules.get(package), "__file__", None) or ""
    return home in (None, package) or not _INSTALLED.search(file)


def _names_in(code: CodeType) -> list[str]:
    inner = [each for each in code.co_consts if isinstance(each, CodeType)]
    return [*code.co_names, *(name for each in inner for name in _names_in(each))]


def _written_in(kind: type) -> dict[str, Any]:
    """A class's methods and constants, without what Python and its libraries add."""
    return {
        name: value
        for name, value in vars(kind).items()
        if not name.startswith(("__", "_abc_")) or name == "__call__"
    }


def _state(value: Any) -> dict[str, Any]:
    kind = type(value)
    slots = [own.name for own in attrs.fields(kind)] if attrs.has(kind) else []
    names = [*slots, *getattr(value, "__dict__", ())]
    if not slots:
        names += getattr(kind, "__slots__", ())
    return {
        name: getattr(value, name, None)
        for name in names
        if not name.startswith("__") and not isinstance(getattr(kind, name, None), cached_property)
    }
