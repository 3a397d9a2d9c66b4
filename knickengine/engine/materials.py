"""Finds a material by name, or makes one from a table."""

import re
from collections.abc import Mapping
from typing import Any

from attrs import evolve

from knickengine.base.errors import InputError, PluginError, located, nearest, quoted, unknown
from knickengine.base.fields import as_table, read_table
from knickengine.base.text import translator
from knickengine.engine.registry import MissingPart, Registry
from knickengine.model.material import (
    PROPERTIES,
    Material,
    derive,
    read_yield_by_thickness,
    spelling,
)

tr = translator(__name__)

_BY_THE_USER = tr("given by the user")
_ON_A_BASE = tr("given by the user, based on {0}")
_SETTING = re.compile(r"(?:^|[\s,;]+)([\w.]+)\s*=\s*")


class Materials:
    """The providers' materials and those of one configuration."""

    def __init__(self, registry: Registry, tables: Mapping[str, object]) -> None:
        self._registry = registry
        self._provided: dict[str, Material] = {}
        self._tables: dict[str, tuple[str, object]] = {}
        for name, table in tables.items():
            if registry.materials.is_taken(name) or spelling(name) in self._tables:
                raise InputError(
                    f"materials.{name}: the name is taken. Choose another, and set base = {name!r}."
                )
            self._tables[spelling(name)] = name, table
        self.configured = [self._named(name, ()) for name in tables]

    def resolve(self, given: object) -> Material:
        if isinstance(given, Material):
            return given
        if isinstance(given, str) and ("=" not in given or self._is_known(given)):
            return self._named(given, ())
        if isinstance(given, str):
            given = self._table_from_text(given)
        if not isinstance(given, Mapping):
            raise InputError(f"{quoted(given)} is no material. Give a name or a table.")
        table = dict(given)
        return self._from_table(table.pop("name", None), table, ())

    def _is_known(self, name: str) -> bool:
        return spelling(name) in self._tables or name in self._registry.materials

    def _table_from_text(self, text: str) -> dict[str, Any]:
        """As "St37 yield_stress=215MPa". The first word is the base, if there is such a one."""
        first, *settings = map(str.strip, _SETTING.split(text))
        is_base = self._is_known(first) or "elastic_modulus" not in settings
        table: dict[str, Any] = {"base" if is_base else "name": first} if first else {}
        for path, value in zip(settings[::2], settings[1::2], strict=True):
            outer, _, inner = path.partition(".")
            within, key = (table.setdefault(outer, {}), inner) if inner else (table, outer)
            if not isinstance(within, dict) or key in within:
                raise InputError(f"{path} is given twice. Give it once.")
            within[key] = value
        return table

    def _named(self, name: str, trail: tuple[str, ...]) -> Material:
        # As its own base, a name means the provider's material which it has displaced.
        is_own_base = name in self._registry.materials and spelling(name) in map(spelling, trail)
        if spelling(name) in self._tables and not is_own_base:
            name, table = self._tables[spelling(name)]
            if name in trail:
                raise InputError(f"the bases form a cycle: {' → '.join((*trail, name))}. Break it.")
            with located(f"materials.{name}"):
                return self._from_table(name, dict(as_table(table)), (*trail, name))
        if name not in self._provided:
            self._provided[name] = self._from_a_provider(name)
        return self._provided[name]

    def _from_a_provider(self, name: str) -> Material:
        try:
            material, plugin = self._registry.materials.get(name)
        except MissingPart:
            raise self._unknown(name) from None
        try:
            return evolve(material, data=self._read_data(material.data))
        except InputError as error:
            raise PluginError(f"plugin '{plugin}': material '{material.name}': {error}") from None

    def _unknown(self, name: str) -> InputError:
        kinds = {own: "" for own, _ in self._tables.values()}
        for material, _ in self._registry.materials.entries:
            kind = material.kind.removeprefix("structural-")
            kinds |= dict.fromkeys((material.name, *material.aliases), kind)
        close = _of_the_same_kind(name, kinds)
        label = re.sub(r"[^\w.+-]", "", name)[:30] or "own"
        return InputError(
            f"unknown material {quoted(name)}. "
            + (f"Did you mean {' or '.join(map(repr, close))}? " if close else "")
            + f'Define a material by its own figures, as in "{label} elastic_modulus=…GPa '
            f'yield_stress=…MPa kind=…". {self._registry.hint("materials")}'
        )

    def _read_data(self, tables: Mapping[str, object]) -> dict[str, Mapping[str, Any]]:
        """A provider may bring data for a method that is not installed; that is passed over."""
        data: dict[str, Mapping[str, Any]] = {}
        for key, fields in self._registry.material_data.items():
            if key in tables:
                with located(key):
                    data[key] = read_table(fields, tables[key])
        return data

    def _from_table(self, name: object, table: dict[str, Any], trail: tuple[str, ...]) -> Material:
        known = ["base", *PROPERTIES, "yield_by_thickness", *self._registry.material_data]
        for key in table:
            if key not in known:
                raise unknown("key", key, known)
        given = {key: value for key, value in table.items() if key in PROPERTIES}
        properties = {k: v for k, v in read_table(PROPERTIES, given).items() if k in given}
        data = self._read_data(table)
        if "yield_by_thickness" in table.keys() - data.keys():
            properties["yield_by_thickness"] = read_yield_by_thickness(table["yield_by_thickness"])
        if "base" not in table:
            if "elastic_modulus" not in properties:
                raise InputError("elastic_modulus is missing. Give it, or a base material.")
            return Material(
                name=str(name or "custom"), source=_BY_THE_USER, data=data, **properties
            )
        with located("base"):
            base = self._named(str(table["base"]), trail)
        return derive(
            base,
            properties,
            name=str(name or f"{base.name}*"),
            source=_ON_A_BASE.format(base.name),
            data={**base.data, **data},
        )


def _of_the_same_kind(name: str, kinds: Mapping[str, str]) -> list[str]:
    """Near names that lead to no stronger grade and to no other kind, as C45 would to timber."""

    def letters(text: str) -> str:
        return re.split(r"\d", spelling(text))[0]

    def number(text: str) -> float:
        return float((re.findall(r"\d+", text) or [0])[0])

    if not re.search(r"\d", name):
        return nearest(name, kinds, 1, 0.8)
    series = {known: kind for known, kind in kinds.items() if letters(known) == letters(name)}
    if not letters(name) or len(set(series.values())) != 1:
        return []
    return nearest(name, [known for known in series if number(known) <= number(name)])
