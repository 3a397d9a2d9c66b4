"""Configurations: finds them, follows `extends`, and applies settings."""

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import nullcontext
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from attrs import evolve

from knickengine.base.errors import InputError, PluginError, located, quoted, unknown
from knickengine.base.fields import Quantity, as_table
from knickengine.engine.method import BY_KIND
from knickengine.engine.registry import Registry
from knickengine.engine.reserved import RESERVED
from knickengine.engine.rulebook import Configuration, Rulebook
from knickengine.input.files import parse_toml, read_toml
from knickengine.input.plugins import PluginSource, load_plugins
from knickengine.rules.parts import Preset

_KEYS = ("description", "extends", "joins", "plugins", "methods", "materials", "second_opinion")
EVERY_METHOD = "compare"
_MOST_FILES = 100


def shipped() -> dict[str, Path]:
    package = Path(__file__).resolve().parents[1]
    folder = package / "presets"
    if not folder.is_dir():  # an editable install
        folder = package.parent / "configs"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


class Layer(NamedTuple):
    """One file, or the settings. `folder` is None for what is shipped and found by name."""

    place: str
    table: dict[str, Any]
    folder: Path | None
    is_shipped: bool = False


def _layer(place: str, table: dict[str, Any], folder: Path | None) -> Layer:
    with located(place):
        for key, value in table.items():
            if key not in _KEYS:
                raise unknown("key", key, _KEYS)
            with located(key):
                if key in ("methods", "materials"):
                    for name, entry in as_table(value).items():
                        with located(name):
                            for own in as_table(as_table(entry).get(BY_KIND, {})).values():
                                as_table(own)
                elif key != "description":
                    _names(value)
    return Layer(place, table, folder)


def _names(value: object) -> list[str]:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise InputError(f"{quoted(value)} is no name. Give a name in quotes, or a list of names.")
    return list(map(str, names))


def preset_layer(name: str, registry: Registry) -> Layer:
    return _parsed(*registry.presets.get(name, shipped()))


def _parsed(preset: Preset, plugin: str) -> Layer:
    try:
        with located(preset.name):
            table = parse_toml(preset.toml)
        return _layer(preset.name, table, None)
    except (InputError, TypeError) as error:
        raise PluginError(f"plugin '{plugin}': configuration {error}") from None


def layers_of(reference: str, plugins: Callable[[], Registry]) -> list[Layer]:
    """The configuration and all that it extends, bases first. Plugins load only if needed."""
    layers: dict[object, Layer] = {}
    by_name = shipped()

    def is_ours(reference: str, folder: Path | None, is_from_us: bool) -> bool:
        if reference not in by_name or is_from_us or reference in RESERVED["configuration"]:
            return reference in by_name
        is_a_file = folder is not None and os.path.isfile(folder / reference)
        return not is_a_file and reference not in plugins().presets

    def visit(
        reference: str, folder: Path | None, trail: dict[object, str], is_from_us: bool
    ) -> None:
        path = (folder or Path()) / reference
        is_path = folder is not None and (path.suffix != "" or Path(reference).name != reference)
        if is_shipped := is_ours(reference, folder, is_from_us):
            identity: object = (reference,)
        elif is_path or (folder is not None and os.path.isfile(path)):
            identity = Path(os.path.realpath(path)) if "\0" not in reference else path
        else:
            identity = reference
        if identity in trail:
            cycle = " → ".join([*trail.values(), reference])
            raise InputError(f"extends forms a cycle: {cycle}. Remove one of them.")
        if len(trail) + len(layers) > _MOST_FILES:
            raise InputError(f"extends reaches over {_MOST_FILES} files. Merge some of them.")
        if identity in layers:
            return
        if isinstance(identity, Path):
            layer = _layer(str(path), read_toml(path), path.parent)
        elif is_shipped:
            layer = _layer(reference, read_toml(by_name[reference]), None)._replace(is_shipped=True)
        else:
            layer = preset_layer(reference, plugins())
        for base in _names(layer.table.get("extends", [])):
            with nullcontext() if len(trail) > 1 else located(f"{layer.place}: extends"):
                visit(base, layer.folder, {**trail, identity: reference}, is_shipped)
        layers[identity] = layer

    visit(reference, Path(), {}, False)
    return list(layers.values())


def _settings_layers(settings: Mapping[str, Any]) -> list[Layer]:
    layers = []
    for path, value in settings.items():
        keys = path.split(".")
        if len(keys) > 8 or keys[0] in ("extends", "joins") or not all(keys):
            raise InputError(f"{quoted(path)} cannot be set. Write e.g. methods.NAME.OPTION=VALUE.")
        for key in reversed(keys):
            value = {key.strip(): value}
        layers.append(_layer("--set", value, Path()))
    return layers


def _merged(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in own.items():
        both_tables = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = _merged(merged[key], value) if both_tables else value
    return merged


def _overlaid_method(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """Each entry of `by_kind` becomes a whole method, which every later setting reaches too."""
    base, own = dict(base), dict(own)
    earlier, later = base.pop(BY_KIND, {}), own.pop(BY_KIND, {})
    if own.get("verification", base.get("verification")) != base.get("verification"):
        earlier = {}
    method = _overlaid(base, own)
    by_kind = {kind: _overlaid(table, own) for kind, table in earlier.items()}
    for kind, options in later.items():
        table = by_kind.get(kind, method)
        by_kind[kind] = _overlaid(table, {k: _spread(v, table.get(k)) for k, v in options.items()})
    return method | ({BY_KIND: by_kind} if by_kind else {})


def _spread(value: Any, replaced: object) -> Any:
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


def combine(name: str, layers: Sequence[Layer]) -> Configuration:
    methods: dict[str, Any] = {}
    materials: dict[str, Any] = {}
    places, plugins, description = {}, None, ""
    second_opinion: list[str] = []
    for position, (place, table, folder, is_shipped) in enumerate(layers):
        for method, own in table.get("methods", {}).items():
            if "verification" in own and not is_shipped and _gives_way(method, layers[:position]):
                methods.pop(method, None)
            methods[method] = _overlaid_method(methods.get(method, {}), own)
            if folder is not None:
                places[method] = place
        materials = _merged(materials, table.get("materials", {}))
        plugins = _names(table["plugins"]) if "plugins" in table else plugins
        second_opinion = _names(table.get("second_opinion", second_opinion))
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


def _gives_way(method: str, layers: Sequence[Layer]) -> bool:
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
            joiners.append((_parsed(preset, plugin), plugin))
        except PluginError as error:
            warnings.append(str(error))
    extended: list[Layer] = []
    for layer in layers:
        extended.append(layer)
        for joiner, plugin in joiners:
            if layer.folder is None and layer.place in _names(joiner.table.get("joins", [])):
                registry.presets.get(joiner.place)  # raises if two plugins claim the name
                methods = joiner.table.get("methods", {})
                for earlier in extended:
                    common = sorted(methods.keys() & earlier.table.get("methods", {}).keys())
                    taken = [method for method in common if not _gives_way(method, [earlier])]
                    if taken and earlier.place != joiner.place:
                        raise PluginError(
                            f"the method '{taken[0]}' is claimed by the configuration "
                            f"'{earlier.place}' and by the plugin '{plugin}'. Uninstall the plugin."
                        )
                extended.append(Layer(joiner.place, {"methods": methods}, None))
    return extended


def load_rulebook(
    reference: str | os.PathLike[str],
    methods: Sequence[str] = (),
    settings: Mapping[str, Any] | None = None,
    plugins: Sequence[PluginSource] = (),
) -> tuple[Rulebook, list[str]]:
    """The rulebook, and warnings about plugins that are faulty but not needed."""
    name = os.fspath(reference)
    everything = cache(lambda: load_plugins(None, plugins))
    layers = layers_of(name, everything) + _settings_layers(settings or {})
    only = combine(name, layers).plugins
    if only is None:
        registry = everything()
    else:
        with located(name):
            registry = load_plugins(only, plugins)
    warnings = [*registry.faults, *(message for _, message in registry.clashes())]
    layers = with_joiners(layers, registry, warnings)
    own = combine(name, layers)
    wanted = [
        n for n in methods or own.second_opinion if "verification" not in own.methods.get(n, {})
    ]
    borrowed = _borrowed(wanted, own, registry)
    if methods:
        first = Layer(EVERY_METHOD, {"methods": borrowed}, None, is_shipped=True)
        configuration = combine(name, [first, *layers])
    else:
        for missing in set(wanted) - set(borrowed):
            with located(f"{name}: second_opinion"):
                raise unknown("method", missing, every_method(registry))
        configuration = evolve(own, second_opinion=borrowed)
    return Rulebook(configuration, registry, methods), list(dict.fromkeys(warnings))


def every_method(registry: Registry, needed: Collection[str] | None = None) -> Mapping[str, Any]:
    """Those of plugins are left out if the shipped ones hold all that is `needed`."""
    layers = layers_of(EVERY_METHOD, lambda: registry)
    shipped_methods = combine(EVERY_METHOD, layers).methods
    if needed is not None and set(needed) <= shipped_methods.keys():
        return shipped_methods
    return combine(EVERY_METHOD, with_joiners(layers, registry, [])).methods


def _borrowed(names: Sequence[str], own: Configuration, registry: Registry) -> dict[str, Any]:
    """Methods that the configuration lacks, with the options it sets for their verification."""
    known, borrowed = every_method(registry, names) if names else {}, {}
    for name in filter(known.__contains__, names):
        table, verification = known[name], known[name]["verification"]
        is_loaded = verification in registry.verifications
        base = is_loaded and registry.verifications.get(verification).part.builds_on
        alike = (
            method
            for wanted in (verification, base)
            for method in own.methods.values()
            if wanted and method.get("verification") == wanted
        )
        borrowed[name] = _overlaid_method(table, _options_for(table, next(alike, {})))
    return borrowed


def _options_for(method: Mapping[str, Any], model: Mapping[str, Any]) -> dict[str, Any]:
    """The model's options. A regime that the model lacks takes the value of its first one."""

    def plain(table: Mapping[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in table.items() if key != BY_KIND}

    regimes, options = model.get("regimes", []), {}
    for key, value in plain(model).items():
        if isinstance(value, Mapping) and regimes and regimes[0] in value:
            value = {own: value.get(own, value[regimes[0]]) for own in method["regimes"]}
        if key not in ("verification", "regimes", *regimes):
            options[key] = _safer(method[key], value) if key in method else value
    own_kinds, model_kinds = method.get(BY_KIND, {}), model.get(BY_KIND, {})
    if model and (own_kinds or model_kinds):
        options[BY_KIND] = {
            kind: _options_for(
                plain(own_kinds.get(kind, method)), plain(model_kinds.get(kind, model))
            )
            for kind in {**own_kinds, **model_kinds}
        }
    return options


def _safer(own: Any, other: Any) -> Any:
    """Of two plain numbers, which are safety factors, the larger; else the method's own."""
    own, other = _spread(own, other), _spread(other, own)
    if isinstance(own, Mapping):
        return {key: _safer(value, other.get(key)) for key, value in own.items()}
    try:
        return max(own, other, key=Quantity().read)
    except InputError:
        return own
