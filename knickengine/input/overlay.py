"""Lays the layers of a configuration over each other."""

from collections.abc import Mapping, Sequence
from typing import Any

from knickengine.base.errors import PluginError
from knickengine.base.fields import as_table
from knickengine.engine.method import BY_KIND
from knickengine.engine.registry import Registry
from knickengine.engine.reserved import RESERVED
from knickengine.engine.rulebook import Configuration
from knickengine.input.layers import Layer, names_in, parsed_preset


def combine(name: str, layers: Sequence[Layer]) -> Configuration:
    methods: dict[str, Any] = {}
    materials: dict[str, Any] = {}
    places, plugins, description = {}, None, ""
    second_opinion: list[str] = []
    for position, (place, table, folder, is_shipped) in enumerate(layers):
        for method, own in table.get("methods", {}).items():
            if (
                "verification" in own
                and not is_shipped
                and method_gives_way(method, layers[:position])
            ):
                methods.pop(method, None)
            methods[method] = overlaid_method(methods.get(method, {}), own)
            if folder is not None:
                places[method] = place
        materials = _merged(materials, table.get("materials", {}))
        plugins = names_in(table["plugins"]) if "plugins" in table else plugins
        second_opinion = names_in(table.get("second_opinion", second_opinion))
        description = str(table.get("description", description))
    return Configuration(
        name=name,
        description=description,
        plugins=plugins,
        methods=methods,
        materials=materials,
        places=places,
        second_opinion=dict.fromkeys(second_opinion),
    )


def method_gives_way(method: str, layers: Sequence[Layer]) -> bool:
    """Whether the name is one that we have added, and that nobody else has set so far."""
    setters = [layer for layer in layers if method in layer.table.get("methods", {})]
    return method not in RESERVED["method"] and all(layer.is_shipped for layer in setters)


def with_joiners(layers: list[Layer], registry: Registry, warnings: list[str]) -> list[Layer]:
    """After each shipped configuration, the methods that plugins' configurations add to it."""
    joiners = []
    for preset, plugin in registry.presets.entries:
        if preset.name in RESERVED["configuration"]:
            clash = f"the plugin '{plugin}' claims knickengine's configuration '{preset.name}'."
            if any(layer.place == preset.name for layer in layers):
                raise PluginError(f"{clash} Uninstall the plugin.")
            warnings.append(clash)
            continue
        try:
            joiners.append((parsed_preset(preset, plugin), plugin))
        except PluginError as error:
            warnings.append(str(error))
    extended: list[Layer] = []
    for layer in layers:
        extended.append(layer)
        for joiner, plugin in joiners:
            if layer.folder is None and layer.place in names_in(joiner.table.get("joins", [])):
                registry.presets.get(joiner.place)  # raises if two plugins claim the name
                methods = joiner.table.get("methods", {})
                for earlier in extended:
                    common = sorted(methods.keys() & earlier.table.get("methods", {}).keys())
                    taken = [method for method in common if not method_gives_way(method, [earlier])]
                    if taken and earlier.place != joiner.place:
                        raise PluginError(
                            f"the method '{taken[0]}' is claimed by the configuration "
                            f"'{earlier.place}' and by the plugin '{plugin}'. Uninstall the plugin."
                        )
                extended.append(Layer(joiner.place, {"methods": methods}, None))
    return extended


def _merged(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in own.items():
        both_tables = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = _merged(merged[key], value) if both_tables else value
    return merged


def overlaid_method(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """Each entry of `by_kind` becomes a whole method, which every later setting reaches too."""
    base, own = dict(base), dict(own)
    earlier, later = base.pop(BY_KIND, {}), own.pop(BY_KIND, {})
    if own.get("verification", base.get("verification")) != base.get("verification"):
        earlier = {}
    method = _overlaid(base, own)
    by_kind = {kind: _overlaid(table, own) for kind, table in earlier.items()}
    for kind, options in later.items():
        table = by_kind.get(kind, method)
        by_kind[kind] = _overlaid(
            table, {k: for_each_regime(v, table.get(k)) for k, v in options.items()}
        )
    return method | ({BY_KIND: by_kind} if by_kind else {})


def for_each_regime(value: Any, replaced: object) -> Any:
    """One value for all regimes, as a table in which a later layer can change a single one."""
    is_for_all = isinstance(replaced, Mapping) and not isinstance(value, Mapping)
    return dict.fromkeys(as_table(replaced), value) if is_for_all else value


def _overlaid(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """What was set for a verification or a regime goes when that part is replaced."""
    if (
        "verification" in base
        and own.get("verification", base["verification"]) != base["verification"]
    ):
        return dict(own)
    before, after = base.get("regimes"), own.get("regimes")
    if isinstance(before, list) and isinstance(after, list):

        def kept(table: Mapping[str, Any]) -> dict[str, Any]:
            return {k: v for k, v in table.items() if k not in before or k in after}

        base = {k: kept(v) if isinstance(v, Mapping) else v for k, v in kept(base).items()}
    return _merged(base, own)
