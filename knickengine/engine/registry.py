"""Loads plugins, and keeps their parts by name."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import pluggy
from attrs import evolve

from knickengine import hookspecs
from knickengine.base.errors import InputError, PluginError, quoted, unknown
from knickengine.base.fields import Choice, Field, read_table
from knickengine.base.text import translator
from knickengine.engine.reserved import RESERVED
from knickengine.model.axes import SUFFIXES
from knickengine.model.material import PROPERTIES, Material, spelling
from knickengine.model.member import KEYS, per_axis
from knickengine.rules.parts import Catalogue, Input, Preset, Regime, Slenderness, Verification

tr = translator(__name__)

Part = TypeVar("Part")

# The core's keys beside a `Member`'s own. A plugin's key of the same name goes first.
CORE_INPUTS = {
    "axes": Input(Choice(tuple(SUFFIXES)), tr("Axes of the input")),
}


class Candidate(NamedTuple):
    """A plugin that is installed, but not yet imported."""

    name: str
    load: Callable[[], object]
    origin: Callable[[], str]

    @property
    def is_bundled(self) -> bool:
        return self.origin().startswith(f"{hookspecs.PROJECT} ")


class Plugin(NamedTuple):
    """A plugin with a `fault` keeps its parts only to tell why they are not at hand."""

    candidate: Candidate
    parts: Mapping[str, Sequence[Any]]
    fault: str | None = None
    lost_keys: tuple[str, ...] = ()


class Supplied(NamedTuple, Generic[Part]):
    part: Part
    plugin: str


class MissingPart(InputError):
    """No loaded plugin supplies a name."""

    def __init__(self, message: str, name: str) -> None:
        super().__init__(message)
        self.name = name


class Shelf(Generic[Part]):
    """Parts of one sort. A name that two plugins claim is an error when it is asked for."""

    def __init__(self, what: str, hint: str, key: Callable[[str], str] = str) -> None:
        self.what = what
        self._hint = hint
        self._key = key
        self._claims: dict[str, list[Supplied[Part]]] = {}
        self._withheld: dict[str, str] = {}
        self._candidates: dict[str, Candidate] = {}
        self.entries: list[Supplied[Part]] = []

    def add(self, part: Part, names: Iterable[str], plugin: Plugin) -> None:
        keys, name = dict.fromkeys(map(self._key, names)), plugin.candidate.name
        if plugin.fault:
            self._withheld |= dict.fromkeys(keys, f"plugin '{name}' is broken: {plugin.fault}")
            return
        self._candidates[name] = plugin.candidate
        self.entries.append(entry := Supplied(part, name))
        for key in keys:
            claims = self._claims.setdefault(key, [])
            claims.append(entry)
            if len(claims) > 1:
                claims[:] = [c for c in claims if not self._gives_way(c, key)] or claims

    def _gives_way(self, claim: Supplied[Part], key: str) -> bool:
        return gives_way(self._candidates[claim.plugin], self.what, key)

    def __contains__(self, name: str) -> bool:
        return self._key(name) in self._claims

    def is_taken(self, name: str) -> bool:
        """Whether a user may not give the name to something else."""
        key = self._key(name)
        return not all(self._gives_way(claim, key) for claim in self._claims.get(key, ()))

    def get(self, name: str, also_known: Iterable[str] = ()) -> Supplied[Part]:
        claims = self._claims.get(self._key(name))
        if not claims and (fault := self._withheld.get(self._key(name))):
            raise PluginError(
                f"the {self.what} {quoted(name)} is needed, but its {fault}. {_REMEDY}"
            )
        if not claims:
            known = [*(entry.part.name for entry in self.entries), *also_known]  # type: ignore[attr-defined]
            raise MissingPart(str(unknown(self.what, name, known, self._hint)), name)
        if len(claims) > 1:
            raise PluginError(self._clash(name, claims))
        return claims[0]

    def clashes(self) -> Iterator[tuple[list[str], str]]:
        seen = set()
        for key, claims in self._claims.items():
            if len(claims) > 1 and (parts := tuple(map(id, claims))) not in seen:
                seen.add(parts)
                yield [claim.plugin for claim in claims], self._clash(key, claims)

    def _clash(self, name: str, claims: list[Supplied[Part]]) -> str:
        plugins = " and ".join(f"'{plugin}'" for plugin in sorted(c.plugin for c in claims))
        return f"the {self.what} {quoted(name)} is claimed by the plugins {plugins}. {_REMEDY}"


def gives_way(candidate: Candidate, what: str, name: str) -> bool:
    """Whether a plugin's claim to a name yields to anybody else's."""
    return name not in RESERVED[what] and candidate.is_bundled


_REMEDY = "Uninstall one, or leave it out with `plugins` in the configuration."

_HOOKS: Mapping[str, type] = {
    "materials": Material,
    "sections": Catalogue,
    "slenderness": Slenderness,
    "regimes": Regime,
    "verifications": Verification,
    "configurations": Preset,
}


class Registry:
    def __init__(self, candidates: Sequence[Candidate], left_out: Sequence[str] = ()) -> None:
        self.left_out = tuple(left_out)
        self.plugins = _without_conflicts([_load(candidate) for candidate in candidates])
        self.faults = [
            f"plugin '{plugin.candidate.name}' is broken: {plugin.fault}"
            for plugin in self.plugins
            if plugin.fault
        ]
        self.materials: Shelf[Material] = self._shelf(
            "materials", "material", "materials", spelling
        )
        self.catalogues: Shelf[Catalogue] = self._shelf("sections", "catalogue", "sections")
        self.slenderness: Shelf[Slenderness] = self._shelf("slenderness", "slenderness computation")
        self.regimes: Shelf[Regime] = self._shelf("regimes", "regime")
        self.verifications: Shelf[Verification] = self._shelf("verifications", "verification")
        self.presets: Shelf[Preset] = self._shelf("configurations", "configuration", "configs")
        parts = [part for plugin in self.plugins if not plugin.fault for part in _all_parts(plugin)]
        self.inputs: dict[str, Input] = dict(item for part in parts for item in _inputs(part))
        self.core_inputs = {key: own for key, own in CORE_INPUTS.items() if key not in self.inputs}
        self.inputs |= self.core_inputs
        self.material_data: dict[str, Mapping[str, Field]] = dict(
            item for part in parts for item in getattr(part, "material_data", {}).items()
        )

    def _shelf(
        self, hook: str, what: str, command: str = "plugins", key: Callable[[str], str] = str
    ) -> Shelf[Any]:
        shelf: Shelf[Any] = Shelf(what, self.hint(command), key)
        for plugin in self.plugins:
            for part in plugin.parts.get(hook, ()):
                names = (part.name, *getattr(part, "aliases", ()))
                shelf.add(part, names, plugin)
        return shelf

    def firm(self, claims: list[tuple[Part, Supplied[Catalogue]]]) -> list[tuple[Part, str]]:
        """Of the catalogues' claims to one name, those that do not give way, with their plugin."""
        candidates = {plugin.candidate.name: plugin.candidate for plugin in self.plugins}
        firm = len(claims) > 1 and [
            (claim, entry)
            for claim, entry in claims
            if not gives_way(candidates[entry.plugin], "catalogue", entry.part.name)
        ]
        return [(claim, entry.plugin) for claim, entry in firm or claims]

    def lost_keys(self, name: str) -> tuple[str, ...]:
        """The keys that the plugin has declared, but whose names mean something else."""
        return next(plugin.lost_keys for plugin in self.plugins if plugin.candidate.name == name)

    def hint(self, command: str) -> str:
        """Where to look for a name that is unknown, and why it may be."""
        hints = [f"`knickengine {command}` lists what is installed."]
        if self.left_out:
            hints.append(f"The configuration's `plugins` leaves out: {', '.join(self.left_out)}.")
        return " ".join(hints + [f"Note that {fault}." for fault in self.faults])

    def clashes(self) -> list[tuple[list[str], str]]:
        shelves: list[Shelf[Any]] = [
            self.materials,
            self.catalogues,
            self.slenderness,
            self.regimes,
            self.verifications,
            self.presets,
        ]
        return [clash for shelf in shelves for clash in shelf.clashes()]


def _all_parts(plugin: Plugin) -> list[Any]:
    return [part for parts in plugin.parts.values() for part in parts]


def _inputs(part: object) -> Iterator[tuple[str, Input]]:
    for name, declared in getattr(part, "inputs", {}).items():
        for key in per_axis(name) if declared.per_axis else (name,):
            yield key, declared


def _load(candidate: Candidate) -> Plugin:
    try:
        return Plugin(candidate, _collect(candidate))
    except (Exception, SystemExit) as error:
        return Plugin(candidate, {}, f"{type(error).__name__}: {' '.join(str(error).split())}")


def _collect(candidate: Candidate) -> dict[str, list[Any]]:
    # A manager to each plugin ties every part, and every fault, to the plugin that it came from.
    manager = pluggy.PluginManager(hookspecs.PROJECT)
    manager.add_hookspecs(hookspecs)
    plugin = candidate.load()
    manager.register(plugin, candidate.name)
    hooks = {f"{hookspecs.PROJECT}_{hook}": hook for hook in _HOOKS}
    implemented = {caller.name for caller in manager.get_hookcallers(plugin) or ()}
    for name in sorted(implemented - set(hooks)):
        raise unknown("hook", name, hooks)
    for name in sorted(set(dir(plugin)) - implemented):
        if name.startswith(f"{hookspecs.PROJECT}_") and callable(getattr(plugin, name)):
            raise TypeError(f"{name} lacks the decorator @hookimpl")
    if not implemented:
        raise TypeError("it implements no hook")
    parts = {}
    for name, hook in hooks.items():
        if name in implemented:
            returned = getattr(manager.hook, name)()
            if not returned:
                raise TypeError(f"{name} returned None, not a list")
            parts[hook] = [_validated(part, _HOOKS[hook]) for each in returned for part in each]
    return parts


def _validated(part: Any, expected: type) -> Any:
    if not isinstance(part, expected):
        raise TypeError(f"a hook returned {quoted(part)}, which is no {expected.__name__}")
    admitted: Any = part
    if not isinstance(admitted.name, str) or not admitted.name.strip():
        raise TypeError(f"a {expected.__name__} has no name")
    if isinstance(part, Verification) and part.loading not in ("centric", "eccentric", "any"):
        raise ValueError(f"verification '{part.name}' has an unknown loading")
    for key, declared in _inputs(part):
        if key in KEYS or declared.field.default is not None:
            raise ValueError(f"the member key '{key}' is taken or has a default")
    for key, fields in getattr(part, "material_data", {}).items():
        if key in (*PROPERTIES, "base", "name"):
            raise ValueError(f"the material key '{key}' is taken")
        read_table(fields, {})
    return evolve(part, grade=part.name) if isinstance(part, Material) else part


def _without_conflicts(plugins: list[Plugin]) -> list[Plugin]:
    """Plugins that share a name, or give one key two meanings, are all broken."""
    claims: dict[tuple[str, str], list[tuple[int, object]]] = {}
    for index, plugin in enumerate(plugins):
        claims.setdefault(("plugin name", plugin.candidate.name), []).append((index, index))
        for part in _all_parts(plugin):
            for key, declared in _inputs(part):
                meaning = declared.field, declared.ignorable
                claims.setdefault(("member key", key), []).append((index, meaning))
            for key, fields in getattr(part, "material_data", {}).items():
                claims.setdefault(("material key", key), []).append((index, fields))
    for (what, key), claimants in claims.items():
        if all(meaning == claimants[0][1] for _, meaning in claimants):
            continue
        yielding = {i for i, _ in claimants if gives_way(plugins[i].candidate, what, key)}
        for index in yielding:
            plugins[index] = _without_key(plugins[index], what, key)
        firm = [claimant for claimant in claimants if claimant[0] not in yielding]
        if any(meaning != firm[0][1] for _, meaning in firm):
            rivals = {index: plugins[index].candidate for index, _ in firm}
            names = " and ".join(sorted(f"'{c.name}' ({c.origin()})" for c in rivals.values()))
            fault = f"the {what} '{key}' is claimed by {names}"
            for index in rivals:
                plugins[index] = plugins[index]._replace(fault=fault)
    return plugins


def _without_key(plugin: Plugin, what: str, key: str) -> Plugin:
    """The plugin, as if it had never declared the key."""

    def without(part: Any) -> Any:
        attribute = {"member key": "inputs", "material key": "material_data"}.get(what, "")
        declared = getattr(part, attribute, {})
        kept = {name: own for name, own in declared.items() if key not in per_axis(name)}
        return evolve(part, **{attribute: kept}) if len(kept) < len(declared) else part

    parts = {hook: list(map(without, own)) for hook, own in plugin.parts.items()}
    return plugin._replace(parts=parts, lost_keys=(*plugin.lost_keys, key))
