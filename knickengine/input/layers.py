"""Finds and reads the layers of a configuration: its file, what that extends, and settings."""

import os
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple

from knickengine.base.errors import InputError, PluginError, located, quoted, unknown
from knickengine.base.fields import as_table
from knickengine.engine.method import BY_KIND
from knickengine.engine.registry import Registry
from knickengine.engine.reserved import RESERVED
from knickengine.input.files import parse_toml, read_toml
from knickengine.rules.parts import Preset

_KEYS = ("description", "extends", "joins", "plugins", "methods", "materials", "second_opinion")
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
                    names_in(value)
    return Layer(place, table, folder)


def names_in(value: object) -> list[str]:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise InputError(f"{quoted(value)} is no name. Give a name in quotes, or a list of names.")
    return list(map(str, names))


def preset_layer(name: str, registry: Registry) -> Layer:
    return parsed_preset(*registry.presets.get(name, shipped()))


def parsed_preset(preset: Preset, plugin: str) -> Layer:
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
        for base in names_in(layer.table.get("extends", [])):
            with nullcontext() if len(trail) > 1 else located(f"{layer.place}: extends"):
                visit(base, layer.folder, {**trail, identity: reference}, is_shipped)
        layers[identity] = layer

    visit(reference, Path(), {}, False)
    return list(layers.values())


def settings_layers(settings: Mapping[str, Any]) -> list[Layer]:
    layers = []
    for path, value in settings.items():
        keys = path.split(".")
        if len(keys) > 8 or keys[0] in ("extends", "joins") or not all(keys):
            raise InputError(f"{quoted(path)} cannot be set. Write e.g. methods.NAME.OPTION=VALUE.")
        value = _copied(value)
        for key in reversed(keys):
            value = {key.strip(): value}
        layers.append(_layer("--set", value, Path()))
    return layers


def _copied(value: Any) -> Any:
    """So that the configuration stays as it is when the caller changes a setting later."""
    if isinstance(value, Mapping):
        return {key: _copied(entry) for key, entry in value.items()}
    if type(value) in (list, tuple):
        return type(value)(map(_copied, value))
    return copy(value) if hasattr(value, "__array__") else value
